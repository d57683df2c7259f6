//go:build !purego

#include "go_asm.h"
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

// func entries(table *Table, records unsafe.Pointer, recordBytes uintptr, count int, second, third uintptr)
TEXT ·entries(SB), NOSPLIT, $0-48
	MOVD table+0(FP), R0
	MOVD Table_Rows(R0), R8
	MOVD Table_EntryBytes(R0), R9
	MOVD Table_RowBits(R0), R10
	MOVD records+8(FP), R0
	MOVD recordBytes+16(FP), R5
	MOVD count+24(FP), R1
	MOVD second+32(FP), R6
	MOVD third+40(FP), R7
	MOVD $-1, R11
	LSL  R10, R11

next:
	MOVWU (R0), R2
	BIC   R11, R2, R3
	ADD   R3<<1, R3
	ADD   R3<<3, R8, R3
	MOVD  -24(R3), R3
	LSR   R10, R2
	MADD  R9, R3, R2, R2
	ADD   R6, R2, R3
	ADD   R7, R2, R4
	PRFM  (R2), PSTL1KEEP
	PRFM  (R3), PSTL1KEEP
	PRFM  (R4), PSTL1KEEP
	ADD   R5, R0
	SUBS  $1, R1
	BNE   next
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
