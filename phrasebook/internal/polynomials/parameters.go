package polynomials

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner/parametric"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

var freeFieldSymbol = eval.Sym("field3", "free_field")

func field3() []eval.Entry {
	return []eval.Entry{
		{Name: "free_field", Takes: eval.Exactly(eval.Integer, eval.List),
			Doc: "For 0 or a prime p, and a list of parameters: their rational functions over Q or GF(p), as the coefficients of a ring."},
	}
}

// freeField reads the arguments of field3.free_field.
func freeField(e *eval.Evaluation, args []eval.Value) (d Domain, known bool) {
	characteristic, isInteger := eval.BigInteger(args[0])
	parameters, isList := e.ItemsOf(args[1], eval.List)
	if !isInteger || !isList {
		return d, false
	}
	if characteristic.Sign() != 0 {
		if d.Modulus = characteristic; characteristic.Sign() < 0 || !numbers.IsPrime(e, expr.BigInt(characteristic)) {
			e.Fail("the characteristic %v is not a prime", characteristic)
		}
	}
	d.parameters = distinctVariables(e, parameters)
	return d, true
}

func (d Domain) writtenFreeField(e *eval.Evaluation) eval.Value {
	characteristic := expr.Integer(0)
	if d.Modulus != nil {
		characteristic = expr.FromBig(d.Modulus)
	}
	return e.Compound(freeFieldSymbol, characteristic, e.List(eval.Values(seq.Map(d.parameters, expr.FromAtom))...))
}

func (d Domain) isParameter(x expr.Atom) bool { return slices.Contains(d.parameters, x) }

// isConstant reports whether f has no variables but parameters.
func (d Domain) isConstant(f *expr.Expr) bool {
	for x := range f.Atoms() {
		if !d.isParameter(x) {
			return false
		}
	}
	return true
}

func (d Domain) needNoParameter(e *eval.Evaluation, variables []expr.Atom) {
	if at := slices.IndexFunc(variables, d.isParameter); at >= 0 {
		e.Fail("%s is a parameter of the coefficients, and so cannot be a variable", e.Info(variables[at]).Name)
	}
}

// fraction is value for a polynomial with parameters in its denominator.
func (w *workspace) fraction(f poly.Fraction) eval.Value {
	quotient := w.e.Div(w.From(f.Num()), w.From(f.Den()))
	if w.ring == nil {
		return quotient
	}
	return InRing(w.e, w.ring, quotient)
}

func (w *workspace) fractions(fs []poly.Fraction) eval.Value {
	return w.e.List(seq.Map(fs, w.fraction)...)
}

// conditions returns what a basis assumes not to vanish, with the denominators that its generators came with.
func (w *workspace) conditions(b *parametric.Basis) []eval.Value {
	conditions := b.Conditions()
	for _, denominator := range w.denominators {
		_, factors := denominator.Factor()
		for _, factor := range factors {
			if !slices.ContainsFunc(conditions, factor.Poly.Equal) {
				conditions = append(conditions, factor.Poly)
			}
		}
	}
	return seq.Map(conditions, func(p *poly.Poly) eval.Value {
		if w.e.Account != nil {
			w.e.Explain("assumed: %s != 0", w.text(p))
		}
		return w.From(p)
	})
}

var assumedSymbol = eval.Sym("polyalg1", "assumed_nonzero")

// assuming attaches its conditions to a basis with parameters.
func (w *workspace) assuming(conditions []eval.Value, basis *eval.Compound) eval.Value {
	if len(w.parameters) > 0 {
		basis.Annotation = eval.Remark{Key: assumedSymbol, Value: w.e.List(conditions...)}
	}
	return basis
}

// withAssumptions keeps that attribute on a basis that is sent back.
func withAssumptions(e *eval.Evaluation, v eval.Value, attribute openmath.Object, s *eval.Scope) eval.Value {
	basis, ok := v.(*eval.Compound)
	if !ok {
		return v
	}
	remarked := *basis
	remarked.Annotation = eval.Remark{Key: assumedSymbol, Value: e.Eval(attribute, s)}
	return &remarked
}

// unlisted takes the arguments of polygb1.groebner. It returns the domain of the polynomials, and those variables of
// the bare ones that are neither in a list that is not empty, nor in a ring.
func unlisted(c *eval.Call) (d Domain, atoms []expr.Atom) {
	items, known := asPolynomials(c.Evaluation, c.Items(2)), distinctVariables(c.Evaluation, c.Items(0))
	if r := ringFor(c.Evaluation, items, c.Items(0)); r != nil {
		d, known = r.Domain, slices.Concat(known, r.Variables, r.parameters)
	}
	var bare []*expr.Expr
	for _, item := range items {
		if f, ok := c.As(eval.Fraction, item).(*expr.Expr); ok && len(c.Items(0)) > 0 {
			bare = append(bare, f)
		}
	}
	return d, slices.DeleteFunc(c.AtomsOf(bare...), func(x expr.Atom) bool { return slices.Contains(known, x) })
}

// parametricBasis is polyalg1.parametric_groebner.
func parametricBasis(c *eval.Call) eval.Value {
	d, parameters := unlisted(c)
	d.integral, d.parameters = false, slices.Concat(d.parameters, parameters)
	w, generators := idealWorkspace(c.Evaluation, &d, c.Items(2), c.Items(0))
	basis, conditions := w.basis(generators, c.Args[1])
	return c.List(c.List(basis...), c.List(conditions...))
}

// parametricMembership is the value of extended_in, for the workspace's polynomials in the order of their conversion.
func (w *workspace) parametricMembership(generators, targets []*poly.Poly, wantsCofactors bool) eval.Value {
	remainders := expr.Must(parametric.Remainders(w.e.Ctx, w.Ring.Ring, len(w.parameters), generators, targets))
	holds := !slices.ContainsFunc(remainders, func(r poly.Fraction) bool { return !r.IsZero() })
	var all [][]poly.Fraction
	if holds && (wantsCofactors || w.e.Account != nil) {
		all = expr.Must(parametric.Cofactors(w.e.Ctx, w.Ring.Ring, len(w.parameters), generators, targets))
	}
	if w.e.Account != nil {
		w.explainMembership(generators, targets, holds, remainders, all)
	}
	if !holds || !wantsCofactors {
		return holds
	}
	for i, cofactors := range all {
		for j := range cofactors {
			cofactors[j] = cofactors[j].Mul(poly.NewFraction(w.denominators[j], w.denominators[len(generators)+i]))
		}
	}
	return w.e.List(seq.Map(all, w.fractions)...)
}
