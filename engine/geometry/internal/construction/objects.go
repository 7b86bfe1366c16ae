package construction

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// CurveOf returns the curve that a value is or is a part of, or nil.
func CurveOf(value any) Curve {
	if p, partial := value.(*Part); partial {
		return p.Curve
	}
	c, _ := value.(Curve)
	return c
}

func CurveRank(of Curve) int {
	switch of.(type) {
	case *Line:
		return 0
	case *Circle:
		return 1
	}
	return 2
}

// NodesOf returns the coordinates of an object.
func NodesOf(object any) []node {
	switch o := object.(type) {
	case *Point:
		if o != nil {
			return []node{o.Z, o.W}
		}
	case *Line:
		return []node{o.At.Z, o.At.W, o.K}
	case *Circle:
		return []node{o.Centre.Z, o.Centre.W, o.Square}
	case *Conic:
		nodes := []node{o.Zz, o.Zw, o.Ww, o.Z, o.W, o.Constant}
		if len(o.Through) > 0 {
			return append(NodesOf(o.Through[0]), nodes...)
		}
		return nodes
	case *Part:
		return slices.Concat(NodesOf(o.Curve), NodesOf(o.From), NodesOf(o.To))
	case Incircle:
		return []node{o.Centre.Z, o.From.Z, o.To.Z}
	case [3]*Point:
		return []node{o[0].Z, o[1].Z, o[2].Z}
	}
	return nil
}

// A Vector is a complex number z and the number w that is its conjugate in a real figure.
type Vector struct{ Z, W node }

type Point struct {
	Vector
	Term *model.Term
}

// A Curve is a line, a circle or a conic.
type Curve interface{ Base() *CurveBase }

type CurveBase struct {
	Term *model.Term
	// Through lists points that are on the curve by their construction or by its own.
	Through []*Point
}

func (b *CurveBase) Base() *CurveBase { return b }

// A Line is the points at + t·(k, 1). The point at need not be real.
type Line struct {
	CurveBase
	At Vector
	K  node
	// The line is parallel to heading, or perpendicular to it if turned. Conditions speak of headings.
	Heading *Line
	turned  bool
	ends    []*Point // if the line joins two points
}

// A Circle is the points at which (z - centre.z)·(w - centre.w) is square.
type Circle struct {
	CurveBase
	Centre *Point
	Square node
}

// A Part is a segment, a half-line or an arc.
type Part struct {
	Op       string
	Curve    Curve
	From, To *Point
}

func (c *Construction) Plus(a, b Vector) Vector { return Vector{c.Add(a.Z, b.Z), c.Add(a.W, b.W)} }

func (c *Construction) Minus(a, b Vector) Vector {
	return Vector{c.Sub(a.Z, b.Z), c.Sub(a.W, b.W)}
}

func (c *Construction) Times(a Vector, x node) Vector { return Vector{c.Mul(a.Z, x), c.Mul(a.W, x)} }

func (c *Construction) norm(a Vector) node { return c.Norm(a.Z, a.W) }

func (c *Construction) half() node { return c.Inv(c.Int(2)) }

// Cross returns 2i times the cross product.
func (c *Construction) Cross(a, b Vector) node { return c.Sub(c.Mul(a.W, b.Z), c.Mul(a.Z, b.W)) }

// dot returns twice the scalar product.
func (c *Construction) dot(a, b Vector) node { return c.Add(c.Mul(a.W, b.Z), c.Mul(a.Z, b.W)) }

// between returns the vector from p to q.
func (c *Construction) between(p, q *Point) Vector { return c.Minus(q.Vector, p.Vector) }

// apart is between, for points that must be distinct.
func (c *Construction) apart(p, q *Point) Vector {
	v := c.between(p, q)
	c.Exclude(model.Apply("eq", c.TermOf(p), c.TermOf(q)), v.Z, v.W)
	return v
}

func (c *Construction) offset(p *Point, v Vector) *Point { return &Point{Vector: c.Plus(p.Vector, v)} }

func (c *Construction) midpoint(p, q *Point) *Point {
	m := c.offset(p, c.Times(c.between(p, q), c.half()))
	if l := c.commonLine(p, q); l != nil {
		l.Through = append(l.Through, m)
	}
	return m
}

func (c *Construction) NewLine(at Vector, k node, through ...*Point) *Line {
	l := &Line{CurveBase: CurveBase{Through: through}, At: at, K: k}
	l.Heading, c.Lines = l, append(c.Lines, l)
	return l
}

func (c *Construction) lineAt(p *Point, k node) *Line { return c.NewLine(p.Vector, k, p) }

func (c *Construction) commonLine(p, q *Point) *Line {
	for _, l := range c.Lines {
		if slices.Contains(l.Through, p) && slices.Contains(l.Through, q) {
			return l
		}
	}
	return nil
}

