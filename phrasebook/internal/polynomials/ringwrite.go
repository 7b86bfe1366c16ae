package polynomials

import (
	"maps"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// A ringTerm is a coefficient with the exponents of some variables.
type ringTerm struct {
	coefficient *expr.Expr
	exponents   []int
}

// termsIn returns the terms of the polynomial f in the variables, in descending lexicographic order.
func termsIn(e *eval.Evaluation, f *expr.Expr, variables []expr.Atom) []ringTerm {
	e.NeedSize(float64(len(f.Terms())) * float64(len(variables)))
	places := make(map[expr.Atom]int, len(variables))
	for i, x := range variables {
		places[x] = i
	}
	terms := seq.Map(f.Terms(), func(t expr.Term) ringTerm {
		e.Spend(len(variables))
		exponents, rest := make([]int, len(variables)), expr.Term{Coef: t.Coef}
		for _, factor := range t.Factors {
			if i, found := places[factor.Atom]; found {
				exponents[i] = int(factor.Exp)
			} else {
				rest.Factors = append(rest.Factors, factor)
			}
		}
		return ringTerm{e.FromTerms([]expr.Term{rest}), exponents}
	})
	slices.SortFunc(terms, func(s, t ringTerm) int { return slices.Compare(t.exponents, s.exponents) })
	var merged []ringTerm
	for start, end := 0, 0; start < len(terms); start = end {
		for end < len(terms) && slices.Equal(terms[start].exponents, terms[end].exponents) {
			end++
		}
		coefficients := seq.Map(terms[start:end], func(t ringTerm) *expr.Expr { return t.coefficient })
		merged = append(merged, ringTerm{e.Div(e.Sum(coefficients...), f.Denominator()), terms[start].exponents})
	}
	return merged
}

// Write writes f in the dictionary of its ring. What lies outside the ring is a quotient of two elements.
func (f *RingElement) Write(w *eval.Writer) openmath.Object {
	if f.isPolynomial() {
		return writePolynomial(w, f.Ring, f.Expr)
	}
	num, den := f.Numerator(), f.Denominator()
	if !f.HasFloat() {
		content := expr.FromNumber(expr.Content(num, den))
		num, den = w.Div(num, content), w.Div(den, content)
	}
	return w.Call("arith1", "divide", writePolynomial(w, f.Ring, num), writePolynomial(w, f.Ring, den))
}

func writePolynomial(w *eval.Writer, r *Ring, f *expr.Expr) openmath.Object {
	switch cd := eval.HeadOf(r.written).CD; cd {
	case "polyu", "polyr":
		return w.Call(cd, "polynomial_"+cd[4:], w.Write(r.written), writeRecursive(w, r, f, r.Variables))
	default:
		return w.Call(cd, "DMP", w.Write(r.written), w.Write(sdmp(w.Evaluation, r, f)))
	}
}

// sdmp returns the list of terms of f.
func sdmp(e *eval.Evaluation, r *Ring, f *expr.Expr) *eval.Compound {
	cd := distributedDictionary(r)
	return e.Compound(eval.Sym(cd, "SDMP"), seq.Map(termsIn(e, f, r.Variables), func(t ringTerm) eval.Value {
		return term(e, cd, r.writtenCoefficient(t.coefficient), t.exponents)
	})...)
}

func term(e *eval.Evaluation, cd string, coefficient eval.Value, exponents []int) eval.Value {
	return e.Compound(eval.Sym(cd, "term"), append([]eval.Value{coefficient}, eval.Values(seq.Map(exponents, expr.Integer))...)...)
}

func distributedDictionary(r *Ring) string {
	if eval.HeadOf(r.written).CD == "polyd" {
		return "polyd"
	}
	return "polyd1"
}

func (r *Ring) writtenCoefficient(f *expr.Expr) eval.Value {
	if n, ok := eval.BigInteger(f); ok && r.writesPowers {
		return &numbers.Residue{N: n, Modulus: r.Modulus, Notation: numbers.AsPower}
	}
	return f
}

// writeRecursive writes f as a polynomial in the first variable whose coefficients are polynomials in the others.
func writeRecursive(w *eval.Writer, r *Ring, f *expr.Expr, variables []expr.Atom) openmath.Object {
	cd := eval.HeadOf(r.written).CD
	parts := f.Terms().Split(variables[0])
	for exponent, part := range parts {
		parts[exponent] = w.Div(part, f.Denominator())
	}
	args := []openmath.Object{w.Atom(variables[0])}
	for _, exponent := range slices.Backward(slices.Sorted(maps.Keys(parts))) {
		atoms := w.AtomsOf(parts[exponent])
		var coefficient openmath.Object
		if next := slices.IndexFunc(variables, func(x expr.Atom) bool { return slices.Contains(atoms, x) }); next > 0 {
			coefficient = writeRecursive(w, r, parts[exponent], variables[next:])
		} else {
			coefficient = w.Write(r.writtenCoefficient(parts[exponent]))
		}
		args = append(args, w.Call(cd, "term", w.Small(exponent), coefficient))
	}
	return w.Call(cd, "poly_"+cd[4:]+"_rep", args...)
}
