package proof

import (
	"context"
	"fmt"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/words"
	"github.com/omcas/omcas/engine/prover"
)

// refuteByArms returns the verdict false if the thesis gives the size of an angle that no figure has, because an arm has no
// length. That is how "the angle is obtuse" fails at a right angle. It returns nil if there is no such angle.
// A certificate speaks only of figures in which the thesis is defined, so the evidence is the random test.
func refuteByArms(ctx context.Context, a *model.Assertion, options Options) *Result {
	options.Method, options.Provisional = prover.Random, nil
	for _, corner := range cornersIn(a.Thesis) {
		for _, end := range []*model.Term{corner.Args[0], corner.Args[2]} {
			vertex, collapsed := corner.Args[1], *a
			// One name for both is a slip, which the error points out.
			if end.Name != "" && end.Name == vertex.Name {
				return nil
			}
			collapsed.Thesis = model.Apply("eq", vertex, end)
			r, err := proveEquations(ctx, &collapsed, options)
			if err != nil || r.Verdict != prover.True || r.Evidence != prover.Probable || r.Figure == nil {
				continue
			}
			r.Verdict, r.Failure = prover.False, r.Figure
			r.Notes = []string{fmt.Sprintf("An angle of the thesis has no size: %s is %s in every figure.", words.Of(end), words.Of(vertex))}
			return r
		}
	}
	return nil
}

// cornersIn returns the corners of three points whose angles must be defined for a statement to hold.
func cornersIn(t *model.Term) (corners []*model.Term) {
	switch t.Op {
	case "corner":
		if len(t.Args) == 3 {
			return []*model.Term{t}
		}
	case "and", "eq", "plus", "minus", "angle":
		for _, arg := range t.Args {
			corners = append(corners, cornersIn(arg)...)
		}
	}
	return corners
}
