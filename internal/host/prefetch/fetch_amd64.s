//go:build !purego

#include "textflag.h"

// PREFETCHW (AX)(BX*1), which the assembler lacks.
#define PREFETCHW_AX_BX BYTE $0x0F; BYTE $0x0D; BYTE $0x0C; BYTE $0x18

#define ELEMENTS(ASK) \
	MOVQ  array+0(FP), BX    \
	MOVQ  size+8(FP), DX     \
	MOVQ  indexes+16(FP), SI \
	MOVQ  count+24(FP), CX   \
next:                        \
	MOVL  (SI), AX           \
	IMULQ DX, AX             \
	ASK                      \
	ADDQ  $4, SI             \
	DECQ  CX                 \
	JNE   next

// func elements(array, size uintptr, indexes *uint32, count int)
TEXT ·elements(SB), NOSPLIT, $0-32
	ELEMENTS(PREFETCHW_AX_BX)
	RET

// func elementsToRead(array, size uintptr, indexes *uint32, count int)
TEXT ·elementsToRead(SB), NOSPLIT, $0-32
	ELEMENTS(PREFETCHT0 (AX)(BX*1))
	RET

// func addresses(offset uintptr, list *uintptr, count int)
TEXT ·addresses(SB), NOSPLIT, $0-24
	MOVQ offset+0(FP), BX
	MOVQ list+8(FP), SI
	MOVQ count+16(FP), CX

next:
	MOVQ (SI), AX
	PREFETCHW_AX_BX
	ADDQ $8, SI
	DECQ CX
	JNE  next
	RET

// func toWrite(address uintptr)
TEXT ·toWrite(SB), NOSPLIT, $0-8
	MOVQ address+0(FP), AX
	XORL BX, BX
	PREFETCHW_AX_BX
	RET

// func toRead(address uintptr)
TEXT ·toRead(SB), NOSPLIT, $0-8
	MOVQ       address+0(FP), AX
	PREFETCHT0 (AX)
	RET
