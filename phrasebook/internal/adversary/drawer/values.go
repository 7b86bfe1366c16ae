package drawer

import "slices"

// value returns a point, a curve, a measure or an angle. Terms that are written alike have one value.
func (f *Figure) value(t *Term) any {
	k, found := f.values[t.text]
	if !found {
		outer := f.loose
		f.loose = false
		k.value = f.evaluate(t)
		if c, ok := k.value.(circle); ok && c.square.IsZero() {
			f.loosen()
		}
		k.loose, f.loose = f.loose, outer
		f.values[t.text] = k
	}
	f.loose = f.loose || k.loose
	return k.value
}

func (f *Figure) point(t *Term) point { return f.value(t).(point) }
func (f *Figure) curve(t *Term) curve { return f.value(t).(curve) }
func (f *Figure) line(t *Term) line   { return whole(f.curve(t)).(line) }

// circle refuses a locus that has become a line.
func (f *Figure) circle(t *Term) circle {
	c, ok := whole(f.curve(t)).(circle)
	f.require(ok)
	return c
}

func (f *Figure) pointsOf(terms []*Term) []point {
	points := make([]point, len(terms))
	for i, t := range terms {
		points[i] = f.point(t)
	}
	return points
}

func (f *Figure) evaluate(t *Term) any {
	if n, d, ok := t.Fraction(); ok {
		return measure{value: f.Fraction(n, d)}
	}
	for _, table := range []func(string, []*Term) any{f.ofPoints, f.ofCurves, f.hint, f.quantity} {
		if value := table(t.Op, t.Args); value != nil {
			return value
		}
	}
	panic("drawer: no meaning for " + t.String())
}

// ofPoints is the table of the terms whose arguments are all points.
func (f *Figure) ofPoints(op string, args []*Term) any {
	p := func(i int) point { return f.point(args[i]) }
	if (op == "incenter" || op == "excenter") && p(1).minus(p(0)).cross(p(2).minus(p(0))).IsZero() {
		f.loosen()
	}
	switch op {
	case "line_through":
		// Even if the points are equal, AB and BA are one line.
		if args[0].String() > args[1].String() && p(0).is(p(1)) {
			return f.line(Apply(op, args[1], args[0]))
		}
		return f.join(p(0), p(1))
	case "segment", "halfline":
		return part{f.line(Apply("line_through", args...)), op, p(0), p(1)}
	case "midpoint":
		return f.midpoint(p(0), p(1))
	case "center_of_gravity":
		return p(0).plus(p(1)).plus(p(2)).scaled(f.Fraction(1, 3))
	case "perpbisector", "apex":
		return f.perpendicularBisector(p(0), p(1))
	case "bisector":
		return f.bisector(p(0), p(1), p(2))
	case "external_bisector":
		return line{p(1), f.line(Apply("bisector", args...)).along.left()}
	case "orthocenter":
		return f.intersection(line{p(0), f.join(p(1), p(2)).along.left()}, line{p(1), f.join(p(0), p(2)).along.left()})
	case "incenter":
		return f.intersection(f.bisector(p(1), p(0), p(2)), f.bisector(p(0), p(1), p(2)))
	case "excenter":
		return f.intersection(line{p(1), f.bisector(p(0), p(1), p(2)).along.left()}, line{p(2), f.bisector(p(0), p(2), p(1)).along.left()})
	case "circle_through":
		return f.circleThrough(p(0), p(1), p(2))
	case "circle_on_diameter":
		return around(f.midpoint(p(0), p(1)), p(0))
	case "conic_through":
		c := f.conicThrough(f.pointsOf(args))
		if c.undetermined {
			f.loosen()
		}
		return c
	}
	return nil
}

