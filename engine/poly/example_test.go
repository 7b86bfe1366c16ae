package poly_test

import (
	"context"
	"fmt"

	"github.com/omcas/omcas/engine/poly"
)

func Example() {
	r := poly.MustRing(0, "x", "y")
	p, q := r.MustParse("x^3 - x*y^2"), r.MustParse("x + y").Pow(2)
	fmt.Println("gcd:", p.GCD(q))

	_, factors := p.Mul(q).Factor()
	for _, f := range factors {
		fmt.Printf("(%v)^%d\n", f.Poly, f.Multiplicity)
	}
	// Output:
	// gcd: x+y
	// (x)^1
	// (x-y)^1
	// (x+y)^3
}

// An operation that passes a limit, or is cancelled, unwinds to the nearest Guard.
func ExampleGuard() {
	expand := func(ctx context.Context, exponent int) (_ *poly.Poly, err error) {
		defer poly.Guard(&err)
		r := poly.MustRing(0, "x", "y").WithContext(ctx).WithTermLimit(100)
		return r.MustParse("x + y").Pow(exponent), nil
	}
	fmt.Println(expand(context.Background(), 2))
	_, err := expand(context.Background(), 1000)
	fmt.Println(err)
	// Output:
	// x^2+2*x*y+y^2 <nil>
	// the polynomial is too large: it has more than 100 terms
}
