package main

import "github.com/mmcloughlin/avo/operand"

// This file converts between a block's 32-bit words and the bytes that a kernel works in.
// The instructions are the same in both sets.

// narrowed packs a word for each lane into a byte, saturating at 0 and 255.
func (k *kernel) narrowed(word func(quarter int) vec) vec {
	words := quarters{word(0), word(1), word(2), word(3)}
	low, high := k.newRegister(), k.newRegister()
	k.asm.VPACKSSDW(words[1], k.inRegister(words[0]), low)
	k.asm.VPACKSSDW(words[3], k.inRegister(words[2]), high)
	k.asm.VPACKUSWB(high, low, low)
	k.asm.VPERMD(low, k.inRegister(k.constant("narrowOrder")), low)
	return low
}

// widened calls use with each quarter of a vector's bytes, as words with their signs extended.
func (k *kernel) widened(v vec, use func(quarter int, words vec)) {
	bytes := k.spill(v)
	for quarter := range len(quarters{}) {
		words := k.newRegister()
		k.asm.VPMOVSXBD(bytes.Offset(quarter*k.lanes()/4), words)
		use(quarter, words)
	}
}

// halve divides each byte by two. The bytes must be even, since the shift is of 16-bit lanes.
func (k *kernel) halve(v vec) vec {
	half := k.newRegister()
	k.asm.VPSRLW(operand.U8(1), k.inRegister(v), half)
	return half
}
