package extrema

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/descent"
	"github.com/omcas/omcas/engine/internal/inequality"
	"github.com/omcas/omcas/engine/internal/rational"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/realroot"
)

// A limit is a curve whose centre and value are known exactly.
type limit struct {
	curve
	// end is nil for infinity.
	end *reals.End
	// The centre has a quotient of two polynomials for each coordinate, in the names that the constants define.
	quotients [][2]string
	constants []string
}

// An elimination works in the coordinates c0, c1, ... of a centre, the roots, the value x and τ.
type elimination struct {
	piece      *piece
	curve      curve
	ring       *poly.Ring
	value, tau int
	// near has the estimate of each coordinate and of the value.
	near []float64
}

// exact finds the value on a curve as an algebraic number. Resultants remove the roots, and the lowest power of τ gives
// the limit. A coordinate of the centre that is no fraction is at a critical point or on a bound, so discriminants and
// further resultants remove it. Of each result only the factors that vanish at the estimate are kept.
func (p *piece) exact(c curve) limit {
	e := p.eliminate(c)
	var equations []*poly.Poly
	var open []int
	for k := range c.centre {
		if !c.pinned[k] {
			open = append(open, k)
		}
	}
	if len(open) > 0 {
		for _, b := range p.touched(c) {
			equations = e.appendVanishing(equations, e.leading(e.onCurve(b)))
		}
	}
	l, critical := limit{curve: c}, len(equations) == 0
	if !math.IsInf(c.value, 0) {
		quantity := e.onCurve(p.Denominator, p.Numerator)
		equations = e.appendVanishing(equations, e.leading(quantity))
		l.end, l.value = e.nearestRoot(e.project(equations, open))
	}
	for k, x := range c.centre {
		l.quotients = append(l.quotients, [2]string{e.ring.Name(k) + suffix, "1"})
		if q := simplest(x); c.pinned[k] {
			l.quotients[k] = [2]string{q.Num().String(), q.Denom().String()}
		}
	}
	if len(open) > 0 {
		l.constants = e.centre(equations, open, critical, l.end)
	}
	return l
}

func (p *piece) eliminate(c curve) *elimination {
	var names []string
	for k := range len(p.Free) + len(p.Roots) {
		names = append(names, fmt.Sprint("c", k))
	}
	e := &elimination{piece: p, curve: c, ring: p.ring().Derive(0, append(names, "x", "tau")...), value: len(names), tau: len(names) + 1}
	e.near = make([]float64, e.ring.NumVars())
	copy(e.near, c.centre)
	if p.order(c.value, 0) != 0 {
		e.near[e.value] = c.value
	}
	return e
}

// touched returns the bounds that change sign when the centre of a curve moves a little.
func (p *piece) touched(c curve) (bounds []*poly.Poly) {
	for i, b := range p.bounds {
		outside := false
		for k := range 2 * len(c.centre) {
			d := c
			d.centre = slices.Clone(c.centre)
			d.centre[k/2] *= 1 + 1e-4*float64(2*(k%2)-1)
			x := p.complete(d.coordinates())
			outside = outside || x != nil && b.at(x).Sign() <= 0
		}
		if outside {
			bounds = append(bounds, p.Bounds[i])
		}
	}
	return bounds
}

// simplest returns the fraction that x was rounded from.
func simplest(x float64) *big.Rat {
	return rational.Simplest(new(big.Rat).SetFloat64(x*(1-1e-12)), new(big.Rat).SetFloat64(x*(1+1e-12)))
}

// onCurve restricts p to the curve. With a second polynomial q, it does so with p·x - q.
func (e *elimination) onCurve(p *poly.Poly, q ...*poly.Poly) *poly.Poly {
	target := make([]int, e.piece.ring().NumVars())
	for k, v := range e.piece.Free {
		target[v] = k
	}
	for k, r := range e.piece.Roots {
		target[r.V] = len(e.piece.Free) + k
	}
	p = p.Rename(e.ring, target)
	if len(q) > 0 {
		p = p.Mul(e.ring.Var(e.value)).Sub(q[0].Rename(e.ring, target))
	}
	for k, power := range e.curve.powers {
		c := e.ring.Var(k)
		if e.curve.pinned[k] {
			c = e.ring.Rat(simplest(e.curve.centre[k]))
		}
		p = p.SubstituteFraction(k, c.Mul(e.ring.VarPow(e.tau, max(power, 0))), e.ring.VarPow(e.tau, max(-power, 0)))
	}
	return p
}

