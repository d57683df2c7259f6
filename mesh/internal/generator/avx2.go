package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx2 has 32 lanes, and masks that are vectors of all ones or all zeros.
type avx2 struct{ x86 }

func (*avx2) name() string           { return "AVX2" }
func (*avx2) lanes() int             { return 32 }
func (*avx2) registers() registerSet { return fewRegisters }

func (s *avx2) zero() vec {
	v := s.asm.YMM()
	s.asm.VPXOR(v, v, v)
	return v
}

func (s *avx2) apply(op arithmetic, a, b vec) vec {
	if op == andNot {
		a, b = b, a
	}
	a, v := s.inRegister(a), s.asm.YMM()
	if op <= xor {
		[...]func(b, a, to operand.Op){and: s.asm.VPAND, andNot: s.asm.VPANDN, or: s.asm.VPOR, xor: s.asm.VPXOR}[op](b, a, v)
		return v
	}
	s.laneInstruction(op)(b, a, v)
	return v
}

func (s *avx2) addWhere(m mask, a, b vec) vec { return s.apply(add, s.zeroUnless(m, b), a) }

func (s *avx2) merge(bits, set, rest vec) vec {
	return s.apply(or, s.apply(and, set, bits), s.apply(andNot, rest, bits))
}

func (s *avx2) include(total, bits, v vec) vec { return s.apply(or, s.apply(and, v, bits), total) }

func (s *avx2) sumBytes(v vec) vec { return s.sumAbsoluteDifferences(v, s.zero()) }

func (s *avx2) testBits(a, b vec) mask {
	if a != b {
		a = s.apply(and, a, b)
	}
	none := s.asm.YMM()
	s.asm.VPCMPEQB(a, s.zero(), none)
	return mask{none, true}
}

func (s *avx2) testBitsWhere(m mask, a, b vec) mask { return both(s, m, s.testBits(a, b)) }

func (s *avx2) combine(op arithmetic, a, b operand.Op) operand.Op { return s.apply(op, a, b) }

func (s *avx2) moveMask(from, to mask) { s.move(from.bits, to.bits) }

func (s *avx2) blend(m mask, ifSet, ifClear vec) vec {
	if m.negated {
		ifSet, ifClear = ifClear, ifSet
	}
	v := s.asm.YMM()
	s.asm.VPBLENDVB(s.inRegister(m.bits), ifSet, s.inRegister(ifClear), v)
	return v
}

func (s *avx2) zeroUnless(m mask, v vec) vec { return keepLanes(s, m, v) }

func (*avx2) toVectorMask(m mask) vectorMask { return vectorMask(m) }

func (s *avx2) replace(v vec, where vectorMask, with vec) vec { return s.blend(mask(where), with, v) }

// laneBits returns a bit for each lane of a mask.
func (s *avx2) laneBits(m mask) reg.GPVirtual {
	bits := s.asm.GP64()
	s.asm.VPMOVMSKB(s.inRegister(m.bits), bits.As32())
	if m.negated {
		s.asm.NOTL(bits.As32())
	}
	return bits
}

func (s *avx2) testAny(m mask) {
	bits := s.laneBits(m)
	s.asm.TESTQ(bits, bits)
}

func (s *avx2) testNonzero(v vec) {
	v = s.inRegister(v)
	s.asm.VPTEST(v, v)
}

func (s *avx2) list(m mask, base vec, end reg.Register, _ string) {
	bits, base := s.laneBits(m), s.inRegister(base)
	for eighth := range s.lanes() / 8 {
		set, numbers := s.asm.GP64(), s.asm.YMM()
		s.asm.MOVBQZX(bits.As8(), set)
		s.asm.SHRQ(operand.U8(8), bits)
		s.asm.VPMOVZXBD(s.arg("compressTable").Offset(eighth*compressBytes).Idx(set, 8), numbers)
		s.move(s.apply(addWords, numbers, base), operand.Mem{Base: end})
		s.asm.POPCNTQ(set, set)
		s.asm.LEAQ(operand.Mem{Base: end, Index: set, Scale: 4}, end)
	}
}
