package main

import (
	"fmt"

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

// kernel emits one function. This file is its view of the Go structs in mesh/kernel_args.go.
type kernel struct {
	instructionSet
	// A general kernel handles any buffer depth, a torus and adaptive routing. The others handle
	// only usualDepth, on a mesh, with deterministic routing.
	general bool

	order reg.Register // points to this cycle's portOrder
	// These are for the first of the lanes being stepped: its site, and its place in the block's
	// vector fields, words fields and buffers.
	site, block, blockWords, buffers reg.Register
	hoisted                          map[string]vec
	scratchUsed, labels              int
}

func newKernel(set instructionSet, general bool) *kernel {
	return &kernel{instructionSet: set, general: general, hoisted: map[string]vec{}}
}

// bytes returns the current lanes of one of the block's vector fields.
func (k *kernel) bytes(name string) operand.Mem { return field(k.block, "block_"+name) }

// words returns a quarter of the current lanes of one of the block's words fields.
func (k *kernel) words(name string, quarter int) operand.Mem {
	return field(k.blockWords, "block_"+name).Offset(quarter * k.lanes())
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
	return operand.Mem{Base: k.word(origin), Index: k.site, Scale: 1}
}

// buffer returns the control bytes of the first slot of a port's input buffer. The other slots
// follow.
func (k *kernel) buffer(rank int) operand.Mem {
	at := k.word(field(k.order, "portOrder_buffer").Offset(8 * rank))
	k.update(at, plus, k.buffers)
	return operand.Mem{Base: at}
}

// moving returns the control bytes of the flits that leave a port's input buffer. Their other
// planes follow.
func (k *kernel) moving(rank int) operand.Mem {
	return k.arg("moving").Offset(rank * maxFlitBytes * vectorBytes)
}

// ifNonzero emits code that is skipped if a vector is zero.
func (k *kernel) ifNonzero(v vec, body func()) {
	skip := k.label("none")
	k.testNonzero(v)
	k.jumpIfNone(skip)
	body()
	k.place(skip)
}

// keep spills a value that is needed much later, unless there are many registers.
func (k *kernel) keep(v vec) vec {
	if k.registers() == manyRegisters {
		return v
	}
	return k.spill(v)
}

// hold spills a value that is needed again soon, if there are few registers.
func (k *kernel) hold(v vec) vec {
	if k.registers() > fewRegisters {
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
	k.jumpUnless(k.arg(name), skip)
	body()
	k.place(skip)
}

// extend appends base plus the number of each lane of a mask to one of the work's lists.
func (k *kernel) extend(name string, m mask, base operand.Op, usual int) {
	end := k.word(k.arg(name))
	k.list(m, base, end, usual, k.label(name))
	k.storeWord(end, k.arg(name))
}

// narrowed packs a word for each lane into a byte, saturating at 0 and 255.
func (k *kernel) narrowed(word func(quarter int) vec) vec {
	return k.narrow(quarters{word(0), word(1), word(2), word(3)})
}

// widened calls use with each quarter of a vector's bytes, as words with their signs extended.
func (k *kernel) widened(v vec, use func(quarter int, words vec)) {
	bytes := k.spill(v)
	for quarter := range len(quarters{}) {
		use(quarter, k.widen(bytes.Offset(quarter*k.lanes()/4)))
	}
}

// tally adds the bytes of a vector to a total among the arguments.
func (k *kernel) tally(name string, v vec) {
	k.accumulate(addWords, k.arg(name), k.sumBytes(v))
}

func (k *kernel) nonzero(v vec) mask { return k.testBits(v, v) }

// accumulate applies an operation to a vector in memory.
func (k *kernel) accumulate(op arithmetic, total operand.Mem, v vec) {
	k.move(k.apply(op, v, total), total)
}
