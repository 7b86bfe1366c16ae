package solve

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/isolate"
	"github.com/omcas/omcas/engine/poly"
)

// A Value is what a variable is in a solution. The first of Linear, Rational, Surd, Root and Quotient that does not
// return nil gives its simplest form.
//
// The methods narrow a number down, so the values of a result are not safe for concurrent use. They abort, in the sense
// of poly.Guard, once the context of Solve is done.
type Value struct {
	linear   *poly.Poly
	rational *big.Rat
	surd     *Surd

	poly        *poly.Poly
	irreducible bool
	root        *isolate.Root

	point    *point
	variable int

	key *[2]*big.Float // for sorting
}

func rationalValue(q *big.Rat) *Value { return &Value{rational: q} }

// Linear returns a value that depends on the free variables, as a polynomial in them. Such a value is no number.
func (v *Value) Linear() *poly.Poly { return v.linear }

// Rational returns a rational number, or a residue from 0 to p-1. It must not be changed.
func (v *Value) Rational() *big.Rat { return v.rational }

// Surd returns the number in square roots. That is done whenever they suffice for a minimal polynomial of degree 2 or 4.
func (v *Value) Surd() *Surd { return v.surd }

// Root returns a square-free polynomial in t of which the number is a root. It is irreducible unless Options.Brief was set.
func (v *Value) Root() *poly.Poly { return v.poly }

// Quotient returns two polynomials in t whose quotient at the given Root is the number. Only Options.Brief gives such values.
func (v *Value) Quotient() (numerator, denominator *poly.Poly, t *Value) {
	if v.point == nil {
		return nil, nil, nil
	}
	return v.point.numerators[v.variable], v.point.denominator, v.point.t
}

// isReal reports true only if the value is real. It may be so unnoticed in a Quotient.
func (v *Value) isReal() bool {
	if v.point != nil {
		return v.point.t.isReal()
	}
	return v.root == nil || v.root.IsReal()
}

// enclose returns a ball no wider than 2^-bits.
func (v *Value) enclose(bits int) isolate.Ball {
	switch {
	case v.rational != nil:
		return isolate.Around(v.rational, bits+1)
	case v.root != nil:
		return v.root.Refine(bits)
	}
	return v.point.enclose(v.variable, bits)
}

// Approximate returns the parts of a number, each with a relative error below 2^-bits. With Options.Brief the error
// may instead be relative to the number's modulus, and a part that is smaller than that is given as 0.
func (v *Value) Approximate(bits int) (re, im *big.Float) {
	parts := [2]*big.Float{new(big.Float).SetPrec(uint(bits + 2)), new(big.Float).SetPrec(uint(bits + 2))}
	if v.rational != nil {
		return parts[0].SetRat(v.rational), parts[1]
	}
	for precision, extra := bits+8, 32; ; precision, extra = precision+extra, 2*extra {
		ball, done := v.enclose(precision), true
		var balls [2]isolate.Ball
		balls[0], balls[1] = ball.Parts()
		for i, part := range balls {
			switch {
			case part.Accuracy() > float64(bits+1):
				parts[i].SetMantExp(parts[i].SetInt(part.Re), part.Exp)
			case i == 1 && v.isReal(), i == 0 && v.isImaginary(), math.IsInf(part.Radius, -1):
			case v.irreducible || ball.Accuracy() < float64(bits+8) || part.Size() > ball.Size()-float64(bits+1):
				done = false
			}
		}
		if done {
			return parts[0], parts[1]
		}
	}
}

// isImaginary reports whether a Root is known to be its own mirror image in the imaginary axis.
func (v *Value) isImaginary() bool {
	if v.root == nil || v.root.IsReal() {
		return false
	}
	for i := range v.poly.Len() {
		if v.poly.Exponent(i, 0)%2 != 0 {
			return false
		}
	}
	mirror := v.root.Ball()
	mirror.Re = new(big.Int).Neg(mirror.Re)
	return v.root.Isolates(mirror)
}

// sortSolutions puts the real solutions first, and orders by the real and then the imaginary part of each value in turn.
func sortSolutions(solutions [][]*Value) {
	complexity := func(solution []*Value) int {
		return min(1, 1+slices.IndexFunc(solution, func(v *Value) bool { return !v.isReal() }))
	}
	slices.SortStableFunc(solutions, func(a, b []*Value) int {
		if order := cmp.Compare(complexity(a), complexity(b)); order != 0 {
			return order
		}
		return slices.CompareFunc(a, b, compareValues)
	})
}

func compareValues(a, b *Value) int {
	if a == b || a.linear != nil {
		return 0
	}
	if a.rational != nil && b.rational != nil {
		return a.rational.Cmp(b.rational)
	}
	order := slices.CompareFunc(a.sortKey()[:], b.sortKey()[:], (*big.Float).Cmp)
	if order != 0 || !a.isReal() || !b.isReal() || a.rational == nil && !a.irreducible || b.rational == nil && !b.irreducible {
		return order
	}
	// Equal values with minimal polynomials are shared, so these differ.
	for bits := 128; ; bits *= 2 {
		if difference := a.enclose(bits).Sub(b.enclose(bits)); difference.Accuracy() > 0 {
			return difference.Re.Sign()
		}
	}
}

// sortKey is rounded, so that equal parts of different numbers nearly always get the same.
func (v *Value) sortKey() *[2]*big.Float {
	const computed, kept = 56, 36
	if v.key == nil {
		re, im := v.Approximate(computed)
		v.key = &[2]*big.Float{re.SetPrec(kept), im.SetPrec(kept)}
	}
	return v.key
}
