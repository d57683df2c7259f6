package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx2 has 32 lanes, and masks that are vectors of all ones or all zeros.
type avx2 struct {
	x86
	zeros vec // a register that stays zero, for the many comparisons
}

func (*avx2) name() string           { return "AVX2" }
func (*avx2) lanes() int             { return 32 }
func (*avx2) registers() registerSet { return fewRegisters }

func (s *avx2) begin(name string) {
	s.x86.begin(name)
	s.zeros = s.asm.YMM()
	s.asm.VPXOR(s.zeros, s.zeros, s.zeros)
}

func (s *avx2) zero() vec { return s.zeros }

func (s *avx2) apply(op arithmetic, a, b vec) vec {
	// Only the second operand can be in memory, and VPANDN inverts the first.
	if op == andNot || op.commutes() && operand.IsMem(a) {
		a, b = b, a
	}
	if (op == or || op == add) && (a == s.zeros || b == s.zeros) {
		if a == s.zeros {
			a = b
		}
		return s.inRegister(a)
	}
	a, v := s.inRegister(a), s.asm.YMM()
	if op <= xor {
		[...]func(b, a, to operand.Op){and: s.asm.VPAND, andNot: s.asm.VPANDN, or: s.asm.VPOR, xor: s.asm.VPXOR}[op](b, a, v)
		return v
	}
	s.laneInstruction(op)(b, a, v)
	return v
}

func (s *avx2) merge(bits, set, rest vec) vec {
	return s.apply(xor, s.apply(and, s.apply(xor, set, rest), bits), rest)
}

func (s *avx2) addWhere(m mask, a, b vec) vec { return s.apply(add, s.zeroUnless(m, b), a) }

func (s *avx2) include(total, bits, v vec) vec { return s.apply(or, s.apply(and, v, bits), total) }

func (s *avx2) sumBytes(v vec) vec { return s.sumAbsoluteDifferences(v, s.zero()) }

func (s *avx2) testBits(a, b vec) mask {
	if a != b {
		a = s.apply(and, a, b)
	}
	return not(s.equal(s.zeros, a))
}

func (s *avx2) equal(a, b vec) mask {
	same := s.asm.YMM()
	s.asm.VPCMPEQB(b, s.inRegister(a), same)
	return mask{bits: same}
}

func (s *avx2) isGranted(f grantedFlit, output vec) mask { return s.equal(output, f.output) }

func (s *avx2) direct(m mask) mask {
	if !m.negated {
		return m
	}
	return s.equal(s.zeros, m.bits)
}

func (s *avx2) testBitsWhere(m mask, a, b vec) mask { return both(s, m, s.testBits(a, b)) }

func (s *avx2) combine(op arithmetic, a, b operand.Op) operand.Op { return s.apply(op, a, b) }

func (s *avx2) moveMask(from, to mask) { s.move(from.bits, to.bits) }

func (s *avx2) blend(m mask, ifSet, ifClear vec) vec {
	if m.form == positive {
		panic("a blend reads only the sign bits")
	}
	if m.negated {
		ifSet, ifClear = ifClear, ifSet
	}
	v := s.asm.YMM()
	s.asm.VPBLENDVB(s.inRegister(m.bits), ifSet, s.inRegister(ifClear), v)
	return v
}

func (s *avx2) zeroUnless(m mask, v vec) vec {
	if m.form != allBits {
		return s.zeroUnlessLoose(m, v)
	}
	return keepLanes(s, m, v)
}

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

func (s *avx2) listBase(offset operand.Op, site reg.Register) operand.Op {
	base := s.word(offset)
	s.update(base, plus, site)
	return base
}

// list takes lanes one by one, which beats a table of their subsets because few are listed.
func (s *avx2) list(m mask, base operand.Op, end reg.Register, usual int, label string) {
	bits := s.laneBits(m)
	at, count := s.word(end), s.asm.GP64()
	s.asm.POPCNTQ(bits, count)
	s.asm.LEAQ(operand.Mem{Base: end, Index: count, Scale: 4}, end)
	s.place(label) // the usual number at a time, so that the branch is seldom taken
	for i := range usual {
		entry := s.lowestBit(bits)
		s.update(entry, plus, base)
		s.asm.MOVL(entry.(reg.GP).As32(), operand.Mem{Base: at, Disp: 4 * i})
		if i < usual-1 {
			s.asm.BLSRQ(bits, bits)
		}
	}
	s.update(at, plus, operand.U8(4*usual))
	s.dropLowestBit(bits, label)
}

func (s *avx2) testNonzero(v vec) {
	v = s.inRegister(v)
	s.asm.VPTEST(v, v)
}
