package proof

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/conditions"
	"github.com/omcas/omcas/engine/geometry/internal/measure"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/internal/coordinates"
	"github.com/omcas/omcas/engine/internal/inequality"
	"github.com/omcas/omcas/engine/internal/realcert"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

// MethodOfFormulas is the name under which a result says that it came from Cartesian coordinates over the reals.
const MethodOfFormulas = "inequality"

// The work for the method random, for what only adds to a verdict that stands, and for one of several attempts.
const (
	quickWork    = 60 * work.Million
	extraWork    = 200 * work.Million
	moderateWork = 1000 * work.Million
)

// An inquiry is an assertion being decided over the real numbers, with no figure left out for being special.
type inquiry struct {
	ctx       context.Context
	assertion *model.Assertion
	options   Options
	sampler   *measure.Sampler
	// question is the thesis as it was posed, and statement has the one that is being proved.
	question  *steps.Term
	statement *steps.Statement
	*coordinates.Translation
	// result is the answer that stands if nothing more is achieved.
	result *Result
}

// proveFormula decides an assertion by the prover of inequalities.
func proveFormula(ctx context.Context, a *model.Assertion, options Options) (_ *Result, err error) {
	q := &inquiry{ctx: ctx, assertion: a, options: options}
	budget := work.Unlimited
	if options.Method == prover.Random {
		budget = quickWork
	}
	work.Within(ctx, budget, func(ctx context.Context) {
		q.ctx = ctx
		err = certify.Guard(q.run)
	})
	switch {
	case errors.As(err, new(*steps.Error)):
		return nil, &model.Error{Reason: err.Error()}
	case errors.As(err, new(*model.Error)) || errors.Is(err, context.Canceled):
		return nil, err
	case q.result != nil && q.result.Verdict == prover.True && isUnordered(a) && separatesTwins(a, q.result.Geometric):
		err = errors.New("the thesis was proved only for figures that have no two points at one place, unlike the drawing")
	case q.result != nil:
		// Facts in no order may have led the sampler to figures of its own, which say nothing of the drawing.
		if r := q.result; isUnordered(a) && isDrawn(a) && (r.Figure == nil || !showsDrawing(a, r.Figure)) {
			r.OnFigure = nil
		}
		return q.result, nil
	case errors.Is(err, context.DeadlineExceeded):
		err = errors.New("time ran out")
	case errors.Is(err, work.ErrSpent) && options.Method == prover.Random:
		err = errors.New("the quick search found neither a proof nor a counterexample")
	}
	return &Result{Result: prover.Result{Verdict: prover.Undecided, Method: MethodOfFormulas, Reason: err.Error()}}, nil
}

// proveFormulaBriefly returns nil if that finds no verdict with moderate work.
func proveFormulaBriefly(ctx context.Context, a *model.Assertion, options Options) (r *Result) {
	work.Within(ctx, moderateWork, func(ctx context.Context) { r, _ = proveFormula(ctx, a, options) })
	if r == nil || r.Verdict == prover.Undecided {
		return nil
	}
	return r
}

func (q *inquiry) run() {
	q.statement = certify.Pose(q.assertion)
	q.question, q.sampler = q.statement.Thesis, measure.NewSampler(q.ctx, q.assertion)
	if q.assertion.Thesis.Op == "find" {
		q.find()
		return
	}
	q.pose(q.question)
	if example := q.example(); example != nil {
		q.decide(example)
	}
}

// pose translates the hypotheses with a thesis, which may be nil, and states the conditions of that.
func (q *inquiry) pose(thesis *steps.Term) {
	s := *q.statement
	s.Thesis, s.Excluded = thesis, nil
	for _, distinct := range certify.Terms(q.sampler.Avoided()) {
		s.Excluded = append(s.Excluded, distinct.Denied())
	}
	t, err := coordinates.Translate(&s, func() {
		if err := q.ctx.Err(); err != nil {
			poly.Abort(err)
		}
	})
	if undefined, ok := errors.AsType[*coordinates.Undefined](err); ok {
		err = &model.Error{Reason: "a term is defined only if " + conditions.Denial(undefined.Because) + ", which is so in no figure"}
	}
	if err != nil {
		poly.Abort(err)
	}
	// The translation stays the same if these are stated.
	denied := s.Denies()
	unstated := slices.DeleteFunc(slices.Clone(t.Conditions), func(k *steps.Term) bool { return denied[k.Key()] })
	s.Excluded, s.Thesis = append(s.Excluded, steps.Fewest(unstated)...), cmp.Or(thesis, q.question)
	q.statement, q.Translation = &s, t
}

