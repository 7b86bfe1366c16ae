package proof

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/reals/algebraic"
)

// Path returns nil if the lines describe figures of a theorem that move continuously with a parameter t in (0, 1], and
// whose value tends to a limit as t goes to 0. Its errors are those of Refutation.
func Path(ctx context.Context, theorem *reals.Theorem, lines []string) (err error) {
	defer algebra.Catch(&err)
	checkPath(NewRing(ctx), theorem, lines)
	return nil
}

// A path has constant coordinates, then t, and then some that move: roots of polynomials of degree 1 or 2. Those are
// continuous where no leading coefficient vanishes and no discriminant is negative.
//
// Norms bring each polynomial that matters down to one in t. Between the roots of those, the borders, no sign changes. So
// it is enough to look at the figures at the borders, and at one between each two.
type path struct {
	*figure // the constants
	moving  []motion
	borders []*algebraic.Point // in ascending order, from 0 to 1
}

type motion struct {
	poly algebraic.Poly
	root int // 1 for the least, -1 for the greatest
}

// checkPath returns the limit of a path, and its value at t = 1.
func checkPath(r *algebraic.Ring, theorem *reals.Theorem, lines []string) (limit, start *number) {
	along := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, "along ") })
	r.Require(along > 0 && len(lines) <= maxCoordinates, "a path has a line \"to ...\" and a line \"along ...\", and at most %d in all", maxCoordinates)
	r.Place = 1
	base, end := r.Origin(), algebraic.Poly{}
	switch target := newScope(r).after("to", lines[0]); target {
	case "infinity":
		limit = endNumber(nil, 1)
	case "-infinity":
		limit = endNumber(nil, -1)
	default:
		limit = endNumber(readEnd(r, target), 0)
		base, end = limit.above(base)
	}
	p := &path{figure: readFigure(base, lines[1:along], 1)}
	p.borders = []*algebraic.Point{p.point.Extend(new(big.Rat)), p.point.Extend(big.NewRat(1, 1))}
	parameter := p.after("along", lines[along])
	p.declare(parameter)
	for i := along + 1; i < len(lines); i++ {
		r.Place = i + 1
		p.readMotion(lines[i])
	}
	r.Place = 0
	p.staysIn(theorem.Figures(nil))
	value := p.variable(theorem.Value)
	r.Require(p.tendsTo(value, end, limit.infinity, 2) || p.tendsTo(value, end, limit.infinity, 4), "it is not evident that the value tends to the limit")
	return limit, figureNumber(theorem, slices.Concat(lines[1:along], []string{"at " + parameter + " = 1"}, lines[along+1:]))
}

func (p *path) readMotion(line string) {
	c := p.readCoordinate(line)
	level := len(p.signs) - 1
	m := motion{p.expanded(c.poly), c.root}
	if c.root == 0 {
		m = motion{algebraic.Collect(level, []algebraic.Poly{p.Neg(m.poly), p.expanded(c.over)}), 1}
	}
	p.Require(m.poly.Level() == level && m.poly.Degree(level) <= 2 && m.root*m.root == 1, "a coordinate that moves is a quotient, or root 1 or -1 of a quadratic")
	p.addBorders(m.poly.Lead())
	p.addBorders(p.Discriminant(m.poly))
	p.moving = append(p.moving, m)
}

// addBorders adds those in (0, 1) between which q keeps its sign, and reports whether that may be zero.
func (p *path) addBorders(q algebraic.Poly) (mayVanish bool) {
	for _, m := range slices.Backward(p.moving) {
		q = p.Remainder(q, m.poly)
	}
	t := p.point.Dimension()
	if q = p.point.Reduce(q); q.Level() > t {
		// q = a + b·x. Where its norm is zero throughout, b tells whether q vanishes at one root or at both.
		if mayVanish = p.addBorders(p.Resultant(q, p.moving[q.Level()-t-1].poly)); mayVanish {
			p.addBorders(q.Lead())
		}
		return mayVanish
	}
	roots, finite := p.point.Roots(q)
	for _, root := range roots {
		if i, known := slices.BinarySearchFunc(p.borders, root, (*algebraic.Point).Compare); !known && 0 < i && i < len(p.borders) {
			p.borders = slices.Insert(p.borders, i, root)
		}
	}
	return !finite
}

// at returns the figure at a value of t.
func (p *path) at(t *algebraic.Point) *figure {
	f := &figure{p.scope, t}
	for _, m := range p.moving {
		p.Require(f.point.Sign(m.poly.Lead()) != 0, "a denominator or a leading coefficient vanishes on the path")
		roots, _ := f.point.Roots(m.poly)
		f.point = p.pick(roots, m.root)
	}
	return f
}

// before returns a figure between a border and the one before it.
func (p *path) before(border int) *figure {
	return p.at(p.point.Extend(algebraic.Between(p.borders[border-1], p.borders[border])))
}

func (p *path) staysIn(problem *reals.Problem) {
	var visit func(*reals.Formula)
	visit = func(f *reals.Formula) {
		if f.Polynomial != "" {
			p.addBorders(p.expanded(p.read(f.Polynomial)))
		}
		for _, part := range f.Parts {
			visit(part)
		}
	}
	visit(problem.Given)
	for i := 1; i < len(p.borders); i++ {
		p.before(i).solves(problem)
		p.at(p.borders[i]).solves(problem)
	}
}

// tendsTo reports whether near t = 0 an even power of the value's distance from an end is below t, or, for an infinite
// end, the value has its sign and that power of it is above 1/t.
func (p *path) tendsTo(value, end algebraic.Poly, infinity, power int) bool {
	t, distance := algebraic.Variable(p.point.Dimension()), p.Power(p.Sub(value, end), power)
	margin := p.Sub(t, distance)
	if infinity != 0 {
		margin = p.Sub(p.Combine(t, distance), algebraic.Integer(big.NewInt(1)))
	}
	p.addBorders(margin)
	near := p.before(1).point
	return near.Sign(margin) > 0 && (infinity == 0 || near.Sign(value) == infinity)
}
