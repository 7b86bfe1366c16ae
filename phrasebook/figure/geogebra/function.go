package geogebra

import (
	"cmp"
	"maps"
	"slices"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

// A polynomial maps the exponents of x and y to coefficients, which are numbers of the drawing. None is the constant 0.
type polynomial map[[2]int]*value

// A function is a quotient of polynomials.
type function struct{ numerator, denominator polynomial }

const maxDegree = 12

func (p polynomial) degree() (degree int) {
	for exponents := range p {
		degree = max(degree, exponents[0]+exponents[1])
	}
	return degree
}

func (p polynomial) coefficient(i, j int) *value { return cmp.Or(p[[2]int{i, j}], whole(0)) }

// exponents lists them in a fixed order, so that a file always gives the same terms.
func (p polynomial) exponents() [][2]int {
	return slices.SortedFunc(maps.Keys(p), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
}

// addProduct adds p·q to a sum, or with '-' subtracts it.
func (r *reader) addProduct(sum polynomial, sign byte, p, q polynomial) polynomial {
	if p.degree()+q.degree() > maxDegree {
		drawing.Refuse("a function or an equation has a degree above %d", maxDegree)
	}
	for _, a := range p.exponents() {
		for _, b := range q.exponents() {
			r.enter()()
			at := [2]int{a[0] + b[0], a[1] + b[1]}
			if sum[at] = r.Calculate(sign, sum.coefficient(at[0], at[1]), r.Calculate('*', p[a], q[b])); sum[at].Is(0) {
				delete(sum, at)
			}
		}
	}
	return sum
}

func (r *reader) product(p, q polynomial) polynomial { return r.addProduct(polynomial{}, '+', p, q) }

func monomial(coefficient *value, i, j int) polynomial {
	if coefficient.Is(0) {
		return polynomial{}
	}
	return polynomial{{i, j}: coefficient}
}

func quotient(numerator, denominator polynomial) *value {
	if len(denominator) == 0 {
		drawing.Refuse("it divides by zero")
	}
	return &value{Kind: drawing.Formula, Extra: &function{numerator, denominator}}
}

func variable(i, j int) *value { return quotient(monomial(whole(1), i, j), monomial(whole(1), 0, 0)) }

// asFunction returns a function as it is, and a number as a constant one.
func (r *reader) asFunction(v *value) *function {
	if v = r.Measure(v); v.Kind == drawing.Number {
		v = quotient(monomial(v, 0, 0), monomial(whole(1), 0, 0))
	} else if v.Kind != drawing.Formula {
		drawing.Refuse("%s cannot stand in a function or an equation", v.Kind)
	}
	return v.Extra.(*function)
}

func (r *reader) calculateFunction(operator byte, a, b *value) *value {
	if operator == '^' {
		power, n := quotient(monomial(whole(1), 0, 0), monomial(whole(1), 0, 0)), b.Integer()
		for range max(n, -n) {
			power = r.calculateFunction(map[bool]byte{true: '*', false: '/'}[n > 0], power, a)
		}
		return power
	}
	f, g := r.asFunction(a), r.asFunction(b)
	switch operator {
	case '*':
		return quotient(r.product(f.numerator, g.numerator), r.product(f.denominator, g.denominator))
	case '/':
		return quotient(r.product(f.numerator, g.denominator), r.product(f.denominator, g.numerator))
	}
	return quotient(r.addProduct(r.product(f.numerator, g.denominator), operator, g.numerator, f.denominator), r.product(f.denominator, g.denominator))
}

// valueAt puts a number, or another function, for x.
func (r *reader) valueAt(f, x *value) *value {
	horner := func(p polynomial) *value {
		sum := whole(0)
		for i := p.degree(); i >= 0; i-- {
			sum = r.calculate('+', r.calculate('*', sum, x), p.coefficient(i, 0))
		}
		return sum
	}
	g := r.ofXAlone(f)
	return r.calculate('/', horner(g.numerator), horner(g.denominator))
}

func (r *reader) ofXAlone(v *value) *function {
	f := r.asFunction(v)
	if slices.ContainsFunc(slices.Concat(f.numerator.exponents(), f.denominator.exponents()), func(e [2]int) bool { return e[1] > 0 }) {
		drawing.Refuse("a function of x and y has no graph in the plane")
	}
	return f
}

func (r *reader) derivative(v *value) *value {
	derived := func(p polynomial) polynomial {
		d := polynomial{}
		for e, coefficient := range p {
			if e[0] > 0 {
				d[[2]int{e[0] - 1, 0}] = r.Calculate('*', coefficient, whole(int64(e[0])))
			}
		}
		return d
	}
	f := r.ofXAlone(v)
	numerator := r.addProduct(r.product(derived(f.numerator), f.denominator), '-', f.numerator, derived(f.denominator))
	return quotient(numerator, r.product(f.denominator, f.denominator))
}

// graphEquation returns the polynomial that vanishes on y = f(x).
func (r *reader) graphEquation(f *value) polynomial {
	r.ofXAlone(f)
	return r.asFunction(r.calculateFunction('-', variable(0, 1), f)).numerator
}

// graph returns that of a function, which must be a line or a conic.
func (r *reader) graph(f *value) *value { return r.curve(r.graphEquation(f)) }

// pointOnGraph returns a point that moves on one. On a curve of a higher degree, it follows a point on the x axis.
func (r *reader) pointOnGraph(f, at *value) *value {
	if r.graphEquation(f).degree() <= 2 {
		return r.PointOn(r.graph(f), placeOf(at))
	}
	x, mover := r.MovingNumber("abscissa", real(placeOf(at)), nil, nil)
	p := r.PointFrom(x, r.valueAt(f, x))
	p.Extra = mover
	return p
}

func (r *reader) tangentToGraph(f, x *value) *value {
	return r.where("x0 y0 m", x, r.valueAt(f, x), r.valueAt(r.derivative(f), x))("y = y0 + m (x - x0)")
}

// ofFunction runs the commands that take a function as such. For those that take a curve, it puts in the graph.
func (c invocation) ofFunction() outcome {
	switch a := c.args; {
	case c.is("Point", "z"):
		return func(_ int, at *value) *value { return c.pointOnGraph(a[0], at) }
	case c.is("Tangent", "pz"):
		return outputs(c.tangentToGraph(a[1], c.Coordinate(a[0], 0)))
	case c.is("Tangent", "nz"):
		return outputs(c.tangentToGraph(a[1], a[0]))
	}
	for i, arg := range c.args {
		if arg.Kind == drawing.Formula && len(c.args) <= 3 && slices.Contains([]string{"Intersect", "∈", "Mirror", "OrthogonalLine", "Line"}, c.name) {
			c.args[i] = c.graph(arg)
		}
	}
	return nil
}
