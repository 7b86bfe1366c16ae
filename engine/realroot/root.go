// Package realroot computes exactly with real algebraic numbers: it isolates the real roots of polynomials over Q,
// finds signs at them, solves systems with finitely many solutions, and samples the regions that polynomials cut out.
//
// Functions without an error result abort, in the sense of poly.Guard, when their polynomials' context is done.
package realroot

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/isolate"
	"github.com/omcas/omcas/engine/poly"
)

// An Interval is closed.
type Interval struct{ Low, High *big.Rat }

// A Root is a real root of an irreducible polynomial. Its methods narrow its interval, so it is not safe for concurrent use.
type Root struct {
	minimal *poly.Poly
	// One of these is set, the first if the root is rational.
	exact *big.Rat
	cell  *isolate.Root
}

// maxDegree bounds the polynomials whose roots are isolated, as the work and the memory grow with its square.
const maxDegree = 1 << 14

func checkDegree(degree int) {
	if degree > maxDegree {
		poly.Abort(fmt.Errorf("%w: real roots are isolated up to degree %d, not %d", poly.ErrTooLarge, maxDegree, degree))
	}
}

func dense(p *poly.Poly) *isolate.Poly {
	checkDegree(p.TotalDegree())
	return isolate.Dense(p)
}

// Isolate returns the distinct real roots of the polynomials in ascending order, with disjoint intervals. The polynomials
// are over Q and in the same single variable. It aborts if they are not, or if one is zero.
func Isolate(ps ...*poly.Poly) []*Root {
	var roots []*Root
	var seen []*poly.Poly
	for _, p := range ps {
		if p.IsZero() {
			poly.Abort(errors.New("every number is a root of the zero polynomial"))
		}
		vars := p.Vars()
		if len(vars) > 1 || p.Ring().Characteristic() != 0 || len(vars) == 1 && len(seen) > 0 && seen[0].Degree(vars[0]) == 0 {
			poly.Abort(errors.New("real roots are those of a polynomial over Q in one variable"))
		}
		checkDegree(p.TotalDegree())
		_, factors := p.Factor()
		for _, f := range factors {
			if !slices.ContainsFunc(seen, f.Poly.Equal) {
				seen, roots = append(seen, f.Poly), append(roots, rootsOfIrreducible(f.Poly)...)
			}
		}
	}
	for separated := false; !separated; {
		slices.SortFunc(roots, func(a, b *Root) int { return a.Interval().Low.Cmp(b.Interval().Low) })
		separated = true
		for i := 1; i < len(roots); i++ {
			if roots[i-1].Interval().High.Cmp(roots[i].Interval().Low) >= 0 {
				roots[i-1].step()
				roots[i].step()
				separated = false
			}
		}
	}
	return roots
}

func rootsOfIrreducible(p *poly.Poly) []*Root {
	if p.TotalDegree() == 1 {
		return []*Root{{minimal: p, exact: new(big.Rat).Quo(p.Neg().ConstantTerm(), p.Coeff(0))}}
	}
	var roots []*Root
	for _, cell := range isolate.Real(dense(p), 1) {
		roots = append(roots, &Root{minimal: p, cell: cell})
	}
	return roots
}

// Minimal returns the Primitive irreducible polynomial of which r is a root.
func (r *Root) Minimal() *poly.Poly { return r.minimal }

// Interval returns an interval that holds r and no other root of its minimal polynomial. It is a point if r is rational.
func (r *Root) Interval() Interval {
	if r.exact != nil {
		return Interval{new(big.Rat).Set(r.exact), new(big.Rat).Set(r.exact)}
	}
	low, high := r.cell.Ends()
	return Interval{low, high}
}

// Refine narrows the interval to a width of at most 2^-bits and returns it.
func (r *Root) Refine(bits int) Interval {
	if r.exact == nil {
		r.cell.Refine(bits)
	}
	return r.Interval()
}

func (r *Root) step() {
	if r.exact == nil {
		r.cell.Step()
	}
}

// Sign returns the sign at r of a polynomial in the variable of its minimal polynomial.
func (r *Root) Sign(q *poly.Poly) int {
	if q.IsConstant() {
		return q.Sign()
	}
	if r.exact != nil {
		return r.exactValue(q).Sign()
	}
	if _, divides := q.Divide(r.minimal); divides {
		return 0
	}
	return r.cell.Sign(dense(q))
}

// exactValue takes a rational root.
func (r *Root) exactValue(q *poly.Poly) *big.Rat {
	return q.Eval(slices.Repeat([]*big.Rat{r.exact}, q.Ring().NumVars()))
}
