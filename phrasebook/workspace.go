package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// A workspace is the engine's ring for one call, with the way back to the form in which the polynomials came.
type workspace struct {
	*expr.Ring
	domainSpec
	e    *evaluation
	ring *ring // nil if the polynomials came as bare expressions
}

// workspace converts polynomials for the engine. Its variables are those listed, in that order; with none listed
// they are those of the polynomials' ring, followed by any others that occur, ordered by name.
func (e *evaluation) workspace(polynomials, variables []value) (*workspace, []*poly.Poly) {
	return e.workspaceOver(nil, polynomials, variables)
}

// workspaceOver is workspace with the coefficients taken into a domain, unless that is nil.
func (e *evaluation) workspaceOver(over *domainSpec, polynomials, variables []value) (*workspace, []*poly.Poly) {
	polynomials = mapped(polynomials, e.needPolynomial)
	atoms := e.distinctVariables(variables)
	w := &workspace{e: e, ring: e.ringFor(polynomials, variables)}
	w.chooseDomain(over, polynomials)
	fs := mapped(polynomials, w.expression)
	if len(atoms) == 0 {
		if w.ring != nil {
			atoms = slices.Clone(w.ring.variables)
		}
		own := len(atoms)
		for _, x := range e.AtomsOf(fs...) {
			if !slices.Contains(atoms[:own], x) {
				atoms = append(atoms, x)
			}
		}
	}
	if w.ring != nil && w.ring.isUnnamed() && len(variables) > 0 && e.Info(atoms[0]).Kind != expr.Slot {
		w.Ring = e.NewRing(e.characteristic(w.domainSpec), w.ring.variables)
		for v, x := range atoms {
			w.Alias(x, v)
		}
	} else {
		w.Ring = e.NewRing(e.characteristic(w.domainSpec), atoms)
	}
	return w, mapped(fs, w.convert)
}

func (e *evaluation) needPolynomial(v value) value {
	f := e.as(polynomial, v)
	if f != nil {
		return f
	}
	if g, ok := v.(*expr.Expr); ok && g.HasFloat() {
		e.fail("a polynomial has a float for a coefficient, where an exact number is needed")
	}
	if args, ok := matchDistributed(v, "DMP"); ok && e.ringOf(args[0]) == nil {
		e.fail("the coefficients of a polynomial must lie in Q, Z or a prime field")
	}
	e.reject("a polynomial with rational coefficients is needed, not %s", e.describeFault(v))
	return nil
}

// describeFault names what keeps v from being a polynomial.
func (e *evaluation) describeFault(v value) string {
	f, ok := v.(*expr.Expr)
	if r, hasRing := v.(*ringElement); hasRing {
		f = r.Expr
	} else if !ok {
		return e.describe(v)
	}
	for x := range f.Atoms() {
		switch info := e.Info(x); {
		case e.IsI(x):
			return "an expression with the constant nums1.i"
		case info.Kind == expr.Constant:
			return "an expression with the constant nums1." + info.Name
		case info.Kind == expr.Radical || info.Kind == expr.Power:
			return "an expression with a root, or a power that is not whole"
		case info.Kind == expr.Function:
			return "an expression with transc1." + info.Name
		case info.Kind == expr.Opaque:
			return "an expression with " + e.describe(info.Payload)
		}
	}
	return "a quotient"
}

// ringFor returns the ring of the answer. Named variables that are listed give names, by position, to those of an
// unnamed ring.
func (e *evaluation) ringFor(polynomials, variables []value) *ring {
	all := slices.Concat(variables, polynomials)
	isNamed := func(v value) bool {
		f, ok := v.(*ringElement)
		return !ok || !f.ring.isUnnamed()
	}
	unnamed := slices.DeleteFunc(slices.Clone(all), isNamed)
	if len(unnamed) == 0 || len(variables) == 0 || slices.ContainsFunc(variables, func(v value) bool { return !isNamed(v) }) {
		return e.commonRing(all)
	}
	r := e.commonRing(unnamed)
	if len(r.variables) != len(variables) {
		e.fail("%s listed, but a polynomial lies in a ring of %d unnamed ones"+gapAdvice, plural(len(variables), "named variable"), len(r.variables))
	}
	return r
}

