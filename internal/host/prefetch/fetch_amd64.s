//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// PREFETCHW, which the assembler lacks, of (AX), (AX)(BX*1) and (AX)(DX*1).
#define PREFETCHW_AX BYTE $0x0F; BYTE $0x0D; BYTE $0x08
#define PREFETCHW_AX_BX BYTE $0x0F; BYTE $0x0D; BYTE $0x0C; BYTE $0x18
#define PREFETCHW_AX_DX BYTE $0x0F; BYTE $0x0D; BYTE $0x0C; BYTE $0x10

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

// func entries(table *Table, records unsafe.Pointer, recordBytes uintptr, count int, second, third uintptr)
TEXT ·entries(SB), NOSPLIT, $0-48
	MOVQ table+0(FP), AX
	MOVQ Table_Rows(AX), R8
	MOVQ Table_EntryBytes(AX), R9
	MOVQ Table_RowBits(AX), CX
	MOVQ records+8(FP), SI
	MOVQ recordBytes+16(FP), R10
	MOVQ count+24(FP), DI
	MOVQ second+32(FP), BX
	MOVQ third+40(FP), DX
	MOVQ $1, R11
	SHLQ CX, R11
	DECQ R11

next:
	MOVL  (SI), AX
	MOVL  AX, R12
	ANDL  R11, R12
	LEAQ  (R12)(R12*2), R12
	SHRL  CX, AX
	IMULQ R9, AX
	ADDQ  -24(R8)(R12*8), AX
	PREFETCHW_AX
	PREFETCHW_AX_BX
	PREFETCHW_AX_DX
	ADDQ  R10, SI
	DECQ  DI
	JNE   next
	RET

// func toWrite(address uintptr)
TEXT ·toWrite(SB), NOSPLIT, $0-8
	MOVQ address+0(FP), AX
	PREFETCHW_AX
	RET

// func toRead(address uintptr)
TEXT ·toRead(SB), NOSPLIT, $0-8
	MOVQ       address+0(FP), AX
	PREFETCHT0 (AX)
	RET
