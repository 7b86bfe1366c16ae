package phrasebook

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// A domainSpec is a ring of coefficients. The zero value is Q.
type domainSpec struct {
	modulus  *big.Int // of Z/m
	integral bool     // Z
	larger   bool     // R or C, over which we cannot factorise
}

// domainOf reads a ring of coefficients.
func (e *evaluation) domainOf(v value) (d domainSpec, known bool) {
	if rank := setRank(v); rank >= setRank(integersSymbol) {
		return domainSpec{integral: v.(symbol).name == "Z", larger: rank >= setRank(realsSymbol)}, true
	}
	d.modulus = e.modulusOf(v)
	return d, d.modulus != nil
}

// includes reports whether the coefficients of other can be taken as coefficients of d.
func (d domainSpec) includes(other domainSpec) bool {
	if d.modulus != nil && other.modulus != nil {
		return d.modulus.Cmp(other.modulus) == 0
	}
	return other.integral || d.modulus == nil && other.modulus == nil && !d.integral && (d.larger || !other.larger)
}

// A ring is a polynomial ring of polyd1, polyd, polyr or polyu. Equal rings of one evaluation are the same pointer.
type ring struct {
	domainSpec
	written   *compound
	variables []expr.Atom
	// writesPowers is set once a coefficient has come as a power of a primitive element, as they do from GAP.
	writesPowers bool
}

func (r *ring) isUnnamed() bool { return headOf(r.written).name == "poly_ring_d" }

func isRingConstructor(s symbol) bool {
	return (s.cd == "polyd1" || s.cd == "polyd") && (s.name == "poly_ring_d" || s.name == "poly_ring_d_named") ||
		s == symbol{"polyr", "polynomial_ring_r"} || s == symbol{"polyu", "polynomial_ring_u"}
}

// ringOf reads a polynomial ring. It returns nil if v is undetermined, or has coefficients that we do not know.
func (e *evaluation) ringOf(v value) *ring {
	written, ok := v.(*compound)
	if !ok || !isRingConstructor(headOf(v)) {
		if !e.isUndetermined(v) {
			e.reject("a polynomial ring is needed, not %s", e.describe(v))
		}
		return nil
	}
	key, rings := e.key(v), memo[map[string]*ring](e)
	if r, found := rings[key]; found {
		return r
	}
	d, known := e.domainOf(written.args[0])
	r := &ring{domainSpec: d, written: written}
	if r.isUnnamed() {
		count, ok := number(written.args[1])
		if known = known && ok; ok && count.Sign() < 0 {
			e.fail("a ring cannot have %v variables", count)
		}
		e.NeedVariables(int(min(count.Float(), 1e9)))
		r.variables = tabulate(int(count.Float()), e.Slot)
	} else {
		r.variables = e.ringVariables(written)
	}
	if !known {
		r = nil
	}
	rings[key] = r
	return r
}

func (e *evaluation) ringVariables(written *compound) []expr.Atom {
	names := written.args[1:]
	return e.distinctVariables(tabulate(len(names), func(i int) value {
		if s, ok := names[i].(symbol); ok && s.name == "anonymous" && headOf(written).name == "poly_ring_d_named" {
			return expr.FromAtom(e.Slot(i))
		}
		return names[i]
	}))
}

// asVariable returns the variable that v is, bare or as a polynomial of a ring.
func (e *evaluation) asVariable(v value) (expr.Atom, bool) {
	if r, ok := v.(*ringElement); ok {
		v = r.Expr
	}
	if f, ok := v.(*expr.Expr); ok {
		if x, ok := f.Atom(); ok {
			kind := e.Info(x).Kind
			return x, kind == expr.Variable || kind == expr.Slot || kind == expr.Unknown
		}
	}
	return 0, false
}

func (e *evaluation) variableOf(v value) expr.Atom {
	x, ok := e.asVariable(v)
	if !ok {
		e.reject("a variable is needed, not %s", e.describe(v))
	}
	return x
}

func (e *evaluation) distinctVariables(vs []value) []expr.Atom {
	e.NeedVariables(len(vs))
	atoms := mapped(vs, e.variableOf)
	for i, x := range atoms {
		if slices.Contains(atoms[:i], x) {
			e.fail("the variable %s is listed twice", e.Info(x).Name)
		}
	}
	return atoms
}

// needOwnVariables refuses a name that the polynomials of an unnamed ring do not mention. Taking it for a further
// variable would silently answer another question than the one that was meant.
func (e *evaluation) needOwnVariables(r *ring, variables []value, polynomials ...value) {
	if r == nil || !r.isUnnamed() {
		return
	}
	mentioned := e.atomsIn(polynomials...)
	for _, v := range variables {
		if x := e.variableOf(v); !mentioned[x] && !slices.Contains(r.variables, x) {
			e.fail("the ring's variables have no names, so none is %s; polyd1.variables lists them", e.Info(x).Name)
		}
	}
}

