// Package exact is the arithmetic of ruler and compass: the real numbers that fractions and square roots give.
//
// A number lies in a tower of real quadratic extensions of Q, in which its form is unique and its sign is decided by
// squaring. It also carries a float and a bound on that float's error. A rough field keeps only those, and takes for
// zero what it cannot tell from zero: it is far quicker, and serves to find the figures that are worth drawing exactly.
package exact

import (
	"errors"
	"math"
)

// ErrTooLarge is the value of the panic with which arithmetic gives up on too many roots or digits.
var ErrTooLarge = errors.New("a number is too large")

const (
	maxRoots = 5
	maxBits  = 3000
	roundoff = 0x1p-52
)

// A Field makes numbers. Those of different fields must not be mixed.
type Field struct {
	Rough bool
	tower []*radical
}

// A Number is real.
type Number struct {
	near, slack float64
	value       *surd // nil in a rough field
}

func rounded(near, slack float64) Number {
	return Number{near: near, slack: slack + roundoff*math.Abs(near)}
}

// Fraction returns n/d.
func (f *Field) Fraction(n, d int64) Number {
	x := rounded(float64(n)/float64(d), 0)
	if !f.Rough {
		x.value = fraction(n, d)
	}
	return x
}

// Sqrt returns the root that is not negative, of a number that is not.
func (f *Field) Sqrt(x Number) Number {
	if x.Sign() == 0 {
		return f.Fraction(0, 1)
	}
	near := math.Sqrt(max(x.near, 0))
	root := rounded(near, x.slack/near)
	if f.Rough {
		return root
	}
	switch root.value = x.value.sqrtIn(f.tower); {
	case root.value == nil && len(f.tower) == maxRoots:
		panic(ErrTooLarge)
	case root.value == nil:
		f.tower = append(f.tower, &radical{len(f.tower) + 1, x.value})
		root.value = join(fraction(0, 1), fraction(1, 1), f.tower[len(f.tower)-1])
	case root.value.sign() < 0:
		root.value = root.value.neg()
	}
	return root
}

// Float returns x roughly.
func (x Number) Float() float64 { return x.near }

// Sign returns -1, 0 or 1.
func (x Number) Sign() int {
	switch {
	case x.near > 2*x.slack:
		return 1
	case x.near < -2*x.slack:
		return -1
	case x.value == nil:
		return 0
	}
	return x.value.sign()
}

// IsZero reports whether x is 0.
func (x Number) IsZero() bool { return x.Sign() == 0 }

// Neg returns -x.
func (x Number) Neg() Number {
	if x.near = -x.near; x.value != nil {
		x.value = x.value.neg()
	}
	return x
}

// Add returns x + y.
func (x Number) Add(y Number) Number {
	z := rounded(x.near+y.near, x.slack+y.slack)
	if x.value != nil {
		z.value = x.value.add(y.value)
	}
	return z
}

// Sub returns x - y.
func (x Number) Sub(y Number) Number { return x.Add(y.Neg()) }

// Mul returns x·y.
func (x Number) Mul(y Number) Number {
	z := rounded(x.near*y.near, x.slack*(math.Abs(y.near)+y.slack)+y.slack*math.Abs(x.near))
	if x.value != nil {
		z.value = x.value.mul(y.value)
	}
	return z
}

// Div returns x/y, where y is not zero.
func (x Number) Div(y Number) Number {
	size := math.Abs(y.near)
	inverse := rounded(1/y.near, y.slack/(size*max(size-y.slack, 0)))
	if y.value != nil {
		inverse.value = y.value.inv()
	}
	return x.Mul(inverse)
}
