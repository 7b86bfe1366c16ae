package poly

import (
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/modular"
)

// This file is sparse interpolation over a prime field, which gcd and factorisation share. It follows Zippel,
// "Probabilistic algorithms for sparse polynomials" (1979), and its cost grows with the number of terms that the answer
// has, not with the number that its degrees allow.
//
// Some unknown polynomials depend on given ones, and can be computed once all variables but x (number 0) and one
// other, y, have values. They are first found at a base point, as polynomials in x. Each stage then frees the next
// variable y, and assumes that a coefficient which vanished at the random base point is zero everywhere. If the stages
// so far found 3·x·u² + 5·x·u + 7, the next one looks only for
//
//	A(y)·x·u² + B(y)·x·u + C(y).
//
// It puts the powers r, r², r³, ... of a random point for the variables between x and y, here u, and has the caller's
// solver find the unknowns in x and y. The coefficient of x in step k is A(y)·(r²)^k + B(y)·r^k, so two steps give A and
// B from a Vandermonde system. From one step to the next each given term is only multiplied by a constant.

// A bivariate is an image in x and y, as a list of terms.
type bivariate struct {
	cells            []cell
	values           []uint64
	degreeX, degreeY int
}

// A cell is the exponents of a bivariate's term, and where the terms that it sums end in its stream.
type cell struct{ x, y, end int32 }

// at returns the bivariate at the y whose powers are given, with degreeX+1 entries. It reuses image.
func (a *bivariate) at(f modular.Field, powers []uint64, image modular.Poly) modular.Poly {
	image = slices.Grow(image[:0], a.degreeX+1)[:a.degreeX+1]
	clear(image)
	for i, c := range a.cells {
		image[c.x] = f.Add(image[c.x], f.Mul(a.values[i], powers[c.y]))
	}
	return image
}

// A stream yields the bivariates of a polynomial at the powers 1, 2, 3, ... of a point.
type stream struct {
	bivariate
	field modular.Field
	terms []progression
}

// A progression is a term's value, which each step multiplies by ratio. scaled is ratio·2^64/p, with which that
// product is reduced without a division (Shoup's method).
type progression struct{ value, ratio, scaled uint64 }

// ratios returns the monomials of p at the point.
func (p *Poly) ratios(point []uint64) []uint64 {
	values := slices.Repeat([]uint64{1}, p.Len())
	p.mulByMonomials(values, p.ring.field, point, -1)
	return values
}

// exponentsOf returns the exponent of variable v in each term.
func (p *Poly) exponentsOf(v int) []int32 {
	l, exponents := p.layout, make([]int32, p.Len())
	if f, ok := l.find(v); ok {
		for i := range exponents {
			exponents[i] = int32(p.exps[i*l.words+int(f.word)] >> (f.shift & 63) & l.mask)
		}
	}
	return exponents
}

func newStream(p *Poly, y int, ratios []uint64) *stream {
	s := &stream{field: p.ring.field, terms: make([]progression, p.Len())}
	s.degreeX, s.degreeY = max(0, p.Degree(0)), max(0, p.Degree(y))
	places := make([]int32, s.degreeY+1)
	xs, ys := p.exponentsOf(0), p.exponentsOf(y)
	for start, end := 0, 0; start < p.Len(); start = end {
		// A counting sort by y of the terms that share their power of x.
		x := xs[start]
		clear(places)
		for ; end < p.Len() && xs[end] == x; end++ {
			places[ys[end]]++
		}
		next := int32(start)
		for e, count := range places {
			places[e] = next
			if next += count; count > 0 {
				s.cells = append(s.cells, cell{x, int32(e), next})
			}
		}
		for i := start; i < end; i++ {
			place := &places[ys[i]]
			scaled, _ := bits.Div64(ratios[i], 0, s.field.Prime())
			s.terms[*place] = progression{uint64(p.nums.small[i]), ratios[i], scaled}
			*place++
		}
	}
	s.values = make([]uint64, len(s.cells))
	return s
}

func (s *stream) advance() {
	start := int32(0)
	for i, c := range s.cells {
		hi, lo := advanceTerms(s.terms[start:c.end], s.field.Prime())
		s.values[i], start = s.field.Reduce(hi, lo), c.end
	}
}

// advanceTerms takes one step and returns the sum of the values, which stay below twice the prime.
func advanceTerms(terms []progression, prime uint64) (hi, lo uint64) {
	for i := range terms {
		t := &terms[i]
		quotient, _ := bits.Mul64(t.value, t.scaled)
		t.value = t.value*t.ratio - quotient*prime
		var carry uint64
		lo, carry = bits.Add64(lo, t.value, 0)
		hi, _ = bits.Add64(hi, 0, carry)
	}
	return hi, lo
}

