package main

import "github.com/mmcloughlin/avo/operand"

// AVX2 takes two or three instructions to make a mask that the other sets make in one. Some of its
// instructions read only a part of a mask, so for those a loose mask will do, which is cheaper.

// maskForm is how a mask in a vector shows that it holds.
type maskForm int

const (
	allBits  maskForm = iota
	signBit           // loose: only for blend and zeroUnless
	positive          // loose: only for zeroUnless and testFlagsWhere, and not negated
)

// anyFlag is nonzero for flags, which are bytes whose top bit is clear. Its mask may be loose.
func (k *kernel) anyFlag(flags vec) mask {
	if _, loose := k.instructionSet.(*avx2); loose {
		return mask{bits: flags, form: positive}
	}
	return k.nonzero(flags)
}

// testFlagsWhere is testBitsWhere for flags. Both masks may be loose.
func (k *kernel) testFlagsWhere(m mask, flags, v vec) mask {
	if m.form == positive {
		return k.anyFlag(k.zeroUnless(m, k.apply(and, flags, v)))
	}
	return k.testBitsWhere(m, flags, v)
}

// occupancy returns a function that tests a slot for flits, with a mask that may be loose, and gives its control bytes.
func (k *kernel) occupancy() func(slot operand.Mem) (_ mask, control vec) {
	s, loose := k.instructionSet.(*avx2)
	if !loose {
		return func(slot operand.Mem) (mask, vec) {
			control := k.copyOf(slot)
			return k.nonzero(control), control
		}
	}
	belowSign := k.copyOf(k.arg("belowSign"))
	return func(slot operand.Mem) (mask, vec) {
		sums := s.asm.YMM()
		s.asm.VPADDUSB(slot, belowSign, sums)
		return mask{bits: sums, form: signBit}, slot
	}
}

// grant returns the flits that move. Their control bytes are 0 in the other lanes, except with AVX2, whose isGranted does not read them.
func (k *kernel) grant(moves mask, control, output vec) grantedFlit {
	if _, loose := k.instructionSet.(*avx2); !loose {
		control = k.zeroUnless(moves, control)
	}
	return grantedFlit{control, output}
}

func (s *avx2) zeroUnlessLoose(m mask, v vec) vec {
	if m.form == signBit || m.negated {
		return s.blend(m, v, s.zeros)
	}
	kept := s.asm.YMM()
	s.asm.VPSIGNB(m.bits, s.inRegister(v), kept)
	return kept
}
