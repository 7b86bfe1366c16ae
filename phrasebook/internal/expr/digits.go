package expr

import (
	"math"
	"math/big"
)

// Any number of digits of a constant come from the intervals of sign.go, with the elementary functions summed to the
// working precision. Each series is taken at an argument that has been halved, or had its square root taken, about √p
// times for p bits, which balances the reductions against the terms (Brent and Zimmermann, Modern Computer Arithmetic,
// section 4.3). A reduction loses at most two bits, and the sums have room for that.

// Digits returns the real constant f as mantissa·10^exponent, rounded to that many digits. It returns nil if f is not
// known to be real, and a mantissa of 0 if f cannot be told from 0.
func (a *Algebra) Digits(f *Expr, digits int) (mantissa *big.Int, exponent int) {
	const guardBits = 40
	bits := int(float64(digits)*bitsPerDigit) + guardBits
	var v *interval
	for precision := bits + firstPrecision; precision <= 8*bits+2*lastPrecision && a.IsConstant(f); precision *= 2 {
		e := a.newEncloser(uint(precision))
		e.isPrecise = true
		if v = e.expr(f); v == nil || v.sign() == 0 {
			continue
		}
		if width := new(big.Float).Sub(v.hi, v.lo); width.Sign() == 0 || width.MantExp(nil) < v.hi.MantExp(nil)-bits {
			return e.round(v, digits)
		}
	}
	if v != nil && v.sign() == 0 && new(big.Float).Sub(v.hi, v.lo).MantExp(nil) < -lastPrecision/2 {
		return new(big.Int), 0
	}
	return nil, 0
}

// round returns the leading digits of a narrow interval without 0.
func (e *encloser) round(v *interval, digits int) (mantissa *big.Int, exponent int) {
	limit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(digits)), nil)
	for exponent = int(math.Floor(float64(v.hi.MantExp(nil)-1)/bitsPerDigit)) - digits; ; exponent++ {
		scaled := v
		if exponent > 0 {
			scaled = e.quo(v, e.pow(e.number(Int(10)), int64(exponent)))
		} else if exponent < 0 {
			scaled = e.mul(v, e.pow(e.number(Int(10)), int64(-exponent)))
		}
		if scaled == nil {
			return nil, 0
		}
		outer := scaled.hi
		if v.sign() < 0 {
			outer = scaled.lo
		}
		if mantissa, _ = new(big.Float).Add(outer, big.NewFloat(float64(v.sign())/2)).Int(nil); mantissa.CmpAbs(limit) < 0 {
			return mantissa, exponent
		}
	}
}

func (e *encloser) preciseConstant(name string) *interval {
	switch one := e.number(Int(1)); name {
	case "pi":
		return e.mul(e.number(Int(4)), e.function("arctan", one))
	case "e":
		return e.function("exp", one)
	}
	return nil
}

// preciseFunction encloses a function that is neither a reciprocal nor taken at one.
func (e *encloser) preciseFunction(name string, v *interval) *interval {
	const largestArgumentBits = 22
	one, two := e.number(Int(1)), e.number(Int(2))
	add := func(u, v *interval) *interval { return e.combine((*big.Float).Add, u, v) }
	sub := func(u, v *interval) *interval { return e.combine((*big.Float).Sub, u, v) }
	switch name {
	case "exp", "sin", "cos":
		if max(v.lo.MantExp(nil), v.hi.MantExp(nil)) > largestArgumentBits {
			return nil
		}
		return e.fromSeries(name, v)
	case "ln", "arctan":
		return e.fromSeries(name, v)
	case "tan", "tanh":
		return e.quo(e.function("sin"+name[3:], v), e.function("cos"+name[3:], v))
	case "sinh":
		return e.quo(sub(e.function("exp", v), e.quo(one, e.function("exp", v))), two)
	case "cosh":
		return e.quo(add(e.function("exp", v), e.quo(one, e.function("exp", v))), two)
	case "arcsin":
		return e.function("arctan", e.quo(v, e.radical(sub(one, e.mul(v, v)), half())))
	case "arccos":
		return sub(e.quo(e.preciseConstant("pi"), two), e.function("arcsin", v))
	case "arcsinh":
		return e.function("ln", add(v, e.radical(add(e.mul(v, v), one), half())))
	case "arccosh":
		return e.function("ln", add(v, e.radical(sub(e.mul(v, v), one), half())))
	}
	return e.quo(e.function("ln", e.quo(add(one, v), sub(one, v))), two) // arctanh
}

