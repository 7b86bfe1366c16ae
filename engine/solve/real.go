package solve

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// Infinitely many complex solutions may have any number of real ones among them: think of x^2 + y^2 = 1, 0 and -1.
//
// Let the equations be as many as the codimension, and call a solution critical if their gradients and that of the
// distance to some centre are dependent there. The nearest point of each connected set of real solutions is critical.
// Near a real solution that is not critical, the real solutions have the full dimension and take all nearby distances.
// So if the critical points are finitely many, either they are all the real solutions, or there is another on a sphere
// between two of them or beyond them. Each such sphere is a problem of one dimension less.

// These bounds keep the attempt quick. The second is on the product of the degrees.
const maxRealVariables, maxRealBezout = 4, 16

// solveReal takes a system without NonZero, of a positive complex dimension, and lists the last so many coordinates.
// It may leave the solutions undetermined.
func (s *solver) solveReal(system System, dimension, coordinates int) *Result {
	ring, n, bezout := system.Ring, system.Ring.NumVars(), 1
	for _, p := range system.Equations {
		bezout = min(bezout*p.TotalDegree(), maxRealBezout+1)
	}
	if len(system.Equations) != n-dimension || n > maxRealVariables || bezout > maxRealBezout {
		return &Result{Dimension: dimension}
	}
	// The centre changes with the dimension, as it must differ from that of a sphere among the equations.
	distance := ring.Zero()
	for v := range n {
		distance = distance.Add(ring.Var(v).Sub(ring.Int(int64((v+2)*(v+3*dimension)%17 - 5))).Pow(2))
	}
	// Distances are compared exactly, which takes their minimal polynomials.
	inner, wider := *s, withFirstVariable(ring)
	inner.Domain, inner.Brief = Real, false
	level := distance.In(wider).Sub(wider.Var(0))
	critical := inner.solve(System{Equations: slices.Concat(system.Equations, minors(append(slices.Clip(system.Equations), distance)), []*poly.Poly{level})}, wider)
	r := &Result{Dimension: dimension, Listed: critical.Listed}
	for _, level := range levelsBetween(critical.Solutions) {
		sphere := inner.solve(System{Equations: append(slices.Clip(system.Equations), distance.Sub(ring.Rat(level)))}, ring)
		if sphere.hasSome() && s.Domain == Real {
			return &Result{Dimension: dimension, Extent: dimension}
		}
		r.Listed = r.Listed && sphere.hasNone()
	}
	for _, point := range critical.Solutions {
		values := point[len(point)-coordinates:]
		if r.Listed && (s.Domain == Real || !slices.ContainsFunc(values, func(v *Value) bool { return v.rational == nil })) {
			r.Solutions = append(r.Solutions, values)
		}
	}
	return r
}

// levelsBetween returns a fraction between each two first coordinates of the points, and one above all.
func levelsBetween(points [][]*Value) (levels []*big.Rat) {
	var values []*Value
	for _, point := range points {
		values = append(values, point[0])
	}
	slices.SortFunc(values, compareValues)
	values = slices.CompactFunc(values, func(a, b *Value) bool { return compareValues(a, b) == 0 })
	for i, v := range values {
		for bits := 0; len(levels) == i; bits = 2*bits + 1 {
			unit := new(big.Int).Lsh(big.NewInt(1), uint(bits))
			_, level := v.enclose(bits).OnGrid(unit)
			level.Add(level, new(big.Rat).SetFrac(big.NewInt(1), unit))
			if i+1 == len(values) {
				levels = append(levels, level)
			} else if next, _ := values[i+1].enclose(bits).Bounds(); level.Cmp(next) < 0 {
				levels = append(levels, level)
			}
		}
	}
	return levels
}

// minors returns the greatest minors of the Jacobian matrix of some polynomials, which are no more than the variables.
func minors(polys []*poly.Poly) (all []*poly.Poly) {
	ring := polys[0].Ring()
	// byColumns has the minors of the rows so far, by their sets of columns.
	byColumns := make([]*poly.Poly, 1<<ring.NumVars())
	byColumns[0] = ring.One()
	for _, p := range polys {
		next := make([]*poly.Poly, len(byColumns))
		for columns, minor := range byColumns {
			for v := 0; minor != nil && v < ring.NumVars(); v++ {
				if wider := columns | 1<<v; wider == columns {
					minor = minor.Neg()
				} else if term := minor.Mul(p.Derivative(v)); next[wider] == nil {
					next[wider] = term
				} else {
					next[wider] = next[wider].Add(term)
				}
			}
		}
		byColumns = next
	}
	return slices.DeleteFunc(byColumns, func(p *poly.Poly) bool { return p == nil })
}