// A ringElement is a polynomial of a ring, or a quotient of two. Atoms other than the ring's variables are part of
// the coefficients.
type ringElement struct {
	*expr.Expr
	ring     *ring
	ordering value // that it came with, or nil
}

func (*ringElement) arithmetic() *rules  { return &ringArithmetic }
func (*ringElement) noun() string        { return "a polynomial with a ring" }
func (f *ringElement) mentions() []value { return []value{f.Expr, f.ring.written} }
func (f *ringElement) objects() int      { return 1 + f.Size() }
func (f *ringElement) arity() int        { return len(f.ring.variables) }

func (f *ringElement) vanishes() verdict {
	if !f.IsZero() && f.hasParameters() {
		return unsure
	}
	return verdictOf(f.IsZero())
}

func (f *ringElement) fits(e *evaluation, k kind) bool {
	return e.IsRational(f.Expr) && (k == fraction || f.isPolynomial())
}

func (f *ringElement) identify(e *evaluation, key []byte) []byte {
	return f.AppendKey(e.appendKey(append(key, 'r'), f.ring.written))
}

func (f *ringElement) bare() *expr.Expr {
	if f.ring.modulus != nil {
		return nil
	}
	return f.Expr
}

func (f *ringElement) at(e *evaluation, point []value) value { return e.evaluateAt(f, point) }

var ringArithmetic = rules{
	layer: ringLayer,
	sum: func(e *evaluation, vs []value) value {
		r, fs := e.inCommonRing(vs)
		return e.element(r, e.Sum(fs...))
	},
	product: func(e *evaluation, vs []value) value {
		r, fs := e.inCommonRing(vs)
		return e.element(r, e.Product(fs...))
	},
	quotient: func(e *evaluation, u, v value) value {
		r, fs := e.inCommonRing([]value{u, v})
		return e.ringQuotient(r, fs[0], fs[1])
	},
	power: func(e *evaluation, base value, k *big.Int) value { return e.ringPower(base.(*ringElement), k) },
}

func (f *ringElement) hasParameters() bool {
	for x := range f.Atoms() {
		if !slices.Contains(f.ring.variables, x) {
			return true
		}
	}
	return false
}

// isPolynomial reports whether f lies in its ring, and not only in the ring's field of fractions.
func (f *ringElement) isPolynomial() bool {
	return f.IsPolynomial() && (!f.ring.integral || !slices.ContainsFunc(f.Terms(), func(t expr.Term) bool { return !t.Coef.IsInt() }))
}

// element returns f over the ring.
func (e *evaluation) element(r *ring, f *expr.Expr) *ringElement {
	if f.HasFloat() && !r.larger {
		e.fail("a float is not a coefficient of %s", e.describe(r.written.args[0]))
	}
	switch {
	case r.modulus == nil:
		return &ringElement{Expr: f, ring: r}
	case !f.IsPolynomial():
		return e.ringQuotient(r, f.Numerator(), f.Denominator())
	}
	reduce := func(n expr.Number) expr.Number { return expr.BigInt(e.reduceNumber(n, r.modulus)) }
	return &ringElement{Expr: e.MapCoefficients(f, reduce), ring: r}
}

func (e *evaluation) ringQuotient(r *ring, f, g *expr.Expr) *ringElement {
	if r.modulus == nil {
		return e.element(r, e.Div(f, g))
	}
	num := e.element(r, e.Mul(f.Numerator(), g.Denominator())).Expr
	den := e.element(r, e.Mul(g.Numerator(), f.Denominator())).Expr
	if n, ok := den.Number(); ok {
		return e.element(r, e.Mul(num, expr.FromBig(e.invertModulo(n.Num(), r.modulus))))
	}
	// What is coprime modulo p is coprime over Q, so the last division cancels nothing more.
	engine := e.NewRing(e.characteristic(r.domainSpec), slices.Sorted(slices.Values(e.AtomsOf(num, den))))
	_, top, bottom := engine.To(num).GCDCofactors(engine.To(den))
	unit := new(big.Rat).Inv(bottom.Coeff(0))
	scaled := func(p *poly.Poly) *expr.Expr { return engine.From(p.Scale(unit)) }
	return &ringElement{Expr: e.Div(scaled(top), scaled(bottom)), ring: r}
}

func (e *evaluation) ringPower(f *ringElement, k *big.Int) *ringElement {
	r := f.ring
	if r.modulus == nil {
		return e.element(r, e.Pow(f.Expr, expr.FromBig(k)))
	}
	power := func(base *expr.Expr) *expr.Expr {
		result := expr.Integer(1)
		for bit, size := k.BitLen()-1, new(big.Int).Abs(k); bit >= 0; bit-- {
			if result = e.element(r, e.Mul(result, result)).Expr; size.Bit(bit) == 1 {
				result = e.element(r, e.Mul(result, base)).Expr
			}
		}
		return result
	}
	num, den := power(f.Numerator()), power(f.Denominator())
	if k.Sign() < 0 {
		num, den = den, num
	}
	return e.ringQuotient(r, num, den)
}

