package geogebra

import (
	"cmp"
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

// An outcome gives a command's i-th output. The position is what the file records for it, and nil in a nested command.
type outcome func(i int, at *value) *value

func outputs(values ...*value) outcome {
	return func(i int, _ *value) *value {
		switch {
		case i >= len(values):
			drawing.Refuse("the command has more results than expected")
		case values[i] == nil:
			drawing.Refuse("it is undefined in the drawing")
		}
		return values[i]
	}
}

// synonyms maps the names that users type, and those of other versions, to the names in files.
var synonyms = map[string]string{
	"PerpendicularLine": "OrthogonalLine", "PerpendicularBisector": "LineBisector", "AngleBisector": "AngularBisector",
	"Reflect": "Mirror", "Centre": "Center", "CircularArc": "CircleArc", "CircularSector": "CircleSector",
	"CircumcircularArc": "CircumcircleArc", "CircumcircularSector": "CircumcircleSector", "TriangleCentre": "TriangleCenter",
	"Enlarge": "Dilate", "PerpendicularVector": "OrthogonalVector", "UnitPerpendicularVector": "UnitOrthogonalVector",
	"Circumference": "Perimeter", "ConjugateDiameter": "Diameter", "MajorAxis": "FirstAxis", "MinorAxis": "SecondAxis",
	"SemiMajorAxisLength": "FirstAxisLength", "SemiMinorAxisLength": "SecondAxisLength", "LinearEccentricity": "Excentricity",
	"Barycentre": "Barycenter",
}

func synonym(name string) string { return cmp.Or(synonyms[name], name) }

// drawingPlane is what the 3D versions add as the last argument of some commands.
var drawingPlane = &value{Kind: drawing.Other}

// An invocation is a command with its arguments, and the number of its outputs in the file.
type invocation struct {
	*reader
	name  string
	args  []*value
	count int
}

// is reports whether the invocation has a name and arguments as in drawing.Match.
func (c invocation) is(name, pattern string) bool {
	return c.name == name && drawing.Match(pattern, c.args)
}

// all reports whether the invocation has a name and at least so many arguments, all of one kind.
func (c invocation) all(name, kind string, least int) bool {
	return len(c.args) >= least && c.name == name && allAre(kind, c.args)
}

func (r *reader) run(name string, args []*value, count int) outcome {
	defer r.enter()()
	if m := r.macros[strings.ToLower(name)]; m != nil {
		return r.callMacro(m, args)
	}
	c := invocation{r, synonym(name), slices.Clone(args), count}
	if n := len(args); n > 2 && args[n-1] == drawingPlane &&
		slices.Contains([]string{"OrthogonalLine", "LineBisector", "Circle", "Polygon", "Rotate", "Angle"}, c.name) {
		c.args = c.args[:n-1]
	}
	// A formula with a point in it, like (A + B) / 2, is a point. These commands need no origin to read it.
	for i, arg := range c.args {
		if arg.Kind == drawing.Sum && !arg.IsVector() && c.name != "≟" && c.name != "AreEqual" && !c.is("Vector", "v") && !c.is("Length", "v") &&
			!c.is("abs", "v") && (c.name != "Translate" || i == 0) {
			c.args[i] = r.AsPoint(arg)
		}
	}
	if result := c.ofFunction(); result != nil {
		return result
	}
	for _, try := range []func() outcome{c.withSeveralOutputs, c.ofConic} {
		if result := try(); result != nil {
			return result
		}
	}
	for _, try := range []func() *value{c.point, c.line, c.vector, c.conic, c.image, c.measure, c.number, c.statement, c.ofList, c.conditional} {
		if v := try(); v != nil {
			return outputs(v)
		}
	}
	drawing.Refuse("the command %s(%s) is not known", name, drawing.Sorts(c.args))
	return nil
}

// withSeveralOutputs runs those commands, and the ones that need the position.
func (c invocation) withSeveralOutputs() outcome {
	switch a := c.args; {
	case c.is("Point", "u"):
		return func(_ int, at *value) *value { return c.PointOn(a[0], placeOf(at)) }
	case c.is("Point", "un"):
		return func(_ int, at *value) *value { return c.pointAtParameter(a[0], a[1], at) }
	case c.is("PointIn", "g"), c.is("PointIn", "q"):
		return func(_ int, at *value) *value {
			p := drawing.PointAt(placeOf(at))
			p.Note = "is taken to be anywhere, even outside its region."
			return p
		}
	case c.is("Intersect", "uu"), c.is("Intersect", "uup"):
		return c.intersections(a[0], a[1], 0)
	case c.is("Intersect", "uun"):
		return c.intersections(a[0], a[1], int(a[2].Size)-1)
	case c.is("AngularBisector", "ll"):
		return c.chosen(c.Bisectors(a[0], a[1]), 0)
	case c.is("Tangent", "pq"), c.is("Tangent", "lq"):
		return c.chosen(c.Tangents(a[0], a[1]), 0)
	case c.is("Tangent", "cc"):
		return c.chosen(c.CommonTangents(a[0], a[1]), 0)
	case c.all("Polygon", "p", 3):
		if len(a) == 3 {
			c.Triangle(a)
		}
		return outputs(append([]*value{{Kind: drawing.Polygon, Points: a}}, c.sides(a)...)...)
	case c.is("Polygon", "ppn"):
		return c.regularPolygon(a[0], a[1], a[2].Integer())
	case c.is("Vertex", "g"):
		return outputs(a[0].Points...)
	case c.is("Angle", "g"), c.is("InteriorAngles", "g") && len(a[0].Points) == 3:
		return func(i int, _ *value) *value { return c.angleOfPolygon(a[0].Points, i) }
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
		return c.Join(a[0], c.shifted(a[0], a[1]))
	case c.is("Segment", "pp"):
		return c.Segment(a[0], a[1])
	case c.is("Ray", "pp"):
		return c.Ray(a[0], a[1])
	case c.is("Ray", "pv"):
		return c.Ray(a[0], c.shifted(a[0], a[1]))
	case c.is("OrthogonalLine", "pl"), c.is("OrthogonalLine", "pv"):
		return c.Perpendicular(a[0], c.asLine(a[1]))
	case c.is("LineBisector", "pp"):
		return c.PerpendicularBisector(a[0], a[1])
	case c.is("LineBisector", "s"):
		return c.PerpendicularBisector(a[0].Points[0], a[0].Points[1])
	case c.is("AngularBisector", "ppp"):
		return c.Bisector(a[0], a[1], a[2])
	case c.is("Polar", "pq"):
		return c.Polar(a[0], a[1])
	}
	return nil
}

// heading returns a vector as it is, and that from the first point of a line to its second.
func (r *reader) heading(v *value) *value {
	switch {
	case v.Kind == drawing.Sum:
		return v
	case v.Points == nil:
		drawing.Refuse("only a line through two points has a known sense")
	}
	return drawing.Vector(r.Calculate('-', v.Points[1], v.Points[0]))
}

func (r *reader) unit(v *value) *value { return r.Calculate('/', v, r.Distance(r.Arrow(v))) }

func (c invocation) vector() *value {
	switch a := c.args; {
	case c.is("Vector", "pp"):
		return drawing.Vector(c.Calculate('-', a[1], a[0]))
	case c.is("Vector", "v"), c.is("Vector", "p"), c.is("Translate", "vp"):
		return drawing.Vector(a[0])
	case c.is("Direction", "l"):
		return c.heading(a[0])
	case c.is("UnitVector", "v"), c.is("UnitVector", "l"):
		return c.unit(c.heading(a[0]))
	case c.is("OrthogonalVector", "v"), c.is("OrthogonalVector", "l"):
		return c.Normal(c.heading(a[0]))
	case c.is("UnitOrthogonalVector", "v"), c.is("UnitOrthogonalVector", "l"):
		return c.unit(c.Normal(c.heading(a[0])))
	}
	return nil
}

func (c invocation) image() *value {
	if len(c.args) < 2 || c.args[0].Kind == drawing.Sum {
		return nil
	}
	original, how := c.args[0], invocation{reader: c.reader, name: c.name, args: c.args[1:]}
	if c.straightened[original] {
		original = original.Whole()
	}
	centre := func() *value {
		if len(how.args) == 1 {
			return c.Origin()
		}
		return how.args[1]
	}
	switch a := how.args; {
	case how.is("Mirror", "f"):
		return c.Reflect(original, a[0])
	case how.is("Translate", "v"), how.is("Translate", "p"):
		from, to := c.Arrow(a[0])
		return c.Translate(original, from, to)
	case how.is("Rotate", "ap"), how.is("Rotate", "a"), how.is("Rotate", "np"), how.is("Rotate", "n"):
		return c.Rotate(original, centre(), asAngle(a[0]))
	case how.is("Dilate", "mp"), how.is("Dilate", "m"):
		return c.Dilate(original, centre(), c.Measure(a[0]))
	}
	return nil
}
