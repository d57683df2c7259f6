package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx512 has 64 lanes, and masks in registers of their own.
type avx512 struct{ x86 }

func (*avx512) name() string           { return "AVX512" }
func (*avx512) lanes() int             { return 64 }
func (*avx512) registers() registerSet { return manyRegisters }

func (s *avx512) zero() vec {
	v := s.asm.ZMM()
	s.asm.VPXORD(v, v, v)
	return v
}

func (s *avx512) instruction(op arithmetic) func(...operand.Op) {
	if op > xor {
		return s.laneInstruction(op)
	}
	return [...]func(...operand.Op){
		and: s.asm.VPANDD, andNot: s.asm.VPANDND, or: s.asm.VPORD, xor: s.asm.VPXORD,
	}[op]
}

func (s *avx512) apply(op arithmetic, a, b vec) vec {
	if op == andNot {
		a, b = b, a
	}
	v := s.asm.ZMM()
	s.instruction(op)(b, s.inRegister(a), v)
	return v
}

func (s *avx512) addWhere(m mask, a, b vec) vec {
	v := s.copyOf(a)
	s.asm.VPADDB(b, v, s.positive(m), v)
	return v
}

// ternary applies the function of three bits whose truth table is given.
func (s *avx512) ternary(table uint8, a, b, c vec) vec {
	v := s.copyOf(a)
	s.asm.VPTERNLOGD(operand.U8(table), c, s.inRegister(b), v)
	return v
}

// The truth tables of ternary's three arguments.
const first, second, third = 0xF0, 0xCC, 0xAA

func (s *avx512) merge(bits, set, rest vec) vec {
	return s.ternary(first&second|third&^second, set, bits, rest)
}

func (s *avx512) include(total, bits, v vec) vec {
	return s.ternary(first|second&third, total, v, bits)
}

func (s *avx512) positive(m mask) operand.Op {
	if !m.negated {
		return m.bits
	}
	k := s.asm.K()
	s.asm.KNOTQ(m.bits, k)
	return k
}

func (s *avx512) sumBytes(v vec) vec { return s.sumAbsoluteDifferences(v, s.zero()) }

func (s *avx512) testBits(a, b vec) mask {
	k := s.asm.K()
	if a == b {
		a = s.inRegister(a)
		b = a
	}
	s.asm.VPTESTMB(b, s.inRegister(a), k)
	return mask{bits: k}
}

func (s *avx512) isGranted(f grantedFlit, output vec) mask { return s.testBits(output, f.control) }

func (*avx512) direct(m mask) mask { return m }

func (s *avx512) testBitsWhere(m mask, a, b vec) mask {
	if m.negated {
		return both(s, m, s.testBits(a, b))
	}
	k := s.asm.K()
	s.asm.VPTESTMB(b, s.inRegister(a), m.bits, k)
	return mask{bits: k}
}

func (s *avx512) combine(op arithmetic, a, b operand.Op) operand.Op {
	k := s.asm.K()
	[...]func(a, b, to operand.Op){and: s.asm.KANDQ, andNot: s.asm.KANDNQ, or: s.asm.KORQ}[op](a, b, k)
	return k
}

func (s *avx512) moveMask(from, to mask) { s.asm.KMOVQ(from.bits, to.bits) }

func (s *avx512) blend(m mask, ifSet, ifClear vec) vec {
	if m.negated {
		ifSet, ifClear = ifClear, ifSet
	}
	v := s.asm.ZMM()
	s.asm.VPBLENDMB(ifSet, s.inRegister(ifClear), m.bits, v)
	return v
}

func (s *avx512) zeroUnless(m mask, v vec) vec {
	if m.negated {
		return s.blend(m, v, s.zero())
	}
	to := s.asm.ZMM()
	s.asm.VMOVDQU8_Z(v, m.bits, to)
	return to
}

func (s *avx512) toVectorMask(m mask) vectorMask {
	v := s.asm.ZMM()
	s.asm.VPMOVM2B(s.positive(m), v)
	return vectorMask{bits: v}
}

func (s *avx512) replace(v vec, where vectorMask, with vec) vec {
	return s.ternary(third&second|first&^second, v, where.bits, with)
}

func (s *avx512) testAny(m mask) {
	k := s.positive(m)
	s.asm.KORTESTQ(k, k)
}

func (s *avx512) testNonzero(v vec) { s.testAny(s.testBits(v, v)) }

func (s *avx512) listBase(offset operand.Op, site reg.Register) operand.Op {
	base := s.word(offset)
	s.asm.LEAQ(operand.Mem{Base: base, Index: site, Scale: 1}, base)
	s.asm.MOVL(base.(reg.GP).As32(), s.arg("word"))
	return s.broadcast(s.arg("word"))
}

func (s *avx512) list(m mask, base operand.Op, end reg.Register, _ int, label string) {
	k, numbers, count, at := s.positive(m), s.asm.ZMM(), s.asm.GP64(), s.asm.GP64()
	s.asm.VPCOMPRESSB_Z(s.copyOf(s.arg("compressTable")), k, numbers)
	s.asm.KMOVQ(k, count)
	s.asm.POPCNTQ(count, count)
	s.asm.MOVQ(end, at)
	s.asm.LEAQ(operand.Mem{Base: end, Index: count, Scale: 4}, end)

	s.asm.Label(label) // sixteen at a time
	words := s.asm.ZMM()
	s.asm.VPMOVZXBD(numbers.AsX(), words)
	s.move(s.apply(addWords, words, base), operand.Mem{Base: at})
	s.asm.VALIGND(operand.U8(4), numbers, numbers, numbers)
	s.asm.ADDQ(operand.U8(vectorBytes), at)
	s.asm.CMPQ(at, end)
	s.asm.JCS(operand.LabelRef(label))
}
