package groebner

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/fglm"
	"github.com/omcas/omcas/engine/internal/parallel"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// A Parametrisation describes the complex solutions of a system over Q. If they are finitely many, they correspond one
// to one with the roots t of Poly, the real ones with its real roots, and variable i is Numerators[i](t)/Poly'(t).
//
// Its methods obey the context of Parametrise, abort in the sense of poly.Guard, and are as certain as it was.
type Parametrisation struct {
	// Dimension is that of the set of solutions, or -1 if it is empty. The other fields are set only if it is 0.
	Dimension int
	// Poly is Primitive and square-free, in a ring with the one variable t.
	Poly       *poly.Poly
	Numerators []*poly.Poly

	certified bool
}

// maxZeros keeps the list of standard monomials within memory. Time runs out long before.
const maxZeros = 1 << 22

// Parametrise solves a system over Q. It ignores the order in the options.
//
// The basis is only ever computed modulo primes. One run records a trace, which is replayed 8 primes at a time. Each
// basis gives a parametrisation modulo its prime, and only those are lifted to Q. The result is compared with a
// separate computation modulo a random prime. What Certify adds is told in parametrise_certify.go.
func Parametrise(ctx context.Context, ring *poly.Ring, generators []*poly.Poly, options Options) (_ *Parametrisation, err error) {
	defer poly.Guard(&err)
	if ring.Characteristic() != 0 {
		return nil, errors.New("only a system over Q is parametrised")
	}
	// Several threads compute at random primes, so the work cannot be counted.
	ctx, options.Order = work.Unmetered(ctx), monomial.GrevLex
	search := &formSearch{engine: newEngine(ctx, options), ring: ring.WithContext(ctx), lastPrime: MaxCharacteristic + 1}
	search.generators, _ = nonzero(search.ring, generators)
	if ring.NumVars() == 0 {
		return &Parametrisation{Dimension: -min(1, len(search.generators)), Poly: search.line().Var(0)}, nil
	}
	for {
		found, err := search.run()
		if err == nil && found.result != nil && options.Certify {
			found.result, err = search.certify(found)
		}
		if err != nil || found.result != nil {
			return found.result, err
		}
	}
}

// A formSearch looks for a linear form t that tells the solutions apart, with small coefficients to keep those of the
// result small.
type formSearch struct {
	engine
	ring       *poly.Ring
	generators []*poly.Poly
	lastPrime  uint64
	// count is the number of distinct solutions, once a form with large random coefficients has shown it.
	count int
}

// An outcome is what came of one form.
type outcome struct {
	result *Parametrisation // nil if the form or a prime would not do
	form   *poly.Poly
	// bezout tells that modulo a prime all solutions are simple, and no degree fell.
	bezout bool
}

func (q *formSearch) line() *poly.Ring { return q.ring.Derive(0, "t") }

func (q *formSearch) run() (found outcome, err error) {
	q.count = 0
	for attempt := 0; found.result == nil && err == nil; attempt++ {
		form := q.form(attempt)
		found, err = withForm(q, form, func(s *system) (outcome, error) { return q.try(s, attempt == 0) })
		found.form = form
	}
	return found, err
}

// form begins with the last variable. The next few forms part the solutions that symmetries of the variables relate.
func (q *formSearch) form(attempt int) *poly.Poly {
	n := q.ring.NumVars()
	return q.linear(func(v int) int64 {
		switch {
		case attempt == 0:
			return int64((v + 1) / n)
		case attempt == 1:
			return int64(v + 1)
		case attempt == 2 && n < 16:
			return 1 << v
		}
		bound := int64(n*n) << min(attempt-2, 24)
		return rand.Int64N(2*bound) - bound
	})
}

func (q *formSearch) linear(coefficient func(v int) int64) *poly.Poly {
	terms := make([]*poly.Poly, q.ring.NumVars())
	for v := range terms {
		terms[v] = q.ring.Var(v).ScaleInt(coefficient(v))
	}
	return q.ring.Sum(terms...)
}

// withForm calls work with a system whose last variable is the form.
func withForm[T any](q *formSearch, form *poly.Poly, work func(*system) (T, error)) (T, error) {
	ring, generators := q.ring, q.generators
	if n := ring.NumVars(); !form.Equal(ring.Var(n - 1)) {
		ring = withNewVariable(ring)
		generators = inRing(ring, append(slices.Clone(generators), form.In(ring).Sub(ring.Var(n))))
	}
	return withSystem(ring, monomial.GrevLex, generators, work)
}

// A survey is a system's solutions modulo a random prime.
type survey struct {
	prime     uint32
	shapes    []f4.Shape
	dimension int
	size      int // the number of solutions with their multiplicities
	zeros     fglm.Zeros
	steady    bool
}

