package polynomials

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/collections"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// A Domain is a ring of coefficients. The zero value is Q.
type Domain struct {
	Modulus  *big.Int // of Z/m
	integral bool     // Z
	larger   bool     // R or C, over which we cannot factorise
	// parameters are adjoined to Q or GF(p), whose rational functions are then the coefficients.
	parameters []expr.Atom
}

// domainOf reads a ring of coefficients.
func domainOf(e *eval.Evaluation, v eval.Value) (d Domain, known bool) {
	if rank := collections.SetRank(v); rank >= collections.SetRank(collections.IntegersSymbol) {
		return Domain{integral: v.(eval.Symbol).Name == "Z", larger: rank >= collections.SetRank(collections.RealsSymbol)}, true
	}
	if args, ok := eval.Match(v, freeFieldSymbol); ok {
		return freeField(e, args)
	}
	d.Modulus = numbers.ModulusOf(e, v)
	return d, d.Modulus != nil
}

// includes reports whether the coefficients of other can be taken as coefficients of d.
func (d Domain) includes(other Domain) bool {
	if slices.ContainsFunc(other.parameters, func(x expr.Atom) bool { return !d.isParameter(x) }) {
		return false
	}
	if d.Modulus != nil && other.Modulus != nil {
		return d.Modulus.Cmp(other.Modulus) == 0
	}
	return other.integral || d.Modulus == nil && other.Modulus == nil && !d.integral && (d.larger || !other.larger)
}

// A Ring is a polynomial ring of polyd1, polyd, polyr or polyu. Equal rings of one evaluation are the same pointer.
type Ring struct {
	Domain
	written   *eval.Compound
	Variables []expr.Atom
	// writesPowers is set once a coefficient has come as a power of a primitive element, as they do from GAP.
	writesPowers bool
}

func (r *Ring) isUnnamed() bool { return eval.HeadOf(r.written).Name == "poly_ring_d" }

func isRingConstructor(s eval.Symbol) bool {
	return (s.CD == "polyd1" || s.CD == "polyd") && (s.Name == "poly_ring_d" || s.Name == "poly_ring_d_named") ||
		s == eval.Sym("polyr", "polynomial_ring_r") || s == eval.Sym("polyu", "polynomial_ring_u")
}

// RingOf reads a polynomial ring. It returns nil if v is undetermined, or has coefficients that we do not know.
func RingOf(e *eval.Evaluation, v eval.Value) *Ring {
	written, ok := v.(*eval.Compound)
	if !ok || !isRingConstructor(eval.HeadOf(v)) {
		if !e.IsUndetermined(v) {
			e.Reject("a polynomial ring is needed, not %s", e.Describe(v))
		}
		return nil
	}
	key, rings := e.Key(v), eval.Memo[map[string]*Ring](e)
	if r, found := rings[key]; found {
		return r
	}
	d, known := domainOf(e, written.Args[0])
	r := &Ring{Domain: d, written: written}
	if r.isUnnamed() {
		count, ok := eval.NumberOf(written.Args[1])
		if known = known && ok; ok && count.Sign() < 0 {
			e.Fail("a ring cannot have %v variables", count)
		}
		e.NeedVariables(int(min(count.Float(), 1e9)))
		r.Variables = seq.Tabulate(int(count.Float()), e.Slot)
	} else {
		r.Variables = ringVariables(e, written)
		d.needNoParameter(e, r.Variables)
	}
	if !known {
		r = nil
	}
	rings[key] = r
	return r
}

func ringVariables(e *eval.Evaluation, written *eval.Compound) []expr.Atom {
	names := written.Args[1:]
	return distinctVariables(e, seq.Tabulate(len(names), func(i int) eval.Value {
		if s, ok := names[i].(eval.Symbol); ok && s.Name == "anonymous" && eval.HeadOf(written).Name == "poly_ring_d_named" {
			return expr.FromAtom(e.Slot(i))
		}
		return names[i]
	}))
}

