package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// vec is a vector, in a register or in memory.
type vec = operand.Op

// quarters is a 32-bit word for each lane, which takes four vectors.
type quarters [4]vec

// mask is a condition for each lane. Negation is only noted, and folded into
// whatever uses the mask.
type mask struct {
	bits    operand.Op
	negated bool
}

// choice is a mask kept in a vector, for when there are more than mask registers.
type choice mask

func not(m mask) mask { return mask{m.bits, !m.negated} }

// arithmetic names an operation on two vectors. A lane is an unsigned byte, or
// for those that say so a signed word.
type arithmetic int

const (
	and    arithmetic = iota
	andNot            // the first, less the bits of the second
	or
	xor
	add
	subtract
	least
	lookUp // each byte of the second, in the 16-byte table of the first
	spread // the differences of the bytes, summed by eights
	addWords
	subtractWords
	leastWords
	greatestWords
)

// instructionSet emits instructions. No method changes its arguments, but for move.
type instructionSet interface {
	name() string
	lanes() int
	// roomy reports whether there are registers to keep values in for long.
	roomy() bool

	fresh() vec // a register with anything in it
	inRegister(v vec) vec
	zero() vec
	copyOf(v vec) vec
	move(from, to operand.Op)
	broadcast(word operand.Mem) vec
	apply(op arithmetic, a, b vec) vec
	// addWhere is a plus b in the lanes of m, and a elsewhere.
	addWhere(m mask, a, b vec) vec
	// merge takes the given bits from set, and the others from rest.
	merge(bits, set, rest vec) vec
	// include is total, with the given bits of v.
	include(total, bits, v vec) vec

	shares(a, b vec) mask // a and b have a bit in common
	sharesWhere(m mask, a, b vec) mask
	combine(op arithmetic, a, b operand.Op) operand.Op // masks' bits: and, andNot or or
	moveMask(from, to mask)
	choose(m mask, ifSet, ifClear vec) vec
	only(m mask, v vec) vec
	choiceOf(m mask) choice
	replace(v vec, where choice, with vec) vec

	// testAny clears the zero flag if m holds in any lane.
	testAny(m mask)
	// list appends, for each lane of m, a word: its number plus that in each word of base.
	// It moves end on, and may write a vector beyond. table is [vectorArgs]'s packings.
	list(m mask, base vec, end reg.Register, table operand.Mem, label string)
}

func both(s instructionSet, a, b mask) mask {
	switch {
	case a.negated && b.negated:
		return mask{s.combine(or, a.bits, b.bits), true}
	case a.negated:
		return mask{s.combine(andNot, b.bits, a.bits), false}
	case b.negated:
		return mask{s.combine(andNot, a.bits, b.bits), false}
	}
	return mask{s.combine(and, a.bits, b.bits), false}
}

// copyMask makes one mask hold another, which must have the same sense.
func copyMask(s instructionSet, from, to mask) {
	if from.negated != to.negated {
		panic("a mask changes its sense round a loop")
	}
	s.moveMask(from, to)
}

func either(s instructionSet, a, b mask) mask { return not(both(s, not(a), not(b))) }

// laneInstruction returns an instruction that both sets have.
func laneInstruction(asm *build.Context, op arithmetic) func(...operand.Op) {
	return [...]func(...operand.Op){
		add: asm.VPADDB, subtract: asm.VPSUBB, least: asm.VPMINUB, lookUp: asm.VPSHUFB,
		spread:   func(ops ...operand.Op) { asm.VPSADBW(ops[0], ops[1], ops[2]) },
		addWords: asm.VPADDD, subtractWords: asm.VPSUBD, leastWords: asm.VPMINSD, greatestWords: asm.VPMAXSD,
	}[op]
}
