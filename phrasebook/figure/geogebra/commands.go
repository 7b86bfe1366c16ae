package geogebra

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

type value = drawing.Value

// An outcome gives a command's i-th output. The position is what the file records for it, and nil in a nested command.
type outcome func(i int, at *value) *value

func outputs(values ...*value) outcome {
	return func(i int, _ *value) *value {
		if i >= len(values) {
			drawing.Refuse("the command has more results than expected")
		}
		return values[i]
	}
}

// chosen lets the file's positions select. GeoGebra numbers the values by their history, which the file does not hold.
func chosen(choice drawing.Choice) outcome {
	return func(_ int, at *value) *value {
		switch {
		case at != nil && at.Kind == choice.Positions[0].Kind:
			return choice.Pick(at)
		case len(choice.Positions) > 1 && choice.Positions[0].Distance(choice.Positions[1]) > 1e-6:
			drawing.Refuse("a nested command has two values, and the file does not say which is meant: give it a name")
		}
		return choice.Pick(choice.Positions[0])
	}
}

// synonyms maps the names that users type to those in files.
var synonyms = map[string]string{
	"PerpendicularLine": "OrthogonalLine", "PerpendicularBisector": "LineBisector", "AngleBisector": "AngularBisector",
	"Reflect": "Mirror", "Center": "Midpoint", "Centre": "Midpoint", "CircularArc": "CircleArc", "CircleSector": "CircleArc",
	"CircumcircularArc": "CircumcircleArc", "CircumcircleSector": "CircumcircleArc", "TriangleCentre": "TriangleCenter",
}

// An invocation is a command with its arguments.
type invocation struct {
	*reader
	name string
	args []*value
}

// is reports whether the invocation has a name and arguments as in drawing.Match.
func (c invocation) is(name, pattern string) bool {
	return c.name == name && drawing.Match(pattern, c.args)
}

// all reports whether the invocation has a name and at least so many arguments, all of one kind.
func (c invocation) all(name, kind string, least int) bool {
	return len(c.args) >= least && c.is(name, strings.Repeat(kind, len(c.args)))
}

func (r *reader) run(name string, args []*value) outcome {
	c := invocation{r, cmp.Or(synonyms[name], name), args}
	if result := c.withChoice(); result != nil {
		return result
	}
	for _, try := range []func() *value{c.point, c.line, c.conic, c.image, c.measure, c.statement} {
		if v := try(); v != nil {
			return outputs(v)
		}
	}
	// A sum like (A + B) / 2 may be a point where no command takes a vector.
	if i := slices.IndexFunc(args, func(v *value) bool { return v.Kind == drawing.Sum }); i >= 0 && len(args) < 10 {
		return r.run(name, slices.Replace(slices.Clone(args), i, i+1, r.AsPoint(args[i])))
	}
	var kinds []string
	for _, arg := range args[:min(len(args), 10)] {
		kinds = append(kinds, arg.Kind.String())
	}
	drawing.Refuse("the command %s(%s) is not known", name, strings.Join(kinds, ", "))
	return nil
}

// withChoice runs the commands that have several outputs, or need the position.
func (c invocation) withChoice() outcome {
	switch a := c.args; {
	case c.is("Point", "u"), c.name == "PointIn" && len(a) == 1:
		return func(_ int, at *value) *value {
			switch {
			case at == nil:
				drawing.Refuse("a nested point on an object has no position: give it a name")
			case c.name == "PointIn":
				return at
			}
			return c.PointOn(a[0], at.Z)
		}
	case c.is("Intersect", "uu"), c.is("Intersect", "uun"), c.is("Intersect", "uup"):
		return chosen(c.Intersections(a[0], a[1]))
	case c.is("AngularBisector", "ll"):
		return chosen(c.Bisectors(a[0], a[1]))
	case c.is("Tangent", "pq"), c.is("Tangent", "lq"):
		return chosen(c.Tangents(a[0], a[1]))
	case c.is("Tangent", "cc"):
		return chosen(c.CommonTangents(a[0], a[1]))
	case c.all("Polygon", "p", 3):
		return outputs(append([]*value{{Kind: drawing.Polygon, Points: a}}, c.sides(a)...)...)
	case c.is("Polygon", "ppn"):
		return c.regularPolygon(a[0], a[1], a[2].Integer())
	}
	return nil
}

