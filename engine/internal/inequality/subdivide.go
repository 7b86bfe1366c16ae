package inequality

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/descent"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
)

// Subdivision refutes facts in positive variables by the signs of their coefficients. It makes them homogeneous, and
// cuts the orthant into cones by successive differences: where x >= y, it puts x + y for x. Every rational point becomes
// a corner in the end, so an inequality may be tight at such points. Each cut is across the direction in which the worst
// coefficient is furthest below its neighbours, in the Bernstein basis.
type subdivision struct {
	// ring has the variables of the facts, and last the one that makes them homogeneous.
	ring  *poly.Ring
	nodes int
	words []string
	cited []*fact
	// found is called with a point that meets all facts.
	found func(point []*big.Rat)
}

// A cone is a part of the orthant, in coordinates of its own.
type cone struct {
	facts []shifted
	signs []reals.Signs
	// corners[v] is the direction of coordinate v.
	corners [][]int64
	depth   int
}

// shifted is the polynomial of a fact in the coordinates of a cone.
type shifted struct {
	source *fact
	p      *poly.Poly
}

const maxDepth = 48

// subdivide tries to refute the facts that have no roots, and no variables of unknown sign.
func (s *state) subdivide() bool {
	relevant, _ := s.relevant()
	unfit := func(v int) bool { return s.isRoot(v) || s.signs[v] == nil || !isPositiveVariable(s.signs[v]) }
	var facts []*fact
	var variables []int
	for _, f := range relevant {
		if !isPositiveVariable(f) && !slices.ContainsFunc(f.p.Vars(), unfit) {
			facts, variables = append(facts, f), append(variables, f.p.Vars()...)
		}
	}
	if len(facts) == 0 || s.hasGoal() && !slices.ContainsFunc(facts, func(f *fact) bool { return f.role == goal }) {
		return false
	}
	if slices.Equal(facts, s.subdivided) {
		return false
	}
	s.subdivided = slices.Clone(facts)
	slices.Sort(variables)
	variables = slices.Compact(variables)
	for _, f := range s.atoms {
		if f.signs == reals.NonZero && !slices.Contains(facts, f) && f.p.Len() <= 12 &&
			!slices.ContainsFunc(f.p.Vars(), func(v int) bool { return !slices.Contains(variables, v) }) {
			facts = append(facts, f)
		}
	}
	d, whole := s.orthant(facts, variables)
	if !d.refute(whole) {
		return s.over()
	}
	step := say("subdivide" + strings.Repeat(" %v", len(d.cited)) + "; %s")
	for _, f := range d.cited {
		step.args = append(step.args, f)
	}
	step.args = append(step.args, strings.Join(d.words, " "))
	for _, v := range variables {
		step.needs = append(step.needs, s.signs[v])
	}
	s.close(step)
	return true
}

// orthant sets up the subdivision of all positive values of some variables.
func (s *state) orthant(facts []*fact, variables []int) (*subdivision, cone) {
	var whole cone
	var names []string
	for _, v := range variables {
		names, whole.signs = append(names, s.ring.Name(v)), append(whole.signs, s.signs[v].signs)
	}
	whole.signs = append(whole.signs, reals.Positive)
	d := &subdivision{ring: s.ring.Derive(0, append(names, "1")...), nodes: s.effort.nodes}
	for v := range whole.signs {
		whole.corners = append(whole.corners, make([]int64, len(whole.signs)))
		whole.corners[v][v] = 1
	}
	for _, f := range facts {
		whole.facts = append(whole.facts, shifted{f, homogenise(f.p.In(d.ring))})
	}
	d.found = func(point []*big.Rat) {
		values := map[int]*big.Rat{}
		for k, v := range variables {
			values[v] = point[k]
		}
		s.tryFigure(values, nil)
	}
	return d, whole
}

// homogenise fills up the terms of p with the last variable of its ring.
func homogenise(p *poly.Poly) *poly.Poly {
	b, degree := p.Ring().NewBuilder(), uint32(p.TotalDegree())
	var exponents []uint32
	for i := range p.Len() {
		exponents = p.Exponents(i, exponents)
		missing := degree
		for _, e := range exponents {
			missing -= e
		}
		exponents[len(exponents)-1] = missing
		b.AddInt(p.Numerator(i), exponents)
	}
	return b.Poly()
}

// refute reports whether no point of a cone meets the facts, and writes down why.
func (d *subdivision) refute(c cone) bool {
	variables := make([]int, len(c.signs))
	for v := range variables {
		variables[v] = v
	}
	var open []shifted
	for _, f := range c.facts {
		switch signs := signsOfTerms(f.p, variables, c.signs); {
		case signs&f.source.signs == 0:
			if d.words = append(d.words, f.source.String()); !slices.Contains(d.cited, f.source) {
				d.cited = append(d.cited, f.source)
			}
			return true
		case !signs.Within(f.source.signs):
			open = append(open, f)
		}
	}
	if d.nodes--; d.nodes < 0 || c.depth > maxDepth {
		return false
	}
	c.facts = open
	x, y, ok := c.cut()
	if !ok {
		d.found(c.centre())
		return false
	}
	if x == y {
		d.words = append(d.words, d.ring.Name(x)+":0")
		return d.refute(c.face(x)) && d.refute(c.withSign(x, reals.Positive))
	}
	// The case x >= y forgets that x is positive, so let x be the one that is not.
	if c.signs[x] == reals.Positive {
		x, y = y, x
	}
	d.words = append(d.words, d.ring.Name(x)+":"+d.ring.Name(y))
	return d.refute(c.shift(x, y).withSign(x, reals.NonNegative)) && d.refute(c.shift(y, x).withSign(y, reals.Positive))
}

