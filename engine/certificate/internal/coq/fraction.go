package coq

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
)

// maxTerms bounds the polynomials that Coq is asked to compute.
const maxTerms = 20000

// A fraction is the value of a complex number of the figure. Coq computes the same lists of factors from its formula.
type fraction struct {
	above, below   []definition
	formula, proof string
}

func (f fraction) isZero() bool { return slices.ContainsFunc(f.above, definition.IsZero) }

// A root is a variable that is a zero of a polynomial, whose leading coefficient is not zero.
type root struct {
	*poly.Poly
	variable, place int // the place is the polynomial's among the zeros
	lead            []definition
}

// A calculator computes with fractions as fractions.v does, and writes down the hints that Coq needs to follow.
type calculator struct {
	*proof
	// context names what is known, and soundness its proof.
	context, soundness string
	zeros              int
	units              []definition
	roots              []root
	variables          []string // what each stands for
	// doubtful has the polynomials that could not be shown to be units, with the number of units at that time.
	doubtful map[string]int
}

func requireSmall(q *poly.Poly) {
	if q.Len() > maxTerms {
		poly.Abort(fmt.Errorf("the proof for Coq needs a polynomial of more than %d terms", maxTerms))
	}
}

func (d definition) is(other definition) bool { return d.name == other.name }

func (c *calculator) name(q *poly.Poly) definition {
	requireSmall(q)
	return definition{q, c.define(q)}
}

func list(factors []definition) string {
	var text strings.Builder
	for _, f := range factors {
		text.WriteString(f.name + " :: ")
	}
	return "(" + text.String() + "nil)"
}

func (c *calculator) multiplied(factors ...[]definition) *poly.Poly {
	product := c.ring.Int(1)
	for _, f := range slices.Concat(factors...) {
		product = product.Mul(f.Poly)
		requireSmall(product)
	}
	return product
}

// factors lists small primes one by one too, so that they cancel.
func (c *calculator) factors(q *poly.Poly) (factors []definition) {
	if requireSmall(q); q.IsZero() {
		return []definition{c.name(q)}
	}
	unit, irreducible := q.Factor()
	rest := new(big.Int).Abs(unit.Num())
	if unit.Sign() < 0 {
		factors = append(factors, c.name(c.ring.Int(-1)))
	}
	for _, p := range []int64{2, 3, 5} {
		for prime := big.NewInt(p); new(big.Int).Rem(rest, prime).Sign() == 0; rest.Quo(rest, prime) {
			factors = append(factors, c.name(c.ring.Int(p)))
		}
	}
	if rest.BitLen() > 1 {
		factors = append(factors, c.name(c.ring.BigInt(rest)))
	}
	for _, f := range irreducible {
		factors = append(factors, slices.Repeat([]definition{c.name(f.Poly)}, f.Multiplicity)...)
	}
	return factors
}

// A reduction says that a polynomial times the multiplier is the rest plus multiples of the zeros, by their places.
type reduction struct {
	rest       *poly.Poly
	multiplier []definition
	multiples  map[int]*poly.Poly
}

// reduce lowers the degree of a polynomial in each root. It may have had some multiples taken from it already.
func (c *calculator) reduce(q *poly.Poly, multiples map[int]*poly.Poly) reduction {
	r := reduction{rest: q, multiples: map[int]*poly.Poly{}}
	maps.Copy(r.multiples, multiples)
	for i := len(c.roots) - 1; i >= 0; i-- {
		z := c.roots[i]
		if requireSmall(r.rest); r.rest.Degree(z.variable) < z.Degree(z.variable) {
			continue
		}
		quotient, rest, k := r.rest.PseudoDivide(z.Poly, z.variable)
		scale := z.LeadIn(z.variable).Pow(k)
		for place, m := range r.multiples {
			r.multiples[place] = m.Mul(scale)
		}
		if old := r.multiples[z.place]; old != nil {
			quotient = quotient.Add(old)
		}
		r.rest, r.multiples[z.place], r.multiplier = rest, quotient, append(r.multiplier, slices.Repeat(z.lead, k)...)
		i = len(c.roots)
	}
	return r
}

func (c *calculator) hint(r reduction, factors []definition) string {
	multiples := ""
	for _, place := range slices.Sorted(maps.Keys(r.multiples)) {
		multiples += fmt.Sprintf("(%d%%nat, %s) :: ", place, c.name(r.multiples[place]).name)
	}
	return c.constant("h", "Hint %s %s (%snil)", list(r.multiplier), list(factors), multiples)
}

// constant names something that does not depend on the figure, so that Coq computes it once.
func (c *calculator) constant(prefix, format string, args ...any) string {
	name := c.newName(prefix)
	fmt.Fprintf(&c.definitions, "Definition %s := %s.\n", name, fmt.Sprintf(format, args...))
	return name
}

