package construction

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/words"
)

// conicTerm returns the value of a term that makes a conic or needs homogeneous coordinates, or else nil.
func (c *Construction) conicTerm(t *model.Term) any {
	switch n := len(t.Args); {
	case t.Op == "ellipse" || t.Op == "hyperbola":
		return c.focalThrough(t)
	case t.Op == "conic_with_foci":
		return c.focalWithAxis(t)
	case t.Op == "parabola":
		c.checkArity(t, 2, 2)
		focus, directrix := c.AsPoint(t.Args[0]), c.AsLine(t.Args[1])
		c.Exclude(model.Apply("incident", t.Args...), c.Incidence(focus, directrix))
		q := c.parabola(focus.Vector, directrix)
		q.anchor = func() *Point { return c.midpoint(focus, c.foot(focus, directrix)) }
		return q
	case t.Op == "conic_through" && slices.ContainsFunc(t.Args, func(arg *model.Term) bool { return isAtInfinity(arg) || arg.Op == "pole_and_polar" }):
		return c.conicByPoints(t)
	case t.Op == "conic_touching":
		dual := c.polarity(c.fitConic(t, true))
		c.require(NotAllZero, "the tangents do not determine a proper conic", c.bracket(dual[0], dual[1], dual[2]))
		q := c.conicWith(c.adjugate(dual))
		q.dual = &dual
		return q
	case t.Op == "center_of" && n == 1:
		if q, general := c.Value(t.Args[0]).(*Conic); general && q.centre != nil {
			return q.centre
		} else if general {
			return c.finitePoint(c.dualOf(q)[2])
		}
	case t.Op == "pole":
		c.checkArity(t, 2, 2)
		in := c.AsCurve(t.Args[1])
		m := c.polarity(in)
		c.require(NotAllZero, "a pair of lines has no poles", c.bracket(m[0], m[1], m[2]))
		return c.finitePoint(c.image(c.dualOf(in), c.lineTriple(t.Args[0])))
	case t.Op == "polarline" && n == 2 && isAtInfinity(t.Args[0]):
		return c.finiteLine(c.image(c.polarity(c.AsCurve(t.Args[1])), c.pointTriple(t.Args[0])))
	case t.Op == "asymptote" || t.Op == "other_asymptote":
		return c.asymptote(t)
	case t.Op == "common_chord":
		c.checkArity(t, 4, 4)
		return c.commonChord(c.AsCurve(t.Args[0]), c.AsCurve(t.Args[1]), c.AsPoint(t.Args[2]), c.AsPoint(t.Args[3]))
	case t.Op == "image":
		if c.checkArity(t, 2, 2); t.Args[1].Op == "moebius_map" {
			return c.moebiusImage(t)
		}
		return c.projectiveImage(t)
	case isAtInfinity(t):
		c.Fail("%s can stand only in conic_through, conic_touching, pole, polarline, image and maps", t)
	}
	return nil
}

func (c *Construction) focalThrough(t *model.Term) *Conic {
	p := c.PointsOf(t, 3, 3)
	a, b := c.squareBetween(p[0], p[2]), c.squareBetween(p[1], p[2])
	product := c.positiveRoot(c.Mul(a, b), "whether "+words.Of(t)+" is an ellipse or a hyperbola")
	if t.Op == "hyperbola" {
		product = c.Neg(product)
	}
	q := c.properFocal(t, c.sum(a, b, product, product))
	q.Through = []*Point{p[2]}
	return q
}

func (c *Construction) focalWithAxis(t *model.Term) *Conic {
	c.checkArity(t, 3, 3)
	axis := c.asMeasure(t.Args[2])
	c.checkDimension(axis, 1)
	square := c.Scale(c.SquareOf(axis), 4, 1)
	q := c.properFocal(t, square)
	q.anchor = func() *Point { return c.vertex(c.AsPoint(t.Args[0]), c.AsPoint(t.Args[1]), square) }
	return q
}

// properFocal returns the conic whose foci are the first two arguments of a term, from the square of its axis.
func (c *Construction) properFocal(t *model.Term, square node) *Conic {
	f, g := c.AsPoint(t.Args[0]), c.AsPoint(t.Args[1])
	c.require(NotAllZero, words.Of(t)+" is a line", c.Mul(square, c.Sub(square, c.norm(c.between(f, g)))))
	q := c.focal(f, g, square)
	q.centre = c.AsPoint(model.Apply("midpoint", t.Args[:2]...))
	return q
}

// vertex returns one of the conic with two foci and the square of its axis.
func (c *Construction) vertex(p, q *Point, square node) *Point {
	v := c.apart(p, q)
	reach := c.positiveRoot(c.Div(square, c.norm(v)), "the sign of each length")
	return c.offset(p, c.Times(v, c.Scale(c.Add(one, reach), 1, 2)))
}

// anyPointOf returns a point of a conic that has no freedom.
func (c *Construction) anyPointOf(q *Conic) *Point {
	switch {
	case q.anchor != nil:
		return q.anchor()
	case len(q.Through) == 0:
		c.notConstructive("no point of %s is known", c.curveWords(q))
	}
	return q.Through[0]
}

func (c *Construction) conicByPoints(t *model.Term) *Conic {
	q := c.fitConic(t, false)
	c.require(NotAllZero, "its points and polars do not determine a conic", q.Zz, q.Zw, q.Ww)
	for _, arg := range t.Args {
		if !isAtInfinity(arg) && arg.Op != "pole_and_polar" {
			q.Through = append(q.Through, c.AsPoint(arg))
		}
	}
	return q
}

