package algebraic

import (
	"math/big"
	"slices"
)

// An interval is closed. Its ends are in units of 2^-scale, for a scale that goes with it, and are never changed.
type interval struct{ low, high *big.Int }

var unit = big.NewInt(1)

// sign returns that of all its numbers, or 0.
func (a interval) sign() int { return (a.low.Sign() + a.high.Sign()) / 2 }

func (a interval) width() *big.Int { return new(big.Int).Sub(a.high, a.low) }

func (a interval) plus(b interval) interval {
	return interval{new(big.Int).Add(a.low, b.low), new(big.Int).Add(a.high, b.high)}
}

func (a interval) opposite() interval {
	return interval{new(big.Int).Neg(a.high), new(big.Int).Neg(a.low)}
}

// shifted multiplies by 2^bits, and rounds outwards.
func (a interval) shifted(bits int) interval {
	if bits >= 0 {
		return interval{new(big.Int).Lsh(a.low, uint(bits)), new(big.Int).Lsh(a.high, uint(bits))}
	}
	high := new(big.Int).Rsh(a.high, uint(-bits))
	return interval{new(big.Int).Rsh(a.low, uint(-bits)), high.Add(high, unit)}
}

func (r *Ring) times(a, b interval, scale int) interval {
	if b.high.Sign() <= 0 {
		a, b = a.opposite(), b.opposite()
	}
	product := func(x, y *big.Int) *big.Int { return r.multiply(new(big.Int), x, y) }
	if b.low.Sign() < 0 {
		all := []*big.Int{product(a.low, b.low), product(a.low, b.high), product(a.high, b.low), product(a.high, b.high)}
		return interval{slices.MinFunc(all, (*big.Int).Cmp), slices.MaxFunc(all, (*big.Int).Cmp)}.shifted(-scale)
	}
	forLow, forHigh := b.low, b.high
	if a.low.Sign() < 0 {
		forLow = b.high
	}
	if a.high.Sign() < 0 {
		forHigh = b.low
	}
	r.Spend(200)
	return interval{product(a.low, forLow), product(a.high, forHigh)}.shifted(-scale)
}

// over returns an interval that has every quotient strictly inside it. b does not hold 0.
func (r *Ring) over(a, b interval, scale int) interval {
	a = a.shifted(scale)
	r.Spend(400 + 4*len(a.low.Bits())*len(b.low.Bits()))
	quotient := func(x, y *big.Int) *big.Int { return new(big.Int).Quo(x, y) }
	all := []*big.Int{quotient(a.low, b.low), quotient(a.low, b.high), quotient(a.high, b.low), quotient(a.high, b.high)}
	return interval{new(big.Int).Sub(slices.MinFunc(all, (*big.Int).Cmp), unit), new(big.Int).Add(slices.MaxFunc(all, (*big.Int).Cmp), unit)}
}

// horner encloses the values on x of a polynomial with enclosed coefficients.
func (r *Ring) horner(c []interval, x interval, scale int) interval {
	value := c[len(c)-1]
	for _, next := range slices.Backward(c[:len(c)-1]) {
		value = r.times(value, x, scale).plus(next)
	}
	return value
}

// slopes returns the coefficients of the derivative.
func slopes(c []interval) (derivative []interval) {
	for i, a := range c[1:] {
		n := big.NewInt(int64(i + 1))
		derivative = append(derivative, interval{new(big.Int).Mul(a.low, n), new(big.Int).Mul(a.high, n)})
	}
	return derivative
}
