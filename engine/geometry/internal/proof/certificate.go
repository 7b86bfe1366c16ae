package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/conditions"
	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

// errRefused says that the checker's reading of the statement does not bear out the prover's.
var errRefused = errors.New("the checker refused the certificate")

// certify proves the result that stands, and has the proof checked. It reports false if the samples have to be judged again.
func (t *conjecture) certify() bool {
	r := *t.result
	var parts []*certify.Part
	claim, avoided := certificate.Claim(r.Verdict), t.avoided()
	switch r.Verdict {
	case prover.True:
		parts, avoided = append(parts, t.writer.All(certify.AllHold, t.mixed(), true), t.writer.One(t.holding.Witness)), nil
	case prover.False:
		if t.order != nil && !r.CounterexampleOnly {
			parts = append(parts, t.order)
		} else if r.CounterexampleOnly || t.attempt(func() { parts = append(parts, t.writer.All(certify.AllFail, false, false)) }) != nil {
			claim, r.CounterexampleOnly = certificate.NotTrue, true
		}
		parts = append(parts, t.writer.One(t.failing.Witness))
	default:
		if err := t.attempt(func() { parts = append(parts, t.writer.One(t.holding.Witness)) }); errors.Is(err, certify.ErrFails) {
			// Exact arithmetic has corrected the sample.
			t.holding.Holds = false
			return false
		} else if err != nil {
			poly.Abort(err)
		}
		// The counterexample must meet the conditions as well.
		if t.failing.Degenerate {
			if t.failing = t.witness(certify.FigureFails, slices.Concat(avoided, parts[0].Excluded)); t.failing == nil {
				return false
			}
			r.Failure = picture.Of(t.Sampler, t.failing.Figure)
		}
		parts = append(parts, t.writer.One(t.failing.Witness))
	}
	text, excluded := Checked(t.Ctx, t.writer, t.Assertion.Name, claim, avoided, parts...)
	r.Evidence, r.Method, r.ErrorBound, r.Certificate = prover.Certified, Method, 0, text
	if r.setConditions(nil); r.Verdict != prover.False || len(excluded) > 0 {
		r.setConditions(conditions.Of(t.statement, excluded))
	}
	if r.Verdict != prover.False {
		r.Notes = slices.Concat(r.Notes, parts[0].Notes())
	}
	if t.options.Explain {
		r.Explanation = parts[0].Explanation()
	}
	t.result = &r
	return true
}

func newWriter(ctx context.Context, a *model.Assertion, s *steps.Statement) *certify.Writer {
	w := certify.New(ctx, s)
	w.Twins = map[string][]string{}
	for _, o := range a.Objects {
		w.Twins[o.Name] = o.Twins
	}
	return w
}

// Checked returns a certificate that the checker has accepted, and what its conditions deny.
func Checked(ctx context.Context, w *certify.Writer, name string, claim certificate.Claim, further []*steps.Term,
	parts ...*certify.Part,
) (text []byte, excluded []*steps.Term) {
	var err error
	// The checker's bounds on rounding are rough, and lose a few bits in each operation.
	for _, bits := range []int{512, 4096, 32768} {
		text, excluded = w.Text(name, string(claim), bits, further, parts...)
		if _, err = certificate.Check(ctx, text); err == nil {
			return text, excluded
		} else if !strings.Contains(err.Error(), "in the figure") {
			break
		}
	}
	poly.Abort(fmt.Errorf("%w: %w", errRefused, err))
	return nil, nil
}

// contradiction returns the result for an assertion whose last constraints no figure meets, if that has a short proof.
// The cause is why the assertion is not a construction.
func contradiction(ctx context.Context, a *model.Assertion, cause error) (r *Result) {
	if errors.As(cause, new(*model.Error)) {
		return nil
	}
	err := certify.Guard(func() {
		w := certify.New(ctx, certify.Pose(a))
		if part := w.All(certify.NoFigure, true, false); len(part.Excluded) == 0 {
			r = &Result{Result: prover.Result{Verdict: prover.Contradictory, Evidence: prover.Certified, Method: Method}}
			r.Certificate, _ = Checked(ctx, w, a.Name, certificate.Contradictory, nil, part)
			r.Notes = []string{fmt.Sprintf("No figure meets the hypotheses: %s.", strings.TrimPrefix(cause.Error(), construction.ErrNotConstructive.Error()+": "))}
		}
	})
	if err != nil {
		return nil
	}
	return r
}
