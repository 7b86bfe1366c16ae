package calculus

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/realroot"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
)

// A constraint is an expression that must not vanish if a function is to be smooth, such as a denominator.
type constraint struct {
	*expr.Expr
	// isPositive tells that the function is real only where the expression is positive.
	isPositive bool
}

// breaks returns the constraints of f.
func (l line) breaks(f *expr.Expr) []constraint {
	breaks := []constraint{{Expr: f.Denominator()}}
	for _, y := range l.kernels(f) {
		args := l.Info(y).Args
		if u := l.absArgument(y); u != nil && !l.hasUnknownFunction(u) {
			args, breaks = []*expr.Expr{u}, append(breaks, constraint{Expr: u})
		} else if u != nil {
			args = []*expr.Expr{u}
		}
		for _, arg := range args {
			breaks = append(breaks, l.breaks(arg)...)
		}
		breaks = append(breaks, l.ownBreaks(y)...)
	}
	return slices.DeleteFunc(breaks, func(b constraint) bool { return !l.d.Depends(b.Expr) })
}

func (l line) ownBreaks(y expr.Atom) []constraint {
	info := l.Info(y)
	if info.Kind == expr.Opaque {
		return nil
	}
	u, one := info.Args[0], expr.Integer(1)
	switch l.FunctionName(y) {
	case "", "ln":
		if l.missesRealAxis(u) {
			return nil
		}
		return []constraint{{u, true}}
	case "log":
		return []constraint{{u, true}, {l.Sub(u, one), false}, {info.Args[1], true}}
	case "tan", "sec":
		return []constraint{{l.Call("cos", u), false}}
	case "cot", "csc":
		return []constraint{{l.Call("sin", u), false}}
	case "coth", "csch", "arccot", "arccsch":
		return []constraint{{u, false}}
	case "tanh", "sech", "arctan", "arcsinh":
		// These break only off the real line, which a constraint that never vanishes on it rules out.
		return []constraint{{l.Call("exp", u), true}}
	case "arcsin", "arccos", "arctanh":
		return []constraint{{l.Sub(one, l.Mul(u, u)), true}}
	case "arcsec", "arccsc", "arccoth":
		return []constraint{{l.Sub(l.Mul(u, u), one), true}}
	case "arccosh":
		return []constraint{{l.Sub(u, one), true}}
	case "arcsech":
		return []constraint{{l.Mul(u, l.Sub(one, u)), true}}
	}
	return nil
}

// missesRealAxis reports whether u is the variable plus a constant that is not real, so that it meets no branch cut.
func (l line) missesRealAxis(u *expr.Expr) bool {
	shift := l.Sub(u, l.variable())
	if y, isAtom := shift.Neg().Atom(); isAtom && l.Info(y).Digits != nil {
		_, im := l.Info(y).Digits(1)
		return im.Sign() != 0
	}
	_, im, ok := l.Parts(shift)
	return ok && l.IsNonZero(im)
}

// staysReal reports whether the constraints that must be positive are so at a point.
func (l line) staysReal(breaks []constraint, point *expr.Expr) bool {
	return !slices.ContainsFunc(breaks, func(b constraint) bool { return b.isPositive && l.signAt(b.Expr, point) <= 0 })
}

// A zero is a point, or a fraction near one that has no formula.
type zero struct {
	at        *expr.Expr
	isRounded bool
}

// zeros returns the zeros of the constraints within a stretch, in order, and whether those are known to be all.
func (l line) zeros(breaks []constraint, s stretch) (zeros []zero, known bool) {
	known = true
	for _, b := range breaks {
		g, finite := l.Decimals(b.Expr)
		if !finite {
			return nil, false
		}
		for _, factor := range l.varyingFactors(g) {
			candidates, complete := l.zerosOfFactor(factor.base, s)
			known = known && complete
			for _, z := range candidates {
				inside := min(l.isBelow(s.from, z.at), l.isBelow(z.at, s.to))
				if known = known && inside != eval.Unsure; inside == eval.Yes {
					zeros = append(zeros, z)
				}
			}
		}
	}
	slices.SortFunc(zeros, func(a, b zero) int {
		order, isOrdered := numbers.Compare(l.Evaluation, a.at, b.at)
		known = known && isOrdered
		return order
	})
	return slices.CompactFunc(zeros, func(a, b zero) bool { return a.at.Equal(b.at) }), known
}

