package steps

import (
	"math/big"
	"slices"
)

// The kinds of shape.
const (
	Point   = "point"
	Line    = "line"
	Circle  = "circle"
	Conic   = "conic"
	measure = "length or number"
)

// A Shape is what a term stands for.
//
//	a point   is At
//	a line    is the x with x - At = K*(x - At)', so that K is the square of its direction
//	a circle  is the x with N(x - At) = Square
//	a conic   is the x at which the sum of its coefficients times x², x*x', x'², x, x' and 1 is zero; that sum is K
//	          times its conjugate
//	a measure is At, or if that is nil the root of Square
type Shape struct {
	Kind          string
	Term          *Term
	At, K, Square *Node
	coefficients  [6]*Node

	// through lists points that are on a curve by construction.
	through []*Shape
	centre  *Shape
	// anchor, if not nil, returns a point of a conic, and dual is the matrix that takes a line to its pole.
	anchor func() *Node
	dual   *matrix
	// A line is parallel to its heading or, if turned, perpendicular. Conditions speak of headings.
	heading *Shape
	turned  bool
	// part is "segment", "halfline" or "arc" for the part of a curve that runs between ends.
	part string
	ends []*Shape
	// signed is set for a measure that may be negative.
	signed bool
}

// value returns the shape of a term. Equal terms are the same shape, also where there is a choice.
func (d *Derivation) value(t *Term) *Shape {
	if d.values[t.text] == nil {
		s := d.evaluate(t)
		if s.Term == nil {
			s.Term = t
		}
		if s.centre != nil && s.centre.Term == nil {
			s.centre.Term = Apply("center_of", t)
		}
		d.values[t.text] = s
	}
	return d.values[t.text]
}

// as returns the shape of a term that must be of one of some kinds. A part of a curve stands for the whole.
func (d *Derivation) as(t *Term, kinds ...string) *Shape {
	s := d.value(t)
	Require(slices.Contains(kinds, s.Kind), "%s is not a %s", t, kinds[0])
	return s
}

func (d *Derivation) point(t *Term) *Shape { return d.as(t, Point) }
func (d *Derivation) curve(t *Term) *Shape { return d.as(t, Line, Circle, Conic) }

// arguments returns the shapes of t's arguments, which must have the given kinds. An empty kind is any curve.
func (d *Derivation) arguments(t *Term, kinds ...string) (shapes []*Shape) {
	Require(len(t.Args) == len(kinds), "%s needs %d arguments", t.Op, len(kinds))
	for i, kind := range kinds {
		if kind == "" {
			shapes = append(shapes, d.curve(t.Args[i]))
		} else {
			shapes = append(shapes, d.as(t.Args[i], kind))
		}
	}
	return shapes
}

// pointsOf returns t's arguments as points: count of them, or any number if that is 0. A corner stands for its three
// points and a segment for its ends.
func (d *Derivation) pointsOf(t *Term, count int) (points []*Shape) {
	for _, arg := range t.Args {
		switch {
		case arg.Op == "corner" && len(arg.Args) == 2:
			first, second := d.endsOf(arg.Args[0], "halfline"), d.endsOf(arg.Args[1], "halfline")
			Require(first[0].At == second[0].At, "the half-lines of %s do not start at one point", arg)
			points = append(points, first[1], first[0], second[1])
		case arg.Op == "corner":
			points = append(points, d.arguments(arg, Point, Point, Point)...)
		case arg.Op == "endpoints" && len(arg.Args) == 1:
			points = append(points, d.endsOf(arg.Args[0], "segment")...)
		case len(t.Args) == 1 && count == 2:
			points = d.endsOf(arg, "segment")
		default:
			points = append(points, d.point(arg))
		}
	}
	Require(len(points) == count || count == 0 && len(points) > 0, "%s has the wrong number of points", t)
	return points
}

func (d *Derivation) endsOf(t *Term, part string) []*Shape {
	if t.Op == part {
		return d.arguments(t, Point, Point)
	}
	Require(d.value(t).part == part, "%s is not a %s", t, part)
	return d.value(t).ends
}

