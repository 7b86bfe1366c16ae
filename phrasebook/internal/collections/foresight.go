package collections

import (
	"math"
	"slices"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// A sum or a product of a rational function over a long interval either collapses, as a telescope does, or grows at
// least in proportion to its length. Its first few hundred terms tell which, so it can be refused before it is begun.
const (
	shortestForeseen = 20_000
	sampledTerms     = 256
	leastGrowth      = 1.8 // of the digits, when the terms are doubled
)

// foreseen evaluates a sum or a product, unless it is seen to pass a limit.
func foreseen(c *eval.Call, args []openmath.Object) eval.Value {
	over, f := c.Eval(args[0], c.Scope), c.Eval(args[1], c.Scope)
	low, high, isInterval := integerBounds(c.Discrete(over))
	if length := intervalLength(low, high).Float(); isInterval && length >= shortestForeseen && isSteady(c, f, low, high) {
		c.NeedSize(length)
		part := func(count int64) *expr.Expr {
			v := c.ApplyTo(c.Entry.Symbol(), c.Compound(eval.IntervalSymbol, expr.FromNumber(low), expr.FromNumber(low.Add(expr.Int(count-1)))), f)
			return c.Operand(v)
		}
		half, whole := part(sampledTerms/2), part(sampledTerms)
		if longestBits(whole) > max(leastGrowth*longestBits(half), sampledTerms) {
			needRoom(c, longestBits(whole)*math.Log10(2)*length/sampledTerms, float64(whole.Size())*length/sampledTerms)
		}
	}
	return c.ApplyTo(c.Entry.Symbol(), over, f)
}

// needRoom takes lower bounds.
func needRoom(c *eval.Call, digits, size float64) {
	if digits > float64(c.Limits.Digits) {
		c.Refuse("a number would have over %.0f digits, past the limit of %d digits", digits, c.Limits.Digits)
	} else if size > float64(c.Limits.Size) {
		c.Refuse("the result would have over %.0f parts, past the size limit of %d", size, c.Limits.Size)
	}
}

// isSteady reports whether f is a rational function with no integer root in the interval, which would end a product.
func isSteady(c *eval.Call, f eval.Value, low, high expr.Number) bool {
	if f = c.As(eval.Function, f); f == nil || !c.AcceptsCount(f, 1) || len(c.FormulaVariables(f)) > 1 {
		return false
	}
	var body, k *expr.Expr
	c.Attempt(func() {
		form := c.Open(f, 1)
		body, k = c.AsScalar(form.Body), expr.FromAtom(form.Unknowns[0])
	})
	if body == nil || body.IsZero() || body.HasFloat() || !c.Every(body, func(x *expr.AtomInfo) bool { return x.Kind == expr.Variable || x.Kind == expr.Unknown }) {
		return false
	}
	ring := c.NewRing(0, c.AtomsOf(body, k))
	_, factors := ring.To(body).Factor()
	return !slices.ContainsFunc(factors, func(factor poly.Factor) bool {
		g := ring.From(factor.Poly)
		root, isNumber := c.Sub(k, c.Div(g, expr.FromNumber(g.Terms()[0].Coef))).Number()
		return isNumber && root.IsInt() && low.Cmp(root) <= 0 && root.Cmp(high) <= 0
	})
}

func longestBits(f *expr.Expr) float64 {
	return slices.Max(append(seq.Map(slices.Concat(f.Terms(), f.Denominator().Terms()), func(t expr.Term) float64 {
		return max(expr.Log2(t.Coef.Num()), expr.Log2(t.Coef.Denom()))
	}), 0))
}
