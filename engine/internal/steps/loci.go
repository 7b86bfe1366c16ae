package steps

import (
	"slices"
)

// construct returns the object being declared. Every object that meets the constraints it marks as used comes out for
// some inputs and choices, and every object that comes out meets their equations.
func (d *Derivation) construct(kind string, given []int) *Shape {
	for _, i := range given {
		if t := d.definition(d.Constraints[i-1]); t != nil {
			d.use(i)
			return d.as(t, kind)
		}
	}
	switch kind {
	case Point:
		if p := d.pointOnCurve(given); p != nil {
			return p
		}
		var loci []locus
		for _, i := range given {
			if c, whole := d.locus(d.Constraints[i-1], i); c != nil && whole {
				loci = append(loci, locus{c, i})
			} else if c != nil {
				loci = append(loci, locus{c, 0})
			}
		}
		return d.locate(loci, true)
	case Line:
		return d.constructLine(given)
	case Circle:
		return d.constructCircle(given)
	}
	Require(kind == Conic, "%q is not a kind of object", kind)
	points := d.take(d.contacts(given, "incident"), 5)
	for len(points) < 5 {
		points = append(points, pointAt(d.free(nil)))
	}
	return d.properConic(points, Name(d.subject))
}

func (d *Derivation) use(constraints ...int) { d.used = append(d.used, constraints...) }

func (d *Derivation) isSubject(t *Term) bool {
	return t.Op == "" && t.Number == nil && t.Name == d.subject
}

func (d *Derivation) mentions(terms ...*Term) bool {
	return slices.ContainsFunc(terms, func(t *Term) bool { return d.isSubject(t) || d.mentions(t.Args...) })
}

// others returns the arguments of t but for the subject, if that is one of them and occurs nowhere else.
func (d *Derivation) others(t *Term) (rest []*Term, position int) {
	if position = slices.IndexFunc(t.Args, d.isSubject); position >= 0 {
		if rest = slices.Delete(slices.Clone(t.Args), position, position+1); !d.mentions(rest...) {
			return rest, position
		}
	}
	return nil, -1
}

// definition returns the term that a constraint says the subject is, or nil.
func (d *Derivation) definition(t *Term) *Term {
	switch rest, position := d.others(t); {
	case t.Op == "eq" && len(rest) == 1:
		return rest[0]
	case t.Op == "is_midpoint" && position == 0:
		return Apply("midpoint", rest...)
	case t.Op == "is_midpoint" && len(rest) == 2:
		return Apply("reflection", rest[1], rest[0])
	case t.Op == "center" && len(rest) == 1 && position == 1:
		return Apply("center_of", rest[0])
	}
	return nil
}

// A locus is a curve that a point is on, and the constraint that says no more than that, if any.
type locus struct {
	*Shape
	constraint int
}

// locate returns a point on the two simplest curves. Where they meet twice, it may be made a condition that a declared
// point is not one that exists already.
func (d *Derivation) locate(loci []locus, declared bool) *Shape {
	rank := func(l locus) int { return slices.Index([]string{Line, Circle, Conic}, l.Kind) }
	slices.SortStableFunc(loci, func(a, b locus) int { return rank(a) - rank(b) })
	var on []*Shape
	for _, l := range loci {
		if len(on) == 0 || len(on) == 1 && !d.contains(l.Shape, on[0]) {
			on = append(on, l.Shape)
			d.use(l.constraint)
		}
	}
	switch {
	case len(on) == 0:
		return d.freePoint(declared)
	case len(on) == 1:
		return d.pointOn(on[0])
	case on[1].Kind == Line || !declared:
		return d.meet(on[0], on[1])
	case on[0].Kind != Line && on[1].Kind == Conic:
		return d.meetConics(on[0], on[1])
	}
	for _, q := range d.points {
		if a, b := d.incidence(q, on[0]), d.incidence(q, on[1]); d.answerAbout(q.Term.Name, Shortcut, a, b) {
			d.emit(Identity, a, nil)
			d.emit(Identity, b, nil)
			return d.apartFrom(d.other(on[0], on[1], q), q)
		}
	}
	p := d.meet(on[0], on[1])
	for _, q := range d.points {
		if d.answerAbout(q.Term.Name, Avoidance, d.subtract(p.At, q.At)) {
			d.apartFrom(p, q)
		}
	}
	return p
}

