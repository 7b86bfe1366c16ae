package drawer

import "slices"

// holds is the table of statements.
func (f *Figure) holds(t *Term) bool {
	args := t.Args
	switch t.Op {
	case "not":
		return !f.holds(args[0])
	case "and":
		return !slices.ContainsFunc(args, func(t *Term) bool { return !f.holds(t) })
	case "or":
		return slices.ContainsFunc(args, f.holds)
	case "eq":
		return f.equal(f.value(args[0]), f.value(args[1]))
	case "is_midpoint":
		return f.point(args[0]).is(f.midpoint(f.point(args[1]), f.point(args[2])))
	case "center":
		return f.circle(args[0]).centre.is(f.point(args[1]))
	case "radius":
		return f.equal(measure{f.circle(args[0]).square, true}, f.value(args[1]))
	case "incident":
		return contains(f.curve(args[1]), f.point(args[0]))
	case "parallel":
		return f.line(args[0]).along.cross(f.line(args[1]).along).IsZero()
	case "perpendicular":
		return f.line(args[0]).along.dot(f.line(args[1]).along).IsZero()
	case "tangent":
		return f.touch(whole(f.curve(args[0])), whole(f.curve(args[1])))
	case "are_on_line":
		p := distinct(f.pointsOf(args))
		return len(p) < 3 || containsAll(f.join(p[0], p[1]), p[2:])
	case "are_on_circle":
		p := distinct(f.pointsOf(args))
		return len(p) < 3 || !contains(f.join(p[0], p[1]), p[2]) && containsAll(f.circleThrough(p[0], p[1], p[2]), p[3:])
	case "are_on_conic":
		p := f.pointsOf(args)
		c := f.conicThrough(p[:5])
		return c.undetermined || contains(c, p[5])
	case "are_concurrent":
		l, m, n := f.line(args[0]), f.line(args[1]), f.line(args[2])
		if f.sameCurve(l, m) {
			m = n
		}
		points, same := f.meet(l, m)
		return same || len(points) > 0 && contains(n, points[0])
	case "similar", "congruent":
		return similar(f.pointsOf(args), t.Op == "congruent")
	}
	return f.describesCurve(t)
}

// describesCurve is the table of the statements that only conditions make.
func (f *Figure) describesCurve(t *Term) bool {
	c := whole(f.curve(t.Args[len(t.Args)-1]))
	switch t.Op {
	case "is_circle":
		_, ok := c.(circle)
		return ok
	case "is_determined":
		return !c.(conic).undetermined
	case "is_proper":
		k := c.(conic).k
		minor := k[4].Mul(k[1].Mul(k[3]).Sub(k[0].Mul(k[4]))).Sub(k[2].Mul(k[3]).Mul(k[3]))
		return !minor.Sub(k[5].Mul(f.discriminant(k[0], k[1], k[2]))).IsZero()
	case "is_asymptotic":
		a, _, _ := f.restrict(c, f.line(t.Args[0]))
		return a.IsZero()
	case "is_center":
		return f.gradient(c, f.point(t.Args[0])).isZero()
	}
	panic("drawer: no meaning for " + t.String())
}

func distinct(points []point) (kept []point) {
	for _, p := range points {
		if !slices.ContainsFunc(kept, p.is) {
			kept = append(kept, p)
		}
	}
	return kept
}

func containsAll(c curve, points []point) bool {
	return !slices.ContainsFunc(points, func(p point) bool { return !contains(c, p) })
}

func similar(p []point, congruent bool) bool {
	side := func(triangle, i int) number { return p[3*triangle+i%3].minus(p[3*triangle+(i+1)%3]).norm() }
	for i := range 3 {
		if !side(0, i).Mul(side(1, i+1)).Sub(side(1, i).Mul(side(0, i+1))).IsZero() || congruent && !side(0, i).Sub(side(1, i)).IsZero() {
			return false
		}
	}
	return true
}

func (f *Figure) touch(a, b curve) bool {
	if l, ok := b.(line); ok {
		a, b = l, a
	}
	if l, ok := a.(line); ok {
		return f.discriminant(f.restrict(b, l)).IsZero()
	}
	c, d := a.(circle), b.(circle)
	return !c.centre.is(d.centre) && f.touch(f.radicalAxis(c, d), c)
}

func (f *Figure) equal(left, right any) bool {
	switch a := left.(type) {
	case point:
		return a.is(right.(point))
	case measure:
		b := right.(measure)
		return a.value.Sign() == b.value.Sign() && a.square().Sub(b.square()).IsZero()
	case angle:
		b := right.(angle)
		return a.turn.cross(b.turn).IsZero() && (a.ofLines || b.ofLines || a.turn.dot(b.turn).Sign() > 0)
	}
	return f.sameCurve(left.(curve), right.(curve))
}

func (f *Figure) sameCurve(left, right curve) bool {
	switch a := whole(left).(type) {
	case line:
		b, ok := whole(right).(line)
		return ok && a.along.cross(b.along).IsZero() && contains(a, b.from)
	case circle:
		b, ok := whole(right).(circle)
		return ok && a.centre.is(b.centre) && a.square.Sub(b.square).IsZero()
	}
	return false
}
