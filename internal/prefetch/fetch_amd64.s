//go:build !purego

#include "textflag.h"

// func fetch(addresses *uintptr, count int)
TEXT ·fetch(SB), NOSPLIT, $0-16
	MOVQ addresses+0(FP), SI
	MOVQ count+8(FP), CX

next:
	MOVQ       (SI), AX
	BYTE $0x0F; BYTE $0x0D; BYTE $0x08 // PREFETCHW (AX), which the assembler lacks
	ADDQ       $8, SI
	DECQ       CX
	JNE        next
	RET
