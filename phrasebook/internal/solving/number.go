package solving

import (
	"math/big"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/solve"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

var rootOfSymbol = eval.Sym("solve1", "root_of")

// knownRoots has the calls of root_of that an evaluation has built, by their keys.
type knownRoots map[string]*solve.Value

func rational(q *big.Rat) *expr.Expr { return expr.FromNumber(expr.Rat(q)) }

// number returns a value of the engine as an expression.
func number(e *eval.Evaluation, v *solve.Value) *expr.Expr {
	if v.Rational() != nil {
		return rational(v.Rational())
	} else if v.Surd() != nil {
		return surd(e, v.Surd())
	}
	t, box := e.Unknowns([]string{"t"}), v.Box()
	ring := e.NewRing(0, t)
	corner := func(re, im *big.Rat) eval.Value { return e.Add(rational(re), e.Mul(rational(im), e.I())) }
	call := e.Compound(rootOfSymbol,
		e.Lambda(t, ring.From(v.Root().Rename(ring.Ring, []int{0}))), corner(box.Re.Low, box.Im.Low), corner(box.Re.High, box.Im.High))
	key := e.AppendKey(nil, call)
	eval.Memo[knownRoots](e)[string(key)] = v
	return expr.FromAtom(e.OpaqueNumber(key, call, v.Approximate))
}

func surd(e *eval.Evaluation, s *solve.Surd) *expr.Expr {
	sum := rational(s.Rational)
	for _, t := range s.Terms {
		term := e.Mul(rational(t.Coefficient), e.Sqrt(surd(e, t.Radicand)))
		if t.Imaginary {
			term = e.Mul(term, e.I())
		}
		sum = e.Add(sum, term)
	}
	return sum
}

// rootOf brings the call to the simplest form of its number.
func rootOf(c *eval.Call) eval.Value {
	if known := eval.Memo[knownRoots](c.Evaluation)[c.Key(c.Compound(rootOfSymbol, c.Args...))]; known != nil {
		return number(c.Evaluation, known)
	}
	var re, im [2]*big.Rat
	for i := range re {
		x, y, ok := c.Gaussian(c.Scalar(i + 1))
		if !ok || !x.IsFinite() || !y.IsFinite() {
			c.Reject("a corner must be a rational number, or have rational parts")
		}
		re[i], im[i] = x.Rat(), y.Rat()
	}
	box := solve.Box{Re: solve.Interval{Low: re[0], High: re[1]}, Im: solve.Interval{Low: im[0], High: im[1]}}
	return number(c.Evaluation, solve.RootIn(univariate(c.Evaluation, c.Args[0]), box))
}

// univariate takes a function, or an expression in one variable.
func univariate(e *eval.Evaluation, v eval.Value) *poly.Poly {
	if f, isLambda := v.(*eval.Closure); isLambda {
		v = e.Opened(f).Body
	}
	if f, ok := v.(*expr.Expr); ok && f.IsPolynomial() {
		f, finite := e.Decimals(f)
		if atoms := e.AtomsOf(f); finite && len(atoms) == 1 && e.Info(atoms[0]).Name != "" && !e.IsConstant(f) && e.Info(atoms[0]).Args == nil {
			return e.NewRing(0, atoms).To(f)
		}
	}
	e.Reject("a polynomial in one variable with rational coefficients is needed")
	return nil
}
