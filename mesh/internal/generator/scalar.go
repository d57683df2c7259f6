package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// wordOperation names an operation on 64-bit words.
type wordOperation int

const (
	plus wordOperation = iota
	times
	shiftLeft
	keepBits
	setBits
)

// scalarSet emits an architecture's instructions for addresses and control flow. Their operands
// are 64-bit words: registers, constants or memory.
type scalarSet interface {
	// begin starts a function, whose argument points to the vectorArgs.
	begin(name string)
	end()
	// arg returns a field of the vectorArgs.
	arg(name string) operand.Mem
	comment(text string)

	// word copies a word to a new register.
	word(from operand.Op) reg.Register
	addressOf(at operand.Mem) reg.Register
	storeWord(from reg.Register, to operand.Mem)
	// update applies an operation to a word, in place.
	update(word operand.Op, op wordOperation, by operand.Op)
	lowestBit(word reg.Register) (index reg.Register)

	place(label string)
	jump(label string)
	jumpIfEqual(a, b reg.Register, label string)
	jumpUnless(boolean operand.Mem, label string)
	jumpIfBit(word, index reg.Register, label string)
	jumpUnlessMultiple(word reg.Register, powerOfTwo uint8, label string)
	// countDown subtracts one, and dropLowestBit clears a bit. Both jump unless zero is left.
	countDown(word reg.Register, label string)
	dropLowestBit(word reg.Register, label string)

	// These act on the last testAny. Only vector instructions may come between.
	jumpIfAny(label string)
	jumpIfNone(label string)
	setBitIfAny(word operand.Mem, index reg.Register)
}

// field returns a field of a Go struct, by its name in go_asm.h.
func field(base reg.Register, name string) operand.Mem {
	return operand.Mem{Symbol: operand.Symbol{Name: name}, Base: base}
}
