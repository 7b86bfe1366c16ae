package geogebra

import (
	"maps"
	"strings"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

const maxItems = 200

func list(items []*value) *value {
	if len(items) > maxItems {
		drawing.Refuse("a list has more than %d items", maxItems)
	}
	return &value{Kind: drawing.List, Points: items}
}

// where returns what evaluates formulas in which some names, given between spaces, stand for values.
func (r *reader) where(names string, values ...*value) func(formula string) *value {
	locals := maps.Clone(r.locals)
	if locals == nil {
		locals = map[string]*value{}
	}
	for i, name := range strings.Fields(names) {
		locals[name] = values[i]
	}
	return func(formula string) *value {
		outer := r.locals
		defer func() { r.locals = outer }()
		r.locals = locals
		return r.evaluate(formula)
	}
}

// sequence takes its arguments as they are written: a formula, its variable, the first and last values, and perhaps a step.
func (r *reader) sequence(args []string) *value {
	if len(args) != 4 && len(args) != 5 || args[1] == "" || nameLength(args[1]) != len(args[1]) {
		drawing.Refuse("Sequence is known with a formula, a variable, its first and last values, and a step")
	}
	at, last, step := r.evaluate(args[2]), r.evaluate(args[3]), r.evaluate(append(args, "1")[4])
	if at.Fraction() == nil || last.Fraction() == nil || step.Fraction() == nil || step.Is(0) {
		drawing.Refuse("a sequence must run between constants")
	}
	var items []*value
	for ; at.Fraction().Cmp(last.Fraction()) != step.Fraction().Sign() && len(items) <= maxItems; at = r.Calculate('+', at, step) {
		items = append(items, r.settled(r.where(args[1], at)(args[0])))
	}
	return list(items)
}

// settled returns a formula with a point in it, like (A + B) / 2, as that point.
func (r *reader) settled(v *value) *value {
	if v.Kind == drawing.Sum && !v.IsVector() {
		return r.AsPoint(v)
	}
	return v
}

func (c invocation) ofList() *value {
	if len(c.args) == 0 || c.args[0].Kind != drawing.List || len(c.args[0].Points) == 0 {
		return nil
	}
	items := c.args[0].Points
	switch a := c.args; {
	case c.is("Element", "en"):
		if a[1].Integer() < 1 || a[1].Integer() > len(items) {
			drawing.RefuseUndefined()
		}
		return items[a[1].Integer()-1]
	case c.is("Length", "e"):
		return whole(int64(len(items)))
	case c.is("Sum", "e"):
		return c.total(items)
	case c.is("Polygon", "e") && len(items) >= 3 && allAre("p", items):
		return &value{Kind: drawing.Polygon, Points: items}
	case c.is("Barycenter", "ee") && len(a[1].Points) == len(items) && allAre("p", items) && allAre("m", a[1].Points):
		return c.barycentre(items, a[1].Points)
	}
	return nil
}

func allAre(kind string, values []*value) bool {
	return drawing.Match(strings.Repeat(kind, len(values)), values)
}

// refuseSpread refuses the item with which the rest of a list begins, if GeoGebra replaces it by all the values of a command.
func refuseSpread(rest string) {
	rest = strings.TrimSpace(rest)
	start := nameLength(rest)
	name := synonym(rest[:start])
	count := map[string]int{"Intersect": 2, "Tangent": 2, "AngularBisector": 2, "Focus": 1, "Vertex": 1, "Asymptote": 1, "Axes": 1, "Directrix": 1, "Angle": 1, "InteriorAngles": 1}[name]
	if count == 0 {
		return
	}
	if _, args := splitCall(rest[:min(len(rest), start+closingAt(rest[start:])+1)]); len(args) == count {
		drawing.Refuse("a list takes all the values of %s, in an order that the file does not hold: give them names", name)
	}
}