// evaluate is the table of terms.
func (d *Derivation) evaluate(t *Term) *Shape {
	if s := d.conicTerm(t); s != nil {
		return s
	}
	switch t.Op {
	case "midpoint":
		p := d.pointsOf(t, 2)
		return pointAt(d.f("p q: p + (q - p)/2", p[0].At, p[1].At))
	case "center_of_gravity":
		p, sum := d.pointsOf(t, 0), d.Zero
		for _, q := range p {
			sum = d.f("s p q: s + (q - p)", sum, p[0].At, q.At)
		}
		return pointAt(d.f("p s n: p + s/n", p[0].At, sum, d.Constant(big.NewRat(int64(len(p)), 1))))
	case "point_at":
		Require(len(t.Args) == 2, "%s needs two coordinates", t.Op)
		return d.cartesian(d.constant(t.Args[0]), d.constant(t.Args[1]))
	case "contact":
		return d.contact(d.arguments(t, "")[0])
	case "center_of":
		return d.arguments(t, Circle)[0].centre
	case "endpoint":
		Require(len(t.Args) == 1, "%s needs one half-line", t)
		return d.endsOf(t.Args[0], "halfline")[0]
	case "foot":
		a := d.arguments(t, Point, Line)
		return putOn(pointAt(d.f("p s: p - s/2", a[0].At, d.side(a[0].At, a[1]))), a[1])
	case "orthocenter":
		p := d.pointsOf(t, 3)
		return pointAt(d.f("p q r o: p + ((q - p) + (r - p) - 2*o)", p[0].At, p[1].At, p[2].At, d.toCentre(p[0], p[1], p[2])))
	case "incenter", "excenter":
		return d.tritangent(d.pointsOf(t, 3), t.Op == "excenter")
	case "intersection":
		a := d.arguments(t, "", "")
		return d.meet(a[0], a[1])
	case "other_intersection":
		a := d.arguments(t, "", "", Point)
		d.emit(Equation, d.incidence(a[2], a[0]), nil)
		d.emit(Equation, d.incidence(a[2], a[1]), nil)
		return d.other(a[0], a[1], a[2])

	case "line_through":
		p := d.pointsOf(t, 2)
		l := lineAt(earlier(p[0], p[1]), d.f("v: v/v'", d.apart(p[0], p[1])))
		l.through, l.ends, l.Term = slices.Clone(p), p, about(t.Op, p...)
		return l
	case "segment", "halfline":
		p := d.arguments(t, Point, Point)
		return partOf(d.join(p[0], p[1]), t.Op, p[0], p[1])
	case "altitude":
		return partOf(d.value(Apply("perpline", t.Args...)), "segment", d.point(t.Args[0]), d.value(Apply("foot", t.Args...)))
	case "parallel_line":
		a := d.arguments(t, Point, Line)
		return parallel(a[0], a[1])
	case "perpline":
		a := d.arguments(t, Point, Line)
		return d.perpendicular(a[0], a[1])
	case "perpbisector":
		p := d.pointsOf(t, 2)
		return d.perpendicular(d.value(about("midpoint", p...)), d.join(p[0], p[1]))
	case "bisector":
		p := d.pointsOf(t, 3)
		ratio := d.ratio(d.apart(p[1], p[0]), d.apart(p[1], p[2]))
		return lineAt(p[1], d.f("p q r m: (p - q)/((r - q)'*m)", p[0].At, p[1].At, p[2].At, ratio))
	case "external_bisector":
		return d.perpendicular(d.pointsOf(t, 3)[1], d.value(Apply("bisector", t.Args...)))
	case "trisector":
		return d.trisector(d.pointsOf(t, 3))
	case "polarline":
		a := d.arguments(t, Point, "")
		return d.polar(a[0], a[1])
	case "radical_axis":
		a := d.arguments(t, Circle, Circle)
		return d.chord(a[0], a[1].centre, d.f("v s t: (N(v) + (s - t))/2", d.subtract(a[1].At, a[0].At), a[0].Square, a[1].Square))
	case "outer_tangent", "inner_tangent":
		a := d.arguments(t, Circle, Circle)
		ratio := d.sqrt(d.f("s t: t/s", a[0].Square, a[1].Square), nil)
		return d.commonTangent(a[0], a[1], d.f(map[string]string{"outer_tangent": "m: m", "inner_tangent": "m: -m"}[t.Op], ratio))

	case "circle_through":
		p := d.pointsOf(t, 3)
		i := slices.Index(p, earlier(p[0], earlier(p[1], p[2])))
		radius := d.toCentre(p[i], p[(i+1)%3], p[(i+2)%3])
		return d.circleAt(pointAt(d.add(p[i].At, radius)), d.f("v: N(v)", radius), p...)
	case "circle_around":
		if len(t.Args) == 2 && d.value(t.Args[1]).Kind == Point {
			p := d.arguments(t, Point, Point)
			return d.circleAt(p[0], d.f("v: N(v)", d.apart(p[0], p[1])), p[1])
		}
		a := d.arguments(t, Point, measure)
		return d.circleAt(a[0], d.squareOfRadius(a[1]))
	case "circle_on_diameter":
		p := d.pointsOf(t, 2)
		return d.circleAt(d.value(about("midpoint", p...)), d.f("v: N(v)/4", d.apart(p[0], p[1])), p...)
	case "inscribed_circle":
		Require(len(t.Args) == 2, "%s needs a corner and a circle", t)
		return d.inscribed(d.pointsOf(Apply(t.Op, t.Args[0]), 3), d.as(t.Args[1], Circle))
	case "arc":
		a := d.arguments(t, Circle, Point, Point)
		return partOf(a[0], t.Op, a[1], a[2])
	case "conic_through":
		return d.properConic(d.pointsOf(t, 5), t)
	case "reflection", "translation", "rotation", "dilation":
		return d.image(t)
	}
	return d.measureOf(t)
}

