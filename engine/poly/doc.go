// Package poly is arithmetic on sparse polynomials in many variables over Q or a prime field of any size.
//
// Polynomials are immutable and safe for concurrent use. Operations return plain values. One that cannot finish
// (its ring's context is done, a limit is passed, a division by zero) unwinds to the nearest deferred [Guard],
// which turns the cause into an error:
//
//	func square(ctx context.Context, p *poly.Poly) (_ *poly.Poly, err error) {
//		defer poly.Guard(&err)
//		p = p.In(p.Ring().WithContext(ctx))
//		return p.Mul(p), nil
//	}
package poly

// A map of the files. A name in brackets is where a group's method is explained.
//
//	poly.go, ring.go, guard.go   the types, and how an operation gives up
//	coeff_*.go                   coefficients that stay in a word while they can
//	monomial_*.go                exponents packed into words (monomial_layout.go), and their table and sort
//	arith*.go                    sums, products and exact quotients (arith_chunks.go)
//	variable.go, eval.go         a polynomial in one of its variables; values
//	resultant_ducos.go           subresultants, from pseudodivision.go
//	modular_*.go                 images modulo primes and at points (modular_image.go), for engine/internal/sparse
//	gcd*.go                      greatest common divisors (gcd.go), which fraction.go uses
//	factor*.go                   square-free parts and irreducible factors (factor.go)
//
// They are one package because GCD and Factor are methods of Poly, and work on its packed terms.
