package phrasebook

import (
	"maps"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// A ringTerm is a coefficient with the exponents of some variables.
type ringTerm struct {
	coefficient *expr.Expr
	exponents   []int
}

// termsIn returns the terms of the polynomial f in the variables, in descending lexicographic order.
func (e *evaluation) termsIn(f *expr.Expr, variables []expr.Atom) []ringTerm {
	e.NeedSize(float64(len(f.Terms())) * float64(len(variables)))
	places := make(map[expr.Atom]int, len(variables))
	for i, x := range variables {
		places[x] = i
	}
	terms := mapped(f.Terms(), func(t expr.Term) ringTerm {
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
		coefficients := mapped(terms[start:end], func(t ringTerm) *expr.Expr { return t.coefficient })
		merged = append(merged, ringTerm{e.Sum(coefficients...), terms[start].exponents})
	}
	return merged
}

// write writes f in the dictionary of its ring. What lies outside the ring is a quotient of two elements.
func (f *ringElement) write(w *writer) openmath.Object {
	if f.isPolynomial() {
		return w.polynomial(f.ring, f.Expr)
	}
	num, den := f.Numerator(), f.Denominator()
	if !f.HasFloat() {
		content := expr.FromNumber(expr.Content(num, den))
		num, den = w.Div(num, content), w.Div(den, content)
	}
	return w.call("arith1", "divide", w.polynomial(f.ring, num), w.polynomial(f.ring, den))
}

func (w *writer) polynomial(r *ring, f *expr.Expr) openmath.Object {
	switch cd := headOf(r.written).cd; cd {
	case "polyu", "polyr":
		return w.call(cd, "polynomial_"+cd[4:], w.write(r.written), w.recursive(r, f, r.variables))
	default:
		return w.call(cd, "DMP", w.write(r.written), w.write(w.sdmp(r, f)))
	}
}

// sdmp returns the list of terms of f.
func (e *evaluation) sdmp(r *ring, f *expr.Expr) *compound {
	cd := distributedDictionary(r)
	return e.compound(symbol{cd, "SDMP"}, mapped(e.termsIn(f, r.variables), func(t ringTerm) value {
		return e.term(cd, r.writtenCoefficient(t.coefficient), t.exponents)
	})...)
}

func (e *evaluation) term(cd string, coefficient value, exponents []int) value {
	return e.compound(symbol{cd, "term"}, append([]value{coefficient}, values(mapped(exponents, expr.Integer))...)...)
}

func distributedDictionary(r *ring) string {
	if headOf(r.written).cd == "polyd" {
		return "polyd"
	}
	return "polyd1"
}

func (r *ring) writtenCoefficient(f *expr.Expr) value {
	if n, ok := bigInteger(f); ok && r.writesPowers {
		return &residue{n: n, modulus: r.modulus, notation: asPower}
	}
	return f
}

// recursive writes f as a polynomial in the first variable whose coefficients are polynomials in the others.
func (w *writer) recursive(r *ring, f *expr.Expr, variables []expr.Atom) openmath.Object {
	cd := headOf(r.written).cd
	parts := f.Terms().Split(variables[0])
	args := []openmath.Object{w.atom(variables[0])}
	for _, exponent := range slices.Backward(slices.Sorted(maps.Keys(parts))) {
		atoms := w.AtomsOf(parts[exponent])
		var coefficient openmath.Object
		if next := slices.IndexFunc(variables, func(x expr.Atom) bool { return slices.Contains(atoms, x) }); next > 0 {
			coefficient = w.recursive(r, parts[exponent], variables[next:])
		} else {
			coefficient = w.write(r.writtenCoefficient(parts[exponent]))
		}
		args = append(args, w.call(cd, "term", w.small(exponent), coefficient))
	}
	return w.call(cd, "poly_"+cd[4:]+"_rep", args...)
}
