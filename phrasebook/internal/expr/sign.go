package expr

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/omcas/omcas/phrasebook/internal/integers"
)

// Signs of irrational constants come from interval arithmetic (Moore, Interval Analysis, 1966): each operation
// rounds its lower bound down and its upper bound up, so a sign that is reported is certain. While an interval holds 0
// the precision is raised, and a constant that is 0 in disguise ends as unknown.
// Radicals are enclosed to any precision up to the last; other functions to about twelve digits.
const (
	firstPrecision = 64
	lastPrecision  = 4096
	floatError     = 1e-13 // a generous bound on the relative error of package math
	maxRootDegree  = 256
)

// Sign returns the sign of f, if f is a real constant and its sign can be told.
func (a *Algebra) Sign(f *Expr) (sign int, known bool) {
	if n, ok := f.Number(); ok {
		return n.Sign(), !math.IsNaN(n.Float())
	}
	known = a.refine(f, func(bounds *interval) bool {
		sign = bounds.sign()
		return sign != 0
	})
	return sign, known
}

// Floor returns the greatest integer that is not above f, if f is a finite real constant and it can be told.
func (a *Algebra) Floor(f *Expr) (Number, bool) {
	if n, ok := f.Number(); ok {
		if !n.IsFinite() {
			return n, false
		}
		return n.Floor(), true
	}
	var floor Number
	known := a.refine(f, func(bounds *interval) bool {
		if max(abs(bounds.lo.MantExp(nil)), abs(bounds.hi.MantExp(nil))) > 2*lastPrecision {
			return false
		}
		lo, _ := bounds.lo.Rat(nil)
		hi, _ := bounds.hi.Rat(nil)
		floor = Rat(lo).Floor()
		return floor.Cmp(Rat(hi).Floor()) == 0
	})
	return floor, known
}

// nearestFloat returns a real constant as a float, if it can be enclosed between two neighbouring ones.
func (a *Algebra) nearestFloat(f *Expr) (x float64, known bool) {
	known = a.refine(f, func(bounds *interval) bool {
		x, _ = bounds.lo.Float64()
		hi, _ := bounds.hi.Float64()
		return hi <= math.Nextafter(x, math.Inf(1))
	})
	return x, known
}

func abs(n int) int { return max(n, -n) }

// IsReal reports whether f is known to be a real constant.
func (a *Algebra) IsReal(f *Expr) bool { return a.refine(f, func(*interval) bool { return true }) }

// IsNonZero reports whether f is known to be a constant other than 0.
func (a *Algebra) IsNonZero(f *Expr) bool {
	if n, ok := f.Number(); ok {
		return !n.IsZero()
	}
	re, im, ok := a.Parts(f)
	if !ok {
		return false
	}
	for _, part := range []*Expr{re, im} {
		if sign, known := a.Sign(part); known && sign != 0 {
			return true
		}
	}
	return false
}

// IsNegligible reports whether f is a constant that cannot be told from 0, such as ln(6) - ln(2) - ln(3).
func (a *Algebra) IsNegligible(f *Expr) bool {
	if !a.IsConstant(f) || a.IsNonZero(f) {
		return false
	}
	if _, _, isEnclosed := a.Parts(f); isEnclosed && !a.HasRootOfUnity(f) {
		return true
	}
	sum, terms := a.approximateTerms(f.num)
	return cmplx.Abs(sum) <= floatError*terms
}

// refine encloses f ever more closely until enough accepts the interval.
func (a *Algebra) refine(f *Expr, enough func(*interval) bool) bool {
	if !a.IsConstant(f) {
		return false
	}
	f = a.withCosines(f)
	for precision := uint(firstPrecision); precision <= lastPrecision; precision *= 8 {
		if bounds := a.newEncloser(precision).expr(f); bounds != nil && enough(bounds) {
			return true
		}
	}
	return false
}

// An interval holds a real number. A nil interval stands for a value that is not known to be real and finite.
type interval struct{ lo, hi *big.Float }

func (v *interval) sign() int {
	if v.lo.Sign() == v.hi.Sign() {
		return v.lo.Sign()
	}
	return 0
}

type encloser struct {
	*Algebra
	precision uint
	known     map[Atom]*interval
	isPrecise bool // functions too have the precision; see digits.go
}

func (a *Algebra) newEncloser(precision uint) *encloser {
	return &encloser{Algebra: a, precision: precision, known: map[Atom]*interval{}}
}

func (e *encloser) blank() *interval {
	return &interval{new(big.Float).SetPrec(e.precision).SetMode(big.ToNegativeInf), new(big.Float).SetPrec(e.precision).SetMode(big.ToPositiveInf)}
}

func (e *encloser) number(n Number) *interval {
	if !n.IsFinite() {
		return nil
	}
	v := e.blank()
	v.lo.SetRat(n.Rat())
	v.hi.SetRat(n.Rat())
	return v
}

// combine applies an operation that is monotonic in each operand.
func (e *encloser) combine(op func(z, x, y *big.Float) *big.Float, u, v *interval) *interval {
	if u == nil || v == nil {
		return nil
	}
	var hull *interval
	for _, x := range []*big.Float{u.lo, u.hi} {
		for _, y := range []*big.Float{v.lo, v.hi} {
			corner := e.blank()
			op(corner.lo, x, y)
			op(corner.hi, x, y)
			if hull == nil {
				hull = corner
			}
			if corner.lo.Cmp(hull.lo) < 0 {
				hull.lo = corner.lo
			}
			if corner.hi.Cmp(hull.hi) > 0 {
				hull.hi = corner.hi
			}
		}
	}
	// Staying far inside the range of exponents rules out overflow and underflow in the next step.
	const maxExponent = 1 << 24
	if abs(hull.lo.MantExp(nil)) > maxExponent || abs(hull.hi.MantExp(nil)) > maxExponent {
		return nil
	}
	return hull
}

