package realroot

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/internal/isolate"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// ErrInfinite is the error for a system with infinitely many complex solutions.
var ErrInfinite = errors.New("the system has infinitely many complex solutions")

// Solutions is a rational univariate representation: the complex solutions of a system correspond one to one with the
// roots t of Poly, the real ones with its real roots, and the value of a polynomial g is Numerator(g)(t)/Poly'(t).
// It is not safe for concurrent use.
type Solutions struct {
	// Poly is square-free, in a ring with one variable. It is 1 if there is no solution.
	Poly *poly.Poly
	// Real lists the real roots of Poly.
	Real []*Root

	numerator func(*poly.Poly) *poly.Poly
}

// Solve returns the solutions of equations over Q. It is exact.
func Solve(ctx context.Context, ring *poly.Ring, equations []*poly.Poly) (_ *Solutions, err error) {
	defer poly.Guard(&err)
	if ring.Characteristic() != 0 {
		return nil, errors.New("real solutions are those of a system over Q")
	}
	line := lineOf(ring.WithContext(ctx))
	p := must(groebner.Parametrise(ctx, ring, equations, groebner.Options{Certify: true}))
	if p.Dimension > 0 {
		return nil, ErrInfinite
	}
	if p.Dimension < 0 {
		return &Solutions{Poly: line.One()}, nil
	}
	f := p.Poly.In(line)
	return &Solutions{f, Isolate(f), func(g *poly.Poly) *poly.Poly { return p.Numerator(g.In(ring)).In(line) }}, nil
}

// Numerator returns the polynomial in t whose quotient by the derivative of Poly is g at each solution.
func (s *Solutions) Numerator(g *poly.Poly) *poly.Poly {
	if s.Poly.IsConstant() {
		return s.Poly.Ring().Zero()
	}
	return s.numerator(g)
}

// Signs returns the sign of g at each real solution.
func (s *Solutions) Signs(g *poly.Poly) []int {
	numerator, derivative := s.Numerator(g), s.Poly.Derivative(0)
	signs := make([]int, len(s.Real))
	for i, root := range s.Real {
		if signs[i] = root.Sign(numerator); signs[i] != 0 {
			signs[i] *= root.Sign(derivative)
		}
	}
	return signs
}

// remainder divides in integers, because fractions would be brought to lowest terms at each step.
func remainder(p, modulus *poly.Poly) *poly.Poly {
	_, rest, steps := p.Primitive().PseudoDivide(modulus, 0)
	return rest.Scale(p.Content()).Quo(modulus.LeadIn(0).Pow(steps))
}

// Values returns the values of gs at real solution i, as polynomials in its root of lower degree than the minimal one.
func (s *Solutions) Values(i int, gs []*poly.Poly) []*poly.Poly {
	minimal := s.Real[i].minimal
	// Euclid's algorithm, where each r is its u times the derivative modulo the minimal polynomial.
	r0, r1, u0, u1 := minimal, remainder(s.Poly.Derivative(0), minimal), minimal.Ring().Zero(), minimal.Ring().One()
	for {
		lead := r1.LeadIn(0)
		if r1, u1 = r1.Quo(lead), u1.Quo(lead); r1.IsOne() {
			break
		}
		q, r, _ := r0.PseudoDivide(r1, 0)
		r0, r1, u0, u1 = r1, r, u1, u0.Sub(q.Mul(u1))
	}
	values := make([]*poly.Poly, len(gs))
	for k, g := range gs {
		values[k] = remainder(remainder(s.Numerator(g), minimal).Mul(u1), minimal)
	}
	return values
}

// Boxes returns for each real solution an interval around the value of each of gs, no wider than 2^-bits, and a point
// if the value is rational. If gs tell the solutions apart, as the variables do, set separate to make the boxes disjoint.
func (s *Solutions) Boxes(gs []*poly.Poly, bits int, separate bool) [][]Interval {
	numerators := make([]*poly.Poly, len(gs))
	for k, g := range gs {
		numerators[k] = s.Numerator(g)
	}
	derivative, rationals := s.Poly.Derivative(0), map[*poly.Poly][]*big.Rat{}
	for _, root := range s.Real {
		// Conjugate roots give the same rational values.
		for k := len(rationals[root.minimal]); k < len(gs); k++ {
			rationals[root.minimal] = append(rationals[root.minimal], root.rationalValue(numerators[k], derivative))
		}
	}
	for ; ; bits = max(1, 2*bits) {
		boxes := make([][]Interval, len(s.Real))
		for i, root := range s.Real {
			boxes[i] = root.encloseQuotients(numerators, derivative, rationals[root.minimal], bits)
		}
		if !separate || disjoint(boxes) {
			return boxes
		}
	}
}

func disjoint(boxes [][]Interval) bool {
	overlap := func(a, b Interval) bool { return a.Low.Cmp(b.High) <= 0 && b.Low.Cmp(a.High) <= 0 }
	for i, box := range boxes {
		if slices.ContainsFunc(boxes[:i], func(other []Interval) bool { return slices.EqualFunc(box, other, overlap) }) {
			return false
		}
	}
	return true
}

// encloseQuotients returns intervals with short ends, no wider than 2^-bits, around each numerator over the denominator
// at r. It is given those values that are rational.
func (r *Root) encloseQuotients(numerators []*poly.Poly, denominator *poly.Poly, rationals []*big.Rat, bits int) []Interval {
	const guardBits = 16
	intervals, denseNumerators := make([]Interval, len(numerators)), make([]*isolate.Poly, len(numerators))
	for k, q := range rationals {
		intervals[k], denseNumerators[k] = Interval{q, q}, dense(numerators[k])
	}
	if !slices.Contains(rationals, nil) {
		return intervals
	}
	for k, ball := range r.cell.Quotients(denseNumerators, dense(denominator), bits+guardBits) {
		if rationals[k] == nil {
			intervals[k].Low, intervals[k].High = ball.OnGrid(new(big.Int).Lsh(big.NewInt(1), uint(bits+1)))
		}
	}
	return intervals
}

// rationalValue returns num/den at r if that is rational, and nil otherwise.
func (r *Root) rationalValue(num, den *poly.Poly) *big.Rat {
	if r.exact != nil {
		return new(big.Rat).Quo(r.exactValue(num), r.exactValue(den))
	}
	if r.looksIrrational(num, den) {
		return nil
	}
	num, den = remainder(num, r.minimal), remainder(den, r.minimal)
	if !num.IsZero() && !num.Primitive().Equal(den.Primitive()) {
		return nil
	}
	return new(big.Rat).Quo(num.Content(), den.Content())
}

// looksIrrational reports true only if num/den at r is irrational, as it shows modulo a prime.
func (r *Root) looksIrrational(num, den *poly.Poly) bool {
	f := modular.NewField(1<<61 - 1)
	dense, point := modular.PolyRing{Field: f, Poll: num.Ring().Poll}, []uint64{0}
	m, _ := r.minimal.UnivariateMod(f, point, 0)
	a, okA := num.UnivariateMod(f, point, 0)
	b, okB := den.UnivariateMod(f, point, 0)
	if !okA || !okB || m[len(m)-1] == 0 {
		return false
	}
	a, b = dense.Monic(dense.Rem(a, m)), dense.Monic(dense.Rem(b, m))
	return len(a) > 0 && len(b) > 0 && !slices.Equal(a, b)
}
