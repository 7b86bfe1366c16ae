package turns_test

import (
	"context"
	"fmt"
	"time"

	"github.com/omcas/omcas/engine/turns"
)

// A loop that never blocks sees its deadline pass, also in WebAssembly.
func ExampleWithDeadline() {
	ctx, cancel := turns.WithDeadline(context.Background(), time.Now().Add(time.Millisecond))
	defer cancel()
	err := ctx.Err()
	for err == nil {
		err = ctx.Err()
	}
	fmt.Println(err)
	// Output: context deadline exceeded
}
