package isolate

import (
	"math/big"
	"slices"
	"sync"

	"github.com/omcas/omcas/engine/internal/parallel"
)

// Real returns the real roots of a square-free polynomial, in ascending order.
//
// It bisects until Descartes's rule shows one root or none: the changes of sign in the Bernstein coefficients bound the
// number of roots, and have its parity. Each piece keeps only some bits below its least coefficient, more the more roots
// it may hold. If they prove too few, the piece is made again with twice as many.
func Real(p *Poly, threads int) []*Root {
	var roots []*Root
	nonzero := p
	if p.numerators[0].Sign() == 0 {
		nonzero, roots = p.with(p.numerators[1:]), []*Root{{poly: p, low: zero, high: zero}}
	}
	for _, sign := range []int{-1, 1} {
		roots = append(roots, newBisection(p, nonzero, sign).run(threads)...)
	}
	slices.SortFunc(roots, func(a, b *Root) int { return a.Ball().Sub(b.Ball()).Re.Sign() })
	return roots
}

// A bisection finds the roots of one sign, as the positive roots of another polynomial.
type bisection struct {
	whole, positive *Poly
	sign            int
	// Every root is below 2^bound.
	bound int

	mutex sync.Mutex
	roots []*Root
}

// A piece is the interval from index to index+1, times 2^(bound-depth).
type piece struct {
	bernstein
	index *big.Int
	depth int
	// guard is how many bits are kept for each root that the piece may hold.
	guard int
	// The ends may be roots, which have been reported.
	rootAt [2]bool
}

const (
	firstGuard = 6
	// spareRoots gives a piece with few roots enough bits.
	spareRoots = 16
)

func newBisection(whole, nonzero *Poly, sign int) *bisection {
	if sign < 0 {
		nonzero = nonzero.mirrored()
	}
	return &bisection{whole: whole, positive: nonzero, sign: sign}
}

// findBound uses Kioustelidis's bound. It reports false if there is no positive root.
func (s *bisection) findBound() (some bool) {
	a, n := s.positive.numerators, s.positive.degree()
	for i, c := range a {
		if c.Sign() == -a[n].Sign() {
			s.bound, some = max(s.bound, 1+(c.BitLen()-a[n].BitLen()+n-i)/(n-i)), true
		}
	}
	return some
}

func (s *bisection) run(threads int) []*Root {
	const parallelDegree = 64
	if s.positive.degree() < parallelDegree {
		threads = 1
	}
	if s.findBound() {
		parallel.Tree(threads, s.remake(piece{index: zero, guard: firstGuard}), s.examine)
	}
	return s.roots
}

// remake computes the coefficients of a piece from the polynomial.
func (s *bisection) remake(p piece) piece {
	n := s.positive.degree()
	exp := s.positive.numerators[0].BitLen() - p.guard*(min(n, s.changes())+spareRoots) - noisyPlaces*digitBits
	p.bernstein = bernsteinOf(s.positive, s.bound, exp)
	for level := p.depth - 1; level >= 0; level-- {
		left, right := s.halve(p.bernstein)
		p.bernstein = [...]bernstein{left, right}[p.index.Bit(level)]
		t := p.tally(0, n)
		p.bernstein = p.keep(0, max(t.highest, noisyPlaces))
	}
	return p
}

// changes counts the changes of sign in the polynomial, which bound the number of roots.
func (s *bisection) changes() (count int) {
	before := 0
	for _, c := range s.positive.numerators {
		if c.Sign() != 0 && c.Sign() != before {
			count, before = count+1, c.Sign()
		}
	}
	return count - 1
}

func (s *bisection) halve(b bernstein) (left, right bernstein) {
	Spend(s.positive.ring, len(b.places[0]), 8*len(b.places[0])*len(b.places), 0)
	return b.halve(s.positive.ring.Poll)
}

// examine returns the pieces that take the place of one.
func (s *bisection) examine(p piece) []piece {
	first, last := 0, s.positive.degree()
	if p.rootAt[0] {
		first++
	}
	if p.rootAt[1] {
		last--
	}
	firstPlace, firstSign := p.lead(first)
	if lastPlace, _ := p.lead(last); min(firstPlace, lastPlace) <= noisyPlaces {
		p.guard *= 2
		return []piece{s.remake(p)}
	}
	t := p.tally(first, last)
	if t.changes == 1 && !t.unsure {
		s.report(p.index, 1, p.depth, firstSign, float64(p.exp+firstPlace*digitBits))
	}
	if t.changes < 2 && !t.unsure {
		return nil
	}
	left, right := p, p
	left.bernstein, right.bernstein = s.halve(p.keep(t.lowest-noisyPlaces-p.guard*(t.changes+spareRoots)/digitBits, t.highest))
	left.index, left.depth, right.depth = new(big.Int).Lsh(p.index, 1), p.depth+1, p.depth+1
	right.index = new(big.Int).SetBit(left.index, 0, 1)
	place, _ := right.lead(0)
	isRoot := place <= noisyPlaces && s.positive.vanishes(Ball{right.index, zero, s.bound - right.depth, exact})
	if left.rootAt[1], right.rootAt[0] = isRoot, isRoot; isRoot {
		s.report(right.index, 0, right.depth, 0, 0)
	}
	return []piece{left, right}
}

// report takes the sign of the positive polynomial before the root, and about log2 of its values there.
func (s *bisection) report(index *big.Int, width int64, depth, sign int, size float64) {
	up := max(0, s.bound-depth)
	r := &Root{poly: s.whole, scale: max(0, depth-s.bound), rising: sign < 0, stride: 1, size: size}
	r.low, r.high = shifted(new(big.Int), index, up), shifted(new(big.Int), new(big.Int).Add(index, big.NewInt(width)), up)
	if s.sign < 0 {
		r.low, r.high = r.high.Neg(r.high), r.low.Neg(r.low)
		// A factor x turns the sign once more.
		r.rising = r.rising == (s.whole.degree() > s.positive.degree())
	}
	r.clear = r.Ball()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.roots = append(s.roots, r)
}
