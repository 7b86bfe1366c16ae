package expr

import (
	"math"
	"math/cmplx"
	"strings"
)

// The exact values of the inverse functions and of logarithms are found by guessing and checking. Floats suggest a
// multiple of pi/60 or a simple fraction, and it is accepted only if the forward function gives the argument back
// exactly. So floats choose the branch, but never make a value.

// Call applies a unary function of transc1: to a float numerically, to a special value exactly, and otherwise
// not at all.
func (a *Algebra) Call(name string, f *Expr) *Expr {
	if f.HasFloat() && a.IsConstant(f) {
		x := a.Approximate(f)
		y := floatFunction(name, x)
		if cmplx.IsInf(y) && (x == 0 || cmplx.Abs(x) == 1) {
			failAtPole()
		}
		return a.FromComplex(y)
	}
	if special := a.exactValue(name, f); special != nil {
		return special
	}
	return a.composite(AtomInfo{Kind: Function, Name: name, Args: []*Expr{f}})
}

func failAtPole() { fail(Undefined, "the function has no finite value at that point") }

// argumentOf returns x if f is the named function of x.
func (a *Algebra) argumentOf(name string, f *Expr) *Expr {
	if x, ok := f.Atom(); ok && a.Info(x).Kind == Function && a.Info(x).Name == name {
		return a.Info(x).Args[0]
	}
	return nil
}

// exactValue returns the value of a function at a special point, or nil.
func (a *Algebra) exactValue(name string, f *Expr) *Expr {
	if x := a.argumentOf("arc"+name, f); x != nil {
		return x
	}
	switch {
	case name == "exp":
		return a.exactExp(f)
	case !a.IsConstant(f):
		return nil
	case name == "ln":
		return a.exactLn(f)
	case strings.HasPrefix(name, "arc"):
		return a.exactInverse(name, f)
	}
	num, den := a.exactQuotient(name, f)
	if num == nil || den == nil {
		return nil
	}
	if den.IsZero() {
		failAtPole()
	}
	return a.Div(num, den)
}

// exactQuotient returns a circular or hyperbolic function as a quotient. A part with no known value is nil.
func (a *Algebra) exactQuotient(name string, f *Expr) (num, den *Expr) {
	if g := reciprocalOf(name); g != "" {
		den, num = a.exactQuotient(g, f)
		return num, den
	}
	name, hyperbolic := strings.CutSuffix(name, "h")
	if hyperbolic {
		f = a.Mul(f, a.I().Neg())
	}
	turns, ok := a.multipleOfPi(f)
	if !ok {
		return nil, nil
	}
	sin, cos := a.exactSin(turns), a.exactCos(turns)
	if hyperbolic && sin != nil {
		sin = a.Mul(a.I(), sin)
	}
	switch name {
	case "sin":
		return sin, Integer(1)
	case "cos":
		return cos, Integer(1)
	}
	return sin, cos
}

func (a *Algebra) multipleOfPi(f *Expr) (Number, bool) {
	if len(f.num) > 1 || f.HasFloat() {
		return Number{}, false
	}
	return a.Div(f, a.Pi()).Number()
}

func (a *Algebra) exactCos(r Number) *Expr { return a.exactSin(r.Add(half())) }

// exactSin returns sin(r·pi) where it is a sum of square roots of integers, or nil.
func (a *Algebra) exactSin(r Number) *Expr {
	whole := r.Floor()
	degrees, ok := r.Add(whole.Neg()).Mul(Int(180)).Int64()
	if !ok {
		return nil
	}
	// The sine is (√p + sign·√q) / 4.
	var p, sign, q int
	switch min(degrees, 180-degrees) {
	case 0:
	case 15:
		p, sign, q = 6, -1, 2
	case 18:
		p, sign, q = 5, -1, 1
	case 30:
		p = 4
	case 45:
		p = 8
	case 54:
		p, sign, q = 5, 1, 1
	case 60:
		p = 12
	case 75:
		p, sign, q = 6, 1, 2
	case 90:
		p = 16
	default:
		return nil
	}
	sum := a.Add(a.Sqrt(Integer(p)), a.Mul(Integer(sign), a.Sqrt(Integer(q))))
	if isSecondHalfTurn := whole.Num().Bit(0) == 1; isSecondHalfTurn {
		sum = sum.Neg()
	}
	return a.Div(sum, Integer(4))
}

