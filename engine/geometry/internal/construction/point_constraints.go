package construction

import (
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/poly"
)

// constructPoint reads each constraint as a curve that the point is on. One that it cannot read is left to impose.
func (c *Construction) constructPoint(given []*model.Term) *Point {
	var curves []Curve
	c.bases = nil
	for _, t := range given {
		if p := c.fixedBy(t); p != nil {
			return p
		}
		if on := c.locus(t); on != nil {
			curves, c.Sketched = append(curves, on), append(c.Sketched, on)
		}
	}
	p := c.locate(curves, true)
	for _, base := range c.bases {
		area := c.Cross(c.between(base[0], base[1]), c.between(base[0], p))
		if c.Modular.Always(area) {
			poly.Abort(fmt.Errorf("%w: the angles at which %s is seen are flat", ErrNotConstructive, c.Subject))
		}
		c.Exclude(model.Apply("are_on_line", c.TermOf(base[0]), c.TermOf(base[1]), model.Named(c.Subject)), area)
	}
	return p
}

// others returns the arguments of t but for the subject, if that is one of them and occurs nowhere else.
func (c *Construction) others(t *model.Term) (rest []*model.Term, position int) {
	position = slices.IndexFunc(t.Args, c.isSubject)
	if position < 0 {
		return nil, -1
	}
	if rest = slices.Delete(slices.Clone(t.Args), position, position+1); c.mentions(rest...) {
		return nil, -1
	}
	return rest, position
}

// fixedBy returns the subject, if the constraint alone says where it is.
func (c *Construction) fixedBy(t *model.Term) *Point {
	rest, position := c.others(t)
	switch {
	case t.Op == "is_midpoint" && len(rest) == 2 && position == 0:
		return c.midpoint(c.AsPoint(rest[0]), c.AsPoint(rest[1]))
	case t.Op == "is_midpoint" && len(rest) == 2:
		return c.AsPoint(model.Apply("reflection", rest[1], rest[0]))
	case t.Op == "center" && len(rest) == 1 && position == 1:
		return c.asCircle(rest[0]).Centre
	}
	return nil
}

// locus returns the curve to which a constraint confines the subject, or nil.
func (c *Construction) locus(t *model.Term) Curve {
	rest, _ := c.others(t)
	switch {
	case t.Op == "incident" && len(rest) == 1:
		return c.AsCurve(rest[0])
	case t.Op == "are_on_line" && len(rest) >= 2:
		return c.AsCurve(model.Apply("line_through", rest[:2]...))
	case t.Op == "are_on_circle" && len(rest) >= 3:
		return c.AsCurve(model.Apply("circle_through", rest[:3]...))
	case t.Op == "are_on_conic" && len(rest) >= 5:
		return c.AsCurve(model.Apply("conic_through", rest[:5]...))
	case t.Op == "incident" && len(t.Args) == 2:
		for i, arg := range t.Args {
			if end := c.otherEnd(arg); end != nil && !c.mentions(t.Args[1-i]) && c.Share(end) != c.Share(t.Args[1-i]) {
				return c.AsCurve(model.Apply("line_through", end, t.Args[1-i]))
			}
		}
	}
	if form := c.angleEquation(t); form != nil {
		return c.angleLocus(form)
	}
	if t.Op == "eq" && len(t.Args) == 2 {
		if on := c.distanceLocus(t); on != nil {
			return on
		}
		return c.focalLocus(t)
	}
	return nil
}

