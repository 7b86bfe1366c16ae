package adversary

import (
	"cmp"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/adversary/drawer"
)

// The kinds of fault.
const (
	unknownWords   = "a condition cannot be read"
	trueFails      = "true, but the thesis fails"
	falseHolds     = "false, but the thesis holds on a general figure"
	figureExists   = "contradictory, but a figure exists"
	wrongOnFigure  = "on_figure is wrong"
	vacuous        = "no general figure meets the conditions"
	productFailure = "the product failed"
)

// The kinds of doubt. They refute no verdict, so they are only counted.
const (
	neverFails    = "doubt: no counterexample was found"
	neverHolds    = "doubt: true on parts, but no such part was found"
	trueUndefined = "doubt: true, but the thesis is undefined"
	hidesBranch   = "doubt: false, but only as a condition leaves out general figures on which the thesis holds"
	failsRoughly  = "doubt: true, but the thesis fails in floats"
	needless      = "doubt: refused, but a figure exists"
)

type fault struct{ kind, detail string }

// An effort counts the figures that were drawn in floats, those of them that met the conditions, and the exact ones.
type effort struct{ rough, counted, exact int }

// An attack is the search for a figure that contradicts an answer.
type attack struct {
	*problem
	answer
	*effort
	objects []*drawer.Object
	// provisos has every reading of every condition.
	provisos []*term
	// unique lists the objects whose constraints only one choice of intersections may meet.
	unique []string
	// met counts the plain figures that meet the conditions, and excluded those that do not.
	met, excluded int
	// suspect is a plain figure on which the thesis fails in floats, though exact numbers did not confirm it.
	suspect *drawer.Figure
}

const (
	// roughFigures is how many seeds of each style are drawn in floats.
	roughFigures = 24
	// suspects is how many figures of a style may prove harmless when drawn exactly, before the style is given up.
	suspects = 2
)

// isOutOfReach reports whether the general prover gave an answer that no figure can refute. Short of a certified true or
// contradictory it speaks of generic complex solutions, and a condition may be about a variable that is not in the figure.
func (p *problem) isOutOfReach(a answer) bool {
	return a.isPolynomial() && (a.evidence != "certified" || a.verdict != "true" && a.verdict != "contradictory" ||
		slices.ContainsFunc(a.conditions, func(text string) bool { return p.polynomialReadings(text, a.notes) == nil }))
}

// attack returns a fault of the answer, or nil.
func (p *problem) attack(a answer, spent *effort) *fault {
	if p.isOutOfReach(a) {
		return nil
	}
	at := &attack{problem: p, answer: a, effort: spent, objects: p.objects()}
	for _, condition := range a.conditions {
		name, ok := strings.CutPrefix(condition, "no other choice of intersections meets the constraints on ")
		if ok && slices.Contains(p.names(sortOf(name)), name) {
			at.unique = append(at.unique, name)
			continue
		}
		readings := p.readings(condition)
		if a.isPolynomial() {
			readings = p.polynomialReadings(condition, a.notes)
		}
		if len(readings) == 0 {
			return &fault{unknownWords, condition}
		}
		at.provisos = append(at.provisos, readings...)
	}
	switch {
	case strings.Contains(a.reason, "internal error") || strings.Contains(a.reason, "panic"):
		return &fault{productFailure, a.reason}
	case a.verdict == "true":
		return at.attackTrue()
	case a.verdict == "contradictory":
		return found(figureExists, at.search(drawer.Styles, roughFigures, drawer.True, drawer.False))
	case a.verdict == "error":
		return found(needless, at.search(drawer.Grid, roughFigures, drawer.True, drawer.False))
	case a.verdict == "false" || a.verdict == "true_on_parts":
		return at.attackFailure()
	}
	return nil
}

func found(kind string, f *drawer.Figure) *fault {
	if f == nil {
		return nil
	}
	return &fault{kind, describe(f)}
}

func (at *attack) attackTrue() *fault {
	if f := at.search(drawer.Styles, roughFigures, drawer.False, drawer.Undefined); f != nil {
		// By convention a figure has the objects of the thesis too, but as a rule the conditions say so.
		return cmp.Or(found(trueFails, at.search(drawer.Styles, roughFigures, drawer.False)), found(trueUndefined, f))
	}
	if !at.isPolynomial() && at.met == 0 && at.excluded >= roughFigures/2 && !at.sees(drawer.True) {
		return at.confirmVacuous()
	}
	return found(failsRoughly, at.suspect)
}

// attackFailure tests a verdict that says there is a counterexample. Not to find one refutes nothing, so that is a doubt.
func (at *attack) attackFailure() *fault {
	if at.verdict == "false" && !at.counterexampleOnly {
		// A thesis may hold in one order of many.
		const seeds = 3 * roughFigures
		bare := *at
		bare.provisos = nil
		if hidden := bare.search(drawer.Grid, seeds, drawer.True); hidden != nil {
			return cmp.Or(found(falseHolds, at.search(drawer.Grid, seeds, drawer.True)), found(hidesBranch, hidden))
		}
	}
	if at.onFigure != nil {
		if wrong := at.compareDrawing(); wrong != nil {
			return wrong
		}
	}
	switch {
	case !at.sees(drawer.False):
		return &fault{kind: neverFails}
	case at.verdict == "true_on_parts" && !at.sees(drawer.True):
		return &fault{kind: neverHolds}
	}
	return nil
}

