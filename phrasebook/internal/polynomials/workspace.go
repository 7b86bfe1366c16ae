package polynomials

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/collections"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// A workspace is the engine's ring for one call, with the way back to the form in which the polynomials came.
type workspace struct {
	*expr.Ring
	Domain
	e    *eval.Evaluation
	ring *Ring // nil if the polynomials came as bare expressions
	// denominators holds, if there are parameters, what each polynomial was multiplied by on the way in.
	denominators []*poly.Poly
}

// newWorkspace converts polynomials for the engine. Its variables are those listed, in that order; with none listed
// they are those of the polynomials' ring, followed by any others that occur, ordered by name.
func newWorkspace(e *eval.Evaluation, polynomials, variables []eval.Value) (*workspace, []*poly.Poly) {
	return newWorkspaceOver(e, nil, polynomials, variables)
}

// newWorkspaceOver is newWorkspace with the coefficients taken into a domain, unless that is nil.
func newWorkspaceOver(e *eval.Evaluation, over *Domain, polynomials, variables []eval.Value) (*workspace, []*poly.Poly) {
	w, ps := openWorkspace(e, over, seq.Map(polynomials, func(v eval.Value) eval.Value { return needPolynomial(e, v) }), variables)
	if len(w.parameters) > 0 {
		e.Fail("over a field with parameters only arithmetic and ideals are supported; make the parameters variables")
	}
	return w, ps
}

// openWorkspace also takes a domain with parameters, which become the last variables of the engine's ring.
func openWorkspace(e *eval.Evaluation, over *Domain, polynomials, variables []eval.Value) (*workspace, []*poly.Poly) {
	atoms := distinctVariables(e, variables)
	w := &workspace{e: e, ring: ringFor(e, polynomials, variables)}
	w.chooseDomain(over, polynomials)
	fs := seq.Map(polynomials, w.expression)
	if len(atoms) == 0 {
		if w.ring != nil {
			atoms = slices.Clone(w.ring.Variables)
		}
		own := len(atoms)
		for _, x := range e.AtomsOf(fs...) {
			if !slices.Contains(atoms[:own], x) && !w.isParameter(x) {
				atoms = append(atoms, x)
			}
		}
	}
	w.needNoParameter(e, atoms)
	if w.ring != nil && w.ring.isUnnamed() && len(variables) > 0 && e.Info(atoms[0]).Kind != expr.Slot {
		w.Ring = e.NewRingModulo(Characteristic(e, w.Domain), slices.Concat(w.ring.Variables, w.parameters))
		for v, x := range atoms {
			w.Alias(x, v)
		}
	} else {
		w.Ring = e.NewRingModulo(Characteristic(e, w.Domain), slices.Concat(atoms, w.parameters))
	}
	return w, seq.Map(fs, w.convert)
}

func needPolynomial(e *eval.Evaluation, v eval.Value) eval.Value {
	f := e.As(eval.Polynomial, v)
	if f != nil {
		return f
	}
	if g, ok := v.(*expr.Expr); ok && g.HasFloat() {
		e.Fail("a polynomial has a float for a coefficient, where an exact number is needed")
	}
	if args, ok := matchDistributed(v, "DMP"); ok && RingOf(e, args[0]) == nil {
		e.Fail("the coefficients of a polynomial must lie in Q, Z or a prime field")
	}
	e.Reject("a polynomial with rational coefficients is needed, not %s", describeFault(e, v))
	return nil
}

// describeFault names what keeps v from being a polynomial.
func describeFault(e *eval.Evaluation, v eval.Value) string {
	f, ok := v.(*expr.Expr)
	if r, hasRing := v.(*RingElement); hasRing {
		f = r.Expr
	} else if !ok {
		return e.Describe(v)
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
			return "an expression with " + e.Describe(info.Payload)
		}
	}
	return "a quotient"
}

// ringFor returns the ring of the answer. Named variables that are listed give names, by position, to those of an
// unnamed ring.
func ringFor(e *eval.Evaluation, polynomials, variables []eval.Value) *Ring {
	all := slices.Concat(variables, polynomials)
	isNamed := func(v eval.Value) bool {
		f, ok := v.(*RingElement)
		return !ok || !f.Ring.isUnnamed()
	}
	unnamed := slices.DeleteFunc(slices.Clone(all), isNamed)
	if len(unnamed) == 0 || len(variables) == 0 || slices.ContainsFunc(variables, func(v eval.Value) bool { return !isNamed(v) }) {
		return commonRing(e, all)
	}
	r := commonRing(e, unnamed)
	if len(r.Variables) != len(variables) {
		e.Fail("%s listed, but a polynomial lies in a ring of %d unnamed ones"+gapAdvice, eval.Plural(len(variables), "named variable"), len(r.Variables))
	}
	return r
}