// leading returns the coefficient of the lowest power of τ in the norm of p.
func (e *elimination) leading(p *poly.Poly) *poly.Poly {
	for k, r := range slices.Backward(e.piece.Roots) {
		if v := len(e.piece.Free) + k; p.Degree(v) > 0 {
			p = p.Resultant(e.onCurve(r.Equation), v).SquareFreePart()
		}
	}
	for _, c := range p.CoeffsIn(e.tau) {
		if !c.IsZero() {
			return c
		}
	}
	return p
}

// appendVanishing appends the factors of p that are about zero at the estimate.
func (e *elimination) appendVanishing(list []*poly.Poly, p *poly.Poly) []*poly.Poly {
	_, factors := p.Factor()
	for _, f := range factors {
		value, size := descent.NewPoly(f.Poly).At(e.near)
		if (math.Abs(value) <= 1e-4*size || f.Poly.Equal(e.ring.Var(e.value))) && !slices.ContainsFunc(list, f.Poly.Equal) {
			list = append(list, f.Poly)
		}
	}
	return list
}

func (e *elimination) project(equations []*poly.Poly, variables []int) []*poly.Poly {
	for _, v := range variables {
		var lower []*poly.Poly
		for i, p := range equations {
			if p.Degree(v) == 0 {
				lower = e.appendVanishing(lower, p)
				continue
			}
			lower = e.appendVanishing(e.appendVanishing(lower, p.Discriminant(v)), p.LeadIn(v))
			for _, q := range equations[:i] {
				if q.Degree(v) > 0 {
					lower = e.appendVanishing(lower, p.Resultant(q, v))
				}
			}
		}
		equations = lower
	}
	return equations
}

// nearestRoot returns the root of some polynomials in the value that agrees with the estimate.
func (e *elimination) nearestRoot(ps []*poly.Poly) (end *reals.End, value float64) {
	distance := 1e-5*(e.piece.typical+math.Abs(e.curve.value)) + 1e-14
	for _, root := range realroot.Isolate(ps...) {
		wide := root.Refine(4)
		x, _ := root.Refine(128).Low.Float64()
		if math.Abs(x-e.curve.value) >= distance {
			continue
		}
		distance, value, end = math.Abs(x-e.curve.value), x, &reals.End{Low: root.Interval().Low}
		if root.Minimal().TotalDegree() > 1 {
			end = &reals.End{Polynomial: root.Minimal().String(), Low: wide.Low, High: wide.High}
		}
	}
	if end == nil {
		poly.Abort(errInexact)
	}
	return end, value
}

// suffix keeps the names of a centre's constants apart from those of a piece.
const suffix = "''"

var name = regexp.MustCompile(`\b(x|[ct]\d+)\b`)

// centre returns the lines of a figure for the open coordinates: a solution of the equations near the estimate.
func (e *elimination) centre(equations []*poly.Poly, open []int, critical bool, end *reals.End) []string {
	problem := &reals.Problem{Variables: []string{"x"}, Given: reals.All()}
	add := func(p *poly.Poly, signs reals.Signs) {
		problem.Given.Parts = append(problem.Given.Parts, reals.Has(p.Scale(new(big.Rat).SetInt(p.Denominator())).String(), signs))
	}
	confine := func(v int, low, high *big.Rat) {
		add(e.ring.Var(v).Sub(e.ring.Rat(low)), reals.NonNegative)
		add(e.ring.Var(v).Sub(e.ring.Rat(high)), reals.NonPositive)
	}
	switch {
	case end == nil:
	case end.Polynomial == "":
		add(e.ring.Var(e.value).Sub(e.ring.Rat(end.Low)), reals.Zero)
	default:
		add(e.ring.MustParse(end.Polynomial), reals.Zero)
		confine(e.value, end.Low, end.High)
	}
	for _, k := range open {
		problem.Variables = append(problem.Variables, e.ring.Name(k))
		around := func(low, high float64) *big.Rat {
			return rational.Simplest(new(big.Rat).SetFloat64(low*e.near[k]), new(big.Rat).SetFloat64(high*e.near[k]))
		}
		confine(k, around(0.98, 0.99), around(1.01, 1.02))
		for _, p := range equations {
			if critical {
				add(p.Derivative(k), reals.Zero)
			}
		}
	}
	for _, p := range equations {
		add(p, reals.Zero)
	}
	answer, err := inequality.Solve(e.ring.Context(), problem)
	if err != nil || answer.Figure == nil {
		e.ring.Poll()
		poly.Abort(errInexact)
	}
	return strings.Split(name.ReplaceAllString(strings.Join(answer.Figure, "\n"), "${1}"+suffix), "\n")
}
