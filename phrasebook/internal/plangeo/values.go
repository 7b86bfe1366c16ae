package plangeo

import (
	"github.com/omcas/omcas/engine/geometry"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
)

// intervalObject returns an interval of interval1, which is closed at an end that a figure attains.
func intervalObject(v geometry.Interval) openmath.Object {
	infinity := openmath.Sym("nums1", "infinity")
	name, ends := "interval_", []openmath.Object{openmath.Call("arith1", "unary_minus", infinity), infinity}
	for i, end := range []*geometry.End{v.Low, v.High} {
		if end != nil {
			ends[i] = endObject(end)
		}
		if end != nil && end.Figure != nil {
			name += "c"
		} else {
			name += "o"
		}
	}
	return openmath.Call("interval1", name, ends...)
}

func endObject(end *geometry.End) openmath.Object {
	number, err := encoding.Text.Decode([]byte(end.Exact), openmath.Limits{})
	if err != nil {
		number = openmath.Str(end.Exact)
	}
	attributes := []openmath.Attribute{
		openmath.Pair("prover1", "text", openmath.Str(end.Exact)), openmath.Pair("prover1", "decimal", openmath.Flt(end.Decimal)),
	}
	if end.Figure != nil {
		attributes = append(attributes, openmath.Pair("prover1", "figure", figureObject(end.Figure)))
	}
	return openmath.Attr(number, attributes...)
}