func (w *workspace) chooseDomain(over *Domain, polynomials []eval.Value) {
	switch {
	case over != nil:
		w.Domain = *over
		if w.ring != nil && (!over.includes(w.ring.Domain) || !w.ring.includes(*over)) {
			w.ring = RingOf(w.e, withCoefficients(w.e, w.ring.written, *over))
		}
	case w.ring != nil:
		w.Domain = w.ring.Domain
	}
	for _, v := range polynomials {
		var own Domain
		switch v := v.(type) {
		case *RingElement:
			own = v.Ring.Domain
		case *numbers.Residue:
			if own.Modulus = v.Modulus; over == nil && w.ring == nil && w.Modulus == nil {
				w.Modulus = v.Modulus
			}
		default:
			continue
		}
		if !w.includes(own) && (over == nil || own.Modulus != nil) {
			w.e.Fail("the polynomials have coefficients in different rings")
		}
	}
}

// withCoefficients returns the ring with the same variables over another domain.
func withCoefficients(e *eval.Evaluation, written *eval.Compound, d Domain) eval.Value {
	var coefficients eval.Value = eval.Sym("fieldname1", "Q")
	if len(d.parameters) > 0 {
		coefficients = d.writtenFreeField(e)
	} else if d.Modulus != nil {
		coefficients = e.Compound(eval.Sym("setname2", "Zm"), expr.FromBig(d.Modulus))
	} else if d.integral {
		coefficients = collections.IntegersSymbol
	}
	return e.Compound(written.Head, slices.Concat([]eval.Value{coefficients}, written.Args[1:])...)
}

func (w *workspace) expression(v eval.Value) *expr.Expr {
	switch v := v.(type) {
	case *RingElement:
		return v.Expr
	case *numbers.Residue:
		return expr.FromBig(v.N)
	}
	return v.(*expr.Expr)
}

func (w *workspace) convert(f *expr.Expr) *poly.Poly {
	for x := range f.Atoms() {
		if _, listed := w.Variable(x); !listed {
			w.e.Fail("the variable %s is not in the list of variables", w.e.Info(x).Name)
		}
	}
	p := w.To(f)
	if len(w.parameters) > 0 {
		w.denominators = append(w.denominators, w.To(f.Denominator()))
	}
	if !w.holds(p) {
		w.e.Fail("a coefficient of a polynomial over Z is not an integer")
	}
	return p
}

// holds reports whether p lies in the caller's ring, which over Z is smaller than the engine's.
func (w *workspace) holds(p *poly.Poly) bool { return !w.integral || p.Denominator().BitLen() == 1 }

// value returns p in the form in which the polynomials came.
func (w *workspace) value(p *poly.Poly) eval.Value {
	if w.ring == nil {
		return w.From(p)
	}
	return &RingElement{Expr: w.From(p), Ring: w.ring}
}

func (w *workspace) list(ps []*poly.Poly) eval.Value { return w.e.List(seq.Map(ps, w.value)...) }

// index returns the number of a variable that was converted with the polynomials.
func (w *workspace) index(v eval.Value) int {
	index, listed := w.Variable(variableOf(w.e, v))
	if !listed {
		w.e.Fail("the variable %s is not in the list of variables", w.e.Describe(v))
	}
	return index
}

// text writes p for a reader.
func (w *workspace) text(p *poly.Poly) string {
	names := w.e.FreshNames(seq.Tabulate(w.NumVars(), func(v int) string { return w.e.Info(w.Atom(v)).Name }))
	return p.Rename(w.Derive(w.Characteristic(), names...), seq.Tabulate(len(names), func(v int) int { return v })).Text(monomial.GrLex)
}

// divide is long division in lexicographic order.
func (w *workspace) divide(p, divisor *poly.Poly) (quotient, remainder *poly.Poly) {
	quotients, remainder, err := groebner.Reduce(w.e.Ctx, p, []*poly.Poly{divisor}, monomial.Lex)
	w.e.Check(err)
	return quotients[0], remainder
}
