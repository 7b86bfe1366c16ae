//go:build !purego

#include "textflag.h"

// The kernels keep xCells in R8, its remaining length in R9, xs in R10, the ends of yCells and ys in R11 and R12,
// the row of sums in DI, x in SI, and j minus the length of yCells in CX.

#define LOAD \
	MOVQ xCells_base+24(FP), R8; \
	MOVQ xCells_len+32(FP), R9; \
	MOVQ xs_base+48(FP), R10; \
	MOVQ yCells_base+72(FP), R11; \
	MOVQ yCells_len+80(FP), R13; \
	MOVQ ys_base+96(FP), R12; \
	LEAQ (R11)(R13*4), R11; \
	LEAQ (R12)(R13*8), R12; \
	NEGQ R13

// WIDE_ROW starts the next row of sums of three words, or ends the kernel.
#define WIDE_ROW \
	DECQ R9; \
	JS   done; \
	MOVQ sums_base+0(FP), DI; \
	MOVL (R8)(R9*4), AX; \
	LEAQ (AX)(AX*2), AX; \
	LEAQ (DI)(AX*8), DI; \
	MOVQ (R10)(R9*8), SI; \
	MOVQ R13, CX; \
	PCALIGN $64

// WIDE_PRODUCT leaves a product in DX:AX, and the index of its sum's first word in BX.
#define WIDE_PRODUCT \
	MOVL  (R11)(CX*4), BX; \
	MOVQ  (R12)(CX*8), AX; \
	IMULQ SI; \
	LEAQ  (BX)(BX*2), BX

TEXT ·addNarrowProducts(SB), NOSPLIT, $0-120
	LOAD
	JZ done

	// Two rows at a time share the loads of y. The second has its sums in R14 and its x in R15.
rows:
	CMPQ R9, $2
	JLT  row
	SUBQ $2, R9
	MOVQ sums_base+0(FP), DI
	MOVL (R8)(R9*4), AX
	MOVL 4(R8)(R9*4), BX
	LEAQ (DI)(BX*8), R14
	LEAQ (DI)(AX*8), DI
	MOVQ (R10)(R9*8), SI
	MOVQ 8(R10)(R9*8), R15
	MOVQ R13, CX
	PCALIGN $64

products:
	MOVL  (R11)(CX*4), BX
	MOVQ  (R12)(CX*8), AX
	MOVQ  AX, DX
	IMULQ SI, AX
	IMULQ R15, DX
	ADDQ  AX, (DI)(BX*8)
	ADDQ  DX, (R14)(BX*8)
	INCQ  CX
	JNZ   products
	JMP   rows

row:
	DECQ R9
	JS   done
	MOVQ sums_base+0(FP), DI
	MOVL (R8)(R9*4), AX
	LEAQ (DI)(AX*8), DI
	MOVQ (R10)(R9*8), SI
	MOVQ R13, CX
	PCALIGN $32

product:
	MOVL  (R11)(CX*4), BX
	MOVQ  (R12)(CX*8), AX
	IMULQ SI, AX
	ADDQ  AX, (DI)(BX*8)
	INCQ  CX
	JNZ   product
	JMP   row

done:
	RET

TEXT ·addWideProducts(SB), NOSPLIT, $0-120
	LOAD
	JZ done

row:
	WIDE_ROW

product:
	WIDE_PRODUCT
	MOVQ DX, R14
	SARQ $63, R14
	ADDQ AX, (DI)(BX*8)
	ADCQ DX, 8(DI)(BX*8)
	ADCQ R14, 16(DI)(BX*8)
	INCQ CX
	JNZ  product
	JMP  row

done:
	RET

TEXT ·addDoubleProducts(SB), NOSPLIT, $0-120
	LOAD
	JZ done

row:
	WIDE_ROW

product:
	WIDE_PRODUCT
	ADDQ AX, (DI)(BX*8)
	ADCQ DX, 8(DI)(BX*8)
	INCQ CX
	JNZ  product
	JMP  row

done:
	RET
