package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// arm64 is the scalar instructions of arm64. Only loads and stores can have an operand in memory.
type arm64 struct {
	*listing
	args reg.Register
}

func (s *arm64) begin(name string) {
	s.directive("\n// func %s(args *vectorArgs)\nTEXT ·%[1]s(SB), NOSPLIT, $0-8", name)
	clear(s.labels)
	s.args = s.define(s.GP64(), "MOVD args+0(FP), R%d")
}

func (s *arm64) end()                        { s.emit("RET") }
func (s *arm64) arg(name string) operand.Mem { return field(s.args, "vectorArgs_"+name) }
func (s *arm64) comment(text string)         { s.directive("\n\t// %s", text) }

// address returns the format of a memory operand, and the one register that it mentions.
func (s *arm64) address(at operand.Mem) (format string, base reg.Register) {
	if base = at.Base; at.Index != nil {
		base = s.define(s.GP64(), "ADD R%d, R%d, R%d", at.Index, at.Base)
	}
	if at.Symbol.Name == "" {
		return fmt.Sprintf("%d(R%%d)", at.Disp), base
	}
	return fmt.Sprintf("(%s+%d)(R%%d)", at.Symbol.Name, at.Disp), base
}

// load defines a register with an instruction that reads memory. The bank is R or F.
func (s *arm64) load(to reg.Register, instruction, bank string, from operand.Mem) reg.Register {
	address, base := s.address(from)
	return s.define(to, instruction+" "+address+", "+bank+"%d", base)
}

func (s *arm64) word(from operand.Op) reg.Register {
	switch from := from.(type) {
	case operand.Mem:
		return s.load(s.GP64(), "MOVD", "R", from)
	case reg.Register:
		return s.define(s.GP64(), "MOVD R%d, R%d", from)
	}
	return s.define(s.GP64(), "MOVD "+from.Asm()+", R%d")
}

func (s *arm64) addressOf(at operand.Mem) reg.Register {
	address, base := s.address(at)
	if at.Index != nil && at.Disp == 0 && at.Symbol.Name == "" {
		return base
	}
	return s.define(s.GP64(), "MOVD $"+address+", R%d", base)
}

func (s *arm64) storeWord(from reg.Register, to operand.Mem) {
	address, base := s.address(to)
	s.emit("MOVD R%d, "+address, from, base)
}

func (s *arm64) update(word operand.Op, op wordOperation, by operand.Op) {
	if at, ok := word.(operand.Mem); ok {
		loaded := s.word(at)
		s.update(loaded, op, by)
		s.storeWord(loaded, at)
		return
	}
	instruction := [...]string{plus: "ADD", times: "MUL", shiftLeft: "LSL", keepBits: "AND", setBits: "ORR"}[op]
	switch by := by.(type) {
	case operand.Mem:
		s.update(word, op, s.word(by))
	case reg.Register:
		s.emit(instruction+" R%d, R%d", by, word.(reg.Register))
	default:
		s.emit(instruction+" "+by.Asm()+", R%d", word.(reg.Register))
	}
}

func (s *arm64) lowestBit(word reg.Register) reg.Register {
	return s.define(s.GP64(), "CLZ R%d, R%d", s.define(s.GP64(), "RBIT R%d, R%d", word))
}

func (s *arm64) jump(label string)       { s.branch("B", label) }
func (s *arm64) jumpIfAny(label string)  { s.branch("BNE", label) }
func (s *arm64) jumpIfNone(label string) { s.branch("BEQ", label) }

func (s *arm64) jumpIfEqual(a, b reg.Register, label string) {
	s.emit("CMP R%d, R%d", a, b)
	s.jumpIfNone(label)
}

func (s *arm64) jumpUnless(boolean operand.Mem, label string) {
	s.branch("CBZ R%d,", label, s.load(s.GP64(), "MOVBU", "R", boolean))
}

func (s *arm64) jumpIfBit(word, index reg.Register, label string) {
	s.branch("TBNZ $0, R%d,", label, s.define(s.GP64(), "LSR R%d, R%d, R%d", index, word))
}

func (s *arm64) jumpUnlessMultiple(word reg.Register, powerOfTwo uint8, label string) {
	s.emit(fmt.Sprintf("TST $%d, R%%d", powerOfTwo-1), word)
	s.jumpIfAny(label)
}

func (s *arm64) countDown(word reg.Register, label string) {
	s.emit("SUBS $1, R%d", word)
	s.jumpIfAny(label)
}

func (s *arm64) dropLowestBit(word reg.Register, label string) {
	s.emit("ANDS R%d, R%d", s.define(s.GP64(), "SUB $1, R%d, R%d", word), word)
	s.jumpIfAny(label)
}

func (s *arm64) setBitIfAny(word operand.Mem, index reg.Register) {
	bit := s.define(s.GP64(), "CSET NE, R%d")
	s.update(bit, shiftLeft, index)
	s.update(word, setBits, bit)
}
