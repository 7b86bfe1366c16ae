package geogebra

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

// A record is what a file has of an object beside its definition: its type, its position and its style. It may be empty.
type record struct{ element *etree.Element }

func label(e *etree.Element) string { return e.SelectAttrValue("label", "") }

func readRecords(construction *etree.Element) map[string]record {
	records := map[string]record{}
	for _, element := range construction.SelectElements("element") {
		records[label(element)] = record{element}
	}
	return records
}

func (r record) kind() string {
	if r.element == nil {
		return ""
	}
	return r.element.SelectAttrValue("type", "")
}

func (r record) has(tag string) bool { return r.element != nil && r.element.SelectElement(tag) != nil }

func (r record) attribute(tag, key string) string {
	if !r.has(tag) {
		return ""
	}
	return strings.TrimSpace(r.element.SelectElement(tag).SelectAttrValue(key, ""))
}

func (r record) number(tag, key string) float64 {
	x, err := strconv.ParseFloat(r.attribute(tag, key), 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

func (r record) isDecoration() bool {
	return slices.Contains([]string{
		"text", "image", "button", "textfield", "penstroke", "inlinetext", "formula", "table", "audio", "video", "embed",
	}, r.kind())
}

// position returns where the file has the object, or nil if it does not say.
func (r record) position() *value {
	x, y, z := r.number("coords", "x"), r.number("coords", "y"), r.number("coords", "z")
	switch kind := r.kind(); {
	case strings.HasSuffix(kind, "3d"):
		drawing.Refuse("it lies in space")
	case kind == "point" && r.has("coords"):
		return drawing.PointAt(complex(x/z, y/z))
	case kind == "vector" && r.has("coords"):
		return &value{Kind: drawing.Sum, Z: complex(x, y)}
	case (kind == "line" || kind == "segment" || kind == "ray") && r.has("coords"):
		return drawing.LineAt(x, y, z)
	case (kind == "conic" || kind == "conicpart") && r.has("matrix"):
		entry := func(key string) float64 { return r.number("matrix", key) }
		return &value{Kind: drawing.Conic, Form: [6]float64{entry("A0"), 2 * entry("A3"), entry("A1"), 2 * entry("A4"), 2 * entry("A5"), entry("A2")}}
	case kind == "numeric" && r.has("value"):
		return &value{Kind: drawing.Number, Size: r.number("value", "val")}
	case kind == "angle" && r.has("value"):
		return &value{Kind: drawing.Angle, Size: r.number("value", "val")}
	}
	return nil
}

// angleRange returns the style of an angle. Files before version 4.4 give it by two flags.
func (r record) angleRange() drawing.Range {
	switch style := r.attribute("angleStyle", "val"); {
	case style == "1", style == "" && r.attribute("allowReflexAngle", "val") == "false" && r.attribute("forceReflexAngle", "val") != "true":
		return drawing.NotReflex
	case style == "2", style == "" && r.attribute("forceReflexAngle", "val") == "true":
		return drawing.Reflex
	case style == "3":
		return drawing.Unbounded
	case style != "" && style != "0":
		drawing.Refuse("the angle style %.20q is not known", style)
	}
	return drawing.Anticlockwise
}

// defaultRange returns the style of an angle that has no label. It differs between GeoGebra's apps.
func defaultRange(roots []*etree.Element) func() drawing.Range {
	for _, root := range roots {
		if angle := root.FindElement("defaults/element[@type='angle']"); angle != nil {
			return record{angle}.angleRange
		}
	}
	isGeometry := roots[0].SelectAttrValue("app", "") == "geometry" || roots[0].SelectAttrValue("subApp", "") == "geometry"
	return func() drawing.Range {
		if isGeometry {
			return drawing.NotReflex
		}
		return drawing.Anticlockwise
	}
}

// typed returns a value as the type and the style of its record make it.
func (r *reader) typed(v *value, rec record) *value {
	switch kind := rec.kind(); {
	case kind == "vector" && (v.Kind == drawing.Sum || v.Kind == drawing.Point):
		return drawing.Vector(v)
	case v.Kind == drawing.Sum && (kind == "point" || !v.IsVector()):
		return r.AsPoint(v)
	case kind == "angle" && v.Fraction() != nil:
		return r.InRange(drawing.Radians(v.Size), rec.angleRange())
	case kind == "angle" && v.Kind == drawing.Angle:
		return r.InRange(v, rec.angleRange())
	case kind == "function":
		return &value{Kind: drawing.Formula, Extra: r.asFunction(v)}
	case kind == "numeric":
		return r.Measure(v)
	}
	return v
}

// confirmed returns a typed value, and refuses one that is not where its record has it.
func (r *reader) confirmed(v *value, rec record) *value {
	typed, at := r.typed(v, rec), rec.position()
	if at == nil {
		return typed
	}
	if (typed.Kind == drawing.Angle || typed.Kind == drawing.Round) && at.Kind == drawing.Number {
		at.Kind = typed.Kind
	}
	// An angle is saved as it was before its style applied.
	if v.Kind != drawing.Angle || !r.Agree(v, at) {
		r.Confirm(typed, at)
	}
	return typed
}

// applyPartStyle notes the settings by which a segment, a ray or an arc counts as its whole curve.
func (r *reader) applyPartStyle(v *value, rec record) {
	if v.IsPart() {
		v.Prolonged = rec.attribute("outlyingIntersections", "val") == "true"
		r.straightened[v] = rec.attribute("keepTypeOnTransform", "val") == "false"
	}
}
