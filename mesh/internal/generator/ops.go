package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// vec is a vector of 32-bit lanes, in a register or in memory.
type vec = operand.Op

// mask is a condition for each lane. Negation is only noted, and folded into
// whatever uses the mask.
type mask struct {
	bits    operand.Op
	negated bool
}

func not(m mask) mask { return mask{m.bits, !m.negated} }

// arithmetic names an operation on two vectors, lane by lane.
type arithmetic int

const (
	and    arithmetic = iota
	andNot            // the first, less the bits of the second
	or
	xor
	add
	subtract
	least
	greatest
	shiftLeft
	shiftRight // signed
	shiftDown  // unsigned
	lookUp     // each byte of the second, in the 16-byte table of the first
)

// instructionSet emits instructions. No method changes its arguments, but for move.
type instructionSet interface {
	name() string
	lanes() int
	// roomy reports whether there are registers to keep values in for long.
	roomy() bool

	zero() vec
	copyOf(v vec) vec
	move(from, to operand.Op)
	broadcast(word operand.Mem) vec
	apply(op arithmetic, a, b vec) vec
	// applyWhere is apply in the lanes of m, and a elsewhere. Zero must leave a as it is.
	applyWhere(m mask, op arithmetic, a, b vec) vec
	// merge takes the given bits from set, and the others from rest.
	merge(bits, set, rest vec) vec
	// differences is the given bits of a xor b.
	differences(bits, a, b vec) vec

	shares(a, b vec) mask // a and b have a bit in common
	sharesWhere(m mask, a, b vec) mask
	greater(a, b vec) mask                             // signed
	combine(op arithmetic, a, b operand.Op) operand.Op // masks' bits: and, andNot or or
	moveMask(from, to mask)
	choose(m mask, ifSet, ifClear vec) vec
	only(m mask, v vec) vec

	// testAny clears the zero flag if m holds in any lane.
	testAny(m mask)
	// pack stores the lanes of m together at to, and returns how many there are.
	// It may write a whole vector. table points to the permutations that AVX2 needs.
	pack(m mask, v vec, to, table operand.Mem) reg.GPVirtual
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

func either(s instructionSet, a, b mask) mask { return not(both(s, not(a), not(b))) }
