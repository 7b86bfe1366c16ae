package modular

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// A PolyFactor is a monic polynomial and how often it divides another.
type PolyFactor struct {
	Poly         Poly
	Multiplicity int
}

// Factor returns the monic irreducible factors of a by ascending degree. A constant has none.
func (r PolyRing) Factor(a Poly) []PolyFactor {
	var factors []PolyFactor
	for _, part := range r.squareFree(r.Monic(a)) {
		for _, irreducible := range r.DistinctDegrees(part.Poly).Split() {
			factors = append(factors, PolyFactor{irreducible, part.Multiplicity})
		}
	}
	slices.SortFunc(factors, func(a, b PolyFactor) int {
		return cmp.Or(cmp.Compare(len(a.Poly), len(b.Poly)), slices.Compare(a.Poly, b.Poly))
	})
	return factors
}

func (r PolyRing) squareFree(a Poly) []PolyFactor {
	if len(a) <= 1 {
		return nil
	}
	var parts []PolyFactor
	rest := r.GCD(a, r.Derivative(a))
	distinct := r.Quo(a, rest)
	for multiplicity := 1; len(distinct) > 1; multiplicity++ {
		repeated := r.GCD(distinct, rest)
		if len(repeated) < len(distinct) {
			parts = append(parts, PolyFactor{r.Quo(distinct, repeated), multiplicity})
		}
		distinct, rest = repeated, r.Quo(rest, repeated)
	}
	// What is left is a p-th power.
	var root Poly
	for k := uint64(0); k < uint64(len(rest)); k += r.Field.p {
		root = append(root, rest[k])
	}
	for _, part := range r.squareFree(root) {
		parts = append(parts, PolyFactor{part.Poly, part.Multiplicity * int(r.Field.p)})
	}
	return parts
}

// maxFrobeniusDegree bounds the degree for which the Frobenius map is kept as a matrix.
const maxFrobeniusDegree = 4096

// A frobenius raises polynomials to the power p modulo another, which is a linear map.
type frobenius struct {
	ring    PolyRing
	modulus Poly
	image   Poly     // of x
	matrix  []uint64 // row k holds the coefficients of x^k in the images of 1, x, x^2, ...
}

func (m *frobenius) apply(a Poly) Poly {
	r, n := m.ring, len(m.modulus)-1
	if n > maxFrobeniusDegree || r.Field.p <= 3 {
		return r.PowMod(a, r.Field.p, m.modulus)
	}
	if m.matrix == nil {
		// The images are the powers of x's, and multiplying by that is a linear map too.
		byImage := r.matrixOf(n, m.image, func(a Poly) Poly { return r.Rem(append(Poly{0}, a...), m.modulus) })
		m.matrix = r.matrixOf(n, Poly{1}, func(a Poly) Poly { return r.transform(byImage, n, a) })
	}
	return r.transform(m.matrix, n, a)
}

// matrixOf returns, by rows, the n by n matrix with the given first column and each other the next of the one before.
func (r PolyRing) matrixOf(n int, column Poly, next func(Poly) Poly) []uint64 {
	matrix := make([]uint64, n*n)
	for j := range n {
		for k, c := range column {
			matrix[k*n+j] = c
		}
		column = next(column)
	}
	return matrix
}

func (r PolyRing) transform(matrix []uint64, n int, a Poly) Poly {
	r.poll(n)
	result := make(Poly, n)
	for k := range result {
		result[k] = r.Field.Dot(a, matrix[k*n:])
	}
	return result.Trim()
}

// A PartialFactorization has the irreducible factors of a polynomial grouped by their degree.
type PartialFactorization struct {
	frobenius
	products []Poly
	degrees  []int
}

// DistinctDegrees starts the factorisation of a square-free polynomial of positive degree.
func (r PolyRing) DistinctDegrees(a Poly) *PartialFactorization {
	a, x := r.Monic(a), Poly{0, 1}
	d := &PartialFactorization{frobenius: frobenius{ring: r, modulus: a, image: r.PowMod(x, r.Field.p, a)}}
	power := d.image
	for degree := 1; 2*degree < len(a); degree++ {
		if degree > 1 {
			power = d.apply(power)
		}
		if g := r.GCD(a, r.Sub(power, x)); len(g) > 1 {
			d.products, d.degrees, a = append(d.products, g), append(d.degrees, degree), r.Quo(a, g)
		}
	}
	if len(a) > 1 {
		d.products, d.degrees = append(d.products, a), append(d.degrees, len(a)-1)
	}
	return d
}

// Degrees returns the degree of each irreducible factor, in ascending order.
func (d *PartialFactorization) Degrees() []int {
	var degrees []int
	for i, degree := range d.degrees {
		degrees = append(degrees, slices.Repeat([]int{degree}, d.products[i].Degree()/degree)...)
	}
	return degrees
}

// Split returns the monic irreducible factors.
func (d *PartialFactorization) Split() []Poly {
	var factors []Poly
	random := rand.New(rand.NewPCG(1, 2))
	for i, product := range d.products {
		factors = d.split(factors, product, d.degrees[i], random)
	}
	return factors
}

// split appends the factors of a, which all have the given degree (Cantor and Zassenhaus).
func (m *frobenius) split(factors []Poly, a Poly, degree int, random *rand.Rand) []Poly {
	r := m.ring
	if len(a)-1 == degree {
		return append(factors, a)
	}
	if len(a) == 3 && r.Field.p > 2 {
		for _, root := range r.quadraticRoots(a) {
			factors = append(factors, Poly{r.Field.Neg(root), 1})
		}
		return factors
	}
	for {
		// The trace of a random polynomial is a random element of the prime field modulo each factor.
		power := Poly{random.Uint64N(r.Field.p), 1}
		for degree > 1 && len(power) < len(a) {
			power = slices.Insert(power, 1, random.Uint64N(r.Field.p))
		}
		power = r.Rem(power, a)
		trace := power
		for range degree - 1 {
			power = m.apply(power)
			trace = r.Add(trace, power)
		}
		if r.Field.p > 2 {
			trace = r.Sub(r.PowMod(r.Rem(trace, a), r.Field.p/2, a), Poly{1})
		}
		if g := r.GCD(a, trace); len(g) > 1 && len(g) < len(a) {
			return m.split(m.split(factors, g, degree, random), r.Quo(a, g), degree, random)
		}
	}
}

// Roots returns the distinct roots of a in ascending order. A constant has none.
func (r PolyRing) Roots(a Poly) []uint64 {
	a, x := r.Monic(a), Poly{0, 1}
	if len(a) == 3 && r.Field.p > 2 {
		return r.quadraticRoots(a)
	}
	if len(a) > 2 {
		a = r.GCD(a, r.Sub(r.PowMod(x, r.Field.p, a), x))
	}
	if len(a) <= 1 {
		return nil
	}
	var roots []uint64
	for _, linear := range (&frobenius{ring: r}).split(nil, a, 1, rand.New(rand.NewPCG(1, 2))) {
		roots = append(roots, r.Field.Neg(linear[0]))
	}
	slices.Sort(roots)
	return roots
}

// quadraticRoots is Roots for a monic quadratic and an odd prime.
func (r PolyRing) quadraticRoots(a Poly) []uint64 {
	f := r.Field
	centre := f.Mul(a[1], f.p/2)
	offset, ok := f.Sqrt(f.Sub(f.Mul(centre, centre), a[0]))
	if !ok {
		return nil
	}
	x, y := f.Add(centre, offset), f.Sub(centre, offset)
	return slices.Compact([]uint64{min(x, y), max(x, y)})
}
