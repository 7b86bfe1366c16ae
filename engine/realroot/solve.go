package realroot

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/internal/work"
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

	algebra *algebra
	forms   []vector
}

// Solve returns the solutions of equations over Q. It is exact.
func Solve(ctx context.Context, ring *poly.Ring, equations []*poly.Poly) (_ *Solutions, err error) {
	defer poly.Guard(&err)
	if ring.Characteristic() != 0 {
		return nil, errors.New("real solutions are those of a system over Q")
	}
	ring = ring.WithContext(ctx)
	variables := make([]int, ring.NumVars())
	for v := range variables {
		variables[v] = v
	}
	a := quotient(ring, variables, equations)
	if a == nil {
		return &Solutions{Poly: lineOf(ring).One()}, nil
	}
	return a.solve(variables, equations), nil
}

// SolveTriangular is Solve for a set whose polynomial i has, of the given variables, only those up to variables[i], and
// in that one a positive degree and a constant leading coefficient. Other variables occur nowhere.
func SolveTriangular(ring *poly.Ring, set []*poly.Poly, variables []int) *Solutions {
	leading, monic := make([][]uint32, len(set)), make([]*poly.Poly, len(set))
	for i, v := range variables {
		leading[i], monic[i] = make([]uint32, ring.NumVars()), set[i].Quo(set[i].LeadIn(v))
		leading[i][v] = uint32(set[i].Degree(v))
	}
	a := newAlgebra(ring, variables, leading, func(ps []*poly.Poly) []*poly.Poly {
		ps = slices.Clone(ps)
		for k := range ps {
			for i, v := range slices.Backward(variables) {
				if ps[k].Degree(v) >= int(leading[i][v]) {
					ps[k] = ps[k].PseudoRem(monic[i], v)
				}
			}
		}
		return ps
	})
	return a.solve(variables, set)
}

func lineOf(ring *poly.Ring) *poly.Ring { return ring.Derive(0, "t") }

func must[T any](value T, err error) T {
	if err != nil {
		poly.Abort(err)
	}
	return value
}

// quotient returns the algebra of equations in the variables, or nil if they have no solution.
func quotient(ring *poly.Ring, variables []int, equations []*poly.Poly) *algebra {
	// Gröbner bases are computed on several threads and at random primes, so their work cannot be counted.
	ctx := work.Unmetered(ring.Context())
	plain := ring.WithContext(ctx)
	basis := must(groebner.Compute(ctx, plain, moved(equations, plain), groebner.Options{Certify: true}))
	if basis.IsOne() {
		return nil
	}
	if must(basis.Dimension(ctx)) > ring.NumVars()-len(variables) {
		poly.Abort(ErrInfinite)
	}
	leading := make([][]uint32, basis.Len())
	for i := range leading {
		leading[i] = basis.Leading(i)
	}
	return newAlgebra(ring, variables, leading, func(ps []*poly.Poly) []*poly.Poly {
		return moved(must(basis.NormalForms(ctx, moved(ps, plain))), ring)
	})
}

func moved(ps []*poly.Poly, ring *poly.Ring) []*poly.Poly {
	in := make([]*poly.Poly, len(ps))
	for i, p := range ps {
		in[i] = p.In(ring)
	}
	return in
}

// radical returns the algebra in which every zero counts once. By Seidenberg's lemma it is enough to add a square-free
// polynomial in each variable.
func (a *algebra) radical(variables []int, equations []*poly.Poly) *algebra {
	equations = slices.Clone(equations)
	for _, v := range a.generators {
		p, _ := a.characteristic(a.ring.Var(v), lineOf(a.ring))
		equations = append(equations, p.SquareFreePart().Rename(a.ring, []int{v}))
	}
	return quotient(a.ring, variables, equations)
}

