package phrasebook

import (
	"cmp"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// A verdict answers a question about values. It is yes or no only if that holds whatever the variables stand for.
type verdict uint8

const (
	no verdict = iota
	unsure
	yes
)

func verdictOf(holds bool) verdict {
	if holds {
		return yes
	}
	return no
}

// verdictFrom reads a truth value; anything else is unsure.
func verdictFrom(v value) verdict {
	if holds, ok := v.(bool); ok {
		return verdictOf(holds)
	}
	return unsure
}

func (v verdict) not() verdict { return yes - v }

// value returns the truth value, or nil, which keeps a call.
func (v verdict) value() value {
	if v == unsure {
		return nil
	}
	return v == yes
}

func every[T any](items []T, test func(T) verdict) verdict {
	result := yes
	for _, item := range items {
		if result = min(result, test(item)); result == no {
			break
		}
	}
	return result
}

func some[T any](items []T, test func(T) verdict) verdict {
	return every(items, func(item T) verdict { return test(item).not() }).not()
}

func (e *evaluation) equal(u, v value) verdict {
	e.enter()
	defer e.leave()
	if isNaN(u) || isNaN(v) {
		return no
	}
	if order, known := e.compareNumbers(u, v); known {
		return verdictOf(order == 0)
	}
	switch u, v := e.expanded(u), e.expanded(v); {
	case e.isArithmetic(u) && e.isArithmetic(v):
		return e.equalScalars(u, v)
	case containerName(u) != "" || containerName(v) != "":
		return e.equalContainers(u, v)
	case e.isFunction(u) && e.isFunction(v) && (!e.isUndetermined(u) || !e.isUndetermined(v)):
		return e.equalFunctions(u, v)
	case e.key(u) == e.key(v):
		return yes
	case isSetName(u) && isSetName(v) || headOf(u) == intervalSymbol && headOf(v) == intervalSymbol:
		return min(e.subset(u, v), e.subset(v, u))
	case e.isUndetermined(u) || e.isUndetermined(v):
		return unsure
	}
	return no
}

// isArithmetic reports whether v is a single finite operand of arithmetic.
func (e *evaluation) isArithmetic(v value) bool {
	_, isElement := v.(element)
	return isElement || e.asScalar(v) != nil
}

func (e *evaluation) equalScalars(u, v value) verdict {
	u, uFinite := e.exact(u)
	v, vFinite := e.exact(v)
	if !uFinite || !vFinite {
		return unsure
	}
	if x, y := finiteRingSize(u), finiteRingSize(v); x != nil && y != nil {
		return verdictOf(e.key(u) == e.key(v))
	}
	switch difference := e.difference(u, v).(type) {
	case *expr.Expr:
		if difference.IsZero() {
			return yes
		} else if e.IsNonZero(difference) {
			return no
		}
	case element:
		return difference.vanishes()
	}
	return unsure
}

// exact replaces the floats of an expression by the fractions that they are, so that no comparison rounds.
func (e *evaluation) exact(v value) (_ value, finite bool) {
	if f, ok := v.(*expr.Expr); ok {
		return e.Exact(f)
	}
	return v, true
}

func (e *evaluation) equalContainers(u, v value) verdict {
	if containerName(u) == "" {
		u, v = v, u
	}
	left := u.(*compound)
	switch head, other := headOf(u), headOf(v); {
	case head == setSymbol && (other == setSymbol || other == intervalSymbol || isSetName(v)):
		return min(e.subset(u, v), e.subset(v, u))
	case head == multisetSymbol && other == multisetSymbol:
		return min(e.submultiset(left.args, v.(*compound).args), e.submultiset(v.(*compound).args, left.args))
	case head == other, head == listSymbol && other == vectorSymbol, head == vectorSymbol && other == listSymbol:
		return e.equalItems(left.args, v.(*compound).args)
	case head == listSymbol && (other == matrixSymbol || other == intervalSymbol) && e.asCollection(list, v) != nil:
		return e.equal(u, e.asCollection(list, v))
	case head == vectorSymbol && other == matrixSymbol:
		return e.equalItems([]value{e.compound(matrixRowSymbol, left.args...)}, v.(*compound).args)
	case head == matrixSymbol && (other == vectorSymbol || other == listSymbol):
		return e.equalContainers(v, u)
	case e.isUndetermined(v):
		return unsure
	case isTensor(u):
		return e.isNeutral(left, v)
	}
	return no
}

// isNeutral compares a vector or a matrix with 0 or 1, which is what alg1.zero and alg1.one have become.
func (e *evaluation) isNeutral(tensor *compound, v value) verdict {
	switch n, ok := number(v); {
	case ok && n.Is(0):
		return every(tensor.args, func(entry value) verdict { return e.equal(entry, v) })
	case ok && n.Is(1) && headOf(tensor) == matrixSymbol:
		return e.equal(tensor, e.scalarMatrix(len(tensor.args), v, expr.Integer(0)))
	}
	return no
}

func (e *evaluation) equalItems(us, vs []value) verdict {
	result := verdictOf(len(us) == len(vs))
	for i := 0; result != no && i < len(us); i++ {
		result = min(result, e.equal(us[i], vs[i]))
	}
	return result
}

// equalFunctions compares functions at the same unknowns.
func (e *evaluation) equalFunctions(f, g value) verdict {
	if e.key(f) == e.key(g) {
		return yes
	}
	if _, isLambda := f.(*closure); !isLambda {
		f, g = g, f
	}
	lambda, isLambda := f.(*closure)
	if !isLambda || e.isUndetermined(g) {
		return unsure
	}
	if !e.acceptsCount(g, len(lambda.params)) {
		return no
	}
	at := values(mapped(e.unknowns(lambda.params, f, g), expr.FromAtom))
	left, right := e.applyTo(f, at...), e.applyTo(g, slices.Clone(at)...)
	if x, y := e.asScalar(left), e.asScalar(right); x != nil && y != nil && !x.HasFloat() && !y.HasFloat() {
		// Rational functions of the parameters alone differ somewhere if they are written differently.
		isParameter := func(atom expr.Atom) bool { return slices.ContainsFunc(at, isAtom(atom)) }
		if d := e.Sub(x, y); !slices.ContainsFunc(e.AtomsOf(d), func(atom expr.Atom) bool { return !isParameter(atom) }) {
			return verdictOf(d.IsZero())
		}
	}
	return e.equal(left, right)
}

func isAtom(x expr.Atom) func(value) bool {
	return func(v value) bool {
		f, ok := v.(*expr.Expr)
		return ok && f.Equal(expr.FromAtom(x))
	}
}

// acceptsCount reports whether a function may be applied to that many arguments.
func (e *evaluation) acceptsCount(f value, count int) bool {
	switch f := f.(type) {
	case *closure:
		return len(f.params) == count
	case polynomialElement:
		return f.arity() == count
	case symbol:
		takes := e.table.find(f).takes
		return count >= takes.least && (takes.repeats || count <= len(takes.kinds))
	}
	return true
}

// compareNumbers orders two numbers, or an infinity and a real constant. Neither is NaN.
func (e *evaluation) compareNumbers(u, v value) (order int, known bool) {
	m, uIsNumber := number(u)
	n, vIsNumber := number(v)
	if uIsNumber && vIsNumber {
		return m.Cmp(n), true
	}
	s, t := endOfLine(u), endOfLine(v)
	isPlaced := func(v value, end int) bool {
		f, ok := v.(*expr.Expr)
		return end != 0 || ok && e.IsReal(f)
	}
	return cmp.Compare(s, t), (s != 0 || t != 0) && isPlaced(u, s) && isPlaced(v, t)
}

// endOfLine is infiniteSign that also knows the infinite floats.
func endOfLine(v value) int {
	if n, ok := number(v); ok && !n.IsFinite() {
		return n.Sign()
	}
	return infiniteSign(v)
}

// compare orders real values or strings, none of them NaN.
func (e *evaluation) compare(u, v value) (order int, known bool) {
	if order, known := e.compareNumbers(u, v); known {
		return order, true
	}
	if s, ok := u.(*openmath.String); ok {
		if t, ok := v.(*openmath.String); ok {
			return cmp.Compare(s.Value, t.Value), true
		}
	}
	f, g := e.orderable(u), e.orderable(v)
	if f == nil || g == nil {
		return 0, false
	}
	return e.Sign(e.Sub(f, g))
}

// orderable returns v as an exact expression, or nil if it is undetermined. It fails on what has no order.
func (e *evaluation) orderable(v value) *expr.Expr {
	f := e.asScalar(v)
	if f == nil {
		if !e.isUndetermined(v) {
			e.reject("there is no order on %s", e.describe(v))
		}
		return nil
	}
	if e.hasI(f) {
		if _, im, ok := e.Parts(f); ok && e.IsNonZero(im) {
			e.fail("there is no order on complex numbers")
		}
	}
	if exact, finite := e.Exact(f); finite {
		return exact
	}
	return nil
}

// less tells whether u < v, or with orEqual whether u ≤ v.
func (e *evaluation) less(u, v value, orEqual bool) verdict {
	if isNaN(u) || isNaN(v) {
		return no
	}
	order, known := e.compare(u, v)
	if !known {
		return unsure
	}
	return verdictOf(order < 0 || orEqual && order == 0)
}
