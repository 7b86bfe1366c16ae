package finite

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// Over a field of q elements, x^(q^i) - x^(q^j) is the product of the irreducible polynomials whose degree divides
// i-j. So √n baby steps j and √n giant steps i separate the factors by degree: Shoup, "A new polynomial factorization
// algorithm and its implementation" (1995). Raising to the power q^i is substituting x^(q^i) for x, which Brent and
// Kung's table of powers makes cheap. Factors of one degree are then separated by Cantor and Zassenhaus's method.

// Factor returns the monic irreducible factors of a square-free polynomial of positive degree.
func (r *Ring[E]) Factor(a []E) [][]E {
	var factors [][]E
	if binary, ok := r.asBinary(); ok {
		for _, factor := range binary.factor(packed(a)) {
			factors = append(factors, unpacked[E](factor))
		}
		return factors
	}
	m := r.newModulus(r.Monic(a))
	if m.degree == 1 {
		return [][]E{m.poly}
	}
	count := int(math.Ceil(math.Sqrt(float64(m.degree) / 2)))
	babies := [][]E{r.x(), m.power(r.x(), r.Field.Size())}
	for next := m.frobenius(babies[1], 1, count-1); len(babies) <= count; {
		babies = append(babies, next(babies[len(babies)-1]))
	}
	var next func([]E) []E
	rest, giant := m.poly, babies[count]
	for done := 0; 2*(done+1) < len(rest); done += count {
		if 5*len(rest) < 4*m.degree {
			m, next = r.newModulus(rest), nil
			for j, baby := range babies {
				babies[j] = m.reduce(slices.Clone(baby))
			}
			giant = m.reduce(slices.Clone(giant))
		}
		if done > 0 {
			if next == nil {
				next = m.frobenius(babies[count], count, (len(rest)/2-done)/count+1)
			}
			giant = next(giant)
		}
		product := r.Sub(giant, babies[0])
		for _, baby := range babies[1:count] {
			product = m.mul(product, r.Sub(giant, baby))
		}
		if found := r.GCD(rest, product); len(found) > 1 {
			factors, rest = r.splitInterval(factors, found, done, giant, babies[:count+1]), r.Quo(rest, found)
		}
	}
	if len(rest) > 1 {
		factors = append(factors, rest)
	}
	return factors
}

// splitInterval appends the factors of a, whose degrees lie past done and within one giant step.
func (r *Ring[E]) splitInterval(factors [][]E, a []E, done int, giant []E, babies [][]E) [][]E {
	for degree := done + 1; len(a) > 1; degree++ {
		if len(a) <= 2*degree {
			return append(factors, a)
		}
		if part := r.GCD(a, r.Sub(giant, babies[len(babies)-1-(degree-done)])); len(part) > 1 {
			factors, a = r.splitEqualDegree(factors, part, degree, babies[1]), r.Quo(a, part)
		}
	}
	return factors
}

// splitEqualDegree appends the factors of a, which all have the given degree. image is x^q modulo a multiple of a.
func (r *Ring[E]) splitEqualDegree(factors [][]E, a []E, degree int, image []E) [][]E {
	if len(a)-1 == degree {
		return append(factors, a)
	}
	m, size := r.newModulus(a), r.Field.Size()
	for image = r.Rem(image, a); ; {
		random := make([]E, m.degree)
		for k := range random {
			random[k] = r.Field.Element(r.source.Uint64())
		}
		// Modulo each factor the trace is a random element of the field. The test is zero for half of those.
		trace := m.trace(Trim(random), degree, image)
		test := trace
		if size.Bit(0) == 1 {
			test = r.Sub(m.power(trace, new(big.Int).Rsh(size, 1)), r.one())
		} else {
			for range size.BitLen() - 2 {
				test = r.Add(m.mul(test, test), trace)
			}
		}
		if part := r.GCD(a, test); len(part) > 1 && len(part) < len(a) {
			return r.splitEqualDegree(r.splitEqualDegree(factors, part, degree, image), r.Quo(a, part), degree, image)
		}
	}
}

// trace returns the sum of the powers q^0 to q^(count-1) of a, by doubling their number. image is x^q.
func (m *modulus[E]) trace(a []E, count int, image []E) []E {
	sum, reached, step := a, image, m.frobenius(image, 1, 2*bits.OnesCount(uint(count))-2)
	for i := bits.Len(uint(count)) - 2; i >= 0; i-- {
		double := m.frobenius(reached, count>>(i+1), 2)
		if sum, reached = m.Add(sum, double(sum)), double(reached); count>>i&1 == 1 {
			sum, reached = m.Add(a, step(sum)), step(reached)
		}
	}
	return sum
}

// maxPowerTable bounds the elements in a table of powers.
const maxPowerTable = 1 << 22

// frobenius returns the map that raises remainders to the power q^k, and takes x to image, for so many uses.
func (m *modulus[E]) frobenius(image []E, k, uses int) func([]E) []E {
	n, size := m.degree, m.Field.Size()
	width := max(1, min(n, int(math.Sqrt(float64(n*uses))), maxPowerTable/n))
	if squarings := k * size.BitLen(); uses == 0 || squarings <= width/uses+n/width {
		e := new(big.Int).Exp(size, big.NewInt(int64(k)), nil)
		return func(a []E) []E { return m.power(a, e) }
	}
	table, power, times := m.NewMatrix(width, n), m.one(), m.by(image)
	for j := range width {
		table.Set(j, 0, power)
		power = times(power)
	}
	times = m.by(power)
	return func(a []E) (value []E) {
		block := make([]E, n)
		for start := (len(a) - 1) / width * width; start >= 0; start -= width {
			table.Apply(block, a[start:min(len(a), start+width)])
			if len(value) > 0 {
				value = times(value)
			}
			value = m.Add(value, block)
		}
		return value
	}
}