// fitConic solves the five linear equations that points put on a conic, or tangents on its dual. A pole and its polar
// give two: the polar that the conic gives is a multiple of that line.
func (c *Construction) fitConic(t *model.Term, dual bool) *Conic {
	own, other, at := c.pointTriple, c.lineTriple, 0
	if dual {
		own, other, at = other, own, 1
	}
	var rows [][6]node
	for _, arg := range t.Args {
		if arg.Op != "pole_and_polar" {
			p := own(arg)
			rows = append(rows, [6]node{c.Mul(p[0], p[0]), c.Mul(p[0], p[1]), c.Mul(p[1], p[1]), c.Mul(p[0], p[2]), c.Mul(p[1], p[2]), c.Mul(p[2], p[2])})
			continue
		}
		c.checkArity(arg, 2, 2)
		p, l := own(arg.Args[at]), other(arg.Args[1-at])
		polar := [3][6]node{
			{c.Scale(p[0], 2, 1), p[1], zero, p[2], zero, zero},
			{zero, p[0], c.Scale(p[1], 2, 1), zero, p[2], zero},
			{zero, zero, zero, p[0], p[1], c.Scale(p[2], 2, 1)},
		}
		pivot := slices.Index(l[:], one)
		for _, i := range []int{(pivot + 1) % 3, (pivot + 2) % 3} {
			for j, x := range polar[pivot] {
				polar[i][j] = c.Sub(polar[i][j], c.Mul(l[i], x))
			}
			rows = append(rows, polar[i])
		}
	}
	if len(rows) != 5 {
		c.Fail("%s has %d conditions and needs 5; a pole and its polar are 2", t, len(rows))
	}
	k := c.kernel(rows)
	return &Conic{Zz: k[0], Zw: k[1], Ww: k[2], Z: k[3], W: k[4], Constant: k[5]}
}

// dualOf returns the matrix that takes a line to its pole.
func (c *Construction) dualOf(of Curve) matrix {
	if q, general := of.(*Conic); general && q.dual != nil {
		return *q.dual
	}
	return c.adjugate(c.polarity(of))
}

func (c *Construction) asymptote(t *model.Term) *Line {
	c.checkArity(t, 1, 1)
	q, centre := as[*Conic](c, t.Args[0], "a conic"), c.AsPoint(model.Apply("center_of", t.Args...))
	if t.Op == "other_asymptote" {
		return c.lineAt(centre, c.Sub(c.Neg(c.Div(q.Zw, q.Zz)), c.AsLine(model.Apply("asymptote", t.Args...)).K))
	}
	root := c.choose(c.Sub(c.Mul(q.Zw, q.Zw), c.Mul(c.Int(4), q.Zz, q.Ww)), "the choice of an asymptote of "+words.Of(t.Args[0]))
	k := c.Div(c.Sub(root, q.Zw), c.Scale(q.Zz, 2, 1))
	c.require(conjugate, "it has no asymptotes", k, c.Inv(k))
	return c.lineAt(centre, k)
}

// commonChord returns the line of the further common points of two conics through p and q. The member of their pencil
// through the far point of pq is a pair of lines l and m, in which the polar of a point x is l(x)·m + m(x)·l.
func (c *Construction) commonChord(a, b Curve, p, q *Point) *Line {
	first, second := c.polarity(a), c.polarity(b)
	lemmas := []node{c.Incidence(p, a), c.Incidence(p, b), c.Incidence(q, a), c.Incidence(q, b)}
	if !c.Unknown && !c.Modular.Always(lemmas...) {
		c.Impossible("%s are not on both %s and %s", c.namesOf(p, q), c.curveWords(a), c.curveWords(b))
	}
	l := c.form(c.join(p, q))
	far := triple{c.Neg(l.w), one, zero}
	s, t := c.inner(far, c.image(second, far)), c.inner(far, c.image(first, far))
	c.require(NotAllZero, c.curveWords(a)+" is a pair of lines", t)
	var polar triple // of x = (1, 0, 0)
	for i := range polar {
		polar[i] = c.Sub(c.Mul(s, first[0][i]), c.Mul(t, second[0][i]))
	}
	lead := c.Assume(c.Scale(polar[0], 1, 2), lemmas...)
	return c.finiteLine(triple{lead, c.Sub(polar[1], c.Mul(lead, l.w)), c.Sub(polar[2], c.Mul(lead, l.constant))})
}

// meetConics returns a common point of a conic and a circle or a conic. Two of the points to avoid must be on both.
func (c *Construction) meetConics(a, b Curve, avoid []*Point) *Point {
	var known []*Point
	for _, q := range avoid {
		if len(known) < 2 && c.IsOn(q, a) && c.IsOn(q, b) && (len(known) == 0 || !c.Coincide(q, known[0])) {
			known = append(known, q)
		}
	}
	if len(known) < 2 {
		c.notConstructive("a conic meets a circle or a conic in four points")
	}
	p := c.meet(c.commonChord(a, b, known[0], known[1]), a, avoid)
	for _, q := range known {
		d := c.between(p, q)
		c.Avoided = append(c.Avoided, model.Apply("neq", model.Named(c.Subject), q.Term))
		c.require(NotAllZero, "every point where its curves meet exists already", d.Z, d.W)
	}
	return c.PutOn(p, b)
}
