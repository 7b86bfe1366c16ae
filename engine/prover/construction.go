package prover

import (
	"math/bits"
	"slices"
	"strings"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/buchberger"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/poly"
)

// Hypotheses about points form a construction if the points can be placed one after another, each freely, on one
// curve, or where two curves meet. A further hypothesis about a point must follow from those. The parameters are then
// the freedom that each step leaves, so the components are the figures that the construction draws, and no others.
//
// The order is sought from the end: take away a point that few hypotheses mention, construct the rest, and see at
// random values modulo a prime whether the point can be put back. The point mentioned last is tried first, so that a
// statement which is written as a construction is read as that one.

// constructionWork bounds the search for an order.
const constructionWork = 200 * work.Million

// A pointSet has bit i for the statement's point i.
type pointSet uint64

const maxPoints = 64

// A builder places the points of a statement.
type builder struct {
	*job
	points []point
	vital  map[[2]int]bool // as in a collapse
	about  []pointSet      // the points of each hypothesis, or none if it only measures something
	// strict refuses a step that can land on an earlier point, or that is undefined on some branch.
	strict bool
	built  map[pointSet]*plan
}

// A plan is a construction of some of the points.
type plan struct {
	order  []int
	placed pointSet
	solved []int // the coordinates that are not parameters
	// partial says that a point lies on a curve of which neither coordinate, as a parameter, reaches every part.
	partial bool
}

// newBuilder returns nil if the statement is not one about points. Another variable may be a measure: one that a single
// equation defines, such as a length.
func (j *job) newBuilder() *builder {
	if n := len(j.points()); n < 2 || n > maxPoints {
		return nil
	}
	collapse := j.newCollapse()
	b := &builder{job: j, points: collapse.points, vital: collapse.vital}
	measures := map[int]bool{}
	for _, c := range j.Given {
		var about pointSet
		for _, i := range collapse.pointsOf(c.Poly) {
			about |= 1 << i
		}
		others := slices.DeleteFunc(slices.Clone(c.Poly.Vars()), b.isCoordinate)
		if c.Relation == cert.Equal && len(others) > 0 {
			// A lone coordinate belongs to a point on an axis, which has its freedom.
			name := j.Ring.Names()[others[0]]
			if len(others) > 1 || measures[others[0]] || strings.HasSuffix(name, "_x") || strings.HasSuffix(name, "_y") {
				return nil
			}
			measures[others[0]] = true
		}
		if len(others) > 0 {
			about = 0
		}
		b.about = append(b.about, about)
	}
	return b
}

func (b *builder) isCoordinate(v int) bool {
	return slices.ContainsFunc(b.points, func(p point) bool { return v == p.x || v == p.y })
}

// findConstruction returns the points in an order in which they can be placed, or nil. The free ones come first.
func (j *job) findConstruction() (order []point) {
	b := j.newBuilder()
	if b == nil {
		return nil
	}
	for _, b.strict = range []bool{true, false} {
		b.built = map[pointSet]*plan{0: {}}
		found := b.build(^pointSet(0) >> (maxPoints - len(b.points)))
		if found == nil {
			continue
		}
		var free []point
		for _, i := range found.order {
			if p := b.points[i]; slices.Contains(found.solved, p.x) || slices.Contains(found.solved, p.y) {
				order = append(order, p)
			} else {
				free = append(free, p)
			}
		}
		return append(j.byPopularity(free), order...)
	}
	return nil
}

// followConstruction takes the parameters from the steps, which the axes may have changed, and reports whether it could.
func (j *job) followConstruction(order []point) bool {
	b, steps := j.newBuilder(), &plan{}
	for _, p := range order {
		if steps = b.place(steps, slices.Index(b.points, p)); steps == nil {
			return false
		}
	}
	solved := steps.solved
	for _, e := range polys(j.Given, cert.Equal) {
		solved = append(solved, slices.DeleteFunc(slices.Clone(e.Vars()), b.isCoordinate)...)
	}
	j.Parameters = j.allBut(solved)
	// The steps have not seen the hypotheses about measures.
	if slices.Contains(b.about, 0) && j.figures(1).Empty() {
		return false
	}
	j.constructed = !steps.partial
	return true
}

// allBut returns the other variables.
func (j *job) allBut(variables []int) []int {
	others := []int{}
	for v := range j.Ring.NumVars() {
		if !slices.Contains(variables, v) {
			others = append(others, v)
		}
	}
	return others
}

