package expr

import (
	"cmp"
	"math/big"
	"slices"
	"strings"
)

// Written returns the numerator and the denominator of f as a reader expects them: terms by descending degree,
// variables by name, and in a quotient integer coefficients with a denominator that begins with a positive one.
// The denominator of a polynomial is nil.
func (a *Algebra) Written(f *Expr) (num, den []Term) {
	if f.den == nil && len(f.num) == 1 && len(f.num[0].Factors) < 2 {
		return f.num, nil
	}
	atoms := a.AtomsOf(f)
	num, den = a.arrange(f.num, atoms), a.arrange(f.den, atoms)
	if len(den) == 0 {
		return num, nil
	}
	scale := Int(int64(den[0].Coef.Sign()))
	if !f.HasFloat() {
		scale = scale.Quo(Content(f.Numerator(), f.Denominator()))
	}
	for _, terms := range [][]Term{num, den} {
		for i := range terms {
			terms[i].Coef = terms[i].Coef.Mul(scale)
		}
	}
	return num, den
}

// arrange copies p, with the atoms in the given order within each term and the terms in graded order.
func (a *Algebra) arrange(p Poly, atoms []Atom) []Term {
	rank := make(map[Atom]Atom, len(atoms))
	firstVariable := Atom(0)
	for i, x := range atoms {
		rank[x] = Atom(i)
		if a.Info(x).IsConstant {
			firstVariable++
		}
	}
	terms := make([]Term, len(p))
	for i, t := range p {
		terms[i] = Term{t.Coef, slices.Clone(t.Factors)}
		for j, factor := range t.Factors {
			terms[i].Factors[j].Atom = rank[factor.Atom]
		}
		slices.SortFunc(terms[i].Factors, byAtom)
	}
	// Constants are part of the coefficient: they order only terms with the same variables.
	variables := func(t Term) Term {
		for len(t.Factors) > 0 && t.Factors[0].Atom < firstVariable {
			t.Factors = t.Factors[1:]
		}
		return t
	}
	slices.SortFunc(terms, func(s, t Term) int {
		u, v := variables(s), variables(t)
		if c := cmp.Compare(v.Degree(), u.Degree()); c != 0 {
			return c
		}
		return cmp.Or(descending(u, v), descending(s, t))
	})
	for _, t := range terms {
		for j, factor := range t.Factors {
			t.Factors[j].Atom = atoms[factor.Atom]
		}
	}
	return terms
}

// compareAtoms puts constants first, then orders by kind, name and arguments.
func (a *Algebra) compareAtoms(x, y Atom) int {
	if x == y {
		return 0
	}
	p, q := a.Info(x), a.Info(y)
	switch {
	case p.IsConstant && !q.IsConstant:
		return -1
	case q.IsConstant && !p.IsConstant:
		return 1
	}
	if c := cmp.Or(cmp.Compare(p.writtenKind(), q.writtenKind()), compareNames(p.Name, q.Name)); c != 0 {
		return c
	}
	return cmp.Or(slices.CompareFunc(p.Args, q.Args, a.compareArguments), cmp.Compare(x, y))
}

func (x *AtomInfo) writtenKind() Kind {
	switch {
	case x.Kind == Unknown:
		return Variable
	case x.Kind == Radical && !x.IsConstant:
		return Power
	}
	return x.Kind
}

// compareArguments puts numbers first, then named atoms, and leaves the rest unordered.
func (a *Algebra) compareArguments(f, g *Expr) int {
	m, fIsNumber := f.Number()
	n, gIsNumber := g.Number()
	switch {
	case fIsNumber && gIsNumber:
		return cmp.Compare(m.Float(), n.Float())
	case fIsNumber:
		return -1
	case gIsNumber:
		return 1
	}
	name := func(f *Expr) string {
		if x, ok := f.Atom(); ok && a.Info(x).Args == nil {
			return a.Info(x).Name
		}
		return "\xff"
	}
	return compareNames(name(f), name(g))
}

// compareNames orders names alphabetically, but x2 before x10.
func compareNames(s, t string) int {
	sStem, tStem := withoutIndex(s), withoutIndex(t)
	if sStem != tStem {
		return strings.Compare(sStem, tStem)
	}
	if len(s) != len(t) {
		return cmp.Compare(len(s), len(t))
	}
	return strings.Compare(s, t)
}

func withoutIndex(name string) string {
	for len(name) > 0 && '0' <= name[len(name)-1] && name[len(name)-1] <= '9' {
		name = name[:len(name)-1]
	}
	return name
}

// Content returns the greatest positive fraction that leaves integers when the coefficients of the exact
// polynomials are divided by it. It is 0 if they are all zero.
func Content(fs ...*Expr) Number {
	num, den, common := new(big.Int), big.NewInt(1), new(big.Int)
	for _, f := range fs {
		for _, t := range f.num {
			num.GCD(nil, nil, num, t.Coef.Num())
			if !t.Coef.IsInt() {
				common.GCD(nil, nil, den, t.Coef.Denom())
				den.Mul(den.Quo(den, common), t.Coef.Denom())
			}
		}
	}
	return Rat(new(big.Rat).SetFrac(num, den))
}

// Reduced returns the numerator and the denominator of the exact f with coprime integer coefficients, the
// denominator beginning with a positive one as it is written.
func (a *Algebra) Reduced(f *Expr) (num, den *Expr) {
	num, den = f.Numerator(), f.Denominator()
	written, _ := a.Written(den)
	scale := FromNumber(Content(num, den).Mul(Int(int64(written[0].Coef.Sign()))))
	return a.Div(num, scale), a.Div(den, scale)
}
