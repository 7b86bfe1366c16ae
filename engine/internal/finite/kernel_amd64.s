//go:build !purego

#include "textflag.h"

// Read from entry 4-n on, these are the mask for n lanes.
DATA lanes<>+0(SB)/8, $-1
DATA lanes<>+8(SB)/8, $-1
DATA lanes<>+16(SB)/8, $-1
DATA lanes<>+24(SB)/8, $-1
GLOBL lanes<>(SB), RODATA|NOPTR, $64

// RESIDUE reduces the words of x by the narrowPrime in Y8 to Y11, with twice the prime in Y12 and zero in Y13.
// The sum of the halves' residues is below four times the prime, so only the low halves need be right.
#define RESIDUE(x) \
	VPSRLQ   $32, x, Y5    \
	VPMULUDQ Y10, Y5, Y6   \
	VPMULUDQ Y11, x, Y7    \
	VPMULUDQ Y9, Y5, Y5    \
	VPSRLQ   $32, Y6, Y6   \
	VPSRLQ   $32, Y7, Y7   \
	VPADDD   Y7, Y6, Y6    \
	VPMULUDQ Y8, Y6, Y6    \
	VPADDD   Y5, x, x      \
	VPSUBD   Y6, x, x      \
	VPSUBD   Y12, x, Y5    \
	VPMINUD  Y5, x, x      \
	VPSUBD   Y8, x, Y5     \
	VPMINUD  Y5, x, x      \
	VPBLENDD $0xaa, Y13, x, x

#define ADDPRODUCT(row, sum) \
	VPMULUDQ row, Y4, Y5 \
	VPADDQ   Y5, sum, sum

// func combineVectors(sums []uint64, scale uint64, weights []uint64, rows *uint64, stride int, prime *narrowPrime)
TEXT ·combineVectors(SB), NOSPLIT, $0-80
	MOVQ sums_base+0(FP), DI
	MOVQ sums_len+8(FP), CX
	MOVQ scale+24(FP), AX
	VMOVQ AX, X14
	VPBROADCASTQ X14, Y14
	MOVQ weights_base+32(FP), R8
	MOVQ weights_len+40(FP), R9
	MOVQ rows+56(FP), SI
	MOVQ stride+64(FP), R10
	MOVQ prime+72(FP), AX
	VPBROADCASTQ 0(AX), Y8
	VPBROADCASTQ 8(AX), Y9
	VPBROADCASTQ 16(AX), Y10
	VPBROADCASTQ 24(AX), Y11
	VPADDQ Y8, Y8, Y12
	VPXOR  Y13, Y13, Y13

sixteen:
	CMPQ CX, $16
	JLT  four
	VPMULUDQ 0(DI), Y14, Y0
	VPMULUDQ 32(DI), Y14, Y1
	VPMULUDQ 64(DI), Y14, Y2
	VPMULUDQ 96(DI), Y14, Y3
	MOVQ SI, BX
	XORQ AX, AX

sixteenRow:
	VPBROADCASTQ (R8)(AX*8), Y4
	ADDPRODUCT(0(BX), Y0)
	ADDPRODUCT(32(BX), Y1)
	ADDPRODUCT(64(BX), Y2)
	ADDPRODUCT(96(BX), Y3)
	LEAQ (BX)(R10*8), BX
	INCQ AX
	CMPQ AX, R9
	JLT  sixteenRow
	RESIDUE(Y0)
	RESIDUE(Y1)
	RESIDUE(Y2)
	RESIDUE(Y3)
	VMOVDQU Y0, 0(DI)
	VMOVDQU Y1, 32(DI)
	VMOVDQU Y2, 64(DI)
	VMOVDQU Y3, 96(DI)
	ADDQ $128, DI
	ADDQ $128, SI
	SUBQ $16, CX
	JMP  sixteen

four:
	TESTQ CX, CX
	JLE  done
	MOVQ $4, AX
	XORQ DX, DX
	SUBQ CX, AX
	CMOVQLT DX, AX
	LEAQ lanes<>(SB), DX
	VMOVDQU (DX)(AX*8), Y1
	VPMASKMOVQ (DI), Y1, Y0
	VPMULUDQ Y0, Y14, Y0
	MOVQ SI, BX
	XORQ AX, AX

fourRow:
	VPBROADCASTQ (R8)(AX*8), Y4
	VPMASKMOVQ (BX), Y1, Y2
	ADDPRODUCT(Y2, Y0)
	LEAQ (BX)(R10*8), BX
	INCQ AX
	CMPQ AX, R9
	JLT  fourRow
	RESIDUE(Y0)
	VPMASKMOVQ Y0, Y1, (DI)
	ADDQ $32, DI
	ADDQ $32, SI
	SUBQ $4, CX
	JMP  four

done:
	VZEROUPPER
	RET

// The transforms keep a floatPrime in Y13 and Y14.
#define PRIME(m) \
	MOVQ m, AX              \
	VBROADCASTSD 0(AX), Y13 \
	VBROADCASTSD 8(AX), Y14

// NEAREST subtracts from x the nearest multiple of the prime.
#define NEAREST(x) \
	VMULPD       Y14, x, Y5 \
	VROUNDPD     $8, Y5, Y5 \
	VFNMADD231PD Y13, Y5, x

// MULMOD multiplies x by w. A fused multiply-add gives what rounding took from the product.
#define MULMOD(x, w) \
	VMULPD      w, x, Y6 \
	VFMSUB213PD Y6, w, x \
	NEAREST(Y6)          \
	VADDPD      Y6, x, x

// The butterflies take Y0 and Y1 to Y2 and Y3, with the root in Y4.
#define FORWARD \
	NEAREST(Y0)       \
	MULMOD(Y1, Y4)    \
	VADDPD Y1, Y0, Y2 \
	VSUBPD Y1, Y0, Y3

