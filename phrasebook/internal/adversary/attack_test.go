package adversary

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure"
	"github.com/omcas/omcas/phrasebook/internal/adversary/drawer"
)

// An answer is what the product says of a problem. Its verdict is "error" if it refuses.
type answer struct {
	verdict, evidence, method, reason string
	conditions                        []string
	onFigure                          openmath.Object
	counterexampleOnly                bool
}

func ask(ctx context.Context, text string, timeout time.Duration) (a answer) {
	statements, err := figure.Read("problem", []byte(text), "")
	if err != nil {
		return answer{verdict: "error", reason: err.Error()}
	}
	result := statements[0]
	if _, refused := openmath.Strip(result).(*openmath.Error); !refused {
		ctx, cancel := context.WithTimeout(ctx, timeout)
		defer cancel()
		result = phrasebook.Evaluator{}.Prove(ctx, result, nil)
	}
	texts := func(o openmath.Object) (texts []string) {
		for child := range openmath.Children(o) {
			if s, ok := child.(*openmath.String); ok {
				texts = append(texts, s.Value)
			}
		}
		return texts
	}
	verdict, ok := openmath.Strip(result).(*openmath.Symbol)
	if !ok {
		return answer{verdict: "error", reason: strings.Join(texts(openmath.Strip(result)), " ")}
	}
	a.verdict = verdict.Name
	fields := map[string]*string{"evidence": &a.evidence, "method": &a.method, "reason": &a.reason}
	for _, pair := range result.(*openmath.Attribution).Attrs {
		switch key := pair.Key.Name; {
		case fields[key] != nil:
			*fields[key] = pair.Value.(*openmath.String).Value
		case key == "conditions":
			a.conditions = texts(pair.Value)
		case key == "on_figure":
			a.onFigure = pair.Value
		case key == "counterexample_only":
			a.counterexampleOnly = true
		}
	}
	return a
}

func (a answer) String() string {
	return strings.TrimSpace(fmt.Sprintf("%s (%s) %q %s", a.verdict, a.evidence, a.conditions, a.reason))
}

// The kinds of fault.
const (
	unknownWords   = "a condition cannot be read"
	trueFails      = "true, but the thesis fails"
	trueUndefined  = "true, but the thesis is undefined"
	falseHolds     = "false, but the thesis holds on a general figure"
	figureExists   = "no figure is said to exist, but one does"
	wrongOnFigure  = "on_figure is wrong"
	vacuous        = "no general figure meets the conditions"
	productFailure = "the product failed"
)

type fault struct{ kind, detail string }

// An attack is the search for a figure that contradicts an answer.
type attack struct {
	*problem
	answer
	objects []*drawer.Object
	// provisos has every reading of every condition.
	provisos []*term
	// met counts the general figures that meet the conditions, and excluded those that do not.
	met, excluded int
}

const (
	// roughFigures is how many seeds of each style are drawn in floats.
	roughFigures = 24
	// suspects is how many figures of a style may prove harmless when drawn exactly, before the style is given up.
	suspects = 2
)

// attack returns a fault of the answer, or nil.
func (p *problem) attack(a answer) *fault {
	at := &attack{problem: p, answer: a, objects: p.objects()}
	for _, condition := range a.conditions {
		readings := p.readings(condition)
		if len(readings) == 0 {
			return &fault{unknownWords, condition}
		}
		at.provisos = append(at.provisos, readings...)
	}
	switch impossible := a.verdict == "contradictory" || a.verdict == "error" && strings.Contains(a.reason, "impossible"); {
	case strings.Contains(a.reason, "internal error") || strings.Contains(a.reason, "panic"):
		return &fault{productFailure, a.reason}
	case a.verdict == "true":
		return at.search(drawer.Styles, map[drawer.Truth]string{drawer.False: trueFails, drawer.Undefined: trueUndefined})
	case a.verdict == "false" && !a.counterexampleOnly:
		return at.search(drawer.Grid, map[drawer.Truth]string{drawer.True: falseHolds})
	case impossible:
		return at.search(drawer.Grid, map[drawer.Truth]string{drawer.True: figureExists, drawer.False: figureExists})
	case a.verdict == "true_on_parts" && a.onFigure != nil:
		return at.compareDrawing()
	}
	return nil
}