func pointAt(z *Node) *Shape { return &Shape{Kind: Point, At: z} }

// earlier picks the point whose formula is likely the shorter.
func earlier(p, q *Shape) *Shape {
	if q.At.ID < p.At.ID {
		return q
	}
	return p
}

func putOn(p *Shape, curves ...*Shape) *Shape {
	for _, c := range curves {
		c.through = append(c.through, p)
	}
	return p
}

func partOf(whole *Shape, part string, from, to *Shape) *Shape {
	s := *whole
	s.part, s.ends, s.through = part, []*Shape{from, to}, slices.Clone(s.through)
	return &s
}

func lineAt(p *Shape, k *Node) *Shape {
	l := &Shape{Kind: Line, At: p.At, K: k, through: []*Shape{p}}
	l.heading = l
	return l
}

func parallel(p, l *Shape) *Shape {
	m := lineAt(p, l.K)
	m.heading, m.turned = l.heading, l.turned
	return m
}

func (d *Derivation) perpendicular(p, l *Shape) *Shape {
	m := lineAt(p, d.f("k: -k", l.K))
	m.heading, m.turned = l.heading, !l.turned
	return m
}

func (d *Derivation) join(p, q *Shape) *Shape { return d.value(about("line_through", p, q)) }

// circleAt takes a squared radius that is known to be positive.
func (d *Derivation) circleAt(centre *Shape, square *Node, through ...*Shape) *Shape {
	return &Shape{Kind: Circle, At: centre.At, Square: d.positive(square), centre: centre, through: slices.Clone(through)}
}

// apart returns q - p, and needs that it is not zero.
func (d *Derivation) apart(p, q *Shape) *Node { return d.need(d.subtract(q.At, p.At), "eq", p, q) }

// area returns 4i times the signed area of a triangle.
func (d *Derivation) area(p, q, r *Node) *Node {
	area := d.f("u v: u'*v - u*v'", d.subtract(q, p), d.subtract(r, p))
	return d.Pair(area, d.f("a: -a", area))
}

// triangle returns the area of three points, and needs that they are not collinear. Then they are distinct.
func (d *Derivation) triangle(p, q, r *Shape) *Node {
	area := d.need(d.area(p.At, q.At, r.At), "are_on_line", p, q, r)
	d.sides(p, q, r)
	return area
}

func (d *Derivation) sides(p ...*Shape) {
	for i := range 3 {
		d.emit(NonZero, d.subtract(p[i].At, p[(i+1)%3].At), nil)
	}
}

