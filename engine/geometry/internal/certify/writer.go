package certify

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
)

// A Writer finds the parts of a certificate for one statement. Its methods abort, in the sense of poly.Guard.
type Writer struct {
	// Twins names the points that each one may coincide with.
	Twins map[string][]string
	// Tied numbers the spare constraints that are ties in the figure that is followed next.
	Tied []int
	// Brief gives up with ErrTooLarge where the first parameters will not do, and then sets GaveUp.
	Brief, GaveUp bool

	ctx context.Context
	// The statement is the posed one in its order of construction.
	posed, statement *steps.Statement
	denied           map[string]bool

	order       []steps.Object
	constraints []*steps.Term
	given       map[string][]int
	// light is the outline of what the thesis depends on, if it has been made and no part has used it.
	light *outline
}

// A Part shows one thing, provided that some statements do not hold.
type Part struct {
	Excluded    []*steps.Term
	exploration *exploration
}

// must runs f, and turns a refusal by the table of steps into an abort.
func must(f func()) {
	if err := Guard(f); err != nil {
		poly.Abort(err)
	}
}

// New returns a writer for a statement, which has no conditions yet but for those that its order repeats.
func New(ctx context.Context, s *steps.Statement) *Writer {
	w := &Writer{ctx: ctx, posed: s}
	must(func() {
		w.statement = s.Arranged()
		w.denied = w.statement.Denies()
		w.order, w.constraints, w.given = steps.Schedule(w.statement)
	})
	return w
}

// asPosed returns terms without the names that the order gives to lines.
func (w *Writer) asPosed(terms []*steps.Term) (posed []*steps.Term) {
	if w.posed.Order == nil {
		return terms
	}
	for _, t := range terms {
		if i := slices.IndexFunc(w.posed.Order, func(line *steps.Term) bool { return line.Op != "" && steps.LineName(line) == t.Name }); i >= 0 {
			t = steps.Apply("line_through", w.posed.Order[i].Args...)
		} else if t.Op != "" {
			t = steps.Apply(t.Op, w.asPosed(t.Args)...)
		}
		posed = append(posed, t)
	}
	return posed
}

// Conditions returns what must not hold for the steps of the thesis to be defined.
func (w *Writer) Conditions() (excluded []*steps.Term) {
	must(func() {
		w.light = w.newOutline(w.statement, w.omitting(nil), general)
		p := &problem{outline: w.light, goal: AllHold, denied: w.denied}
		if !p.holds() {
			// Another step may rule out the branches where it fails.
			p.outline = w.newOutline(w.statement, steps.Plan{Strict: true}, general)
		}
		excluded = w.asPosed(p.statements(p.needs(nil)))
	})
	return excluded
}

// HoldsOnAllBranches reports whether the thesis does so modulo a prime, with no need of signs.
func (w *Writer) HoldsOnAllBranches() (holds bool) {
	return Guard(func() { holds = w.newOutline(w.statement, w.omitting(nil), general).holds() }) == nil && holds
}

// All returns a part about all branches. If ordered is set, signs have to rule some of them out. Unless exact is set,
// the thesis is only tested modulo a prime, and the part is good for nothing but its conditions.
//
// It first tries with only the objects that the thesis depends on.
func (w *Writer) All(goal Goal, ordered, exact bool) (part *Part) {
	light, whole := w.omitting(nil), steps.Plan{Strict: true}
	light.Strict = ordered
	plans := []steps.Plan{light, whole}
	if goal == NoFigure || ordered && light.Omitted == nil {
		plans = plans[1:]
	}
	var err error
	for _, plan := range plans {
		err = Guard(func() {
			p := &problem{outline: w.light, goal: goal, denied: w.denied, ordered: ordered, exact: exact}
			if w.light = nil; p.outline == nil || plan.Strict {
				p.outline = w.newOutline(w.statement, plan, general)
			}
			if p.catchUp(); !ordered && goal != NoFigure && !p.isUniform() {
				if !plan.Strict {
					poly.Abort(ErrOpen)
				}
				p.ordered = true
			}
			part = w.solve(p)
		})
		if !errors.Is(err, ErrOpen) {
			break
		}
	}
	if err != nil {
		poly.Abort(err)
	}
	return part
}