func (c cone) withSign(v int, signs reals.Signs) cone {
	c.signs = slices.Clone(c.signs)
	c.signs[v] = signs
	c.depth++
	return c
}

// shift puts x + y for x.
func (c cone) shift(x, y int) cone {
	c.facts, c.corners = slices.Clone(c.facts), slices.Clone(c.corners)
	for i, f := range c.facts {
		c.facts[i].p = f.p.Substitute(x, f.p.Ring().Var(x).Add(f.p.Ring().Var(y)))
	}
	c.corners[y] = slices.Clone(c.corners[y])
	for k, n := range c.corners[x] {
		c.corners[y][k] += n
	}
	return c
}

// face puts 0 for x.
func (c cone) face(x int) cone {
	c.facts, c.corners = slices.Clone(c.facts), slices.Clone(c.corners)
	for i, f := range c.facts {
		c.facts[i].p = f.p.CoeffIn(x, 0)
	}
	c.corners[x] = make([]int64, len(c.corners))
	return c.withSign(x, reals.Zero)
}

// centre returns the point at which all coordinates of the cone are 1.
func (c cone) centre() (point []*big.Rat) {
	sum := make([]int64, len(c.corners))
	for _, corner := range c.corners {
		for k, n := range corner {
			sum[k] += n
		}
	}
	for _, n := range sum {
		point = append(point, big.NewRat(n, sum[len(sum)-1]))
	}
	return point
}

// cut chooses two coordinates to compare, or one twice to compare it with zero. It reports false if the centre meets
// all facts. Of those that fail there, it serves the one that is closest to failing everywhere.
func (c cone) cut() (x, y int, ok bool) {
	var target *poly.Poly
	best, ones := -1.0, slices.Repeat([]*big.Rat{big.NewRat(1, 1)}, len(c.signs))
	for _, f := range c.facts {
		sign := f.p.Eval(ones).Sign()
		if reals.SignOf(sign).Within(f.source.signs) {
			continue
		}
		value, size := descent.NewPoly(f.p).At(slices.Repeat([]float64{1}, len(c.signs)))
		if closeness := math.Abs(value) / size; closeness > best || target == nil {
			if target, best = f.p, closeness; sign < 0 || sign == 0 && f.source.signs&reals.Positive != 0 {
				target = f.p.Neg()
			}
		}
	}
	if target == nil {
		return 0, 0, false
	}
	// Where the target vanishes at a corner, cuts that only come closer to it do not change its lowest terms there.
	for _, v := range target.Vars() {
		if lowest := target.LeadIn(v); !lowest.IsConstant() {
			if x, y, ok = c.steepestCut(lowest); ok {
				return x, y, true
			}
		}
	}
	if x, y, ok = c.steepestCut(target); ok {
		return x, y, true
	}
	if x, y, ok = negativeCorner(target); ok {
		return x, y, true
	}
	// All coefficients have the right sign, but the polynomial is zero on a face.
	for _, v := range target.Vars() {
		if c.signs[v] == reals.NonNegative {
			return v, v, true
		}
	}
	return 0, 0, false
}

// steepestCut finds the most negative Bernstein coefficient of p, and the edge along which p bends most there. The
// corners count as having the same length, or an edge that has been cut often would look like the longest.
func (c cone) steepestCut(p *poly.Poly) (x, y int, ok bool) {
	lengths := make([]float64, len(c.corners))
	for v, corner := range c.corners {
		for _, n := range corner {
			lengths[v] += float64(n)
		}
	}
	coefficients := map[string]float64{}
	key := func(exponents []uint32) string {
		bytes := make([]byte, 0, 2*len(exponents))
		for _, e := range exponents {
			bytes = append(bytes, byte(e), byte(e>>8))
		}
		return string(bytes)
	}
	var worst []uint32
	least := 0.0
	for i := range p.Len() {
		exponents := p.Exponents(i, nil)
		b, _ := p.Numerator(i).Float64()
		variables, total := 0, 0
		for v, e := range exponents {
			variables += count(e > 0)
			for k := range int(e) {
				total++
				b = b * float64(k+1) / float64(total) / lengths[v]
			}
		}
		if coefficients[key(exponents)] = b; b < least && variables > 1 {
			worst, least = exponents, b
		}
	}
	neighbour := func(from, to int) float64 {
		exponents := slices.Clone(worst)
		exponents[from]--
		exponents[to]++
		return coefficients[key(exponents)]
	}
	steepest := math.Inf(-1)
	for i := range worst {
		for j := range i {
			if worst[i] > 0 && worst[j] > 0 && (!ok || neighbour(i, j)+neighbour(j, i) > steepest) {
				x, y, ok, steepest = i, j, true, neighbour(i, j)+neighbour(j, i)
			}
		}
	}
	return x, y, ok
}

// negativeCorner cuts towards a corner at which p is negative.
func negativeCorner(p *poly.Poly) (x, y int, ok bool) {
	for i := range p.Len() {
		if coefficientSign(p, i) > 0 {
			continue
		}
		x, largest := p.Term(i).Vars()[0], new(big.Int)
		for k := range p.Len() {
			for _, v := range p.Term(k).Vars() {
				if c := p.Numerator(k); v != x && c.Cmp(largest) > 0 {
					y, ok, largest = v, true, c
				}
			}
		}
		return x, y, ok
	}
	return 0, 0, false
}