func (r *reader) sides(vertices []*value) (sides []*value) {
	for i, vertex := range vertices {
		sides = append(sides, r.Segment(vertex, vertices[(i+1)%len(vertices)]))
	}
	return sides
}

// regularPolygon has as outputs the polygon, its sides, and then its new vertices.
func (r *reader) regularPolygon(p, q *value, n int) outcome {
	if n < 3 || n > 12 {
		drawing.Refuse("a regular polygon must have from 3 to 12 sides")
	}
	vertices, inner := []*value{p, q}, drawing.HalfTurns(big.NewRat(int64(2-n), int64(n)))
	for i := 2; i < n; i++ {
		vertices = append(vertices, r.Rotate(vertices[i-2], vertices[i-1], inner))
	}
	return outputs(slices.Concat([]*value{{Kind: drawing.Polygon, Points: vertices}}, r.sides(vertices), vertices[2:])...)
}

func (c invocation) point() *value {
	switch a := c.args; {
	case c.is("Point", "pv"):
		return c.AsPoint(c.Calculate('+', a[0], a[1]))
	case c.is("Midpoint", "pp"):
		return c.Midpoint(a[0], a[1])
	case c.is("Midpoint", "s"):
		return c.Midpoint(a[0].Points[0], a[0].Points[1])
	case c.is("Midpoint", "q"):
		return c.Centre(a[0])
	case c.is("Centroid", "g") && len(a[0].Points) == 3:
		return c.Centroid(a[0].Points...)
	case c.is("Vertex", "gn") && a[1].Integer() >= 1 && a[1].Integer() <= len(a[0].Points):
		return a[0].Points[a[1].Integer()-1]
	case c.is("ClosestPoint", "lp") && !a[0].IsPart():
		return c.Foot(a[1], a[0])
	case c.is("TriangleCenter", "pppn"):
		return c.triangleCentre(a[0], a[1], a[2], a[3].Integer())
	}
	return nil
}

// triangleCentre knows the first five of Kimberling's list.
func (r *reader) triangleCentre(p, q, s *value, number int) *value {
	switch number {
	case 1:
		return r.Incentre(p, q, s)
	case 2:
		return r.Centroid(p, q, s)
	case 3:
		return r.Centre(r.CircleThrough(p, q, s))
	case 4:
		return r.Orthocentre(p, q, s)
	case 5:
		return r.Midpoint(r.triangleCentre(p, q, s, 3), r.Orthocentre(p, q, s))
	}
	return nil
}

func (c invocation) line() *value {
	switch a := c.args; {
	case c.is("Line", "pp"):
		return c.Join(a[0], a[1])
	case c.is("Line", "pl"):
		return c.Parallel(a[0], a[1])
	case c.is("Line", "pv"):
		return c.Join(a[0], c.AsPoint(c.Calculate('+', a[0], a[1])))
	case c.is("Segment", "pp"):
		return c.Segment(a[0], a[1])
	case c.is("Ray", "pp"):
		return c.Ray(a[0], a[1])
	case c.is("Vector", "pp"):
		return c.Calculate('-', a[1], a[0])
	case c.is("Vector", "v"):
		return a[0]
	case c.is("OrthogonalLine", "pl"):
		return c.Perpendicular(a[0], a[1])
	case c.is("OrthogonalLine", "pv"):
		return c.Perpendicular(a[0], c.run("Line", a)(0, nil))
	case c.is("LineBisector", "pp"):
		return c.PerpendicularBisector(a[0], a[1])
	case c.is("LineBisector", "s"):
		return c.PerpendicularBisector(a[0].Points[0], a[0].Points[1])
	case c.is("AngularBisector", "ppp"):
		return c.Bisector(a[0], a[1], a[2])
	case c.is("Polar", "pq"):
		return c.Polar(a[0], a[1])
	case c.is("Polar", "lc"):
		return c.Pole(a[0], a[1])
	}
	return nil
}

