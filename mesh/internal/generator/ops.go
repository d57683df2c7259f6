package main

import (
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
	form    maskForm
}

// vectorMask is a mask kept in a vector register, for when the mask registers are too few.
type vectorMask mask

func not(m mask) mask { return mask{m.bits, !m.negated, m.form} }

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
	lookUp // each byte of the second indexes the 16-byte table in the first
	addWords
	subtractWords
	minWords
	maxWords
)

func (op arithmetic) commutes() bool {
	return op != andNot && op != subtract && op != lookUp && op != subtractWords
}

// grantedFlit is the flits that leave a buffer or staging.
type grantedFlit struct {
	control vec // the control byte, with no request but the granted one; see [kernel.grant] for the other lanes
	output  vec // that request alone, or else 0
}

// registerSet is how many values an instruction set can keep in registers.
type registerSet int

const (
	fewRegisters  registerSet = iota // 16, which hold the masks too
	someRegisters                    // 32, which hold the masks too
	manyRegisters                    // 32, and others for the masks
)

// instructionSet emits instructions. Only move and moveMask change an argument.
type instructionSet interface {
	scalarSet
	name() string
	lanes() int
	registers() registerSet

	inRegister(v vec) vec
	zero() vec // it may be shared, so nothing may be moved to it
	copyOf(v vec) vec
	move(from, to vec)
	broadcast(word operand.Mem) vec
	apply(op arithmetic, a, b vec) vec
	// addWhere is a plus b in the lanes of m, and a elsewhere.
	addWhere(m mask, a, b vec) vec
	// merge takes the given bits from set, and the others from rest.
	merge(bits, set, rest vec) vec
	// include is total | v&bits.
	include(total, bits, v vec) vec
	// narrow packs a word for each lane into a byte, saturating at 0 and 255.
	narrow(words quarters) vec
	// widen loads a quarter of a vector's bytes, as words with their signs extended.
	widen(bytes operand.Mem) vec
	// shiftRight must drop no bit that is set.
	shiftRight(v vec, bits uint8) vec
	// sumBytes returns 64-bit words that add up to the sum of the bytes.
	sumBytes(v vec) vec

	testBits(a, b vec) mask // holds where a and b have a bit in common
	testBitsWhere(m mask, a, b vec) mask
	// isGranted holds where a flit was granted an output. A set reads whichever field is cheaper.
	isGranted(f grantedFlit, output vec) mask
	// direct removes a mask's negation where that lets a blend read ifSet from memory.
	direct(m mask) mask
	combine(op arithmetic, a, b operand.Op) operand.Op // applies and, andNot or or to the bits of two masks
	moveMask(from, to mask)
	blend(m mask, ifSet, ifClear vec) vec
	zeroUnless(m mask, v vec) vec
	toVectorMask(m mask) vectorMask
	replace(v vec, where vectorMask, with vec) vec

	// testAny finds whether m holds in any lane, for a jump. testNonzero does so for a vector's bytes.
	testAny(m mask)
	testNonzero(v vec)
	// listBase returns an offset plus the first lane's site, in the form that list takes.
	listBase(offset operand.Op, site reg.Register) operand.Op
	// list appends a word for each lane of m: the lane's number plus base. It advances end, and may
	// write up to 64 bytes beyond it. 32 lanes seldom list more than usual, which changes
	// only the speed.
	list(m mask, base operand.Op, end reg.Register, usual int, label string)
}

func both(s instructionSet, a, b mask) mask {
	switch {
	case a.form != allBits || b.form != allBits:
		panic("a loose mask cannot be combined")
	case a.negated && b.negated:
		return mask{bits: s.combine(or, a.bits, b.bits), negated: true}
	case a.negated:
		return mask{bits: s.combine(andNot, b.bits, a.bits)}
	case b.negated:
		return mask{bits: s.combine(andNot, a.bits, b.bits)}
	}
	return mask{bits: s.combine(and, a.bits, b.bits)}
}

// copyMask copies one mask to another. Both must be negated, or neither.
func copyMask(s instructionSet, from, to mask) {
	if from.negated != to.negated {
		panic("a mask changes its sense round a loop")
	}
	s.moveMask(from, to)
}

// keepLanes is zeroUnless for a set whose masks are vectors.
func keepLanes(s instructionSet, m mask, v vec) vec {
	if m.negated {
		return s.apply(andNot, v, m.bits)
	}
	return s.apply(and, m.bits, v)
}

func either(s instructionSet, a, b mask) mask { return not(both(s, not(a), not(b))) }
