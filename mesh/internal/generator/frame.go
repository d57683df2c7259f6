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
	vectorBytes = 64 // one for each cell of a block
	// headerBytes and maxFlitBytes are as in package mesh.
	headerBytes, maxFlitBytes = 4, 8
	// usualDepth is the buffer depth for which a kernel that is not general is unrolled.
	usualDepth = 4
)

// kernel emits one function. This file is its loop over blocks, and its view of the Go structs
// in mesh/kernel_args_amd64.go.
type kernel struct {
	instructionSet
	asm *build.Context
	// A general kernel handles any buffer depth, a torus and adaptive routing. The others handle
	// only usualDepth, on a mesh, with deterministic routing.
	general bool

	args, order         reg.Register // point to the vectorArgs and to this cycle's portOrder
	site                reg.Register // the block's first site
	block, buffers      reg.Register
	half                int // the offset, within a block's vector, of the lanes being stepped
	hoisted             map[string]vec
	scratchUsed, labels int
}

func newKernel(asm *build.Context, set instructionSet, general bool) *kernel {
	return &kernel{instructionSet: set, asm: asm, general: general, hoisted: map[string]vec{}}
}

func field(base reg.Register, name string) operand.Mem {
	return operand.Mem{Symbol: operand.Symbol{Name: name}, Base: base}
}

func (k *kernel) arg(name string) operand.Mem { return field(k.args, "vectorArgs_"+name) }

// bytes returns the current lanes of one of the block's vector fields.
func (k *kernel) bytes(name string) operand.Mem { return field(k.block, "block_"+name).Offset(k.half) }

// words returns a quarter of the current lanes of one of the block's words fields.
func (k *kernel) words(name string, quarter int) operand.Mem {
	return field(k.block, "block_"+name).Offset(4*k.half + quarter*k.lanes())
}

// constant returns a vector field of the arguments, from a register if it was hoisted.
func (k *kernel) constant(name string) vec {
	if v, ok := k.hoisted[name]; ok {
		return v
	}
	return k.arg(name)
}

// request returns the request bit of the port of a given rank. A port's rank is its place in
// this cycle's round-robin order, so rank+2 is the opposite port. In a latch, the bit of
// rank+1 is the flag "full", and that of rank+2 the flag "bubble".
func (k *kernel) request(rank int) vec {
	if v, ok := k.hoisted[fmt.Sprint("request", rank%ports)]; ok {
		return v
	}
	return field(k.order, "portOrder_request").Offset(rank % ports * vectorBytes)
}

func (k *kernel) word(from operand.Op) reg.GPVirtual {
	r := k.asm.GP64()
	k.asm.MOVQ(from, r)
	return r
}

// latch returns the control bytes of a port's latches: the last cycle's ("own"), the
// neighbours' ("facing") or this cycle's ("next").
func (k *kernel) latch(which string, rank int) operand.Mem {
	return k.register(k.origin(which, rank))
}

// origin returns the field that holds the address of such a latch for site 0.
func (k *kernel) origin(which string, rank int) operand.Mem {
	return field(k.order, "portOrder_"+which).Offset(8 * rank)
}

func (k *kernel) staging() operand.Mem { return k.register(k.arg("staging")) }

func (k *kernel) register(origin operand.Mem) operand.Mem {
	return operand.Mem{Base: k.word(origin), Index: k.site, Scale: 1, Disp: k.half}
}

// buffer returns the control bytes of the first slot of a port's input buffer. The other slots
// follow.
func (k *kernel) buffer(rank int) operand.Mem {
	at := k.word(field(k.order, "portOrder_buffer").Offset(8 * rank))
	k.asm.ADDQ(k.buffers, at)
	return operand.Mem{Base: at, Disp: k.half}
}

// moving returns the control bytes of the flits that leave a port's input buffer. Their other
// planes follow.
func (k *kernel) moving(rank int) operand.Mem {
	return k.arg("moving").Offset(rank * maxFlitBytes * vectorBytes)
}

// cursor walks through the planes of some flits, starting at the control bytes.
type cursor struct {
	at   operand.Mem
	step operand.Op
}

func (k *kernel) cursor(controls operand.Mem, step operand.Op) cursor {
	at := k.asm.GP64()
	k.asm.LEAQ(controls, at)
	return cursor{operand.Mem{Base: at}, step}
}

