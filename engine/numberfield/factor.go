package numberfield

import (
	"cmp"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// The norm of a polynomial over the field is the product of its conjugates, which lies over Q. If x is shifted by an
// element that makes the norm square-free, its irreducible factors over Q are the norms of those over the field: Trager,
// "Algebraic factoring and rational function integration" (1976).
//
// A norm in several variables would be very long, so only that of an image in x, at a point of integers, is factored.
// At most points the image splits just as the polynomial does. Modulo a split prime the polynomial may split further,
// but the factors of the norm tell which of those factors belong together, and in the same order for every copy of GF(p).

// SquareFree returns p as its Lead times powers of monic, square-free, pairwise coprime factors, by ascending
// multiplicity. Zero has no factors.
func (k *Field) SquareFree(p *poly.Poly) []poly.Factor {
	if k.IsConstant(p) {
		return nil
	}
	factors := k.squareFree(p)
	for i, f := range factors {
		factors[i].Poly = k.Monic(f.Poly)
	}
	return factors
}

func (k *Field) squareFree(p *poly.Poly) []poly.Factor {
	return k.split(p, nil, func(images []*poly.Poly) []poly.Factor {
		_, parts := images[0].SquareFree()
		return parts
	})
}

// Factor returns p as its Lead times powers of distinct monic irreducible factors, by ascending total degree.
// Zero has no factors.
func (k *Field) Factor(p *poly.Poly) []poly.Factor {
	if k.IsConstant(p) {
		return nil
	}
	var parts, factors []poly.Factor
	if len(k.variables(p)) == len(p.Vars()) {
		_, parts = p.Factor()
	} else {
		parts = k.squareFree(p)
	}
	for _, part := range parts {
		irreducibles := []*poly.Poly{part.Poly}
		if len(k.minimal) > 0 {
			irreducibles = k.irreducibles(part.Poly)
		}
		for _, f := range irreducibles {
			factors = append(factors, poly.Factor{Poly: k.Monic(f), Multiplicity: part.Multiplicity})
		}
	}
	slices.SortFunc(factors, func(a, b poly.Factor) int { return k.compare(a.Poly, b.Poly) })
	return factors
}

func (k *Field) compare(a, b *poly.Poly) int {
	degree := func(p *poly.Poly) (top uint32) {
		for i := range p.Len() {
			var sum uint32
			for _, e := range p.Exponents(i, nil)[:k.NumVars()] {
				sum += e
			}
			top = max(top, sum)
		}
		return top
	}
	return cmp.Or(cmp.Compare(degree(a), degree(b)), slices.Compare(b.Exponents(0, nil), a.Exponents(0, nil)), a.Sub(b).Sign())
}

// split returns multiples of the factors of p whose monic images a function finds, from those of p and the others.
// If that returns one factor to the first power, so does split. If it returns nil, so does split.
func (k *Field) split(p *poly.Poly, others []*poly.Poly, factorsOf func(images []*poly.Poly) []poly.Factor) []poly.Factor {
	var factors []poly.Factor
	p = p.Primitive()
	whole := func() bool { return len(factors) == 1 && factors[0].Multiplicity == 1 }
	results := k.rebuild(append([]*poly.Poly{p}, others...), func(images []*poly.Poly) (scaled []*poly.Poly) {
		if factors = factorsOf(images); whole() {
			return nil
		}
		// As in a gcd, the first coefficient of p keeps the factors' short.
		for _, f := range factors {
			scaled = append(scaled, f.Poly.Scale(images[0].Coeff(0)))
		}
		return scaled
	}, func(results []*poly.Poly) bool {
		product := k.ring.One()
		for i, f := range results {
			for range factors[i].Multiplicity {
				product = k.Mul(product, f)
			}
		}
		return !product.IsZero() && k.Mul(product, k.Lead(p)).Equal(k.Mul(p, k.Lead(product)))
	})
	if whole() {
		return []poly.Factor{{Poly: p, Multiplicity: 1}}
	}
	for i, f := range results {
		factors[i].Poly = f
	}
	return factors
}

// irreducibles factors a square-free polynomial that is not constant.
func (k *Field) irreducibles(p *poly.Poly) []*poly.Poly {
	vars := k.variables(p)
	x := slices.MinFunc(vars, func(v, w int) int { return p.Degree(v) - p.Degree(w) })
	if len(vars) > 1 {
		parts := k.split(p, nil, func(images []*poly.Poly) []poly.Factor {
			content := images[0].ContentIn(x)
			rest := []poly.Factor{{Poly: images[0].Quo(content).Primitive(), Multiplicity: 1}}
			if content.IsOne() || rest[0].Poly.IsOne() {
				return []poly.Factor{{Poly: images[0], Multiplicity: 1}}
			}
			return append(rest, poly.Factor{Poly: content, Multiplicity: 1})
		})
		if len(parts) > 1 {
			return append(k.irreducibles(parts[0].Poly), k.irreducibles(parts[1].Poly)...)
		}
	}
	if p.Degree(x) == 1 {
		return []*poly.Poly{p}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for size := int64(1); ; size++ {
		k.ring.Poll()
		point, shift := map[int]*big.Rat{}, k.ring.Zero()
		for _, v := range vars {
			point[v] = big.NewRat(2+random.Int64N(8*size*size), 1)
		}
		delete(point, x)
		for j := range k.minimal {
			shift = shift.Add(k.ring.Var(k.generator(j)).ScaleInt(size/2 + random.Int64N(size)))
		}
		if factors := k.tryPoint(p, x, point, k.Reduce(shift)); factors != nil {
			return factors
		}
	}
}

// tryPoint returns the irreducible factors of p, which has none free of x, or nil if the point or the shift is unlucky.
func (k *Field) tryPoint(p *poly.Poly, x int, point map[int]*big.Rat, shift *poly.Poly) []*poly.Poly {
	image, variable := p.Specialize(point), k.ring.Var(x)
	if image.Degree(x) < p.Degree(x) {
		return nil
	}
	norm := k.norm(k.Reduce(image.Substitute(x, variable.Sub(shift))))
	if !norm.GCD(norm.Derivative(x)).IsOne() {
		return nil
	}
	_, norms := norm.Factor()
	if len(norms) == 1 {
		return []*poly.Poly{p}
	}
	others := []*poly.Poly{variable.Add(shift)}
	for _, n := range norms {
		others = append(others, n.Poly)
	}
	var factors []*poly.Poly
	for _, f := range k.split(p, others, func(images []*poly.Poly) []poly.Factor {
		return group(images[0], x, point, images[1], images[2:], k.Degree())
	}) {
		factors = append(factors, f.Poly)
	}
	return factors
}

// norm returns the product of the conjugates of p over Q, up to a rational factor.
func (k *Field) norm(p *poly.Poly) *poly.Poly {
	for j, m := range slices.Backward(k.minimal) {
		p = k.Reduce(m.Resultant(p.Primitive(), k.generator(j)))
	}
	return p
}

// group returns, for each of the norms with shifted in the place of x, the product of the factors of p whose values at
// the point divide it. All are over GF(p). It returns nil unless each has the degree that its norm calls for.
func group(p *poly.Poly, x int, point map[int]*big.Rat, shifted *poly.Poly, norms []*poly.Poly, fieldDegree int) []poly.Factor {
	image := p.Specialize(point)
	var pieces []poly.Factor
	if len(point) > 0 {
		_, pieces = p.Factor()
	}
	groups, total := make([]poly.Factor, len(norms)), p.Ring().One()
	for i, norm := range norms {
		part := image.GCD(norm.Substitute(x, shifted))
		product := part
		if len(point) > 0 {
			product = p.Ring().One()
		}
		for _, piece := range pieces {
			if value := piece.Poly.Specialize(point); !value.IsConstant() && part.GCD(value).Degree(x) == piece.Poly.Degree(x) {
				product = product.Mul(piece.Poly)
			}
		}
		if groups[i], total = (poly.Factor{Poly: product, Multiplicity: 1}), total.Mul(product); product.Degree(x)*fieldDegree != norm.Degree(x) {
			return nil
		}
	}
	if !total.Equal(p.Primitive()) {
		return nil
	}
	return groups
}
