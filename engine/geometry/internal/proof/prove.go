package proof

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/conditions"
	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/modtest"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

// Method is the name under which a result says that it came from the construction.
const Method = "construction"

// A Result is the answer to an assertion.
type Result struct {
	prover.Result
	// Geometric holds the same conditions as the field Conditions, with their statements.
	Geometric []conditions.Condition
	// Choices says, of a thesis that is true on parts, what decides whether it holds.
	Choices []string
	// Figure is a real figure: the drawing if there is one, or else one on which the thesis holds, if there is one.
	Figure *picture.Figure
	// Failure is a real figure on which the thesis does not hold, if one was found.
	Failure *picture.Figure
}

// Options say how to decide an assertion. The methods wu, groebner and real go by way of polynomials.
type Options struct {
	prover.Options
	// Picture asks for a figure that is clear enough to look at, which takes a few more milliseconds.
	Picture bool
}

// Prove decides an assertion. When the context's deadline passes, the answer is the best so far. A faulty assertion or
// an impossible figure gives an *Error.
func Prove(ctx context.Context, a *model.Assertion, options Options) (*Result, error) {
	if a.Thesis == nil {
		return nil, &model.Error{Reason: "there is a figure but no thesis: give one in the assertion, or as in --show 'perp A B C D'"}
	}
	if !slices.Contains([]string{"", prover.Auto, prover.Random}, options.Method) ||
		slices.ContainsFunc(a.Objects, func(o model.Object) bool { return o.Coordinates != nil }) {
		return proveByPolynomials(ctx, a, options.Options, nil)
	}
	c, err := construction.Compile(ctx, a)
	if errors.Is(err, construction.ErrNotConstructive) {
		return proveByPolynomials(ctx, a, options.Options, err)
	}
	t := &conjecture{options: options}
	if err == nil {
		err = guard(func() { t.run(c) })
	}
	var fault *model.Error
	switch {
	case errors.As(err, &fault) || errors.Is(err, context.Canceled):
		return nil, err
	case err == nil:
		return t.result, nil
	case t.result == nil:
		t.result = &Result{Result: prover.Result{Verdict: prover.Undecided, Method: Method}}
	}
	if t.result.Reason = err.Error(); errors.Is(err, context.DeadlineExceeded) {
		t.result.Reason = "time ran out"
	}
	return t.result, nil
}

// A conjecture is an assertion being decided.
type conjecture struct {
	*problem
	options Options
	// somewhere and everywhere say where the thesis holds modulo the prime, whatever the signs of the roots.
	somewhere, everywhere bool
	// samples are the real figures, the clearest first. shown is the drawing as it is, if there is one.
	samples []*realfigure.Figure
	shown   *realfigure.Figure
	notes   []string
	// result is the answer that stands if nothing more is achieved.
	result *Result
}

func (t *conjecture) run(c *construction.Construction) {
	t.problem = newProblem(realfigure.NewSampler(c))
	t.somewhere, t.everywhere = c.Modular.Partial, !c.Modular.Partial
	for _, w := range c.Modular.Current() {
		holds := c.HoldsIn(w)
		t.somewhere, t.everywhere = t.somewhere || holds, t.everywhere && holds
	}
	t.drawFigures()
	t.judge()
	if t.options.Method == prover.Random {
		return
	}
	for {
		if t.options.Provisional != nil {
			t.options.Provisional(new(t.result.Result))
		}
		var refuted refutation
		switch err := guard(t.certify); {
		case err == nil:
			return
		case !errors.As(err, &refuted):
			poly.Abort(err)
		}
		t.correct(refuted.branch)
	}
}

// correct takes in that the thesis is not zero on a branch where the tests said it was.
func (t *conjecture) correct(b *branch) {
	if slices.ContainsFunc(b.levels, func(n node) bool { return t.Code[n].Degree == 3 }) {
		poly.Abort(errors.New("a root over a cube root could not be resolved"))
	}
	t.result = nil
	if t.everywhere {
		t.everywhere = false
		t.drawFigures()
	} else if len(b.figures) == 0 {
		poly.Abort(refutation{b})
	}
	for _, f := range b.figures {
		f.Holds = false
	}
	t.judge()
}

func (t *conjecture) drawFigures() {
	t.samples, t.notes = nil, nil
	mixed := t.somewhere && !t.everywhere
	if t.HasDrawing() {
		t.followDrawing(mixed)
	}
	held, failed, least := 0, 0, realfigure.FewFigures
	if t.options.Picture {
		least = realfigure.PicturedFigures
	}
	for draws := 0; draws < realfigure.MaxDraws && held+failed < realfigure.ManyFigures; draws++ {
		if held+failed >= least && (!mixed || min(held, failed) >= realfigure.FewFigures/2) {
			break
		}
		figure := t.Draw(nil, draws >= least && draws%4 != 0)
		if figure != nil && !t.somewhere && draws > realfigure.PicturedFigures {
			// The thesis fails by less than floating point can show.
			figure.Holds = false
		}
		if figure == nil || !mixed && figure.Holds != t.everywhere {
			continue
		}
		if t.samples = append(t.samples, figure); figure.Holds {
			held++
		} else {
			failed++
		}
	}
	if len(t.samples) == 0 {
		poly.Abort(t.NoFigure())
	}
	slices.SortStableFunc(t.samples, func(a, b *realfigure.Figure) int {
		return cmp.Or(b2i(b.Drawn)-b2i(a.Drawn), cmp.Compare(b.Spread, a.Spread))
	})
}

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
		t.notes = append(t.notes, "No real figure lies near the given coordinates, so they were set aside.")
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

