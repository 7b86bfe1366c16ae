package finite

import (
	"math"
	"math/bits"
)

// These are the loops that have a twin in assembly. The tests compare the twins.

// maxNarrow bounds the primes whose residues a vector unit multiplies: four times one still fits half a word.
const maxNarrow = 1 << 30

// A narrowPrime has what reduces a word modulo a prime below maxNarrow, one half at a time. Each of the last two is
// a factor times 2^32/p, as in a multiplier. The assembly relies on the order of the fields.
type narrowPrime struct{ p, twoTo32, twoTo32Scaled, oneScaled uint64 }

func newNarrowPrime(p uint64) narrowPrime {
	return narrowPrime{p, 1 << 32 % p, 1 << 32 % p << 32 / p, 1 << 32 / p}
}

// combinePortable sets sums[j] to scale·sums[j] + Σ weights[i]·rows[start + i·stride + j], which must fit a word.
func combinePortable(sums []uint64, scale uint64, weights, rows []uint64, start, stride int, prime *narrowPrime) {
	for j, sum := range sums {
		sum *= scale
		for i, weight := range weights {
			sum += weight * rows[start+i*stride+j]
		}
		sums[j] = sum % prime.p
	}
}

// A floatPrime is a prime below 2^50. Its residues are floats, of either sign and not always the least.
// The assembly relies on the order of the fields.
type floatPrime struct{ p, reciprocal float64 }

// mul returns a number of less magnitude than p, for a product below 1.3·p².
func (m *floatPrime) mul(a, b float64) float64 {
	return float64(int64(a)*int64(b) - int64(math.RoundToEven(a*b*m.reciprocal))*int64(m.p))
}

// reduce returns a number of about half p's magnitude at most.
func (m *floatPrime) reduce(a float64) float64 { return m.mul(a, 1) }

func forwardPortable(values, roots []float64, m *floatPrime) {
	for half := len(values) / 2; half > 0; half /= 2 {
		for j, w := range roots[:len(values)/2/half] {
			for i := 2 * j * half; i < (2*j+1)*half; i++ {
				x, y := m.reduce(values[i]), m.mul(values[i+half], w)
				values[i], values[i+half] = x+y, x-y
			}
		}
	}
}

func backwardPortable(values, roots []float64, m *floatPrime) {
	for half := 1; half < len(values); half *= 2 {
		for j, w := range roots[:len(values)/2/half] {
			for i := 2 * j * half; i < (2*j+1)*half; i++ {
				x, y := values[i], values[i+half]
				values[i], values[i+half] = m.reduce(x+y), m.mul(x-y, w)
			}
		}
	}
}

func mulEachPortable(values, factors []float64, m *floatPrime) {
	for i, x := range values {
		values[i] = m.mul(x, factors[i])
	}
}

// addCarrylessPortable adds to sum, which is a word longer than a, the product of the bit strings a and c over GF(2).
func addCarrylessPortable(sum, a []uint64, c uint64) {
	for ; c != 0; c &= c - 1 {
		shift := bits.TrailingZeros64(c)
		for i, word := range a {
			sum[i] ^= word << shift
			sum[i+1] ^= word >> (64 - shift)
		}
	}
}