func (q *inquiry) solve(problem *reals.Problem) *inequality.Answer {
	answer, err := inequality.Solve(q.ctx, problem)
	if err != nil {
		poly.Abort(err)
	}
	return answer
}

// example returns a figure, or nil if the hypotheses are contradictory. That is then the result.
func (q *inquiry) example() *inequality.Answer {
	if answer := q.solve(q.Figures(nil)); answer.Figure != nil {
		return answer
	}
	q.pose(nil)
	answer := q.solve(q.Figures(nil))
	if answer.Figure != nil {
		poly.Abort(&model.Error{Reason: "the goal is defined in no figure: it divides by zero, or speaks of an angle, a root or a curve that does not exist"})
	}
	c := q.certificate(certificate.Contradictory)
	c.Add(reals.NoFigure, answer.Refutation)
	q.result = q.certified(prover.Contradictory, c)
	q.result.Notes = []string{"No figure meets the hypotheses."}
	return nil
}

func (q *inquiry) certificate(claim certificate.Claim) *realcert.Certificate {
	return &realcert.Certificate{Name: q.assertion.Name, Statement: realcert.Geometric(q.statement), Claim: string(claim)}
}

// certified returns a result whose certificate the checker has accepted.
func (q *inquiry) certified(verdict prover.Verdict, c *realcert.Certificate) *Result {
	r := &Result{Result: prover.Result{Verdict: verdict, Evidence: prover.Certified, Method: MethodOfFormulas, Certificate: c.Text()}}
	if _, err := certificate.Check(work.Unmetered(q.ctx), r.Certificate); err != nil {
		poly.Abort(fmt.Errorf("%w: %w", errRefused, err))
	}
	if verdict == prover.True || verdict == prover.TrueOnParts || len(q.statement.Excluded) > 0 {
		r.setConditions(conditions.Of(q.statement, q.statement.Excluded))
	}
	if q.options.Explain {
		for _, line := range q.Given.Conjuncts() {
			r.Explanation = append(r.Explanation, "given "+line.String())
		}
		if q.Thesis != nil {
			r.Explanation = append(r.Explanation, "show "+q.Thesis.String())
		}
	}
	return r
}

// decide proves the thesis or finds a counterexample, given that there is a figure.
func (q *inquiry) decide(example *inequality.Answer) {
	answer := q.solve(q.Problem(reals.Fails))
	if answer.Figure == nil {
		q.proved(answer, example)
		return
	}
	c := q.certificate(certificate.NotTrue)
	c.Add(reals.Fails, answer.Figure)
	r := q.certified(prover.False, c)
	r.CounterexampleOnly, r.Failure = true, q.pictureOf(answer)
	r.Figure, q.result = r.Failure, r
	if q.options.Provisional != nil {
		q.options.Provisional(new(r.Result))
	}
	work.Within(q.ctx, extraWork, func(ctx context.Context) {
		q.ctx = ctx
		_ = certify.Guard(func() { q.qualify(answer) }) // the counterexample stands
	})
}

func (q *inquiry) proved(proof, example *inequality.Answer) {
	c := q.certificate(certificate.True)
	c.Add(reals.AllHold, proof.Refutation)
	c.Add(reals.Exists, example.Figure)
	q.result = q.certified(prover.True, c)
	q.result.Figure = q.clearFigure(example)
}

