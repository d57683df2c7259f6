//go:build !purego

#include "textflag.h"

// func fetch(addresses *uintptr, count int)
TEXT ·fetch(SB), NOSPLIT, $0-16
	MOVD addresses+0(FP), R0
	MOVD count+8(FP), R1

next:
	MOVD.P 8(R0), R2
	PRFM   (R2), PSTL1KEEP
	SUBS   $1, R1
	BNE    next
	RET
