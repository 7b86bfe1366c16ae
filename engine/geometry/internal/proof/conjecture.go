package proof

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/conditions"
	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/modtest"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

type node = program.Node

// A conjecture is an assertion being decided.
type conjecture struct {
	*realfigure.Sampler
	options   Options
	statement *steps.Statement
	writer    *certify.Writer
	// somewhere and everywhere say where the thesis holds modulo the prime, whatever the signs of the roots.
	somewhere, everywhere bool
	// samples are the real figures, the clearest first. shown is the drawing as it is, if there is one.
	samples []*realfigure.Figure
	shown   *realfigure.Figure
	// holding and failing are the samples that the verdict rests on. barred marks each sort that has had no witness.
	holding, failing *witness
	barred           map[bool]bool
	// order shows that signs rule out the branches that no sample is like, if that is needed and has been found.
	order *certify.Part
	notes []string
	// sameBranches is set if the statement has another order than the posed one, but with the branches that are meant.
	sameBranches bool
	// brief is set if the proof is to be given up where it is not easy.
	brief bool
	// result is the answer that stands if nothing more is achieved.
	result *Result
}

func (t *conjecture) mixed() bool { return t.somewhere && !t.everywhere }

// firstFigures is how many figures are drawn before signs are asked whether there are others.
const firstFigures = 64

func (t *conjecture) run(c *construction.Construction) {
	t.Sampler, t.writer, t.barred = realfigure.NewSampler(c), newWriter(c.Ctx, c.Assertion, t.statement), map[bool]bool{}
	t.writer.Brief = t.brief
	t.somewhere, t.everywhere = c.Modular.Partial, !c.Modular.Partial
	for _, w := range c.Modular.Current() {
		holds := c.HoldsIn(w)
		t.somewhere, t.everywhere = t.somewhere || holds, t.everywhere && holds
	}
	if t.HasDrawing() {
		t.followDrawing(t.mixed())
	}
	t.drawFigures(firstFigures)
	t.judge()
	for t.result.Verdict != prover.Undecided && t.options.Method != prover.Random {
		if t.result.Verdict == prover.False && t.statement.Order != nil && !t.sameBranches {
			return
		}
		if t.options.Provisional != nil {
			t.options.Provisional(new(t.result.Result))
		}
		if t.certify() {
			return
		}
		t.result = nil
		t.judge()
	}
}

// drawFigures adds random figures: a few or, as long as one sort is rare, up to a given number.
func (t *conjecture) drawFigures(most int) {
	count, least := map[bool]int{}, realfigure.FewFigures
	if t.options.Picture {
		least = realfigure.PicturedFigures
	}
	for draws := 0; draws < realfigure.MaxDraws; draws++ {
		if all := count[true] + count[false]; all >= least && (!t.mixed() || all >= most || min(count[true], count[false]) >= realfigure.FewFigures/2) {
			break
		}
		figure := t.Draw(nil, draws >= least && draws%4 != 0)
		if figure != nil && !t.somewhere && draws > realfigure.PicturedFigures {
			// The thesis fails by less than floating point can show.
			figure.Holds = false
		}
		if figure != nil && (t.mixed() || figure.Holds == t.everywhere) {
			t.samples = append(t.samples, figure)
			count[figure.Holds]++
		}
	}
	if len(t.samples) == 0 {
		poly.Abort(t.NoFigure())
	}
	slices.SortStableFunc(t.samples, func(a, b *realfigure.Figure) int {
		return cmp.Or(b2i(b.Drawn)-b2i(a.Drawn), cmp.Compare(b.Spread, a.Spread))
	})
}

func b2i(b bool) int {
	if b {
		return 1
	}
	return 0
}

const setAside = "No real figure lies near the given coordinates, so they were set aside."

// followDrawing adds figures that follow the drawing. Where it leaves an object open, they try different places.
func (t *conjecture) followDrawing(mixed bool) {
	tries := realfigure.FewFigures
	if slices.ContainsFunc(t.Assertion.Objects, func(o model.Object) bool { return o.At == nil }) {
		tries *= 1 + 15*b2i(mixed)
	}
	for _, shake := range []float64{1e-4, 1e-3, 1e-2} {
		for range tries {
			if figure := t.DrawAsDrawn(shake); figure != nil && (mixed || figure.Holds == t.everywhere) {
				t.samples = append(t.samples, figure)
			}
		}
		if len(t.samples) > 0 {
			break
		}
	}
	if len(t.samples) == 0 {
		t.notes = append(t.notes, setAside)
		return
	}
	// A drawing on the edge between two branches speaks for the better of them.
	holds := slices.ContainsFunc(t.samples, func(f *realfigure.Figure) bool { return f.Holds })
	for range tries {
		if f := t.DrawAsDrawn(0); f != nil && f.Holds == holds && (t.shown == nil || f.Spread > t.shown.Spread) {
			t.shown = f
		}
	}
}

func (t *conjecture) first(holds bool) *realfigure.Figure {
	if i := slices.IndexFunc(t.samples, func(f *realfigure.Figure) bool { return f.Holds == holds }); i >= 0 {
		return t.samples[i]
	}
	return nil
}

func (t *conjecture) isOneSided() bool {
	return t.mixed() && (t.first(true) == nil || t.first(false) == nil)
}

