package monomial_test

import (
	"fmt"

	"github.com/omcas/omcas/engine/monomial"
)

// In the variables x, y and z, the orders disagree on whether x·z is greater than y².
func ExampleOrder_Compare() {
	xz, yy := []uint32{1, 0, 1}, []uint32{0, 2, 0}
	fmt.Println(monomial.Lex.Compare(xz, yy))
	fmt.Println(monomial.GrevLex.Compare(xz, yy))
	// Output:
	// 1
	// -1
}