// build constructs a set of points from the hypotheses that mention no others.
func (b *builder) build(set pointSet) *plan {
	found, known := b.built[set]
	if known {
		return found
	}
	var candidates []int
	for i := bits.Len64(uint64(set)) - 1; i >= 0; i-- {
		if set&(1<<i) != 0 {
			candidates = append(candidates, i)
		}
	}
	surplus := func(i int) int { return max(0, len(polys(b.hypotheses(set, 1<<i), cert.Equal))-2) }
	slices.SortStableFunc(candidates, func(i, k int) int { return surplus(i) - surplus(k) })
	for _, i := range candidates {
		b.Ring.Poll()
		rest := b.build(set &^ (1 << i))
		if rest != nil {
			found = b.place(rest, i)
		}
		if found != nil || rest == nil && len(b.hypotheses(set, 1<<i)) == 0 {
			break
		}
	}
	b.built[set] = found
	return found
}

// hypotheses returns those that are about points within a set, and mention one of some.
func (b *builder) hypotheses(within, some pointSet) (list []Constraint) {
	for n, c := range b.Given {
		if b.about[n]&^within == 0 && b.about[n]&some != 0 {
			list = append(list, c)
		}
	}
	return list
}

// solve returns the figures of a plan with more hypotheses and more unknowns.
func (b *builder) solve(before *plan, more []Constraint, unknowns ...int) *buchberger.Ideal {
	k := *b.job
	k.Given = slices.Concat(b.hypotheses(before.placed, before.placed), more)
	k.Parameters = b.allBut(slices.Concat(before.solved, unknowns))
	return k.figures(1)
}

// place adds a point to a plan, or returns nil if its hypotheses are not a step.
func (b *builder) place(before *plan, i int) *plan {
	p, own := b.points[i], b.hypotheses(before.placed|1<<i, 1<<i)
	after := &plan{append(slices.Clone(before.order), i), before.placed | 1<<i, before.solved, before.partial}
	if len(own) == 0 {
		return after
	}
	curves, ok := b.curves(before, p, polys(own, cert.Equal))
	if !ok {
		return nil
	}
	unknowns := []int{p.x, p.y}[:len(curves)]
	if len(curves) == 1 {
		unknowns, after.partial = b.alongCurve(before, p, curves[0])
		after.partial = after.partial || before.partial
	}
	figures := b.solve(before, own, unknowns...)
	if figures.Empty() || b.strict && !figures.Finite() {
		return nil
	}
	for _, k := range before.order {
		gap := b.gap(figures, p, b.points[k])
		if gap.IsZero() && b.vital[[2]int{max(i, k), min(i, k)}] || b.strict && !gap.IsZero() && !figures.And(gap).Empty() {
			return nil
		}
	}
	after.solved = slices.Concat(before.solved, unknowns)
	return after
}

// curves returns the fewest of a point's equations from which the others follow, if two or fewer do.
func (b *builder) curves(before *plan, p point, equations []*poly.Poly) ([]*poly.Poly, bool) {
	if len(equations) == 2 && b.solve(before, equalities(equations), p.x, p.y).Finite() {
		return equations, true
	}
	subsets := [][]*poly.Poly{nil}
	for n := range equations {
		subsets = append(subsets, equations[n:n+1])
	}
	for n, e := range equations {
		for _, f := range equations[:n] {
			subsets = append(subsets, []*poly.Poly{f, e})
		}
	}
	for _, subset := range subsets {
		if len(subset) == len(equations) {
			return subset, true
		}
		figures := b.solve(before, equalities(subset), p.x, p.y)
		if !slices.ContainsFunc(equations, func(e *poly.Poly) bool { return !figures.Where(figures.Reduce(e)).Empty() }) {
			return subset, !figures.Empty()
		}
	}
	return nil, false
}

// alongCurve returns the coordinate that a curve determines when the other is a parameter. A parameter x misses a
// vertical line in the curve, and y a horizontal one. If there are both, it keeps the figures that are less flat.
func (b *builder) alongCurve(before *plan, p point, curve *poly.Poly) (unknown []int, partial bool) {
	hasLine := func(along, across int) bool {
		return !b.solve(before, equalities(curve.CoeffsIn(along)), across).Empty()
	}
	switch {
	case !hasLine(p.y, p.x):
		return []int{p.y}, false
	case !hasLine(p.x, p.y):
		return []int{p.x}, false
	}
	flatness := func(unknown int) (triples int) {
		figures := b.solve(before, equalities([]*poly.Poly{curve}), unknown)
		for n, i := range before.order {
			for _, k := range before.order[:n] {
				if b.onALine(figures, p, b.points[i], b.points[k]) {
					triples++
				}
			}
		}
		return triples
	}
	if flatness(p.x) < flatness(p.y) {
		return []int{p.x}, true
	}
	return []int{p.y}, true
}

func equalities(ps []*poly.Poly) (list []Constraint) {
	for _, p := range ps {
		list = append(list, Constraint{p, cert.Equal})
	}
	return list
}
