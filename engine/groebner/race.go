package groebner

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/turns"
)

// F4 with lifting is far ahead on dense systems. On sparse ones, and in an order that suits the generators, it can be
// as far behind Buchberger's algorithm. No test tells the two kinds apart beforehand, so the algorithms race. Both
// give the reduced basis, which is unique: who wins decides the time and never the result.
//
// Buchberger's algorithm, the rival, has a head start, in which most requests end. It is short where F4 is likely to
// win, and long on binomials, which stay binomials, so that a matrix has nothing to share. These are amounts of work.
const shortStart, usualStart, longStart = 1_000_000, 4_000_000, 300_000_000

// An outlook is what the input says about a race.
type outlook struct {
	headStart int64
	// graded is set if F4 can run in the order that is wanted.
	graded bool
	// square is set for enough equations in few variables, with small coefficients and no binomials. Their matrices
	// soon fill with all the monomials that there are.
	square bool
}

func outlookFor(generators []*poly.Poly, order monomial.Order) outlook {
	const fewVariables, smallBits = 12, 64
	var variables []int
	ordinary, binomial := 0, true
	for _, g := range generators {
		if variables = append(variables, g.Vars()...); g.Len() > 2 && g.CoeffBits() <= smallBits {
			ordinary++
		}
		binomial = binomial && g.Len() <= 2
	}
	slices.Sort(variables)
	count := len(slices.Compact(variables))
	o := outlook{headStart: usualStart, graded: order.IsGraded(), square: count <= fewVariables && ordinary >= count}
	if binomial {
		o.headStart = longStart
	} else if o.square {
		o.headStart = shortStart
	}
	return o
}

// race returns the result of whichever route succeeds first, or else the error of the second. Each gets an engine and
// the ring under a context that ends when the other has won.
func race[T any](e engine, ring *poly.Ring, o outlook, buchberger, other func(engine, *poly.Ring) (T, error)) (T, error) {
	if e.alone {
		return other(e, ring)
	}
	ctx, cancel := turns.WithCancel(e.ctx)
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
	if r.advance(o.headStart); !r.ended || rivalsErr != nil {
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