// A bivariateSolver finds the unknowns from images of the given polynomials and their own values at the base point's y.
// Entry [i][k] of its result is the coefficient of x^k in unknown i, a polynomial in y. It returns nil if it cannot.
type bivariateSolver func(given []*bivariate, known []modular.Poly) [][]modular.Poly

// An interpolation works in a ring over a prime field whose variables from count on do not occur.
// All its polynomials have one layout.
type interpolation struct {
	ring    *Ring
	sampler *sampler
	count   int
}

// restrictions returns p with the variables after v at the base point, for each v.
func (z *interpolation) restrictions(p *Poly, base []uint64) []*Poly {
	chain := make([]*Poly, z.count)
	for v := z.count - 1; v > 0; v-- {
		chain[v], p = p, p.withLast(v, base[v])
	}
	chain[0] = p
	return chain
}

// withLast returns p with a value for variable v, after which no variable occurs.
func (p *Poly) withLast(v int, value uint64) *Poly {
	l, f := p.layout, p.ring.field
	powers := powersOf(f, value, p.Degree(v), nil)
	field, _ := l.find(v)
	result := p.ring.blank(l, p.Len()/2+1)
	m, next := make([]uint64, l.words), make([]uint64, l.words)
	var sum uint64
	for i, c := range p.nums.small {
		for w := range next {
			next[w] = p.exps[i*l.words+w]
		}
		e := l.get(next, field)
		if next[field.word] -= e << field.shift; compareMonomials(m, next) != 0 {
			result.push(m, residue(sum))
			m, next, sum = next, m, 0
		}
		sum = f.Add(sum, f.Mul(uint64(c), powers[e]))
	}
	result.push(m, residue(sum))
	return result
}

// powersOf returns x^0 to x^degree, reusing buffer.
func powersOf(f modular.Field, x uint64, degree int, buffer []uint64) []uint64 {
	powers := append(slices.Grow(buffer[:0], degree+1), 1)
	for e := range degree {
		powers = append(powers, f.Mul(powers[e], x))
	}
	return powers
}

// run frees the variables one by one. It returns nil if the solver or the choice of points keeps failing.
func (z *interpolation) run(given [][]*Poly, known []*Poly, solverFor func(y int) bivariateSolver) []*Poly {
	for y := 1; y < z.count && known != nil; y++ {
		stage := make([]*Poly, len(given))
		for i, chain := range given {
			stage[i] = chain[y]
		}
		var next []*Poly
		// In the first stage there is no point to choose anew.
		for try := 0; next == nil && try < min(y, 3); try++ {
			next = z.extend(y, stage, known, solverFor(y), 0)
		}
		known = next
	}
	return known
}

// extend is one stage. Each Vandermonde system is checked against spare more equations than it needs.
func (z *interpolation) extend(y int, given, known []*Poly, solve bivariateSolver, spare int) []*Poly {
	point, unknowns := z.separatingPoint(y, known)
	if point == nil {
		return nil
	}
	var streams []*stream
	var bivariates []*bivariate
	for _, p := range given {
		s := newStream(p, y, p.ratios(point))
		streams, bivariates = append(streams, s), append(bivariates, &s.bivariate)
	}
	steps := 0
	for _, u := range unknowns {
		streams, steps = append(streams, newStream(u.known, y, u.nodes)), max(steps, u.widest()+spare)
	}
	images := make([]modular.Poly, len(known))
	for step := range steps {
		z.ring.Poll()
		for i, s := range streams {
			z.ring.spend(2 * len(s.terms))
			if s.advance(); i >= len(given) {
				images[i-len(given)] = s.at(z.ring.field, []uint64{1}, images[i-len(given)])
			}
		}
		solutions := solve(bivariates, images)
		if solutions == nil {
			return nil
		}
		for i, u := range unknowns {
			if !u.record(step, spare, solutions[i]) {
				return nil
			}
		}
	}
	extended := make([]*Poly, len(known))
	for i, u := range unknowns {
		if extended[i] = u.solve(z.ring, y); extended[i] == nil {
			return nil
		}
	}
	return extended
}

// separatingPoint returns values for the variables between x and y at which no Vandermonde system is singular.
func (z *interpolation) separatingPoint(y int, known []*Poly) ([]uint64, []*unknown) {
	for range 40 {
		point := z.sampler.point(z.ring.field, z.count+1)
		point[0], point[y] = 1, 1
		var unknowns []*unknown
		for _, p := range known {
			if u := newUnknown(p, point); u.regular() {
				unknowns = append(unknowns, u)
			}
		}
		if len(unknowns) == len(known) {
			return point, unknowns
		}
	}
	return nil, nil
}
