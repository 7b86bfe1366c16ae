// Offsets into Moduli.
#define PRIME 0
#define BOUND 64
#define HIGH 128
#define HIGH_QUOTIENT 192
#define LOW_QUOTIENT 256

// ARGUMENTS loads what every subtraction takes: DI the dense row, SI the columns, CX their number, R8 to R11 the
// pivots, DX the factors and BX the moduli. AX counts the terms.
#define ARGUMENTS \
	MOVQ row+0(FP), DI \
	MOVQ columns+8(FP), SI \
	MOVQ n+16(FP), CX \
	MOVQ pivots+24(FP), AX \
	MOVQ 0(AX), R8 \
	MOVQ 8(AX), R9 \
	MOVQ 16(AX), R10 \
	MOVQ 24(AX), R11 \
	MOVQ factors+32(FP), DX \
	MOVQ m+40(FP), BX \
	XORQ AX, AX

// ENTRY points R12 at the current term's entry in the dense row, whose entries are 2^shift bytes.
#define ENTRY(shift) \
	MOVL (SI)(AX*4), R12 \
	SHLQ $shift, R12 \
	ADDQ DI, R12

// REPEAT goes on to the next term, and returns after the last.
#define REPEAT(label) \
	INCQ AX \
	CMPQ AX, CX \
	JLT  label \
	VZEROUPPER \
	RET
