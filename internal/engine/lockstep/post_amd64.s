//go:build !race && !purego

#include "textflag.h"

// func post(word *atomic.Uint64, value uint64)
TEXT ·post(SB), NOSPLIT, $0-16
	MOVQ word+0(FP), AX
	MOVQ value+8(FP), BX
	MOVQ BX, (AX)
	RET