func (w *workspace) chooseDomain(over *domainSpec, polynomials []value) {
	switch {
	case over != nil:
		w.domainSpec = *over
		if w.ring != nil && (!over.includes(w.ring.domainSpec) || !w.ring.includes(*over)) {
			w.ring = w.e.ringOf(w.e.withCoefficients(w.ring.written, *over))
		}
	case w.ring != nil:
		w.domainSpec = w.ring.domainSpec
	}
	for _, v := range polynomials {
		var own domainSpec
		switch v := v.(type) {
		case *ringElement:
			own = v.ring.domainSpec
		case *residue:
			if own.modulus = v.modulus; over == nil && w.ring == nil && w.modulus == nil {
				w.modulus = v.modulus
			}
		default:
			continue
		}
		if !w.includes(own) && (over == nil || own.modulus != nil) {
			w.e.fail("the polynomials have coefficients in different rings")
		}
	}
}

// withCoefficients returns the ring with the same variables over another domain.
func (e *evaluation) withCoefficients(written *compound, d domainSpec) value {
	var coefficients value = symbol{"fieldname1", "Q"}
	if d.modulus != nil {
		coefficients = e.compound(symbol{"setname2", "Zm"}, expr.FromBig(d.modulus))
	} else if d.integral {
		coefficients = integersSymbol
	}
	return e.compound(written.head, slices.Concat([]value{coefficients}, written.args[1:])...)
}

func (w *workspace) expression(v value) *expr.Expr {
	switch v := v.(type) {
	case *ringElement:
		return v.Expr
	case *residue:
		return expr.FromBig(v.n)
	}
	return v.(*expr.Expr)
}

func (w *workspace) convert(f *expr.Expr) *poly.Poly {
	for x := range f.Atoms() {
		if _, listed := w.Variable(x); !listed {
			w.e.fail("the variable %s is not in the list of variables", w.e.Info(x).Name)
		}
	}
	p := w.To(f)
	if !w.holds(p) {
		w.e.fail("a coefficient of a polynomial over Z is not an integer")
	}
	return p
}

// holds reports whether p lies in the caller's ring, which over Z is smaller than the engine's.
func (w *workspace) holds(p *poly.Poly) bool { return !w.integral || p.Denominator().BitLen() == 1 }

// value returns p in the form in which the polynomials came.
func (w *workspace) value(p *poly.Poly) value {
	if w.ring == nil {
		return w.From(p)
	}
	return &ringElement{Expr: w.From(p), ring: w.ring}
}

func (w *workspace) list(ps []*poly.Poly) value { return w.e.list(mapped(ps, w.value)...) }

// index returns the number of a variable that was converted with the polynomials.
func (w *workspace) index(v value) int {
	index, listed := w.Variable(w.e.variableOf(v))
	if !listed {
		w.e.fail("the variable %s is not in the list of variables", w.e.describe(v))
	}
	return index
}

// text writes p for a reader.
func (w *workspace) text(p *poly.Poly) string {
	names := w.e.freshNames(tabulate(w.NumVars(), func(v int) string { return w.e.Info(w.Atom(v)).Name }))
	return p.Rename(w.Derive(w.Characteristic(), names...), tabulate(len(names), func(v int) int { return v })).Text(monomial.GrLex)
}

// divide is long division in lexicographic order.
func (w *workspace) divide(p, divisor *poly.Poly) (quotient, remainder *poly.Poly) {
	quotients, remainder, err := groebner.Reduce(w.e.ctx, p, []*poly.Poly{divisor}, monomial.Lex)
	w.e.check(err)
	return quotients[0], remainder
}
