//go:build !purego

#include "textflag.h"
#include "kernel_amd64.h"

// MINUS subtracts the product from the accumulator and adds the bound, Z15, where that wrapped around.
#define MINUS(product, accumulator) \
	VPSUBQ  product, accumulator, accumulator \
	VPADDQ  Z15, accumulator, product \
	VPMINUQ product, accumulator, accumulator

// MINUS1 subtracts Z0 times a factor from the entry.
#define MINUS1(entry, f0) \
	VMOVDQU64 entry, Z4 \
	VPMULUDQ  Z0, f0, Z5 \
	MINUS(Z5, Z4) \
	VMOVDQU64 Z4, entry

// MINUS4 subtracts Z0 to Z3, times a factor each, from the entry.
#define MINUS4(entry, f0, f1, f2, f3) \
	VMOVDQU64 entry, Z4 \
	VPMULUDQ  Z0, f0, Z5 \
	VPMULUDQ  Z1, f1, Z6 \
	VPMULUDQ  Z2, f2, Z7 \
	VPMULUDQ  Z3, f3, Z8 \
	VPADDQ    Z6, Z5, Z5 \
	VPADDQ    Z8, Z7, Z7 \
	MINUS(Z5, Z4) \
	MINUS(Z7, Z4) \
	VMOVDQU64 Z4, entry

TEXT ·subtractWideAVX512(SB), NOSPLIT, $0-48
	ARGUMENTS
	VMOVDQU64 BOUND(BX), Z15
	VMOVDQU64 0(DX), Z16
	VMOVDQU64 64(DX), Z17

term:
	ENTRY(7)
	VPBROADCASTD (R8)(AX*4), Z0
	MINUS1(0(R12), Z16)
	MINUS1(64(R12), Z17)
	REPEAT(term)

TEXT ·subtractWide4AVX512(SB), NOSPLIT, $0-48
	ARGUMENTS
	VMOVDQU64 BOUND(BX), Z15
	VMOVDQU64 0(DX), Z16
	VMOVDQU64 64(DX), Z17
	VMOVDQU64 128(DX), Z18
	VMOVDQU64 192(DX), Z19
	VMOVDQU64 256(DX), Z20
	VMOVDQU64 320(DX), Z21
	VMOVDQU64 384(DX), Z22
	VMOVDQU64 448(DX), Z23

term:
	ENTRY(7)
	VPBROADCASTD (R8)(AX*4), Z0
	VPBROADCASTD (R9)(AX*4), Z1
	VPBROADCASTD (R10)(AX*4), Z2
	VPBROADCASTD (R11)(AX*4), Z3
	MINUS4(0(R12), Z16, Z18, Z20, Z22)
	MINUS4(64(R12), Z17, Z19, Z21, Z23)
	REPEAT(term)

TEXT ·subtractAVX512(SB), NOSPLIT, $0-48
	ARGUMENTS
	VMOVDQU64 BOUND(BX), Z15
	VMOVDQU64 0(DX), Z16

term:
	ENTRY(6)
	VPMOVZXDQ (R8), Z0
	ADDQ      $32, R8
	MINUS1(0(R12), Z16)
	REPEAT(term)

TEXT ·subtract4AVX512(SB), NOSPLIT, $0-48
	ARGUMENTS
	VMOVDQU64 BOUND(BX), Z15
	VMOVDQU64 0(DX), Z16
	VMOVDQU64 64(DX), Z17
	VMOVDQU64 128(DX), Z18
	VMOVDQU64 192(DX), Z19
	XORQ      R13, R13

term:
	ENTRY(6)
	VPMOVZXDQ (R8)(R13*1), Z0
	VPMOVZXDQ (R9)(R13*1), Z1
	VPMOVZXDQ (R10)(R13*1), Z2
	VPMOVZXDQ (R11)(R13*1), Z3
	ADDQ      $32, R13
	MINUS4(0(R12), Z16, Z17, Z18, Z19)
	REPEAT(term)

TEXT ·takeAVX512(SB), NOSPLIT, $0-33
	MOVQ   dst+0(FP), DI
	MOVQ   src+8(FP), SI
	MOVQ   vectors+16(FP), CX
	MOVQ   m+24(FP), BX
	VPXORQ Z7, Z7, Z7
	XORL   DX, DX

vector:
	VMOVDQU64 (SI), Z0
	VPTESTMQ  Z0, Z0, K1
	KORTESTW  K1, K1
	JEQ       store
	VMOVDQU64 Z7, (SI)
	VMOVDQU64 PRIME(BX), Z6

	// Each half is reduced to below 2p, so their sum is below 4p.
	VPSRLQ   $32, Z0, Z1
	VPMULUDQ HIGH_QUOTIENT(BX), Z1, Z2
	VPMULUDQ LOW_QUOTIENT(BX), Z0, Z3
	VPMULUDQ HIGH(BX), Z1, Z1
	VPSLLQ   $32, Z0, Z0
	VPSRLQ   $32, Z0, Z0
	VPSRLQ   $32, Z2, Z2
	VPSRLQ   $32, Z3, Z3
	VPMULUDQ Z6, Z2, Z2
	VPMULUDQ Z6, Z3, Z3
	VPADDQ   Z1, Z0, Z0
	VPADDQ   Z3, Z2, Z2
	VPSUBQ   Z2, Z0, Z0
	VPADDQ   Z6, Z6, Z5
	VPSUBQ   Z5, Z0, Z1
	VPMINUQ  Z1, Z0, Z0
	VPSUBQ   Z6, Z0, Z1
	VPMINUQ  Z1, Z0, Z0
	VPTESTMQ Z0, Z0, K1
	KMOVW    K1, AX
	ORL      AX, DX

store:
	VMOVDQU64 Z0, (DI)
	ADDQ      $64, SI
	ADDQ      $64, DI
	DECQ      CX
	JNE       vector
	TESTL     DX, DX
	SETNE     ret+32(FP)
	VZEROUPPER
	RET
