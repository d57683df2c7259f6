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
	// headBytes and maxFlitBytes are as in package mesh.
	headBytes, maxFlitBytes = 4, 8
	// usualDepth is the buffer depth for which a kernel that is not general is unrolled.
	usualDepth = 4
)

// kernel emits one function. This file is its loop over blocks, and its view of
// the Go structs in mesh/kernel_amd64.go.
type kernel struct {
	instructionSet
	asm *build.Context
	// general kernels take any depth, a torus and adaptive routing. The others
	// take the usual depth on a mesh, with no choice of route.
	general bool

	args, turn          reg.Register
	site                reg.Register // the block's first
	block, buffers      reg.Register
	half                int // the offset of these lanes within a block's vector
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

// bytes returns these lanes of a vector of the block.
func (k *kernel) bytes(name string) operand.Mem { return field(k.block, "block_"+name).Offset(k.half) }

// words returns a quarter of these lanes of some words of the block.
func (k *kernel) words(name string, quarter int) operand.Mem {
	return field(k.block, "block_"+name).Offset(4*k.half + quarter*k.lanes())
}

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

// latch returns these lanes of the leads of one of a port's latches: "own", "facing" or "next".
func (k *kernel) latch(which string, turn int) operand.Mem {
	return k.register(k.origin(which, turn))
}

// origin returns the word that holds the address of site 0's.
func (k *kernel) origin(which string, turn int) operand.Mem {
	return field(k.turn, "vectorTurns_"+which).Offset(8 * turn)
}

func (k *kernel) staging() operand.Mem { return k.register(k.arg("staging")) }

func (k *kernel) register(origin operand.Mem) operand.Mem {
	return operand.Mem{Base: k.word(origin), Index: k.site, Scale: 1, Disp: k.half}
}

// buffer returns the leads of the first slot of a port's input buffer. The other slots follow.
func (k *kernel) buffer(turn int) operand.Mem {
	at := k.word(field(k.turn, "vectorTurns_buffer").Offset(8 * turn))
	k.asm.ADDQ(k.buffers, at)
	return operand.Mem{Base: at, Disp: k.half}
}

// moving returns the leads of the flits that leave a port's input buffer. Their other planes follow.
func (k *kernel) moving(turn int) operand.Mem {
	return k.arg("moving").Offset(turn * maxFlitBytes * vectorBytes)
}

// cursor walks through the planes of some flits, from the leads on.
type cursor struct {
	at   operand.Mem
	step operand.Op
}

func (k *kernel) cursor(leads operand.Mem, step operand.Op) cursor {
	at := k.asm.GP64()
	k.asm.LEAQ(leads, at)
	return cursor{operand.Mem{Base: at}, step}
}

func (k *kernel) overRegisters(leads operand.Mem) cursor { return k.cursor(leads, k.arg("planeBytes")) }
func (k *kernel) overBuffer(leads operand.Mem) cursor    { return k.cursor(leads, k.arg("slotsBytes")) }
func (k *kernel) overMoving(turn int) cursor {
	return k.cursor(k.moving(turn), operand.U8(vectorBytes))
}

// eachPlane emits a loop over the planes after the leads.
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

// keep puts a value that is needed much later out of the way, if registers are short.
func (k *kernel) keep(v vec) vec {
	if k.roomy() {
		return v
	}
	return k.spill(v)
}

func (k *kernel) spill(v vec) operand.Mem {
	const scratchBytes = 64 * vectorBytes // as in vectorArgs
	place := k.arg("scratch").Offset(k.scratchUsed)
	if k.scratchUsed += k.lanes(); k.scratchUsed > scratchBytes {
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
	k.turn = k.word(k.arg("turns"))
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
	for _, name := range []string{"wantAny", "wantCore"} {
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
		for turn := range ports {
			offers = k.apply(or, offers, k.apply(and, k.want(turn+2), k.latch("facing", turn)))
		}
	})
	k.testAny(k.nonzero(offers))
	k.asm.JEQ(operand.LabelRef("next"))
	k.asm.Label("step")
}

// extend adds the lanes of a mask, counted from base, to one of the lists.
func (k *kernel) extend(name string, m mask, base vec) {
	end := k.word(k.arg(name))
	k.list(m, base, end, k.arg("packings"), k.label(name))
	k.asm.MOVQ(end, k.arg(name))
}

// firstSite returns the site of the first lane, plus some, in every word.
func (k *kernel) firstSite(plus operand.Op) vec {
	site := k.word(plus)
	k.asm.LEAQ(operand.Mem{Base: site, Index: k.site, Scale: 1, Disp: k.half}, site)
	k.asm.MOVL(site.As32(), k.arg("word"))
	return k.broadcast(k.arg("word"))
}

// tally adds the bytes of a vector to a total among the arguments.
func (k *kernel) tally(name string, v vec) {
	k.accumulate(addWords, k.arg(name), k.apply(spread, v, k.zero()))
}

func (k *kernel) nonzero(v vec) mask { return k.shares(v, v) }

// accumulate applies an operation to a vector in memory.
func (k *kernel) accumulate(op arithmetic, total operand.Mem, v vec) {
	k.move(k.apply(op, v, total), total)
}