#define BACKWARD \
	VADDPD Y1, Y0, Y2 \
	VSUBPD Y1, Y0, Y3 \
	NEAREST(Y2)       \
	MULMOD(Y3, Y4)

// LEVEL applies a butterfly to the halves, of DX entries, of the blocks in the CX entries at DI. SI has their roots.
#define LEVEL(butterfly) \
	LEAQ (DI)(CX*8), CX     \
block:                      \
	VBROADCASTSD (SI), Y4   \
	LEAQ (DI)(DX*8), BX     \
pair:                       \
	VMOVUPD (DI), Y0        \
	VMOVUPD (DI)(DX*8), Y1  \
	butterfly               \
	VMOVUPD Y2, (DI)        \
	VMOVUPD Y3, (DI)(DX*8)  \
	ADDQ $32, DI            \
	CMPQ DI, BX             \
	JCS  pair               \
	LEAQ (DI)(DX*8), DI     \
	ADDQ $8, SI             \
	CMPQ DI, CX             \
	JCS  block              \
	VZEROUPPER

// func forwardLevel(values []float64, half int, roots []float64, m *floatPrime)
TEXT ·forwardLevel(SB), NOSPLIT, $0-64
	MOVQ values_base+0(FP), DI
	MOVQ values_len+8(FP), CX
	MOVQ half+24(FP), DX
	MOVQ roots_base+32(FP), SI
	PRIME(m+56(FP))
	LEVEL(FORWARD)
	RET

// func backwardLevel(values []float64, half int, roots []float64, m *floatPrime)
TEXT ·backwardLevel(SB), NOSPLIT, $0-64
	MOVQ values_base+0(FP), DI
	MOVQ values_len+8(FP), CX
	MOVQ half+24(FP), DX
	MOVQ roots_base+32(FP), SI
	PRIME(m+56(FP))
	LEVEL(BACKWARD)
	RET

// The last two levels lie within a vector. These gather the halves of blocks of four and of two from Y2 and Y3 into
// Y0 and Y1, and each undoes itself.
#define HALVES4 \
	VPERM2F128 $0x20, Y3, Y2, Y0 \
	VPERM2F128 $0x31, Y3, Y2, Y1

#define HALVES2 \
	VUNPCKLPD Y3, Y2, Y0 \
	VUNPCKHPD Y3, Y2, Y1

// func forwardEights(values, roots []float64, m *floatPrime)
TEXT ·forwardEights(SB), NOSPLIT, $0-56
	MOVQ values_base+0(FP), DI
	MOVQ values_len+8(FP), CX
	MOVQ roots_base+24(FP), SI
	PRIME(m+48(FP))
	XORQ AX, AX

eight:
	VMOVUPD 0(DI)(AX*8), Y2
	VMOVUPD 32(DI)(AX*8), Y3
	HALVES4
	VPERMPD $0x50, (SI)(AX*2), Y4
	FORWARD
	HALVES2
	VMOVUPD (SI)(AX*4), Y4
	FORWARD
	VMOVUPD Y2, 0(DI)(AX*8)
	VMOVUPD Y3, 32(DI)(AX*8)
	ADDQ $8, AX
	CMPQ AX, CX
	JLT  eight
	VZEROUPPER
	RET

// func backwardEights(values, roots []float64, m *floatPrime)
TEXT ·backwardEights(SB), NOSPLIT, $0-56
	MOVQ values_base+0(FP), DI
	MOVQ values_len+8(FP), CX
	MOVQ roots_base+24(FP), SI
	PRIME(m+48(FP))
	XORQ AX, AX

eight:
	VMOVUPD 0(DI)(AX*8), Y0
	VMOVUPD 32(DI)(AX*8), Y1
	VMOVUPD (SI)(AX*4), Y4
	BACKWARD
	HALVES2
	VPERMPD $0x50, (SI)(AX*2), Y4
	BACKWARD
	HALVES4
	VMOVUPD Y0, 0(DI)(AX*8)
	VMOVUPD Y1, 32(DI)(AX*8)
	ADDQ $8, AX
	CMPQ AX, CX
	JLT  eight
	VZEROUPPER
	RET

// func mulEachVectors(values, factors []float64, m *floatPrime)
TEXT ·mulEachVectors(SB), NOSPLIT, $0-56
	MOVQ values_base+0(FP), DI
	MOVQ values_len+8(FP), CX
	MOVQ factors_base+24(FP), SI
	PRIME(m+48(FP))
	XORQ AX, AX

four:
	VMOVUPD (DI)(AX*8), Y0
	VMOVUPD (SI)(AX*8), Y4
	MULMOD(Y0, Y4)
	VMOVUPD Y0, (DI)(AX*8)
	ADDQ $4, AX
	CMPQ AX, CX
	JLT  four
	VZEROUPPER
	RET

// func addCarrylessVectors(sum, a []uint64, c uint64)
TEXT ·addCarrylessVectors(SB), NOSPLIT, $0-56
	MOVQ sum_base+0(FP), DI
	MOVQ a_base+24(FP), SI
	MOVQ a_len+32(FP), CX
	VMOVQ c+48(FP), X0
	VPXOR X1, X1, X1 // the high word of the last product
	XORQ AX, AX

word:
	VMOVQ (DI)(AX*8), X3
	VPXOR X1, X3, X3
	CMPQ AX, CX
	JGE  last
	VMOVQ (SI)(AX*8), X2
	VPCLMULQDQ $0, X0, X2, X2
	VPSRLDQ $8, X2, X1
	VPXOR X2, X3, X3
	VMOVQ X3, (DI)(AX*8)
	INCQ AX
	JMP  word

last:
	VMOVQ X3, (DI)(AX*8)
	RET