// focalLocus solves an equation that gives the sum or the difference of the subject's distances from two points. The
// conic that it returns has the other signs too.
func (c *Construction) focalLocus(t *model.Term) Curve {
	var foci []*Point
	var fixed []*model.Term
	var gather func(t *model.Term, negated bool) bool
	gather = func(t *model.Term, negated bool) bool {
		c.Poll()
		switch ends, _ := c.others(t); {
		case !c.mentions(t):
			if _, ok := c.Value(t).(*Measure); !ok {
				return false
			} else if negated {
				t = model.Apply("unary_minus", t)
			}
			fixed = append(fixed, t)
			return true
		case t.Op == "distance" && len(ends) == 1:
			p, ok := c.Value(ends[0]).(*Point)
			foci = append(foci, p)
			return ok
		case t.Op == "minus" && len(t.Args) == 2:
			return gather(t.Args[0], negated) && gather(t.Args[1], !negated)
		}
		return t.Op == "plus" && !slices.ContainsFunc(t.Args, func(arg *model.Term) bool { return !gather(arg, negated) })
	}
	if !gather(t.Args[0], false) || !gather(t.Args[1], true) || len(foci) != 2 || foci[0] == foci[1] || fixed == nil {
		return nil
	}
	sum := c.asMeasure(model.Apply("plus", fixed...))
	c.checkDimension(sum, 1)
	p, q, square := foci[0], foci[1], c.SquareOf(sum)
	v := c.apart(p, q)
	if gap := c.Sub(square, c.norm(v)); c.Modular.Always(gap) {
		return c.assuming(c.join(p, q), gap)
	}
	conic := c.focal(p, q, square)
	conic.Through = []*Point{c.vertex(p, q, square)}
	return conic
}

// focal returns the conic with two foci and the square of its axis.
func (c *Construction) focal(p, q *Point, square node) *Conic {
	v := c.between(p, q)
	f := linear{v.W, v.Z, c.Add(c.Sub(c.norm(p.Vector), c.norm(q.Vector)), square)}
	return c.pencil(c.Scale(square, 4, 1), linear{one, zero, c.Neg(p.Z)}, linear{zero, one, c.Neg(p.W)}, one, f, f)
}

// otherEnd returns P, if t is a line through the subject and P.
func (c *Construction) otherEnd(t *model.Term) *model.Term {
	if rest, _ := c.others(t); len(rest) == 1 && model.IsJoin(t) {
		return rest[0]
	}
	return nil
}

// A pivot is a point and the exponent with which its direction or distance from the subject enters an equation.
type pivot struct {
	point    *Point
	exponent int
}

func addPivot(pivots []pivot, p *Point, exponent int) []pivot {
	i := slices.IndexFunc(pivots, func(old pivot) bool { return old.point == p })
	if i < 0 {
		return append(pivots, pivot{p, exponent})
	}
	pivots[i].exponent += exponent
	return slices.DeleteFunc(pivots, func(old pivot) bool { return old.exponent == 0 })
}

// angleLocus solves an equation of angles in which the subject is joined to one or two points.
func (c *Construction) angleLocus(form *angleForm) Curve {
	var pivots []pivot
	fixed := &angleForm{halfTurns: form.halfTurns}
	for _, arm := range form.arms {
		if end := c.otherEnd(arm.line); end != nil {
			pivots = addPivot(pivots, c.AsPoint(end), arm.times)
		} else if c.mentions(arm.line) {
			return nil
		} else {
			fixed.arms = append(fixed.arms, arm)
		}
	}
	if len(pivots) == 0 || len(pivots) > 2 {
		return nil
	}
	p, e := pivots[0].point, pivots[0].exponent
	if len(pivots) == 1 {
		if heading := c.headingFor(fixed, e); heading != nil {
			return c.parallel(p, heading)
		}
		return nil
	}
	q := pivots[1].point
	if e*e != 1 || pivots[1].exponent*pivots[1].exponent != 1 {
		return nil
	}
	k := c.Pow(c.direction(fixed), -e)
	switch gap := c.Sub(one, k); {
	case pivots[1].exponent == e && c.Modular.Always(c.Sub(k, c.Pow(c.join(p, q).K, 2))):
		// The hyperbola is a pair of lines, and on pq the angles are flat.
		c.bases = append(c.bases, [2]*Point{p, q})
		return c.assuming(c.perpendicularBisector(p, q), c.Sub(k, c.Pow(c.join(p, q).K, 2)))
	case pivots[1].exponent == e:
		return c.hyperbola(p, q, k)
	case c.Modular.Always(gap):
		return c.assuming(c.join(p, q), gap)
	default:
		chord := c.apart(q, p)
		radius := Vector{c.Div(chord.Z, gap), c.Neg(c.Div(c.Mul(k, chord.W), gap))}
		return &Circle{CurveBase{Through: []*Point{p, q}}, c.offset(q, radius), c.norm(radius)}
	}
}

