//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The kernels follow accumulateGo. A vector of 32-bit residues has two vectors
// of 64-bit sums, for its even and its odd lanes, and the sums stay in registers.
// When p is so small that they cannot reach p·2^32, they are never folded.
//
// AX is the field, DI the sum, SI the sources, BX the next factor, CX how many are left.

// ADD adds factor times the vector at source to the sums.
#define ADD(source, factor, even, odd, t, u) \
	VMOVSHDUP source, u         \
	VPMULUDQ  source, factor, t \
	VPMULUDQ  u, factor, u      \
	VPADDQ    t, even, even     \
	VPADDQ    u, odd, odd

// FOLD subtracts bound from each 32-bit lane of x that is at least as large.
// With the bound p·2^32 it takes a 64-bit sum from below 2p·2^32 to below p·2^32.
#define FOLD(bound, x, t) \
	VPSUBD  bound, x, t \
	VPMINUD t, x, x

// REDUCE takes each sum hi·2^32 + lo of x to its residue, in the low half of
// its lane. Shoup's multiplication brings hi·radix and lo·1 below 2p.
#define REDUCE(x, p, radix, radixShoup, oneShoup, hi, t) \
	VPSRLQ   $32, x, hi        \
	VPMULUDQ radixShoup, hi, t \
	VPMULUDQ radix, hi, hi     \
	VPSRLQ   $32, t, t         \
	VPMULUDQ p, t, t           \
	VPSUBD   t, hi, hi         \
	VPMULUDQ oneShoup, x, t    \
	VPSRLQ   $32, t, t         \
	VPMULUDQ p, t, t           \
	VPSUBD   t, x, x           \
	FOLD(p, hi, t)             \
	FOLD(p, x, t)              \
	VPADDD   hi, x, x          \
	FOLD(p, x, t)

// SPLIT widens the residues in even to the two vectors of sums.
#define SPLIT(even, odd) \
	VPSRLQ $32, even, odd  \
	VPSLLQ $32, even, even \
	VPSRLQ $32, even, even

#define ADD512 \
	NEXT(Z4)                        \
	ADD((DX), Z4, Z0, Z1, Z5, Z6)   \
	ADD(64(DX), Z4, Z2, Z3, Z5, Z6)

#define FOLD512 \
	FOLD(Z7, Z0, Z5) \
	FOLD(Z7, Z1, Z5) \
	FOLD(Z7, Z2, Z5) \
	FOLD(Z7, Z3, Z5)

#define STORE512(even, odd, place) \
	REDUCE(even, Z8, Z9, Z10, Z11, Z5, Z6) \
	REDUCE(odd, Z8, Z9, Z10, Z11, Z5, Z6)  \
	VMOVSLDUP odd, K1, even                \
	VMOVDQU32 even, place

#define ADD256 \
	NEXT(Y8)                         \
	ADD((DX), Y8, Y0, Y1, Y9, Y10)   \
	ADD(32(DX), Y8, Y2, Y3, Y9, Y10) \
	ADD(64(DX), Y8, Y4, Y5, Y9, Y10) \
	ADD(96(DX), Y8, Y6, Y7, Y9, Y10)

#define FOLD256 \
	FOLD(Y11, Y0, Y9) \
	FOLD(Y11, Y1, Y9) \
	FOLD(Y11, Y2, Y9) \
	FOLD(Y11, Y3, Y9) \
	FOLD(Y11, Y4, Y9) \
	FOLD(Y11, Y5, Y9) \
	FOLD(Y11, Y6, Y9) \
	FOLD(Y11, Y7, Y9)

#define STORE256(even, odd, place) \
	REDUCE(even, Y12, Y8, Y11, Y13, Y9, Y10) \
	REDUCE(odd, Y12, Y8, Y11, Y13, Y9, Y10)  \
	VPSLLQ   $32, odd, odd                   \
	VPBLENDD $0xaa, odd, even, even          \
	VMOVDQU  even, place

// SUM adds at least one multiple, given the prime, and room for its bound.
#define SUM(ADDONE, FOLDALL, p, bound) \
	CMPQ   CX, Field_oneShoup(AX) \
	JA     folding                \
plain:                            \
	ADDONE                        \
	DECQ   CX                     \
	JNZ    plain                  \
	JMP    summed                 \
folding:                          \
	VPSLLQ $32, p, bound          \
	SHRQ   $1, CX                 \
	JCC    pair                   \
	ADDONE                        \
pair:                             \
	ADDONE                        \
	ADDONE                        \
	FOLDALL                       \
	DECQ   CX                     \
	JNZ    pair                   \
summed:

#define CONSTANTS512 \
	VPBROADCASTQ Field_p(AX), Z8           \
	VPBROADCASTQ Field_radix(AX), Z9       \
	VPBROADCASTQ Field_radixShoup(AX), Z10 \
	VPBROADCASTQ Field_oneShoup(AX), Z11   \
	MOVL         $0xaaaa, DX               \
	KMOVW        DX, K1