// join returns the line through two points. If they were put on one line, it is that line, which is simpler.
func (c *Construction) join(p, q *Point) *Line {
	if l, found := c.joins[[2]*Point{p, q}]; found {
		return l
	}
	v := c.apart(p, q)
	l := c.commonLine(p, q)
	if l == nil {
		anchor := p
		if q.Z < p.Z {
			anchor = q
		}
		l = c.NewLine(anchor.Vector, c.Div(v.Z, v.W), p, q)
		l.ends, l.Term = []*Point{p, q}, model.Apply("line_through", c.TermOf(p), c.TermOf(q))
	}
	c.joins[[2]*Point{p, q}], c.joins[[2]*Point{q, p}] = l, l
	return l
}

func (c *Construction) parallel(p *Point, l *Line) *Line {
	m := c.lineAt(p, l.K)
	if l.Heading != nil {
		m.Heading, m.turned = l.Heading, l.turned
	}
	return m
}

func (c *Construction) perpendicular(p *Point, l *Line) *Line {
	m := c.lineAt(p, c.Neg(l.K))
	m.Heading, m.turned = l.Heading, !l.turned
	return m
}

func (c *Construction) perpendicularBisector(p, q *Point) *Line {
	return c.perpendicular(c.midpoint(p, q), c.join(p, q))
}

// Side is zero on the line, and its square is -4k times the square of the distance.
func (c *Construction) Side(p Vector, l *Line) node {
	v := c.Minus(p, l.At)
	return c.Sub(v.Z, c.Mul(l.K, v.W))
}

func (c *Construction) squareToLine(p *Point, l *Line) node {
	s := c.Side(p.Vector, l)
	return c.Norm(c.Scale(s, 1, 2), c.Scale(c.Div(s, l.K), -1, 2))
}

// Crossing returns the offset from l.at of the point where l meets m.
func (c *Construction) Crossing(l, m *Line) Vector {
	w := c.Div(c.Side(l.At, m), c.Sub(m.K, l.K))
	return Vector{c.Mul(l.K, w), w}
}

func (c *Construction) meetLines(l, m *Line) *Point {
	if m.At.Z < l.At.Z {
		l, m = m, l
	}
	c.needsToCross(l, m)
	return c.PutOn(&Point{Vector: c.Plus(l.At, c.Crossing(l, m))}, l, m)
}

func (c *Construction) PutOn(p *Point, curves ...Curve) *Point {
	for _, on := range curves {
		on.Base().Through = append(on.Base().Through, p)
	}
	return p
}

func (c *Construction) foot(p *Point, l *Line) *Point {
	s := c.Side(p.Vector, l)
	return c.PutOn(c.offset(p, Vector{c.Scale(s, -1, 2), c.Scale(c.Div(s, l.K), 1, 2)}), l)
}

// mirrored reflects a vector in a direction.
func (c *Construction) mirrored(v Vector, k node) Vector { return Vector{c.Mul(k, v.W), c.Div(v.Z, k)} }

// triangle returns the sides from a to b and to c, and their cross product, which must not be zero.
func (c *Construction) triangle(p, q, r *Point) (u, v Vector, area node) {
	u, v = c.between(p, q), c.between(p, r)
	area = c.Cross(u, v)
	c.Exclude(model.Apply("are_on_line", c.TermOf(p), c.TermOf(q), c.TermOf(r)), area)
	return u, v, area
}

// toCentre returns the vector from p to the centre of the circle through three points.
func (c *Construction) toCentre(p, q, r *Point) Vector {
	u, v, area := c.triangle(p, q, r)
	side, scale := c.between(r, q), c.Inv(area)
	return Vector{c.Mul(u.Z, v.Z, side.W, scale), c.Neg(c.Mul(u.W, v.W, side.Z, scale))}
}

func (c *Construction) circumcircle(points ...*Point) *Circle {
	p := slices.MinFunc(points, func(p, q *Point) int { return int(p.Z - q.Z) })
	i := slices.Index(points, p)
	radius := c.toCentre(p, points[(i+1)%3], points[(i+2)%3])
	return &Circle{CurveBase{Through: points}, c.offset(p, radius), c.norm(radius)}
}

func (c *Construction) circleAround(centre, p *Point) *Circle {
	return &Circle{CurveBase{Through: []*Point{p}}, centre, c.norm(c.apart(centre, p))}
}

func (c *Construction) orthocentre(p, q, r *Point) *Point {
	centre := c.toCentre(p, q, r)
	return c.offset(p, c.Minus(c.Plus(c.between(p, q), c.between(p, r)), c.Times(centre, c.Int(2))))
}

// ratio returns the quotient of two lengths from their squares. A quotient and its inverse share one root.
func (c *Construction) ratio(above, below node, what string) node {
	switch {
	case above == below:
		return one
	case above < below:
		return c.Inv(c.ratio(below, above, what))
	}
	return c.positiveRoot(c.Div(above, below), what)
}

// squareBetween returns the square of a distance that must not be zero, as the same node for either order.
func (c *Construction) squareBetween(p, q *Point) node {
	if q.Z < p.Z {
		p, q = q, p
	}
	return c.norm(c.apart(p, q))
}

