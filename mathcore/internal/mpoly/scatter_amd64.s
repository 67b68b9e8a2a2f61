//go:build !purego

#include "textflag.h"

// Both kernels keep the row of cells in DI, its factor in R12 and the number of places left in CX.
// Neither list may be empty.

#define ADDWORD(back) \
	MOVL  (-4*back)(SI)(CX*4), BX  \
	MOVQ  (-8*back)(R11)(CX*8), AX \
	IMULQ R12, AX                  \
	ADDQ  AX, (DI)(BX*8)

#define ADDWIDE(back) \
	MOVL  (-4*back)(SI)(CX*4), BX \
	MOVQ  R12, AX                 \
	IMULQ (-8*back)(R11)(CX*8)    \
	ADDQ  BX, BX                  \
	ADDQ  AX, (DI)(BX*8)          \
	ADCQ  DX, 8(DI)(BX*8)

#define SCATTER(ADD, cellShift) \
	MOVQ cells_base+0(FP), R13   \
	MOVQ offsets_base+24(FP), R8 \
	MOVQ offsets_len+32(FP), R9  \
	MOVQ places_base+48(FP), SI  \
	MOVQ xs_base+72(FP), R10     \
	MOVQ ys_base+96(FP), R11     \
row:                                 \
	MOVL -4(R8)(R9*4), DI        \
	SHLQ $cellShift, DI          \
	ADDQ R13, DI                 \
	MOVQ -8(R10)(R9*8), R12      \
	MOVQ places_len+56(FP), CX   \
	CMPQ CX, $4                  \
	JB   single                  \
four:                                \
	ADD(1)                       \
	ADD(2)                       \
	ADD(3)                       \
	ADD(4)                       \
	SUBQ $4, CX                  \
	CMPQ CX, $4                  \
	JAE  four                    \
	TESTQ CX, CX                 \
	JZ   next                    \
single:                              \
	ADD(1)                       \
	DECQ CX                      \
	JNZ  single                  \
next:                                \
	DECQ R9                      \
	JNZ  row                     \
	RET

// func scatterWords(cells []int64, offsets, places []uint32, xs, ys []int64)
TEXT ·scatterWords(SB), NOSPLIT, $0-120
	SCATTER(ADDWORD, 3)

// func scatterWide(cells []wide, offsets, places []uint32, xs, ys []int64)
TEXT ·scatterWide(SB), NOSPLIT, $0-120
	SCATTER(ADDWIDE, 4)
