package openmath_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	om "github.com/omcas/omcas/openmath"
)

func distinctObjects() []om.Object {
	x, y := om.Var("x"), om.Var("y")
	return []om.Object{
		om.Int(0), om.Int(1), om.Flt(0), om.Flt(math.Copysign(0, -1)), om.Flt(math.NaN()), om.Str("x"), x, y,
		&om.Bytes{Value: []byte("x")}, &om.Reference{Href: "x"}, &om.Foreign{Content: "x"}, &om.Foreign{Encoding: "e", Content: "x"},
		om.Sym("a", "x"), om.Sym("b", "x"), &om.Symbol{CDBase: "u:a", CD: "a", Name: "x"},
		om.App(x), om.App(x, x), om.App(x, y), om.App(y, x), om.Call("a", "x"), om.Err("a", "x"), om.Err("a", "x", x),
		om.Bind(x, []om.Object{x}, x), om.Bind(x, []om.Object{y}, x), om.Bind(x, []om.Object{x}, y),
		om.Attr(x, om.Pair("a", "x", x)), om.Attr(x, om.Pair("b", "x", x)), om.Attr(x, om.Pair("a", "x", y)), om.Attr(y, om.Pair("a", "x", x)),
	}
}

func TestEqual(t *testing.T) {
	for i, a := range distinctObjects() {
		for j, b := range distinctObjects() {
			om.SetID(b, "b")
			if om.Equal(a, b) != (i == j) {
				t.Errorf("Equal(%#v, %#v) = %v", a, b, i != j)
			}
		}
	}
}

func TestChildrenAndMap(t *testing.T) {
	x, one := om.Var("x"), om.Int(1)
	key := om.Pair("a", "key", one)
	o := om.Attr(om.Bind(om.Var("f"), []om.Object{x}, om.App(x, one)), key)
	if got := slices.Collect(om.Children(o)); !slices.Equal(got, []om.Object{key.Key, one, o.Body}) {
		t.Errorf("Children: got %v", got)
	}
	var rewrite func(om.Object) om.Object
	rewrite = func(o om.Object) om.Object {
		if o == om.Object(one) {
			return om.Int(2)
		}
		return om.Map(o, rewrite)
	}
	want := om.Attr(om.Bind(om.Var("f"), []om.Object{x}, om.App(x, om.Int(2))), om.Pair("a", "key", om.Int(2)))
	if !om.Equal(rewrite(o), want) || o.Get("a", "key") != om.Object(one) || rewrite(want) != om.Object(want) {
		t.Error("Map must copy what changes, and only that")
	}
}

func TestCheckLimitsStopsOnExponentialSharing(t *testing.T) {
	var o om.Object = om.Var("x")
	for range 100 {
		o = om.App(o, o)
	}
	var limit *om.LimitError
	if err := om.CheckLimits(o, om.Limits{MaxNodes: 1000}); !errors.As(err, &limit) || limit.Limit != "size" {
		t.Errorf("got %v", err)
	}
	if err := om.CheckLimits(om.App(om.Var("f"), om.Int(1)), om.Limits{MaxDepth: 2, MaxNodes: 3}); err != nil {
		t.Errorf("an object at the limits: %v", err)
	}
}