// bisector returns the internal bisector of the angle at q.
func (c *Construction) bisector(p, q, r *Point) *Line {
	ratio := c.ratio(c.squareBetween(q, p), c.squareBetween(q, r), "the bisector of "+c.angleWords(p, q, r))
	return c.lineAt(q, c.Div(c.between(q, p).Z, c.Mul(c.between(q, r).W, ratio)))
}

// trisector returns the trisector of the angle at q that is next to qp.
func (c *Construction) trisector(p, q, r *Point) *Line {
	u, v := c.apart(q, p), c.apart(q, r)
	turn := Vector{c.Div(v.Z, u.Z), c.Div(v.W, u.W)}
	third := c.Trisect(c.Div(turn.Z, turn.W), turn.Z)
	c.Choices[third] = "the trisector of " + c.angleWords(p, q, r)
	// The other cube roots are this one times a root of unity, which the program must have.
	c.Turn(ratio(1, 3))
	return c.lineAt(q, c.Mul(c.join(q, p).K, third))
}

// tritangent returns the incentre, or the excentre opposite p.
func (c *Construction) tritangent(p, q, r *Point, opposite bool) *Point {
	u, v, _ := c.triangle(p, q, r)
	what, unit := "the bisectors of triangle "+c.namesOf(p, q, r), c.squareBetween(p, q)
	b, a := c.ratio(c.squareBetween(p, r), unit, what), c.ratio(c.squareBetween(q, r), unit, what)
	if opposite {
		a = c.Neg(a)
	}
	scale := c.Inv(c.Add(c.Add(one, b), a))
	return c.offset(p, c.Times(c.Plus(c.Times(u, b), v), scale))
}

// power returns the power of a point with respect to a circle.
func (c *Construction) power(p Vector, o *Circle) node {
	v := c.Minus(p, o.Centre.Vector)
	return c.Sub(c.Mul(v.Z, v.W), o.Square)
}

// chord returns the line of the points centre + v at which v·normal, as dot has it, is the given value.
func (c *Construction) chord(centre *Point, normal Vector, value node) *Line {
	at := Vector{c.Add(centre.Z, c.Div(value, normal.W)), centre.W}
	return c.NewLine(at, c.Neg(c.Div(normal.Z, normal.W)))
}

func (c *Construction) radicalAxis(o, p *Circle) *Line {
	centres := c.join(o.Centre, p.Centre)
	d := c.between(o.Centre, p.Centre)
	l := c.chord(o.Centre, d, c.Add(c.norm(d), c.Sub(o.Square, p.Square)))
	l.Heading, l.turned = centres.Heading, !centres.turned
	return l
}

func (c *Construction) polarInCircle(p *Point, o *Circle) *Line {
	radius := c.join(o.Centre, p)
	if slices.Contains(o.Through, p) {
		return c.perpendicular(p, radius)
	}
	l := c.chord(o.Centre, c.between(o.Centre, p), c.Scale(o.Square, 2, 1))
	l.Heading, l.turned = radius.Heading, !radius.turned
	return l
}

func (c *Construction) invert(p *Point, o *Circle) *Point {
	v := c.apart(o.Centre, p)
	return c.offset(o.Centre, Vector{c.Div(o.Square, v.W), c.Div(o.Square, v.Z)})
}

// commonTangent returns one of the two tangents for which the radii to the touching points have the given ratio.
func (c *Construction) commonTangent(o, p *Circle, ratio node) *Line {
	d := c.apart(o.Centre, p.Centre)
	touch := c.cutCircle(c.chord(o.Centre, d, c.Mul(c.Int(2), o.Square, c.Sub(one, ratio))), o)
	radius := c.between(o.Centre, touch)
	return c.lineAt(touch, c.Neg(c.Div(radius.Z, radius.W)))
}

// inscribed returns the larger circle in the angle at q that touches o from the inside. Its centre is q + s·v, with v
// along the bisector, and the distance from there to o's centre is the difference of the radii: a quadratic in s.
func (c *Construction) inscribed(p, q, r *Point, o *Circle) *Circle {
	what := "the circle in " + c.angleWords(p, q, r)
	u, w, area := c.triangle(q, p, r)
	first, second := c.squareBetween(q, p), c.squareBetween(q, r)
	v := c.Plus(u, c.Times(w, c.ratio(first, second, what)))
	height := c.Div(c.Norm(c.Scale(area, 1, 2), c.Scale(area, -1, 2)), second)
	a := c.Sub(c.norm(v), height)
	b := c.Add(c.Scale(c.dot(v, c.between(o.Centre, q)), 1, 2), c.positiveRoot(c.Mul(o.Square, height), what))
	root := c.positiveRoot(c.Sub(c.Mul(b, b), c.Mul(a, c.power(q.Vector, o))), what)
	s := c.Div(c.Sub(root, b), a)
	c.require(notNegative, "no circle in the angle touches the given one from the inside", s)
	return &Circle{Centre: c.offset(q, c.Times(v, s)), Square: c.Mul(s, s, height)}
}
