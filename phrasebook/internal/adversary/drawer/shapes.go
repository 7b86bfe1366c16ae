package drawer

import "github.com/omcas/omcas/phrasebook/internal/adversary/exact"

type number = exact.Number

// A point is also a vector, and a complex number.
type point struct{ x, y number }

func (p point) plus(q point) point    { return point{p.x.Add(q.x), p.y.Add(q.y)} }
func (p point) minus(q point) point   { return point{p.x.Sub(q.x), p.y.Sub(q.y)} }
func (p point) scaled(k number) point { return point{p.x.Mul(k), p.y.Mul(k)} }
func (p point) dot(q point) number    { return p.x.Mul(q.x).Add(p.y.Mul(q.y)) }
func (p point) cross(q point) number  { return p.x.Mul(q.y).Sub(p.y.Mul(q.x)) }
func (p point) norm() number          { return p.dot(p) }
func (p point) left() point           { return point{p.y.Neg(), p.x} }
func (p point) conjugate() point      { return point{p.x, p.y.Neg()} }
func (p point) times(q point) point   { return point{p.conjugate().dot(q), p.conjugate().cross(q)} }
func (p point) isZero() bool          { return p.x.IsZero() && p.y.IsZero() }
func (p point) is(q point) bool       { return p.minus(q).isZero() }

// A curve is the zeros of a polynomial of degree 1 or 2.
type curve interface{ at(p point) number }

type line struct{ from, along point }

func (l line) at(p point) number   { return l.along.cross(p.minus(l.from)) }
func (l line) step(t number) point { return l.from.plus(l.along.scaled(t)) }
func (l line) foot(p point) point  { return l.step(p.minus(l.from).dot(l.along).Div(l.along.norm())) }

func (l line) mirror(p point) point {
	foot := l.foot(p)
	return foot.plus(foot.minus(p))
}

// A circle may have the radius 0.
type circle struct {
	centre point
	square number
	known  *point // a point of it, or nil
}

func (c circle) at(p point) number { return p.minus(c.centre).norm().Sub(c.square) }

func around(centre, through point) circle {
	return circle{centre, through.minus(centre).norm(), &through}
}

// A conic has the coefficients of x², xy, y², x, y and 1.
type conic struct {
	k     [6]number
	known point
	// undetermined is set if other conics pass through the points that gave it.
	undetermined bool
}

func (c conic) at(p point) number {
	return p.x.Mul(c.k[0].Mul(p.x).Add(c.k[1].Mul(p.y)).Add(c.k[3])).Add(p.y.Mul(c.k[2].Mul(p.y).Add(c.k[4]))).Add(c.k[5])
}

// A part is a segment, a half-line or a clockwise arc.
type part struct {
	curve
	op       string
	from, to point
}

func whole(c curve) curve {
	if p, ok := c.(part); ok {
		return p.curve
	}
	return c
}

func contains(c curve, p point) bool {
	s, isPart := c.(part)
	switch on := c.at(p).IsZero(); {
	case !on || !isPart:
		return on
	case s.op == "halfline":
		return p.minus(s.from).dot(s.curve.(line).along).Sign() >= 0
	case s.op == "segment":
		return p.minus(s.from).dot(p.minus(s.to)).Sign() <= 0
	}
	return p.minus(s.from).cross(s.to.minus(s.from)).Sign() <= 0
}

// A measure is its value or, if root is set, the square root of that.
type measure struct {
	value number
	root  bool
}

// An angle is the argument of a vector. One between lines counts modulo π.
type angle struct {
	turn    point
	ofLines bool
}

// restrict returns the equation of a curve at l.step(t), as a·t² + b·t + c.
func (f *Figure) restrict(on curve, l line) (a, b, c number) {
	c = on.at(l.from)
	ahead, behind, half := on.at(l.from.plus(l.along)), on.at(l.from.minus(l.along)), f.Fraction(1, 2)
	return ahead.Add(behind).Mul(half).Sub(c), ahead.Sub(behind).Mul(half), c
}

func (f *Figure) discriminant(a, b, c number) number {
	return b.Mul(b).Sub(a.Mul(c).Mul(f.Fraction(4, 1)))
}

// meet returns the common points of two curves, or reports that there are infinitely many.
func (f *Figure) meet(first, second curve) (points []point, infinite bool) {
	first, second = whole(first), whole(second)
	if _, ok := second.(line); ok {
		first, second = second, first
	}
	l, ok := first.(line)
	if !ok {
		c, isCircle := first.(circle)
		d, alsoCircle := second.(circle)
		f.require(isCircle && alsoCircle)
		if c.centre.is(d.centre) {
			return nil, c.square.Sub(d.square).IsZero()
		}
		l = f.radicalAxis(c, d)
	}
	if m, ok := second.(line); ok {
		if turn := l.along.cross(m.along); !turn.IsZero() {
			return []point{l.step(m.at(l.from).Div(turn))}, false
		}
		return nil, m.at(l.from).IsZero()
	}
	a, b, c := f.restrict(second, l)
	switch {
	case a.IsZero() && b.IsZero():
		return nil, c.IsZero()
	case a.IsZero():
		return []point{l.step(c.Neg().Div(b))}, false
	}
	square, twice := f.discriminant(a, b, c), a.Add(a)
	switch square.Sign() {
	case -1:
		return nil, false
	case 0:
		return []point{l.step(b.Neg().Div(twice))}, false
	}
	root := f.Sqrt(square)
	return []point{l.step(root.Sub(b).Div(twice)), l.step(root.Neg().Sub(b).Div(twice))}, false
}

