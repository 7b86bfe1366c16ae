package numberfield

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// A problem over the field is solved in each copy of GF(p) at a split prime, where package poly is fast. Interpolation
// in the generators joins the answers, and Chinese remainders and rational reconstruction lift them: Encarnación,
// "Computing GCDs of polynomials over algebraic number fields" (1995), and van Hoeij and Monagan, "A modular GCD algorithm
// over number fields presented with multiple extensions" (2002). Nothing is believed until it has been verified.

// A solver answers for the images of the given polynomials in one copy of GF(p). Those have kept their first terms.
// It returns nil to give up.
type solver func(images []*poly.Poly) []*poly.Poly

// rebuild returns polynomials whose images the solver finds and which pass the test, or nil if the solver gives up.
// None of the given polynomials is zero.
func (k *Field) rebuild(given []*poly.Poly, solve solver, verify func(results []*poly.Poly) bool) []*poly.Poly {
	var lifted remainders
	var shape []uint32
	for i, next := 0, 0; ; i++ {
		prime := k.prime(i)
		run := &primeRun{field: k, solve: solve, firstTerms: k.firstTerms(given)}
		images := run.start(prime, given)
		if run.gaveUp {
			return nil
		}
		if images == nil {
			continue
		}
		// Only a few primes are unlucky, so it does no harm to follow each change of shape.
		if !slices.Equal(shape, run.shape) {
			shape, lifted, next = run.shape, remainders{}, 0
		}
		if lifted.add(k.ring, images); i < next {
			continue
		}
		if results := lifted.fractions(); results != nil && verify(results) {
			return results
		}
		next = i + 1 + i/8
	}
}

// firstTerms returns the exponents of the first term over the field of each polynomial, or nil if one is zero.
func (k *Field) firstTerms(ps []*poly.Poly) []uint32 {
	all := []uint32{}
	for _, p := range ps {
		if p.IsZero() {
			return nil
		}
		all = append(all, p.Exponents(0, nil)[:k.NumVars()]...)
	}
	return append(all, uint32(len(ps)))
}

// A primeRun solves a problem modulo one prime.
type primeRun struct {
	field      *Field
	solve      solver
	firstTerms []uint32 // of the given polynomials
	shape      []uint32 // the first terms of the answers, which all copies must agree on
	gaveUp     bool
}

// start returns the answers modulo the prime, or nil if it is unlucky.
func (run *primeRun) start(prime *splitPrime, given []*poly.Poly) []*poly.Poly {
	images := make([]*poly.Poly, len(given))
	for i, p := range given {
		if new(big.Int).Mod(p.Denominator(), prime.ring.Modulus()).Sign() == 0 {
			return nil
		}
		images[i] = p.In(prime.ring)
	}
	return run.at(0, prime.roots, images)
}

// at joins the answers at the roots of generator j. The images have values for the earlier ones.
func (run *primeRun) at(j int, roots []root, images []*poly.Poly) []*poly.Poly {
	if roots == nil {
		return run.inOneCopy(images)
	}
	v := run.field.generator(j)
	var sums []*poly.Poly
	for _, root := range roots {
		values := make([]*poly.Poly, len(images))
		for i, image := range images {
			values[i] = image.Specialize(map[int]*big.Rat{v: root.value})
		}
		answers := run.at(j+1, root.next, values)
		if answers == nil {
			return nil
		}
		for i, answer := range answers {
			if term := answer.Mul(root.selector); i < len(sums) {
				sums[i] = sums[i].Add(term)
			} else {
				sums = append(sums, term)
			}
		}
	}
	return sums
}

func (run *primeRun) inOneCopy(images []*poly.Poly) []*poly.Poly {
	if !slices.Equal(run.field.firstTerms(images), run.firstTerms) {
		return nil
	}
	answers := run.solve(images)
	if run.gaveUp = answers == nil; run.gaveUp {
		return nil
	}
	shape := run.field.firstTerms(answers)
	if run.shape != nil && !slices.Equal(shape, run.shape) {
		return nil
	}
	run.shape = shape
	return answers
}

// remainders are polynomials with integer coefficients that are known modulo a product of primes.
type remainders struct {
	polys   []*poly.Poly
	modulus *big.Int
}

// add takes in the images modulo one more prime, as the next digit of a mixed-radix number.
func (c *remainders) add(r *poly.Ring, images []*poly.Poly) {
	if c.polys == nil {
		c.polys, c.modulus = slices.Repeat([]*poly.Poly{r.Zero()}, len(images)), big.NewInt(1)
	}
	place := new(big.Rat).SetInt(c.modulus)
	for i, image := range images {
		digit := image.Sub(c.polys[i].In(image.Ring())).Scale(new(big.Rat).Inv(place))
		c.polys[i] = c.polys[i].Add(digit.In(r).Scale(place))
	}
	c.modulus.Mul(c.modulus, images[0].Ring().Modulus())
}

// margin is by how many bits a fraction must be shorter than the modulus to be taken for the true one.
const margin = 32

// fractions returns the polynomials with short rational coefficients that have the remainders, or nil. Most
// coefficients need no other denominator than those before them.
func (c *remainders) fractions() []*poly.Poly {
	results, half := make([]*poly.Poly, len(c.polys)), new(big.Int).Rsh(c.modulus, 1)
	var exponents []uint32
	for j, p := range c.polys {
		b, den := p.Ring().NewBuilder(), big.NewInt(1)
		for i := range p.Len() {
			p.Ring().Poll()
			num := p.Numerator(i)
			if num.Mod(num.Mul(num, den), c.modulus); num.Cmp(half) > 0 {
				num.Sub(num, c.modulus)
			}
			if num.BitLen()+margin/2 > c.modulus.BitLen() {
				n, d, ok := modular.ReconstructFraction(num, c.modulus, margin)
				if !ok {
					return nil
				}
				num, den = n, d.Mul(d, den)
			}
			if exponents = p.Exponents(i, exponents); den.BitLen() == 1 {
				b.AddInt(num, exponents)
			} else {
				b.AddRat(new(big.Rat).SetFrac(num, den), exponents)
			}
		}
		results[j] = b.Poly()
	}
	return results
}
