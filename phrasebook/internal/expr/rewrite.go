package expr

import "github.com/omcas/omcas/phrasebook/internal/seq"

// MapTerms returns f with each term of its numerator and its denominator changed.
func (a *Algebra) MapTerms(f *Expr, change func(Term) *Expr) *Expr {
	num := a.Sum(seq.Map(f.num, change)...)
	if f.den == nil {
		return num
	}
	return a.Div(num, a.Sum(seq.Map(f.den, change)...))
}

// MapAtoms returns f with each atom changed. It does not look into them.
func (a *Algebra) MapAtoms(f *Expr, change func(Atom) *Expr) *Expr {
	images, isSame := map[Atom]*Expr{}, true
	for _, x := range a.AtomsOf(f) {
		images[x] = change(x)
		isSame = isSame && images[x].Equal(FromAtom(x))
	}
	if isSame {
		return f
	}
	return a.MapTerms(f, func(t Term) *Expr {
		factors := seq.Map(t.Factors, func(factor Factor) *Expr { return a.PowInt(images[factor.Atom], int(factor.Exp)) })
		return a.Product(append(factors, FromNumber(t.Coef))...)
	})
}

// MapArguments returns the atom with each of its arguments changed.
func (a *Algebra) MapArguments(x Atom, change func(*Expr) *Expr) *Expr {
	info := a.Info(x)
	switch args := seq.Map(info.Args, change); {
	case len(args) == 0:
		return FromAtom(x)
	case info.Kind == Radical:
		return a.Pow(args[0], FromNumber(info.Fraction))
	case info.Kind == Power:
		return a.Pow(args[0], args[1])
	case info.Name == "log":
		return a.Log(args[0], args[1])
	default:
		return a.Call(info.Name, args[0])
	}
}

// Rewrite replaces atoms at any depth, but not within a payload. The rule is given the atom and the function that
// rewrites its arguments. If it returns nil, only those are rewritten.
func (a *Algebra) Rewrite(f *Expr, rule func(x Atom, inner func(*Expr) *Expr) *Expr) *Expr {
	images := map[Atom]*Expr{}
	var rewrite func(f *Expr) *Expr
	rewrite = func(f *Expr) *Expr {
		return a.MapAtoms(f, func(x Atom) *Expr {
			if images[x] == nil {
				if images[x] = rule(x, rewrite); images[x] == nil {
					images[x] = a.MapArguments(x, rewrite)
				}
			}
			return images[x]
		})
	}
	return rewrite(f)
}

// Replace returns f with a value in the place of an atom, at any depth but not within a payload.
func (a *Algebra) Replace(f *Expr, old Atom, value *Expr) *Expr {
	return a.Rewrite(f, func(x Atom, _ func(*Expr) *Expr) *Expr {
		if x == old {
			return value
		}
		return nil
	})
}

// NestedAtoms returns the atoms of f and of their arguments, each after those within it.
func (a *Algebra) NestedAtoms(f *Expr) (atoms []Atom) {
	seen := map[Atom]bool{}
	var visit func(fs ...*Expr)
	visit = func(fs ...*Expr) {
		for _, x := range a.AtomsOf(fs...) {
			if !seen[x] {
				seen[x] = true
				visit(a.Info(x).Args...)
				atoms = append(atoms, x)
			}
		}
	}
	visit(f)
	return atoms
}

// FunctionName returns the name of the elementary function that x applies, or "".
func (a *Algebra) FunctionName(x Atom) string {
	if info := a.Info(x); info.Kind == Function {
		return info.Name
	}
	return ""
}

// AsPower returns the base and the exponent of a radical, a power or an exponential, or nil.
func (a *Algebra) AsPower(x Atom) (base, exponent *Expr) {
	switch info := a.Info(x); {
	case info.Kind == Radical:
		return info.Args[0], FromNumber(info.Fraction)
	case info.Kind == Power:
		return info.Args[0], info.Args[1]
	case a.FunctionName(x) == "exp":
		return a.E(), info.Args[0]
	}
	return nil, nil
}