// asVariable returns the variable that v is, bare or as a polynomial of a ring.
func asVariable(e *eval.Evaluation, v eval.Value) (expr.Atom, bool) {
	if r, ok := v.(*RingElement); ok {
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

func variableOf(e *eval.Evaluation, v eval.Value) expr.Atom {
	x, ok := asVariable(e, v)
	if ok {
		return x
	}
	for _, name := range []string{"e", "i", "pi"} {
		if e.Key(v) == e.Key(e.Eval(openmath.Sym("nums1", name), nil)) {
			e.Reject("a variable is needed, but %s is the constant nums1.%[1]s; in text the variable is written $%[1]s", name)
		}
	}
	e.Reject("a variable is needed, not %s", e.Describe(v))
	return x
}

func distinctVariables(e *eval.Evaluation, vs []eval.Value) []expr.Atom {
	e.NeedVariables(len(vs))
	atoms := seq.Map(vs, func(v eval.Value) expr.Atom { return variableOf(e, v) })
	for i, x := range atoms {
		if slices.Contains(atoms[:i], x) {
			e.Fail("the variable %s is listed twice", e.Info(x).Name)
		}
	}
	return atoms
}

// needOwnVariables refuses a name that the polynomials of an unnamed ring do not mention. Taking it for a further
// variable would silently answer another question than the one that was meant.
func needOwnVariables(e *eval.Evaluation, r *Ring, variables []eval.Value, polynomials ...eval.Value) {
	if r == nil || !r.isUnnamed() {
		return
	}
	mentioned := e.AtomsIn(polynomials...)
	for _, v := range variables {
		if x := variableOf(e, v); !mentioned[x] && !slices.Contains(r.Variables, x) {
			e.Fail("the ring's variables have no names, so none is %s; polyd1.variables lists them", e.Info(x).Name)
		}
	}
}

// A RingElement is a polynomial of a ring, or a quotient of two. Atoms other than the ring's variables are part of
// the coefficients.
type RingElement struct {
	*expr.Expr
	Ring     *Ring
	ordering eval.Value // that it came with, or nil
}

func (*RingElement) Arithmetic() *eval.Arithmetic { return &ringArithmetic }
func (*RingElement) Noun() string                 { return "a polynomial with a ring" }
func (f *RingElement) Mentions() []eval.Value     { return []eval.Value{f.Expr, f.Ring.written} }
func (f *RingElement) Objects() int               { return 1 + f.Size() }
func (f *RingElement) Arity() int                 { return len(f.Ring.Variables) }

func (f *RingElement) Vanishes() eval.Verdict {
	if !f.IsZero() && f.hasForeignAtoms() {
		return eval.Unsure
	}
	return eval.VerdictOf(f.IsZero())
}

func (f *RingElement) Fits(e *eval.Evaluation, k eval.Kind) bool {
	return e.IsRational(f.Expr) && (k == eval.Fraction || f.isPolynomial())
}

func (f *RingElement) Identify(e *eval.Evaluation, key []byte) []byte {
	return f.AppendKey(e.AppendKey(append(key, 'r'), f.Ring.written))
}

func (f *RingElement) Bare() *expr.Expr {
	if f.Ring.Modulus != nil {
		return nil
	}
	return f.Expr
}

func (f *RingElement) At(e *eval.Evaluation, point []eval.Value) eval.Value {
	return evaluateAt(e, f, point)
}

var ringArithmetic = eval.Arithmetic{
	Layer: eval.RingLayer,
	Sum: func(e *eval.Evaluation, vs []eval.Value) eval.Value {
		r, fs := inCommonRing(e, vs)
		return InRing(e, r, e.Sum(fs...))
	},
	Product: func(e *eval.Evaluation, vs []eval.Value) eval.Value {
		r, fs := inCommonRing(e, vs)
		return InRing(e, r, e.Product(fs...))
	},
	Quotient: func(e *eval.Evaluation, u, v eval.Value) eval.Value {
		r, fs := inCommonRing(e, []eval.Value{u, v})
		return ringQuotient(e, r, fs[0], fs[1])
	},
	Power: func(e *eval.Evaluation, base eval.Value, k *big.Int) eval.Value {
		return ringPower(e, base.(*RingElement), k)
	},
}

func (f *RingElement) hasForeignAtoms() bool {
	for x := range f.Atoms() {
		if !slices.Contains(f.Ring.Variables, x) && !f.Ring.isParameter(x) {
			return true
		}
	}
	return false
}

// isPolynomial reports whether f lies in its ring, and not only in the ring's field of fractions.
func (f *RingElement) isPolynomial() bool {
	if len(f.Ring.parameters) > 0 {
		return f.Ring.isConstant(f.Denominator())
	}
	return f.IsPolynomial() && (!f.Ring.integral || !slices.ContainsFunc(f.Terms(), func(t expr.Term) bool { return !t.Coef.IsInt() }))
}

// InRing returns f over the ring.
func InRing(e *eval.Evaluation, r *Ring, f *expr.Expr) *RingElement {
	if f.HasFloat() && !r.larger {
		e.Fail("a float is not a coefficient of %s", e.Describe(r.written.Args[0]))
	}
	switch {
	case r.Modulus == nil:
		return &RingElement{Expr: f, Ring: r}
	case !f.IsPolynomial():
		return ringQuotient(e, r, f.Numerator(), f.Denominator())
	}
	reduce := func(n expr.Number) expr.Number { return expr.BigInt(numbers.ReduceNumber(e, n, r.Modulus)) }
	return &RingElement{Expr: e.MapCoefficients(f, reduce), Ring: r}
}

func ringQuotient(e *eval.Evaluation, r *Ring, f, g *expr.Expr) *RingElement {
	if r.Modulus == nil {
		return InRing(e, r, e.Div(f, g))
	}
	num := InRing(e, r, e.Mul(f.Numerator(), g.Denominator())).Expr
	den := InRing(e, r, e.Mul(g.Numerator(), f.Denominator())).Expr
	if n, ok := den.Number(); ok {
		return InRing(e, r, e.Mul(num, expr.FromBig(numbers.InvertModulo(e, n.Num(), r.Modulus))))
	}
	// What is coprime modulo p is coprime over Q, so the last division cancels nothing more.
	engine := e.NewRingModulo(Characteristic(e, r.Domain), slices.Sorted(slices.Values(e.AtomsOf(num, den))))
	_, top, bottom := engine.To(num).GCDCofactors(engine.To(den))
	unit := new(big.Rat).Inv(bottom.Coeff(0))
	scaled := func(p *poly.Poly) *expr.Expr { return engine.From(p.Scale(unit)) }
	return &RingElement{Expr: e.Div(scaled(top), scaled(bottom)), Ring: r}
}

func ringPower(e *eval.Evaluation, f *RingElement, k *big.Int) *RingElement {
	r := f.Ring
	if r.Modulus == nil {
		return InRing(e, r, e.Pow(f.Expr, expr.FromBig(k)))
	}
	power := func(base *expr.Expr) *expr.Expr {
		result := expr.Integer(1)
		for bit, size := k.BitLen()-1, new(big.Int).Abs(k); bit >= 0; bit-- {
			if result = InRing(e, r, e.Mul(result, result)).Expr; size.Bit(bit) == 1 {
				result = InRing(e, r, e.Mul(result, base)).Expr
			}
		}
		return result
	}
	num, den := power(f.Numerator()), power(f.Denominator())
	if k.Sign() < 0 {
		num, den = den, num
	}
	return ringQuotient(e, r, num, den)
}

// Characteristic returns the prime of the domain, or nil for one that contains Z.
func Characteristic(e *eval.Evaluation, d Domain) *big.Int {
	if d.Modulus != nil && !numbers.IsPrime(e, expr.BigInt(d.Modulus)) {
		e.Fail("the characteristic %v is not a prime", d.Modulus)
	}
	return d.Modulus
}

// commonRing returns a ring for all the values that have one, or nil if none has.
func commonRing(e *eval.Evaluation, vs []eval.Value) *Ring {
	var common *Ring
	for _, v := range vs {
		if f, ok := v.(*RingElement); ok && common == nil {
			common = f.Ring
		} else if ok && f.Ring != common {
			common = joinRings(e, common, f.Ring)
		}
	}
	return common
}

const gapAdvice = " (in GAP, call SetOpenMathDefaultPolynomialRing first)"

func joinRings(e *eval.Evaluation, r, s *Ring) *Ring {
	if !r.includes(s.Domain) {
		if r, s = s, r; !r.includes(s.Domain) {
			e.Fail("the polynomials have coefficients in different rings")
		}
	}
	r.writesPowers = r.writesPowers || s.writesPowers
	missing := slices.DeleteFunc(slices.Clone(s.Variables), func(x expr.Atom) bool { return slices.Contains(r.Variables, x) })
	hasSlots := func(r *Ring) bool {
		return slices.ContainsFunc(r.Variables, func(x expr.Atom) bool { return e.Info(x).Kind == expr.Slot })
	}
	if !slices.Equal(r.Variables, s.Variables) && (hasSlots(r) || hasSlots(s)) {
		e.Fail("the polynomials lie in different rings, and nothing says which unnamed variables are the same" + gapAdvice)
	}
	if len(missing) == 0 {
		return r
	}
	head := eval.HeadOf(r.written)
	if head.CD == "polyu" {
		head = eval.Sym("polyr", "polynomial_ring_r")
	}
	joined := RingOf(e, e.Compound(head, slices.Concat(r.written.Args, eval.Values(seq.Map(missing, expr.FromAtom)))...))
	joined.writesPowers = r.writesPowers
	return joined
}

// inCommonRing returns the ring of operands of which one at least has a ring, and the operands as expressions.
func inCommonRing(e *eval.Evaluation, vs []eval.Value) (*Ring, []*expr.Expr) {
	r := commonRing(e, vs)
	return r, seq.Map(vs, func(v eval.Value) *expr.Expr { return coefficient(e, r, v) })
}

// coefficient returns v as an expression to be taken into the ring.
func coefficient(e *eval.Evaluation, r *Ring, v eval.Value) *expr.Expr {
	switch v := v.(type) {
	case *RingElement:
		return v.Expr
	case *numbers.Residue:
		if r.Modulus == nil || r.Modulus.Cmp(v.Modulus) != 0 {
			e.Fail("a residue modulo %v is not a coefficient of the ring", expr.BigInt(v.Modulus))
		}
		r.writesPowers = r.writesPowers || v.Notation == numbers.AsPower
		return expr.FromBig(v.N)
	case *numbers.GaloisElement:
		e.Fail("polynomials over a finite field that is not a prime field are not supported")
	}
	return e.Operand(v)
}

// Convert returns v as a polynomial of the ring.
func Convert(e *eval.Evaluation, v eval.Value, r *Ring) *RingElement {
	f := InRing(e, r, coefficient(e, r, v))
	if !f.isPolynomial() {
		e.Fail("the expression is not a polynomial over %s", e.Describe(r.written.Args[0]))
	}
	return f
}

// evaluateAt puts the arguments in the place of a polynomial's variables: those of its ring, or else those that
// occur, ordered by name.
func evaluateAt(e *eval.Evaluation, v eval.Value, point []eval.Value) eval.Value {
	f, variables := withVariables(e, v)
	if len(point) != len(variables) {
		e.Reject("a polynomial in %s is evaluated at %s", eval.Plural(len(variables), "variable"), eval.Plural(len(point), "value"))
	}
	r, hasRing := v.(*RingElement)
	if !hasRing || r.Ring.Modulus == nil {
		return e.Substitute(f, variables, point)
	}
	one := numbers.NewResidue(big.NewInt(1), r.Ring.Modulus, numbers.AsClass)
	if r.Ring.writesPowers {
		one.Notation = numbers.AsPower
	}
	point = seq.Map(point, func(x eval.Value) eval.Value {
		if _, isNumber := eval.NumberOf(x); isNumber {
			return e.Times(x, one)
		}
		return x
	})
	return e.Times(e.Substitute(f, variables, point), one)
}

// withVariables returns a polynomial as an expression, and its variables.
func withVariables(e *eval.Evaluation, v eval.Value) (*expr.Expr, []expr.Atom) {
	if r, ok := v.(*RingElement); ok {
		return r.Expr, r.Ring.Variables
	}
	f := e.Operand(v)
	return f, slices.DeleteFunc(e.AtomsOf(f), func(x expr.Atom) bool { return e.Info(x).IsConstant })
}
