//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Go's assembler lacks these instructions. They take numbers of registers, the result last.
#define ENCODE(code, m, n, d) WORD $((code)|((m)<<16)|((n)<<5)|(d))
#define UMULL(m, n, d) ENCODE(0x2ea0c000, m, n, d)
#define UMULL2(m, n, d) ENCODE(0x6ea0c000, m, n, d)
#define UMLAL(m, n, d) ENCODE(0x2ea08000, m, n, d)
#define UMLAL2(m, n, d) ENCODE(0x6ea08000, m, n, d)
#define MUL32(m, n, d) ENCODE(0x4ea09c00, m, n, d)
#define MLS32(m, n, d) ENCODE(0x6ea09400, m, n, d)
#define UADALP(n, d) ENCODE(0x6ea06800, 0, n, d)

// Throughout, V21 has the prime in each lane, and V30 and V31 are scratch.

// FOLD subtracts bound from each 32-bit lane of x that is at least as large.
#define FOLD(bound, x) \
	VSUB  bound, x, V30.S4 \
	VUMIN V30.S4, x, x

// QUOTIENT sets V30 to the high halves of the products of x and Shoup's quotients.
#define QUOTIENT(x, shoup) \
	UMULL(shoup, x, 30)  \
	UMULL2(shoup, x, 31) \
	VUZP2 V31.S4, V30.S4, V30.S4

// MULSHOUP sets V26 to V26·V23 modulo the prime, given the quotients in V24.
#define MULSHOUP \
	QUOTIENT(26, 24)  \
	MUL32(23, 26, 26) \
	MLS32(21, 30, 26) \
	FOLD(V21.S4, V26.S4)

// WIDEN takes four residues to two vectors of sums.
#define WIDEN(low, high) \
	VLD1.P 16(R4), [V16.S4] \
	VUXTL  V16.S2, low      \
	VUXTL2 V16.S4, high

#define ADD4(x, low, high) \
	UMLAL(20, x, low) \
	UMLAL2(20, x, high)

// ADDNEXT adds the multiple at R3 to the sums in V0 to V15.
#define ADDNEXT \
	LDPW.P Multiple__size(R3), (R4, R6)               \
	MOVWU  R4, R4                                     \
	ADD    R4<<7, R2, R4                              \
	VDUP   R6, V20.S4                                 \
	VLD1.P 64(R4), [V16.S4, V17.S4, V18.S4, V19.S4]   \
	VLD1   (R4), [V26.S4, V27.S4, V28.S4, V29.S4]     \
	ADD4(16, 0, 1)   \
	ADD4(17, 2, 3)   \
	ADD4(18, 4, 5)   \
	ADD4(19, 6, 7)   \
	ADD4(26, 8, 9)   \
	ADD4(27, 10, 11) \
	ADD4(28, 12, 13) \
	ADD4(29, 14, 15)

#define FOLD4(a, b, c, d) \
	FOLD(V22.S4, a) \
	FOLD(V22.S4, b) \
	FOLD(V22.S4, c) \
	FOLD(V22.S4, d)

// STORE reduces four sums hi·2^32 + lo as hi·radix + lo·1, each by Shoup's multiplication.
#define STORE(low, high) \
	VUZP2  high, low, V26.S4      \
	VUZP1  high, low, V27.S4      \
	MULSHOUP                      \
	QUOTIENT(27, 25)              \
	MLS32(21, 30, 27)             \
	FOLD(V21.S4, V27.S4)          \
	VADD   V27.S4, V26.S4, V26.S4 \
	FOLD(V21.S4, V26.S4)          \
	VST1.P [V26.S4], 16(R1)

#define SPREAD(field, lanes) \
	MOVD field(R0), R7 \
	VDUP R7, lanes

// func accumulateNEON(f *Field, sum *Block, sources []Block, multiples []Multiple)
TEXT ·accumulateNEON(SB), NOSPLIT, $0-64
	MOVD f+0(FP), R0
	MOVD sum+8(FP), R1
	MOVD sources_base+16(FP), R2
	MOVD multiples_base+40(FP), R3
	MOVD multiples_len+48(FP), R5
	CBZ  R5, done
	MOVD R1, R4
	WIDEN(V0.D2, V1.D2)
	WIDEN(V2.D2, V3.D2)
	WIDEN(V4.D2, V5.D2)
	WIDEN(V6.D2, V7.D2)
	WIDEN(V8.D2, V9.D2)
	WIDEN(V10.D2, V11.D2)
	WIDEN(V12.D2, V13.D2)
	WIDEN(V14.D2, V15.D2)
	SPREAD(Field_p, V21.S4)
	LSL  $32, R7, R7
	VDUP R7, V22.D2
	SPREAD(Field_radix, V23.S4)
	SPREAD(Field_radixShoup, V24.S4)
	SPREAD(Field_oneShoup, V25.S4)
	CMP  R7, R5
	BHI  folding

