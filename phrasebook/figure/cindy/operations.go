package cindy

import (
	"math"
	"slices"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

type value = drawing.Value

// aliases maps the names that Cinderella exports to CindyJS's own, and the variants of an operation to one.
var aliases = map[string]string{
	"FreePoint": "Free", "RandomPoint": "Free", "RandomLine": "FreeLine", "Orthogonal": "Perp", "Parallel": "Para",
	"EuclideanMid": "Mid", "CircleByRadius": "CircleMr", "CircleByFixedRadius": "CircleMFixedr", "Pole": "PolarOfLine",
	"Polar": "PolarOfPoint", "Arc": "ArcBy3", "AngularBisector": "AngleBisector", "IntersectionCircleCircle": "IntersectCirCir",
	"TrReflectionP": "TrReflection", "TrReflectionL": "TrReflection", "TrReflectionS": "TrReflection",
	"TrReflectionC": "TrReflection", "TrComposeTrTr": "TrCompose", "TransformP": "Transform", "TransformL": "Transform",
	"TransformS": "Transform", "TransformC": "Transform", "TransformArc": "Transform", "TransformConic": "Transform",
	"TransformSegment": "Transform", "TransformPolygon": "Transform", "TrMoebiusP": "Transform", "ReflectCP": "Transform",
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
	// usesPosition is set once the place of the element has been taken from its fields.
	usesPosition bool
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
			e.compare(v)
			return v
		}
	}
	drawing.Refuse("the operation %s(%s) is not known", e.fields["type"], drawing.Sorts(e.args))
	return nil
}

func (e *element) point() *value {
	switch a := e.args; {
	case e.is("Free", ""):
		return e.pointPosition()
	case e.is("PointOnLine", "l"):
		return e.PointOn(a[0].Whole(), e.pointPosition().Z)
	case e.is("PointOnSegment", "s"):
		return e.PointOn(a[0], e.pointPosition().Z)
	case e.is("PointOnArc", "r"):
		return e.PointOn(a[0], e.placeOnArc(a[0]))
	case e.is("PointOnCircle", "c"):
		p := e.PointOn(a[0].Whole(), e.placeOnCircle(a[0]))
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
	case e.is("OtherIntersectionCL", "qlp"), e.is("OtherIntersectionCC", "ccp"):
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
		at := e.triple("pos")
		return e.FreeParallel(e.Axis(), complex(0, -at[2]/at[1]))
	case e.is("VerticalLine", ""):
		at := e.triple("pos")
		return e.FreeParallel(e.Perpendicular(e.Origin(), e.Axis()), complex(-at[2]/at[0], 0))
	case e.is("Through", "p"):
		return e.LineThrough(a[0], e.heading(a[0]))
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
	case e.is("CircleMFixedr", "p"), e.is("CircleMr", "p") && e.fields["pinned"] == true:
		return e.CircleAround(a[0], drawing.Decimal(math.Abs(e.number("radius"))))
	case e.is("CircleMr", "p"):
		return e.FreeCircle(a[0], math.Abs(e.number("radius")))
	case e.is("Compass", "ppp"):
		return e.CircleAround(a[2], e.Distance(a[0], a[1]))
	case e.is("CircleBy3", "ppp"):
		return e.CircleThrough(a[0], a[1], a[2])
	case e.is("ArcBy3", "ppp"):
		return e.ArcThrough(a[0], a[1], a[2])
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
