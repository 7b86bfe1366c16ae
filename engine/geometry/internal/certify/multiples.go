package certify

import (
	"cmp"
	"fmt"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/poly"
)

// What is to be zero on a branch with ties is written as a sum of multiples of them, with factors that have no pole at the
// figure. With one tie that is a division. With more it is Wu's method, near the figure: the norm of each tie has one
// irreducible factor that vanishes there, pseudo-division makes these polynomials triangular, and of each remainder only the
// factor that vanishes at the figure is kept. So the chain never has to be split into components.

// maxChainTerms bounds the polynomials that are divided.
const maxChainTerms = 4000

// A zero is a number that the certificate has shown to vanish on the branch: the tie at an event, or a polynomial.
type zero struct {
	event int
	poly  *poly.Poly
}

// A chain is a triangular set of zeros, each with its main variable.
type chain struct{ zeros, variables []int }

// A division is the search for multiples at one event.
type division struct {
	*exploration
	branch  *branch
	stretch *stretch
	event   int
}

// multiples returns, for each of some values in turn, a factor for each zero.
func (d division) multiples(values ...exact) string {
	sums := make([]map[int]string, len(values))
	for i, a := range values {
		if sums[i] = d.quotient(a); sums[i] == nil {
			sums[i] = d.reduce(a)
		}
	}
	return d.list(sums...)
}

func (d division) list(sums ...map[int]string) string {
	var texts []string
	for _, factors := range sums {
		for i := range d.zeros {
			texts = append(texts, cmp.Or(factors[i], "0"))
		}
	}
	return strings.Join(texts, "; ")
}

// at returns the value of a formula in the figure.
func (d division) at(text string) program.Approx {
	return d.figure.at(d.lower(d.formula(text, d.event, d.branch.parameters)))
}

func (d division) isDefined(text string) bool { return !cmplx.IsNaN(d.at(text).Value) }

func (d division) vanishes(p *poly.Poly) bool { return !d.at(p.String()).IsClear() }

// quotient returns the factor that makes a value a multiple of one tie, or nil.
func (d division) quotient(a exact) map[int]string {
	b := d.branch
	if b.IsZero(a) {
		return map[int]string{}
	}
	for i, z := range d.zeros {
		if z.poly != nil {
			continue
		}
		if inverse, ok := b.Inv(d.value(b, d.Events[z.event].Node)); ok {
			if text := d.text(b, b.Mul(a, inverse)); d.isDefined(text) {
				return map[int]string{i: text}
			}
		}
	}
	return nil
}

// derive writes that a polynomial is a sum of multiples of the zeros, and returns its place among them.
func (d division) derive(p *poly.Poly, factors map[int]string) int {
	d.stretch.write(d.event, "derive %s; %s", p, d.list(factors))
	d.zeros = append(d.zeros, zero{poly: p})
	return len(d.zeros) - 1
}

// local returns an irreducible factor of a value's numerator that vanishes at the figure.
func (d division) local(a factored.Value) *poly.Poly {
	for _, power := range d.field.Powers(a) {
		if p := d.field.Poly(power.Factor); power.Exponent > 0 && d.vanishes(p) {
			return d.localFactor(p)
		}
	}
	return nil
}

func (d division) localFactor(p *poly.Poly) *poly.Poly {
	if p.Len() > maxChainTerms {
		poly.Abort(poly.ErrTooLarge)
	}
	_, factors := p.Factor()
	i := slices.IndexFunc(factors, func(f poly.Factor) bool { return d.vanishes(f.Poly) })
	if i < 0 {
		poly.Abort(ErrOpen)
	}
	return factors[i].Poly
}

// polynomialOf derives the polynomial that is a tie but for a factor, which is not zero at the figure.
func (d division) polynomialOf(tie int) int {
	value := d.value(d.branch, d.Events[d.zeros[tie].event].Node)
	var p *poly.Poly
	d.descend(value, "1", func(_ string, found *poly.Poly) { p = found })
	if p == nil {
		poly.Abort(ErrOpen)
	}
	_, v := d.pivot(p)
	return d.derive(p, map[int]string{tie: "1/(" + d.factors(value, []*poly.Poly{p}, []int{v})[0] + ")"})
}