func (k *kernel) overRegisters(controls operand.Mem) cursor {
	return k.cursor(controls, k.arg("planeBytes"))
}
func (k *kernel) overBuffer(controls operand.Mem) cursor {
	return k.cursor(controls, k.arg("slotsBytes"))
}
func (k *kernel) overMoving(rank int) cursor {
	return k.cursor(k.moving(rank), operand.U8(vectorBytes))
}

// eachPlane emits a loop over the planes after the control bytes.
func (k *kernel) eachPlane(body func(), cursors ...cursor) {
	again, left := k.label("plane"), k.word(k.arg("laterPlanes"))
	k.asm.Label(again)
	for _, c := range cursors {
		k.asm.ADDQ(c.step, c.at.Base)
	}
	body()
	k.asm.DECQ(left)
	k.asm.JNE(operand.LabelRef(again))
}

// ifAny emits code that is skipped if a mask holds in no lane.
func (k *kernel) ifAny(m mask, body func()) {
	skip := k.label("none")
	k.testAny(m)
	k.asm.JEQ(operand.LabelRef(skip))
	body()
	k.asm.Label(skip)
}

// keep spills a value that is needed much later, if the instruction set has few registers.
func (k *kernel) keep(v vec) vec {
	if k.manyRegisters() {
		return v
	}
	return k.spill(v)
}

func (k *kernel) spill(v vec) operand.Mem {
	const scratchBytes = 64 * vectorBytes // as in vectorArgs
	at := k.arg("scratch").Offset(k.scratchUsed)
	if k.scratchUsed += k.lanes(); k.scratchUsed > scratchBytes {
		panic("out of scratch space")
	}
	k.move(v, at)
	return at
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
	for k.half = 0; k.half < vectorBytes; k.half += k.lanes() {
		k.scratchUsed = 0
		body()
	}
}

func (k *kernel) function() {
	asm, name := k.asm, "step"+k.name()
	if k.general {
		name += "General"
	}
	asm.Function(name)
	asm.Attributes(attr.NOSPLIT)
	asm.SignatureExpr("func(args *byte)")
	k.args = asm.Load(asm.Param("args"), asm.GP64())
	k.order = k.word(k.arg("portOrder"))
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

	asm.VZEROUPPER()
	asm.RET()
}

// prepare broadcasts the cycle number, and hoists the most used constants into registers.
func (k *kernel) prepare() {
	for _, name := range []string{"now", "throttledUntil"} {
		k.move(k.broadcast(k.arg(name+"Word")), k.arg(name))
	}
	if !k.manyRegisters() {
		return
	}
	for rank := range ports {
		k.hoisted[fmt.Sprint("request", rank)] = k.copyOf(k.request(rank))
	}
	for _, name := range []string{"requestAny", "requestCore"} {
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
	k.site = number
}

func (k *kernel) skipUnlessOffered(index reg.Register) {
	k.asm.BTQ(index, k.word(k.arg("live")))
	k.asm.JCS(operand.LabelRef("step"))
	offers := k.zero()
	k.forEachHalf(func() {
		for rank := range ports {
			offers = k.apply(or, offers, k.apply(and, k.request(rank+2), k.latch("facing", rank)))
		}
	})
	k.testAny(k.nonzero(offers))
	k.asm.JEQ(operand.LabelRef("next"))
	k.asm.Label("step")
}

// extend appends base plus the number of each lane of a mask to one of the work's lists.
func (k *kernel) extend(name string, m mask, base vec) {
	end := k.word(k.arg(name))
	k.list(m, base, end, k.arg("compressTable"), k.label(name))
	k.asm.MOVQ(end, k.arg(name))
}

// firstSite returns a vector whose every word is the first lane's site, with plus added.
func (k *kernel) firstSite(plus operand.Op) vec {
	site := k.word(plus)
	k.asm.LEAQ(operand.Mem{Base: site, Index: k.site, Scale: 1, Disp: k.half}, site)
	k.asm.MOVL(site.As32(), k.arg("word"))
	return k.broadcast(k.arg("word"))
}

// tally adds the bytes of a vector to a total among the arguments.
func (k *kernel) tally(name string, v vec) {
	k.accumulate(addWords, k.arg(name), k.apply(sumAbsDiff, v, k.zero()))
}

func (k *kernel) nonzero(v vec) mask { return k.testBits(v, v) }

// accumulate applies an operation to a vector in memory.
func (k *kernel) accumulate(op arithmetic, total operand.Mem, v vec) {
	k.move(k.apply(op, v, total), total)
}
