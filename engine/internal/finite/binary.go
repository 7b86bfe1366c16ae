package finite

import (
	"math/bits"
	"slices"
)

// Over GF(2) a word holds 64 coefficients, a sum is an exclusive or, and a product is one without carries. That is so
// much faster that the plainest methods beat those for other fields.

// A bitPoly is a polynomial over GF(2) without leading zero words. Bit k is the coefficient of x^k.
type bitPoly []uint64

func pack(a []uint64) bitPoly {
	packed := make(bitPoly, len(a)/64+1)
	for k, c := range a {
		packed[k/64] |= c << (k % 64)
	}
	return Trim(packed)
}

func (a bitPoly) unpack() []uint64 {
	coefficients := make([]uint64, a.degree()+1)
	for k := range coefficients {
		coefficients[k] = a[k/64] >> (k % 64) & 1
	}
	return coefficients
}

func (a bitPoly) degree() int {
	if len(a) == 0 {
		return -1
	}
	return 64*len(a) - 1 - bits.LeadingZeros64(a[len(a)-1])
}

func (a bitPoly) plus(b bitPoly) bitPoly {
	sum := append(make(bitPoly, 0, max(len(a), len(b))), a...)
	sum = sum[:cap(sum)]
	for i, word := range b {
		sum[i] ^= word
	}
	return Trim(sum)
}

// over overwrites a with its quotient by x^n.
func (a bitPoly) over(n int) bitPoly {
	quotient := high(a, n/64)
	for i := range quotient {
		if quotient[i] >>= n % 64; i+1 < len(quotient) {
			quotient[i] |= quotient[i+1] << (64 - n%64)
		}
	}
	return Trim(quotient)
}

// A binaryRing computes with bitPolys, and reports its work.
type binaryRing struct{ *Ring[uint64] }

// addProduct adds a·b to sum, which has room for it, and returns that.
func (r binaryRing) addProduct(sum, a, b bitPoly) bitPoly {
	r.Spend(len(a) * len(b))
	for i, word := range b {
		addCarryless(sum[i:], a, word)
	}
	return Trim(sum)
}

// divide overwrites a with its remainder by b. It sets the bits of the quotient, unless that is nil.
func (r binaryRing) divide(a, b, quotient bitPoly) bitPoly {
	for n := b.degree(); a.degree() >= n; a = Trim(a) {
		r.Spend(len(b))
		shift := a.degree() - n
		if quotient != nil {
			quotient[shift/64] |= 1 << (shift % 64)
		}
		part, s, carry := a[shift/64:], uint(shift%64), uint64(0)
		for i, word := range b {
			part[i] ^= word<<s | carry
			carry = word >> 1 >> (63 - s)
		}
		if carry != 0 {
			part[len(b)] ^= carry
		}
	}
	return a
}

func (r binaryRing) quo(a, b bitPoly) bitPoly {
	quotient := make(bitPoly, len(a))
	r.divide(slices.Clone(a), b, quotient)
	return Trim(quotient)
}

func (r binaryRing) gcd(a, b bitPoly) bitPoly {
	for a, b = slices.Clone(a), slices.Clone(b); len(b) > 0; {
		a, b = b, r.divide(a, b, nil)
	}
	return a
}

// modulo returns the product of remainders by m, with Barrett's reduction.
func (r binaryRing) modulo(m bitPoly) func(a, b bitPoly) bitPoly {
	n := m.degree()
	power := make(bitPoly, 2*n/64+1)
	power[2*n/64] = 1 << (2 * n % 64)
	reciprocal, room := r.quo(power, m), 2*len(m)
	scratch := make(bitPoly, 3*room)
	return func(a, b bitPoly) bitPoly {
		clear(scratch)
		product, top, quotient := scratch[:room], scratch[room:2*room], scratch[2*room:]
		top = top[:copy(top, r.addProduct(product, a, b))].over(n)
		return slices.Clone(r.addProduct(product, m, r.addProduct(quotient, reciprocal, top).over(n)))
	}
}

// degreesPerGCD is how many degrees share one gcd, which costs more than a product.
const degreesPerGCD = 24

// factor returns the irreducible factors of a square-free polynomial. Those of a degree divide x^(2^degree) + x.
func (r binaryRing) factor(a bitPoly) (factors []bitPoly) {
	x := bitPoly{2}
	mul, power := r.modulo(a), x
	for done := 0; 2*(done+1) <= a.degree(); done += degreesPerGCD {
		var tests [degreesPerGCD]bitPoly
		product := bitPoly{1}
		for i := range tests {
			power = mul(power, power)
			tests[i] = power.plus(x)
			product = mul(product, tests[i])
		}
		found := r.gcd(a, product)
		if found.degree() == 0 {
			continue
		}
		a = r.quo(a, found)
		mul, power = r.modulo(a), r.divide(power, a, nil)
		for i := 0; found.degree() > 0; i++ {
			if part := r.gcd(found, tests[i]); part.degree() > 0 {
				factors, found = r.splitEqualDegree(factors, part, done+i+1), r.quo(found, part)
			}
		}
	}
	if a.degree() > 0 {
		factors = append(factors, a)
	}
	return factors
}

// splitEqualDegree appends the factors of a, which all have the given degree. Modulo each, a trace is 0 or 1.
func (r binaryRing) splitEqualDegree(factors []bitPoly, a bitPoly, degree int) []bitPoly {
	if a.degree() == degree {
		return append(factors, a)
	}
	for mul := r.modulo(a); ; {
		random := make(bitPoly, len(a))
		for i := range random {
			random[i] = r.source.Uint64()
		}
		random = r.divide(Trim(random), a, nil)
		trace := random
		for range degree - 1 {
			trace = mul(trace, trace).plus(random)
		}
		if part := r.gcd(a, trace); part.degree() > 0 && part.degree() < a.degree() {
			return r.splitEqualDegree(r.splitEqualDegree(factors, part, degree), r.quo(a, part), degree)
		}
	}
}

// asBinary reports whether r is over GF(2).
func (r *Ring[E]) asBinary() (binaryRing, bool) {
	words, ok := any(r).(*Ring[uint64])
	return binaryRing{words}, ok && r.Field.Size().Uint64() == 2
}

// packed and unpacked convert for a ring that is binary.
func packed[E any](a []E) bitPoly   { return pack(any(a).([]uint64)) }
func unpacked[E any](a bitPoly) []E { return any(a.unpack()).([]E) }
