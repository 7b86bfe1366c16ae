package drawing

import (
	"cmp"
	"math"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

// Truth returns the claim that always holds, or never.
func Truth(holds bool) *Value {
	if holds {
		return &Value{Kind: Claim, exact: rat(1), term: openmath.Sym("logic1", "true")}
	}
	return &Value{Kind: Claim, Size: 1, exact: rat(0), term: openmath.Sym("logic1", "false")}
}

// IsConstant reports whether a number, an angle or a claim has a known exact value.
func (v *Value) IsConstant() bool { return v.exact != nil }

// Compare claims that two numbers, or two angles, are in one of the relations lt, leq, gt, geq and neq.
func (d *Drawing) Compare(relation string, a, b *Value) *Value {
	order := cmp.Compare(a.Size, b.Size)
	if a.exact != nil && b.exact != nil {
		order = a.exact.Cmp(b.exact)
	} else if math.Abs(a.Size-b.Size) <= negligible*math.Abs(a.Size) {
		order = 0
	}
	claim := Truth(map[string]bool{"lt": order < 0, "leq": order <= 0, "gt": order > 0, "geq": order >= 0, "neq": order != 0}[relation])
	if a.exact == nil || b.exact == nil {
		claim.exact, claim.term = nil, bounded(call(relation, d.realTerm(a), d.realTerm(b)))
		claim.isInequality = true
		claim.opposite = func() *Value {
			if relation == "neq" {
				return d.Equal(a, b)
			}
			return d.Compare(map[string]string{"lt": "geq", "leq": "gt", "gt": "leq", "geq": "lt"}[relation], a, b)
		}
	}
	return claim
}

// realTerm is Term, but for an angle, which it gives as a real number.
func (d *Drawing) realTerm(v *Value) openmath.Object {
	if v.Kind != Angle {
		return d.Term(v)
	}
	terms := []openmath.Object{call("times", symbol.Rational(v.angle.constant), openmath.Sym("nums1", "pi"))}
	for _, p := range v.angle.parts {
		if !p.unsigned {
			Refuse("an angle that may be reflex cannot be in an inequality: let its style keep it between 0° and 180°")
		}
		terms = append(terms, call("times", symbol.Rational(p.times), d.apply("unsigned_angle", p.corner...)))
	}
	return call("plus", terms...)
}

// Triangle notes that three points were drawn as one.
func (d *Drawing) Triangle(vertices []*Value) {
	if len(d.triangles) < MaxObjects && !d.Collinear(vertices...).Holds() {
		d.triangles = append(d.triangles, vertices)
	}
}

// properTriangles says that the triangles whose vertices are all used are not flat. An inequality speaks of every
// figure, and a strict one about a triangle is not meant for those.
func (d *Drawing) properTriangles(used map[string]bool) (provisos []openmath.Object) {
	for _, vertices := range d.triangles {
		if !slices.ContainsFunc(vertices, func(p *Value) bool { return !used[p.name] }) {
			provisos = append(provisos, d.apply("is_convex", vertices...))
		}
	}
	return provisos
}

// Not claims the opposite of a constant, or of a comparison of numbers.
func (d *Drawing) Not(a *Value) *Value {
	if a.exact != nil {
		return Truth(!a.Holds())
	} else if a.opposite == nil {
		Refuse("only a comparison of numbers can be negated")
	}
	return a.opposite()
}

// Implies claims the second where the first holds.
func (d *Drawing) Implies(a, b *Value) *Value {
	return d.claim(Truth(!a.Holds() || b.Holds()).Size, "implies", a, b)
}
