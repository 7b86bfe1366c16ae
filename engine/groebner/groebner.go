// Package groebner computes Gröbner bases over Q and prime fields, and answers questions about ideals with them.
//
// Compute is fast, and its result is very probably right: see Options.Certify. Every other function's answer is exact.
package groebner

import (
	"context"
	"errors"
	"runtime"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/sugar"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// Options says how to compute a basis. The zero value asks for grevlex on all processors.
type Options struct {
	Order monomial.Order
	// Certify leaves nothing to chance.
	//
	// Without it, over GF(p) with p > 2048, random combinations of rows stand in for the rows, and each batch of them
	// misses a basis element with a probability below 2^-64. Over Q, the basis is lifted from its images modulo
	// primes and compared with a separate computation modulo a random 31-bit prime, or is computed exactly but for
	// the pairs that reduce to zero modulo a random 62-bit prime.
	Certify bool
	// Threads bounds the goroutines that work at once. Zero means GOMAXPROCS.
	Threads int
	// Progress, if set, is told now and then what is being done. Calls do not overlap.
	Progress func(Progress)
}

// A Stage is a part of the work of Compute.
type Stage int

// The stages. A computation may go through each several times.
const (
	Reducing   Stage = iota // F4 modulo a prime: Degree, Rows and Columns describe the matrix, and Left counts pairs
	Converting              // a change of order by linear algebra: Left counts the dimensions still to find
	Lifting                 // Primes have been used, and Left counts the polynomials not yet recovered over Q
	Verifying               // as Reducing, in exact arithmetic
	Completing              // Buchberger's algorithm: Degree is the sugar, and Left counts pairs
)

// Progress is a report on a running computation.
type Progress struct {
	Stage                               Stage
	Degree, Rows, Columns, Primes, Left int
}

// An engine is one computation's context and options.
type engine struct {
	ctx context.Context
	Options
	// rival is Buchberger's algorithm, if this computation is racing it. If this is the rival, it reports to pause.
	rival *rival
	pause func(sugar.Progress) error
	// alone keeps F4 from being raced, so that tests can reach it with small systems.
	alone bool
}

func newEngine(ctx context.Context, options Options) engine {
	if options.Threads <= 0 {
		options.Threads = runtime.GOMAXPROCS(0)
	}
	if options.Progress == nil {
		options.Progress = func(Progress) {}
	}
	// How much work is done depends on who wins a race, so it must not count towards a caller's budget.
	return engine{ctx: work.Unmetered(ctx), Options: options}
}

func (e engine) matrixProgress(stage Stage) func(degree, rows, columns, pairsLeft int) {
	return func(degree, rows, columns, pairsLeft int) {
		e.Progress(Progress{Stage: stage, Degree: degree, Rows: rows, Columns: columns, Left: pairsLeft})
	}
}

// Compute returns the reduced Gröbner basis of the ideal that the generators span in the ring.
func Compute(ctx context.Context, ring *poly.Ring, generators []*poly.Poly, options Options) (*Basis, error) {
	return newEngine(ctx, options).basis(ring, generators)
}

func (e engine) basis(ring *poly.Ring, generators []*poly.Poly) (_ *Basis, err error) {
	defer poly.Guard(&err)
	if err := e.Order.Validate(ring.NumVars()); err != nil {
		return nil, err
	}
	bound := ring.WithContext(e.ctx)
	generators, _ = nonzero(bound, generators)
	basis, err := e.compute(bound, generators, e.Order)
	if err != nil {
		return nil, err
	}
	basis.ring = ring
	return basis, nil
}

// compute races Buchberger's algorithm in the given order against the route through F4.
func (e engine) compute(ring *poly.Ring, generators []*poly.Poly, order monomial.Order) (*Basis, error) {
	if !order.IsGraded() && haveCoprimeLeads(generators, order) {
		return e.reduced(ring, generators, order)
	}
	if order.IsGraded() && hasLargePrime(ring) {
		return e.direct(ring, generators, order)
	}
	basis, err := race(e, ring, outlookFor(generators, order),
		func(e engine, ring *poly.Ring) (*Basis, error) { return e.buchberger(ring, generators, order) },
		func(e engine, ring *poly.Ring) (*Basis, error) { return e.byDegree(ring, generators, order) })
	if err == nil {
		basis.ring = ring // that of the race has been cancelled
	}
	return basis, err
}

// byDegree completes the generators only in orders that compare degrees first, where F4 is well behaved.
func (e engine) byDegree(ring *poly.Ring, generators []*poly.Poly, order monomial.Order) (*Basis, error) {
	if order.IsGraded() {
		basis, err := e.direct(ring, generators, order)
		if errors.Is(err, errDegreeFell) {
			e.rival.encourage()
			return e.throughHomogeneous(ring, generators, order)
		}
		return basis, err
	}
	graded, err := e.compute(ring, generators, monomial.GrevLex)
	if err != nil {
		return nil, err
	}
	return e.changeOrder(graded, order)
}

// errDegreeFell says that direct cannot certify its result.
var errDegreeFell = errors.New("a degree fell")

// direct runs F4 on the generators. The order must be graded, or the generators homogeneous.
//
// Over Q, Certify checks that the lifted G is a Gröbner basis whose ideal holds the generators F. That G lies in the
// ideal of F follows by Arnold's argument if no degree fell modulo p, for then the run was one on the homogenised F.
// In each degree the ideal of F is at least as large over Q as modulo p, where it has the leading monomials of G.
func (e engine) direct(ring *poly.Ring, generators []*poly.Poly, order monomial.Order) (*Basis, error) {
	if hasLargePrime(ring) {
		return e.buchberger(ring, generators, order)
	}
	return withSystem(ring, order, generators, func(s *system) (*Basis, error) {
		if s.Characteristic != 0 {
			return e.modularBasis(s, !e.Certify)
		}
		if !e.Certify {
			return e.liftBasis(s, e.f4Route(s, false), nil)
		}
		return e.liftBasis(s, e.f4Route(s, true), e.verifierOver(s))
	})
}

func (e engine) modularBasis(s *system, randomised bool) (*Basis, error) {
	result, err := e.run(s, f4.Options{Prime: s.Characteristic, Randomised: randomised})
	if err != nil {
		return nil, err
	}
	return &Basis{ring: s.ring, layout: s.Layout, shapes: result.Basis.Shapes, residues: result.Basis.Tails}, nil
}

func (e engine) run(s *system, options f4.Options) (*f4.Result, error) {
	options.Threads, options.Progress = e.Threads, e.matrixProgress(Reducing)
	return f4.Run(e.ctx, s.Layout, s.modulo(options.Prime), options)
}

// verifierOver returns the exact test that a basis is a Gröbner basis and that its ideal holds the system.
func (e engine) verifierOver(s *system) func(*Basis) (bool, error) {
	return func(b *Basis) (bool, error) {
		both := s.ExactPolys
		both.Shapes, both.Tails = slices.Concat(b.shapes, s.Shapes), slices.Concat(b.fractions, s.Tails)
		return both.IsBasisOver(e.ctx, b.Len(), e.rival.threadsLeft(e.Threads), e.matrixProgress(Verifying))
	}
}
