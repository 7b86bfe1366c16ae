package parametric

import (
	"context"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/groebner/internal/sugar"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// A completion is a reduced basis.
type completion struct {
	space *space
	polys []polynomial
	// divisors holds what was divided by on the way. Where none vanishes, the basis lies in the ideal.
	divisors []*poly.Poly
}

// The direct route has this much work to itself.
const headStart = 2 * work.Million

// complete goes straight to a graded order. For any other, that races with the route through grevlex. They take turns
// by the work done, since the divisors depend on the winner.
func complete(ring *poly.Ring, parameters int, generators []*poly.Poly, options groebner.Options) (found completion) {
	if options.Order.IsGraded() {
		return direct(ring, parameters, generators, options)
	}
	var err error
	runner := func(route func(*poly.Ring, int, []*poly.Poly, groebner.Options) completion) func(context.Context) bool {
		return func(ctx context.Context) bool {
			if err = guarded(func() { found = route(ring.WithContext(ctx), parameters, generators, options) }); found.space != nil {
				err = nil // the loser's is of no account
			}
			return found.space != nil
		}
	}
	work.Race(ring.Context(), headStart, runner(direct), runner(throughGrevLex))
	check(err)
	found.space.ring = ring
	return found
}

func direct(ring *poly.Ring, parameters int, generators []*poly.Poly, options groebner.Options) (found completion) {
	run := sugar.Options[*poly.Poly]{Contents: true, Report: func(p sugar.Progress) error {
		if options.Progress != nil {
			options.Progress(groebner.Progress{Stage: groebner.Completing, Degree: p.Sugar, Left: p.Left})
		}
		return ring.Context().Err()
	}}
	if !options.Certify && ring.Characteristic() == 0 {
		run.Image = func() *sugar.Image[*poly.Poly] { return sugar.RandomPointImage(parameters) }
	}
	inSpace(ring, parameters, options.Order, func(s *space) {
		result := s.complete(generators, run)
		found = completion{s, result.Basis, result.Contents}
	})
	return found
}

// throughGrevLex starts from the grevlex basis. Whatever is found then reduces to zero by that basis, which divides by
// its initials only.
func throughGrevLex(ring *poly.Ring, parameters int, generators []*poly.Poly, options groebner.Options) completion {
	first := options
	first.Order = monomial.GrevLex
	graded := direct(ring, parameters, generators, first)
	var polys []*poly.Poly
	for _, p := range graded.polys {
		polys, graded.divisors = append(polys, graded.space.join(p)), append(graded.divisors, p.Terms[0])
	}
	found := direct(ring, parameters, polys, options)
	found.divisors = graded.divisors
	return found
}