// triangulate derives the chain of the ties so far.
func (d division) triangulate() *chain {
	c, rest := &chain{}, []int(nil)
	for i, z := range d.zeros {
		if z.poly == nil {
			rest = append(rest, d.polynomialOf(i))
		}
	}
	for len(rest) > 0 {
		place, v := d.pivot(d.polys(rest)...)
		pivot := rest[place]
		rest = slices.Delete(rest, place, place+1)
		for i := range rest {
			for d.zeros[rest[i]].poly.Degree(v) > 0 {
				if d.zeros[rest[i]].poly.Degree(v) < d.zeros[pivot].poly.Degree(v) {
					pivot, rest[i] = rest[i], pivot
				}
				rest[i] = d.remainder(rest[i], pivot, v)
			}
		}
		c.zeros, c.variables = append(c.zeros, pivot), append(c.variables, v)
	}
	return c
}

func (d division) polys(zeros []int) (polys []*poly.Poly) {
	for _, z := range zeros {
		polys = append(polys, d.zeros[z].poly)
	}
	return polys
}

// pivot returns the place of the polynomial that has the least degree in a variable, and that variable.
func (d division) pivot(polys ...*poly.Poly) (best, variable int) {
	least := 0
	for i, p := range polys {
		for _, v := range p.Vars() {
			if size := p.Degree(v)*maxChainTerms + p.LeadIn(v).Len(); (least == 0 || size < least) && !d.vanishes(p.LeadIn(v)) {
				best, variable, least = i, v, size
			}
		}
	}
	if least == 0 {
		poly.Abort(ErrOpen)
	}
	return best, variable
}

// remainder derives the local factor of the pseudo-remainder of two zeros.
func (d division) remainder(of, by, v int) int {
	divisor := d.zeros[by].poly
	q, r, k := d.zeros[of].poly.PseudoDivide(divisor, v)
	p := d.localFactor(r)
	unit := r.Quo(p)
	return d.derive(p, map[int]string{of: fmt.Sprintf("(%s)^%d/(%s)", divisor.LeadIn(v), k, unit), by: fmt.Sprintf("-(%s)/(%s)", q, unit)})
}

// descend writes a value that vanishes at the figure as a sum of multiples of polynomials that do. Where the other
// conjugates of a value do not vanish there, it is its norm over them. Where they do, so does each of its parts.
func (d division) descend(a exact, scale string, visit func(scale string, p *poly.Poly)) {
	b := d.branch
	switch {
	case b.IsZero(a):
	case a.Level == 0:
		p := d.local(a.Base)
		if p == nil {
			poly.Abort(ErrOpen)
		}
		visit(scale+"*("+d.text(b, exact{Base: d.field.Mul(a.Base, d.field.Inv(d.field.FromPoly(p)))})+")", p)
	default:
		cofactor, norm := b.Descend(a)
		if text := d.text(b, cofactor); d.at(text).IsClear() {
			d.descend(norm, scale+"/("+text+")", visit)
			return
		}
		for i, part := range a.Parts {
			d.descend(part, scale+raised(b.levels[a.Level-1], i), visit)
		}
	}
}

// factors returns those that make a value a sum of multiples of some polynomials, which are triangular in some variables.
func (d division) factors(a exact, divisors []*poly.Poly, variables []int) []string {
	terms := slices.Repeat([]string{"0"}, len(divisors))
	d.descend(a, "1", func(scale string, p *poly.Poly) {
		for i, divisor := range divisors {
			q, r, k := p.PseudoDivide(divisor, variables[i])
			if p, scale = r, scale+raised("("+divisor.LeadIn(variables[i]).String()+")", -k); !q.IsZero() {
				terms[i] += " + " + scale + "*(" + q.String() + ")"
			}
		}
		if !p.IsZero() {
			poly.Abort(ErrOpen)
		}
	})
	if slices.ContainsFunc(terms, func(text string) bool { return !d.isDefined(text) }) {
		poly.Abort(ErrOpen)
	}
	return terms
}

// reduce returns the factors that make a value a sum of multiples of the chain.
func (d division) reduce(a exact) map[int]string {
	if d.chain == nil {
		d.chain = d.triangulate()
	}
	factors := map[int]string{}
	for i, text := range d.factors(a, d.polys(d.chain.zeros), d.chain.variables) {
		factors[d.chain.zeros[i]] = text
	}
	return factors
}
