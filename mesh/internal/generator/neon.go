package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// neon has 16 lanes, and masks that are vectors of all ones or all zeros. It uses only ARMv8.0.
type neon struct{ arm64 }

func (*neon) name() string           { return "NEON" }
func (*neon) lanes() int             { return 16 }
func (*neon) registers() registerSet { return someRegisters }

// encoding is an instruction that Go's assembler lacks. Its format is in Arm's syntax, with the
// registers in the order Rm, Rn, Rd, or only the last two.
type encoding struct {
	bits   uint32
	format string
}

func (s *neon) encode(e encoding, registers ...reg.Register) {
	s.add(func(numbers []int) string {
		bits := e.bits
		for i, shift := range []int{16, 5, 0}[3-len(numbers):] {
			bits |= uint32(numbers[i]) << shift
		}
		return instruction(fmt.Sprintf("WORD $%#08x // %s", bits, e.format), numbers...)
	}, registers...)
}

// encoded is encode for an instruction that defines a new vector.
func (s *neon) encoded(e encoding, from ...reg.Register) reg.Register {
	to := s.XMM()
	s.encode(e, append(from, to)...)
	return to
}

// threeSame returns the encoding of an instruction on three vectors of one arrangement.
func threeSame(bits uint32, name, arrangement string) encoding {
	return encoding{bits, name + " v%[3]d." + arrangement + ", v%[2]d." + arrangement + ", v%[1]d." + arrangement}
}

// binary applies an instruction that the assembler has.
func (s *neon) binary(name, arrangement string, a, b vec) reg.Register {
	v := "V%d." + arrangement
	return s.define(s.XMM(), name+" "+v+", "+v+", "+v, s.operands(a, b)...)
}

// operands loads an instruction's sources, and returns them in the assembler's order.
func (s *neon) operands(a, b vec) []reg.Register {
	first := s.loaded(a)
	if a == b {
		return []reg.Register{first, first}
	}
	return []reg.Register{s.loaded(b), first}
}

func (s *neon) loaded(v vec) reg.Register { return s.inRegister(v).(reg.Register) }

func (s *neon) inRegister(v vec) vec {
	if operand.IsMem(v) {
		return s.copyOf(v)
	}
	return v
}

func (s *neon) zero() vec { return s.define(s.XMM(), "VMOVI $0, V%d.B16") }

func (s *neon) copyOf(v vec) vec {
	to := s.XMM()
	s.move(v, to)
	return to
}

func (s *neon) move(from, to vec) {
	indexed := func(at operand.Mem) bool { return at.Index != nil && at.Disp == 0 && at.Symbol.Name == "" }
	source, loads := from.(operand.Mem)
	switch target, stores := to.(operand.Mem); {
	case stores && indexed(target):
		s.encode(encoding{0x3CA06800, "str q%[3]d, [x%[2]d, x%[1]d]"}, target.Index, target.Base, s.loaded(from))
	case stores:
		address, base := s.address(target)
		s.emit("FMOVQ F%d, "+address, s.loaded(from), base)
	case loads && indexed(source):
		s.encode(encoding{0x3CE06800, "ldr q%[3]d, [x%[2]d, x%[1]d]"}, source.Index, source.Base, s.loaded(to))
	case loads:
		s.load(s.loaded(to), "FMOVQ", "F", source)
	default:
		s.add(func(n []int) string { return copyVector(n[0], n[1]) }, s.loaded(from), s.loaded(to))
	}
}

func copyVector(from, to int) string {
	if from == to {
		return ""
	}
	return instruction("VMOV V%d.B16, V%d.B16", from, to)
}

func (s *neon) broadcast(word operand.Mem) vec {
	return s.define(s.XMM(), "VDUP R%d, V%d.S4", s.load(s.GP64(), "MOVWU", "R", word))
}

func (s *neon) apply(op arithmetic, a, b vec) vec {
	switch op {
	case andNot:
		return s.encoded(threeSame(0x4E601C00, "bic", "16b"), s.operands(a, b)...)
	case minWords:
		return s.encoded(threeSame(0x4EA06C00, "smin", "4s"), s.operands(a, b)...)
	case maxWords:
		return s.encoded(threeSame(0x4EA06400, "smax", "4s"), s.operands(a, b)...)
	case lookUp:
		return s.define(s.XMM(), "VTBL V%d.B16, [V%d.B16], V%d.B16", s.operands(a, b)...)
	case addWords:
		return s.binary("VADD", "S4", a, b)
	case subtractWords:
		return s.binary("VSUB", "S4", a, b)
	}
	return s.binary([...]string{and: "VAND", or: "VORR", xor: "VEOR", add: "VADD", subtract: "VSUB", minBytes: "VUMIN"}[op], "B16", a, b)
}

func (s *neon) addWhere(m mask, a, b vec) vec { return s.apply(add, a, s.zeroUnless(m, b)) }

// merge is a bitwise select. Each of its three forms overwrites a different operand.
func (s *neon) merge(bits, set, rest vec) vec {
	merged := s.XMM()
	s.add(func(n []int) string {
		const operands = " V%d.B16, V%d.B16, V%d.B16"
		switch bits, set, rest, to := n[0], n[1], n[2], n[3]; to {
		case rest:
			return instruction("VBIT"+operands, bits, set, to)
		case set:
			return instruction("VBIF"+operands, bits, rest, to)
		default:
			return copyVector(bits, to) + instruction("VBSL"+operands, rest, set, to)
		}
	}, s.loaded(bits), s.loaded(set), s.loaded(rest), merged)
	return merged
}

