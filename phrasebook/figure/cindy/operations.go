package cindy

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

type value = drawing.Value

// aliases maps the names that Cinderella exports to CindyJS's own, and each transformation's variants to one.
var aliases = map[string]string{
	"FreePoint": "Free", "RandomPoint": "Free", "RandomLine": "FreeLine", "Orthogonal": "Perp", "Parallel": "Para",
	"EuclideanMid": "Mid", "CircleByRadius": "CircleMr", "CircleByFixedRadius": "CircleMFixedr", "Pole": "PolarOfLine",
	"Polar": "PolarOfPoint", "Arc": "CircleBy3", "ArcBy3": "CircleBy3", "AngularBisector": "AngleBisector",
	"angleBisector": "AngleBisector", "IntersectLC": "Intersect", "IntersectionConicLine": "Intersect",
	"IntersectCirCir": "Intersect", "IntersectionCircleCircle": "Intersect", "OtherIntersectionCL": "OtherIntersection",
	"OtherIntersectionCC": "OtherIntersection", "SelectP": "Select", "SelectL": "Select", "PointOnLine": "PointOn",
	"PointOnSegment": "PointOn", "PointOnCircle": "PointOn", "PointOnArc": "PointOn", "TrReflectionP": "TrReflection",
	"TrReflectionL": "TrReflection", "TrReflectionS": "TrReflection", "TrReflectionC": "TrReflection",
	"TrComposeTrTr": "TrCompose", "TransformP": "Transform", "TransformL": "Transform", "TransformS": "Transform",
	"TransformC": "Transform", "TransformArc": "Transform", "TransformConic": "Transform", "TransformSegment": "Transform",
	"TransformPolygon": "Transform", "TrMoebiusP": "Transform", "ReflectCP": "Transform",
}

func isDecoration(kind string) bool {
	return slices.Contains([]string{"Text", "Calculation", "Equation", "Evaluate", "Plot", "Button", "ToggleButton", "EditableText"}, kind)
}

// An element is one item of a geometry list.
type element struct {
	*drawing.Drawing
	fields map[string]any
	kind   string
	args   []*value
}

func (e *element) is(kind, pattern string) bool {
	return e.kind == kind && drawing.Match(pattern, e.args)
}

func (e *element) build() *value {
	names, listed := e.fields["args"].([]any)
	if !listed && e.fields["args"] != nil {
		drawing.Refuse("its arguments are computed by a script")
	}
	for _, item := range names {
		name, written := item.(string)
		if !written {
			drawing.Refuse("its arguments are computed by a script")
		}
		e.args = append(e.args, e.Get(name))
	}
	for _, try := range []func() *value{e.point, e.line, e.conic, e.choice, e.transformation, e.other} {
		if v := try(); v != nil {
			return v
		}
	}
	drawing.Refuse("the operation %s is not known with these arguments", e.fields["type"])
	return nil
}

// numbers returns a field that is a list of two or three real numbers, filled up with 1.
func (e *element) numbers(field string) (_ [3]float64, ok bool) {
	list, _ := e.fields[field].([]any)
	numbers := [3]float64{0, 0, 1}
	if len(list) != 2 && len(list) != 3 {
		return numbers, false
	}
	for i, item := range list {
		if parts, isComplex := item.(map[string]any); isComplex {
			if imaginary, _ := parts["i"].(float64); math.Abs(imaginary) < 1e-9 {
				item = parts["r"]
			}
		}
		if numbers[i], ok = item.(float64); !ok {
			return numbers, false
		}
	}
	return numbers, true
}

func (e *element) required(field string) [3]float64 {
	numbers, ok := e.numbers(field)
	if !ok {
		drawing.Refuse("its %s is missing, complex or computed by a script", field)
	}
	return numbers
}

func (e *element) number(field string) float64 {
	x, ok := e.fields[field].(float64)
	if !ok {
		drawing.Refuse("its %s is missing, complex or computed by a script", field)
	}
	return x
}

