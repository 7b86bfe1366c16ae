//go:build !purego

#include "textflag.h"

// DOT_ARGUMENTS loads DI the sums, R8 to R11 the rows, SI the vector and CX its length in bytes. AX counts bytes.
#define DOT_ARGUMENTS \
	MOVQ sums+0(FP), DI \
	MOVQ rows+8(FP), R8 \
	MOVQ stride+16(FP), DX \
	LEAQ (R8)(DX*4), R9 \
	LEAQ (R9)(DX*4), R10 \
	LEAQ (R10)(DX*4), R11 \
	MOVQ v+24(FP), SI \
	MOVQ n+32(FP), CX \
	SHLQ $2, CX \
	XORQ AX, AX

// CLEAR zeroes the two accumulators of each row, in registers 8 to 15.
#define CLEAR \
	VPXOR X8, X8, X8 \
	VPXOR X9, X9, X9 \
	VPXOR X10, X10, X10 \
	VPXOR X11, X11, X11 \
	VPXOR X12, X12, X12 \
	VPXOR X13, X13, X13 \
	VPXOR X14, X14, X14 \
	VPXOR X15, X15, X15

// VECTOR loads the even and odd entries of two registers' worth of the vector.
#define VECTOR(size, even0, odd0, even1, odd1) \
	VMOVUPS   (SI)(AX*1), even0 \
	VMOVSHDUP even0, odd0 \
	VMOVUPS   size(SI)(AX*1), even1 \
	VMOVSHDUP even1, odd1

// ROW adds four products to each lane of a row's accumulators. Their sum is below 2^64.
#define ROW(row, size, even0, odd0, even1, odd1, a, b, c, d, wrapped, high) \
	VMOVUPS   (row)(AX*1), a \
	VMOVUPS   size(row)(AX*1), c \
	VMOVSHDUP a, b \
	VMOVSHDUP c, d \
	VPMULUDQ  even0, a, a \
	VPMULUDQ  odd0, b, b \
	VPMULUDQ  even1, c, c \
	VPMULUDQ  odd1, d, d \
	VPADDQ    b, a, a \
	VPADDQ    d, c, c \
	VPADDQ    c, a, a \
	VPADDQ    a, wrapped, wrapped \
	VPSRLQ    $32, a, a \
	VPADDQ    a, high, high

#define ROW512(row, wrapped, high) ROW(row, 64, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7, wrapped, high)
#define ROW256(row, wrapped, high) ROW(row, 32, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7, wrapped, high)

// STORE sums the pairs of lanes in Y0, and stores them as the sum at the given byte.
#define STORE(at) \
	VEXTRACTI128 $1, Y0, X1 \
	VPADDQ       X1, X0, X0 \
	VMOVDQU      X0, at(DI)

#define STORE256(wrapped, high, at) \
	VPUNPCKLQDQ high, wrapped, Y0 \
	VPUNPCKHQDQ high, wrapped, Y1 \
	VPADDQ      Y1, Y0, Y0 \
	STORE(at)

#define STORE512(wrapped, high, at) \
	VPUNPCKLQDQ   high, wrapped, Z0 \
	VPUNPCKHQDQ   high, wrapped, Z1 \
	VPADDQ        Z1, Z0, Z0 \
	VEXTRACTI64X4 $1, Z0, Y1 \
	VPADDQ        Y1, Y0, Y0 \
	STORE(at)

// MULTIPLE_ARGUMENTS loads DI the destination, SI the source and CX their length, and fills three registers.
#define MULTIPLE_ARGUMENTS(factors, quotients, primes) \
	MOVQ         dst+0(FP), DI \
	MOVQ         src+8(FP), SI \
	MOVQ         n+16(FP), CX \
	MOVL         factor+24(FP), AX \
	VMOVD        AX, X0 \
	VPBROADCASTD X0, factors \
	MOVL         quotient+28(FP), AX \
	VMOVD        AX, X0 \
	VPBROADCASTD X0, quotients \
	MOVL         prime+32(FP), AX \
	VMOVD        AX, X0 \
	VPBROADCASTD X0, primes

