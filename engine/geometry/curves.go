package geometry

import "slices"

// contacts are the points that a curve being declared goes through, and the curves that it touches.
type contacts struct {
	points  []*point
	touches []curve
}

func (c *construction) contactsOf(given []*Term) (found contacts) {
	for _, t := range given {
		switch rest, _ := c.others(t); {
		case len(rest) != 1:
		case t.Op == "incident":
			p := c.point(rest[0])
			if !slices.ContainsFunc(found.points, func(q *point) bool {
				d := c.minus(p.vector, q.vector)
				return c.worlds.always(d.z, d.w)
			}) {
				found.points = append(found.points, p)
			}
		case t.Op == "tangent":
			if touched := c.curve(rest[0]); !slices.Contains(found.touches, touched) {
				found.touches = append(found.touches, touched)
			}
		}
	}
	return found
}

func (c *construction) constructLine(given []*Term) *line {
	found := c.contactsOf(given)
	if slices.ContainsFunc(found.touches, func(touched curve) bool { return curveRank(touched) == 0 }) {
		c.fail("a line cannot be tangent to a line")
	}
	var l, heading *line
	if len(found.points) < 2 {
		heading = c.headingIn(given)
	}
	circles := only[*circle](found.touches)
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
		l = c.parallel(c.cutCircle(c.lineAt(circles[0].centre, c.Neg(heading.k)), circles[0]), heading)
	case heading != nil:
		l = c.freeParallel(heading.k)
	case len(circles) >= 2:
		sides := "whether " + c.subject + " passes between the circles"
		l = c.commonTangent(circles[0], circles[1], c.choose(c.Div(circles[1].square, circles[0].square), sides))
	case len(circles) == 1:
		k := c.freeDirection()
		l = c.lineAt(c.cutCircle(c.lineAt(circles[0].centre, c.Neg(k)), circles[0]), k)
	case len(found.touches) > 0:
		l = c.polar(c.pointOn(found.touches[0]), found.touches[0])
	default:
		l = c.freeParallel(c.freeDirection())
	}
	c.drawn = append(c.drawn, l)
	return l
}

func only[T curve](curves []curve) (some []T) {
	for _, candidate := range curves {
		if t, ok := candidate.(T); ok {
			some = append(some, t)
		}
	}
	return some
}

// headingIn returns a line with the direction that some constraint gives the subject, or nil.
func (c *construction) headingIn(given []*Term) *line {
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

func (c *construction) polar(p *point, in curve) *line {
	switch in := in.(type) {
	case *circle:
		return c.polarInCircle(p, in)
	case *conic:
		return c.polarInConic(p, in)
	}
	c.fail("a polar needs a circle or a conic")
	return nil
}

func (c *construction) tangentFrom(p *point, to curve) *line {
	polar := c.polar(p, to)
	if lemma := c.incidence(p, to); c.worlds.always(lemma) {
		l := c.lineAt(p, c.Assume(polar.k, lemma))
		l.heading, l.turned = polar.heading, polar.turned
		return l
	}
	v := c.minus(c.meet(polar, to, nil).vector, p.vector)
	return c.lineAt(p, c.Div(v.z, v.w))
}

// constructCircle finds the centre from the loci that the constraints give it, and then the radius.
func (c *construction) constructCircle(given []*Term) *circle {
	found := c.contactsOf(given)
	var centre *point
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
			centre = c.point(rest[0])
		case t.Op == "radius" || t.Op == "radius_of":
			square = c.squareOfRadius(rest[0])
		}
	}
	var o *circle
	if centre == nil && len(found.points) >= 3 {
		o = c.circumcircle(found.points[:3:3]...)
	} else {
		if centre == nil {
			centre = c.locate(c.centreLoci(found, square), false)
			centre.term = Apply("center_of", Named(c.subject))
		}
		o = c.circleAt(centre, square, found)
	}
	c.drawn = append(c.drawn, o)
	return o
}

func (c *construction) squareOfRadius(t *Term) node {
	radius := c.measure(t)
	c.checkDimension(radius, 1)
	if !radius.notNegative {
		c.require(notNegative, "its radius is negative", c.valueOf(radius))
	}
	square := c.squareOf(radius)
	c.require(notAllZero, "its radius is zero", square)
	return square
}

func (c *construction) circleAt(centre *point, square node, found contacts) *circle {
	lines, circles := only[*line](found.touches), only[*circle](found.touches)
	switch {
	case square != zero:
	case len(found.points) > 0:
		return c.circleAround(centre, found.points[0])
	case len(lines) > 0:
		square = c.squareToLine(centre, lines[0])
	case len(circles) > 0:
		d := c.norm(c.apart(centre, circles[0].centre))
		product := c.choose(c.Mul(d, circles[0].square), "the side from which "+c.subject+" touches the circle")
		square = c.Add(c.Add(d, circles[0].square), c.Scale(product, 2, 1))
	default:
		square = c.freeSquareOfRadius()
	}
	c.require(notAllZero, "its radius is zero", square)
	return &circle{centre: centre, square: square}
}

// centreLoci returns curves on which the centre of a circle lies. The square of its radius is zero if unknown.
func (c *construction) centreLoci(found contacts, square node) (loci []curve) {
	lines, what := only[*line](found.touches), "the side of its tangents on which "+c.subject+" lies"
	for i, p := range found.points {
		if i > 0 {
			loci = append(loci, c.perpendicularBisector(found.points[0], p))
		}
		for _, touched := range found.touches {
			if lemma := c.incidence(p, touched); c.worlds.always(lemma) {
				tangent, straight := touched.(*line)
				if !straight {
					tangent = c.polar(p, touched)
				}
				loci = append(loci, c.assuming(c.perpendicular(p, tangent), lemma))
			}
		}
	}
	for i := 1; i < len(lines); i++ {
		first, next := lines[0], lines[i]
		if gap := c.Sub(first.k, next.k); c.worlds.always(gap) {
			loci = append(loci, c.newLine(c.times(c.plus(first.at, next.at), c.half()), c.Assume(first.k, gap)))
		} else {
			loci = append(loci, c.lineAt(c.meetLines(first, next), c.choose(c.Mul(first.k, next.k), what)))
		}
	}
	if square != zero && len(found.points) > 0 {
		loci = append(loci, &circle{centre: found.points[0], square: square})
	}
	if square != zero && len(lines) > 0 && len(loci) < 2 {
		shift := c.choose(c.Mul(c.Int(-4), lines[0].k, square), what)
		loci = append(loci, c.newLine(c.plus(lines[0].at, vector{shift, zero}), lines[0].k))
	}
	return loci
}

func (c *construction) constructConic(given []*Term) *conic {
	points := c.contactsOf(given).points
	for len(points) < 5 {
		p := c.freePoint(false)
		p.term, points = Apply("point_on", Named(c.subject)), append(points, p)
	}
	q := c.properConic(points)
	c.drawn = append(c.drawn, q)
	return q
}