// isUniform reports whether the thesis is as the goal says in all modular figures.
func (p *problem) isUniform() bool {
	if p.goal == AllFail {
		return !p.modular.Sometimes(p.lowerAll(p.Thesis)...)
	}
	return p.holds()
}

func (w *Writer) solve(p *problem) *Part {
	s := p.newSearch()
	x := func() *exploration {
		if s.begin() {
			return s.done
		} else if p.goal == NoFigure {
			poly.Abort(ErrOpen)
		} else if w.Brief {
			w.GaveUp = true
			poly.Abort(ErrTooLarge)
		}
		if p.goal == AllHold && !p.plan.Strict {
			if wider := w.generalised(p); wider != nil {
				other := wider.newSearch()
				if other.dispensable = true; other.begin() {
					return other.done
				}
				return race(other, s)
			}
		}
		return race(s)
	}()
	x.field.Budget = lastBudget
	return &Part{w.asPosed(x.conditions()), x}
}

// Text returns a certificate, and what its conditions deny: what the parts need, and some further statements.
// The checker computes the figures with so many bits.
func (w *Writer) Text(name, claim string, bits int, further []*steps.Term, parts ...*Part) (text []byte, excluded []*steps.Term) {
	oneLine := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	lines := []string{"omcas certificate 2", "theorem " + oneLine(name), "geometry"}
	for _, part := range parts {
		excluded = append(excluded, part.Excluded...)
	}
	excluded = slices.DeleteFunc(steps.Fewest(append(excluded, w.asPosed(further)...)), func(t *steps.Term) bool { return w.denied[t.Key()] })
	excluded = steps.Fewest(slices.Concat(w.posed.Excluded, excluded))
	lines = append(lines, w.posed.Posed()...)
	for _, t := range excluded {
		lines = append(lines, "provided not "+t.String())
	}
	lines = slices.Concat(lines, []string{"claim " + claim}, w.arrangement())
	for _, part := range parts {
		lines = append(lines, "", string(part.exploration.goal))
		lines = append(lines, part.exploration.heading(bits)...)
		lines = part.exploration.script.appendTo(lines, "")
	}
	return []byte(strings.Join(lines, "\n") + "\n"), excluded
}

// arrangement returns the lines that give the order of construction, if it is not the posed one.
func (w *Writer) arrangement() (lines []string) {
	if w.posed.Order == nil {
		return nil
	}
	var order []string
	for _, t := range w.posed.Order {
		order = append(order, t.String())
	}
	lines = append(lines, "order "+strings.Join(order, "; "))
	for _, t := range w.posed.Also {
		lines = append(lines, "also "+t.String())
	}
	return append(lines, numbered("spare", w.posed.Spare)...)
}

// numbered returns the line that lists some numbers after a word, if there are any.
func numbered(word string, numbers []int) []string {
	if len(numbers) == 0 {
		return nil
	}
	return []string{word + " " + strings.Trim(fmt.Sprint(numbers), "[]")}
}

// maxListedTerms bounds the factors that a certificate lists. The checker comes upon a long one by itself.
const maxListedTerms = 2000

func (x *exploration) heading(bits int) (lines []string) {
	list := func(word string, numbers []int) { lines = append(lines, numbered(word, numbers)...) }
	if x.plan.Figure {
		list("precision", []int{bits})
	}
	for _, name := range x.plan.Omitted {
		lines = append(lines, "omit "+steps.Name(name).String())
	}
	if list("drop", x.plan.Dropped); x.plan.Strict {
		lines = append(lines, "strict")
	}
	list("yes", x.yes)
	for _, p := range x.field.Shared() {
		if p.Len() <= maxListedTerms {
			lines = append(lines, "factor "+p.String())
		}
	}
	return lines
}

func (s *stretch) appendTo(lines []string, indent string) []string {
	for _, l := range s.lines {
		if strings.HasPrefix(l.text, "qed") {
			lines = append(lines, indent+l.text)
		} else {
			lines = append(lines, indent+steps.Label(l.event)+" "+l.text)
		}
	}
	if len(s.cases) > 1 {
		indent += "  "
	}
	for _, next := range s.cases {
		lines = next.appendTo(lines, indent)
	}
	return lines
}