// ofCurves is the table of the other terms for points and curves.
func (f *Figure) ofCurves(op string, args []*Term) any {
	switch op {
	case "foot":
		return f.line(args[1]).foot(f.point(args[0]))
	case "center_of":
		return f.circle(args[0]).centre
	case "intersection":
		return f.intersection(f.curve(args[0]), f.curve(args[1]))
	case "other_intersection":
		return f.otherIntersection(f.curve(args[0]), f.curve(args[1]), f.point(args[2]))
	case "perpline":
		return line{f.point(args[0]), f.line(args[1]).along.left()}
	case "altitude":
		return part{f.line(Apply("perpline", args...)), "segment", f.point(args[0]), f.point(Apply("foot", args...))}
	case "parallel_line":
		return line{f.point(args[0]), f.line(args[1]).along}
	case "polarline":
		return f.polar(f.point(args[0]), f.curve(args[1]))
	case "radical_axis":
		return f.radicalAxis(f.circle(args[0]), f.circle(args[1]))
	case "outer_tangent", "inner_tangent":
		c, d := f.circle(args[0]), f.circle(args[1])
		s := f.Sqrt(d.square)
		if op == "inner_tangent" {
			s = s.Neg()
		}
		return f.commonTangent(c.centre, f.Sqrt(c.square), d.centre, s)
	case "circle_around":
		if through, ok := f.value(args[1]).(point); ok {
			return around(f.point(args[0]), through)
		}
		radius := f.value(args[1]).(measure)
		f.require(radius.value.Sign() >= 0)
		return circle{centre: f.point(args[0]), square: radius.square()}
	case "arc":
		if f.point(args[1]).is(f.point(args[2])) {
			f.loosen()
		}
		return part{f.circle(args[0]), op, f.point(args[1]), f.point(args[2])}
	case "reflection", "translation", "rotation", "dilation":
		return f.image(f.value(args[0]), f.mapping(op, args[1:]))
	}
	return nil
}

// hint is the table of the terms that only say how to draw. The last argument of a free one tells it from others.
func (f *Figure) hint(op string, args []*Term) any {
	switch op {
	case "any_point_on":
		return f.anyPointOn(f.curve(args[0]))
	case "any_line_through":
		return line{f.point(args[0]), f.anyDirection()}
	case "either":
		return f.value(args[f.choose(2)])
	case "turned": // the line through a point, at an angle to a line
		return line{f.point(args[0]), f.line(args[1]).along.times(f.value(args[2]).(angle).turn)}
	case "mirroring": // the points X for which the angle from AB to AX is that from CX to CB
		a, b, c := f.point(args[0]), f.point(args[1]), f.point(args[2])
		// The imaginary part of w·(X - A)·(X - C) is zero.
		w := f.join(a, b).along.times(f.join(c, b).along).conjugate()
		linear := w.times(a.plus(c))
		return conic{k: [6]number{w.y, w.x.Add(w.x), w.y.Neg(), linear.y.Neg(), linear.x.Neg(), w.times(a).times(c).y}, known: a}
	case "seeing": // the points X at which the lines XA and XB make an angle
		chord, turn := f.join(f.point(args[0]), f.point(args[1])), f.value(args[2]).(angle).turn
		if turn.y.IsZero() {
			return chord
		}
		radius := line{chord.from, chord.along.times(turn.conjugate()).left()}
		return around(f.intersection(radius, f.perpendicularBisector(chord.from, f.point(args[1]))), chord.from)
	}
	return nil
}

func (f *Figure) mapping(op string, args []*Term) func(point) point {
	switch about := f.value(args[0]).(type) {
	case circle:
		return func(p point) point {
			v := p.minus(about.centre)
			return about.centre.plus(v.scaled(f.quotient(about.square, v.norm())))
		}
	case point:
		factor := point{f.Fraction(-1, 1), f.Fraction(0, 1)}
		switch op {
		case "translation":
			return f.point(args[1]).minus(about).plus
		case "rotation":
			factor = f.unit(f.value(args[1]).(angle).turn)
		case "dilation":
			factor.x = f.number(f.value(args[1]).(measure))
		}
		return func(p point) point { return about.plus(p.minus(about).times(factor)) }
	}
	return f.line(args[0]).mirror
}

func (f *Figure) image(of any, mapping func(point) point) any {
	if p, ok := of.(point); ok {
		return mapping(p)
	}
	if l, ok := whole(of.(curve)).(line); ok {
		return f.join(mapping(l.from), mapping(l.from.plus(l.along)))
	}
	c := of.(circle)
	centre := mapping(c.centre)
	if c.known != nil {
		return around(centre, mapping(*c.known))
	}
	east := point{f.Fraction(1, 1), f.Fraction(0, 1)}
	return circle{centre: centre, square: c.square.Mul(mapping(c.centre.plus(east)).minus(centre).norm())}
}

