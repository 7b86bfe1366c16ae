package plangeo

import (
	"github.com/omcas/omcas/engine/geometry"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/phrasebook/internal/proving"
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
	number = withRootsOf(number)
	attributes := []openmath.Attribute{
		openmath.Pair("prover1", "text", openmath.Str(end.Exact)), openmath.Pair("prover1", "decimal", openmath.Flt(end.Decimal)),
	}
	if end.Figure != nil {
		attributes = append(attributes, openmath.Pair("prover1", "figure", figureObject(end.Figure)))
	}
	return openmath.Attr(number, attributes...)
}

// withRootsOf turns root(polynomial in t, decimal, decimal) into solve1.root_of, whose bounds are fractions.
func withRootsOf(o openmath.Object) openmath.Object {
	if x, ok := o.(*openmath.Float); ok {
		return proving.RatObject(typedValue(x.Value))
	}
	o = openmath.Map(o, withRootsOf)
	if args, ok := openmath.Match(o, "arith1", "root"); ok && len(args) == 3 {
		function := &openmath.Binding{Binder: openmath.Sym("fns1", "lambda"), Vars: []openmath.Object{openmath.Var("t")}, Body: args[0]}
		return openmath.Call("solve1", "root_of", function, args[1], args[2])
	}
	return o
}
