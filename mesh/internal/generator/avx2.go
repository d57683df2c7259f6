package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx2 has eight lanes, and masks that are vectors of all ones or all zeros.
type avx2 struct{ asm *build.Context }

func (avx2) name() string { return "AVX2" }
func (avx2) lanes() int   { return 8 }
func (avx2) roomy() bool  { return false }

func (s avx2) zero() vec {
	v := s.asm.YMM()
	s.asm.VPXOR(v, v, v)
	return v
}

func (s avx2) copyOf(v vec) vec {
	to := s.asm.YMM()
	s.move(v, to)
	return to
}

func (s avx2) inRegister(v vec) vec {
	if operand.IsMem(v) {
		return s.copyOf(v)
	}
	return v
}

func (s avx2) move(from, to operand.Op) {
	if operand.IsMem(to) {
		from = s.inRegister(from)
	}
	s.asm.VMOVDQU(from, to)
}

func (s avx2) broadcast(word operand.Mem) vec {
	v := s.asm.YMM()
	s.asm.VPBROADCASTD(word, v)
	return v
}

func (s avx2) apply(op arithmetic, a, b vec) vec {
	if op == andNot {
		a, b = b, a
	}
	a, v := s.inRegister(a), s.asm.YMM()
	if op <= xor {
		[...]func(b, a, to operand.Op){and: s.asm.VPAND, andNot: s.asm.VPANDN, or: s.asm.VPOR, xor: s.asm.VPXOR}[op](b, a, v)
		return v
	}
	[...]func(...operand.Op){
		add: s.asm.VPADDD, subtract: s.asm.VPSUBD, least: s.asm.VPMINSD, greatest: s.asm.VPMAXSD,
		shiftLeft: s.asm.VPSLLVD, shiftRight: s.asm.VPSRAVD, shiftDown: s.asm.VPSRLVD, lookUp: s.asm.VPSHUFB,
	}[op](b, a, v)
	return v
}

func (s avx2) applyWhere(m mask, op arithmetic, a, b vec) vec { return s.apply(op, a, s.only(m, b)) }

func (s avx2) merge(bits, set, rest vec) vec {
	return s.apply(or, s.apply(and, set, bits), s.apply(andNot, rest, bits))
}

func (s avx2) differences(bits, a, b vec) vec { return s.apply(and, s.apply(xor, a, b), bits) }

func (s avx2) shares(a, b vec) mask {
	if a != b {
		a = s.apply(and, a, b)
	}
	none := s.asm.YMM()
	s.asm.VPCMPEQD(a, s.zero(), none)
	return mask{none, true}
}

func (s avx2) sharesWhere(m mask, a, b vec) mask { return both(s, m, s.shares(a, b)) }

func (s avx2) greater(a, b vec) mask {
	v := s.asm.YMM()
	s.asm.VPCMPGTD(b, s.inRegister(a), v)
	return mask{bits: v}
}

func (s avx2) combine(op arithmetic, a, b operand.Op) operand.Op { return s.apply(op, a, b) }

func (s avx2) moveMask(from, to mask) { s.move(from.bits, to.bits) }

func (s avx2) choose(m mask, ifSet, ifClear vec) vec {
	if m.negated {
		ifSet, ifClear = ifClear, ifSet
	}
	v := s.asm.YMM()
	s.asm.VBLENDVPS(s.inRegister(m.bits), ifSet, s.inRegister(ifClear), v)
	return v
}

func (s avx2) only(m mask, v vec) vec {
	if m.negated {
		return s.apply(andNot, v, m.bits)
	}
	return s.apply(and, m.bits, v)
}

// laneBits returns a bit for each lane of a mask.
func (s avx2) laneBits(m mask) reg.GPVirtual {
	bits := s.asm.GP64()
	s.asm.VMOVMSKPS(s.inRegister(m.bits), bits.As32())
	if m.negated {
		s.asm.XORQ(operand.U32(0xFF), bits)
	}
	return bits
}

func (s avx2) testAny(m mask) {
	bits := s.laneBits(m)
	s.asm.TESTQ(bits, bits)
}

func (s avx2) pack(m mask, v vec, to, table operand.Mem) reg.GPVirtual {
	bits, order, packed := s.laneBits(m), s.asm.YMM(), s.asm.YMM()
	s.asm.VPMOVZXBD(table.Idx(bits, 8), order)
	s.asm.VPERMD(v, order, packed)
	s.move(packed, to)
	s.asm.POPCNTQ(bits, bits)
	return bits
}
