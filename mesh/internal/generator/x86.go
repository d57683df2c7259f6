package main

import (
	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// x86 is the scalar instructions of amd64, and the vector ones that AVX2 and AVX-512 share.
type x86 struct {
	asm       *build.Context
	args      reg.Register
	newVector func() reg.VecVirtual
}

func (s *x86) begin(name string) {
	s.asm.Function(name)
	s.asm.Attributes(attr.NOSPLIT)
	s.asm.SignatureExpr("func(args *byte)")
	s.args = s.asm.Load(s.asm.Param("args"), s.asm.GP64())
}

func (s *x86) end() {
	s.asm.VZEROUPPER()
	s.asm.RET()
}

func (s *x86) arg(name string) operand.Mem { return field(s.args, "vectorArgs_"+name) }
func (s *x86) comment(text string)         { s.asm.Comment(text) }

func (s *x86) word(from operand.Op) reg.Register {
	r := s.asm.GP64()
	s.asm.MOVQ(from, r)
	return r
}

func (s *x86) addressOf(at operand.Mem) reg.Register {
	r := s.asm.GP64()
	s.asm.LEAQ(at, r)
	return r
}

func (s *x86) storeWord(from reg.Register, to operand.Mem) { s.asm.MOVQ(from, to) }

func (s *x86) update(word operand.Op, op wordOperation, by operand.Op) {
	[...]func(by, word operand.Op){
		plus: s.asm.ADDQ, keepBits: s.asm.ANDQ, setBits: s.asm.ORQ,
		times:     func(by, word operand.Op) { s.asm.IMULQ(by, word) },
		shiftLeft: func(by, word operand.Op) { s.asm.SHLQ(by, word) },
	}[op](by, word)
}

func (s *x86) lowestBit(word reg.Register) reg.Register {
	index := s.asm.GP64()
	s.asm.TZCNTQ(word, index)
	return index
}

func (s *x86) place(label string)      { s.asm.Label(label) }
func (s *x86) jump(label string)       { s.asm.JMP(operand.LabelRef(label)) }
func (s *x86) jumpIfAny(label string)  { s.asm.JNE(operand.LabelRef(label)) }
func (s *x86) jumpIfNone(label string) { s.asm.JEQ(operand.LabelRef(label)) }

func (s *x86) jumpIfEqual(a, b reg.Register, label string) {
	s.asm.CMPQ(a, b)
	s.jumpIfNone(label)
}

func (s *x86) jumpUnless(boolean operand.Mem, label string) {
	s.asm.CMPB(boolean, operand.U8(0))
	s.jumpIfNone(label)
}

func (s *x86) jumpIfBit(word, index reg.Register, label string) {
	s.asm.BTQ(index, word)
	s.asm.JCS(operand.LabelRef(label))
}

func (s *x86) jumpUnlessMultiple(word reg.Register, powerOfTwo uint8, label string) {
	s.asm.TESTQ(operand.U32(powerOfTwo-1), word)
	s.jumpIfAny(label)
}

func (s *x86) countDown(word reg.Register, label string) {
	s.asm.DECQ(word)
	s.jumpIfAny(label)
}

func (s *x86) dropLowestBit(word reg.Register, label string) {
	s.asm.BLSRQ(word, word)
	s.jumpIfAny(label)
}

func (s *x86) setBitIfAny(word operand.Mem, index reg.Register) {
	bit := s.asm.GP64()
	s.asm.MOVQ(operand.U32(0), bit)
	s.asm.SETNE(bit.As8())
	s.asm.SHLXQ(index, bit, bit)
	s.asm.ORQ(bit, word)
}

func (s *x86) move(from, to vec) {
	if operand.IsMem(to) {
		from = s.inRegister(from)
	}
	if operand.IsZMM(from) || operand.IsZMM(to) {
		s.asm.VMOVDQU32(from, to)
		return
	}
	s.asm.VMOVDQU(from, to)
}

func (s *x86) copyOf(v vec) vec {
	to := s.newVector()
	s.move(v, to)
	return to
}

func (s *x86) inRegister(v vec) vec {
	if operand.IsMem(v) {
		return s.copyOf(v)
	}
	return v
}

func (s *x86) broadcast(word operand.Mem) vec {
	v := s.newVector()
	s.asm.VPBROADCASTD(word, v)
	return v
}

func (s *x86) narrow(words quarters) vec {
	low, high := s.newVector(), s.newVector()
	s.asm.VPACKSSDW(words[1], s.inRegister(words[0]), low)
	s.asm.VPACKSSDW(words[3], s.inRegister(words[2]), high)
	s.asm.VPACKUSWB(high, low, low)
	s.asm.VPERMD(low, s.copyOf(s.arg("narrowOrder")), low)
	return low
}

func (s *x86) widen(bytes operand.Mem) vec {
	words := s.newVector()
	s.asm.VPMOVSXBD(bytes, words)
	return words
}

// shiftRight shifts 16-bit lanes, so a dropped bit would land in the next byte.
func (s *x86) shiftRight(v vec, bits uint8) vec {
	shifted := s.newVector()
	s.asm.VPSRLW(operand.U8(bits), s.inRegister(v), shifted)
	return shifted
}

// laneInstruction returns the instruction for an operation that is not bitwise.
func (s *x86) laneInstruction(op arithmetic) func(...operand.Op) {
	asm := s.asm
	return [...]func(...operand.Op){
		add: asm.VPADDB, subtract: asm.VPSUBB, minBytes: asm.VPMINUB, lookUp: asm.VPSHUFB,
		addWords: asm.VPADDD, subtractWords: asm.VPSUBD, minWords: asm.VPMINSD, maxWords: asm.VPMAXSD,
	}[op]
}

func (s *x86) sumAbsoluteDifferences(a, b vec) vec {
	sums := s.newVector()
	s.asm.VPSADBW(b, s.inRegister(a), sums)
	return sums
}