// assuming returns a line that stands for a curve only because the lemma is zero.
func (c *Construction) assuming(l *Line, lemma node) *Line {
	m := c.NewLine(l.At, c.Assume(l.K, lemma), slices.Clone(l.Through)...)
	m.Heading, m.turned = l.Heading, l.turned
	return m
}

// headingFor returns a line whose angle, taken e times, makes the form zero. Only its direction has a meaning.
func (c *Construction) headingFor(fixed *angleForm, e int) *Line {
	var k node
	switch e {
	case 1, -1:
		k = c.Pow(c.direction(fixed), -e)
	case 2, -2:
		k = c.choose(c.Pow(c.direction(fixed), -e/2), c.position())
	default:
		return nil
	}
	if len(fixed.arms) == 1 && fixed.arms[0].times == -e && e*e == 1 && fixed.halfTurns.Denom().BitLen() <= 2 {
		switch l := c.AsLine(fixed.arms[0].line); fixed.halfTurns.Denom().Int64() {
		case 1:
			return l
		case 2:
			return &Line{K: c.Neg(l.K), Heading: l.Heading, turned: !l.turned}
		}
	}
	return &Line{K: k}
}

// distanceLocus solves an equation between products of lengths, of which one or two end at the subject.
func (c *Construction) distanceLocus(t *model.Term) Curve {
	var pivots []pivot
	rest, readable := c.constant(ratio(1, 1)), true
	var gather func(t *model.Term, exponent int)
	gather = func(t *model.Term, exponent int) {
		c.Poll()
		ends, _ := c.others(t)
		switch {
		case !readable:
		case !c.mentions(t):
			factor, ok := c.Value(t).(*Measure)
			if readable = ok; ok {
				rest = c.product(rest, c.raise(factor, -exponent))
			}
		case t.Op == "distance" && len(ends) == 1:
			p, ok := c.Value(ends[0]).(*Point)
			pivots, readable = addPivot(pivots, p, exponent), ok
		case t.Op == "times":
			for _, arg := range t.Args {
				gather(arg, exponent)
			}
		case t.Op == "divide" && len(t.Args) == 2:
			gather(t.Args[0], exponent)
			gather(t.Args[1], -exponent)
		case t.Op == "power" && len(t.Args) == 2 && exponent*exponent == 1:
			gather(t.Args[0], exponent*c.SmallInteger(t.Args[1]))
		default:
			readable = false
		}
	}
	sign := 1
	if !c.mentions(t.Args[0]) {
		sign = -1
	}
	gather(t.Args[0], sign)
	if gather(t.Args[1], -sign); !readable || len(pivots) == 0 || len(pivots) > 2 {
		return nil
	}
	p, e := pivots[0].point, pivots[0].exponent
	if e < 0 {
		rest, e = c.raise(rest, -1), -e
	}
	if e > 2 || len(pivots) == 2 && pivots[1].exponent != -pivots[0].exponent {
		return nil
	}
	square := c.SquareOf(rest)
	if e == 2 {
		square = c.valueOf(rest)
	}
	if len(pivots) == 1 {
		c.checkDimension(rest, e)
		c.require(notNegative, "its distance is not real", square)
		return &Circle{Centre: p, Square: square}
	}
	c.checkDimension(rest, 0)
	return c.apollonius(p, pivots[1].point, square)
}

// apollonius returns the points whose squared distances from p and q have a given ratio.
func (c *Construction) apollonius(p, q *Point, ratio node) Curve {
	gap := c.Sub(one, ratio)
	if c.Modular.Always(gap) {
		return c.assuming(c.perpendicularBisector(p, q), gap)
	}
	v := c.Times(c.apart(q, p), c.Inv(gap))
	return &Circle{Centre: c.offset(p, c.Times(v, ratio)), Square: c.Mul(c.norm(v), ratio)}
}