func (f *Figure) quotient(x, y number) number {
	f.require(!y.IsZero())
	return x.Div(y)
}

func (m measure) square() number {
	if m.root {
		return m.value
	}
	return m.value.Mul(m.value)
}

func (f *Figure) number(m measure) number {
	if m.root {
		return f.Sqrt(m.value)
	}
	return m.value
}

// degrees returns the unit vector at a multiple of 15°.
func (f *Figure) degrees(n int64) point {
	half, turn := f.Fraction(1, 2), point{f.Fraction(1, 1), f.Fraction(0, 1)}
	if n%30 != 0 {
		turn, n = f.unit(point{half, half}), n-45
	}
	for ; n%90 != 0; n -= 30 {
		turn = turn.times(point{f.Sqrt(f.Fraction(3, 4)), half})
	}
	for range (n/90%4 + 4) % 4 {
		turn = turn.left()
	}
	return turn
}

// halfTurns returns the fraction of which a term is the product with pi.
func halfTurns(op string, args []*Term) (n, d int64, ok bool) {
	switch i := slices.IndexFunc(args, func(t *Term) bool { return t.Op == "pi" }); {
	case op == "pi":
		return 1, 1, true
	case op == "times" && i >= 0:
		return args[1-i].Fraction()
	case op == "divide" && i == 0:
		d, n, ok = args[1].Fraction()
	}
	return n, d, ok
}

// quantity is the table of measures and angles.
func (f *Figure) quantity(op string, args []*Term) any {
	if n, d, ok := halfTurns(op, args); ok {
		return angle{turn: f.degrees(180 * n / d)}
	}
	switch op {
	case "distance":
		p := f.point(args[0])
		q, isPoint := f.value(args[1]).(point)
		if !isPoint {
			q = f.line(args[1]).foot(p)
		}
		return measure{p.minus(q).norm(), true}
	case "x_coordinate", "y_coordinate": // of a point, for an origin and perhaps a point on the x-axis
		p := f.pointsOf(args)
		v := p[0].minus(p[1])
		if len(p) > 2 {
			v = v.times(f.unit(f.join(p[1], p[2]).along).conjugate())
		}
		return measure{value: map[byte]number{'x': v.x, 'y': v.y}[op[0]]}
	case "radius_of":
		return measure{f.circle(args[0]).square, true}
	case "line_angle":
		return angle{f.line(args[1]).along.times(f.line(args[0]).along.conjugate()), true}
	case "angle":
		p := f.pointsOf(args[0].Args)
		return angle{turn: f.join(p[1], p[2]).along.times(f.join(p[1], p[0]).along.conjugate())}
	case "abs":
		return measure{f.value(args[0]).(measure).square(), true}
	case "power":
		base, product := f.value(args[0]).(measure), f.Fraction(1, 1)
		n, _, _ := args[1].Fraction()
		for range max(n, -n) {
			product = product.Mul(base.value)
		}
		if n < 0 {
			product = f.quotient(f.Fraction(1, 1), product)
		}
		return measure{product, base.root}
	case "plus", "minus", "times", "divide":
		return f.arithmetic(op, f.value(args[0]), f.value(args[1]))
	}
	return nil
}

func (f *Figure) arithmetic(op string, left, right any) any {
	if a, ok := left.(angle); ok {
		b := right.(angle)
		if op == "minus" {
			b.turn = b.turn.conjugate()
		}
		return angle{a.turn.times(b.turn), a.ofLines || b.ofLines}
	}
	a, b := left.(measure), right.(measure)
	switch op {
	case "plus":
		return measure{value: f.number(a).Add(f.number(b))}
	case "minus":
		return measure{value: f.number(a).Sub(f.number(b))}
	}
	// A product of numbers that are not negative needs no root.
	x, y, root := a.square(), b.square(), a.value.Sign() >= 0 && b.value.Sign() >= 0
	if !root {
		x, y = f.number(a), f.number(b)
	}
	if op == "times" {
		return measure{x.Mul(y), root}
	}
	return measure{f.quotient(x, y), root}
}
