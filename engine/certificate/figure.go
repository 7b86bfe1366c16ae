package certificate

import (
	"maps"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/modular"
)

// A figure is a point whose coordinates are polynomials in a root, written @, of one polynomial.
//
// Its branch equations vanish at it, and their Jacobian in the variables has full row rank modulo the prime. By
// Hensel's lemma the point then lies on a smooth branch of those equations over which the parameters move freely, and
// a polynomial that is a unit at the point is not zero on that branch.
type figure struct {
	number, place int
	prime         uint64
	root          *expression
	exact         bool
	between       []*big.Rat // an interval with a real root
	numerators    []*expression
	denominators  []*big.Int
	equations     []*expression

	residues residueRing
	value    func(*expression) []uint64
	point    [][]uint64
}

// prepare reduces the figure modulo its prime, once all of it is read.
func (c *checker) prepare(f *figure) {
	c.require(modular.IsPrime(f.prime), "the modulus is not a prime below 2^63")
	field := modular.NewField(f.prime)
	f.residues = residueRing{checker: c, field: field}
	for _, a := range c.dense(f.root) {
		f.residues.modulus = append(f.residues.modulus, field.FromBig(a))
	}
	modulus := f.residues.modulus
	c.require(len(modulus) > 1 && modulus[len(modulus)-1] != 0, "the root's polynomial is constant or loses degree modulo the prime")
	atRoot := evaluator(f.residues, [][]uint64{f.residues.remainder([]uint64{0, 1}, modulus)})
	for v, numerator := range f.numerators {
		c.require(numerator != nil, "the figure has no value for %s", c.names[v])
		denominator := field.FromBig(f.denominators[v])
		c.require(denominator != 0, "the prime divides the denominator of %s", c.names[v])
		f.point = append(f.point, f.residues.mul(atRoot(numerator), []uint64{field.Inv(denominator)}))
	}
	f.value = evaluator(f.residues, f.point)
}

func (c *checker) checkFigure(f *figure) {
	for _, e := range f.equations {
		c.require(len(f.value(e)) == 0, "an equation of the branch does not vanish at the figure")
	}
	if f.exact {
		ring := numberRing{c, c.dense(f.root)}
		atRoot := evaluator(ring, []number{ring.reduce(number{[]*big.Int{big.NewInt(0), big.NewInt(1)}, big.NewInt(1)})})
		var point []number
		for v, numerator := range f.numerators {
			point = append(point, ring.mul(atRoot(numerator), number{[]*big.Int{big.NewInt(1)}, f.denominators[v]}))
		}
		value := evaluator(ring, point)
		for _, e := range f.equations {
			c.require(len(value(e).numerator) == 0, "an equation of the branch does not vanish exactly at the figure")
		}
	}
	if c.Real {
		c.require(f.exact && f.between != nil, "a figure over the reals must be exact and have an interval")
		at := func(x *big.Rat) int { return evaluator(intervalRing{c}, []interval{{x, x}})(f.root).low.Sign() }
		c.require(f.between[0].Cmp(f.between[1]) <= 0 && at(f.between[0])*at(f.between[1]) <= 0,
			"the root's polynomial does not change sign on the interval")
	}
	_, fullRank := c.pivots(f)
	c.require(fullRank, "the figure is degenerate: the Jacobian of its branch does not have full rank")
	for _, l := range c.linesBy("given") {
		c.require(c.meets(f, l.poly, l.relation), "the figure is not shown to meet the hypothesis #%d", l.number)
	}
}

// meets reports whether p stands in the relation on the figure's branch. It vanishes there if a line says so; any
// other relation is read off the point.
func (c *checker) meets(f *figure, p *expression, relation Relation, grounds ...ground) bool {
	switch {
	case c.proved(p, Equal, append(grounds, f.near(), f.branch())...):
		return relation.Holds(0)
	case !relation.Ordered():
		return relation == NotEqual && f.residues.unit(f.value(p))
	}
	ring := intervalRing{c}
	atRoot := evaluator(ring, []interval{{f.between[0], f.between[1]}})
	var point []interval
	for v, numerator := range f.numerators {
		scale := new(big.Rat).SetFrac(big.NewInt(1), f.denominators[v])
		point = append(point, ring.mul(atRoot(numerator), interval{scale, scale}))
	}
	value := evaluator(ring, point)(p)
	return value.low.Sign() > 0 && relation.Holds(1) || value.high.Sign() < 0 && relation.Holds(-1)
}

// pivots runs Gaussian elimination on the Jacobian, and returns the variables whose columns gave a unit for a pivot.
func (c *checker) pivots(f *figure) (pivots []int, fullRank bool) {
	ring := jetRing{f.residues}
	point := make([]jet, len(f.point))
	for v, value := range f.point {
		point[v].value = value
		if v >= c.parameters {
			point[v].gradient = gradient{v: {1}}
		}
	}
	differentiate := evaluator(ring, point)
	var rows []gradient
	for _, e := range f.equations {
		row := differentiate(e).gradient
		for i, pivot := range pivots {
			if entry := row[pivot]; entry != nil {
				row = ring.combine(rows[i][pivot], row, f.residues.mul(entry, []uint64{f.prime - 1}), rows[i])
			}
		}
		columns := slices.Sorted(maps.Keys(row))
		i := slices.IndexFunc(columns, func(v int) bool { return f.residues.unit(row[v]) })
		if i < 0 {
			return pivots, false
		}
		rows, pivots = append(rows, row), append(pivots, columns[i])
	}
	return pivots, true
}

// dense returns the coefficients of a polynomial in @, from the constant up.
func (c *checker) dense(p *expression) []*big.Int {
	e := c.expand(p, nil)
	degree, _ := e.leading(0, nil)
	coefficients := make([]*big.Int, degree+1)
	for i := range coefficients {
		coefficients[i] = new(big.Int)
	}
	for i, a := range e.coefficients {
		coefficients[e.exponent(i, 0)] = a.big(new(big.Int))
	}
	return coefficients
}
