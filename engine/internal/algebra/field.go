package algebra

import (
	"math/big"
	"math/bits"
)

// A Field is the integers modulo a prime below 2^63.
type Field uint64

// NewField refuses a modulus that is no such prime.
func (w *Work) NewField(prime uint64) Field {
	// ProbablyPrime makes no mistake below 2^64.
	w.Require(prime < 1<<63 && new(big.Int).SetUint64(prime).ProbablyPrime(0), "the modulus is not a prime below 2^63")
	return Field(prime)
}

// FromBig returns the residue of n.
func (f Field) FromBig(n *big.Int) uint64 {
	if n.IsUint64() {
		return n.Uint64() % uint64(f)
	}
	return new(big.Int).Mod(n, new(big.Int).SetUint64(uint64(f))).Uint64()
}

// Add returns a + b.
func (f Field) Add(a, b uint64) uint64 { return (a + b) % uint64(f) }

// Sub returns a - b.
func (f Field) Sub(a, b uint64) uint64 { return f.Add(a, uint64(f)-b) }

// Mul returns a·b.
func (f Field) Mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return bits.Rem64(high, low, uint64(f))
}

// Inv returns 1/a, for an a that is not zero.
func (f Field) Inv(a uint64) uint64 {
	r, next, s, sNext := int64(f), int64(a), int64(0), int64(1)
	for next > 1 {
		q := r / next
		r, next, s, sNext = next, r-q*next, sNext, s-q*sNext
	}
	return f.FromBig(big.NewInt(sNext))
}
