package argument

import (
	"math/big"
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
)

func named(name string) *rules.Rule {
	return rules.All[slices.IndexFunc(rules.All, func(r *rules.Rule) bool { return r.Name == name })]
}

// thales proves that the angle at c in a semicircle is right, from the base angles at o.
func thales() (*Problem, []Step) {
	const o, a, b, c = 0, 1, 2, 3
	letters := fact.Letters("oabc")
	p := &Problem{Figure: fact.Figure{0, -1, 1, 0.6 + 0.8i}, Givens: letters.Facts("coll oab, cong oa oc, cong ob oc"), Goals: letters.Facts("perp ca cb")}
	left, right, half := rules.BaseAngles.At(o, a, c), rules.BaseAngles.At(o, b, c), big.NewRat(1, 2)
	return p, []Step{
		{Fact: p.Givens[0]}, {Fact: p.Givens[1]}, {Fact: p.Givens[2]},
		{Fact: left.Conclusion(), Instance: left, From: []int{1}},
		{Fact: right.Conclusion(), Instance: right, From: []int{2}},
		{Fact: p.Goals[0], System: fact.Angles, Links: []Link{
			{From: 3, Times: half}, {From: 4, Times: new(big.Rat).Neg(half)}, {From: 0, Reading: named("points of a line").At(o, a, b), Times: half},
		}},
	}
}

func TestVerifyAcceptsAProof(t *testing.T) {
	if err := Verify(thales()); err != nil {
		t.Fatal(err)
	}
}

func TestVerifyRejectsEachFlaw(t *testing.T) {
	for name, spoil := range map[string]func(p *Problem, s []Step){
		"a given that is not":        func(p *Problem, _ []Step) { p.Givens = p.Givens[1:] },
		"a goal without a reason":    func(_ *Problem, s []Step) { s[5].Links = nil },
		"another goal":               func(p *Problem, _ []Step) { p.Goals[0] = fact.New(fact.Equal, 0, 1, 0, 2) },
		"the wrong premise":          func(_ *Problem, s []Step) { s[3].From[0] = 2 },
		"a premise left out":         func(_ *Problem, s []Step) { s[3].From[0] = Trivial },
		"too few premises":           func(_ *Problem, s []Step) { s[3].From = nil },
		"a step that cites itself":   func(_ *Problem, s []Step) { s[5].Links = []Link{{From: 5, Times: big.NewRat(1, 1)}} },
		"another conclusion":         func(_ *Problem, s []Step) { s[3].Instance, s[3].From = s[4].Instance, s[4].From },
		"a rule of its own":          func(_ *Problem, s []Step) { s[3].Rule = new(*s[3].Rule) },
		"a link left out":            func(_ *Problem, s []Step) { s[5].Links = s[5].Links[:2] },
		"the wrong multiple":         func(_ *Problem, s []Step) { s[5].Links[0].Times = big.NewRat(-1, 2) },
		"the wrong system":           func(_ *Problem, s []Step) { s[5].System = fact.Ratios },
		"a reading of another step":  func(_ *Problem, s []Step) { s[5].Links[2].From = 1 },
		"a figure in which it fails": func(p *Problem, _ []Step) { p.Figure[3] = 0.6 + 0.81i },
	} {
		p, steps := thales()
		if spoil(p, steps); Verify(p, steps) == nil {
			t.Errorf("a proof with %s is accepted", name)
		}
	}
}

func TestVerifyWorksOutConstantsAndConditions(t *testing.T) {
	// The figure cannot tell this ratio from 1.
	given, nearly := fact.New(fact.Equal, 0, 1, 0, 2), fact.NewRatio(0, 1, 0, 2, fact.Fraction{Num: 1<<30 + 1, Den: 1 << 30})
	p := &Problem{Figure: fact.Figure{0, 1, -1}, Givens: []fact.Fact{given}}
	if Verify(p, []Step{{Fact: given}, {Fact: nearly, System: fact.Ratios, Links: []Link{{From: 0, Times: big.NewRat(1, 1)}}}}) == nil {
		t.Error("a chase with the wrong constant is accepted")
	}
	flat := rules.BaseAngles.At(0, 1, 2)
	if Verify(p, []Step{{Fact: given}, {Fact: flat.Conclusion(), Instance: flat, From: []int{0}}}) == nil {
		t.Error("a rule about a triangle is accepted for collinear points")
	}
}