// apartFrom makes it a condition that the subject, which is at p, is not q. It returns p.
func (d *Derivation) apartFrom(p, q *Shape) *Shape {
	d.emit(Need, nil, Apply("eq", Name(d.subject), q.Term))
	d.emit(NonZero, d.subtract(p.At, q.At), nil)
	return p
}

// contains asks whether one curve always lies in another.
func (d *Derivation) contains(c, part *Shape) bool {
	if c.Kind == Conic && part.Kind == Line {
		a, b := d.along(part.At, part.K, c)
		return d.vanish(a, b, d.conicAt(part.At, c))
	}
	return d.vanish(d.sameness(c, part)...)
}

func (d *Derivation) freePoint(declared bool) *Shape {
	if !declared || d.placed || len(d.Frame) == 2 {
		return pointAt(d.free(nil))
	}
	if d.Frame = append(d.Frame, d.subject); len(d.Frame) == 1 {
		return pointAt(d.Zero)
	}
	d.Scale = d.freeReal()
	d.emit(Sign, d.Scale, Apply("eq", Name(d.Frame[0]), Name(d.subject)))
	return pointAt(d.Scale)
}

// locus returns the curve to which a constraint confines the subject, or nil; and whether its equations say no more.
func (d *Derivation) locus(t *Term, number int) (_ *Shape, whole bool) {
	rest, _ := d.others(t)
	for _, through := range []struct {
		op, curve string
		points    int
	}{{"are_on_line", "line_through", 2}, {"are_on_circle", "circle_through", 3}, {"are_on_conic", "conic_through", 5}} {
		if t.Op == through.op && len(rest) >= through.points {
			return d.curve(Apply(through.curve, rest[:through.points]...)), len(rest) == through.points
		}
	}
	if t.Op == "incident" && len(rest) == 1 {
		return d.curve(rest[0]), true
	}
	for i, arg := range t.Args {
		if end := d.otherEnd(arg); t.Op == "incident" && len(t.Args) == 2 && end != nil && !d.mentions(t.Args[1-i]) && end.text != t.Args[1-i].text {
			return d.curve(Apply("line_through", end, t.Args[1-i])), true
		}
	}
	var c *Shape
	if a := d.angleEquation(t); a != nil {
		c = d.angleLocus(a, number)
	} else if t.Op == "eq" && len(t.Args) == 2 {
		if c = d.distanceLocus(t, number); c == nil {
			return d.focalLocus(t, number), false
		}
	}
	if c != nil {
		d.auxiliary(c, "locus", number)
	}
	return c, true
}

// otherEnd returns p, if t is a line through the subject and p.
func (d *Derivation) otherEnd(t *Term) *Term {
	if rest, _ := d.others(t); len(rest) == 1 && (t.Op == "line_through" || t.Op == "segment" || t.Op == "halfline") {
		return rest[0]
	}
	return nil
}

// A pivot is a point, and the exponent with which its direction or its distance from the subject enters an equation.
type pivot struct {
	*Shape
	exponent int
}

func addPivot(pivots []pivot, p *Shape, exponent int) []pivot {
	if i := slices.IndexFunc(pivots, func(old pivot) bool { return old.At == p.At }); i >= 0 {
		pivots[i].exponent += exponent
		return pivots
	}
	return append(pivots, pivot{p, exponent})
}