// intersection returns any common point.
func (f *Figure) intersection(a, b curve) point {
	points, infinite := f.meet(a, b)
	if infinite {
		f.loosen()
		if _, straight := whole(b).(line); straight {
			a = b
		}
		return f.anyPointOn(a)
	}
	return points[f.choose(len(points))]
}

// again returns the second point in which a line meets a circle or a conic, if l.from is the first.
func (f *Figure) again(l line, on curve) point {
	a, b, _ := f.restrict(on, l)
	if a.IsZero() {
		f.require(b.IsZero())
		f.loosen()
		return f.anyPointOn(l)
	}
	return l.step(b.Neg().Div(a))
}

func (f *Figure) otherIntersection(a, b curve, known point) point {
	f.require(a.at(known).IsZero() && b.at(known).IsZero())
	if l, ok := whole(b).(line); ok {
		a, b = l, a
	}
	if l, ok := whole(a).(line); ok {
		return f.again(line{known, l.along}, b)
	}
	return f.join(whole(a).(circle).centre, whole(b).(circle).centre).mirror(known)
}

// direction returns v, or any direction if that is zero.
func (f *Figure) direction(v point) point {
	if v.isZero() {
		f.loosen()
		return f.anyDirection()
	}
	return v
}

func (f *Figure) join(p, q point) line      { return line{p, f.direction(q.minus(p))} }
func (f *Figure) midpoint(p, q point) point { return p.plus(q).scaled(f.Fraction(1, 2)) }

func (f *Figure) perpendicularBisector(p, q point) line {
	return line{f.midpoint(p, q), f.direction(q.minus(p)).left()}
}

// bisector returns the internal bisector of the angle at q.
func (f *Figure) bisector(p, q, r point) line {
	u, v := f.join(q, p).along, f.join(q, r).along
	if sum := u.plus(v.scaled(f.Sqrt(u.norm().Div(v.norm())))); !sum.isZero() {
		return line{q, sum}
	}
	return line{q, u.left()}
}

func (f *Figure) circleThrough(p, q, r point) circle {
	if p.is(q) {
		p, r = r, p
	}
	return around(f.intersection(f.perpendicularBisector(p, q), f.perpendicularBisector(p, r)), p)
}

func (f *Figure) radicalAxis(c, d circle) line {
	v := d.centre.minus(c.centre)
	if v.isZero() {
		f.require(c.square.Sub(d.square).IsZero())
		return line{f.anyPoint(), f.direction(v)}
	}
	n := v.norm()
	return line{c.centre.plus(v.scaled(n.Add(c.square).Sub(d.square).Div(n.Add(n)))), v.left()}
}

func (f *Figure) gradient(of curve, p point) point {
	east := point{f.Fraction(1, 1), f.Fraction(0, 1)}
	_, x, _ := f.restrict(of, line{p, east})
	_, y, _ := f.restrict(of, line{p, east.left()})
	return point{x, y}
}

// polar returns the line of the points X with gradient·(X - p) + 2·value = 0, both taken at p.
func (f *Figure) polar(p point, of curve) line {
	gradient, value := f.gradient(of, p), of.at(p)
	if gradient.isZero() {
		f.require(value.IsZero())
		return line{p, f.direction(gradient)}
	}
	return line{p.minus(gradient.scaled(value.Add(value).Div(gradient.norm()))), gradient.left()}
}

// commonTangent returns a line at the signed distances r and s from two centres.
func (f *Figure) commonTangent(o point, r number, w point, s number) line {
	v, gap := w.minus(o), s.Sub(r)
	square := v.norm().Sub(gap.Mul(gap))
	f.require(square.Sign() >= 0)
	root := f.Sqrt(square)
	if f.choose(2) == 1 {
		root = root.Neg()
	}
	normal := f.unit(f.direction(v.times(point{gap, root})))
	return line{o.minus(normal.scaled(r)), normal.left()}
}

func (f *Figure) unit(v point) point { return v.scaled(f.Fraction(1, 1).Div(f.Sqrt(v.norm()))) }

// conicThrough returns a conic through some points, by Gaussian elimination.
func (f *Figure) conicThrough(points []point) conic {
	rows, rank, pivots := make([][6]number, len(points)), 0, map[int]int{}
	for i, p := range points {
		rows[i] = [6]number{p.x.Mul(p.x), p.x.Mul(p.y), p.y.Mul(p.y), p.x, p.y, f.Fraction(1, 1)}
	}
	for column := range 6 {
		for i := rank; i < len(rows); i++ {
			if rows[i][column].IsZero() {
				continue
			}
			rows[i], rows[rank] = rows[rank], rows[i]
			for j := rank + 1; j < len(rows); j++ {
				ratio := rows[j][column].Div(rows[rank][column])
				for k := column + 1; k < 6; k++ {
					rows[j][k] = rows[j][k].Sub(ratio.Mul(rows[rank][k]))
				}
			}
			pivots[column], rank = rank, rank+1
			break
		}
	}
	c := conic{known: points[0], undetermined: rank < 5}
	for column := 5; column >= 0; column-- {
		if i, found := pivots[column]; found {
			sum := f.Fraction(0, 1)
			for k := column + 1; k < 6; k++ {
				sum = sum.Sub(rows[i][k].Mul(c.k[k]))
			}
			c.k[column] = sum.Div(rows[i][column])
		} else if c.k[column] = f.Fraction(1, 1); c.undetermined {
			c.k[column] = f.Fraction(f.random.Int64N(7)+1, 2*f.random.Int64N(4)-3)
		}
	}
	return c
}
