package extrema

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// A curve is the set of points x_k = centre_k · τ^powers_k, and its value that of the quantity as τ goes to 0.
type curve struct {
	centre []float64
	powers []int
	value  float64
	// pinned marks the coordinates of the centre that are not to be moved.
	pinned []bool
}

// An estimate has the curves on which a quantity seems least and greatest.
type estimate struct {
	piece     *piece
	low, high curve
}

const (
	// A limit is taken at τ = 2^-limitBits.
	limitBits                      = 64
	limitPrecision, pointPrecision = 512, 128
	// tolerance is how closely equal extremes agree.
	tolerance = 1e-8
	// A quantity that is this many times its typical size has no bound.
	unbounded = 1e6
	// refined is how many of the most promising curves have their centres moved to an optimum.
	refined = 4
	// A centre whose logarithm passes drift is on its way to a limit, which another curve describes better.
	drift = 7
)

func (c curve) isPoint() bool {
	return !slices.ContainsFunc(c.powers, func(e int) bool { return e != 0 })
}

// coordinates returns those of a point far out on the curve.
func (c curve) coordinates() (free []*big.Float, precision uint) {
	for k, x := range c.centre {
		free = append(free, new(big.Float).SetMantExp(big.NewFloat(x), -limitBits*c.powers[k]))
	}
	if c.isPoint() {
		return free, pointPrecision
	}
	return free, limitPrecision
}

// height returns the value on a curve, negated if side is 1, or infinity if the curve leaves the piece.
func (p *piece) height(c curve, side float64) float64 {
	value, ok := p.at(c.coordinates())
	if !ok {
		return math.Inf(1)
	}
	return -side * value
}

// order compares two values, which are equal if they are as close as estimates are accurate.
func (p *piece) order(x, y float64) int {
	if math.Abs(x-y) < tolerance*(p.typical+min(math.Abs(x), math.Abs(y))) {
		return 0
	}
	return cmp.Compare(x, y)
}

func (p *piece) estimate() estimate {
	var curves []curve
	centres := append([][]float64{slices.Repeat([]float64{1}, len(p.Free))}, p.Samples[:min(len(p.Samples), 8)]...)
	for _, powers := range directions(len(p.Free)) {
		for _, centre := range centres {
			c := curve{centre: centre, powers: powers}
			var ok bool
			if c.value, ok = p.at(c.coordinates()); ok {
				curves = append(curves, c)
			}
		}
	}
	var sizes []float64
	for _, c := range curves {
		if c.isPoint() {
			sizes = append(sizes, math.Abs(c.value))
		}
	}
	if len(sizes) == 0 {
		poly.Abort(errInexact)
	}
	slices.Sort(sizes)
	p.typical = cmp.Or(sizes[len(sizes)*3/4], 1)
	return estimate{p, p.extreme(curves, -1), p.extreme(curves, 1)}
}

// directions returns the small exponents of curves in n variables, the simplest first.
func directions(n int) [][]int {
	steps, all := []int{0, 1, -1, 2, -2}, [][]int{nil}
	if n > 3 {
		steps = steps[:3]
	}
	for range n {
		var longer [][]int
		for _, powers := range all {
			for _, e := range steps {
				longer = append(longer, append(slices.Clip(powers), e))
			}
		}
		all = longer
	}
	all = slices.DeleteFunc(all, func(powers []int) bool { return size(powers) > 0 && unitPower(powers) < 0 })
	slices.SortStableFunc(all, func(a, b []int) int { return cmp.Compare(size(a), size(b)) })
	return all
}

func size(powers []int) (sum int) {
	for _, e := range powers {
		sum += e * e
	}
	return sum
}

func unitPower(powers []int) int {
	return slices.IndexFunc(powers, func(e int) bool { return e*e == 1 })
}

