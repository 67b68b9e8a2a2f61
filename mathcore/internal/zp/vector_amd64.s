//go:build !purego

#include "textflag.h"

// MULSHOUP sets Y0 to Y0·Y1 modulo the prime in Y3, given the quotients in Y2. It spoils Y4 to Y6.
#define MULSHOUP \
	VPMULUDQ Y0, Y2, Y4     \
	VPSRLQ   $32, Y0, Y5    \
	VPSRLQ   $32, Y2, Y6    \
	VPMULUDQ Y5, Y6, Y5     \
	VPSRLQ   $32, Y4, Y4    \
	VPBLENDD $0xaa, Y5, Y4, Y4 \
	VPMULLD  Y0, Y1, Y0     \
	VPMULLD  Y4, Y3, Y4     \
	VPSUBD   Y4, Y0, Y0     \
	VPSUBD   Y3, Y0, Y4     \
	VPMINUD  Y4, Y0, Y0

// TOTAL adds the four words of a register, given with its lower half, into AX. It spoils X0.
#define TOTAL(whole, lower) \
	VEXTRACTI128 $1, whole, X0 \
	VPADDQ       X0, lower, lower \
	VPSRLDQ      $8, lower, X0 \
	VPADDQ       X0, lower, lower \
	VMOVQ        lower, AX

#define BROADCAST(half, whole) \
	VMOVD        AX, half \
	VPBROADCASTD half, whole

// func addMulAVX2(sum, v []uint32, c, shoup, p uint32)
TEXT ·addMulAVX2(SB), NOSPLIT, $0-60
	MOVQ sum_base+0(FP), DI
	MOVQ v_base+24(FP), SI
	MOVQ v_len+32(FP), CX
	MOVL c+48(FP), AX
	BROADCAST(X1, Y1)
	MOVL shoup+52(FP), AX
	BROADCAST(X2, Y2)
	MOVL p+56(FP), AX
	BROADCAST(X3, Y3)
	XORQ BX, BX
	CMPL AX, $(1<<15)
	JB   narrow

loop:
	VMOVDQU (SI)(BX*4), Y0
	MULSHOUP
	VPADDD  (DI)(BX*4), Y0, Y0
	VPSUBD  Y3, Y0, Y4
	VPMINUD Y4, Y0, Y0
	VMOVDQU Y0, (DI)(BX*4)
	ADDQ    $8, BX
	CMPQ    BX, CX
	JB      loop
	VZEROUPPER
	RET

	// Twice the prime fits 16 bits, where a product takes half as long.
narrow:
	VPSRLD $16, Y2, Y2

narrowLoop:
	VMOVDQU  (SI)(BX*4), Y0
	VPMULHUW Y0, Y2, Y4
	VPMULLW  Y0, Y1, Y0
	VPMULLW  Y4, Y3, Y4
	VPSUBW   Y4, Y0, Y0
	VPSUBD   Y3, Y0, Y4
	VPMINUD  Y4, Y0, Y0
	VPADDD   (DI)(BX*4), Y0, Y0
	VPSUBD   Y3, Y0, Y4
	VPMINUD  Y4, Y0, Y0
	VMOVDQU  Y0, (DI)(BX*4)
	ADDQ     $8, BX
	CMPQ     BX, CX
	JB       narrowLoop
	VZEROUPPER
	RET

// func addMulAVX512(sum, v []uint32, c, shoup, p uint32)
TEXT ·addMulAVX512(SB), NOSPLIT, $0-60
	MOVQ         sum_base+0(FP), DI
	MOVQ         v_base+24(FP), SI
	MOVQ         v_len+32(FP), CX
	MOVL         c+48(FP), AX
	VPBROADCASTD AX, Z1
	MOVL         shoup+52(FP), AX
	VPBROADCASTD AX, Z2
	MOVL         p+56(FP), AX
	VPBROADCASTD AX, Z3
	MOVL         $0x5555, AX
	KMOVW        AX, K1
	XORQ         BX, BX

loop:
	VMOVDQU32 (SI)(BX*4), Z0
	VPSRLQ    $32, Z0, Z5
	VPMULUDQ  Z0, Z2, Z4
	VPMULUDQ  Z5, Z2, Z5
	VMOVSHDUP Z4, K1, Z5
	VPMULLD   Z0, Z1, Z0
	VPMULLD   Z5, Z3, Z5
	VPSUBD    Z5, Z0, Z0
	VPSUBD    Z3, Z0, Z4
	VPMINUD   Z4, Z0, Z0
	VPADDD    (DI)(BX*4), Z0, Z0
	VPSUBD    Z3, Z0, Z4
	VPMINUD   Z4, Z0, Z0
	VMOVDQU32 Z0, (DI)(BX*4)
	ADDQ      $16, BX
	CMPQ      BX, CX
	JB        loop
	VZEROUPPER
	RET

// func mulEachKernel(v, factors, shoups []uint32, p uint32) (sum uint64)
TEXT ·mulEachKernel(SB), NOSPLIT, $0-88
	MOVQ  v_base+0(FP), DI
	MOVQ  v_len+8(FP), CX
	MOVQ  factors_base+24(FP), SI
	MOVQ  shoups_base+48(FP), DX
	MOVL  p+72(FP), AX
	BROADCAST(X3, Y3)
	VPXOR Y7, Y7, Y7
	VPXOR Y8, Y8, Y8
	XORQ  BX, BX

loop:
	VMOVDQU  (DI)(BX*4), Y0
	VMOVDQU  (SI)(BX*4), Y1
	VMOVDQU  (DX)(BX*4), Y2
	MULSHOUP
	VMOVDQU  Y0, (DI)(BX*4)
	VPSRLQ   $32, Y0, Y4
	VPADDD   Y4, Y0, Y0        // two residues fit a lane
	VPBLENDD $0xaa, Y8, Y0, Y0
	VPADDQ   Y0, Y7, Y7
	ADDQ     $8, BX
	CMPQ     BX, CX
	JB       loop
	TOTAL(Y7, X7)
	MOVQ     AX, sum+80(FP)
	VZEROUPPER
	RET

// func dotKernel(u, v []uint32) (high, low uint64)
TEXT ·dotKernel(SB), NOSPLIT, $0-64
	MOVQ  u_base+0(FP), DI
	MOVQ  u_len+8(FP), CX
	MOVQ  v_base+24(FP), SI
	VPXOR Y6, Y6, Y6
	VPXOR Y7, Y7, Y7
	VPXOR Y8, Y8, Y8
	XORQ  BX, BX

loop:
	VMOVDQU  (DI)(BX*4), Y0
	VMOVDQU  (SI)(BX*4), Y1
	VPMULUDQ Y0, Y1, Y2
	VPSRLQ   $32, Y0, Y0
	VPSRLQ   $32, Y1, Y1
	VPMULUDQ Y0, Y1, Y0
	VPADDQ   Y2, Y0, Y0
	VPSRLQ   $32, Y0, Y1
	VPBLENDD $0xaa, Y8, Y0, Y0
	VPADDQ   Y1, Y6, Y6
	VPADDQ   Y0, Y7, Y7
	ADDQ     $8, BX
	CMPQ     BX, CX
	JB       loop
	TOTAL(Y6, X6)
	MOVQ     AX, high+48(FP)
	TOTAL(Y7, X7)
	MOVQ     AX, low+56(FP)
	VZEROUPPER
	RET
