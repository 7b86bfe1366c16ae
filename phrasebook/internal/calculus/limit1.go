package calculus

import (
	"slices"

	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// A limit is read from the first term of a series in a small positive t (series.go). Exponentials that outgrow all
// powers are compared before that, as in Gruntz's algorithm but on one level only, and a sine of an unbounded
// argument counts as bounded.

func limit1() []eval.Entry {
	return []eval.Entry{
		{Name: "limit", Takes: eval.Exactly(eval.Anything, eval.Anything, eval.Function), Apply: limitOfFunction,
			Doc: "For a real point or an infinity, a side and a function: its limit, where a series shows it. Parameters have general values."},
		{Name: "above", Doc: "From the right."},
		{Name: "below", Doc: "From the left."},
		{Name: "both_sides", Doc: "From both sides, which must agree."},
		{Name: "null", Doc: "The same as both_sides."},
	}
}

// A side is the sign of the distance from the point.
type side int

const (
	fromBelow side = -1
	fromAbove side = 1
)

func limitOfFunction(c *eval.Call) eval.Value {
	direction, _ := c.Args[1].(eval.Symbol)
	if direction.CD != "limit1" || direction.Name == "limit" {
		c.Reject("argument 2 must be limit1.above, below, both_sides or null, not %s", c.Describe(c.Args[1]))
	}
	point, form := c.Args[0], openUnary(c, c.Args[2])
	if c.AsScalar(point) == nil && eval.InfiniteSign(point) == 0 || c.MentionsUnknown(point) {
		return c.Keep("the point is %s", c.Describe(point))
	}
	sides := map[string][]side{"above": {fromAbove}, "below": {fromBelow}}[direction.Name]
	if sides == nil {
		sides = []side{fromBelow, fromAbove}
	}
	l := along(c.Evaluation, form.Unknowns[0])
	return entrywise(c.Evaluation, form.Body, func(f *expr.Expr) eval.Value {
		if l.hasBoundParameter(f) {
			return c.Keep("it waits for the value of a bound variable")
		}
		left, right := l.limit(f, point, sides[0]), l.limit(f, point, sides[len(sides)-1])
		switch {
		case left == nil && right != nil:
			return c.Keep("omcas finds only the limit from the right, which is %s", popcorn.Textbook(c.Object(right)))
		case left == nil || right == nil:
			return c.Keep("omcas finds no limit, and there may be none")
		case c.Key(left) == c.Key(right):
			return left
		case c.Invoke("relation1", "eq", left, right) != false:
			return c.Keep("the limits from the two sides may differ")
		}
		c.Fail("there is no limit: from the left it is %s, and from the right %s", popcorn.Textbook(c.Object(left)), popcorn.Textbook(c.Object(right)))
		return nil
	})
}

// hasBoundParameter reports whether f has a bound variable besides the line's, whose value may be a special one.
func (l line) hasBoundParameter(f *expr.Expr) bool {
	for y := range l.AtomsIn(f) {
		if y != l.x && l.Info(y).Kind == expr.Unknown {
			return true
		}
	}
	return false
}

// An approach is the way of the variable to a point.
type approach struct {
	line
	point eval.Value
	from  side
}

// limit returns the limit of f from one side, or nil.
func (l line) limit(f *expr.Expr, point eval.Value, from side) eval.Value {
	exact, finite := l.Decimals(f)
	hadFloats := f.HasFloat()
	if p, ok := point.(*expr.Expr); ok && finite {
		hadFloats = hadFloats || p.HasFloat()
		point, finite = l.Decimals(p)
	}
	if !finite {
		return nil
	}
	value := approach{l, point, from}.limit(l.AsSinesAndExponentials(exact))
	if g, ok := value.(*expr.Expr); ok && hadFloats {
		return l.Floats(g)
	} else if ok {
		return l.Simplify(g)
	}
	return value
}

func (a approach) limit(f *expr.Expr) (value eval.Value) {
	if !a.d.Depends(f) {
		return f
	}
	if a.expand(f, func(x *expansion) { value = x.limitOf(f) }) {
		return value
	}
	if value = a.withoutWaves(f); value != nil {
		return value
	}
	return a.throughKernel(f)
}

// expand runs a computation on series in which the radicals of f are whole powers.
func (a approach) expand(f *expr.Expr, compute func(*expansion)) bool {
	const firstLength, highestRoot = 4, 12
	fractions := []*expr.Expr{expr.Integer(1)}
	for _, y := range a.nestedKernels(f) {
		if _, exponent := a.AsPower(y); exponent != nil {
			if n, isNumber := exponent.Number(); isNumber && n.IsFinite() {
				fractions = append(fractions, expr.FromNumber(n.Decimal()))
			}
		} else if name := a.FunctionName(y); name == "arcsin" || name == "arccos" || name == "arccosh" {
			fractions = append(fractions, expr.FromNumber(expr.Ratio(1, 2)))
		}
	}
	root, isSmall := eval.SmallInteger(expr.FromBig(expr.Content(fractions...).Denom()))
	return isSmall && root <= highestRoot && withEnoughTerms(func(length int) (x *expansion) {
		if sign := eval.InfiniteSign(a.point); sign != 0 {
			x = a.newExpansion(expr.Integer(0), sign, -root, length)
		} else {
			x = a.newExpansion(a.AsScalar(a.point), int(a.from), root, length)
		}
		x.isOneSided = true
		return x
	}, firstLength*root, compute)
}

// A magnitude is exp(growth)·series, where the growth has the coefficients of 1/t, 1/t² and so on.
type magnitude struct {
	growth []*expr.Expr
	series
}

func (x *expansion) limitOf(f *expr.Expr) eval.Value {
	growths := x.takeOutGrowth(f)
	top, bottom := x.dominant(f.Terms(), growths), x.dominant(f.Denominator().Terms(), growths)
	order := x.compareGrowth(top.growth, bottom.growth)
	bottom.series = x.leading(bottom.series)
	if order == 0 && top.low > bottom.low {
		return expr.Integer(0)
	}
	top.series = x.leading(top.series)
	ratio := x.Div(top.terms[0], bottom.terms[0])
	degree, lead := x.inLogarithm(ratio)
	for _, excess := range []int{order, bottom.low - top.low, degree} {
		if excess > 0 {
			return x.Times(expr.Integer(x.signOf(ratio)), eval.InfinitySymbol)
		} else if excess < 0 {
			return expr.Integer(0)
		}
	}
	return lead
}

// takeOutGrowth returns the unbounded part of the exponent of each exponential of f, by the power of 1/t less one,
// and leaves the series of the rest as that of the atom.
func (x *expansion) takeOutGrowth(f *expr.Expr) map[expr.Atom][]*expr.Expr {
	growths, rests := map[expr.Atom][]*expr.Expr{}, map[expr.Atom]series{}
	for _, y := range x.kernels(f) {
		if _, exponent := x.AsPower(y); exponent == nil || !x.d.Depends(exponent) {
			continue
		}
		s := x.exponentOf(y)
		if s.high() < 1 {
			x.needTerms()
		}
		for k := -1; k >= s.low; k-- {
			growths[y] = append(growths[y], s.at(k))
		}
		if s.low < 0 {
			rests[y] = x.exponential(series{0, s.terms[-s.low:]})
		}
	}
	// Within another kernel an exponential must not lose its growth, so those are expanded first.
	for _, y := range x.kernels(f) {
		if growths[y] == nil {
			x.ofAtom(y)
		}
	}
	for y, rest := range rests {
		x.known[y] = rest
	}
	return growths
}

// dominant returns the sum of the terms that grow fastest.
func (x *expansion) dominant(terms []expr.Term, growths map[expr.Atom][]*expr.Expr) (best magnitude) {
	var fastest []expr.Term
	for _, t := range terms {
		var growth []*expr.Expr
		for _, factor := range t.Factors {
			growth = x.addGrowth(growth, growths[factor.Atom], int(factor.Exp))
		}
		if order := x.compareGrowth(growth, best.growth); fastest == nil || order > 0 {
			fastest, best.growth = []expr.Term{t}, growth
		} else if order == 0 {
			fastest = append(fastest, t)
		}
	}
	best.series = x.ofTerms(fastest)
	return best
}

func (x *expansion) addGrowth(a, b []*expr.Expr, multiple int) []*expr.Expr {
	sum := slices.Clone(a)
	for i, c := range b {
		if i == len(sum) {
			sum = append(sum, expr.Integer(0))
		}
		sum[i] = x.Add(sum[i], x.Mul(expr.Integer(multiple), c))
	}
	return sum
}

// compareGrowth fails on an exponent that is not real, whose exponential would turn without end.
func (x *expansion) compareGrowth(a, b []*expr.Expr) int {
	difference := x.addGrowth(a, b, -1)
	if slices.ContainsFunc(difference, x.mayBeComplex) {
		x.Fail("an exponent is not real")
	}
	for _, c := range slices.Backward(difference) {
		if x.isNonZero(c) {
			return x.signOf(c)
		}
	}
	return 0
}

// withoutWaves returns the limit of f if the terms with a sine or a cosine of a real argument do not matter to it.
func (a approach) withoutWaves(f *expr.Expr) eval.Value {
	isWave := func(factor expr.Factor) bool {
		name := a.FunctionName(factor.Atom)
		if name != "sin" && name != "cos" {
			return false
		}
		angle := a.Info(factor.Atom).Args[0]
		return a.isRealFormula(angle) && eval.InfiniteSign(a.limit(angle)) != 0 && len(a.kernels(angle)) == 0
	}
	var steady []expr.Term
	vanishes := true
	for _, t := range f.Terms() {
		amplitude := expr.Term{Coef: t.Coef, Factors: slices.DeleteFunc(slices.Clone(t.Factors), isWave)}
		if len(amplitude.Factors) == len(t.Factors) {
			steady = append(steady, t)
		} else if bound, isFinite := a.limit(a.Div(expr.FromTerm(amplitude), f.Denominator())).(*expr.Expr); isFinite {
			vanishes = vanishes && bound.IsZero()
		} else {
			return nil
		}
	}
	if len(steady) == len(f.Terms()) {
		return nil
	}
	if value := a.limit(a.Div(a.FromTerms(steady), f.Denominator())); vanishes || eval.InfiniteSign(value) != 0 {
		return value
	}
	return nil
}

// throughKernel returns the limit of a function of one inner function that grows without bound, as in ln(ln(x)).
func (a approach) throughKernel(f *expr.Expr) eval.Value {
	inner := along(a.Evaluation, helperVariable(a.Evaluation, int(a.x)+deepestSearch+1))
	for _, y := range a.nestedKernels(f) {
		outer := a.Replace(f, y, inner.variable())
		if a.d.Depends(outer) || outer.Equal(inner.variable()) || !a.isRealFormula(expr.FromAtom(y)) || a.hasUnknownFunction(f) {
			continue
		}
		if point := a.limit(expr.FromAtom(y)); eval.InfiniteSign(point) != 0 && a.tendsOnRealLine(y) {
			return approach{inner, point, fromAbove}.limit(outer)
		}
	}
	return nil
}

// tendsOnRealLine reports whether a kernel is an exponential, or a logarithm of what is positive near the point.
func (a approach) tendsOnRealLine(y expr.Atom) (isReal bool) {
	u := a.Info(y).Args[len(a.Info(y).Args)-1]
	if base, _ := a.AsPower(y); base != nil || a.FunctionName(y) != "ln" {
		return base != nil && !a.d.Depends(base) && len(a.kernels(u)) == 0
	}
	return len(a.kernels(u)) == 0 && a.expand(u, func(x *expansion) { isReal = x.signOf(x.leading(x.of(u)).terms[0]) > 0 }) && isReal
}
