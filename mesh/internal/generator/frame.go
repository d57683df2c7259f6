package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	ports       = 4
	vectorBytes = 64 // of a block's sixteen cells
	// usualDepth is the buffer depth for which a kernel that is not general is unrolled.
	usualDepth = 4
)

// kernel emits one function. This file is its loop over blocks, and its view of
// the Go structs in mesh/kernel_amd64.go.
type kernel struct {
	instructionSet
	asm *build.Context
	// wide kernels move a ticket beside each head.
	wide bool
	// general kernels take any depth, a torus and adaptive routing. The others
	// take the usual depth on a mesh, with no choice of route.
	general bool

	args, turn          reg.Register
	siteBytes           reg.Register // the block's offset in an array of words
	block, buffers      reg.Register
	arrived             reg.Register // where the next arrival goes
	half                int          // the offset of these lanes within a block's vector
	hoisted             map[string]vec
	scratchUsed, labels int
}

func newKernel(asm *build.Context, set instructionSet, wide, general bool) *kernel {
	return &kernel{instructionSet: set, asm: asm, wide: wide, general: general, hoisted: map[string]vec{}}
}

func field(base reg.Register, name string) operand.Mem {
	return operand.Mem{Symbol: operand.Symbol{Name: name}, Base: base}
}

func (k *kernel) arg(name string) operand.Mem { return field(k.args, "vectorArgs_"+name) }

// plane returns these lanes of a field of the block.
func (k *kernel) plane(name string) operand.Mem { return field(k.block, "block_"+name).Offset(k.half) }

// constant returns a vector of the arguments.
func (k *kernel) constant(name string) vec {
	if v, ok := k.hoisted[name]; ok {
		return v
	}
	return k.arg(name)
}

// want returns the want bit of the port that is visited in the given turn. Ports
// are counted from the first visited, so turn+2 is still the opposite one.
func (k *kernel) want(turn int) vec {
	if v, ok := k.hoisted[fmt.Sprint("want", turn%ports)]; ok {
		return v
	}
	return field(k.turn, "vectorTurns_want").Offset(turn % ports * vectorBytes)
}

func (k *kernel) word(from operand.Op) reg.GPVirtual {
	r := k.asm.GP64()
	k.asm.MOVQ(from, r)
	return r
}

// flit is a head, and in a wide kernel a ticket.
type flit struct{ head, ticket vec }

// latch returns these lanes of one of a port's arrays of latches, such as "own" or "nextTickets".
func (k *kernel) latch(array string, turn int) operand.Mem {
	words := k.word(field(k.turn, "vectorTurns_"+array).Offset(8 * turn))
	return operand.Mem{Base: words, Index: k.siteBytes, Scale: 1, Disp: k.half}
}

// buffer returns the address of the first slot of a port's input buffer.
func (k *kernel) buffer(turn int) reg.GPVirtual {
	at := k.word(field(k.turn, "vectorTurns_buffer").Offset(8 * turn))
	k.asm.ADDQ(k.buffers, at)
	return at
}

func (k *kernel) slotBytes() int {
	if k.wide {
		return 2 * vectorBytes
	}
	return vectorBytes
}

// slot returns the slot that lies so many after the one at an address.
func (k *kernel) slot(at reg.Register, after int) flit {
	head := operand.Mem{Base: at, Disp: after*k.slotBytes() + k.half}
	return flit{head, head.Offset(vectorBytes)}
}

// keep puts a value that is needed much later out of the way, if registers are short.
func (k *kernel) keep(v vec) vec {
	if k.roomy() {
		return v
	}
	return k.spill(v)
}

func (k *kernel) spill(v vec) vec {
	const scratchBytes = 64 * vectorBytes // as in vectorArgs
	place := k.arg("scratch").Offset(k.scratchUsed)
	if k.scratchUsed += 4 * k.lanes(); k.scratchUsed > scratchBytes {
		panic("out of scratch space")
	}
	k.move(v, place)
	return place
}

func (k *kernel) label(name string) string {
	k.labels++
	return fmt.Sprintf("%s%d", name, k.labels)
}

