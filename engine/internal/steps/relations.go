package steps

import (
	"math/big"
	"slices"
)

// A relation holds if its numbers are zero and its signs are real and not negative.
type relation struct {
	zero  []*Node
	signs []sign
}

// A sign is a number that is real wherever the equations of its relation hold. It is zero only where unless holds.
type sign struct {
	value  *Node
	unless *Term
}

func vanishing(nodes ...*Node) relation { return relation{zero: nodes} }

func (r relation) and(s relation) relation {
	return relation{slices.Concat(r.zero, s.zero), slices.Concat(r.signs, s.signs)}
}

// equations returns numbers that are all zero exactly if a relation holds. A number is not negative if it is its size.
func (d *Derivation) equations(r relation) []*Node {
	nodes := slices.Clone(r.zero)
	for _, s := range r.signs {
		nodes = append(nodes, d.subtract(s.value, d.sqrt(d.f("v: N(v)", s.value), s.unless)))
	}
	return nodes
}

// relation is the table of statements.
func (d *Derivation) relation(t *Term) (r relation) {
	if a := d.angleEquation(t); a != nil {
		if r = vanishing(d.subtract(d.doubled(a))); !a.ofLines {
			r.signs = []sign{{d.rotor(a), nil}}
		}
		return r
	}
	switch n := len(t.Args); {
	case d.special[t.text] != nil:
		return vanishing(d.special[t.text])
	case t.Op == Spare && n == 1:
		return d.relation(t.Args[0])
	case t.Op == "true":
	case t.Op == "false":
		return vanishing(d.One)
	case t.Op == "is_degenerate":
		return vanishing(d.determinant(d.matrixOf(d.arguments(t, Conic)[0].coefficients)))
	case t.Op == "is_affine" && n == 1:
		d.value(t.Args[0])
	case t.Op == "and":
		for _, arg := range t.Args {
			r = r.and(d.relation(arg))
		}
	case t.Op == "or":
		return d.disjunction(t.Args)
	case t.Op == "eq" && n == 2:
		return d.equality(d.value(t.Args[0]), d.value(t.Args[1]))
	case t.Op == "center" && n == 2:
		return d.relation(Apply("eq", Apply("center_of", t.Args[0]), t.Args[1]))
	case t.Op == "radius" && n == 2:
		return d.relation(Apply("eq", Apply("radius_of", t.Args[0]), t.Args[1]))
	case t.Op == "is_midpoint" && n > 0:
		return d.relation(Apply("eq", t.Args[0], Apply("midpoint", t.Args[1:]...)))
	case t.Op == "incident" && n == 2 && d.value(t.Args[0]).Kind == Point:
		return d.incident(d.point(t.Args[0]), d.curve(t.Args[1]))
	case t.Op == "incident" && n == 2:
		return d.incident(d.point(t.Args[1]), d.curve(t.Args[0]))
	case t.Op == "tangent" && n == 2:
		return vanishing(d.tangency(d.curve(t.Args[0]), d.curve(t.Args[1])))
	case t.Op == "is_on_curve":
		return vanishing(d.onCurve(t))
	case t.Op == "are_on_line":
		p := d.pointsOf(t, 0)
		for i, q := range p[1:] {
			for _, s := range p[i+2:] {
				r.zero = append(r.zero, d.area(p[0].At, q.At, s.At))
			}
		}
	case t.Op == "are_on_circle":
		return d.concyclic(d.distinct(d.pointsOf(t, 0)))
	case t.Op == "are_on_conic":
		return d.onConic(d.distinct(d.pointsOf(t, 0)))
	case t.Op == "are_concurrent" && n >= 2:
		return d.concurrent(d.arguments(t, slices.Repeat([]string{Line}, n)...))
	case t.Op == "similar" || t.Op == "congruent":
		p, scale := d.pointsOf(t, 6), d.One
		for i := range 3 {
			a, b := d.f("v: N(v)", d.apart(p[i], p[(i+1)%3])), d.f("v: N(v)", d.apart(p[3+i], p[3+(i+1)%3]))
			if i == 0 && t.Op == "similar" {
				scale = d.f("a b: a/b", a, b)
			} else {
				r.zero = append(r.zero, d.f("a s b: a - s*b", a, scale, b))
			}
		}
	default:
		Require(false, "%s is not a statement that a construction can hold", t)
	}
	return r
}

func (d *Derivation) disjunction(cases []*Term) relation {
	products := []*Node{d.One}
	for _, t := range cases {
		var next []*Node
		for _, b := range d.equations(d.relation(t)) {
			for _, a := range products {
				next = append(next, d.multiply(a, b))
			}
		}
		Require(len(next) <= 1000, "a disjunction has too many cases")
		products = next
	}
	return vanishing(products...)
}

