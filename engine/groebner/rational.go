package groebner

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/kernel"
	"github.com/omcas/omcas/engine/groebner/internal/lift"
	"github.com/omcas/omcas/engine/groebner/internal/packed"
	"github.com/omcas/omcas/engine/internal/parallel"
	"github.com/omcas/omcas/engine/modular"
)

// A primeSequence gives the primes below 2^31 that a system admits, the greatest first.
type primeSequence struct {
	system *system
	last   uint64
}

func newPrimeSequence(s *system) *primeSequence { return &primeSequence{s, MaxCharacteristic + 1} }

func (q *primeSequence) next() uint32 {
	for {
		if q.last = modular.PrimeBelow(q.last); q.system.admits(uint32(q.last)) {
			return uint32(q.last)
		}
	}
}

// randomPrime returns a prime that no input can have been built to defeat, well below those of the sequence.
func randomPrime(s *system) uint32 {
	return (&primeSequence{s, 1<<30 + rand.Uint64N(15<<26)}).next()
}

// A route is a computation that has been done modulo one prime, and can be done again modulo others.
type route struct {
	layout *packed.Layout
	shapes []f4.Shape
	// witness is the result of an independent computation modulo another prime.
	witness f4.Polys
	workers int
	// newWorker returns a function that turns an image of the input into one of the result.
	newWorker func() func(*f4.Image) error
}

// f4Route learns a trace while a randomised run gives the witness.
func (e engine) f4Route(s *system, refuseFall bool) func(prime, witnessPrime uint32) (*route, error) {
	return func(prime, witnessPrime uint32) (*route, error) {
		var learned, witness *f4.Result
		// The witness keeps in step with the learner, so that it also waits for a rival.
		steps, learner := make(chan struct{}, 1024), e
		learner.Progress = func(p Progress) {
			if e.Progress(p); len(steps) < cap(steps) {
				steps <- struct{}{}
			}
		}
		err := parallel.Each(e.Threads, 2, func(_, task int) (err error) {
			if task == 0 {
				defer close(steps)
				learned, err = learner.run(s, f4.Options{Prime: prime, Learn: true})
			} else {
				options := f4.Options{Prime: witnessPrime, Randomised: true, Progress: func(_, _, _, _ int) { <-steps }}
				witness, err = f4.Run(e.ctx, s.Layout, s.modulo(witnessPrime), options)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		if refuseFall && learned.DegreeFell {
			return nil, errDegreeFell
		}
		trace := learned.Trace
		return &route{s.Layout, learned.Basis.Shapes, witness.Basis, trace.Workers(e.Threads), func() func(*f4.Image) error {
			replayer := trace.NewReplayer()
			return func(image *f4.Image) error { return replayer.Replay(e.ctx, image) }
		}}, nil
	}
}

// liftBasis follows a route modulo more and more primes until the result over Q is recovered. It starts again with
// fresh primes if that disagrees with the witness or fails verify, which may be nil. Only finitely many are unlucky.
func (e engine) liftBasis(s *system, find func(prime, witnessPrime uint32) (*route, error), verify func(*Basis) (bool, error)) (*Basis, error) {
	for primes := newPrimeSequence(s); ; {
		witnessPrime := randomPrime(s)
		r, err := find(primes.next(), witnessPrime)
		if err != nil {
			return nil, err
		}
		if !sameLeads(r.shapes, r.witness.Shapes) {
			continue
		}
		basis := &Basis{ring: s.ring, layout: r.layout, shapes: r.shapes}
		if basis.fractions, err = e.follow(s, r, primes); errors.Is(err, f4.ErrUnlucky) {
			continue
		}
		good := err == nil && basis.hasImage(r.witness, witnessPrime)
		if good && verify != nil {
			good, err = verify(basis)
		}
		if err != nil {
			return nil, err
		}
		if good {
			return basis, nil
		}
	}
}

func sameLeads(a, b []f4.Shape) bool {
	return slices.EqualFunc(a, b, func(x, y f4.Shape) bool { return slices.Equal(x.Lead, y.Lead) })
}

func (e engine) follow(s *system, r *route, primes *primeSequence) ([]f4.Exact, error) {
	lifter, workers := lift.New(len(r.shapes)), make([]func(*f4.Image) error, r.workers)
	for i := range workers {
		workers[i] = r.newWorker()
	}
	for lifter.Pending() > 0 {
		e.Progress(Progress{Stage: Lifting, Primes: lifter.Primes(), Left: lifter.Pending()})
		// Each round adds an eighth or more, which bounds the cost of the failed attempts at recovery.
		images := make([]*f4.Image, r.workers*(1+lifter.Primes()/(8*kernel.Lanes*r.workers)))
		for i := range images {
			images[i] = new(f4.Image)
			for lane := range images[i].Primes {
				images[i].Primes[lane] = primes.next()
			}
		}
		err := parallel.Each(r.workers, len(images), func(worker, i int) error {
			s.fillImage(images[i])
			return cmp.Or(e.ctx.Err(), workers[worker](images[i]))
		})
		if err != nil {
			return nil, err
		}
		for _, image := range images {
			if !lifter.Add(image) {
				return nil, f4.ErrUnlucky
			}
		}
		if err := lifter.Advance(e.ctx, r.workers); err != nil {
			return nil, err
		}
	}
	return lifter.Tails, nil
}

func (s *system) fillImage(image *f4.Image) {
	image.Tails = blankTails(s.Shapes)
	for lane, prime := range image.Primes {
		image.SetLane(lane, s.modulo(prime).Tails)
	}
}

func blankTails(shapes []f4.Shape) [][]kernel.Residues {
	tails := make([][]kernel.Residues, len(shapes))
	for i, shape := range shapes {
		tails[i] = make([]kernel.Residues, shape.TailLen())
	}
	return tails
}

// hasImage reports whether the basis over Q, modulo the prime, is the given one with the same leading monomials.
func (b *Basis) hasImage(image f4.Polys, prime uint32) bool {
	field := modular.NewField(uint64(prime))
	for i, tail := range b.fractions {
		ours, theirs := residues(field, tail), image.Tails[i]
		ourMonomials, theirMonomials := b.shapes[i].Tail(), image.Shapes[i].Tail()
		for j, k := 0, 0; j < len(ours) || k < len(theirs); {
			switch {
			case j < len(ours) && ours[j] == 0:
				j++
			case k < len(theirs) && theirs[k] == 0:
				k++
			case j < len(ours) && k < len(theirs) && ours[j] == theirs[k] &&
				slices.Equal(b.layout.At(ourMonomials, j), b.layout.At(theirMonomials, k)):
				j, k = j+1, k+1
			default:
				return false
			}
		}
	}
	return true
}
