package cindy

import (
	"math"
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

type value = drawing.Value

// aliases maps the names that Cinderella exports to CindyJS's own, and the variants of an operation to one.
var aliases = func() map[string]string {
	all := map[string]string{}
	for kind, names := range map[string]string{
		"Free": "FreePoint RandomPoint", "Perp": "Orthogonal", "Para": "Parallel", "Mid": "EuclideanMid", "ArcBy3": "Arc",
		"CircleMr": "CircleByRadius", "CircleMFixedr": "CircleByFixedRadius", "PolarOfLine": "Pole", "PolarOfPoint": "Polar",
		"AngleBisector": "AngularBisector", "IntersectCirCir": "IntersectionCircleCircle", "TrInverse": "TrInverseMoebius",
		"IntersectConicConic": "IntersectionConicConic",
		"TrReflection":        "TrReflectionP TrReflectionL TrReflectionS TrReflectionC",
		"TrCompose":           "TrComposeTrTr TrComposeTrMt TrComposeMtTr TrComposeMtMt",
		"Transform": `TransformP TransformL TransformS TransformC TransformArc TransformConic TransformSegment TransformPolygon
			TrMoebiusP TrMoebiusL TrMoebiusS TrMoebiusC TrMoebiusArc TrMoebiusSegment TrMoebiusCircle
			ReflectCP ReflectCL ReflectCS ReflectCC ReflectCArc`,
	} {
		for name := range strings.FieldsSeq(names) {
			all[name] = kind
		}
	}
	return all
}()

// isDecoration reports whether an element is only shown, and is no point, curve or map that another could use.
func isDecoration(kind string) bool {
	return slices.Contains(strings.Fields("Text Calculation Equation Evaluate Plot Button ToggleButton EditableText IFS AnimationAlg"), kind)
}

// An element is one item of a geometry list.
type element struct {
	*reading
	name, kind string
	fields     map[string]any
	args       []*value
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
		e.unplaced[e.name] = e.unplaced[e.name] || e.unplaced[name]
	}
	for _, try := range []func() *value{e.point, e.line, e.circle, e.conic, e.conicSet, e.choice, e.transformation, e.other} {
		if v := try(); v != nil {
			if !v.IsNamed() {
				v.Unplaced = e.unplaced[e.name]
				e.compare(v)
			}
			return v
		}
	}
	drawing.Refuse("the operation %s(%s) is not known", e.fields["type"], drawing.Sorts(e.args))
	return nil
}

func (e *element) point() *value {
	switch a := e.args; {
	case e.is("Free", ""):
		return e.freePoint()
	case e.is("PointOnLine", "l"):
		return e.PointOn(a[0].Whole(), e.place())
	case e.is("PointOnSegment", "s"):
		return e.pointOnPart(a[0], e.place(), (a[0].Points[0].Z+a[0].Points[1].Z)/2)
	case e.is("PointOnArc", "r"):
		return e.pointOnPart(a[0], e.placeOnArc(a[0]), a[0].Points[1].Z)
	case e.is("PointOnCircle", "c"):
		p := e.PointOn(a[0].Whole(), e.placeOnCircle(a[0]))
		p.Extra = a[0]
		return p
	case e.is("OtherPointOnCircle", "p"):
		if circle, ok := a[0].Extra.(*value); ok {
			return e.Reflect(a[0], e.Centre(circle))
		}
	case e.is("Meet", "LL"):
		return e.Meet(a[0], a[1])
	case e.is("Mid", "dp"):
		return a[0]
	case e.is("Mid", "pd"):
		return a[1]
	case e.is("Mid", "pp"):
		return e.Midpoint(a[0], a[1])
	case e.is("CenterOfConic", "q"):
		return e.Centre(a[0])
	case e.is("PolarOfLine", "Lq"):
		return e.Pole(a[0], a[1])
	case e.is("OtherIntersectionCL", "qlp"), e.is("OtherIntersectionCC", "ccp"):
		return e.OtherIntersection(a[0], a[1], a[2])
	}
	return nil
}

func (e *element) line() *value {
	switch a := e.args; {
	case e.is("FreeLine", ""):
		return e.freeLine()
	case e.is("RandomLine", ""):
		return e.randomLine()
	case e.is("Join", "PP"):
		return e.Span(a[0], a[1])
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
		return e.FreeParallel(e.Axis(), complex(0, -at[2]/at[1])+e.offset())
	case e.is("VerticalLine", ""):
		at := e.triple("pos")
		return e.FreeParallel(e.Perpendicular(e.Origin(), e.Axis()), complex(-at[2]/at[0], 0)+e.offset())
	case e.is("Through", "p"):
		return e.LineThrough(a[0], e.heading(a[0])*(1+e.jitter()))
	case e.is("LineByFixedAngle", "lp"):
		return e.Rotate(e.Parallel(a[1], a[0]), a[1], drawing.Radians(e.number("angle")))
	case e.is("PolarOfPoint", "Pq"):
		return e.Polar(a[0], a[1])
	}
	return nil
}

func (e *element) circle() *value {
	switch a := e.args; {
	case e.is("CircleMP", "pp"):
		return e.CircleAround(a[0], a[1])
	case e.is("CircleMFixedr", "p"), e.is("CircleMr", "p") && e.fields["pinned"] == true:
		return e.CircleAround(a[0], drawing.Decimal(math.Abs(e.number("radius"))))
	case e.is("CircleMr", "p"):
		return e.FreeCircle(a[0], e.radius())
	case e.is("Compass", "ppp"):
		return e.CircleAround(a[2], e.Distance(a[0], a[1]))
	case e.is("CircleBy3", "ppp"):
		return e.CircleThrough(a[0], a[1], a[2])
	case e.is("ArcBy3", "ppp"):
		return e.ArcThrough(a[0], a[1], a[2])
	}
	return nil
}

func (e *element) other() *value {
	switch a := e.args; {
	case e.is("Dist", "pp"):
		return e.Distance(a[0], a[1])
	case e.is("Angle", "llP"):
		return extra(e.angle(a[0], a[1]))
	case e.kind == "Poly" && !slices.ContainsFunc(a, func(v *value) bool { return v.Kind != drawing.Point }):
		return &value{Kind: drawing.Polygon, Points: a}
	}
	return nil
}

func extra(content any) *value { return &value{Kind: drawing.Other, Extra: content} }