// angleLocus solves an equation of angles in which the subject is joined to one or two points.
func (d *Derivation) angleLocus(a *angle, number int) *Shape {
	var pivots []pivot
	fixed := &angle{halfTurns: a.halfTurns}
	for _, arm := range a.arms {
		if end := d.otherEnd(arm.line); end != nil {
			pivots = addPivot(pivots, d.point(end), arm.times)
		} else if fixed.arms = append(fixed.arms, arm); d.mentions(arm.line) {
			return nil
		}
	}
	pivots = slices.DeleteFunc(pivots, func(p pivot) bool { return p.exponent == 0 })
	if len(pivots) == 1 {
		return d.lineFor(pivots[0].Shape, fixed, pivots[0].exponent)
	}
	if len(pivots) != 2 || pivots[0].exponent*pivots[1].exponent != 1 && pivots[0].exponent*pivots[1].exponent != -1 {
		return nil
	}
	p, q := pivots[0].Shape, pivots[1].Shape
	above, below := d.doubled(fixed)
	k, chord := d.Power(d.f("a b: a/b", above, below), -pivots[0].exponent), d.join(p, q)
	if pivots[0].exponent == pivots[1].exponent {
		return d.hyperbola(p, q, k, chord)
	}
	// The inscribed angle theorem: p is q turned about the centre by k.
	gap := d.subtract(d.One, k)
	if d.vanish(gap) {
		return chord
	}
	c := d.bent(gap, number)
	if arms := fixed.arms; len(arms) == 2 && arms[0].times*arms[1].times == -1 && fixed.halfTurns.IsInt() {
		d.Events[len(d.Events)-1].Unless = parallelism(d.value(arms[0].line), d.value(arms[1].line))
	}
	radius := d.f("p q g: (p - q)/g", p.At, q.At, gap)
	return c(d.add(q.At, radius), d.f("v: N(v)", radius), p, q)
}

// bent needs that the subject's locus is a circle and not a line, which it is if gap is not zero. It returns the
// function that makes that circle.
func (d *Derivation) bent(gap *Node, number int) func(centre, square *Node, through ...*Shape) *Shape {
	c := d.auxiliary(&Shape{}, "locus", number)
	d.emit(Need, gap, d.specially(gap, "is_straight", c))
	return func(centre, square *Node, through ...*Shape) *Shape {
		t := c.Term
		*c = *d.circleAt(&Shape{Kind: Point, At: centre, Term: Apply("center_of", t)}, square, through...)
		c.Term = t
		return c
	}
}

// hyperbola returns the x for which the directions of px and qx have the product k. If the line pq is a part of that,
// the rest is its perpendicular bisector.
func (d *Derivation) hyperbola(p, q *Shape, k *Node, chord *Shape) *Shape {
	if d.vanish(d.f("k l: k - l^2", k, chord.K)) {
		d.emit(Need, nil, Apply("are_on_line", p.Term, q.Term, Name(d.subject)))
		return d.value(about("perpbisector", p, q))
	}
	c := d.pencil(d.f("k: -k", k), d.One, d.minus(p.At), d.minus(q.At), k, d.minusConjugate(p.At), d.minusConjugate(q.At))
	c.through = []*Shape{p, q}
	return c
}

// lineFor returns a line through p whose direction, taken e times, makes an angle zero; or nil.
func (d *Derivation) lineFor(p *Shape, fixed *angle, e int) *Shape {
	if e == 0 || e < -2 || e > 2 {
		return nil
	}
	if arms := fixed.arms; e*e == 1 && len(arms) == 1 && arms[0].times == -e && fixed.halfTurns.Denom().BitLen() <= 2 {
		switch l := d.as(arms[0].line, Line); fixed.halfTurns.Denom().Int64() {
		case 1:
			return parallel(p, l)
		case 2:
			return d.perpendicular(p, l)
		}
	}
	above, below := d.doubled(fixed)
	k := d.Power(d.f("a b: a/b", above, below), -max(-1, min(e, 1)))
	if e*e == 4 {
		k = d.either(k, k, nil)
	}
	return lineAt(p, k)
}

