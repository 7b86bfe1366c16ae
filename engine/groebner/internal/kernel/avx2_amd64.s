//go:build !purego

#include "textflag.h"
#include "kernel_amd64.h"

// MINUS subtracts the product from the accumulator and adds the bound where the difference is negative.
#define MINUS(product, accumulator, bound) \
	VPSUBQ    product, accumulator, accumulator \
	VPADDQ    bound, accumulator, product \
	VBLENDVPD accumulator, product, accumulator, accumulator

// MINUS1 subtracts Y0 times the first factor from four lanes of the entry, which start at the given byte.
#define MINUS1(at, bound) \
	VMOVDQU  at(R12), Y4 \
	VPMULUDQ at(DX), Y0, Y5 \
	MINUS(Y5, Y4, bound) \
	VMOVDQU  Y4, at(R12)

// MINUS4 does the same for Y0 to Y3 and four factors of the given size.
#define MINUS4(at, size, bound) \
	VMOVDQU  at(R12), Y4 \
	VPMULUDQ at(DX), Y0, Y5 \
	VPMULUDQ (at+size)(DX), Y1, Y6 \
	VPMULUDQ (at+2*size)(DX), Y2, Y7 \
	VPMULUDQ (at+3*size)(DX), Y3, Y8 \
	VPADDQ   Y6, Y5, Y5 \
	VPADDQ   Y8, Y7, Y7 \
	MINUS(Y5, Y4, bound) \
	MINUS(Y7, Y4, bound) \
	VMOVDQU  Y4, at(R12)

// RESIDUES4 loads four lanes of each pivot's current coefficient.
#define RESIDUES4 \
	VPMOVZXDQ (R8)(R13*1), Y0 \
	VPMOVZXDQ (R9)(R13*1), Y1 \
	VPMOVZXDQ (R10)(R13*1), Y2 \
	VPMOVZXDQ (R11)(R13*1), Y3 \
	ADDQ      $16, R13

TEXT ·subtractWideAVX2(SB), NOSPLIT, $0-48
	ARGUMENTS
	VMOVDQU BOUND(BX), Y14

term:
	ENTRY(7)
	VPBROADCASTD (R8)(AX*4), Y0
	MINUS1(0, Y14)
	MINUS1(32, Y14)
	MINUS1(64, Y14)
	MINUS1(96, Y14)
	REPEAT(term)

TEXT ·subtractWide4AVX2(SB), NOSPLIT, $0-48
	ARGUMENTS
	VMOVDQU BOUND(BX), Y14

term:
	ENTRY(7)
	VPBROADCASTD (R8)(AX*4), Y0
	VPBROADCASTD (R9)(AX*4), Y1
	VPBROADCASTD (R10)(AX*4), Y2
	VPBROADCASTD (R11)(AX*4), Y3
	MINUS4(0, 128, Y14)
	MINUS4(32, 128, Y14)
	MINUS4(64, 128, Y14)
	MINUS4(96, 128, Y14)
	REPEAT(term)

TEXT ·subtractAVX2(SB), NOSPLIT, $0-48
	ARGUMENTS
	VMOVDQU BOUND(BX), Y13
	VMOVDQU (BOUND+32)(BX), Y14

term:
	ENTRY(6)
	VPMOVZXDQ (R8), Y0
	MINUS1(0, Y13)
	VPMOVZXDQ 16(R8), Y0
	MINUS1(32, Y14)
	ADDQ      $32, R8
	REPEAT(term)

TEXT ·subtract4AVX2(SB), NOSPLIT, $0-48
	ARGUMENTS
	VMOVDQU BOUND(BX), Y13
	VMOVDQU (BOUND+32)(BX), Y14
	XORQ    R13, R13

term:
	ENTRY(6)
	RESIDUES4
	MINUS4(0, 64, Y13)
	RESIDUES4
	MINUS4(32, 64, Y14)
	REPEAT(term)

TEXT ·takeAVX2(SB), NOSPLIT, $0-33
	MOVQ  dst+0(FP), DI
	MOVQ  src+8(FP), SI
	MOVQ  vectors+16(FP), CX
	MOVQ  m+24(FP), BX
	ADDQ  CX, CX
	XORQ  AX, AX            // where this half's moduli start: 0 and 32 in turn
	VPXOR Y7, Y7, Y7
	VPXOR Y8, Y8, Y8

half:
	VMOVDQU (SI), Y0
	VPTEST  Y0, Y0
	JEQ     store
	VMOVDQU Y7, (SI)
	VMOVDQU PRIME(BX)(AX*1), Y6

	// Each half of a word is reduced to below 2p, so their sum is below 4p.
	VPSRLQ    $32, Y0, Y1
	VPMULUDQ  HIGH_QUOTIENT(BX)(AX*1), Y1, Y2
	VPMULUDQ  LOW_QUOTIENT(BX)(AX*1), Y0, Y3
	VPMULUDQ  HIGH(BX)(AX*1), Y1, Y1
	VPBLENDD  $0xaa, Y7, Y0, Y0
	VPSRLQ    $32, Y2, Y2
	VPSRLQ    $32, Y3, Y3
	VPMULUDQ  Y6, Y2, Y2
	VPMULUDQ  Y6, Y3, Y3
	VPADDQ    Y1, Y0, Y0
	VPADDQ    Y3, Y2, Y2
	VPSUBQ    Y2, Y0, Y0
	VPADDQ    Y6, Y6, Y5
	VPSUBQ    Y5, Y0, Y1
	VBLENDVPD Y1, Y0, Y1, Y0
	VPSUBQ    Y6, Y0, Y1
	VBLENDVPD Y1, Y0, Y1, Y0
	VPOR      Y0, Y8, Y8

store:
	VMOVDQU Y0, (DI)
	ADDQ    $32, SI
	ADDQ    $32, DI
	XORQ    $32, AX
	DECQ    CX
	JNE     half
	VPTEST  Y8, Y8
	SETNE   ret+32(FP)
	VZEROUPPER
	RET
