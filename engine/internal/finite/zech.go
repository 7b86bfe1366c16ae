package finite

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/modular"
)

// In a field that is small enough to tabulate, an element is its logarithm to a generator g, from 1 to q-1, or 0 for
// zero. A product is then a sum, and a sum is g^a + g^b = g^b·(1 + g^(a-b)), whose last factor has Zech's logarithm.

// A zechField is GF(p^k) by logarithms.
type zechField struct {
	size     *big.Int
	order    uint64 // q-1, which also stands for one
	minusOne uint64
	plusOne  []uint32 // entry d is the element 1 + g^d
	embedded []uint32 // the element for each residue
	residues map[uint64]uint64
}

func newZechField(p uint64, degree int) *zechField {
	size := new(big.Int).Exp(new(big.Int).SetUint64(p), big.NewInt(int64(degree)), nil)
	f := &zechField{size: size, order: size.Uint64() - 1, residues: map[uint64]uint64{}}
	// The code of an element has its coefficients, as a polynomial in g, for digits in base p.
	codes, logs := powerCodes(p, primitivePolynomial(p, degree, f.order), f.order), make([]uint32, f.order+1)
	for log, code := range codes {
		logs[code] = uint32(log)
	}
	logs[1] = uint32(f.order)
	for log, code := range codes {
		if code++; code%uint32(p) == 0 {
			code -= uint32(p)
		}
		codes[log] = logs[code]
	}
	f.plusOne, f.embedded, f.minusOne = codes, slices.Clone(logs[:p]), uint64(logs[p-1])
	for residue, log := range f.embedded {
		f.residues[uint64(log)] = uint64(residue)
	}
	return f
}

// primitivePolynomial returns a monic polynomial modulo which x has the given order, p^degree-1.
func primitivePolynomial(p uint64, degree int, order uint64) modular.Poly {
	var maximalDivisors []uint64
	for d, rest := uint64(2), order; rest > 1; d++ {
		if d*d > rest {
			d = rest
		}
		if rest%d == 0 {
			maximalDivisors = append(maximalDivisors, order/d)
		}
		for rest%d == 0 {
			rest /= d
		}
	}
	ring, m := modular.NewField(p).Polys(), make(modular.Poly, degree+1)
	m[degree] = 1
	isOne := func(e uint64) bool { return slices.Equal(ring.PowMod(modular.Poly{0, 1}, e, m), modular.Poly{1}) }
	for code := p; ; code++ {
		for k, rest := 0, code; k < degree; k, rest = k+1, rest/p {
			m[k] = rest % p
		}
		if m[0] != 0 && isOne(order) && !slices.ContainsFunc(maximalDivisors, isOne) {
			return m
		}
	}
}

// powerCodes returns the codes of the first powers of x modulo m. To multiply by x is to shift the digits, and to
// subtract a multiple of m, of which only the lowest few coefficients differ from zero.
func powerCodes(p uint64, m modular.Poly, count uint64) []uint32 {
	codes, low := make([]uint32, count), m[:len(m)-1].Trim()
	base, topPlace, code := uint32(p), uint32((count+1)/p), uint32(1)
	for log := range codes {
		codes[log] = code
		top := code / topPlace
		code = code % topPlace * base
		for k, place := 0, uint32(1); top != 0 && k < len(low); k, place = k+1, place*base {
			digit := code / place % base
			code += ((digit+(base-top)*uint32(low[k]))%base - digit) * place
		}
	}
	return codes
}

func (f *zechField) Size() *big.Int              { return f.size }
func (f *zechField) Element(n uint64) uint64     { return n % (f.order + 1) }
func (f *zechField) Embed(residue uint64) uint64 { return uint64(f.embedded[residue]) }
func (f *zechField) One() uint64                 { return f.order }
func (f *zechField) Add(a, b uint64) uint64      { return zechSum(f.plusOne, a, b) }
func (f *zechField) Sub(a, b uint64) uint64      { return f.Add(a, f.Mul(b, f.minusOne)) }

func (f *zechField) Residue(a uint64) (uint64, bool) {
	residue, ok := f.residues[a]
	return residue, ok
}

// logSum multiplies elements other than zero.
func logSum(a, b, order uint64) uint64 { return wrapped(a+b-1-order, order) + 1 }

// wrapped adds the order to a difference that is negative. It uses a mask, since the compiler would make a branch of a
// comparison on which an address depends, and that branch is a coin's toss.
func wrapped(difference, order uint64) uint64 {
	return difference + order&uint64(int64(difference)>>63)
}

func zechSum(plusOne []uint32, a, b uint64) uint64 {
	if a == 0 || b == 0 {
		return a | b
	}
	order := uint64(len(plusOne))
	factor := uint64(plusOne[wrapped(a-b, order)])
	if factor == 0 {
		return 0
	}
	return logSum(b, factor, order)
}

func (f *zechField) Mul(a, b uint64) uint64 {
	if a == 0 || b == 0 {
		return 0
	}
	return logSum(a, b, f.order)
}

func (f *zechField) Inv(a uint64) uint64 {
	if a == 0 || a == f.order {
		return a
	}
	return f.order - a
}

func (f *zechField) AddMultiple(sum, a []uint64, c uint64) {
	if c == 0 {
		return
	}
	plusOne, order := f.plusOne, f.order
	sum = sum[:len(a)]
	for i, x := range a {
		if x != 0 {
			sum[i] = zechSum(plusOne, sum[i], logSum(x, c, order))
		}
	}
}

func (f *zechField) MulEach(a, b []uint64) {
	for i, x := range a {
		a[i] = f.Mul(x, b[i])
	}
}

// Dot takes turns between four sums, so that a look-up need not wait for the one before.
func (f *zechField) Dot(a, b []uint64) uint64 {
	plusOne, order := f.plusOne, f.order
	var s0, s1, s2, s3 uint64
	b = b[:len(a)]
	for i, x := range a {
		if y := b[i]; x != 0 && y != 0 {
			s0, s1, s2, s3 = s1, s2, s3, zechSum(plusOne, s0, logSum(x, y, order))
		}
	}
	return f.Add(f.Add(s0, s1), f.Add(s2, s3))
}

func (f *zechField) Deflate(quotient, a []uint64, x uint64) (value uint64) {
	for k := len(a) - 1; k >= 0; k-- {
		if k < len(quotient) {
			quotient[k] = value
		}
		value = zechSum(f.plusOne, a[k], f.Mul(value, x))
	}
	return value
}

func (f *zechField) Progressions(values, ratios []uint64) func(ends []int32, sums []uint64) {
	return func(ends []int32, sums []uint64) {
		start := int32(0)
		for k, end := range ends {
			sums[k], start = f.advance(values[start:end], ratios[start:end]), end
		}
	}
}

// advance is MulEach for ratios other than zero, and returns the sum of the products.
func (f *zechField) advance(values, ratios []uint64) uint64 {
	plusOne, order := f.plusOne, f.order
	var s0, s1, s2, s3 uint64
	ratios = ratios[:len(values)]
	for i, x := range values {
		if x != 0 {
			x = logSum(x, ratios[i], order)
			values[i], s0, s1, s2, s3 = x, s1, s2, s3, zechSum(plusOne, s0, x)
		}
	}
	return f.Add(f.Add(s0, s1), f.Add(s2, s3))
}