func (e *element) pointPosition() *value {
	at := e.required("pos")
	return drawing.PointAt(complex(at[0]/at[2], at[1]/at[2]))
}

func (e *element) linePosition() *value {
	at := e.required("pos")
	return drawing.LineAt(at[0], at[1], at[2])
}

func (e *element) point() *value {
	switch a := e.args; {
	case e.is("Free", ""):
		return e.pointPosition()
	case e.is("PointOn", "u"):
		if e.fields["type"] == "PointOnLine" && a[0].IsSegment() {
			a[0] = e.Join(a[0].Points[0], a[0].Points[1])
		}
		p := e.PointOn(a[0], e.pointPosition().Z)
		p.Extra = a[0]
		return p
	case e.is("OtherPointOnCircle", "p"):
		if circle, ok := a[0].Extra.(*value); ok {
			return e.Reflect(a[0], e.Centre(circle))
		}
	case e.is("Meet", "ll"):
		meet := e.Intersections(a[0], a[1])
		return meet.Pick(meet.Positions[0])
	case e.is("Mid", "pp"):
		return e.Midpoint(a[0], a[1])
	case e.is("CenterOfConic", "q"):
		return e.Centre(a[0])
	case e.is("PolarOfLine", "lq"):
		return e.Pole(a[0], a[1])
	case e.is("OtherIntersection", "uqp"), e.is("OtherIntersection", "qlp"):
		return e.OtherIntersection(a[0], a[1], a[2])
	}
	return nil
}

func (e *element) line() *value {
	switch a := e.args; {
	case e.is("FreeLine", ""):
		return e.linePosition()
	case e.is("Join", "pp"):
		return e.Join(a[0], a[1])
	case e.is("Segment", "pp"):
		return e.Segment(a[0], a[1])
	case e.is("Perp", "lp"):
		return e.Perpendicular(a[1], a[0])
	case e.is("Para", "lp"):
		return e.Parallel(a[1], a[0])
	case e.is("Horizontal", "p"):
		return e.Parallel(a[0], e.Axis())
	case e.is("Vertical", "p"):
		return e.Perpendicular(a[0], e.Axis())
	case e.is("HorizontalLine", ""):
		return e.FreeParallel(e.Axis(), e.linePosition().Z)
	case e.is("VerticalLine", ""):
		return e.FreeParallel(e.Perpendicular(e.Origin(), e.Axis()), e.linePosition().Z)
	case e.is("Through", "p"):
		if direction, ok := e.numbers("dir"); ok {
			return e.LineThrough(a[0], complex(direction[0], direction[1]))
		}
		return e.LineThrough(a[0], e.linePosition().Direction)
	case e.is("LineByFixedAngle", "lp"):
		return e.Rotate(e.Parallel(a[1], a[0]), a[1], drawing.Radians(e.number("angle")))
	case e.is("PolarOfPoint", "pq"):
		return e.Polar(a[0], a[1])
	}
	return nil
}

func (e *element) conic() *value {
	switch a := e.args; {
	case e.is("CircleMP", "pp"):
		return e.CircleAround(a[0], a[1])
	case e.is("CircleMr", "p"):
		return e.FreeCircle(a[0], math.Abs(e.number("radius")))
	case e.is("CircleMFixedr", "p"):
		return e.CircleAround(a[0], drawing.Decimal(math.Abs(e.number("radius"))))
	case e.is("Compass", "ppp"):
		return e.CircleAround(a[2], e.Distance(a[0], a[1]))
	case e.is("CircleBy3", "ppp"):
		return e.CircleThrough(a[0], a[1], a[2])
	case e.is("ConicBy5", "ppppp"):
		return e.ConicThrough(a...)
	}
	return nil
}

func (e *element) other() *value {
	switch a := e.args; {
	case e.is("Dist", "pp"):
		return e.Distance(a[0], a[1])
	case e.kind == "Poly" && !slices.ContainsFunc(a, func(v *value) bool { return v.Kind != drawing.Point }):
		return &value{Kind: drawing.Polygon, Points: a}
	}
	return nil
}

