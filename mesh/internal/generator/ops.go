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

// vectorMask is a mask kept in a vector register, for when the mask registers are too few.
type vectorMask mask

func not(m mask) mask { return mask{m.bits, !m.negated} }

// arithmetic names an operation on two vectors. A lane is an unsigned byte or, where the name
// ends in Words, a signed 32-bit word.
type arithmetic int

const (
	and    arithmetic = iota
	andNot            // the first, without the bits of the second
	or
	xor
	add
	subtract
	minBytes
	lookUp     // each byte of the second indexes the 16-byte table in the first
	sumAbsDiff // the absolute differences of the bytes, summed in groups of eight
	addWords
	subtractWords
	minWords
	maxWords
)

// instructionSet emits instructions. Only move and moveMask change an argument.
type instructionSet interface {
	name() string
	lanes() int
	// manyRegisters reports whether there are enough registers to keep long-lived values in.
	manyRegisters() bool

	newRegister() vec // its contents are undefined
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
	// include is total | v&bits.
	include(total, bits, v vec) vec

	testBits(a, b vec) mask // holds where a and b have a bit in common
	testBitsWhere(m mask, a, b vec) mask
	combine(op arithmetic, a, b operand.Op) operand.Op // applies and, andNot or or to the bits of two masks
	moveMask(from, to mask)
	blend(m mask, ifSet, ifClear vec) vec
	zeroUnless(m mask, v vec) vec
	toVectorMask(m mask) vectorMask
	replace(v vec, where vectorMask, with vec) vec

	// testAny clears the zero flag if m holds in any lane.
	testAny(m mask)
	// list appends a word for each lane of m: the lane's number plus base, which is the same in
	// every word. It advances end, and may write up to a vector beyond it. table is the
	// compressTable of the arguments.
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

// copyMask copies one mask to another. Both must be negated, or neither.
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
		add: asm.VPADDB, subtract: asm.VPSUBB, minBytes: asm.VPMINUB, lookUp: asm.VPSHUFB,
		sumAbsDiff: func(ops ...operand.Op) { asm.VPSADBW(ops[0], ops[1], ops[2]) },
		addWords:   asm.VPADDD, subtractWords: asm.VPSUBD, minWords: asm.VPMINSD, maxWords: asm.VPMAXSD,
	}[op]
}