func (e *encloser) mul(u, v *interval) *interval { return e.combine((*big.Float).Mul, u, v) }

func (e *encloser) quo(u, v *interval) *interval {
	if v == nil || v.sign() == 0 {
		return nil
	}
	return e.combine((*big.Float).Quo, u, v)
}

func (e *encloser) pow(v *interval, k int64) *interval {
	if k == 1 {
		return v
	}
	root := e.pow(v, k/2)
	if k%2 == 0 {
		return e.mul(root, root)
	}
	return e.mul(e.mul(root, root), v)
}

func (e *encloser) expr(f *Expr) *interval {
	if f.den == nil {
		return e.poly(f.num)
	}
	return e.quo(e.poly(f.num), e.poly(f.den))
}

func (e *encloser) poly(p Poly) *interval {
	sum := e.blank()
	for _, t := range p {
		e.Spend(16)
		product := e.number(t.Coef)
		for _, factor := range t.Factors {
			product = e.mul(product, e.pow(e.atom(factor.Atom), int64(factor.Exp)))
		}
		sum = e.combine((*big.Float).Add, sum, product)
	}
	return sum
}

func (e *encloser) atom(x Atom) *interval {
	v, found := e.known[x]
	if found {
		return v
	}
	switch info := e.Info(x); {
	case info.Kind == Constant && e.isPrecise:
		v = e.preciseConstant(info.Name)
	case info.Kind == Constant:
		z := real(e.approximateAtom(x))
		v = e.floats(z, z, 0)
	case info.Digits != nil:
		v = e.digits(info.Digits(int(e.precision)))
	case info.Kind == Radical:
		v = e.radical(e.expr(info.Args[0]), info.Fraction)
	case info.Kind == Power:
		v = e.function("exp", e.mul(e.function("ln", e.expr(info.Args[0])), e.expr(info.Args[1])))
	case e.FunctionName(x) == "log":
		v = e.quo(e.function("ln", e.expr(info.Args[1])), e.function("ln", e.expr(info.Args[0])))
	case info.Kind == Function:
		v = e.function(info.Name, e.expr(info.Args[0]))
	}
	e.known[x] = v
	return v
}

// digits takes parts that have the encloser's precision.
func (e *encloser) digits(re, im *big.Float) *interval {
	if im.Sign() != 0 {
		return nil
	}
	v, radius := e.blank(), new(big.Float).SetMantExp(re, 1-int(e.precision))
	v.lo.Sub(re, radius.Abs(radius))
	v.hi.Add(re, radius)
	return v
}

func (e *encloser) radical(base *interval, fraction Number) *interval {
	if base == nil || base.sign() <= 0 {
		return nil
	}
	degree := int(fraction.Denom().Int64())
	if degree > maxRootDegree {
		return e.function("exp", e.mul(e.function("ln", base), e.number(fraction)))
	}
	// With x = m·2^(degree·shift) and an integer part of m that is long enough, the integer root of m bounds x's.
	bound := func(z, x *big.Float, slack int64) {
		shift := x.MantExp(nil)/degree - int(e.precision)
		m, _ := new(big.Float).SetMantExp(x, -shift*degree).Int(nil)
		root := Must(integers.Root(e.ctx, m, degree))
		z.SetInt(root.Add(root, big.NewInt(slack)))
		z.SetMantExp(z, shift)
	}
	root := e.blank()
	bound(root.lo, base.lo, 0)
	bound(root.hi, base.hi, 1)
	return e.pow(root, fraction.Num().Int64())
}

// floats returns an interval that holds all within the radius of x and y, despite their rounding errors.
func (e *encloser) floats(x, y, radius float64) *interval {
	lo, hi := min(x, y), max(x, y)
	lo -= radius + math.Abs(lo)*floatError + 1e-300
	hi += radius + math.Abs(hi)*floatError + 1e-300
	if !(math.Abs(lo) < math.MaxFloat64 && math.Abs(hi) < math.MaxFloat64) {
		return nil
	}
	return &interval{big.NewFloat(lo), big.NewFloat(hi)}
}

func (e *encloser) function(name string, v *interval) *interval {
	if v == nil {
		return nil
	}
	if g := reciprocalOf(name); g != "" {
		return e.quo(e.number(Int(1)), e.function(g, v))
	}
	if g := atReciprocal(name); g != "" {
		return e.function(g, e.quo(e.number(Int(1)), v))
	}
	if e.isPrecise {
		return e.preciseFunction(name, v)
	}
	lo, _ := v.lo.Float64()
	hi, _ := v.hi.Float64()
	lo, hi = math.Nextafter(lo, math.Inf(-1)), math.Nextafter(hi, math.Inf(1))
	f, _ := floatImplementations(name)
	switch {
	case name == "tan":
		return e.quo(e.function("sin", v), e.function("cos", v))
	case name == "sin" || name == "cos":
		return e.floats(f(lo), f(lo), hi-lo+floatError) // their slope is at most 1
	case name == "cosh" && lo < 0 && hi > 0:
		return e.floats(1, f(max(-lo, hi)), 0)
	case name == "arcsin" || name == "arccos":
		return e.floats(f(lo), f(hi), 1e-7) // package math loses half the digits near 1
	}
	return e.floats(f(lo), f(hi), 0) // the rest are monotonic, and NaN outside their domain
}
