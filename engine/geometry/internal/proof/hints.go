package proof

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/modtest"
	"github.com/omcas/omcas/engine/geometry/internal/words"
	"github.com/omcas/omcas/engine/prover"
)

// hints says how a false thesis may have been meant.
func (t *conjecture) hints() (notes []string) {
	if thesis := t.Assertion.Thesis; thesis.Op == "eq" && len(thesis.Args) == 2 && slices.ContainsFunc(thesis.Args, t.IsAngle) {
		mirrored := *t.Assertion
		mirrored.Thesis = model.Apply("eq", thesis.Args[0], model.Apply("unary_minus", thesis.Args[1]))
		c, err := construction.Compile(t.Ctx, &mirrored)
		if err == nil && !c.Modular.Partial && !slices.ContainsFunc(c.Modular.Current(), func(w *modtest.Figure) bool { return !c.HoldsIn(w) }) {
			notes = append(notes, fmt.Sprintf("Angles count anticlockwise. With the other orientation, %s is %s.", words.Of(thesis.Args[0]), words.Of(thesis.Args[1])))
		}
	}
	if t.HasDrawing() && t.holdsAsDrawn() {
		notes = append(notes, "The coordinates were taken as a drawing, whose points may move. At exactly those numbers the thesis holds. "+
			"To ask about the numbers themselves, give the assertion the attribute prover1.exact.")
	}
	return notes
}

// holdsAsDrawn reports whether the thesis holds if the coordinates of the drawing are exact.
func (t *conjecture) holdsAsDrawn() bool {
	if f := t.DrawAsDrawn(0); f == nil || !f.Holds {
		return false
	}
	r, err := proveByPolynomials(t.Ctx, exactly(t.Assertion), prover.Options{Method: prover.Random}, nil)
	return err == nil && r.Verdict == prover.True
}

// exactly returns an assertion in which the coordinates of the drawing are hypotheses, each the shortest decimal that
// has its value.
func exactly(a *model.Assertion) *model.Assertion {
	exact := *a
	exact.Objects = slices.Clone(a.Objects)
	for i, o := range a.Objects {
		for _, x := range o.At {
			if q, finite := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64)); finite && o.Coordinates == nil {
				exact.Objects[i].Coordinates = append(exact.Objects[i].Coordinates, model.Number(q))
			}
		}
	}
	return &exact
}
