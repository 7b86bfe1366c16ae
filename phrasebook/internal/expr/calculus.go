package expr

import "slices"

// A Differentiator takes derivatives by one atom, and remembers those of the atoms it has met.
type Differentiator struct {
	*Algebra
	x       Atom
	depends func(payload any) bool
	known   map[Atom]*Expr
	varying map[Atom]bool
}

// By returns the differentiator by x. The function tells whether the payload of an Opaque atom varies with x.
func (a *Algebra) By(x Atom, depends func(payload any) bool) *Differentiator {
	return &Differentiator{a, x, depends, map[Atom]*Expr{x: Integer(1)}, map[Atom]bool{x: true}}
}

// Derivative returns the derivative of f, or nil if an Opaque atom of f varies. The product rule goes over the atoms
// of each term, and the chain rule into their arguments. The quotient rule is taken as (p' - f·q')/q, which never
// squares the denominator.
func (d *Differentiator) Derivative(f *Expr) *Expr {
	top := d.polyDerivative(f.num)
	if f.den == nil || top == nil {
		return top
	}
	bottom := d.polyDerivative(f.den)
	if bottom == nil {
		return nil
	}
	return d.Div(d.Sub(top, d.Mul(f, bottom)), f.Denominator())
}

func (d *Differentiator) polyDerivative(p Poly) *Expr {
	var parts []*Expr
	for _, t := range p {
		for _, factor := range t.Factors {
			inner := d.atomDerivative(factor.Atom)
			if inner == nil {
				return nil
			}
			if !inner.IsZero() {
				outer := t.WithExponent(factor.Atom, int(factor.Exp)-1)
				outer.Coef = outer.Coef.Mul(Int(int64(factor.Exp)))
				parts = append(parts, d.Mul(FromTerm(outer), inner))
			}
		}
	}
	if len(parts) == 0 && p.hasFloat() {
		return FromNumber(Float(0))
	}
	return d.Sum(parts...)
}

func (d *Differentiator) atomDerivative(x Atom) *Expr {
	derivative, found := d.known[x]
	if !found {
		derivative = d.chainRule(FromAtom(x), *d.Info(x))
		d.known[x] = derivative
	}
	return derivative
}

func (d *Differentiator) chainRule(f *Expr, info AtomInfo) *Expr {
	if info.Kind == Opaque && d.depends(info.Payload) {
		return nil
	}
	sum := Integer(0)
	for i, arg := range info.Args {
		inner := d.Derivative(arg)
		if inner == nil {
			return nil
		}
		if !inner.IsZero() {
			sum = d.Add(sum, d.Mul(d.partial(f, info, i), inner))
		}
	}
	return sum
}

// partial returns the derivative of the atom f by its argument number i.
func (d *Differentiator) partial(f *Expr, info AtomInfo, i int) *Expr {
	u := info.Args[0]
	switch {
	case info.Kind == Radical:
		return d.Div(d.Mul(FromNumber(info.Fraction), f), u)
	case info.Kind == Power && i == 0:
		return d.Div(d.Mul(info.Args[1], f), u)
	case info.Kind == Power:
		return d.Mul(f, d.Call("ln", u))
	case info.Name == "log" && i == 0:
		return d.Div(f.Neg(), d.Mul(u, d.Call("ln", u)))
	case info.Name == "log":
		return d.PowInt(d.Mul(info.Args[1], d.Call("ln", u)), -1)
	}
	return d.functionDerivative(info.Name, u)
}

func (a *Algebra) functionDerivative(name string, u *Expr) *Expr {
	one := Integer(1)
	if g := reciprocalOf(name); g != "" {
		return a.Mul(a.functionDerivative(g, u), a.PowInt(a.Call(g, u), -2)).Neg()
	}
	if g := atReciprocal(name); g != "" {
		return a.Mul(a.functionDerivative(g, a.Div(one, u)), a.PowInt(u, -2)).Neg()
	}
	switch name {
	case "exp":
		return a.Call("exp", u)
	case "ln":
		return a.Div(one, u)
	case "sin":
		return a.Call("cos", u)
	case "cos":
		return a.Call("sin", u).Neg()
	case "tan":
		return a.Add(one, a.PowInt(a.Call("tan", u), 2))
	case "sinh":
		return a.Call("cosh", u)
	case "cosh":
		return a.Call("sinh", u)
	case "tanh":
		return a.Sub(one, a.PowInt(a.Call("tanh", u), 2))
	case "arcsin":
		return a.Div(one, a.Sqrt(a.Sub(one, a.Mul(u, u))))
	case "arccos":
		return a.functionDerivative("arcsin", u).Neg()
	case "arctan":
		return a.Div(one, a.Add(one, a.Mul(u, u)))
	case "arcsinh":
		return a.Div(one, a.Sqrt(a.Add(one, a.Mul(u, u))))
	case "arccosh":
		return a.Div(one, a.Mul(a.Sqrt(a.Sub(u, one)), a.Sqrt(a.Add(u, one))))
	}
	return a.Div(one, a.Sub(one, a.Mul(u, u))) // arctanh
}

// Varies reports whether the variable occurs in the atom. A derivative of 0 would not show that the atom is
// constant: sqrt(x^2)/x jumps at 0.
func (d *Differentiator) Varies(x Atom) bool {
	varies, known := d.varying[x]
	if !known {
		info := d.Info(x)
		varies = info.Kind == Opaque && d.depends(info.Payload) || slices.ContainsFunc(d.AtomsOf(info.Args...), d.Varies)
		d.varying[x] = varies
	}
	return varies
}

// Depends reports whether the variable occurs in f.
func (d *Differentiator) Depends(f *Expr) bool { return slices.ContainsFunc(d.AtomsOf(f), d.Varies) }