// judge sets the result that the tests give.
func (t *conjecture) judge() {
	holding, failing := t.first(true), t.first(false)
	bound := modtest.ErrorBound(t.Program, t.live, slices.Concat(t.Thesis, t.lemmas))
	r := &Result{Result: prover.Result{Evidence: prover.Probable, Method: prover.Random, ErrorBound: bound}}
	r.Notes = t.notes
	main := cmp.Or(holding, failing)
	switch {
	case holding == nil:
		r.Verdict = prover.False
	case failing == nil:
		r.Verdict = prover.True
	default:
		if !holding.Drawn && failing.Drawn {
			main = failing
		}
		r.Verdict, r.OnFigure, r.Choices = prover.TrueOnParts, new(main.Holds), t.choicesThatMatter(holding)
	}
	if t.shown != nil && t.shown.Holds == main.Holds {
		main = t.shown
	}
	if r.Figure = picture.Of(t.Sampler, main); !main.Holds {
		r.Failure = r.Figure
	} else if failing != nil {
		r.Failure = picture.Of(t.Sampler, failing)
	}
	if holding != nil {
		r.setConditions(conditions.State(t.Construction, t.live, nil))
	}
	if r.Verdict == prover.True && !t.everywhere {
		r.setConditions(append(r.Geometric, t.orderCondition(nil)))
	}
	t.result = r
}

func (r *Result) setConditions(list []conditions.Condition) {
	r.Geometric, r.Conditions = list, nil
	for _, k := range list {
		r.Conditions = append(r.Conditions, prover.Condition{Text: k.Text})
	}
}

// orderCondition says that a verdict leaves out the signs of some roots that no real figure was seen to have.
func (t *conjecture) orderCondition(roots []node) conditions.Condition {
	text := fmt.Sprintf("the points are in an order like that of one of the %d real figures drawn", len(t.samples))
	if choices := t.choicesOf(roots); len(choices) > 0 {
		text += ", which settles " + strings.Join(choices, " and ")
	}
	return conditions.Condition{Text: text}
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
	for _, e := range t.events {
		switch in := &t.Code[e.node]; {
		case e.freedom != nil || in.Rule == program.Fixed:
		case in.Rule == program.Either:
			if all = append(all, e.node); slices.ContainsFunc(t.samples, func(f *realfigure.Figure) bool { return f.Holds && t.FailsIfFlipped(f, e.node) }) {
				choices = append(choices, e.node)
			}
		case t.FailsIfFlipped(holding, e.node):
			lengths = append(lengths, e.node)
		}
	}
	if len(choices) > 0 || len(lengths) == 0 {
		return t.choicesOf(map[bool][]node{true: choices, false: all}[len(choices) > 0])
	}
	return []string{"the order of the points, which settles " + strings.Join(t.choicesOf(lengths), " and ")}
}

// search returns a search for the branches of some figures, or for all if the thesis holds everywhere.
func (t *conjecture) search(figures []*realfigure.Figure, verify bool) *search {
	return t.newSearch(figures[0], func(x *exploration) {
		x.everywhere = t.everywhere
		if x.explore(figures); verify {
			x.verify()
		}
	})
}

func (t *conjecture) explore(figures []*realfigure.Figure, verify bool) *exploration {
	s := t.search(figures, verify)
	if s.begin() {
		return s.done
	}
	general := t.generalised()
	if general == nil {
		return race(s)
	}
	other := general.search(general.samples, verify)
	other.dispensable = true
	if other.begin() {
		return other.done
	}
	return race(other, s)
}

// certify proves the result that stands, and has the proof checked.
func (t *conjecture) certify() {
	r := *t.result
	claim, figures := certificate.True, t.samples
	switch r.Verdict {
	case prover.False:
		claim, figures = certificate.NotTrue, t.samples[:1]
	case prover.TrueOnParts:
		claim, figures = certificate.TrueOnParts, []*realfigure.Figure{t.first(true)}
	}
	x := t.newExploration(parametrisation{}, lastBudget)
	if t.somewhere {
		x = t.explore(figures, claim != certificate.NotTrue)
	}
	x.field.Budget = lastBudget
	text := x.certificateOf(claim)
	report, err := certificate.Check(t.Ctx, text)
	if err != nil {
		poly.Abort(fmt.Errorf("the checker refused the certificate: %w", err))
	}
	if r.Verdict == prover.TrueOnParts && report.Claim != claim {
		r.Reason = "the certificate covers the branch on which the thesis holds, and has no counterexample"
	}
	r.Evidence, r.Method, r.ErrorBound, r.Certificate = prover.Certified, Method, 0, text
	r.Notes = slices.Concat(t.notes, x.notes())
	if claim != certificate.NotTrue {
		list := x.fewConditions()
		if r.Verdict == prover.True && len(x.unseen) > 0 {
			list = append(list, t.orderCondition(x.unseen))
		}
		r.setConditions(list)
	}
	if t.options.Explain {
		r.Explanation = x.explanation()
	}
	t.result = &r
}