// isBelow compares with each float as its decimal, as the coefficients of a constraint are read.
func (l line) isBelow(u, v eval.Value) eval.Verdict {
	decimal := func(v eval.Value) eval.Value {
		if f, ok := v.(*expr.Expr); ok {
			v, _ = l.Decimals(f)
		}
		return v
	}
	return numbers.Less(l.Evaluation, decimal(u), decimal(v), false)
}

// zerosOfFactor returns points among which are the zeros of g in the stretch.
func (l line) zerosOfFactor(g *expr.Expr, s stretch) (_ []zero, complete bool) {
	y, isAtom := g.Atom()
	switch base, _ := l.AsPower(y); {
	case !l.isRealFormula(g):
		return nil, false
	case l.isPolynomial(g):
		return l.zerosOfPolynomial(g, s)
	case isAtom && (base != nil || l.absArgument(y) != nil), l.isSumOfPositives(g):
		return nil, true // the base of a power is a constraint itself
	case isAtom && l.FunctionName(y) == "ln":
		return l.zeros([]constraint{{Expr: l.Sub(l.Info(y).Args[0], expr.Integer(1))}}, s)
	case isAtom && (l.FunctionName(y) == "sin" || l.FunctionName(y) == "cos") && l.slope(l.Info(y).Args[0]) != nil:
		return l.zerosOfWave(y, s)
	}
	return nil, l.hasNoZero(g, s)
}

func (l line) hasNoZero(g *expr.Expr, s stretch) bool {
	from, to := l.AsScalar(s.from), l.AsScalar(s.to)
	return from != nil && to != nil && l.HasNoZero(g, l.x, from, to)
}

// isSumOfPositives recognises what is like 1 + exp(x) or 1 + sqrt(x), as long as the constraints of its powers hold.
func (l line) isSumOfPositives(g *expr.Expr) bool {
	return !slices.ContainsFunc(g.Terms(), func(t expr.Term) bool {
		return t.Coef.Sign() != g.Terms()[0].Coef.Sign() || slices.ContainsFunc(t.Factors, func(factor expr.Factor) bool {
			base, _ := l.AsPower(factor.Atom)
			return base == nil && l.Info(factor.Atom).Kind != expr.Constant && l.FunctionName(factor.Atom) != "cosh"
		})
	})
}

func (l line) zerosOfPolynomial(g *expr.Expr, s stretch) (zeros []zero, complete bool) {
	if roots, known := l.realRoots(g); known {
		for _, root := range roots {
			zeros = append(zeros, zero{at: root})
		}
		return zeros, true
	}
	if len(l.AtomsOf(g)) > 1 {
		return nil, l.hasNoZero(g, s)
	}
	const bits = 200
	for _, root := range realroot.Isolate(l.NewRing(0, []expr.Atom{l.x}).To(g)) {
		bounds := root.Refine(bits)
		low, high := expr.FromNumber(expr.Rat(new(big.Rat).Set(bounds.Low))), expr.FromNumber(expr.Rat(new(big.Rat).Set(bounds.High)))
		if l.isBelow(s.from, low) != l.isBelow(s.from, high) || l.isBelow(low, s.to) != l.isBelow(high, s.to) {
			return nil, false
		}
		zeros = append(zeros, zero{low, true})
	}
	return zeros, true
}

// zerosOfWave returns those of a sine or a cosine of a linear argument, unless they are many.
func (l line) zerosOfWave(y expr.Atom, s stretch) (zeros []zero, complete bool) {
	const mostZeros = 100
	turns := l.Div(l.Info(y).Args[0], l.Pi())
	if l.FunctionName(y) == "cos" {
		turns = l.Add(turns, expr.FromNumber(expr.Ratio(1, 2)))
	}
	var ends []int
	for _, end := range []eval.Value{s.from, s.to} {
		if l.AsScalar(end) == nil {
			return nil, false
		}
		floor, known := l.Floor(l.at(turns, l.AsScalar(end)))
		k, isSmall := eval.SmallInteger(expr.FromNumber(floor))
		if ends = append(ends, k); !known || !isSmall {
			return nil, false
		}
	}
	first, last := slices.Min(ends), slices.Max(ends)+1
	for k := first; k <= last && last-first < mostZeros; k++ {
		zeros = append(zeros, zero{at: l.Div(l.Sub(expr.Integer(k), l.coefficient(turns, 0)), l.slope(turns))})
	}
	return zeros, zeros != nil
}