// qualify finds out whether a thesis that is not true fails everywhere, or holds on more than special figures.
func (q *inquiry) qualify(counterexample *inequality.Answer) {
	wanted, failure, drawn := strictly(q.Thesis), q.result.Failure, q.sampler.Drawn()
	if model.Uses(q.assertion.Thesis, "eq") {
		if wanted = q.Thesis; !q.mayHoldOnBranch(drawn) {
			return
		}
	}
	answer := q.solve(q.Figures(wanted))
	if answer.Figure != nil {
		c := q.certificate(certificate.TrueOnParts)
		c.Add(reals.Holds, answer.Figure)
		c.Add(reals.Fails, counterexample.Figure)
		q.result = q.certified(prover.TrueOnParts, c)
		q.result.Figure, q.result.Failure, q.result.OnFigure = failure, failure, new(drawn != nil && drawn.Holds)
		if drawn != nil && (drawn.Holds || drawn.Fails) {
			q.result.Figure = drawn.Figure
		} else if model.Uses(q.assertion.Thesis, "not") {
			// A negation fails on special figures, so it is shown on another, as a thesis about a branch is.
			q.result.Figure, q.result.OnFigure = q.pictureOf(answer), new(true)
		}
		return
	}
	if wanted.String() != q.Thesis.String() {
		answer = q.solve(q.Problem(reals.Holds))
	}
	if answer.Figure == nil {
		c := q.certificate(certificate.False)
		c.Add(reals.AllFail, answer.Refutation)
		c.Add(reals.Exists, counterexample.Figure)
		q.result = q.certified(prover.False, c)
		q.result.Figure, q.result.Failure = failure, failure
	}
}

// mayHoldOnBranch guesses whether an equation holds on more than special figures. Where none can be drawn at random,
// that is taken to be so only if the hypotheses leave no freedom but the size.
func (q *inquiry) mayHoldOnBranch(drawn *measure.Sample) bool {
	if samples := q.sampler.Random(4 * fewSamples); len(samples) > 0 {
		return slices.ContainsFunc(append(samples, drawn), func(s *measure.Sample) bool { return s != nil && !s.Fails })
	}
	freedoms := len(q.Variables)
	for _, line := range q.Given.Conjuncts() {
		if strings.Contains(line.String(), " = 0") {
			freedoms--
		}
	}
	return freedoms <= 1
}

// strictly returns a formula with < and > for <= and >=.
func strictly(f *reals.Formula) *reals.Formula {
	strict := &reals.Formula{Polynomial: f.Polynomial, Signs: f.Signs, Either: f.Either}
	if f.Signs != reals.Zero {
		strict.Signs &= reals.NonZero
	}
	for _, part := range f.Parts {
		strict.Parts = append(strict.Parts, strictly(part))
	}
	return strict
}

func (q *inquiry) pictureOf(answer *inequality.Answer) *picture.Figure {
	return q.sampler.Picture(q.ctx, func(name string) []float64 { return q.Place(name, answer.Values) })
}

// How many figures are drawn to see what is constant, and to have a clear one.
const (
	fewSamples      = 8
	picturedSamples = 200
)

// clearFigure returns the drawing, a clear figure if a picture is wanted, or else the example.
func (q *inquiry) clearFigure(example *inequality.Answer) *picture.Figure {
	if drawn := q.sampler.Drawn(); drawn != nil {
		return drawn.Figure
	}
	if q.options.Picture {
		if samples := q.sampler.Random(picturedSamples); len(samples) > 0 {
			return samples[0].Figure
		}
	}
	return q.pictureOf(example)
}

// refusal returns why an assertion with formulas cannot be decided as asked, or "".
func refusal(a *model.Assertion, method string) string {
	if hasCoordinates(a) {
		return "formulas and inequalities are not supported together with coordinates as hypotheses"
	} else if method == prover.Wu || method == prover.Groebner {
		return "the method " + method + " knows no order, and so cannot decide a formula"
	}
	return ""
}

// Draw is picture.Draw for an assertion that may have formulas. The figure meets those that are given.
func Draw(ctx context.Context, a *model.Assertion) (*picture.Figure, error) {
	bare := *a
	if model.IsFormula(a.Thesis) {
		bare.Thesis = nil
	}
	if !model.IsFormula(model.Apply("and", a.Hypotheses()...)) {
		return drawInAnyOrder(ctx, &bare)
	}
	bare.Thesis = model.Apply("true")
	r, err := proveFormula(ctx, &bare, Options{Picture: true})
	switch {
	case err != nil:
		return nil, err
	case r.Verdict == prover.Contradictory:
		return nil, &model.Error{Reason: "no figure meets the hypotheses"}
	case r.Figure == nil:
		return nil, cmp.Or(ctx.Err(), error(&model.Error{Reason: "no figure was found: " + r.Reason}))
	}
	return r.Figure, nil
}