// characteristic returns that of the engine's ring for the domain.
func (e *evaluation) characteristic(d domainSpec) uint64 {
	switch {
	case d.modulus == nil:
		return 0
	case !d.modulus.IsInt64():
		e.refuse("the characteristic is past the limit of 2^63")
	case !e.isPrime(expr.BigInt(d.modulus)):
		e.fail("the characteristic %v is not a prime", d.modulus)
	}
	return d.modulus.Uint64()
}

// commonRing returns a ring for all the values that have one, or nil if none has.
func (e *evaluation) commonRing(vs []value) *ring {
	var common *ring
	for _, v := range vs {
		if f, ok := v.(*ringElement); ok && common == nil {
			common = f.ring
		} else if ok && f.ring != common {
			common = e.joinRings(common, f.ring)
		}
	}
	return common
}

const gapAdvice = " (in GAP, call SetOpenMathDefaultPolynomialRing first)"

func (e *evaluation) joinRings(r, s *ring) *ring {
	if !r.includes(s.domainSpec) {
		if r, s = s, r; !r.includes(s.domainSpec) {
			e.fail("the polynomials have coefficients in different rings")
		}
	}
	r.writesPowers = r.writesPowers || s.writesPowers
	missing := slices.DeleteFunc(slices.Clone(s.variables), func(x expr.Atom) bool { return slices.Contains(r.variables, x) })
	hasSlots := func(r *ring) bool {
		return slices.ContainsFunc(r.variables, func(x expr.Atom) bool { return e.Info(x).Kind == expr.Slot })
	}
	if !slices.Equal(r.variables, s.variables) && (hasSlots(r) || hasSlots(s)) {
		e.fail("the polynomials lie in different rings, and nothing says which unnamed variables are the same" + gapAdvice)
	}
	if len(missing) == 0 {
		return r
	}
	head := headOf(r.written)
	if head.cd == "polyu" {
		head = symbol{"polyr", "polynomial_ring_r"}
	}
	joined := e.ringOf(e.compound(head, slices.Concat(r.written.args, values(mapped(missing, expr.FromAtom)))...))
	joined.writesPowers = r.writesPowers
	return joined
}

// inCommonRing returns the ring of operands of which one at least has a ring, and the operands as expressions.
func (e *evaluation) inCommonRing(vs []value) (*ring, []*expr.Expr) {
	r := e.commonRing(vs)
	return r, mapped(vs, func(v value) *expr.Expr { return e.coefficient(r, v) })
}

// coefficient returns v as an expression to be taken into the ring.
func (e *evaluation) coefficient(r *ring, v value) *expr.Expr {
	switch v := v.(type) {
	case *ringElement:
		return v.Expr
	case *residue:
		if r.modulus == nil || r.modulus.Cmp(v.modulus) != 0 {
			e.fail("a residue modulo %v is not a coefficient of the ring", expr.BigInt(v.modulus))
		}
		r.writesPowers = r.writesPowers || v.notation == asPower
		return expr.FromBig(v.n)
	case *galoisElement:
		e.fail("polynomials over a finite field that is not a prime field are not supported")
	}
	return e.operand(v)
}

// convert returns v as a polynomial of the ring.
func (e *evaluation) convert(v value, r *ring) *ringElement {
	f := e.element(r, e.coefficient(r, v))
	if !f.isPolynomial() {
		e.fail("the expression is not a polynomial over %s", e.describe(r.written.args[0]))
	}
	return f
}

// evaluateAt puts the arguments in the place of a polynomial's variables: those of its ring, or else those that
// occur, ordered by name.
func (e *evaluation) evaluateAt(v value, point []value) value {
	f, variables := e.withVariables(v)
	if len(point) != len(variables) {
		e.reject("a polynomial in %s is evaluated at %s", plural(len(variables), "variable"), plural(len(point), "value"))
	}
	r, hasRing := v.(*ringElement)
	if !hasRing || r.ring.modulus == nil {
		return e.substitute(f, variables, point)
	}
	one := newResidue(big.NewInt(1), r.ring.modulus, asClass)
	if r.ring.writesPowers {
		one.notation = asPower
	}
	point = mapped(point, func(x value) value {
		if _, isNumber := number(x); isNumber {
			return e.product(x, one)
		}
		return x
	})
	return e.product(e.substitute(f, variables, point), one)
}

// withVariables returns a polynomial as an expression, and its variables.
func (e *evaluation) withVariables(v value) (*expr.Expr, []expr.Atom) {
	if r, ok := v.(*ringElement); ok {
		return r.Expr, r.ring.variables
	}
	f := e.operand(v)
	return f, slices.DeleteFunc(e.AtomsOf(f), func(x expr.Atom) bool { return e.Info(x).IsConstant })
}