func (q *formSearch) survey(s *system) (survey, error) {
	v := survey{prime: randomPrime(s)}
	run, err := f4.Run(q.ctx, s.Layout, s.modulo(v.prime), f4.Options{Prime: v.prime, Randomised: true})
	if err != nil {
		return v, err
	}
	v.shapes = run.Basis.Shapes
	if v.dimension, err = (&Basis{layout: s.Layout, shapes: v.shapes}).Dimension(q.ctx); err != nil || v.dimension != 0 {
		return v, err
	}
	parametriser, err := q.parametriser(&Basis{layout: s.Layout, shapes: v.shapes})
	if err != nil {
		return v, err
	}
	v.size = parametriser.Size
	v.zeros, v.steady, err = parametriser.Survey(q.ctx, v.prime, run.Basis.Tails)
	return v, err
}

func (q *formSearch) parametriser(b *Basis) (*fglm.Parametriser, error) {
	p, err := fglm.NewParametriser(q.ctx, b.layout, b.shapes, q.ring.NumVars(), maxZeros)
	if p == nil && err == nil {
		err = fmt.Errorf("%w: the system has more than %d solutions", poly.ErrTooLarge, maxZeros)
	}
	return p, err
}

// separates reports whether the surveyed form tells all solutions apart.
func (q *formSearch) separates(v survey) (bool, error) {
	if !v.steady || v.zeros.Count() == v.size {
		return v.steady, nil
	}
	for q.count == 0 {
		general, err := withForm(q, q.linear(func(int) int64 { return rand.Int64N(MaxCharacteristic) }), q.survey)
		if err != nil || general.dimension != 0 {
			return false, err
		}
		if general.steady {
			q.count = general.zeros.Count()
		}
	}
	return v.zeros.Count() >= q.count, nil
}

func (q *formSearch) try(s *system, hopeful bool) (outcome, error) {
	primes := &primeSequence{s, q.lastPrime}
	defer func() { q.lastPrime = primes.last }()
	var witness survey
	var learned *f4.Result
	err := parallel.Each(q.Threads, 2, func(_, task int) (err error) {
		if task == 0 {
			witness, err = q.survey(s)
		} else if hopeful && q.Threads > 1 {
			learned, err = q.engine.run(s, f4.Options{Prime: primes.next(), Learn: true})
		}
		return err
	})
	if err != nil || witness.dimension != 0 {
		return outcome{result: &Parametrisation{Dimension: witness.dimension}}, err
	}
	if good, err := q.separates(witness); !good {
		return outcome{}, err
	}
	if learned == nil {
		learned, err = q.engine.run(s, f4.Options{Prime: primes.next(), Learn: true})
	}
	if err != nil || !sameLeads(learned.Basis.Shapes, witness.shapes) {
		return outcome{}, err
	}
	learned.Basis.Tails = nil // only the trace is needed from here on
	result, err := q.lift(s, learned, witness, primes)
	return outcome{result: result, bezout: !learned.DegreeFell && witness.zeros.Count() == witness.size}, err
}

// lift returns nil if the primes were unlucky.
func (q *formSearch) lift(s *system, learned *f4.Result, witness survey, primes *primeSequence) (*Parametrisation, error) {
	const parallelSize = 48
	parametriser, err := q.parametriser(&Basis{layout: s.Layout, shapes: learned.Basis.Shapes})
	if err != nil {
		return nil, err
	}
	r := &route{shapes: make([]f4.Shape, len(witness.zeros.Tails)), workers: learned.Trace.Workers(q.Threads)}
	if witness.size >= parallelSize {
		r.workers = q.Threads
	}
	r.newWorker = func() func(*f4.Image) error {
		follower := parametriser.NewFollower(learned.Trace, witness.zeros)
		return func(image *f4.Image) error { return follower.Follow(q.ctx, image) }
	}
	tails, err := q.follow(s, r, primes)
	if errors.Is(err, f4.ErrUnlucky) {
		return nil, nil
	}
	field := modular.NewField(uint64(witness.prime))
	agrees := func(tail f4.Exact, image []uint32) bool { return slices.Equal(residues(field, tail), image) }
	if err != nil || !slices.EqualFunc(tails, witness.zeros.Tails, agrees) {
		return nil, err
	}
	line := q.line()
	p := &Parametrisation{Poly: monicOf(line, tails[0]).Primitive()}
	for _, tail := range tails[1:] {
		p.Numerators = append(p.Numerators, univariateOf(line, tail).Scale(p.Poly.Coeff(0)))
	}
	return p, nil
}

// univariateOf returns the polynomial with the given coefficients, from the constant up.
func univariateOf(line *poly.Ring, coefficients f4.Exact) *poly.Poly {
	builder := line.NewBuilder()
	for i := range slices.Backward(coefficients.Numerators) {
		builder.AddInt(&coefficients.Numerators[i], []uint32{uint32(i)})
	}
	return builder.Poly().Scale(new(big.Rat).SetFrac(big.NewInt(1), coefficients.Denominator))
}

// monicOf is univariateOf with a leading 1 added.
func monicOf(line *poly.Ring, tail f4.Exact) *poly.Poly {
	return univariateOf(line, tail).Add(line.VarPow(0, len(tail.Numerators)))
}
