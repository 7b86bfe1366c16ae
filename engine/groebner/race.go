package groebner

import (
	"context"
	"slices"

	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// F4 with lifting is far ahead on dense systems. On sparse ones, and in an order that suits the generators, it can be
// as far behind Buchberger's algorithm. No test tells the two kinds apart beforehand, so the algorithms race. Both
// give the reduced basis, which is unique: who wins decides the time and never the result.
//
// Buchberger's algorithm, the rival, has a head start of this much work, in which most requests end. It is far longer
// on binomials, which stay binomials, so that a matrix has nothing to share.
const headStart, binomialHeadStart = 1_000_000, 300_000_000

// An outlook is what the input says about a race.
type outlook struct {
	// graded is set if F4 can run in the order that is wanted.
	graded bool
	// square is set for enough equations in few variables, with small coefficients and no binomials. Their matrices
	// soon fill with all the monomials that there are.
	square   bool
	binomial bool
}

func outlookFor(generators []*poly.Poly, order monomial.Order) outlook {
	const fewVariables, smallBits = 12, 64
	var variables []int
	long, binomial := 0, true
	for _, g := range generators {
		if variables = append(variables, g.Vars()...); g.Len() > 2 && g.CoeffBits() <= smallBits {
			long++
		}
		binomial = binomial && g.Len() <= 2
	}
	slices.Sort(variables)
	count := len(slices.Compact(variables))
	return outlook{graded: order.IsGraded(), square: count <= fewVariables && long >= count, binomial: binomial}
}

// race returns the result of whichever route succeeds first, or else the error of the second. Each gets an engine and
// the ring under a context that ends when the other has won.
func race[T any](e engine, ring *poly.Ring, o outlook, buchberger, other func(engine, *poly.Ring) (T, error)) (T, error) {
	if e.alone {
		return other(e, ring)
	}
	ctx, cancel := context.WithCancel(e.ctx)
	defer cancel()
	e.ctx = ctx
	run := func(e engine, route func(engine, *poly.Ring) (T, error)) (_ T, err error) {
		defer poly.Guard(&err)
		return route(e, ring.WithContext(ctx))
	}

	var result, rivalsResult T
	var err, rivalsErr error
	r := newRival(e, o, func(e engine) {
		if rivalsResult, rivalsErr = run(e, buchberger); rivalsErr == nil {
			cancel()
		}
	})
	defer r.stop()
	start := int64(headStart)
	if o.binomial {
		start = binomialHeadStart
	}
	if r.advance(start); !r.ended || rivalsErr != nil {
		r.contest(e, func(e engine) {
			if result, err = run(e, other); err == nil {
				cancel()
			}
		})
		if err == nil {
			return result, nil
		}
		r.advance(work.Unlimited)
	}
	if rivalsErr != nil {
		return result, err
	}
	return rivalsResult, nil
}