func (s *neon) include(total, bits, v vec) vec { return s.apply(or, total, s.apply(and, v, bits)) }

func (s *neon) narrow(words quarters) vec {
	halfwords := func(low, high vec) reg.Register {
		v := s.encoded(encoding{0x0E614800, "sqxtn v%[2]d.4h, v%[1]d.4s"}, s.loaded(low))
		s.encode(encoding{0x4E614800, "sqxtn2 v%[2]d.8h, v%[1]d.4s"}, s.loaded(high), v)
		return v
	}
	bytes := s.encoded(encoding{0x2E212800, "sqxtun v%[2]d.8b, v%[1]d.8h"}, halfwords(words[0], words[1]))
	s.encode(encoding{0x6E212800, "sqxtun2 v%[2]d.16b, v%[1]d.8h"}, halfwords(words[2], words[3]), bytes)
	return bytes
}

func (s *neon) widen(bytes operand.Mem) vec {
	halfwords := s.encoded(encoding{0x0F08A400, "sxtl v%[2]d.8h, v%[1]d.8b"}, s.load(s.XMM(), "FMOVS", "F", bytes))
	return s.encoded(encoding{0x0F10A400, "sxtl v%[2]d.4s, v%[1]d.4h"}, halfwords)
}

func (s *neon) shiftRight(v vec, bits uint8) vec {
	return s.define(s.XMM(), fmt.Sprintf("VUSHR $%d, V%%d.B16, V%%d.B16", bits), s.loaded(v))
}

func (s *neon) sumBytes(v vec) vec { return s.define(s.XMM(), "VUADDLV V%d.B16, V%d", s.loaded(v)) }

func (s *neon) testBits(a, b vec) mask { return mask{bits: s.binary("VCMTST", "B16", a, b)} }

func (s *neon) isGranted(f grantedFlit, output vec) mask { return s.testBits(output, f.control) }

func (*neon) direct(m mask) mask { return m }

func (s *neon) testBitsWhere(m mask, a, b vec) mask { return both(s, m, s.testBits(a, b)) }

func (s *neon) combine(op arithmetic, a, b operand.Op) operand.Op { return s.apply(op, a, b) }

func (s *neon) moveMask(from, to mask) { s.move(from.bits, to.bits) }

func (s *neon) blend(m mask, ifSet, ifClear vec) vec {
	if m.negated {
		ifSet, ifClear = ifClear, ifSet
	}
	return s.merge(m.bits, ifSet, ifClear)
}

func (s *neon) zeroUnless(m mask, v vec) vec { return keepLanes(s, m, v) }

func (*neon) toVectorMask(m mask) vectorMask { return vectorMask(m) }

func (s *neon) replace(v vec, where vectorMask, with vec) vec { return s.blend(mask(where), with, v) }

func (s *neon) testAny(m mask) {
	if m.negated {
		s.foldAndCompare(threeSame(0x6E20AC00, "uminp", "16b"), m.bits, "CMN $1, R%d")
		return
	}
	s.testNonzero(m.bits)
}

func (s *neon) testNonzero(v vec) {
	s.foldAndCompare(threeSame(0x6E20A400, "umaxp", "16b"), v, "CMP $0, R%d")
}

// foldAndCompare reduces a vector to a word with a pairwise instruction, and compares that.
func (s *neon) foldAndCompare(pairwise encoding, v vec, compare string) {
	s.emit(compare, s.define(s.GP64(), "FMOVD F%d, R%d", s.encoded(pairwise, s.operands(v, v)...)))
}

func (s *neon) listBase(offset operand.Op, site reg.Register) operand.Op {
	base := s.word(offset)
	s.update(base, plus, site)
	return s.define(s.XMM(), "VDUP R%d, V%d.S4", base)
}

func (s *neon) list(m mask, base operand.Op, end reg.Register, _ int, _ string) {
	const perEighth = 8 << 8 // bytes of the table
	// Pairwise sums gather each eight lanes' bits in a byte.
	sets := s.zeroUnless(m, s.arg("laneBits"))
	for range 3 {
		sets = s.binary("VADDP", "B16", sets, sets)
	}
	counts := s.define(s.XMM(), "VCNT V%d.B8, V%d.B8", s.loaded(sets))
	for eighth := range s.lanes() / 8 {
		byteOf := func(v vec) reg.Register {
			return s.define(s.GP64(), fmt.Sprintf("VMOV V%%d.B[%d], R%%d", eighth), s.loaded(v))
		}
		entry := s.arg("compressTable").Offset(eighth * perEighth)
		entry.Base = s.define(s.GP64(), "ADD R%d<<3, R%d, R%d", byteOf(sets), entry.Base)
		numbers := s.define(s.XMM(), "VUXTL V%d.B8, V%d.H8", s.load(s.XMM(), "FMOVD", "F", entry))
		low := s.define(s.XMM(), "VUADDW V%d.H4, V%d.S4, V%d.S4", numbers, s.loaded(base))
		high := s.define(s.XMM(), "VUADDW2 V%d.H8, V%d.S4, V%d.S4", numbers, s.loaded(base))
		s.emit("FSTPQ (F%d, F%d), (R%d)", low, high, end)
		s.emit("ADD R%d<<2, R%d", byteOf(counts), end)
	}
}
