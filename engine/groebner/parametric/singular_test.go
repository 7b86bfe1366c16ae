package parametric

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/testdata/singular"
)

// Singular reads the printed basis, and compares it with its own made monic.
func TestRandomBasesAgreeWithSingular(t *testing.T) {
	var script strings.Builder
	var ideals []string
	for _, characteristic := range []uint64{0, 2, 32003} {
		random := rand.New(rand.NewPCG(characteristic, 3))
		for round := range 60 {
			ring, generators := randomSystem(random, characteristic)
			order := []monomial.Order{monomial.GrevLex, monomial.Lex, monomial.GrLex}[round%3]
			ours := append(printed(t, mustCompute(t, ring, 2, generators, groebner.Options{Order: order})), "0")
			ideal := strings.ReplaceAll(strings.Trim(fmt.Sprint(generators), "[]"), " ", ",")
			fmt.Fprintf(&script, `ring r = (%d, a, b), (%s), %s; option(redSB); option(redTail);
				ideal theirs = simplify(std(ideal(%s)), 1); ideal ours = simplify(ideal(%s), 2);
				ncols(ours) == ncols(theirs) and matrix(ours) == matrix(theirs); kill r;`,
				characteristic, strings.Join(ring.Names()[:ring.NumVars()-2], ","), []string{"dp", "lp", "Dp"}[round%3], ideal, strings.Join(ours, ","))
			ideals = append(ideals, ideal)
		}
	}
	answers := singular.Run(t, script.String())
	if len(answers) != len(ideals) {
		t.Fatalf("Singular gave %d answers for %d ideals", len(answers), len(ideals))
	}
	for i, answer := range answers {
		if answer != "1" {
			t.Errorf("ideal %d, %s: the bases differ", i, ideals[i])
		}
	}
}