// extreme returns the best curve for the infimum, if side is -1, or for the supremum.
func (p *piece) extreme(curves []curve, side float64) curve {
	huge := unbounded * p.typical
	better := func(a, b curve) int {
		return cmp.Or(p.order(min(side*b.value, huge), min(side*a.value, huge)), compareBool(a.drifts(), b.drifts()),
			cmp.Compare(size(a.powers), size(b.powers)))
	}
	curves = slices.Clone(curves)
	slices.SortStableFunc(curves, better)
	var best []curve
	for _, c := range curves {
		if (len(best) < refined || c.isPoint()) && !slices.ContainsFunc(best, func(b curve) bool { return slices.Equal(b.powers, c.powers) }) {
			if c = c.normalised(); side*c.value < huge {
				if d := p.optimise(c, side); p.order(d.value, c.value) != 0 || !d.drifts() {
					c = d
				}
			}
			best = append(best, c)
		}
	}
	c := slices.MinFunc(best, better)
	if side*c.value >= huge {
		c.value = math.Inf(int(side))
	}
	return p.simplify(c, side)
}

func compareBool(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

func (c curve) drifts() bool {
	return slices.ContainsFunc(c.centre, func(x float64) bool { return math.Abs(math.Log(x)) > drift })
}

// normalised returns the same curve with a coordinate of its centre pinned at 1, by a change of τ.
func (c curve) normalised() curve {
	c.centre, c.pinned = slices.Clone(c.centre), make([]bool, len(c.centre))
	if unit := unitPower(c.powers); unit >= 0 {
		scale := math.Pow(c.centre[unit], -float64(c.powers[unit]))
		for k, e := range c.powers {
			c.centre[k] *= math.Pow(scale, float64(e))
		}
		c.centre[unit], c.pinned[unit] = 1, true
	}
	return c
}

// optimise moves the centre of a curve, but for its pinned coordinates.
func (p *piece) optimise(c curve, side float64) curve {
	var moving []int
	var start []float64
	for k, x := range c.centre {
		if !c.pinned[k] {
			moving, start = append(moving, k), append(start, math.Log(x))
		}
	}
	moved := func(logarithms []float64) curve {
		d := c
		d.centre = slices.Clone(c.centre)
		for i, k := range moving {
			d.centre[k] = math.Exp(logarithms[i])
		}
		return d
	}
	best, height := minimise(func(logarithms []float64) float64 {
		if slices.ContainsFunc(logarithms, func(x float64) bool { return math.IsNaN(x) || math.Abs(x) > 2*drift }) {
			return math.Inf(1)
		}
		return p.height(moved(logarithms), side)
	}, start)
	c = moved(best)
	c.value = -side * height
	return c
}

// simplify pins the coordinates of a centre that can be simple fractions: because they are close to one, or do not matter.
func (p *piece) simplify(c curve, side float64) curve {
	for k := range c.centre {
		if c.pinned[k] {
			continue
		}
		for _, x := range []float64{1, fraction(c.centre[k], 1e-5, 24), fraction(c.centre[k], 0.05, 24)} {
			d := c
			d.centre, d.pinned = slices.Clone(c.centre), slices.Clone(c.pinned)
			if d.centre[k], d.pinned[k] = x, true; x == 0 {
				continue
			}
			if math.Abs(x/c.centre[k]-1) < 1e-5 || math.IsInf(c.value, 0) && !c.isPoint() && p.height(d, side) < -unbounded*p.typical {
				c = d
				break
			}
			if d = p.optimise(d, side); p.order(d.value, c.value) == 0 && !d.drifts() {
				c = d
				break
			}
		}
	}
	return c
}

// fraction returns the simplest one within a relative distance of x, or 0 if its terms would both pass a limit.
func fraction(x, distance float64, limit int) float64 {
	if x < 1.0/float64(limit) {
		if inverse := fraction(1/x, distance, 1); inverse != 0 {
			return 1 / inverse
		}
	}
	for d := 1.0; d <= float64(limit); d++ {
		if n := math.Round(x * d); math.Abs(n/d/x-1) < distance {
			return n / d
		}
	}
	return 0
}
