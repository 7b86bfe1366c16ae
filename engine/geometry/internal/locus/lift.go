package locus

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

const (
	// maxRationalDegree bounds the product of a curve's conjugates. Above it, the equation keeps its square roots.
	maxRationalDegree = 24
	// maxRadicalBits bounds the size of an equation with square roots, if it can be had in floats.
	maxRadicalBits = 1 << 20
)

// A lifting finds a branch from its images: for each prime, one for each conjugate of the constants.
type lifting struct {
	*trace
	next int // the number of the next prime
	// isPoint is set if an image has x and y of a place, and otherwise it is a polynomial of the given degree.
	isPoint bool
	degree  int
}

// branch lifts the equation over the field of the constants, and with it the product of its conjugates.
func (t *trace) branch(bound int) *branch {
	l := &lifting{trace: t}
	l.measure(bound)
	field, images := l.images()
	conjugates, size := len(distinct(images)), len(images[0])
	withRoots := conjugates > 1 && !t.still.unreal
	withProduct := conjugates == 1 || !l.isPoint && (conjugates*l.degree <= maxRationalDegree || !withRoots && conjugates*l.degree <= bound)
	if !withRoots && !withProduct {
		poly.Abort(errInexact)
	}
	primes, split := 0, 0
	fractions := plane.Lift(func() (_ modular.Field, residues []uint64) {
		if primes++; primes > 1 {
			field, images = l.images()
		}
		if withRoots {
			residues = l.prime(l.next - 1).coordinates(images)
		}
		if split = len(residues); !withProduct && l.degree <= plane.MaxFitDegree && 32*primes*min(conjugates*size, split) > maxRadicalBits {
			return field, nil
		}
		if withProduct {
			residues = append(residues, product(field, distinct(images))...)
		}
		return field, residues
	})
	if fractions == nil {
		poly.Abort(errInexact)
	}
	if !withRoots {
		b := l.lifted(fractions, len(fractions), fractions)
		b.whole = b.whole && conjugates == 1
		return b
	}
	return l.lifted(fractions[:split], size, fractions[split:])
}

// lifted makes a branch from lists of fractions of one size, each of which goes with a product of roots, and from the
// equation over Q, which may be empty.
func (l *lifting) lifted(fractions []*big.Rat, size int, rational []*big.Rat) *branch {
	b, ring := &branch{alone: l.settled == 0}, l.still.field.Ring
	if len(fractions) > size {
		ring = l.still.rootRing()
	}
	sum := func(term func(part []*big.Rat) *poly.Poly) *poly.Poly {
		var terms []*poly.Poly
		for i := range len(fractions) / size {
			p := term(fractions[i*size : (i+1)*size])
			for roots := uint(i); roots > 0; roots &= roots - 1 {
				p = p.Mul(ring.Var(ring.NumVars() - 1 - bits.TrailingZeros(roots)))
			}
			terms = append(terms, p)
		}
		return ring.Sum(terms...)
	}
	if l.isPoint {
		for v := range 2 {
			b.place = append(b.place, l.still.radical(sum(func(part []*big.Rat) *poly.Poly { return ring.Rat(part[v]) })))
		}
		return b
	}
	b.exact = l.still.radical(sum(func(part []*big.Rat) *poly.Poly { return plane.Polynomial(ring, part) }).Primitive())
	if b.curve = b.exact.rounded(); len(rational) > 0 {
		b.rational = plane.Polynomial(l.still.field.Ring, rational).Primitive()
	}
	if b.whole = !l.doubtful; l.doubtful && b.exact.isRational() {
		b.equation, b.alone = l.factorThrough(b.rational), false
	}
	return b
}

// factorThrough returns the factor on which the family's real figure is.
func (t *trace) factorThrough(f *poly.Poly) equation {
	_, factors := f.Factor()
	return rationalEquation(slices.MinFunc(factors, func(a, b poly.Factor) int {
		return b2i(plane.NewCurve(a.Poly).Distance(t.place()) > plane.NewCurve(b.Poly).Distance(t.place()))*2 - 1
	}).Poly)
}

// confirmations returns how many samples have to agree with an equation. One may miss a whole factor.
func (t *trace) confirmations() int {
	if t.doubtful {
		return 60
	}
	return 3
}

// measure finds the degree of the curve, or that it is a point.
func (l *lifting) measure(bound int) {
	field, samplers := l.samplers(1)
	first := samplers[0]()
	if l.isPoint = len(first) == 1 && slices.Equal(first, samplers[0]()); l.isPoint {
		return
	}
	for most := 2; l.degree == 0; most *= 3 {
		if image := plane.Implicit(field, samplers[0], min(most, bound), l.confirmations()); image != nil {
			l.degree = image.Degree()
		} else if most >= bound && len(l.open) > 1 {
			poly.Abort(fmt.Errorf("%w, since each of %d independent roots that move can double it", plane.ErrDegree, len(l.open)))
		} else if most >= bound {
			poly.Abort(plane.ErrDegree)
		}
	}
	l.next--
}

// samplers goes on to the next prime modulo which the first few conjugates of the curve have points.
func (l *lifting) samplers(most int) (modular.Field, []func() []plane.Point) {
	for range maxBarren {
		s := l.prime(l.next)
		l.next++
		var samplers []func() []plane.Point
		wanted := s.conjugates[:min(most, len(s.conjugates))]
		for _, constants := range wanted {
			sample := l.sampler(s.field, constants)
			if sample == nil {
				break
			}
			samplers = append(samplers, sample)
		}
		if len(samplers) == len(wanted) {
			return s.field, samplers
		}
	}
	poly.Abort(errInexact)
	return modular.Field{}, nil
}

// images returns those for the next prime. Conjugates that give the same curve share one.
func (l *lifting) images() (field modular.Field, images []plane.Image) {
	field, samplers := l.samplers(1 << 30)
	var known []plane.Image
	for _, sample := range samplers {
		points := slices.Concat(sample(), sample())
		if l.isPoint {
			images = append(images, points[0][:])
			continue
		}
		i := slices.IndexFunc(known, func(f plane.Image) bool { return !l.doubtful && f.Vanishes(field, points) })
		if i < 0 {
			i, known = len(known), append(known, plane.Implicit(field, sample, l.degree, l.confirmations()))
		}
		if images = append(images, known[i]); known[i] == nil || len(known[i]) != len(known[0]) {
			poly.Abort(errInexact)
		}
	}
	return field, images
}

func distinct(images []plane.Image) []plane.Image {
	return slices.CompactFunc(slices.SortedFunc(slices.Values(images), slices.Compare), slices.Equal)
}

func product(field modular.Field, images []plane.Image) plane.Image {
	all := images[0]
	for _, f := range images[1:] {
		all = all.Times(field, f)
	}
	return all
}

// coordinates takes the images at all conjugates to the coefficients of the products of the roots. From a + b·r and
// a - b·r it finds a and b, one level at a time.
func (s *splitting) coordinates(images []plane.Image) []uint64 {
	all, size, field := slices.Concat(images...), len(images[0]), s.field
	half := field.Inv(2)
	for bit, level := 1, len(s.conjugates[0])-1; bit < len(images); bit, level = 2*bit, level-1 {
		for i := range images {
			if i&bit != 0 {
				continue
			}
			scale := field.Mul(half, field.Inv(s.conjugates[i][level]))
			for j := range size {
				a, b := &all[i*size+j], &all[(i+bit)*size+j]
				*a, *b = field.Mul(field.Add(*a, *b), half), field.Mul(field.Sub(*a, *b), scale)
			}
		}
	}
	return all
}