// judge returns what a figure says of the thesis, and whether the figure counts. It does not if a condition speaks of
// something degenerate, like the line through two equal points.
func (at *attack) judge(f *drawer.Figure) (truth drawer.Truth, counts bool) {
	for _, proviso := range at.provisos {
		if truth, degenerate := f.Test(proviso); truth != drawer.True || degenerate {
			return truth, false
		}
	}
	truth, _ = f.Test(at.goal)
	return truth, at.verdict == "true" || !f.Degenerate
}

// search goes through the styles before a given one. The faults say what the thesis must not be.
func (at *attack) search(end drawer.Style, faults map[drawer.Truth]string) *fault {
	seeds := uint64(roughFigures)
	if at.verdict != "true" {
		// It has fewer styles, and a thesis may hold in one order of many.
		seeds *= 8
	}
	for style := range end {
		// A fault may be too small for floats, so one extreme figure is drawn exactly whatever they say.
		harmless, thorough := 0, style == drawer.Extreme
		for seed := uint64(0); seed < seeds && harmless < suspects; seed++ {
			for rough := range drawer.Branches(at.objects, style, seed<<8|uint64(style)) {
				truth, counts := at.judge(rough)
				if style == drawer.Plain && !rough.Degenerate && counts {
					at.met++
				} else if style == drawer.Plain && !rough.Degenerate {
					at.excluded++
				}
				// What is degenerate in a general figure is so in a plain one. In another it is an effect of rounding.
				blurred := style != drawer.Plain && style.IsGeneral() && rough.Degenerate
				if !counts || blurred || faults[truth] == "" && !thorough || harmless == suspects {
					continue
				}
				if f, truth := at.exactly(rough.Recipe); f != nil && faults[truth] != "" {
					return &fault{faults[truth], describe(f)}
				}
				thorough = false
				harmless++
			}
		}
	}
	if at.verdict == "true" && at.met == 0 && at.excluded >= roughFigures/2 {
		return at.confirmVacuous()
	}
	return nil
}

// exactly draws a figure again, and returns nil if it does not count.
func (at *attack) exactly(r drawer.Recipe) (*drawer.Figure, drawer.Truth) {
	r.Rough = false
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
	for seed := range uint64(roughFigures) {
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
	if failed == nil {
		return nil
	}
	return &fault{vacuous, describe(failed)}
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
	return &fault{wrongOnFigure, describe(f)}
}

func describe(f *drawer.Figure) string {
	if f.Degenerate {
		return f.String() + "; a degenerate step took one of its many results"
	}
	return f.String()
}

// smaller returns the problems that lack a clause which nothing else needs, or have free points in its place.
func (p *problem) smaller() (all []*problem) {
	variant := func(i int, replacement ...clause) {
		q := *p
		q.clauses = slices.Concat(p.clauses[:i], replacement, p.clauses[i+1:])
		all = append(all, &q)
	}
	for i, c := range slices.Backward(p.clauses) {
		var free []clause
		needed := slices.DeleteFunc(slices.Clone(c.objects), func(o *drawer.Object) bool { return !p.mentions(i+1, o.Name) })
		for _, o := range needed {
			if sortOf(o.Name) == 'p' {
				free = append(free, clause{o.Name + " = free", []*drawer.Object{{Name: o.Name}}})
			}
		}
		if len(free) == len(needed) && (len(free) != 1 || len(c.objects) > 1 || c.objects[0].Given != nil) {
			variant(i, free...)
		}
	}
	return all
}

// shrink returns a small problem that still has a property.
func (p *problem) shrink(has func(*problem) bool) *problem {
	for _, q := range p.smaller() {
		if has(q) {
			return q.shrink(has)
		}
	}
	return p
}