func (c *calculator) theorem(statement, proof string) string {
	c.ring.Poll()
	name := c.newName("l")
	fmt.Fprintf(&c.lemmas, "Definition %s : %s := %s.\n", name, statement, proof)
	return name
}

// record gives names to the formula and the proof of a fraction, which is the value of z.
func (c *calculator) record(z string, f fraction) fraction {
	f.formula = c.constant("f", "%s", f.formula)
	f.proof = c.theorem(fmt.Sprintf("is v (%s) %s", z, f.formula), f.proof)
	return f
}

// equal takes a fraction over to a number that a lemma says is the same.
func (f fraction) equal(format string, args ...any) fraction {
	f.proof = fmt.Sprintf("(is_equal (%s) %s)", fmt.Sprintf(format, args...), f.proof)
	return f
}

func (c *calculator) whole(q *poly.Poly) fraction {
	p := c.name(q)
	return fraction{[]definition{p}, nil, "(whole " + p.name + ")", "(is_whole " + p.name + ")"}
}

func (c *calculator) integer(n *big.Int) fraction {
	return fraction{[]definition{c.name(c.ring.BigInt(n))}, nil, fmt.Sprintf("(whole (Ring_polynom.Pc (%d)%%Z))", n), fmt.Sprintf("(is_integer (%d))", n)}
}

func (c *calculator) small(n int64) fraction { return c.integer(big.NewInt(n)) }

// variable returns a new variable that stands for z.
func (c *calculator) variable(z string) (f fraction, v int) {
	v, c.variables = len(c.variables), append(c.variables, z)
	steps.Require(v < c.ring.NumVars(), "the figure has too many lengths")
	formula := fmt.Sprintf("whole (Ring_polynom.mk_X 0%%Z 1%%Z %d)", v+1)
	return c.record(z, fraction{[]definition{c.name(c.ring.Var(v))}, nil, formula, fmt.Sprintf("@is_variable v %d", v+1)}), v
}

// shared splits two lists of factors into what they have in common and the rest of each.
func shared(a, b []definition) (common, restOfA, restOfB []definition) {
	restOfB = slices.Clone(b)
	for _, f := range a {
		if i := slices.IndexFunc(restOfB, f.is); i >= 0 {
			common, restOfB = append(common, f), slices.Delete(restOfB, i, i+1)
		} else {
			restOfA = append(restOfA, f)
		}
	}
	return common, restOfA, restOfB
}

func lowest(above, below []definition, formula, proof string) fraction {
	_, above, below = shared(above, below)
	return fraction{above, below, "(" + formula + ")", "(" + proof + ")"}
}

func times(f, g fraction) fraction {
	return lowest(slices.Concat(f.above, g.above), slices.Concat(f.below, g.below), "times "+f.formula+" "+g.formula, "is_times "+f.proof+" "+g.proof)
}

func (c *calculator) negative(f fraction) fraction { return times(c.small(-1), f) }

// over returns the value of a number that a lemma says is f/g.
func (c *calculator) over(f, g fraction, format string, args ...any) fraction {
	c.requireUnits(g.above, "a divisor")
	return lowest(slices.Concat(f.above, g.below), slices.Concat(f.below, g.above), fmt.Sprintf("over %s %s %s", c.context, f.formula, g.formula),
		fmt.Sprintf("is_over %s (%s) %s %s", c.soundness, fmt.Sprintf(format, args...), f.proof, g.proof))
}

// plus multiplies out only what its terms do not share.
func (c *calculator) plus(f, g fraction) fraction {
	above, below, hint := f.above, f.below, "no_hint"
	if f.isZero() {
		above, below = g.above, g.below
	} else if !g.isZero() {
		common, n, m := shared(f.above, g.above)
		_, d, e := shared(f.below, g.below)
		r := c.reduce(c.multiplied(n, e).Add(c.multiplied(m, d)), nil)
		factors := c.factors(r.rest)
		above, below, hint = slices.Concat(common, factors), slices.Concat(r.multiplier, f.below, e), c.hint(r, factors)
	}
	return lowest(above, below, fmt.Sprintf("plus %s %s %s %s", c.context, hint, f.formula, g.formula),
		fmt.Sprintf("is_plus %s %s %s %s", hint, c.soundness, f.proof, g.proof))
}

// renew reduces a fraction by roots that are newer than it.
func (c *calculator) renew(f fraction) fraction {
	return c.renewBy(f, c.reduce(c.multiplied(f.above), nil))
}

func (c *calculator) renewBy(f fraction, n reduction) fraction {
	d := c.reduce(c.multiplied(f.below), nil)
	above, below := c.factors(n.rest), c.factors(d.rest)
	hints := c.hint(n, above) + " " + c.hint(d, below)
	return lowest(slices.Concat(above, d.multiplier), slices.Concat(n.multiplier, below),
		fmt.Sprintf("renew %s %s %s", c.context, hints, f.formula), fmt.Sprintf("is_renew %s %s %s", hints, c.soundness, f.proof))
}
