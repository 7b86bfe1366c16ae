package steps

import (
	"math/big"
	"slices"
)

// IsPlaced reports whether a statement speaks of the axes, as that of a locus does.
func (s *Statement) IsPlaced() bool {
	var placed func(t *Term) bool
	placed = func(t *Term) bool {
		return t.Op == "point_at" || t.Op == "is_on_curve" || slices.ContainsFunc(t.Args, placed)
	}
	return placed(s.Thesis) || slices.ContainsFunc(s.Objects, func(o Object) bool { return slices.ContainsFunc(o.Given, placed) })
}

// A Curve is an equation that a free point is put on, in a derivation for one figure. The program takes x and y for
// independent, so what it has to prove need be zero only where the equation is.
type Curve struct {
	// Equation is real. Unknown is the input that a figure has to solve it for: Y, or X if there is no y in it.
	Equation, X, Y, Unknown *Node
}

func (d *Derivation) imaginaryUnit() *Node {
	Require(d.placed, "only a statement about places can speak of the axes")
	return d.unity(big.NewRat(1, 4))
}

// cartesian returns the point with two real coordinates.
func (d *Derivation) cartesian(x, y *Node) *Shape {
	return pointAt(d.f("x y i: x + i*y", x, y, d.imaginaryUnit()))
}

// constant returns a real number that is written with sums, products and positive square roots of fractions.
func (d *Derivation) constant(t *Term) (n *Node) {
	switch {
	case t.Number != nil:
		return d.Constant(t.Number)
	case t.Op == "root" && len(t.Args) == 2 && t.Args[1].text == "2":
		return d.sqrt(d.constant(t.Args[0]), nil)
	}
	Require((t.Op == "plus" || t.Op == "times") && len(t.Args) > 0, "%.40s is not a constant", t)
	n = d.constant(t.Args[0])
	for _, arg := range t.Args[1:] {
		if t.Op == "plus" {
			n = d.add(n, d.constant(arg))
		} else {
			n = d.multiply(n, d.constant(arg))
		}
	}
	return n
}

// polynomial reads is_on_curve(P, term(c, i, j), ...), and returns the function that adds up the terms c*x^i*y^j.
func (d *Derivation) polynomial(t *Term) func(x, y *Node) *Node {
	Require(len(t.Args) > 1, "%s needs a point and some terms", t.Op)
	coefficients, degree := map[[2]int]*Node{}, 0
	for _, term := range t.Args[1:] {
		Require(term.Op == "term" && len(term.Args) == 3, "%.40s is not a term of a polynomial", term)
		at := [2]int{d.exponent(term.Args[1]), d.exponent(term.Args[2])}
		Require(min(at[0], at[1]) >= 0, "%.40s has a negative exponent", term)
		c := d.constant(term.Args[0])
		if coefficients[at] != nil {
			c = d.add(c, coefficients[at])
		}
		coefficients[at], degree = c, max(degree, at[0], at[1])
	}
	return func(x, y *Node) *Node {
		total := d.Zero
		for i := degree; i >= 0; i-- {
			terms := []*Node{d.multiply(total, x)}
			for j := range degree + 1 {
				if c := coefficients[[2]int{i, j}]; c != nil {
					terms = append(terms, d.multiply(c, d.Power(y, j)))
				}
			}
			if total = terms[0]; len(terms) > 1 {
				total = d.sum(terms)
			}
		}
		return total
	}
}

// onCurve returns the number that is zero exactly if is_on_curve holds.
func (d *Derivation) onCurve(t *Term) *Node {
	at := d.polynomial(t)
	xy := d.coordinates(t.Args[0])
	return at(xy[0], xy[1])
}

func (d *Derivation) coordinates(point *Term) []*Node {
	z := d.point(point).At
	return []*Node{d.f("z: (z + z')/2", z), d.f("z i: i*(z' - z)/2", z, d.imaginaryUnit())}
}

// pointOnCurve constructs the subject from a first constraint is_on_curve, or returns nil.
func (d *Derivation) pointOnCurve(given []int) *Shape {
	if !d.plan.Figure || len(given) == 0 {
		return nil
	}
	t := d.Constraints[given[0]-1]
	if _, position := d.others(t); t.Op != "is_on_curve" || position != 0 {
		return nil
	}
	Require(d.Curve == nil, "two points are put on curves")
	d.use(given[0])
	at := d.polynomial(t)
	x, y := d.freeReal(), d.freeReal()
	if d.Curve = (&Curve{at(x, y), x, y, y}); !slices.ContainsFunc(t.Args[1:], func(term *Term) bool { return d.exponent(term.Args[2]) > 0 }) {
		d.Curve.Unknown = x
	}
	return d.cartesian(x, y)
}

// contact returns a point where a line or a circle touches its envelope, in a figure with one freedom. The curve's
// equation holds there, and so does its derivative by the input.
func (d *Derivation) contact(c *Shape) *Shape {
	var inputs []*Node
	for _, e := range d.Events {
		inputs = append(inputs, d.Inputs(e)...)
	}
	Require(d.plan.Figure && d.placed && len(inputs) == 1, "an envelope needs a figure with just one freedom")
	rates := map[*Node]*Node{inputs[0]: d.One}
	rate := func(n *Node) *Node { return d.rate(n, rates) }
	if c.Kind == Line {
		// The line is x - k*x' = offset.
		offset := d.f("a k: a - k*a'", c.At, c.K)
		d.emit(NonZero, rate(c.K), nil)
		mirrored := d.f("a b: -a/b", rate(offset), rate(c.K))
		return pointAt(d.Pair(d.f("c k w: c + k*w", offset, c.K, mirrored), mirrored))
	}
	Require(c.Kind == Circle, "only a line or a circle has an envelope")
	// The derivative is that of the line a*(x - o)' + b*(x - o) + s = 0.
	a, b := rate(c.At), rate(d.Conjugate(c.At))
	d.emit(NonZero, a, nil)
	d.emit(NonZero, b, nil)
	return d.cut(lineAt(pointAt(d.f("o s b: o - s/(2*b)", c.At, rate(c.Square), b)), d.f("a b: -a/b", a, b)), c, nil)
}

// rate returns the derivative of a node, given those of the inputs.
func (d *Derivation) rate(n *Node, rates map[*Node]*Node) *Node {
	if rates[n] != nil {
		return rates[n]
	}
	total := d.Zero
	switch n.Op {
	case Add, Sum:
		for _, t := range n.Operands() {
			total = d.add(total, d.rate(t, rates))
		}
	case Subtract:
		total = d.subtract(d.rate(n.A, rates), d.rate(n.B, rates))
	case Multiply:
		total = d.add(d.multiply(d.rate(n.A, rates), n.B), d.multiply(n.A, d.rate(n.B, rates)))
	case Invert:
		total = d.f("r n: -r*n^2", d.rate(n.A, rates), n)
	case Root:
		if r := d.rate(n.A, rates); r != d.Zero {
			d.emit(NonZero, n.A, nil)
			total = d.f("r n a k: r*n/(k*a)", r, n, n.A, d.Constant(big.NewRat(int64(n.Degree), 1)))
		}
	}
	rates[n] = total
	return total
}
