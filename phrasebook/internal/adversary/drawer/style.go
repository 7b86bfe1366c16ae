package drawer

// A Style is a way to place what is free.
type Style int

// The styles. Those before Grid take numbers with so many digits that the figure is not special.
const (
	Plain     Style = iota // everything has about the same size
	Lopsided               // sizes differ by powers of ten, so that points are very far or very close
	Thin                   // the free points are nearly on one line
	Nudged                 // a symmetric figure, slightly disturbed
	Grid                   // coordinates from -2 to 2
	WideGrid               // from -5 to 5
	Symmetric              // points are images of earlier ones, or lie on their lines and circles
	Extreme                // a grid that is stretched and squeezed by powers of ten
	Styles                 // the number of styles
)

// IsGeneral reports whether what holds on a figure of this style holds on all figures near it.
func (s Style) IsGeneral() bool { return s < Grid }

func (f *Figure) powerOfTen(least, most int64) number {
	n, d := int64(1), int64(1)
	e := least + f.random.Int64N(most-least+1)
	for ; e > 0; e-- {
		n *= 10
	}
	for ; e < 0; e++ {
		d *= 10
	}
	return f.Fraction(n, d)
}

func (f *Figure) anyNumber() (x number) {
	const digits = 1 << 26
	switch {
	case f.Style.IsGeneral():
		x = f.Fraction(f.random.Int64N(4*digits)-2*digits, digits)
	case f.Style == WideGrid:
		x = f.Fraction(f.random.Int64N(11)-5, 1)
	default:
		x = f.Fraction(f.random.Int64N(5)-2, 1)
	}
	if (f.Style == Lopsided || f.Style == Extreme) && f.random.IntN(2) == 0 {
		x = x.Mul(f.powerOfTen(-4, 4))
	}
	return x
}

// anyRatio is often near 0, 1/2 or 1. In some figures every ratio is between 0 and 1, so that all orders are met with.
func (f *Figure) anyRatio() number {
	if f.inside {
		return f.anyNumber().Mul(f.Fraction(1, 4)).Add(f.Fraction(1, 2))
	}
	return f.anyNumber().Mul(f.Fraction(1, 1+f.random.Int64N(3))).Add(f.Fraction(f.random.Int64N(3), 2))
}

func (f *Figure) anyVector() point {
	v := point{f.anyNumber(), f.anyNumber()}
	if f.Style == Thin {
		v.y = v.y.Mul(f.powerOfTen(-4, -2))
	}
	return v
}

func (f *Figure) earlier() point { return f.nudge(f.points[f.random.IntN(len(f.points))].point) }

func (f *Figure) nudge(p point) point {
	if f.Style != Nudged {
		return p
	}
	return p.plus(f.anyVector().scaled(f.powerOfTen(-5, -3)))
}

// imitates decides whether the next choice is made from earlier points.
func (f *Figure) imitates() bool {
	return len(f.points) > 1 && ((f.Style == Symmetric || f.Style == Nudged) && f.random.IntN(4) > 0 || !f.Style.IsGeneral() && f.random.IntN(6) == 0)
}

func (f *Figure) anyDirection() point {
	for {
		v := f.anyVector()
		if f.imitates() {
			if v = f.earlier().minus(f.earlier()); f.random.IntN(2) == 0 {
				v = v.left()
			}
		}
		if !v.isZero() {
			return v
		}
	}
}

func (f *Figure) anyPoint() point {
	if f.Style == Lopsided && len(f.points) > 0 {
		return f.earlier().plus(f.anyVector().scaled(f.powerOfTen(-2, 1)))
	}
	if !f.imitates() {
		return f.anyVector()
	}
	p, q := f.earlier(), f.earlier()
	v := q.minus(p)
	if v.isZero() {
		return point{p.x.Neg(), p.y}
	}
	switch f.random.IntN(7) {
	case 0:
		return f.anyPointOn(line{p, v})
	case 1:
		return f.anyPointOn(line{p, v.left()})
	case 2:
		return f.anyPointOn(f.perpendicularBisector(p, q))
	case 3:
		return f.anyPointOn(around(p, q))
	case 4:
		return f.anyPointOn(around(f.midpoint(p, q), p))
	case 5:
		return p.plus(v.times(f.degrees(30 * f.random.Int64N(12))))
	}
	return f.earlier().plus(v)
}

func (f *Figure) anyPointOn(on curve) point {
	switch c := whole(on).(type) {
	case line:
		if f.imitates() {
			if points, _ := f.meet(c, line{f.earlier(), f.anyDirection()}); len(points) > 0 {
				return points[0]
			}
		}
		return c.step(f.anyRatio())
	case circle:
		if c.known == nil {
			c.known = new(c.centre.plus(point{f.Sqrt(c.square), f.Fraction(0, 1)}))
		}
		// The chord is measured from the radius, so that an extreme direction gives a point near the known one.
		chord := f.anyDirection()
		if radius := c.known.minus(c.centre); !radius.isZero() && f.random.IntN(2) == 0 {
			chord = chord.times(radius)
		}
		return f.again(line{*c.known, chord}, c)
	}
	return f.again(line{whole(on).(conic).known, f.anyDirection()}, on)
}