// toCentre returns the vector from p to the centre of the circle through three points.
func (d *Derivation) toCentre(p, q, r *Shape) *Node {
	return d.f("p q r a: (q - p)*(r - p)*(q - r)'/a", p.At, q.At, r.At, d.triangle(p, q, r))
}

// side is twice the vector to a point from its foot on a line.
func (d *Derivation) side(p *Node, l *Shape) *Node {
	s := d.f("v k: v - k*v'", d.subtract(p, l.At), l.K)
	return d.Pair(s, d.f("s k: -s/k", s, l.K))
}

// ratio returns |u|/|v| for vectors that are not zero. A ratio and its inverse share one root.
func (d *Derivation) ratio(u, v *Node) *Node {
	var squares [2]*Node
	for i, w := range []*Node{u, v} {
		if w.Op == Multiply && w.A == d.minusOne {
			w = w.B
		}
		squares[i] = d.f("v: N(v)", w)
	}
	switch a, b := squares[0], squares[1]; {
	case a == b:
		return d.One
	case a.ID < b.ID:
		return d.invert(d.sqrt(d.f("a b: b/a", a, b), nil))
	default:
		return d.sqrt(d.f("a b: a/b", a, b), nil)
	}
}

// tritangent returns the incentre, or the excentre opposite the first point, by barycentric coordinates.
// The sides are a, b and 1.
func (d *Derivation) tritangent(p []*Shape, opposite bool) *Shape {
	d.triangle(p[0], p[1], p[2])
	u, v := d.subtract(p[1].At, p[0].At), d.subtract(p[2].At, p[0].At)
	b, a := d.ratio(v, u), d.ratio(d.subtract(p[2].At, p[1].At), u)
	d.positive(d.f("a b: a + b - 1", a, b))
	d.positive(d.f("a b: a + 1 - b", a, b))
	total, excess := d.positive(d.f("a b: 1 + b + a", a, b)), d.positive(d.f("a b: 1 + b - a", a, b))
	if opposite {
		total = excess
	}
	return pointAt(d.f("p u v b s: p + (b*u + v)/s", p[0].At, u, v, b, total))
}

// trisector turns the first arm by a third φ of the angle. Of the three cube roots, t = e^(2iφ) is the one for which
// 1 + 2cos(2φ) and cos(φ) are positive. The thirds of a triangle's angles add up to 60°, so their t do not multiply to 1.
func (d *Derivation) trisector(points []*Shape) *Shape {
	d.triangle(points[0], points[1], points[2])
	if p, q, r := points[0].At, points[1].At, points[2].At; d.thirds[[3]*Node{p, q, r}] == nil {
		d.unity(big.NewRat(1, 3))
		turn := d.f("p q r: (r - q)/(p - q)", p, q, r)
		t := d.root(d.f("u: u/u'", turn), 3, "1/r", nil)
		d.emit(Choice, t, nil)
		d.positive(d.f("t: 1 + t + t'", t))
		d.positive(d.f("u t: u/t + (u/t)'", turn, t))
		d.thirds[[3]*Node{p, q, r}], d.thirds[[3]*Node{r, q, p}] = t, d.invert(t)
		if u, v := d.thirds[[3]*Node{q, r, p}], d.thirds[[3]*Node{r, p, q}]; u != nil && v != nil {
			d.emit(NonZero, d.f("t u v: t*u*v - 1", t, u, v), nil)
		}
	}
	return lineAt(points[1], d.multiply(d.join(points[1], points[0]).K, d.thirds[[3]*Node{points[0].At, points[1].At, points[2].At}]))
}

// chord returns the line of the x for which the scalar product of x - o and p - o is the given real number, where o
// is the centre of the circle.
func (d *Derivation) chord(c, p *Shape, product *Node) *Shape {
	normal := d.join(c.centre, p)
	l := d.perpendicular(pointAt(d.f("o p s: o + s/(p - o)'", c.At, p.At, product)), normal)
	l.through = nil
	return l
}

func (d *Derivation) polar(p, c *Shape) *Shape {
	Require(c.Kind != Line, "a polar needs a circle or a conic")
	if c.Kind == Conic {
		return d.polarInConic(p, c)
	}
	if isThrough(c, p) {
		return d.perpendicular(p, d.join(c.centre, p))
	}
	return d.chord(c, p, c.Square)
}

