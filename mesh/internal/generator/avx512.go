package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx512 has sixteen lanes, and masks in registers of their own.
type avx512 struct{ asm *build.Context }

func (avx512) name() string { return "AVX512" }
func (avx512) lanes() int   { return 16 }
func (avx512) roomy() bool  { return true }

func (s avx512) zero() vec {
	v := s.asm.ZMM()
	s.asm.VPXORD(v, v, v)
	return v
}

func (s avx512) copyOf(v vec) vec {
	to := s.asm.ZMM()
	s.move(v, to)
	return to
}

func (s avx512) inRegister(v vec) vec {
	if operand.IsMem(v) {
		return s.copyOf(v)
	}
	return v
}

func (s avx512) move(from, to operand.Op) {
	if operand.IsMem(to) {
		from = s.inRegister(from)
	}
	s.asm.VMOVDQU32(from, to)
}

func (s avx512) broadcast(word operand.Mem) vec {
	v := s.asm.ZMM()
	s.asm.VPBROADCASTD(word, v)
	return v
}

func (s avx512) instruction(op arithmetic) func(...operand.Op) {
	return [...]func(...operand.Op){
		and: s.asm.VPANDD, andNot: s.asm.VPANDND, or: s.asm.VPORD, xor: s.asm.VPXORD,
		add: s.asm.VPADDD, subtract: s.asm.VPSUBD, least: s.asm.VPMINSD, greatest: s.asm.VPMAXSD,
		shiftLeft: s.asm.VPSLLVD, shiftRight: s.asm.VPSRAVD, shiftDown: s.asm.VPSRLVD, lookUp: s.asm.VPSHUFB,
	}[op]
}

func (s avx512) apply(op arithmetic, a, b vec) vec {
	if op == andNot {
		a, b = b, a
	}
	v := s.asm.ZMM()
	s.instruction(op)(b, s.inRegister(a), v)
	return v
}

func (s avx512) applyWhere(m mask, op arithmetic, a, b vec) vec {
	v := s.copyOf(a)
	s.instruction(op)(b, v, s.positive(m), v)
	return v
}

// ternary applies the function of three bits whose truth table is given.
func (s avx512) ternary(table uint8, a, b, c vec) vec {
	v := s.copyOf(a)
	s.asm.VPTERNLOGD(operand.U8(table), c, s.inRegister(b), v)
	return v
}

// The truth tables of ternary's three arguments.
const first, second, third = 0xF0, 0xCC, 0xAA

func (s avx512) merge(bits, set, rest vec) vec {
	return s.ternary(first&second|third&^second, set, bits, rest)
}

func (s avx512) differences(bits, a, b vec) vec { return s.ternary((first^second)&third, a, b, bits) }

func (s avx512) positive(m mask) operand.Op {
	if !m.negated {
		return m.bits
	}
	k := s.asm.K()
	s.asm.KNOTW(m.bits, k)
	return k
}

func (s avx512) shares(a, b vec) mask {
	k := s.asm.K()
	if a == b {
		a = s.inRegister(a)
		b = a
	}
	s.asm.VPTESTMD(b, s.inRegister(a), k)
	return mask{bits: k}
}

func (s avx512) sharesWhere(m mask, a, b vec) mask {
	if m.negated {
		return both(s, m, s.shares(a, b))
	}
	k := s.asm.K()
	s.asm.VPTESTMD(b, s.inRegister(a), m.bits, k)
	return mask{bits: k}
}

func (s avx512) greater(a, b vec) mask {
	k := s.asm.K()
	s.asm.VPCMPGTD(b, s.inRegister(a), k)
	return mask{bits: k}
}

func (s avx512) combine(op arithmetic, a, b operand.Op) operand.Op {
	k := s.asm.K()
	[...]func(a, b, to operand.Op){and: s.asm.KANDW, andNot: s.asm.KANDNW, or: s.asm.KORW}[op](a, b, k)
	return k
}

func (s avx512) moveMask(from, to mask) { s.asm.KMOVW(from.bits, to.bits) }

func (s avx512) choose(m mask, ifSet, ifClear vec) vec {
	if m.negated {
		ifSet, ifClear = ifClear, ifSet
	}
	v := s.asm.ZMM()
	s.asm.VPBLENDMD(ifSet, s.inRegister(ifClear), m.bits, v)
	return v
}

func (s avx512) only(m mask, v vec) vec {
	if m.negated {
		return s.choose(m, v, s.zero())
	}
	to := s.asm.ZMM()
	s.asm.VMOVDQU32_Z(v, m.bits, to)
	return to
}

func (s avx512) testAny(m mask) {
	k := s.positive(m)
	s.asm.KORTESTW(k, k)
}

func (s avx512) pack(m mask, v vec, to, _ operand.Mem) reg.GPVirtual {
	k, packed, count := s.positive(m), s.asm.ZMM(), s.asm.GP64()
	s.asm.VPCOMPRESSD_Z(s.inRegister(v), k, packed) // straight to memory is slow on AMD
	s.move(packed, to)
	s.asm.KMOVW(k, count.As32())
	s.asm.POPCNTQ(count, count)
	return count
}
