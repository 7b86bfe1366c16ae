// Package rational picks short fractions.
package rational

import "math/big"

// Simplest returns the fraction with the least denominator strictly between low and high, which is nil for infinity.
func Simplest(low, high *big.Rat) *big.Rat {
	switch {
	case low.Sign() < 0 && (high == nil || high.Sign() > 0):
		return new(big.Rat)
	case low.Sign() < 0:
		x := Simplest(new(big.Rat).Neg(high), new(big.Rat).Neg(low))
		return x.Neg(x)
	}
	whole := new(big.Rat).SetInt(new(big.Int).Quo(low.Num(), low.Denom()))
	if next := new(big.Rat).Add(whole, big.NewRat(1, 1)); high == nil || next.Cmp(high) < 0 {
		return next
	}
	// Both have the same whole part, so go on with the continued fraction.
	above, below := new(big.Rat).Sub(low, whole), new(big.Rat).Sub(high, whole)
	if above.Sign() == 0 {
		above = nil
	} else {
		above.Inv(above)
	}
	x := Simplest(below.Inv(below), above)
	return x.Add(whole, x.Inv(x))
}