// settleOrder finds out whether the branches that no sample is like have real figures.
func (t *conjecture) settleOrder() {
	holds, goal := t.first(true) != nil, certify.AllFail
	if holds {
		goal = certify.AllHold
	}
	if t.attempt(func() { t.order = t.writer.All(goal, true, false) }) == nil || t.barred[!holds] {
		return
	}
	if t.drawFigures(realfigure.ManyFigures); t.isOneSided() {
		if found := t.Hunt(t.samples, !holds); found != nil {
			t.samples = append(t.samples, found)
		}
	}
}

// attempt runs f, and returns why it failed. It lets the end of the context through.
func (t *conjecture) attempt(f func()) error {
	err := certify.Guard(f)
	if stop := t.Ctx.Err(); stop != nil && errors.Is(err, stop) {
		poly.Abort(err)
	}
	return err
}

// findWitnesses settles which sorts of figure there are, and returns what the conditions of a probable verdict deny.
func (t *conjecture) findWitnesses() (excluded []*steps.Term) {
	for len(t.samples) > 0 {
		t.order, t.holding = nil, nil
		if t.failing = t.witness(certify.FigureFails, t.avoided()); len(t.samples) == 0 {
			break
		}
		if t.isOneSided() {
			if t.settleOrder(); !t.isOneSided() {
				continue
			}
		}
		if t.first(true) == nil {
			return append(t.avoided(), t.writer.Exclusions(t.failing.Witness)...)
		}
		if t.order != nil {
			excluded = t.order.Excluded
		} else {
			excluded = t.writer.Conditions()
		}
		if t.failing != nil {
			t.holding = t.witness(certify.BranchHolds, t.avoided())
		} else {
			t.holding = t.witness(certify.Exists, excluded)
		}
		if t.holding != nil {
			return excluded
		}
	}
	poly.Abort(errNoWitness)
	return nil
}

// judge sets the result that the tests give.
func (t *conjecture) judge() {
	excluded := t.findWitnesses()
	var holding, failing *realfigure.Figure
	if t.holding != nil {
		holding = t.holding.Figure
	}
	if t.failing != nil {
		failing = t.failing.Figure
	}
	live := t.Needed(t.Thesis...)
	r := &Result{Result: prover.Result{Evidence: prover.Probable, Method: prover.Random, Notes: t.notes}}
	r.ErrorBound = modtest.ErrorBound(t.Program, live, t.Thesis)
	main := cmp.Or(holding, failing)
	switch open := t.isOneSided() && t.order == nil; {
	case holding == nil:
		r.Verdict, r.CounterexampleOnly, r.Notes = prover.False, open || t.statement.Order != nil, slices.Concat(t.notes, t.hints())
	case open:
		r.Result = prover.Result{Verdict: prover.Undecided, Method: Method, Notes: t.notes}
		r.Reason = "the thesis holds in every figure that was drawn, but depends on an order of the points that could not be proved"
	case failing == nil:
		r.Verdict = prover.True
	default:
		if !holding.Drawn && failing.Drawn {
			main = failing
		}
		r.Verdict, r.OnFigure, r.Choices = prover.TrueOnParts, new(main.Holds), t.choicesThatMatter(holding)
	}
	r.restsOnOrder = t.isOneSided()
	if t.shown != nil && t.shown.Holds == main.Holds {
		main = t.shown
	}
	if r.Figure = picture.Of(t.Sampler, main); !main.Holds {
		r.Failure = r.Figure
	} else if failing != nil {
		r.Failure = picture.Of(t.Sampler, failing)
	}
	if r.Verdict == prover.True || r.Verdict == prover.TrueOnParts || r.Verdict == prover.False && len(excluded) > 0 {
		list := conditions.Of(t.statement, excluded)
		if t.order == nil {
			list = append(list, t.unambiguous()...)
		}
		r.setConditions(list)
	}
	t.result = r
}

// unambiguous returns a condition for each object whose constraints select among the choices before it. In a special
// figure, a choice that fails them in general may meet them too.
func (t *conjecture) unambiguous() (list []conditions.Condition) {
	for _, r := range t.Requirements {
		if r.Deciding && r.Kind == construction.AllZero {
			text := "no other choice of intersections meets the constraints on " + t.Steps[r.Step].Object.Name
			list = append(list, conditions.Condition{Text: text})
		}
	}
	return slices.Compact(list)
}

func (t *conjecture) choicesOf(roots []node) (choices []string) {
	for _, n := range roots {
		if text := t.Choices[n]; text != "" && !slices.Contains(choices, text) {
			choices = append(choices, text)
		}
	}
	return choices
}

// choicesThatMatter names the choices of which the other sign alone takes a figure to one where the thesis fails.
// If there is none, it is the order of the points that matters, by way of the lengths.
func (t *conjecture) choicesThatMatter(holding *realfigure.Figure) []string {
	var choices, lengths, all []node
	for _, n := range t.Closure(t.Thesis...) {
		switch in := &t.Code[n]; {
		case in.Op != program.Root || in.Rule == program.Fixed:
		case in.Rule == program.Either:
			if all = append(all, n); slices.ContainsFunc(t.samples, func(f *realfigure.Figure) bool { return f.Holds && t.FailsIfFlipped(f, n) }) {
				choices = append(choices, n)
			}
		case t.FailsIfFlipped(holding, n):
			lengths = append(lengths, n)
		}
	}
	if len(choices) > 0 || len(lengths) == 0 {
		return t.choicesOf(map[bool][]node{true: choices, false: all}[len(choices) > 0])
	}
	return []string{"the order of the points, which settles " + strings.Join(t.choicesOf(lengths), " and ")}
}