// when emits code that runs if a boolean argument is set.
func (k *kernel) when(name string, body func()) {
	skip := k.label("not_" + name)
	k.asm.CMPB(k.arg(name), operand.U8(0))
	k.asm.JEQ(operand.LabelRef(skip))
	body()
	k.asm.Label(skip)
}

func (k *kernel) forEachHalf(body func()) {
	for k.half = 0; k.half < vectorBytes; k.half += 4 * k.lanes() {
		k.scratchUsed = 0
		body()
	}
}

func (k *kernel) function() {
	asm, name := k.asm, "step"+k.name()
	if k.wide {
		name += "Wide"
	}
	if k.general {
		name += "General"
	}
	asm.Function(name)
	asm.Attributes(attr.NOSPLIT)
	asm.SignatureExpr("func(args *byte)")
	k.args = asm.Load(asm.Param("args"), asm.GP64())
	k.turn, k.arrived = k.word(k.arg("turns")), k.word(k.arg("arrived"))
	k.prepare()

	pending := k.word(k.arg("near"))
	asm.ORQ(k.arg("live"), pending)
	asm.Label("block")
	index := asm.GP64()
	asm.TZCNTQ(pending, index)
	k.locate(index)
	k.skipUnlessOffered(index)
	k.forEachHalf(func() {
		k.testAny(k.step())
		live := asm.GP64()
		asm.MOVQ(operand.U32(0), live)
		asm.SETNE(live.As8())
		asm.SHLXQ(index, live, live)
		asm.ORQ(live, k.arg("stillLive"))
	})
	asm.Label("next")
	asm.BLSRQ(pending, pending)
	asm.JNE(operand.LabelRef("block"))

	asm.MOVQ(k.arrived, k.arg("arrived"))
	asm.VZEROUPPER()
	asm.RET()
}

// prepare spreads the cycle over vectors, and loads the constants used most.
func (k *kernel) prepare() {
	for _, name := range []string{"now", "throttledUntil"} {
		k.move(k.broadcast(k.arg(name+"Word")), k.arg(name))
	}
	if !k.roomy() {
		return
	}
	for turn := range ports {
		k.hoisted[fmt.Sprint("want", turn)] = k.copyOf(k.want(turn))
	}
	for _, name := range []string{"wantTable", "wantAny", "wantCore", "goes"} {
		k.hoisted[name] = k.copyOf(k.arg(name))
	}
}

// locate points the registers at a block of the group.
func (k *kernel) locate(index reg.Register) {
	number := k.word(k.arg("first"))
	k.asm.ADDQ(index, number)
	element := func(array, size string) reg.Register {
		at := k.word(k.arg(size))
		k.asm.IMULQ(number, at)
		k.asm.ADDQ(k.arg(array), at)
		return at
	}
	k.block, k.buffers = element("blocks", "blockBytes"), element("buffers", "buffersBytes")
	k.asm.SHLQ(operand.U8(6), number)
	k.siteBytes = number
}

func (k *kernel) skipUnlessOffered(index reg.Register) {
	k.asm.BTQ(index, k.word(k.arg("live")))
	k.asm.JCS(operand.LabelRef("step"))
	offers := k.zero()
	k.forEachHalf(func() {
		for turn := range ports {
			offers = k.apply(or, offers, k.apply(and, k.want(turn+2), k.latch("facing", turn)))
		}
	})
	k.testAny(k.nonzero(offers))
	k.asm.JEQ(operand.LabelRef("next"))
	k.asm.Label("step")
}

// list appends the lanes of a mask to a list whose end is at an address.
func (k *kernel) list(m mask, v vec, end reg.Register) {
	count := k.pack(m, v, operand.Mem{Base: end}, k.arg("packings"))
	k.asm.LEAQ(operand.Mem{Base: end, Index: count, Scale: 4}, end)
}

func (k *kernel) nonzero(v vec) mask { return k.shares(v, v) }

// accumulate applies an operation to a vector in memory.
func (k *kernel) accumulate(op arithmetic, total operand.Mem, v vec) {
	k.move(k.apply(op, v, total), total)
}