// distanceLocus solves an equation between products of lengths, of which one or two end at the subject.
func (d *Derivation) distanceLocus(t *Term, number int) *Shape {
	var pivots []pivot
	var factors []*Term // of the side without the subject
	var gather func(t *Term, e int) bool
	gather = func(t *Term, e int) bool {
		switch ends, _ := d.others(t); {
		case !d.mentions(t):
			factors = append(factors, Apply("power", t, fraction(int64(-e), 1)))
			return d.value(t).Kind == measure
		case t.Op == "distance" && len(ends) == 1 && d.value(ends[0]).Kind == Point:
			// A distance that cancels would hide the solution at which it is zero.
			p := d.value(ends[0])
			cancels := slices.ContainsFunc(pivots, func(old pivot) bool { return old.At == p.At && old.exponent*e < 0 })
			pivots = addPivot(pivots, p, e)
			return !cancels && e != 0
		case t.Op == "times":
			return !slices.ContainsFunc(t.Args, func(arg *Term) bool { return !gather(arg, e) })
		case t.Op == "divide" && len(t.Args) == 2:
			return gather(t.Args[0], e) && gather(t.Args[1], -e)
		}
		return t.Op == "power" && len(t.Args) == 2 && e*e == 1 && gather(t.Args[0], e*d.exponent(t.Args[1]))
	}
	side := 1
	if !d.mentions(t.Args[0]) {
		side = -1
	}
	if !gather(t.Args[0], side) || !gather(t.Args[1], -side) || len(pivots) == 0 || len(pivots) > 2 {
		return nil
	}
	p, e := pivots[0].Shape, pivots[0].exponent
	if e*e > 4 || len(pivots) == 2 && pivots[1].exponent != -e {
		return nil
	}
	for _, factor := range factors {
		d.nonZero(d.value(factor.Args[0]))
	}
	rest := d.value(Apply("times", append(factors, fraction(1, 1))...))
	d.unsigned(rest)
	square := d.squareOf(rest)
	if e*e == 4 {
		square = d.valueOf(rest)
	}
	if square = d.Power(square, max(-1, min(e, 1))); len(pivots) == 1 {
		return d.circleAt(p, square)
	}
	// The circle of Apollonius, on which the squared distances from p and q have that ratio.
	q, gap := pivots[1].Shape, d.subtract(d.One, square)
	if d.vanish(gap) {
		return d.value(about("perpbisector", p, q))
	}
	chord, c := d.apart(q, p), d.bent(gap, number)
	v := d.f("v g: v/g", chord, gap)
	return c(d.f("p v m: p + v*m", p.At, v, square), d.f("v m: N(v)*m", v, square))
}

// focalLocus solves an equation that gives the sum or the difference s of the subject's distances from two points p and
// q. Whatever the signs, (N(x - p) - N(x - q) + s²)² = 4s²·N(x - p). That is the line pq if s is the distance pq.
func (d *Derivation) focalLocus(t *Term, number int) *Shape {
	var foci []*Shape
	var fixed []*Term
	var gather func(t *Term, sign int64) bool
	gather = func(t *Term, sign int64) bool {
		switch ends, _ := d.others(t); {
		case !d.mentions(t):
			fixed = append(fixed, Apply("times", fraction(sign, 1), t))
			return d.value(t).Kind == measure
		case t.Op == "distance" && len(ends) == 1:
			foci = append(foci, d.value(ends[0]))
			return d.value(ends[0]).Kind == Point
		case t.Op == "minus" && len(t.Args) == 2:
			return gather(t.Args[0], sign) && gather(t.Args[1], -sign)
		}
		return t.Op == "plus" && !slices.ContainsFunc(t.Args, func(arg *Term) bool { return !gather(arg, sign) })
	}
	if !gather(t.Args[0], 1) || !gather(t.Args[1], -1) || len(foci) != 2 || foci[0].At == foci[1].At || fixed == nil {
		return nil
	}
	p, q, sum := foci[0], foci[1], d.value(Apply("plus", fixed...))
	v, square := d.apart(p, q), d.squareOf(sum)
	if d.vanish(d.f("s v: s - N(v)", square, v)) {
		return d.join(p, q)
	}
	d.nonZero(sum)
	c := d.focal(p.At, q.At, square)
	c.through = []*Shape{pointAt(d.f("p v r: p + v*(1 + r)/2", p.At, v, d.sqrt(d.f("s v: s/N(v)", square, v), nil)))}
	return d.auxiliary(c, "locus", number)
}

// focal returns the conic with two foci and the square of its axis.
func (d *Derivation) focal(p, q, square *Node) *Shape {
	v := d.subtract(q, p)
	f := form{d.Conjugate(v), v, d.f("p q s: N(p) - N(q) + s", p, q, square)}
	return d.pencil(d.One, d.f("s: 4*s", square), d.minus(p), d.minusConjugate(p), d.One, f, f)
}