func (a *Algebra) exactExp(f *Expr) *Expr {
	if x := a.argumentOf("ln", f); x != nil {
		return x
	}
	if f.Is(1) {
		return a.E()
	}
	if !a.IsConstant(f) {
		return nil
	}
	if turns, ok := a.multipleOfPi(a.Mul(f, a.I().Neg())); ok && turns.Mul(Int(12)).IsInt() {
		return a.basePower(Integer(-1), turns)
	}
	return nil
}

func (a *Algebra) exactLn(f *Expr) *Expr {
	if f.Is(0) {
		failAtPole()
	}
	if x := a.argumentOf("exp", f); x != nil && a.IsReal(x) {
		return x
	}
	if r := a.rationalLog(a.E(), f); r != nil {
		return r
	}
	if angle := a.nearestAngle(ln(a.Approximate(f))); angle != nil {
		if back := a.exactExp(angle); back != nil && back.Equal(f) {
			return angle
		}
	}
	return nil
}

// exactInverse returns the value of an inverse circular or hyperbolic function at a special point, or nil.
func (a *Algebra) exactInverse(name string, f *Expr) *Expr {
	if !a.Every(f, func(x *AtomInfo) bool { return x.Kind == Radical }) {
		return nil
	}
	forward := name[len("arc"):]
	switch square := a.Mul(f, f); {
	case f.Is(0) && atReciprocal(name) != "" && forward != "cot" && forward != "coth",
		square.Is(1) && (forward == "tanh" || forward == "coth"),
		square.Is(-1) && (forward == "tan" || forward == "cot"):
		failAtPole()
	}
	angle := a.nearestAngle(floatFunction(name, a.Approximate(f)))
	if angle == nil {
		return nil
	}
	if num, den := a.exactQuotient(forward, angle); num != nil && den != nil && a.Mul(f, den).Equal(num) {
		return angle
	}
	return nil
}

// nearestAngle returns the real or imaginary multiple of three degrees that z is close to, or nil.
func (a *Algebra) nearestAngle(z complex128) *Expr {
	const steps, tolerance = 60, 1e-6
	z *= steps / math.Pi
	re, im := math.Round(real(z)), math.Round(imag(z))
	if !(cmplx.Abs(z-complex(re, im)) < tolerance) || re != 0 && im != 0 {
		return nil
	}
	count := a.Add(Integer(int(re)), a.Mul(Integer(int(im)), a.I()))
	return a.Div(a.Mul(count, a.Pi()), Integer(steps))
}

// Log returns the logarithm of f to the base.
func (a *Algebra) Log(base, f *Expr) *Expr {
	if n, ok := base.Number(); f.IsZero() || ok && (n.IsZero() || n.Add(Int(-1)).IsZero()) {
		failAtPole()
	}
	if a.IsConstant(base) && a.IsConstant(f) {
		if base.HasFloat() || f.HasFloat() {
			return a.FromComplex(a.approximateLog(base, f))
		}
		if r := a.rationalLog(base, f); r != nil {
			return r
		}
	}
	if base.Equal(a.E()) {
		return a.Call("ln", f)
	}
	return a.composite(AtomInfo{Kind: Function, Name: "log", Args: []*Expr{base, f}})
}

// rationalLog returns the fraction r with base^r = f for a positive base, if there is one with a small denominator.
func (a *Algebra) rationalLog(base, f *Expr) *Expr {
	const maxDenominator, tolerance = 64, 1e-7
	if f.Is(1) {
		return Integer(0)
	}
	if len(base.num) > 1 || len(f.num) > 1 || !a.isPositive(base) {
		return nil
	}
	guess := a.magnitude(f) / a.magnitude(base)
	for q := 1.0; q <= maxDenominator && math.Abs(guess) <= float64(max(a.limits.Exponent, 4*a.limits.Digits)); q++ {
		if p := math.Round(guess * q); math.Abs(guess*q-p) < tolerance {
			if r := FromNumber(Ratio(int64(p), int64(q))); a.Pow(base, r).Equal(f) {
				return r
			}
			break
		}
	}
	return nil
}

// magnitude returns about the base-2 logarithm of the absolute value of a constant.
func (a *Algebra) magnitude(f *Expr) float64 {
	if n, ok := f.Number(); ok {
		return Log2(n.Num()) - Log2(n.Denom())
	}
	return math.Log2(cmplx.Abs(a.Approximate(f)))
}
