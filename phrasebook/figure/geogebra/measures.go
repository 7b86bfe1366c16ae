package geogebra

import "github.com/omcas/omcas/phrasebook/figure/internal/drawing"

func (c invocation) measure() *value {
	switch a := c.args; {
	case c.is("Distance", "pp"), (c.is("Distance", "pl") || c.is("Distance", "pc")) && !a[1].IsPart():
		return c.Distance(a[0], a[1])
	case (c.is("Distance", "lp") || c.is("Distance", "cp")) && !a[0].IsPart():
		return c.Distance(a[1], a[0])
	case c.is("Distance", "pl"):
		return c.Distance(a[0], c.closestPoint(a[1], a[0]))
	case c.is("Length", "s"), c.is("Area", "g"):
		return c.Measure(a[0])
	case c.is("Length", "v"), c.is("abs", "v"), c.is("Length", "p"), c.is("abs", "p"):
		return c.Distance(c.Arrow(a[0]))
	case c.all("Area", "p", 3):
		return c.Measure(&value{Kind: drawing.Polygon, Points: a})
	case c.is("Perimeter", "g"):
		return c.total(c.sides(a[0].Points))
	case c.is("Radius", "c"):
		return c.Radius(a[0])
	case c.is("Area", "c") && !a[0].IsPart():
		return timesPi(c.where("r", c.Radius(a[0]))("r^2"))
	case c.is("Perimeter", "c") && !a[0].IsPart():
		return timesPi(c.where("r", c.Radius(a[0]))("2r"))
	case c.is("Angle", "ppp"):
		return c.Corner(a[0], a[1], a[2])
	case c.is("Angle", "vv"), c.is("Angle", "ll"):
		return c.AngleBetween(c.heading(a[0]), c.heading(a[1]))
	case c.is("Angle", "v"), c.is("Angle", "p"):
		return c.Inclination(a[0])
	case c.is("Dot", "vv"):
		return c.Dot(a[0], a[1])
	case c.is("Cross", "vv"):
		return c.Cross(a[0], a[1])
	case c.is("Slope", "l"):
		return c.Slope(a[0])
	case c.is("AffineRatio", "ppp"):
		return c.affineRatio(a[0], a[1], a[2])
	case c.is("CrossRatio", "pppp"):
		return c.Calculate('/', c.affineRatio(a[1], a[2], a[3]), c.affineRatio(a[0], a[2], a[3]))
	}
	return nil
}

// affineRatio returns the multiple of the way from p to q at which s is.
func (r *reader) affineRatio(p, q, s *value) *value {
	if !r.Collinear(p, q, s).Holds() {
		drawing.Refuse("a ratio is undefined in the drawing: its points are not collinear")
	}
	return r.Calculate('/', r.Dot(r.Calculate('-', s, p), r.Calculate('-', q, p)), r.Calculate('^', r.Distance(p, q), whole(2)))
}

func (r *reader) total(terms []*value) *value {
	sum := terms[0]
	for _, term := range terms[1:] {
		sum = r.calculate('+', sum, term)
	}
	return r.Measure(sum)
}

func (c invocation) number() *value {
	switch a := c.args; {
	case c.is("x", "p"), c.is("x", "v"):
		return c.Coordinate(a[0], 0)
	case c.is("y", "p"), c.is("y", "v"):
		return c.Coordinate(a[0], 1)
	case c.is("sqrt", "m"):
		return c.Root(c.Measure(a[0]))
	case c.is("abs", "m"):
		return c.Abs(c.Measure(a[0]))
	case c.is("Max", "mm"):
		return c.where("a b", a...)("(a + b + abs(a - b))/2")
	case c.is("Min", "mm"):
		return c.where("a b", a...)("(a + b - abs(a - b))/2")
	case c.is("Derivative", "z"):
		return c.derivative(a[0])
	}
	if ratio := map[string]string{"sin": "s", "cos": "c", "tan": "s/c", "cot": "c/s", "sec": "1/c", "csc": "1/s"}[c.name]; ratio != "" && len(c.args) == 1 {
		cosine, sine := c.CosineAndSine(asAngle(c.args[0]))
		return c.where("c s", cosine, sine)(ratio)
	}
	return nil
}

// asAngle returns an angle as it is, and a constant as so many radians.
func asAngle(v *value) *value {
	if v.Fraction() != nil {
		return drawing.Radians(v.Size)
	} else if v.Kind != drawing.Angle {
		drawing.Refuse("%s that varies cannot be taken as an angle", v.Kind)
	}
	return v
}
