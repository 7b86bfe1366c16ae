package proof

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/conditions"
	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/internal/work"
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
	// Values answers a thesis that asks for those of a quantity.
	Values []Interval
	// Degrees is set if that is an angle.
	Degrees bool
	// restsOnOrder is set if the verdict may be another over the complex numbers.
	restsOnOrder bool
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
		return nil, &model.Error{Reason: "there is a figure but no thesis: give one in the assertion"}
	}
	if isFormula(a) {
		if reason := refusal(a, options.Method); reason != "" {
			return &Result{Result: prover.Result{Verdict: prover.Undecided, Method: options.Method, Reason: reason}}, nil
		}
		return proveFormula(ctx, a, options)
	}
	if !slices.Contains([]string{"", prover.Auto, prover.Random}, options.Method) || hasCoordinates(a) {
		return proveByPolynomials(ctx, a, options.Options, nil)
	}
	r, err := proveEquations(ctx, a, options)
	// What is left open may be an order of the points, and a figure that was not found may be ruled out by what is given.
	open := err == nil && r.Evidence != prover.Certified && options.Method != prover.Random
	fault, faulty := errors.AsType[*model.Error](err)
	if faulty && fault.Object == "" && strings.HasPrefix(fault.Reason, construction.NoFigure) {
		if refuted := refuteByArms(ctx, a, options); refuted != nil {
			return refuted, nil
		}
	}
	if ctx.Err() == nil && (open || faulty && (len(a.Given) > 0 || fault.Reason == construction.OddAngle)) {
		if second := secondOpinion(ctx, a, options, r); second != nil {
			return second, nil
		}
	}
	return r, err
}

// secondOpinion returns what the prover of formulas says, if that is better than a result, which may be nil. That prover
// follows the drawing only of a construction, and counts degenerate figures.
func secondOpinion(ctx context.Context, a *model.Assertion, options Options, first *Result) *Result {
	if first != nil && first.Figure != nil && isUnordered(a) {
		// Its conditions may leave out the drawing.
		fails := first.Figure == first.Failure
		if !fails && isDrawn(a) {
			return nil
		}
		if r := proveFormulaBriefly(ctx, a, options); r != nil && (r.Verdict == prover.True && !fails || r.Verdict == prover.False && fails) {
			return r
		}
	} else if r, _ := proveFormula(ctx, a, options); r != nil && r.Verdict != prover.Undecided {
		return r
	}
	return nil
}

func hasCoordinates(a *model.Assertion) bool {
	return slices.ContainsFunc(a.Objects, func(o model.Object) bool { return o.Coordinates != nil })
}

// isFormula reports whether an assertion says more than equations can. To the prover of those, constant angles count
// modulo 2π, and a root is taken to exist with no condition.
func isFormula(a *model.Assertion) bool {
	hasName := func(t *model.Term) bool {
		return model.Contains(t, func(part *model.Term) bool { return part.Name != "" })
	}
	comparesConstantAngles := func(t *model.Term) bool {
		return (t.Op == "eq" || t.Op == "neq") && model.Uses(t, "pi") && !model.Uses(t, "angle", "line_angle", "rotation")
	}
	mayLackRoot := func(t *model.Term) bool { return t.Op == "root" && model.Uses(t, "minus", "unary_minus") && hasName(t) }
	all := model.Apply("and", append(a.Hypotheses(), a.Thesis)...)
	return model.IsFormula(all) || model.Contains(all, comparesConstantAngles) || model.Uses(a.Thesis, "neq", "not") || model.Contains(a.Thesis, mayLackRoot)
}

// proveEquations decides an assertion whose thesis says that numbers vanish, by its construction if it has one.
func proveEquations(ctx context.Context, a *model.Assertion, options Options) (*Result, error) {
	// The order of points that have no constraints of their own means nothing, and may lead to a degenerate component.
	unordered := isUnordered(a)
	if unordered {
		if r, err := proveByPlan(ctx, a, options); r != nil || err != nil {
			return r, err
		}
	}
	c, err := construction.Compile(ctx, a)
	if errors.Is(err, construction.ErrNotConstructive) {
		if r := contradiction(ctx, a, err); r != nil {
			return r, nil
		}
		// Polynomials would lose the signs of the lengths that are given.
		if model.Uses(model.Apply("and", a.Given...), "distance") {
			if r := proveFormulaBriefly(ctx, a, options); r != nil {
				return r, nil
			}
		}
		if !errors.As(err, new(*model.Error)) {
			if r := reordered(ctx, a, options); r != nil {
				return r, nil
			}
		}
		if !unordered {
			if r, err := proveByPlan(ctx, a, options); r != nil || err != nil {
				return r, err
			}
		}
		r, err := proveByPolynomials(ctx, a, options.Options, err)
		if err == nil && (options.Picture || options.Method != prover.Random) {
			illustrate(ctx, a, r)
		}
		return r, err
	}
	t := &conjecture{options: options}
	if err != nil {
		return t.outcome(err)
	}
	return t.outcome(certify.Guard(func() {
		t.statement = certify.Pose(a)
		t.run(c)
	}))
}

// harmless lists the ends of a proof that cast no doubt on the probable verdict.
var harmless = []error{context.DeadlineExceeded, work.ErrSpent, poly.ErrTooLarge, factored.ErrBudget, certify.ErrTooLarge, certify.ErrUnmet}

// outcome returns the result that stands once the work has ended, perhaps with an error.
func (t *conjecture) outcome(err error) (*Result, error) {
	var fault *model.Error
	switch {
	case errors.As(err, &fault) || errors.Is(err, context.Canceled):
		return nil, err
	case err == nil:
		return t.result, nil
	case t.result == nil:
		t.result = &Result{Result: prover.Result{Verdict: prover.Undecided, Method: Method}}
	case !slices.ContainsFunc(harmless, func(cause error) bool { return errors.Is(err, cause) }):
		t.result = &Result{Result: prover.Result{Verdict: prover.Undecided, Method: Method}, Figure: t.result.Figure}
	}
	if t.result.Reason = err.Error(); errors.Is(err, context.DeadlineExceeded) {
		t.result.Reason = "time ran out"
	}
	return t.result, nil
}

func (r *Result) setConditions(list []conditions.Condition) {
	r.Geometric, r.Conditions = list, nil
	for _, k := range list {
		r.Conditions = append(r.Conditions, prover.Condition{Text: k.Text})
	}
}