plain:
	ADDNEXT
	SUB  $1, R5
	CBNZ R5, plain
	B    summed

folding:
	TBZ $0, R5, pair
	ADDNEXT
	SUB $1, R5

pair:
	ADDNEXT
	ADDNEXT
	FOLD4(V0.S4, V1.S4, V2.S4, V3.S4)
	FOLD4(V4.S4, V5.S4, V6.S4, V7.S4)
	FOLD4(V8.S4, V9.S4, V10.S4, V11.S4)
	FOLD4(V12.S4, V13.S4, V14.S4, V15.S4)
	SUB  $2, R5
	CBNZ R5, pair

summed:
	STORE(V0.S4, V1.S4)
	STORE(V2.S4, V3.S4)
	STORE(V4.S4, V5.S4)
	STORE(V6.S4, V7.S4)
	STORE(V8.S4, V9.S4)
	STORE(V10.S4, V11.S4)
	STORE(V12.S4, V13.S4)
	STORE(V14.S4, V15.S4)

done:
	RET

// TOTAL adds the two words of a register into R0.
#define TOTAL(first, second) \
	VMOV first, R0  \
	VMOV second, R1 \
	ADD  R1, R0

// func addMulKernel(sum, v []uint32, c, shoup, p uint32)
TEXT ·addMulKernel(SB), NOSPLIT, $0-60
	MOVD  sum_base+0(FP), R0
	MOVD  v_base+24(FP), R1
	MOVD  v_len+32(FP), R2
	MOVWU c+48(FP), R3
	VDUP  R3, V23.S4
	MOVWU shoup+52(FP), R3
	VDUP  R3, V24.S4
	MOVWU p+56(FP), R3
	VDUP  R3, V21.S4

loop:
	VLD1.P 16(R1), [V26.S4]
	VLD1   (R0), [V27.S4]
	MULSHOUP
	VADD   V27.S4, V26.S4, V26.S4
	FOLD(V21.S4, V26.S4)
	VST1.P [V26.S4], 16(R0)
	SUB    $4, R2
	CBNZ   R2, loop
	RET

// func mulEachKernel(v, factors, shoups []uint32, p uint32) (sum uint64)
TEXT ·mulEachKernel(SB), NOSPLIT, $0-88
	MOVD  v_base+0(FP), R0
	MOVD  v_len+8(FP), R2
	MOVD  factors_base+24(FP), R1
	MOVD  shoups_base+48(FP), R4
	MOVWU p+72(FP), R3
	VDUP  R3, V21.S4
	VEOR  V0.B16, V0.B16, V0.B16

loop:
	VLD1   (R0), [V26.S4]
	VLD1.P 16(R1), [V23.S4]
	VLD1.P 16(R4), [V24.S4]
	MULSHOUP
	VST1.P [V26.S4], 16(R0)
	UADALP(26, 0)
	SUB    $4, R2
	CBNZ   R2, loop
	TOTAL(V0.D[0], V0.D[1])
	MOVD   R0, sum+80(FP)
	RET

// func dotKernel(u, v []uint32) (high, low uint64)
TEXT ·dotKernel(SB), NOSPLIT, $0-64
	MOVD u_base+0(FP), R0
	MOVD u_len+8(FP), R2
	MOVD v_base+24(FP), R1
	VEOR V0.B16, V0.B16, V0.B16 // the sum of the high halves
	VEOR V1.B16, V1.B16, V1.B16 // the whole sum, modulo 2^64

loop:
	VLD1.P 16(R0), [V2.S4]
	VLD1.P 16(R1), [V3.S4]
	UMULL(2, 3, 4)
	UMLAL2(2, 3, 4)
	VUSRA  $32, V4.D2, V0.D2
	VADD   V4.D2, V1.D2, V1.D2
	SUB    $4, R2
	CBNZ   R2, loop
	TOTAL(V0.D[0], V0.D[1])
	MOVD   R0, R2
	TOTAL(V1.D[0], V1.D[1])
	SUB    R2<<32, R0
	MOVD   R2, high+48(FP)
	MOVD   R0, low+56(FP)
	RET
