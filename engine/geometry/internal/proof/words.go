package proof

import (
	"context"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/prover"
)

// Once a construction has decided a statement, the prover of polynomials is still tried on so many points, with so much work.
const (
	fewPoints = 10
	plainWork = 30 * work.Million
)

// ProveEither decides a statement that comes both as an assertion and as polynomials, which may be over the complex numbers.
//
// A construction serves only if it does not appeal to the order of real numbers. An answer about the polynomials is preferred
// if it is quick and says as much, for its certificate can be exported to other systems in full.
func ProveEither(ctx context.Context, a *model.Assertion, s *prover.Statement, options Options) (*Result, error) {
	built, err := constructed(ctx, a, s.Real, options)
	if err != nil {
		return nil, err
	} else if built != nil {
		return built.orPlainly(ctx, s, options), nil
	}
	plain, err := prover.Decide(ctx, s, options.Options)
	if err != nil {
		return nil, err
	}
	r := &Result{Result: *plain}
	if options.Picture || options.Method != prover.Random {
		illustrate(ctx, a, r)
	}
	return r, nil
}

// constructed returns the certified result of an order of construction, or nil.
func constructed(ctx context.Context, a *model.Assertion, overReals bool, options Options) (*Result, error) {
	if isFormula(a) || options.Method != "" && options.Method != prover.Auto {
		return nil, nil
	}
	options.Provisional = nil
	r, err := proveByPlan(ctx, a, options)
	if r == nil || ctx.Err() == nil && r.Evidence != prover.Certified || r.restsOnOrder && !overReals {
		return nil, err
	}
	return r, nil
}

// orPlainly returns the answer about the polynomials if that is as good, with the figure of the construction.
func (r *Result) orPlainly(ctx context.Context, s *prover.Statement, options Options) *Result {
	if s.Ring.NumVars() > 2*fewPoints || ctx.Err() != nil {
		return r
	}
	if options.Provisional != nil {
		options.Provisional(&r.Result)
	}
	var plain *prover.Result
	work.Within(ctx, plainWork, func(ctx context.Context) {
		// Whatever stops that prover, the result of the construction stands.
		_ = certify.Guard(func() { plain, _ = prover.Decide(ctx, s, prover.Options{Explain: options.Explain}) })
	})
	isRaw := func(k prover.Condition) bool { return strings.HasSuffix(k.Text, "!= 0") }
	switch {
	case plain == nil || plain.Evidence != prover.Certified || plain.Verdict == prover.TrueOnParts:
		return r
	case r.Verdict == prover.True && (plain.Verdict != prover.True || slices.ContainsFunc(plain.Conditions, isRaw)):
		return r
	case plain.Verdict == prover.False && r.Failure != nil:
		return &Result{Result: *plain, Figure: r.Failure, Failure: r.Failure}
	case plain.Verdict == prover.True && r.Figure != r.Failure:
		return &Result{Result: *plain, Figure: r.Figure}
	}
	return r
}
