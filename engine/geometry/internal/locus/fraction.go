package locus

import (
	"math"
	"math/big"
	"strconv"
)

// asTyped returns the number that a coordinate was before it became a float: a simple fraction, or else a decimal
// without the digits that are noise in a figure of the given size.
func asTyped(x, size float64) *big.Rat {
	digits := 12 - int(math.Ceil(math.Log10(max(size, math.Abs(x)))))
	if q := simpleFraction(x, 1e-13*max(size, math.Abs(x))); digits > 7 && q.Denom().BitLen() <= 10 {
		return q
	}
	unit, _ := new(big.Rat).SetString("1e" + strconv.Itoa(-digits))
	return unit.Mul(unit, new(big.Rat).SetFloat64(math.Round(x*math.Pow10(digits))))
}

// simpleFraction returns the fraction that x is but for rounding, if that is a simple one, and otherwise the first
// convergent of x within the tolerance.
func simpleFraction(x, tolerance float64) (near *big.Rat) {
	rest := new(big.Rat).SetFloat64(x)
	p, q, oldP, oldQ := big.NewInt(1), big.NewInt(0), big.NewInt(0), big.NewInt(1)
	for near == nil || q.BitLen() <= 16 {
		whole := new(big.Int).Div(rest.Num(), rest.Denom())
		p, oldP = oldP.Add(oldP, new(big.Int).Mul(whole, p)), p
		q, oldQ = oldQ.Add(oldQ, new(big.Int).Mul(whole, q)), q
		convergent := new(big.Rat).SetFrac(p, q)
		value, _ := convergent.Float64()
		switch miss := math.Abs(value - x); {
		case miss <= min(tolerance, 1e-13) && (near == nil || q.BitLen() <= 16):
			return convergent
		case near == nil && miss <= tolerance:
			near = convergent
		}
		if rest.Sub(rest, new(big.Rat).SetInt(whole)).Sign() == 0 {
			break
		}
		rest.Inv(rest)
	}
	return near
}
