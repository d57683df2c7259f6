//go:build !purego

#include "textflag.h"

#define ELEMENTS(HINT) \
	MOVD    array+0(FP), R3    \
	MOVD    size+8(FP), R4     \
	MOVD    indexes+16(FP), R0 \
	MOVD    count+24(FP), R1   \
next:                          \
	MOVWU.P 4(R0), R2          \
	MUL     R4, R2             \
	ADD     R3, R2             \
	PRFM    (R2), HINT         \
	SUBS    $1, R1             \
	BNE     next

// func elements(array, size uintptr, indexes *uint32, count int)
TEXT ·elements(SB), NOSPLIT, $0-32
	ELEMENTS(PSTL1KEEP)
	RET

// func elementsToRead(array, size uintptr, indexes *uint32, count int)
TEXT ·elementsToRead(SB), NOSPLIT, $0-32
	ELEMENTS(PLDL1KEEP)
	RET

// func addresses(offset uintptr, list *uintptr, count int)
TEXT ·addresses(SB), NOSPLIT, $0-24
	MOVD offset+0(FP), R3
	MOVD list+8(FP), R0
	MOVD count+16(FP), R1

next:
	MOVD.P 8(R0), R2
	ADD    R3, R2
	PRFM   (R2), PSTL1KEEP
	SUBS   $1, R1
	BNE    next
	RET

// func toWrite(address uintptr)
TEXT ·toWrite(SB), NOSPLIT, $0-8
	MOVD address+0(FP), R0
	PRFM (R0), PSTL1KEEP
	RET

// func toRead(address uintptr)
TEXT ·toRead(SB), NOSPLIT, $0-8
	MOVD address+0(FP), R0
	PRFM (R0), PLDL1KEEP
	RET
