package construction

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// contacts are the points that a curve being declared goes through, and the curves that it touches.
type contacts struct {
	points  []*Point
	touches []Curve
}

func (c *Construction) contactsOf(given []*model.Term) (found contacts) {
	for _, t := range given {
		switch rest, _ := c.others(t); {
		case len(rest) != 1:
		case t.Op == "incident":
			p := c.AsPoint(rest[0])
			if !slices.ContainsFunc(found.points, func(q *Point) bool {
				d := c.Minus(p.Vector, q.Vector)
				return c.Modular.Always(d.Z, d.W)
			}) {
				found.points = append(found.points, p)
			}
		case t.Op == "tangent":
			if touched := c.AsCurve(rest[0]); !slices.Contains(found.touches, touched) {
				found.touches = append(found.touches, touched)
			}
		}
	}
	return found
}

func (c *Construction) constructLine(given []*model.Term) *Line {
	found := c.contactsOf(given)
	if slices.ContainsFunc(found.touches, func(touched Curve) bool { return CurveRank(touched) == 0 }) {
		c.Fail("a line cannot be tangent to a line")
	}
	var l, heading *Line
	if len(found.points) < 2 {
		heading = c.headingIn(given)
	}
	circles := only[*Circle](found.touches)
	switch {
	case len(found.points) >= 2:
		l = c.join(found.points[0], found.points[1])
	case len(found.points) == 1 && heading != nil:
		l = c.parallel(found.points[0], heading)
	case len(found.points) == 1 && len(found.touches) > 0:
		l = c.tangentFrom(found.points[0], found.touches[0])
	case len(found.points) == 1:
		l = c.lineAt(found.points[0], c.freeDirection())
	case heading != nil && len(circles) > 0:
		l = c.parallel(c.cutCircle(c.lineAt(circles[0].Centre, c.Neg(heading.K)), circles[0]), heading)
	case heading != nil:
		l = c.freeParallel(heading.K)
	case len(circles) >= 2:
		sides := "whether " + c.Subject + " passes between the circles"
		l = c.commonTangent(circles[0], circles[1], c.choose(c.Div(circles[1].Square, circles[0].Square), sides))
	case len(circles) == 1:
		k := c.freeDirection()
		l = c.lineAt(c.cutCircle(c.lineAt(circles[0].Centre, c.Neg(k)), circles[0]), k)
	case len(found.touches) > 0:
		l = c.polar(c.pointOn(found.touches[0]), found.touches[0])
	default:
		l = c.freeParallel(c.freeDirection())
	}
	c.Sketched = append(c.Sketched, l)
	return l
}

func only[T Curve](curves []Curve) (some []T) {
	for _, candidate := range curves {
		if t, ok := candidate.(T); ok {
			some = append(some, t)
		}
	}
	return some
}

// headingIn returns a line with the direction that some constraint gives the subject, or nil.
func (c *Construction) headingIn(given []*model.Term) *Line {
	for _, t := range given {
		form := c.angleEquation(t)
		if form == nil {
			continue
		}
		fixed, times := &angleForm{halfTurns: form.halfTurns}, 0
		for _, arm := range form.arms {
			if c.isSubject(arm.line) {
				times += arm.times
			} else {
				fixed.arms = append(fixed.arms, arm)
			}
		}
		if !slices.ContainsFunc(fixed.arms, func(a arm) bool { return c.mentions(a.line) }) {
			if heading := c.headingFor(fixed, times); heading != nil {
				return heading
			}
		}
	}
	return nil
}

func (c *Construction) polar(p *Point, in Curve) *Line {
	switch in := in.(type) {
	case *Circle:
		return c.polarInCircle(p, in)
	case *Conic:
		return c.polarInConic(p, in)
	}
	c.Fail("a polar needs a circle or a conic")
	return nil
}

func (c *Construction) tangentFrom(p *Point, to Curve) *Line {
	polar := c.polar(p, to)
	if lemma := c.Incidence(p, to); c.Modular.Always(lemma) {
		l := c.lineAt(p, c.Assume(polar.K, lemma))
		l.Heading, l.turned = polar.Heading, polar.turned
		return l
	}
	v := c.Minus(c.meet(polar, to, nil).Vector, p.Vector)
	return c.lineAt(p, c.Div(v.Z, v.W))
}

// constructCircle finds the centre from the loci that the constraints give it, and then the radius.
func (c *Construction) constructCircle(given []*model.Term) *Circle {
	found := c.contactsOf(given)
	var centre *Point
	square := zero
	for _, t := range given {
		rest, position := c.others(t)
		if t.Op == "eq" && len(t.Args) == 2 {
			for i, side := range t.Args {
				if len(side.Args) == 1 && c.isSubject(side.Args[0]) && !c.mentions(t.Args[1-i]) {
					t, rest, position = side, t.Args[1-i:2-i], 0
					break
				}
			}
		}
		switch {
		case len(rest) != 1 || position != 0:
		case t.Op == "center" || t.Op == "center_of":
			centre = c.AsPoint(rest[0])
		case t.Op == "radius" || t.Op == "radius_of":
			square = c.squareOfRadius(rest[0])
		}
	}
	var o *Circle
	if centre == nil && len(found.points) >= 3 {
		o = c.circumcircle(found.points[:3:3]...)
	} else {
		if centre == nil {
			centre = c.locate(c.centreLoci(found, square), false)
			centre.Term = model.Apply("center_of", model.Named(c.Subject))
		}
		o = c.circleAt(centre, square, found)
	}
	c.Sketched = append(c.Sketched, o)
	return o
}

