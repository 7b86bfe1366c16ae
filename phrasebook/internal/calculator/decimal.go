package calculator

import (
	"math"
	"math/big"
	"strconv"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

const (
	// floatDigits is the most that a float always keeps, and nearestDigits enough to tell which float is the nearest.
	floatDigits   = 15
	nearestDigits = 25
	mostDigits    = 10_000
	// noiseShare is the share of a complex float below which its imaginary part is rounding.
	noiseShare = 1e-15
)

// decimals turns the constants of values into decimals with so many digits, or with 0 into the nearest floats.
type decimals struct {
	*eval.Evaluation
	digits int
}

func decimal(c *eval.Call) eval.Value {
	d := decimals{Evaluation: c.Evaluation}
	if len(c.Args) > 1 {
		if c.Positive(1).Cmp(big.NewInt(mostDigits)) > 0 {
			c.Refuse("a decimal has at most %d digits", mostDigits)
		}
		_, d.digits = c.Natural(1)
	}
	if c.MentionsUnknown(c.Args[0]) {
		return c.Keep("it waits for the value of a bound variable")
	}
	return d.of(c.Args[0], false)
}

// of converts a value. An integer that is inner may be an exponent or an index, and stays.
func (d decimals) of(v eval.Value, isInner bool) eval.Value {
	d.Enter()
	defer d.Leave()
	switch v := v.(type) {
	case *expr.Expr:
		if _, isInteger := eval.BigInteger(v); isInteger && isInner {
			return v
		} else if d.IsConstant(v) {
			return d.constant(v)
		} else if x, isAtom := v.Atom(); isAtom && d.Info(x).Kind == expr.Variable {
			return v
		}
		return d.formula(v)
	case *eval.Compound:
		if d.IsFormal(v) || eval.InfiniteSign(v) != 0 {
			return v
		} else if f := d.AsScalar(v); f != nil && d.IsConstant(f) {
			return d.constant(f)
		}
		args := seq.Map(v.Args, func(arg eval.Value) eval.Value { return d.of(arg, isInner || !isStructure(v)) })
		if head := eval.HeadOf(v); isStructure(v) && head.CD != "relation1" || d.digits > floatDigits && head != (eval.Symbol{}) {
			return d.Compound(head, args...)
		}
		return d.ApplyTo(v.Head, args...)
	}
	return v
}

// formula converts the coefficients of an expression with variables, and the arguments of its functions.
func (d decimals) formula(f *expr.Expr) eval.Value {
	if d.digits > floatDigits {
		d.Remark("the coefficients of a formula are floats, with about %d digits", floatDigits)
		d.digits = 0
	}
	inner := func(v eval.Value) *expr.Expr { return d.Operand(d.of(v, true)) }
	return d.Unwrap(d.MapTerms(f, func(t expr.Term) *expr.Expr {
		coefficient, product := expr.Term{Coef: t.Coef}, expr.Integer(1)
		for _, factor := range t.Factors {
			switch info := d.Info(factor.Atom); {
			case info.IsConstant:
				coefficient.Factors = append(coefficient.Factors, factor)
			case info.Kind == expr.Opaque:
				product = d.Mul(product, d.PowInt(inner(info.Payload), int(factor.Exp)))
			default:
				product = d.Mul(product, d.PowInt(d.MapArguments(factor.Atom, func(arg *expr.Expr) *expr.Expr { return inner(arg) }), int(factor.Exp)))
			}
		}
		return d.Mul(inner(expr.FromTerm(coefficient)), product)
	}))
}

func (d decimals) constant(f *expr.Expr) eval.Value {
	if f.HasFloat() && d.digits == 0 {
		return f
	}
	exact, finite := d.Decimals(f)
	if !finite {
		return f
	}
	re, im := d.real(exact), eval.Value(expr.Integer(0))
	if re == nil {
		re, im = d.complex(exact)
	}
	if eval.IsZero(im) {
		return re
	}
	if x, y := d.AsScalar(re), d.AsScalar(im); x.HasFloat() && y.HasFloat() {
		return d.Add(x, d.Mul(y, d.I()))
	}
	return d.Compound(eval.Sym("complex1", "complex_cartesian"), re, im)
}

// complex returns the parts of a constant. Those that intervals do not reach, as of ln(-2), come from floats.
func (d decimals) complex(f *expr.Expr) (re, im eval.Value) {
	if x, y, ok := d.Parts(d.withRootsSpelledOut(f)); ok {
		if re, im = d.real(x), d.real(y); re != nil && im != nil {
			return re, im
		}
	}
	if d.digits > floatDigits {
		d.Fail("this constant is known only as a float, to about %d digits", floatDigits)
	}
	x, y, _ := d.Gaussian(d.Floats(f))
	if !x.IsFinite() || !y.IsFinite() {
		d.Refuse("the constant is past the range of decimals")
	} else if math.Abs(y.Float()) < noiseShare*math.Abs(x.Float()) {
		y = expr.Int(0)
	}
	parts := seq.Map([]expr.Number{x, y}, func(n expr.Number) eval.Value { return expr.FromNumber(expr.Float(n.Float())) })
	if d.digits > 0 {
		return d.constant(parts[0].(*expr.Expr)), d.constant(parts[1].(*expr.Expr))
	}
	return parts[0], parts[1]
}

// withRootsSpelledOut replaces the roots of polynomials in f by complex fractions with twice the digits.
func (d decimals) withRootsSpelledOut(f *expr.Expr) *expr.Expr {
	const bitsPerDigit = 7
	return d.Rewrite(f, func(x expr.Atom, _ func(*expr.Expr) *expr.Expr) *expr.Expr {
		if d.Info(x).Digits == nil {
			return nil
		}
		re, im := d.Info(x).Digits(bitsPerDigit * max(d.digits, nearestDigits))
		a, _ := re.Rat(nil)
		b, _ := im.Rat(nil)
		return d.Add(expr.FromNumber(expr.Rat(a)), d.Mul(expr.FromNumber(expr.Rat(b)), d.I()))
	})
}

// real returns a real constant as a float or a bigfloat, or nil.
func (d decimals) real(f *expr.Expr) eval.Value {
	if n, ok := f.Number(); ok && (n.IsZero() || d.digits == 0 && isNormal(n.Float())) {
		return expr.FromNumber(expr.Float(n.Float()))
	}
	digits := d.digits
	if digits == 0 {
		digits = nearestDigits
	}
	mantissa, exponent := d.Digits(f, digits)
	if mantissa == nil {
		return nil
	}
	x, _ := strconv.ParseFloat(mantissa.String()+"e"+strconv.Itoa(exponent), 64)
	switch {
	case mantissa.Sign() == 0:
		d.Remark("a constant cannot be told from 0")
	case d.digits == 0 && !isNormal(x):
		return decimals{d.Evaluation, floatDigits}.real(f)
	case d.digits > floatDigits || !isNormal(x):
		return d.Compound(eval.Sym("bigfloat1", "bigfloat"), expr.FromBig(mantissa), expr.Integer(10), expr.Integer(exponent))
	}
	return expr.FromNumber(expr.Float(x))
}

// isNormal reports whether a float has neither overflowed nor lost digits near 0.
func isNormal(x float64) bool { return math.Abs(x) >= 0x1p-1022 && !math.IsInf(x, 0) }
