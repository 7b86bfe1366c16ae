package polynomials

import (
	"fmt"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/numberfield"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// The radicals of one base are powers of its n-th root, which becomes a generator of the engine's number field. Radicals
// may depend on one another, as √(3 + 2√2) does on √2. So t^n - base is factored over the field so far, and the generator's
// polynomial is the factor that vanishes at the root's numerical value.

// maxFieldDegree bounds the degree of a number field.
const maxFieldDegree = 256

// A numberField is the engine's field for the radicals in some expressions, and its ring in their variables.
type numberField struct {
	*numberfield.Field
	e     *eval.Evaluation
	ring  *expr.Ring
	roots []generator // in the order in which they are adjoined
}

// A generator is the principal root of a base.
type generator struct {
	base   *expr.Expr
	degree int64
}

func (g generator) power(e *eval.Evaluation, k int) *expr.Expr {
	return e.Pow(g.base, expr.FromNumber(expr.Ratio(int64(k), g.degree)))
}

// hasRadicals reports whether one of the values is an expression with algebraic numbers.
func hasRadicals(e *eval.Evaluation, vs ...eval.Value) bool {
	return slices.ContainsFunc(vs, func(v eval.Value) bool {
		f, ok := v.(*expr.Expr)
		return ok && !e.IsRational(f)
	})
}

// newNumberField takes expressions that are algebraic.
func newNumberField(e *eval.Evaluation, fs ...*expr.Expr) *numberField {
	k := &numberField{e: e}
	atoms := e.AtomsOf(fs...)
	k.collectRoots(atoms)
	atoms = slices.DeleteFunc(atoms, func(x expr.Atom) bool { return e.Info(x).IsConstant })
	for j := range k.roots {
		atoms = append(atoms, e.Named(expr.Variable, fmt.Sprint("\x00root", j)))
	}
	k.ring = e.NewRing(0, atoms)
	k.Field = numberfield.Rationals(k.ring.Ring)
	for j := range k.roots {
		if k.Field = k.Adjoin(k.minimalPolynomial(j)); k.Degree() > maxFieldDegree {
			k.refuseDegree()
		}
	}
	return k
}

func (k *numberField) refuseDegree() {
	k.e.Refuse("the algebraic numbers call for a field whose degree is past the limit of %d", maxFieldDegree)
}

// collectRoots lists the roots for some atoms, each after those in its base.
func (k *numberField) collectRoots(atoms []expr.Atom) {
	for _, x := range atoms {
		info := k.e.Info(x)
		if info.Kind != expr.Radical {
			continue
		}
		if k.rootOf(info) < 0 {
			k.collectRoots(k.e.AtomsOf(info.Args[0]))
			k.roots = append(k.roots, generator{info.Args[0], 1})
		}
		root := &k.roots[k.rootOf(info)]
		degree := info.Fraction.Mul(expr.Int(root.degree)).Denom()
		limit := int64(maxFieldDegree)
		if root.base.Is(-1) {
			limit *= 4 // the degree of a root of unity is a share of its order
		}
		if degree.Cmp(big.NewInt(limit/root.degree)) > 0 {
			k.refuseDegree()
		}
		root.degree *= degree.Int64()
	}
}

func (k *numberField) rootOf(radical *expr.AtomInfo) int {
	return slices.IndexFunc(k.roots, func(g generator) bool { return g.base.Equal(radical.Args[0]) })
}

// variableOfRoot returns the engine's variable for root j.
func (k *numberField) variableOfRoot(j int) int { return k.ring.NumVars() - 1 - j }

// minimalPolynomial returns that of root j over the field of the earlier ones.
func (k *numberField) minimalPolynomial(j int) *poly.Poly {
	factors := k.Factor(k.ring.VarPow(k.variableOfRoot(j), int(k.roots[j].degree)).Sub(k.to(k.roots[j].base)))
	// Exactly one factor vanishes, so it is known once all others are seen not to.
	if len(factors) > 1 {
		factors = slices.DeleteFunc(factors, func(f poly.Factor) bool { return k.isFarFromZero(f.Poly, j) })
	}
	if len(factors) != 1 {
		k.e.Fail("the radicals are too close to one another to tell how they are related")
	}
	return factors[0].Poly
}

// isFarFromZero reports whether rounding cannot explain the value of a polynomial in the roots up to number last.
func (k *numberField) isFarFromZero(p *poly.Poly, last int) bool {
	var sum complex128
	var size float64
	for i := range p.Len() {
		c, _ := p.Coeff(i).Float64()
		term := complex(c, 0)
		for j, root := range k.roots[:last+1] {
			term *= k.e.Approximate(root.power(k.e, p.Exponent(i, k.variableOfRoot(j))))
		}
		sum, size = sum+term, size+cmplx.Abs(term)
	}
	return cmplx.Abs(sum) > 1e-9*size
}

// to converts the numerator of f.
func (k *numberField) to(f *expr.Expr) *poly.Poly {
	b, exponents := k.ring.NewBuilder(), make([]uint32, k.ring.NumVars())
	for _, t := range f.Terms() {
		k.e.Spend(len(exponents))
		clear(exponents)
		for _, factor := range t.Factors {
			if v, isVariable := k.ring.Variable(factor.Atom); isVariable {
				exponents[v] = uint32(factor.Exp)
			} else {
				info := k.e.Info(factor.Atom)
				j := k.rootOf(info)
				exponents[k.variableOfRoot(j)] += uint32(info.Fraction.Mul(expr.Int(k.roots[j].degree)).Float())
			}
		}
		b.AddRat(t.Coef.Rat(), exponents)
	}
	return k.Reduce(b.Poly())
}

// from converts a polynomial.
func (k *numberField) from(p *poly.Poly) *expr.Expr { return k.fromRoots(p, 0) }

// fromRoots converts a polynomial in the variables and the roots from number j on.
func (k *numberField) fromRoots(p *poly.Poly, j int) *expr.Expr {
	if j == len(k.roots) || p.IsZero() {
		return k.ring.From(p)
	}
	coefficients := p.CoeffsIn(k.variableOfRoot(j))
	return k.e.Sum(seq.Tabulate(len(coefficients), func(i int) *expr.Expr {
		return k.e.Mul(k.fromRoots(coefficients[i], j+1), k.roots[j].power(k.e, i))
	})...)
}
