package polynomials

import "github.com/omcas/omcas/phrasebook/internal/eval"

func polyu() []eval.Entry {
	return append(recursiveForm("u"),
		eval.Entry{Name: "polynomial_ring_u", Takes: eval.Exactly(eval.Anything, eval.Anything),
			Doc: "The ring with those coefficients and one variable."})
}
