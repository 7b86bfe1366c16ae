package poly

import (
	"math"
	"math/big"

	"github.com/omcas/omcas/engine/modular"
)

// LargeCharacteristic is what [Ring.Characteristic] reports for a prime of 2^63 or more. [Ring.Modulus] has the prime.
const LargeCharacteristic = math.MaxUint64

// A domain is the arithmetic of numerators: on integers over Q, and on residues over GF(p).
type domain struct {
	prime uint64        // 0, a prime below 2^63, or LargeCharacteristic
	field modular.Field // for a prime below 2^63
	large *big.Int      // any other prime
}

func (d *domain) hasWordPrime() bool { return d.prime != 0 && d.large == nil }

func (d *domain) sameAs(other *domain) bool {
	return d.prime == other.prime && (d.large == nil || d.large.Cmp(other.large) == 0)
}

// reduce returns the numerator that an integer stands for.
func (d *domain) reduce(a integer) integer {
	switch {
	case d.prime == 0:
		return a
	case d.large == nil:
		return residue(a.mod(d.field))
	case a.sign() >= 0 && (a.large == nil || a.large.Cmp(d.large) < 0):
		return a
	}
	var x big.Int
	return adopt(new(big.Int).Mod(a.view(&x), d.large))
}

func (d *domain) add(a, b integer) integer {
	if d.hasWordPrime() {
		return residue(d.field.Add(uint64(a.small), uint64(b.small)))
	}
	return d.reduce(a.add(b))
}

func (d *domain) mul(a, b integer) integer {
	if d.hasWordPrime() {
		return residue(d.field.Mul(uint64(a.small), uint64(b.small)))
	}
	return d.reduce(a.mul(b))
}

func (d *domain) neg(a integer) integer {
	if d.hasWordPrime() {
		return residue(d.field.Neg(uint64(a.small)))
	}
	return d.reduce(a.neg())
}

func (d *domain) pow(a integer, e uint64) integer {
	switch {
	case d.prime == 0:
		return a.pow(e)
	case d.large == nil:
		return residue(d.field.Pow(uint64(a.small), e))
	}
	return adopt(new(big.Int).Exp(a.toBig(), new(big.Int).SetUint64(e), d.large))
}

// fraction brings num/den into the ring's coefficients: a positive denominator over Q, and 1 over GF(p).
func (d *domain) fraction(num, den integer) (integer, integer) {
	switch num, den = d.reduce(num), d.reduce(den); {
	case den == one:
	case den.isZero():
		Abort(ErrDivisionByZero)
	case d.large != nil:
		return d.mul(num, adopt(new(big.Int).ModInverse(den.toBig(), d.large))), one
	case d.prime != 0:
		return d.mul(num, residue(d.field.Inv(uint64(den.small)))), one
	case den.sign() < 0:
		return num.neg(), den.neg()
	}
	return num, den
}
