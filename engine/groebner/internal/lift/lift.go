// Package lift recovers monic polynomials over Q from their images modulo many primes.
package lift

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/kernel"
	"github.com/omcas/omcas/engine/internal/parallel"
	"github.com/omcas/omcas/engine/modular"
)

// A number counts as recovered when the primes have this many bits to spare.
const margin = 36

var errTooFewPrimes = errors.New("more primes are needed")

// A Lifter collects images of the same polynomials. It drops a polynomial's residues once it is recovered.
type Lifter struct {
	// Tails holds what has been recovered. The others have no denominator.
	Tails   []f4.Exact
	pending []int
	images  []*f4.Image
	primes  []uint32
}

// New returns a lifter for so many polynomials.
func New(polys int) *Lifter {
	l := &Lifter{Tails: make([]f4.Exact, polys), pending: make([]int, polys)}
	for i := range l.pending {
		l.pending[i] = i
	}
	return l
}

// Primes returns the number of primes collected.
func (l *Lifter) Primes() int { return len(l.primes) }

// Pending returns the number of polynomials not yet recovered.
func (l *Lifter) Pending() int { return len(l.pending) }

// Add collects an image. It reports false if every lane is spoilt.
func (l *Lifter) Add(image *f4.Image) bool {
	l.images = append(l.images, image)
	for lane, prime := range image.Primes {
		if !image.Spoilt[lane] {
			l.primes = append(l.primes, prime)
		}
	}
	return slices.Contains(image.Spoilt[:], false)
}

// Advance recovers polynomials, in order, until it meets one for which the primes are too few.
func (l *Lifter) Advance(ctx context.Context, threads int) error {
	system := newRemainderSystem(l.primes)
	workers := make([]*recovery, threads)
	err := parallel.Each(threads, len(l.pending), func(worker, i int) error {
		if workers[worker] == nil {
			workers[worker] = &recovery{combiner: system.newCombiner(), images: l.images}
		}
		r, poly := workers[worker], l.pending[i]
		if r.previous == nil && poly >= threads {
			r.previous = l.Tails[poly-threads].Denominator
		}
		tail, err := r.recover(ctx, poly)
		r.done = append(r.done, recovered{poly, tail})
		return err
	})
	for _, r := range workers {
		for i := 0; r != nil && i < len(r.done); i++ {
			l.Tails[r.done[i].poly] = r.done[i].tail
		}
	}
	l.pending = slices.DeleteFunc(l.pending, func(poly int) bool { return l.Tails[poly].Denominator != nil })
	for poly, tail := range l.Tails {
		for i := 0; tail.Denominator != nil && i < len(l.images); i++ {
			l.images[i].Tails[poly] = nil
		}
	}
	if errors.Is(err, errTooFewPrimes) {
		return nil
	}
	return err
}

type recovered struct {
	poly int
	tail f4.Exact
}

// A recovery is one goroutine's share of Advance.
type recovery struct {
	*combiner
	images   []*f4.Image
	residues []uint32
	previous *big.Int
	done     []recovered
}

// recover first tries the previous polynomial's denominator. Neighbours often share most of theirs, and a known
// denominator halves the primes needed.
func (r *recovery) recover(ctx context.Context, poly int) (tail f4.Exact, err error) {
	err = errTooFewPrimes
	if r.previous != nil && r.previous.BitLen() > margin {
		tail, err = r.recoverOver(ctx, poly, r.previous)
	}
	if errors.Is(err, errTooFewPrimes) {
		tail, err = r.recoverOver(ctx, poly, big.NewInt(1))
	}
	if err == nil {
		tail.Cancel()
		r.previous = tail.Denominator
	}
	return tail, err
}

// recoverOver keeps a common denominator, so that most coefficients come out as integers with no search for a
// fraction. It begins with the last terms, which tend to be the largest, so as to fail early.
func (r *recovery) recoverOver(ctx context.Context, poly int, start *big.Int) (f4.Exact, error) {
	length := len(r.images[0].Tails[poly])
	tail := f4.Exact{Numerators: make([]big.Int, length), Denominator: new(big.Int).Set(start)}
	growth := map[int]*big.Int{}
	r.setFactor(tail.Denominator)
	for term := length - 1; term >= 0; term-- {
		if err := ctx.Err(); err != nil {
			return f4.Exact{}, err
		}
		numerator := r.combine(r.gather(poly, term))
		if numerator.BitLen()+margin >= r.product.BitLen() {
			n, d, ok := modular.ReconstructFraction(numerator, r.product, margin)
			if !ok {
				return f4.Exact{}, errTooFewPrimes
			}
			numerator, growth[term] = n, d
			r.setFactor(tail.Denominator.Mul(tail.Denominator, d))
		}
		tail.Numerators[term].Set(numerator)
	}
	missing := big.NewInt(1)
	for term := range tail.Numerators {
		if missing.BitLen() > 1 {
			tail.Numerators[term].Mul(&tail.Numerators[term], missing)
		}
		if d := growth[term]; d != nil {
			missing.Mul(missing, d)
		}
	}
	return tail, nil
}

func (r *recovery) gather(poly, term int) []uint32 {
	r.residues = r.residues[:0]
	for _, image := range r.images {
		residues := &image.Tails[poly][term]
		if image.Spoilt == [kernel.Lanes]bool{} {
			r.residues = append(r.residues, residues[:]...)
			continue
		}
		for lane, residue := range residues {
			if !image.Spoilt[lane] {
				r.residues = append(r.residues, residue)
			}
		}
	}
	return r.residues
}
