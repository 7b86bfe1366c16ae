package checker

import (
	"maps"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/algebra"
)

// A Figure is a point whose coordinates are polynomials in a root, written @, of one polynomial.
//
// Its branch equations vanish at it, and their Jacobian in the variables has full row rank modulo the prime. By
// Hensel's lemma the point then lies on a smooth branch of those equations over which the parameters move freely, and
// a polynomial that is a unit at the point is not zero on that branch.
type Figure struct {
	Number, Place int
	Prime         uint64
	Root          *algebra.Expression
	Exact         bool
	Between       []*big.Rat // an interval with a real root
	Numerators    []*algebra.Expression
	Denominators  []*big.Int
	Equations     []*algebra.Expression

	residues algebra.ResidueRing
	value    func(*algebra.Expression) []uint64
	point    [][]uint64
}

// prepare reduces the figure modulo its prime, once all of it is read.
func (c *Certificate) prepare(f *Figure) {
	field := c.NewField(f.Prime)
	f.residues = algebra.ResidueRing{Work: c.Work, Field: field}
	for _, a := range c.dense(f.Root) {
		f.residues.Modulus = append(f.residues.Modulus, field.FromBig(a))
	}
	modulus := f.residues.Modulus
	c.Require(len(modulus) > 1 && modulus[len(modulus)-1] != 0, "the root's polynomial is constant or loses degree modulo the prime")
	atRoot := algebra.Evaluator(f.residues, [][]uint64{f.residues.Remainder([]uint64{0, 1}, modulus)})
	for v, numerator := range f.Numerators {
		c.Require(numerator != nil, "the figure has no value for %s", c.Names[v])
		denominator := field.FromBig(f.Denominators[v])
		c.Require(denominator != 0, "the prime divides the denominator of %s", c.Names[v])
		f.point = append(f.point, f.residues.Mul(atRoot(numerator), []uint64{field.Inv(denominator)}))
	}
	f.value = algebra.Evaluator(f.residues, f.point)
}

func (c *Certificate) checkFigure(f *Figure) {
	for _, e := range f.Equations {
		c.Require(len(f.value(e)) == 0, "an equation of the branch does not vanish at the figure")
	}
	if f.Exact {
		ring := algebra.NumberRing{Work: c.Work, Modulus: c.dense(f.Root)}
		atRoot := algebra.Evaluator(ring, []algebra.Number{ring.Reduce(algebra.Number{Numerator: []*big.Int{big.NewInt(0), big.NewInt(1)}, Denominator: big.NewInt(1)})})
		var point []algebra.Number
		for v, numerator := range f.Numerators {
			point = append(point, ring.Mul(atRoot(numerator), algebra.Number{Numerator: []*big.Int{big.NewInt(1)}, Denominator: f.Denominators[v]}))
		}
		value := algebra.Evaluator(ring, point)
		for _, e := range f.Equations {
			c.Require(len(value(e).Numerator) == 0, "an equation of the branch does not vanish exactly at the figure")
		}
	}
	if c.Real {
		c.Require(f.Exact && f.Between != nil, "a figure over the reals must be exact and have an interval")
		at := func(x *big.Rat) int {
			return algebra.Evaluator(algebra.IntervalRing{Work: c.Work}, []algebra.Interval{{Low: x, High: x}})(f.Root).Low.Sign()
		}
		c.Require(f.Between[0].Cmp(f.Between[1]) <= 0 && at(f.Between[0])*at(f.Between[1]) <= 0,
			"the root's polynomial does not change sign on the interval")
	}
	c.Require(len(c.Pivots(f, f.Equations)) == len(f.Equations), "the figure is degenerate: the Jacobian of its branch does not have full rank")
	for _, l := range c.Hypotheses() {
		c.Require(c.meets(f, l.Poly, l.Relation), "the figure is not shown to meet the hypothesis #%d", l.Number)
	}
}

// meets reports whether p stands in the relation on the figure's branch. It vanishes there if a line says so; any
// other relation is read off the point.
func (c *Certificate) meets(f *Figure, p *algebra.Expression, relation Relation, grounds ...ground) bool {
	switch {
	case c.proved(p, Equal, append(grounds, f.near(), f.branch())...):
		return relation.Holds(0)
	case !relation.Ordered():
		return relation == NotEqual && f.residues.Unit(f.value(p))
	}
	ring := algebra.IntervalRing{Work: c.Work}
	atRoot := algebra.Evaluator(ring, []algebra.Interval{{Low: f.Between[0], High: f.Between[1]}})
	var point []algebra.Interval
	for v, numerator := range f.Numerators {
		scale := new(big.Rat).SetFrac(big.NewInt(1), f.Denominators[v])
		point = append(point, ring.Mul(atRoot(numerator), algebra.Interval{Low: scale, High: scale}))
	}
	value := algebra.Evaluator(ring, point)(p)
	return value.Low.Sign() > 0 && relation.Holds(1) || value.High.Sign() < 0 && relation.Holds(-1)
}

// isComponent reports whether the figure's branch is a whole component: the equations that hold near the figure have
// a Jacobian of the branch's rank there, so they leave room for nothing larger.
func (c *Certificate) isComponent(f *Figure) bool {
	var equations []*algebra.Expression
	for _, l := range c.Lines {
		if l.Zero() && l.restsOn(hypotheses, f.near()) {
			equations = append(equations, l.Poly)
		}
	}
	return len(c.Pivots(f, equations)) >= len(f.Equations)
}

// Pivots runs Gaussian elimination on the Jacobian of some equations at a figure, and returns the variables whose
// columns gave a unit for a pivot. Their number is at most the rank.
func (c *Certificate) Pivots(f *Figure, equations []*algebra.Expression) (pivots []int) {
	ring := algebra.JetRing{Residues: f.residues}
	point := make([]algebra.Jet, len(f.point))
	for v, value := range f.point {
		point[v].Value = value
		if v >= c.Parameters {
			point[v].Gradient = algebra.Gradient{v: {1}}
		}
	}
	differentiate := algebra.Evaluator(ring, point)
	var rows []algebra.Gradient
	for _, e := range equations {
		row := differentiate(e).Gradient
		for i, pivot := range pivots {
			if entry := row[pivot]; entry != nil {
				row = ring.Combine(rows[i][pivot], row, f.residues.Mul(entry, []uint64{f.Prime - 1}), rows[i])
			}
		}
		columns := slices.Sorted(maps.Keys(row))
		if i := slices.IndexFunc(columns, func(v int) bool { return f.residues.Unit(row[v]) }); i >= 0 {
			rows, pivots = append(rows, row), append(pivots, columns[i])
		}
	}
	return pivots
}

// dense returns the coefficients of a polynomial in @, from the constant up.
func (c *Certificate) dense(p *algebra.Expression) []*big.Int {
	e := c.Expand(p, nil)
	degree, _ := e.Leading(0, nil)
	coefficients := make([]*big.Int, degree+1)
	for i := range coefficients {
		coefficients[i] = new(big.Int)
	}
	for i := range e.Len() {
		coefficients[e.Exponent(i, 0)] = e.Coefficient(i)
	}
	return coefficients
}
