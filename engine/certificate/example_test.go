package certificate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
)

// This writes a proof that u·x = u² implies x = u, and has it checked.
func Example() {
	r := poly.MustRing(0, "u", "x")
	w := certificate.NewWriter("cancel", r, []int{0}, false)
	given := w.Given(certificate.Poly(r.MustParse("u*x - u^2")), certificate.Equal)
	goal := w.Show(certificate.Poly(r.MustParse("x - u")), certificate.Equal)

	// The hypothesis is u times the goal, so the goal is zero if u is not.
	proof := w.Zero(goal, certificate.Step{From: given, Cancel: w.Condition(r.MustParse("u"))})
	// A point that meets the hypothesis shows that it is not contradictory.
	w.Figure(certificate.Residues(101, []uint64{2, 2}), given)

	report, err := certificate.Check(context.Background(), w.Finish(certificate.True, proof))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Name, "is", report.Claim, "unless one of these is zero:", report.Conditions)
	// Output: cancel is true unless one of these is zero: [u]
}