func extra(content any) *value { return &value{Kind: drawing.Other, Extra: content} }

// A mapping is a transformation, with the number of simple ones that it is composed of.
type mapping struct {
	apply func(*value) *value
	steps int
}

func (e *element) transformation() *value {
	var first, second mapping
	if len(e.args) == 2 {
		first, _ = e.args[0].Extra.(mapping)
		second, _ = e.args[1].Extra.(mapping)
	}
	switch a := e.args; {
	case e.is("TrReflection", "f"):
		return extra(mapping{func(v *value) *value { return e.Reflect(v, a[0]) }, 1})
	case e.is("TrTranslation", "pp"):
		return extra(mapping{func(v *value) *value { return e.Translate(v, a[0], a[1]) }, 1})
	case e.is("TrSimilarity", "pppp"):
		return extra(mapping{func(v *value) *value { return e.Similar(v, a[0], a[1], a[2], a[3]) }, 1})
	case e.kind == "TrCompose" && first.steps > 0 && second.steps > 0 && first.steps+second.steps <= 16:
		return extra(mapping{func(v *value) *value { return second.apply(first.apply(v)) }, first.steps + second.steps})
	case e.kind == "Transform" && first.steps > 0:
		return first.apply(a[1])
	}
	return nil
}

// choice makes the sets of two points or lines, in CindyJS's order, and selects from them.
func (e *element) choice() *value {
	switch a := e.args; {
	case e.is("Intersect", "lq"):
		return e.intersections(a[0], a[1], a[0], a[1])
	case e.is("Intersect", "ql"):
		return e.intersections(a[0], a[1], a[1], a[0])
	case e.is("Intersect", "cc"):
		return e.intersections(a[0], a[1], drawing.RadicalAxis(a[0], a[1]), a[0])
	case e.is("AngleBisector", "llp"), e.is("AngleBisector", "ll"):
		bisectors := e.Bisectors(a[0], a[1])
		if real(direction(a[0])/a[0].Direction)*real(direction(a[1])/a[1].Direction) > 0 {
			slices.Reverse(bisectors.Positions)
		}
		return extra(bisectors)
	case e.is("Select", "x"):
		if set, ok := a[0].Extra.(drawing.Choice); ok {
			return e.selectFrom(set)
		}
	}
	return nil
}

func (e *element) selectFrom(set drawing.Choice) *value {
	switch {
	case e.fields["index"] == 1.0 || e.fields["index"] == 2.0:
		return set.Pick(set.Positions[int(e.number("index"))-1])
	case e.fields["index"] != nil:
		drawing.Refuse("its index is not 1 or 2")
	case set.Positions[0].Kind == drawing.Line:
		return set.Nearest(e.linePosition())
	}
	return set.Nearest(e.pointPosition())
}

// CindyJS scales homogeneous coordinates so that the largest is 1, and the order of a set follows from their signs.
func largest(numbers ...float64) float64 {
	return slices.MaxFunc(numbers, func(x, y float64) int { return cmp.Compare(math.Abs(x), math.Abs(y)) })
}

// direction returns (b, -a) of the line ax + by + c = 0 as CindyJS scales it.
func direction(l *value) complex128 {
	equation := l.Equation()
	return l.Direction * complex(largest(equation[:]...), 0)
}

// intersections orders two points of a line by whether the conic's form falls or rises there, along the line.
func (e *element) intersections(a, b, line, conic *value) *value {
	set, f := e.Intersections(a, b), conic.Coefficients()
	along := direction(line)
	x, y := real(along), imag(along)
	opens := (f[0]*x*x + f[1]*x*y + f[2]*y*y) * largest(f[0], f[1]/2, f[3]/2, f[2], f[4]/2, f[5])
	if real((set.Positions[1].Z-set.Positions[0].Z)*cmplx.Conj(along))*opens < 0 {
		slices.Reverse(set.Positions)
	}
	return extra(set)
}