// commonTangent returns one of the two tangents for which the radii to the touching points have the given signed ratio.
func (d *Derivation) commonTangent(c, e *Shape, ratio *Node) *Shape {
	touch := d.cut(d.chord(c, e.centre, d.f("s m: s*(1 - m)", c.Square, ratio)), c, about("tangent", c, e))
	radius := d.subtract(touch.At, c.At)
	d.emit(NonZero, radius, nil)
	return lineAt(touch, d.f("v: -v/v'", radius))
}

// inscribed returns the larger circle in the angle at p[1] that touches c from the inside. Its centre is p[1] + s*v,
// with v on the bisector, and its radius is s times the root of h. That its distance from c's centre is the
// difference of the radii reads a*s² + 2*b*s + power = 0.
func (d *Derivation) inscribed(p []*Shape, c *Shape) *Shape {
	q, area := p[1], d.triangle(p[1], p[0], p[2])
	u, w := d.subtract(p[0].At, q.At), d.subtract(p[2].At, q.At)
	v, h := d.f("u w m: u + w*m", u, w, d.ratio(u, w)), d.positive(d.f("a w: N(a)/(4*N(w))", area, w))
	a := d.positive(d.f("v h: N(v) - h", v, h))
	b := d.f("v e m: (v*e' + v'*e)/2 + m", v, d.subtract(q.At, c.At), d.sqrt(d.multiply(c.Square, h), nil))
	discriminant := d.f("a b p: b^2 - a*p", a, b, d.incidence(q, c))
	single := d.specially(discriminant, "is_single", p[0], q, p[2], c)
	d.notNegative(discriminant, single)
	s := d.positive(d.f("r a b: (r - b)/a", d.sqrt(discriminant, single), a, b))
	return d.circleAt(pointAt(d.f("q s v: q + s*v", q.At, s, v)), d.f("s h: s^2*h", s, h))
}

// image applies a similarity, which takes from + v to to + factor*v, or to + factor*v' if it reverses. Or it inverts
// a point in a circle.
func (d *Derivation) image(t *Term) *Shape {
	Require(len(t.Args) == 2 && t.Op == "reflection" || len(t.Args) == 3 && t.Op != "reflection", "%s has the wrong number of arguments", t)
	s, by := d.as(t.Args[0], Point, Line, Circle), d.as(t.Args[1], Point, Line, Circle)
	if by.Kind == Circle && t.Op == "reflection" {
		return pointAt(d.f("o s v: o + s/v'", by.At, by.Square, d.apart(by.centre, d.point(t.Args[0]))))
	}
	reverses := by.Kind == Line && t.Op == "reflection"
	Require(reverses || by.Kind == Point, "%s is not a point", t.Args[1])
	to, factor := by.At, d.minusOne
	switch {
	case reverses:
		factor = by.K
	case t.Op == "translation":
		to, factor = d.point(t.Args[2]).At, d.One
	case t.Op == "dilation":
		if factor = d.valueOf(d.as(t.Args[2], measure)); s.Kind != Point {
			d.emit(Need, factor, isZero(d.value(t.Args[2])))
		}
	case t.Op == "rotation":
		a := d.angleOf(t.Args[2])
		Require(!a.ofLines, "a rotation needs a constant angle or that of a corner")
		if factor = d.rotor(a); len(a.arms) > 0 {
			factor = d.f("v m: v/m", factor, d.sqrt(d.f("v: N(v)", factor), nil))
		}
	}
	v, k := d.subtract(s.At, by.At), s.K
	if reverses {
		v = d.Conjugate(v)
	}
	moved := pointAt(d.f("t f v: t + f*v", to, factor, v))
	switch {
	case s.Kind == Circle:
		return d.circleAt(moved, d.f("s f: s*N(f)", s.Square, factor))
	case s.Kind == Line && reverses:
		k = d.invert(k)
		fallthrough
	case s.Kind == Line:
		l := lineAt(moved, d.f("k f: k*f/f'", k, factor))
		l.through = nil
		return l
	}
	return moved
}