#define BLOCK512 \
	VMOVDQU32 (DI), Z0            \
	VMOVDQU32 64(DI), Z2          \
	SPLIT(Z0, Z1)                 \
	SPLIT(Z2, Z3)                 \
	SUM(ADD512, FOLD512, Z8, Z7)  \
	STORE512(Z0, Z1, (DI))        \
	STORE512(Z2, Z3, 64(DI))

#define BLOCK256 \
	VMOVDQU (DI), Y0                       \
	VMOVDQU 32(DI), Y2                     \
	VMOVDQU 64(DI), Y4                     \
	VMOVDQU 96(DI), Y6                     \
	SPLIT(Y0, Y1)                          \
	SPLIT(Y2, Y3)                          \
	SPLIT(Y4, Y5)                          \
	SPLIT(Y6, Y7)                          \
	VPBROADCASTQ Field_p(AX), Y12          \
	SUM(ADD256, FOLD256, Y12, Y11)         \
	VPBROADCASTQ Field_radix(AX), Y8       \
	VPBROADCASTQ Field_radixShoup(AX), Y11 \
	VPBROADCASTQ Field_oneShoup(AX), Y13   \
	STORE256(Y0, Y1, (DI))                 \
	STORE256(Y2, Y3, 32(DI))               \
	STORE256(Y4, Y5, 64(DI))               \
	STORE256(Y6, Y7, 96(DI))

// NEXT points DX at the source of the next multiple and spreads its factor.
#define NEXT(factor) \
	MOVL         Multiple_Source(BX), DX     \
	VPBROADCASTD Multiple_Factor(BX), factor \
	SHLQ         $7, DX                      \
	ADDQ         SI, DX                      \
	ADDQ         $Multiple__size, BX

// func accumulateAVX512(f *Field, sum *Block, sources []Block, multiples []Multiple)
TEXT ·accumulateAVX512(SB), NOSPLIT, $0-64
	MOVQ  f+0(FP), AX
	MOVQ  sum+8(FP), DI
	MOVQ  sources_base+16(FP), SI
	MOVQ  multiples_base+40(FP), BX
	MOVQ  multiples_len+48(FP), CX
	TESTQ CX, CX
	JZ    done
	CONSTANTS512
	BLOCK512
	VZEROUPPER

done:
	RET

// func accumulateAVX2(f *Field, sum *Block, sources []Block, multiples []Multiple)
TEXT ·accumulateAVX2(SB), NOSPLIT, $0-64
	MOVQ  f+0(FP), AX
	MOVQ  sum+8(FP), DI
	MOVQ  sources_base+16(FP), SI
	MOVQ  multiples_base+40(FP), BX
	MOVQ  multiples_len+48(FP), CX
	TESTQ CX, CX
	JZ    done
	BLOCK256
	VZEROUPPER

done:
	RET

// In a scatter the sources follow one another, BX is a slice of factors, and R8 the place in it.
#undef NEXT
#define NEXT(factor) \
	MOVQ         (BX), R9           \
	VPBROADCASTD (R9)(R8*4), factor \
	ADDQ         $const_BlockBytes, DX \
	ADDQ         $24, BX

// TARGET points DI at the block for the place R8, given the blocks in R10 and the targets in R11.
#define TARGET \
	MOVL (R11)(R8*4), DI \
	SHLQ $7, DI          \
	ADDQ R10, DI         \
	LEAQ -const_BlockBytes(SI), DX

// func scatterAVX512(f *Field, blocks []Block, targets []uint32, sources []Block, factors [][]uint32)
TEXT ·scatterAVX512(SB), NOSPLIT, $0-104
	MOVQ f+0(FP), AX
	MOVQ blocks_base+8(FP), R10
	MOVQ targets_base+32(FP), R11
	MOVQ sources_base+56(FP), SI
	XORQ R8, R8
	CONSTANTS512

target:
	MOVQ factors_base+80(FP), BX
	MOVQ factors_len+88(FP), CX
	TARGET
	BLOCK512
	INCQ R8
	CMPQ R8, targets_len+40(FP)
	JB   target
	VZEROUPPER
	RET

// func scatterAVX2(f *Field, blocks []Block, targets []uint32, sources []Block, factors [][]uint32)
TEXT ·scatterAVX2(SB), NOSPLIT, $0-104
	MOVQ f+0(FP), AX
	MOVQ blocks_base+8(FP), R10
	MOVQ targets_base+32(FP), R11
	MOVQ sources_base+56(FP), SI
	XORQ R8, R8

target:
	MOVQ factors_base+80(FP), BX
	MOVQ factors_len+88(FP), CX
	TARGET
	BLOCK256
	INCQ R8
	CMPQ R8, targets_len+40(FP)
	JB   target
	VZEROUPPER
	RET