func (c invocation) conic() *value {
	switch a := c.args; {
	case c.is("Circle", "pp"), c.is("Circle", "pm"), c.is("CircleArc", "ppp"):
		return c.CircleAround(a[0], a[1])
	case c.is("Circle", "ppp"), c.is("CircumcircleArc", "ppp"):
		return c.CircleThrough(a[0], a[1], a[2])
	case c.is("Semicircle", "pp"):
		return c.CircleOnDiameter(a[0], a[1])
	case c.is("Incircle", "ppp"):
		centre := c.Incentre(a[0], a[1], a[2])
		return c.CircleAround(centre, c.Foot(centre, c.Join(a[0], a[1])))
	case c.is("Conic", "ppppp"):
		return c.ConicThrough(a...)
	}
	return nil
}

func (c invocation) image() *value {
	if len(c.args) < 2 || c.args[0].Kind == drawing.Sum {
		return nil
	}
	original, how := c.args[0], invocation{c.reader, c.name, c.args[1:]}
	switch a := how.args; {
	case how.is("Mirror", "f"):
		return c.Reflect(original, a[0])
	case how.is("Translate", "v"):
		from := a[0].Points[0]
		return c.Translate(original, from, c.AsPoint(c.Calculate('+', from, a[0])))
	case how.is("Rotate", "ap"):
		return c.Rotate(original, a[1], a[0])
	case how.is("Dilate", "mp"):
		return c.Dilate(original, a[1], c.Measure(a[0]))
	}
	return nil
}

func (c invocation) measure() *value {
	switch a := c.args; {
	case c.is("Distance", "pp"), c.is("Distance", "pl") && !a[1].IsPart():
		return c.Distance(a[0], a[1])
	case c.is("Length", "s"):
		return c.Measure(a[0])
	case c.is("Radius", "c"):
		return c.Radius(a[0])
	case c.is("Angle", "ppp"):
		return c.Corner(a[0], a[1], a[2])
	case c.is("sqrt", "m"):
		return c.Root(c.Measure(a[0]))
	}
	return nil
}

func (c invocation) statement() *value {
	switch a := c.args; {
	case c.all("AreCollinear", "p", 3):
		return c.Claim("are_on_line", a...)
	case c.all("AreConcyclic", "p", 4):
		return c.Claim("are_on_circle", a...)
	case c.all("AreConcurrent", "l", 3):
		return c.Claim("are_concurrent", a...)
	case c.is("AreParallel", "ll"):
		return c.Claim("parallel", a...)
	case c.is("ArePerpendicular", "ll"):
		return c.Claim("perpendicular", a...)
	case c.is("IsTangent", "lq"):
		return c.Claim("tangent", a...)
	case c.is("∈", "pu"):
		return c.Claim("incident", a...)
	case c.is("∧", "bb"):
		return c.Claim("and", a...)
	case c.is("∨", "bb"):
		return c.Claim("or", a...)
	case c.is("AreCongruent", "cc"):
		return c.Claim("eq", c.Radius(a[0]), c.Radius(a[1]))
	case c.is("AreCongruent", "ss"), c.is("≟", "mm"), c.is("AreEqual", "nn"):
		return c.Claim("eq", c.Measure(a[0]), c.Measure(a[1]))
	case c.is("AreCongruent", "aa"), (c.name == "AreEqual" || c.name == "≟") && len(a) == 2 && isComparable(a[0], a[1]):
		return c.Claim("eq", a...)
	}
	return nil
}

func isComparable(a, b *value) bool {
	return a.Kind == b.Kind && (a.Kind == drawing.Angle || drawing.Match("f", []*value{a})) && !a.IsPart() && !b.IsPart()
}

func (r *reader) claim(v *value) *value {
	if v.Kind != drawing.Claim {
		drawing.Refuse("%s is not a statement", v.Kind)
	}
	return v
}