// SHOUP adds x times the factor to total. It uses up x, and a and b.
#define SHOUP(x, total, a, b, factors, quotients, primes) \
	VMOVSHDUP x, b \
	VPMULUDQ  quotients, x, a \
	VPMULUDQ  quotients, b, b \
	VSHUFPS   $0xdd, b, a, a \
	VPSHUFD   $0xd8, a, a \
	VPMULLD   factors, x, x \
	VPMULLD   primes, a, a \
	VPSUBD    a, x, x \
	VPSUBD    primes, x, a \
	VPMINUD   a, x, x \
	VPADDD    x, total, total \
	VPSUBD    primes, total, a \
	VPMINUD   a, total, total

TEXT ·dotsAVX512(SB), NOSPLIT, $0-40
	DOT_ARGUMENTS
	CLEAR

block:
	VECTOR(64, Z0, Z1, Z2, Z3)
	ROW512(R8, Z8, Z9)
	TESTQ DX, DX
	JEQ   next
	ROW512(R9, Z10, Z11)
	ROW512(R10, Z12, Z13)
	ROW512(R11, Z14, Z15)

next:
	ADDQ $128, AX
	CMPQ AX, CX
	JLT  block
	STORE512(Z8, Z9, 0)
	STORE512(Z10, Z11, 16)
	STORE512(Z12, Z13, 32)
	STORE512(Z14, Z15, 48)
	VZEROUPPER
	RET

TEXT ·dotsAVX2(SB), NOSPLIT, $0-40
	DOT_ARGUMENTS
	CLEAR

block:
	VECTOR(32, Y0, Y1, Y2, Y3)
	ROW256(R8, Y8, Y9)
	TESTQ DX, DX
	JEQ   next
	ROW256(R9, Y10, Y11)
	ROW256(R10, Y12, Y13)
	ROW256(R11, Y14, Y15)

next:
	ADDQ $64, AX
	CMPQ AX, CX
	JLT  block
	STORE256(Y8, Y9, 0)
	STORE256(Y10, Y11, 16)
	STORE256(Y12, Y13, 32)
	STORE256(Y14, Y15, 48)
	VZEROUPPER
	RET

TEXT ·addMultipleAVX512(SB), NOSPLIT, $0-36
	MULTIPLE_ARGUMENTS(Z5, Z6, Z7)
	JMP more

whole:
	VMOVDQU32 (SI), Z0
	VMOVDQU32 (DI), Z1
	SHOUP(Z0, Z1, Z2, Z3, Z5, Z6, Z7)
	VMOVDQU32 Z1, (DI)
	ADDQ      $64, SI
	ADDQ      $64, DI
	SUBQ      $16, CX

more:
	CMPQ        CX, $16
	JGT         whole
	MOVL        $1, AX
	SHLL        CX, AX
	DECL        AX
	KMOVW       AX, K1
	VMOVDQU32.Z (SI), K1, Z0
	VMOVDQU32.Z (DI), K1, Z1
	SHOUP(Z0, Z1, Z2, Z3, Z5, Z6, Z7)
	VMOVDQU32   Z1, K1, (DI)
	VZEROUPPER
	RET

TEXT ·addMultipleAVX2(SB), NOSPLIT, $0-36
	MULTIPLE_ARGUMENTS(Y5, Y6, Y7)
	JMP more

whole:
	VMOVDQU (SI), Y0
	VMOVDQU (DI), Y1
	SHOUP(Y0, Y1, Y2, Y3, Y5, Y6, Y7)
	VMOVDQU Y1, (DI)
	ADDQ    $32, SI
	ADDQ    $32, DI
	SUBQ    $8, CX

more:
	CMPQ CX, $8
	JGT  whole

single:
	VMOVD (SI), X0
	VMOVD (DI), X1
	SHOUP(X0, X1, X2, X3, X5, X6, X7)
	VMOVD X1, (DI)
	ADDQ  $4, SI
	ADDQ  $4, DI
	DECQ  CX
	JNE   single
	VZEROUPPER
	RET