func (d *Derivation) equality(a, b *Shape) relation {
	if a.Kind == Point || a.Kind == measure || b.Kind == Point || b.Kind == measure {
		Require(a.Kind == b.Kind, "a %s is compared with a %s", a.Kind, b.Kind)
	}
	switch a.Kind {
	case measure:
		return vanishing(d.difference(a, b))
	case Point:
		return vanishing(d.subtract(a.At, b.At))
	}
	Require(a.part == "" || b.part == "" || a == b, "two parts of curves are compared")
	return vanishing(d.sameness(a, b)...)
}

func (d *Derivation) incident(p, c *Shape) relation {
	r := vanishing(d.incidence(p, c))
	if c.part == "" {
		return r
	}
	from, to := c.ends[0], c.ends[1]
	along := d.apart(from, to)
	if c.part == "arc" {
		// On the way round clockwise, the path through the point turns right.
		turn := d.multiply(d.unity(big.NewRat(1, 4)), d.area(from.At, p.At, to.At))
		r.signs = []sign{{turn, about("are_on_line", from, p, to)}}
		return r
	}
	r.signs = []sign{{d.f("a p v: (p - a)/v", from.At, p.At, along), about("eq", from, p)}}
	if c.part == "segment" {
		r.signs = append(r.signs, sign{d.f("p b v: (b - p)/v", p.At, to.At, along), about("eq", p, to)})
	}
	return r
}

// tangency of two circles is that the distance of their centres is the sum or the difference of their radii, and not 0.
func (d *Derivation) tangency(a, b *Shape) *Node {
	if a, b = inOrder(a, b); a.Kind == Line {
		Require(b.Kind != Line, "a line is not tangent to a line")
		return d.discriminant(a, b)
	}
	if d.vanish(d.subtract(b.At, a.At)) {
		return d.One
	}
	return d.f("v s t: (N(v) - (s + t))^2 - 4*s*t", d.apart(a.centre, b.centre), a.Square, b.Square)
}

// distinct leaves out each point that is always an earlier one.
func (d *Derivation) distinct(points []*Shape) (kept []*Shape) {
	for _, p := range points {
		if !slices.ContainsFunc(kept, func(q *Shape) bool { return d.vanish(d.subtract(p.At, q.At)) }) {
			kept = append(kept, p)
		}
	}
	return kept
}

// concyclic says that cross ratios are real. Three distinct points of a line are on no circle.
func (d *Derivation) concyclic(p []*Shape) (r relation) {
	if len(p) < 3 {
		return r
	}
	if d.vanish(d.area(p[0].At, p[1].At, p[2].At)) {
		for i := range 3 {
			d.apart(p[i], p[(i+1)%3])
		}
		return vanishing(d.One)
	}
	d.triangle(p[0], p[1], p[2])
	for _, q := range p[3:] {
		ratio := d.f("a b c q: (c - a)*(q - b)*(c - b)'*(q - a)'", p[0].At, p[1].At, p[2].At, q.At)
		r.zero = append(r.zero, d.f("x: x - x'", ratio))
	}
	return r
}

func (d *Derivation) onConic(p []*Shape) (r relation) {
	if len(p) < 6 {
		return r
	}
	c := d.conicThrough(p)
	if len(p) > 6 {
		c = d.value(about("conic_through", p[:5]...))
	}
	for _, q := range p[5:] {
		r.zero = append(r.zero, d.conicAt(q.At, c))
	}
	return r
}

// concurrent says that lines pass through the point where two of them cross or, if all are parallel, that they are one.
func (d *Derivation) concurrent(lines []*Shape) (r relation) {
	first := lines[0]
	second := slices.IndexFunc(lines, func(l *Shape) bool { return !d.vanish(d.subtract(l.K, first.K)) })
	if second < 0 {
		for _, l := range lines {
			r.zero = append(r.zero, d.side(first.At, l))
		}
		return r
	}
	m := lines[second]
	gap := d.crossing(first, m)
	for _, l := range slices.Delete(lines, second, second+1)[1:] {
		r.zero = append(r.zero, d.f("s k l t g: s*(l - k) - t*g", d.side(first.At, m), first.K, l.K, d.side(first.At, l), gap))
	}
	return r
}

// phase returns the p for which the one number n of a constraint's equation is p*n' in all real figures, whether they meet
// the constraint or not. It is nil if the table knows none.
func (d *Derivation) phase(t *Term) *Node {
	if a := d.angleEquation(t); a != nil {
		above, below := d.doubled(a)
		return d.f("a b: -a*b", above, below)
	}
	switch {
	case t.Op == "are_on_line" || t.Op == "are_on_circle":
		return d.minusOne
	case t.Op == "eq" && d.value(t.Args[0]).Kind == measure:
		return d.One
	case t.Op != "incident" && t.Op != "tangent":
		return nil
	}
	a, b := d.value(t.Args[0]), d.value(t.Args[1])
	if b.Kind == Line {
		a, b = b, a
	}
	switch {
	case a.Kind == Conic || b.Kind == Conic:
		return nil
	case a.Kind != Line:
		return d.One
	case t.Op == "incident":
		return d.f("k: -k", a.K)
	}
	return d.multiply(a.K, a.K)
}