func (c *Construction) squareOfRadius(t *model.Term) node {
	radius := c.asMeasure(t)
	c.checkDimension(radius, 1)
	if !radius.notNegative {
		c.require(notNegative, "its radius is negative", c.valueOf(radius))
	}
	square := c.SquareOf(radius)
	c.require(NotAllZero, "its radius is zero", square)
	return square
}

func (c *Construction) circleAt(centre *Point, square node, found contacts) *Circle {
	lines, circles := only[*Line](found.touches), only[*Circle](found.touches)
	switch {
	case square != zero:
	case len(found.points) > 0:
		return c.circleAround(centre, found.points[0])
	case len(lines) > 0:
		square = c.squareToLine(centre, lines[0])
	case len(circles) > 0:
		d := c.norm(c.apart(centre, circles[0].Centre))
		product := c.choose(c.Mul(d, circles[0].Square), "the side from which "+c.Subject+" touches the circle")
		square = c.Add(c.Add(d, circles[0].Square), c.Scale(product, 2, 1))
	default:
		square = c.freeSquareOfRadius()
	}
	c.require(NotAllZero, "its radius is zero", square)
	return &Circle{Centre: centre, Square: square}
}

// centreLoci returns curves on which the centre of a circle lies. The square of its radius is zero if unknown.
func (c *Construction) centreLoci(found contacts, square node) (loci []Curve) {
	lines, what := only[*Line](found.touches), "the side of its tangents on which "+c.Subject+" lies"
	for i, p := range found.points {
		if i > 0 {
			loci = append(loci, c.perpendicularBisector(found.points[0], p))
		}
		for _, touched := range found.touches {
			if lemma := c.Incidence(p, touched); c.Modular.Always(lemma) {
				tangent, straight := touched.(*Line)
				if !straight {
					tangent = c.polar(p, touched)
				}
				loci = append(loci, c.assuming(c.perpendicular(p, tangent), lemma))
			}
		}
	}
	for i := 1; i < len(lines); i++ {
		first, next := lines[0], lines[i]
		if gap := c.Sub(first.K, next.K); c.Modular.Always(gap) {
			loci = append(loci, c.NewLine(c.Times(c.Plus(first.At, next.At), c.half()), c.Assume(first.K, gap)))
		} else {
			loci = append(loci, c.lineAt(c.meetLines(first, next), c.choose(c.Mul(first.K, next.K), what)))
		}
	}
	if square != zero && len(found.points) > 0 {
		loci = append(loci, &Circle{Centre: found.points[0], Square: square})
	}
	if square != zero && len(lines) > 0 && len(loci) < 2 {
		shift := c.choose(c.Mul(c.Int(-4), lines[0].K, square), what)
		loci = append(loci, c.NewLine(c.Plus(lines[0].At, Vector{shift, zero}), lines[0].K))
	}
	if square == zero && len(loci) == 1 && CurveRank(loci[0]) == 0 && len(lines) > 0 {
		// The centre is as far from a point as from a line, or from a circle's centre as from a line moved by its radius.
		if circles := only[*Circle](found.touches); len(found.points) > 0 && !c.IsOn(found.points[0], lines[0]) {
			loci = append(loci, c.parabola(found.points[0].Vector, lines[0]))
		} else if len(found.points) == 0 && len(circles) > 0 {
			shift := c.choose(c.Mul(c.Int(-4), lines[0].K, circles[0].Square), "the side from which "+c.Subject+" touches the circle")
			loci = append(loci, c.parabola(circles[0].Centre.Vector, c.NewLine(c.Plus(lines[0].At, Vector{shift, zero}), lines[0].K)))
		}
	}
	if square == zero && len(loci) == 1 && CurveRank(loci[0]) == 0 && len(lines) == 0 && len(found.points) > 0 {
		// Its distances from a point and from a circle's centre differ by that circle's radius, or add up to it.
		circles, p := only[*Circle](found.touches), found.points[0]
		if i := slices.IndexFunc(circles, func(o *Circle) bool { return !c.IsOn(p, o) }); i >= 0 {
			loci = append(loci, c.focal(p, circles[i].Centre, circles[i].Square))
		}
	}
	return loci
}

func (c *Construction) constructConic(given []*model.Term) *Conic {
	points := c.contactsOf(given).points
	for len(points) < 5 {
		p := c.freePoint(false)
		p.Term, points = model.Apply("point_on", model.Named(c.Subject)), append(points, p)
	}
	q := c.properConic(points)
	c.Sketched = append(c.Sketched, q)
	return q
}