// solve tries linear forms until one tells the zeros apart. Once every zero counts once, only finitely many fail.
func (a *algebra) solve(variables []int, equations []*poly.Poly) *Solutions {
	for attempt := range 3 {
		if s := a.separate(attempt); s != nil {
			return s
		}
	}
	a = a.radical(variables, equations)
	for attempt := 0; ; attempt++ {
		if s := a.separate(attempt); s != nil {
			return s
		}
	}
}

// separate returns the representation by one linear form, or nil if that takes a value twice.
func (a *algebra) separate(attempt int) *Solutions {
	t := a.ring.Zero()
	for _, v := range a.generators {
		t = t.ScaleInt(int64(attempt * attempt * attempt)).Add(a.ring.Var(v))
	}
	p, forms := a.characteristic(t, lineOf(a.ring))
	if !p.GCD(p.Derivative(0)).IsOne() {
		return nil
	}
	return &Solutions{p, Isolate(p), a, forms}
}

// Numerator returns the polynomial in t whose quotient by the derivative of Poly is g at each solution.
func (s *Solutions) Numerator(g *poly.Poly) *poly.Poly {
	line := s.Poly.Ring()
	if s.algebra == nil {
		return line.Zero()
	}
	// The sum of g/(T-t) over the solutions is a series in 1/T whose coefficients are the traces of g·t^i.
	e, traces := s.algebra.elements(g)[0], newVector(0)
	for _, form := range s.forms {
		spend(line, len(e.places)+4, form.nums[0].BitLen(), form.den.BitLen())
		traces.push(form.at(e))
	}
	whole, _, _ := s.Poly.Mul(traces.descending(line)).PseudoDivide(line.VarPow(0, len(s.forms)), 0)
	return whole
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
// if the value is rational. If gs tell the solutions apart, as the variables do, set isolate to make the boxes disjoint.
func (s *Solutions) Boxes(gs []*poly.Poly, bits int, isolate bool) [][]Interval {
	numerators := make([]*poly.Poly, len(gs))
	for k, g := range gs {
		numerators[k] = s.Numerator(g)
	}
	for ; ; bits = max(1, 2*bits) {
		boxes := make([][]Interval, len(s.Real))
		for i, root := range s.Real {
			for _, numerator := range numerators {
				boxes[i] = append(boxes[i], root.encloseQuotient(numerator, s.Poly.Derivative(0), bits))
			}
		}
		if !isolate || disjoint(boxes) {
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

// encloseQuotient returns an interval no wider than 2^-bits around the value of num/den at r, with short ends.
func (r *Root) encloseQuotient(num, den *poly.Poly, bits int) Interval {
	if value := r.rationalValue(num, den); value != nil {
		return Interval{value, value}
	}
	unit := new(big.Int).Lsh(big.NewInt(1), uint(bits+1))
	floor := func(a, b *big.Rat) *big.Int {
		x, y := new(big.Int).Mul(a.Num(), b.Denom()), new(big.Int).Mul(a.Denom(), b.Num())
		if y.Sign() < 0 {
			x.Neg(x)
		}
		return x.Div(x.Mul(x, unit), y.Abs(y))
	}
	for r.Sign(den); ; r.Refine(max(16, 2*r.precision())) {
		a, b := r.enclose(num), r.enclose(den)
		if b.Low.Sign()*b.High.Sign() <= 0 {
			continue
		}
		ends := []*big.Int{floor(a.Low, b.Low), floor(a.Low, b.High), floor(a.High, b.Low), floor(a.High, b.High)}
		low, high := slices.MinFunc(ends, (*big.Int).Cmp), new(big.Int).Add(slices.MaxFunc(ends, (*big.Int).Cmp), big.NewInt(1))
		if new(big.Int).Sub(high, low).Cmp(big.NewInt(2)) <= 0 {
			return span{low, high, uint(bits + 1)}.interval()
		}
	}
}

// rationalValue returns num/den at r if that is rational, and nil otherwise.
func (r *Root) rationalValue(num, den *poly.Poly) *big.Rat {
	if r.exact == nil && r.looksIrrational(num, den) {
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