// fromSeries encloses exp, ln, sin, cos or arctan.
func (e *encloser) fromSeries(name string, v *interval) *interval {
	if name == "ln" && v.sign() <= 0 {
		return nil
	}
	const reductionsForRange = 32
	steps := int(math.Sqrt(float64(e.precision))) + reductionsForRange
	s := summer{e.Algebra, e.precision + uint(2*steps+64), steps}
	isWave := name == "sin" || name == "cos"
	lo := s.value(name, v.lo)
	hi := lo
	if !isWave && v.lo.Cmp(v.hi) != 0 {
		hi = s.value(name, v.hi)
	}
	radius := new(big.Float).SetMantExp(big.NewFloat(1), -int(e.precision))
	if name == "exp" {
		radius.Mul(radius, hi)
	} else if isWave {
		// They are not monotonic, but their slope is at most 1.
		radius.Add(radius, e.blank().hi.Sub(v.hi, v.lo)).SetMantExp(radius, 1)
	}
	result := e.blank()
	result.lo.Sub(lo, radius)
	result.hi.Add(hi, radius)
	return result
}

// A summer sums series at a precision, after so many steps of reduction.
type summer struct {
	*Algebra
	precision uint
	steps     int
}

func (s summer) float(n int64) *big.Float { return new(big.Float).SetPrec(s.precision).SetInt64(n) }

func (s summer) value(name string, x *big.Float) *big.Float {
	y, one := s.float(0).Set(x), s.float(1)
	switch name {
	case "ln":
		for range s.steps {
			s.Spend(int(s.precision))
			y.Sqrt(y)
		}
		y.Quo(s.float(0).Sub(y, one), s.float(0).Add(y, one))
		return y.SetMantExp(s.oddSeries(y, 1), s.steps+1)
	case "arctan":
		for range s.steps {
			s.Spend(int(s.precision))
			root := s.float(0).Mul(y, y)
			y.Quo(y, root.Add(root.Sqrt(root.Add(root, one)), one))
		}
		return y.SetMantExp(s.oddSeries(y, -1), s.steps)
	}
	return s.exponential(name, y.SetMantExp(y, -s.steps))
}

// oddSeries sums sign^k·y^(2k+1)/(2k+1), which is arctanh or arctan.
func (s summer) oddSeries(y *big.Float, sign int64) *big.Float {
	sum, power, ratio := s.float(0), s.float(0).Set(y), s.float(sign)
	ratio.Mul(ratio.Mul(ratio, y), y)
	for k := int64(1); s.counts(power); k += 2 {
		sum.Add(sum, s.float(0).Quo(power, new(big.Float).SetInt64(k)))
		power.Mul(power, ratio)
	}
	return sum
}

func (s summer) counts(term *big.Float) bool {
	s.Spend(int(s.precision))
	return term.Sign() != 0 && term.MantExp(nil) > -int(s.precision)
}

// exponential returns exp, sin or cos of y·2^steps. The last two are the parts of exp(i·y), squared that often.
func (s summer) exponential(name string, y *big.Float) *big.Float {
	re, im, term := s.float(0), s.float(0), s.float(1)
	for k := int64(0); s.counts(term); k++ {
		part := re
		if name != "exp" && k%2 == 1 {
			part = im
		}
		if name != "exp" && k%4 >= 2 {
			part.Sub(part, term)
		} else {
			part.Add(part, term)
		}
		term.Quo(term.Mul(term, y), new(big.Float).SetInt64(k+1))
	}
	for range s.steps {
		s.Spend(int(s.precision))
		mixed := s.float(0).Mul(re, im)
		re.Sub(re.Mul(re, re), im.Mul(im, im))
		im.SetMantExp(mixed, 1)
	}
	if name == "sin" {
		return im
	}
	return re
}

// HasNoZero reports whether f, whose only variable is x, is shown to be real and not 0 between two real constants.
func (a *Algebra) HasNoZero(f *Expr, x Atom, from, to *Expr) bool {
	const mostPieces = 2000
	ends := a.newEncloser(firstPrecision)
	low, high := ends.expr(from), ends.expr(to)
	if low == nil || high == nil {
		return false
	}
	pending := []*interval{{low.lo, high.hi}}
	for pieces := 0; len(pending) > 0 && pieces < mostPieces; pieces++ {
		piece, e := pending[0], a.newEncloser(firstPrecision)
		pending, e.known[x] = pending[1:], piece
		if v := e.expr(f); v == nil || v.sign() == 0 {
			middle := new(big.Float).Add(piece.lo, piece.hi)
			middle.SetMantExp(middle, -1)
			pending = append(pending, &interval{piece.lo, middle}, &interval{middle, piece.hi})
		}
	}
	return len(pending) == 0
}
