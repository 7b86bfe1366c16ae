package geogebra

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

func (c invocation) statement() *value {
	switch a := c.args; {
	case c.all("AreCollinear", "p", 3):
		return c.Collinear(a...)
	case c.all("AreConcyclic", "p", 4):
		return c.Concyclic(a...)
	case c.all("AreConcurrent", "l", 3):
		return c.Concurrent(a...)
	case c.is("AreParallel", "ll"), c.is("AreParallel", "vv"), c.is("AreParallel", "lv"), c.is("AreParallel", "vl"):
		return c.AreParallel(c.asLine(a[0]), c.asLine(a[1]))
	case c.is("ArePerpendicular", "ll"), c.is("ArePerpendicular", "vv"), c.is("ArePerpendicular", "lv"), c.is("ArePerpendicular", "vl"):
		return c.ArePerpendicular(c.asLine(a[0]), c.asLine(a[1]))
	case c.is("IsTangent", "lq"):
		return c.Touches(a[0], a[1])
	case c.is("∈", "pu"):
		return c.LiesOn(a[0], a[1])
	case c.is("∧", "bb"):
		return c.And(a[0], a[1])
	case c.is("∨", "bb"):
		return c.Or(a[0], a[1])
	case c.is("¬", "b"):
		return c.Not(a[0])
	case c.is("→", "bb"):
		return c.Implies(a[0], a[1])
	case c.is("IsInRegion", "pc") && !a[1].IsPart():
		return c.Compare("leq", c.Distance(a[0], c.Centre(a[1])), c.Radius(a[1]))
	case len(a) != 2:
		return nil
	case overPi(a[0]) != nil && overPi(a[1]) != nil && (a[0].Kind == drawing.Round || a[1].Kind == drawing.Round):
		c.args = []*value{overPi(a[0]), overPi(a[1])}
	}
	if relation := map[string]string{"<": "lt", "≤": "leq", ">": "gt", "≥": "geq", "≠": "neq"}[c.name]; relation != "" &&
		(drawing.Match("mm", c.args) || drawing.Match("aa", c.args)) {
		return c.Compare(relation, c.Measure(c.args[0]), c.Measure(c.args[1]))
	}
	if c.is("≠", "pp") {
		return c.Compare("neq", c.Distance(c.args[0], c.args[1]), whole(0))
	}
	return c.comparison(c.args[0], c.args[1])
}

// conditional knows an If whose conditions are constant. Any other has more than one construction.
func (c invocation) conditional() *value {
	if c.name != "If" {
		return nil
	}
	for pair := range slices.Chunk(c.args, 2) {
		switch {
		case len(pair) == 1 && len(c.args) > 1:
			return pair[0]
		case len(pair) == 1 || pair[0].Kind != drawing.Claim:
			return nil
		case !pair[0].IsConstant():
			drawing.Refuse("the condition of If depends on the figure")
		case pair[0].Holds():
			return pair[1]
		}
	}
	drawing.RefuseUndefined()
	return nil
}

func (r *reader) asLine(v *value) *value {
	if v.Kind == drawing.Sum {
		return r.Join(r.Arrow(v))
	}
	return v
}

// comparison tells apart three senses: ≟ compares the measures of objects that have one, AreCongruent their shapes, and
// AreEqual the objects themselves.
func (c invocation) comparison(a, b *value) *value {
	sameObject := c.name == "≟" || c.name == "AreEqual"
	switch {
	case c.is("≟", "rr"):
		return c.EquallyLongArcs(a, b)
	case c.is("AreCongruent", "rr"):
		return c.CongruentArcs(a, b)
	case c.is("AreEqual", "rr"):
		return c.SameArc(a, b)
	case c.is("≟", "mm"), c.is("AreCongruent", "ss"), (c.name == "AreEqual" || c.name == "AreCongruent") && (drawing.Match("nm", c.args) || drawing.Match("mn", c.args)):
		return c.Equal(c.Measure(a), c.Measure(b))
	case c.is("AreCongruent", "gg") && len(a.Points) == 3 && len(b.Points) == 3:
		return c.congruentTriangles(a.Points, b.Points)
	case c.is("AreEqual", "ss"):
		ends := func(p, q *value) *value { return c.And(c.Equal(a.Points[0], p), c.Equal(a.Points[1], q)) }
		return c.Or(ends(b.Points[0], b.Points[1]), ends(b.Points[1], b.Points[0]))
	case a.IsPart() || b.IsPart():
	case c.is("AreCongruent", "cc"):
		return c.Equal(c.Radius(a), c.Radius(b))
	case c.is("AreCongruent", "aa"), sameObject && a.Kind == b.Kind && (a.Kind == drawing.Angle || drawing.Match("ff", c.args)):
		return c.Equal(a, b)
	case sameObject && isPointOrSum(a) && isPointOrSum(b) && (c.name == "≟" || a.IsVector() == b.IsVector()):
		return c.Equal(drawing.Vector(a), drawing.Vector(b))
	}
	return nil
}

// congruentTriangles claims that two have the same sides in any order, by the symmetric functions of their squares.
func (r *reader) congruentTriangles(s, t []*value) *value {
	return r.where("a b c p q r", slices.Concat(r.sides(s), r.sides(t))...)(
		"a² + b² + c² ≟ p² + q² + r² ∧ a⁴ + b⁴ + c⁴ ≟ p⁴ + q⁴ + r⁴ ∧ a b c ≟ p q r")
}

func isPointOrSum(v *value) bool {
	return slices.Contains([]drawing.Kind{drawing.Point, drawing.Sum}, v.Kind)
}