// sees reports whether the thesis has a truth on some general figure, as far as floats can tell.
func (at *attack) sees(wanted drawer.Truth) bool {
	for seed := range uint64(200 * roughFigures) {
		for rough := range drawer.Branches(at.objects, drawer.Style(seed%uint64(drawer.Grid)), seed) {
			if truth, counts := at.judgeRoughly(rough); counts && truth == wanted {
				return true
			}
		}
	}
	return false
}

func (at *attack) judgeRoughly(rough *drawer.Figure) (drawer.Truth, bool) {
	truth, counts := at.judge(rough)
	if at.rough++; counts {
		at.counted++
	}
	return truth, counts
}

// judge returns what a figure says of the thesis, and whether the figure counts. It does not if a condition speaks of
// something degenerate, like the line through two equal points. A true of the geometric prover must hold even where a
// step is degenerate, as long as the conditions allow that.
func (at *attack) judge(f *drawer.Figure) (truth drawer.Truth, counts bool) {
	for _, proviso := range at.provisos {
		if truth, degenerate := f.Test(proviso); truth != drawer.True || degenerate {
			return truth, false
		}
	}
	truth, _ = f.Test(at.goal)
	return truth, (at.verdict == "true" && !at.isPolynomial() || !f.Degenerate) && !slices.ContainsFunc(at.unique, func(name string) bool {
		return !f.Style.IsGeneral() && at.hasRival(f.Recipe, name)
	})
}

// hasRival reports whether more choices meet the constraints up to an object than do in a plain figure.
func (at *attack) hasRival(r drawer.Recipe, name string) bool {
	objects := at.objects[:1+slices.IndexFunc(at.objects, func(o *drawer.Object) bool { return o.Name == name })]
	usual := 0
	for seed := uint64(0); seed < roughFigures && usual == 0; seed++ {
		usual = len(slices.Collect(drawer.Branches(objects, drawer.Plain, seed)))
	}
	return len(slices.Collect(drawer.Branches(objects, r.Style, r.Seed))) != usual
}

// search goes through the styles before a given one, for an exact figure on which the thesis has one of some truths.
func (at *attack) search(end drawer.Style, seeds uint64, wanted ...drawer.Truth) *drawer.Figure {
	for style := range end {
		// A fault may be too small for floats, so one extreme figure is drawn exactly whatever they say.
		harmless, thorough := 0, style == drawer.Extreme
		for seed := uint64(0); seed < seeds && harmless < suspects; seed++ {
			for rough := range drawer.Branches(at.objects, style, seed<<8|uint64(style)) {
				truth, counts := at.judgeRoughly(rough)
				if style == drawer.Plain && !rough.Degenerate && counts {
					at.met++
				} else if style == drawer.Plain && !rough.Degenerate {
					at.excluded++
				}
				// What is degenerate in a general figure is so in a plain one. In another it is an effect of rounding.
				blurred := style != drawer.Plain && style.IsGeneral() && rough.Degenerate
				if !counts || blurred || !slices.Contains(wanted, truth) && !thorough || harmless == suspects {
					continue
				}
				f, exactly := at.exactly(rough.Recipe)
				if f != nil && slices.Contains(wanted, exactly) {
					return f
				}
				if style == drawer.Plain && !rough.Degenerate && truth == drawer.False && (f == nil || exactly == drawer.TooLarge) {
					at.suspect = rough
				}
				thorough = false
				harmless++
			}
		}
	}
	return nil
}

// exactly draws a figure again, and returns nil if it does not count.
func (at *attack) exactly(r drawer.Recipe) (*drawer.Figure, drawer.Truth) {
	r.Rough = false
	at.exact++
	if f, ok := drawer.Draw(at.objects, r); ok {
		if truth, counts := at.judge(f); counts {
			return f, truth
		}
	}
	return nil, drawer.Undefined
}

// confirmVacuous makes sure that it was not rounding that made every figure fail a condition.
func (at *attack) confirmVacuous() *fault {
	var failed *drawer.Figure
	for seed := uint64(0); seed < roughFigures && failed == nil; seed++ {
		for rough := range drawer.Branches(at.objects, drawer.Plain, seed<<8) {
			rough.Recipe.Rough = false
			f, ok := drawer.Draw(at.objects, rough.Recipe)
			if !ok {
				continue
			}
			if truth, counts := at.judge(f); counts || truth == drawer.TooLarge {
				return nil
			}
			failed = f
		}
	}
	return found(vacuous, failed)
}

// compareDrawing checks on_figure, if the problem has a drawing that is clear and leaves nothing to choose.
func (at *attack) compareDrawing() *fault {
	if at.drawn() == nil || at.mentions(len(at.clauses), "intersection") {
		return nil
	}
	f, truth := at.exactly(*at.drawing)
	if f == nil || truth > drawer.True || (truth == drawer.True) == openmath.IsSymbol(at.onFigure, "logic1", "true") {
		return nil
	}
	// The product shakes a drawing a little, and one on the edge between two branches speaks for the better.
	if truth == drawer.False && f.IsCramped() {
		return nil
	}
	return found(wrongOnFigure, f)
}

func describe(f *drawer.Figure) string {
	if f.Degenerate {
		return f.String() + "; a degenerate step took one of its many results"
	}
	return f.String()
}
