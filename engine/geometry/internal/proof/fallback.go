package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/cartesian"
	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/prover"
)

// proveByPolynomials hands an assertion to the general prover. The cause, if not nil, is why it is not a construction.
func proveByPolynomials(ctx context.Context, a *model.Assertion, options prover.Options, cause error) (*Result, error) {
	placed, notes := cartesian.WithAxes(a)
	if cause != nil {
		notes = append([]string{fmt.Sprintf("Decided as polynomials, because %v.", cause)}, notes...)
	} else if c, err := construction.Compile(ctx, a); err == nil {
		placed.Given = slices.Concat(placed.Given, c.Avoided)
	}
	var statement *prover.Statement
	system, err := cartesian.Polynomials(ctx, placed)
	if err == nil {
		err = guard(func() { statement = cartesian.Statement(system, options.Method == prover.Reals) })
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return &Result{Result: prover.Result{Verdict: prover.Undecided, Method: Method, Reason: "time ran out"}}, nil
	} else if err != nil {
		return nil, err
	}
	if cartesian.HasOrder(system) && !statement.Real {
		notes = append(notes, "Order is left out: a length may have either sign, a bisector may be the external one, and a segment is its line.")
	}
	statement.Name, statement.Notes = a.Name, notes
	r, err := prover.Decide(ctx, statement, options)
	if err != nil {
		return nil, err
	}
	// A construction with a constraint that it can never meet is at fault, unless some special figure does meet it.
	if fault := (*model.Error)(nil); errors.As(cause, &fault) && r.Verdict == prover.Contradictory {
		return nil, fault
	}
	return &Result{Result: *r}, nil
}
