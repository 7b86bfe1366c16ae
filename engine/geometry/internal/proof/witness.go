package proof

import (
	"errors"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/internal/steps"
)

// errNoWitness says that the compiler and the table of steps disagree, as they may about a degenerate statement.
var errNoWitness = errors.New("none of the figures that were drawn meets all the hypotheses and conditions")

// A witness is a sample that is a figure by the table of steps too. Not even a probable verdict rests on any other.
type witness struct {
	*realfigure.Figure
	*certify.Witness
}

// maxAttempts bounds the samples that are tried as a witness.
const maxAttempts = 16

// witness returns the first sample that suits a goal and meets some conditions. If it finds none, it gives up on the
// samples of that sort for good, and returns nil.
func (t *conjecture) witness(goal certify.Goal, excluded []*steps.Term) *witness {
	holds := goal != certify.FigureFails
	isOfSort := func(f *realfigure.Figure) bool { return f.Holds == holds }
	candidates := slices.DeleteFunc(slices.Clone(t.samples), func(f *realfigure.Figure) bool { return !isOfSort(f) })
	// The clearest come first, and may all be on one branch.
	for i, attempts := 0, 0; i < len(candidates); attempts++ {
		if w := t.writer.Follow(goal, t.Places(candidates[i]), excluded); w != nil {
			return &witness{candidates[i], w}
		}
		i += 1 + b2i(attempts >= maxAttempts/2)*len(candidates)/(maxAttempts/2)
	}
	if len(candidates) > 0 {
		t.samples, t.barred[holds] = slices.DeleteFunc(t.samples, isOfSort), true
	}
	return nil
}

// avoided returns the coincidences that a counterexample must not have, because an intersection is a new point.
func (t *conjecture) avoided() (excluded []*steps.Term) {
	for _, k := range certify.Terms(t.Avoided) {
		excluded = append(excluded, k.Denied())
	}
	return excluded
}
