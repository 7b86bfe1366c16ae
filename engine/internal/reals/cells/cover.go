// Package cells has the rules of a cylindrical cover, which shows that some sign conditions have no real solution. It is
// trusted. The prover applies the rules to find a cover, and the checker to verify one.
//
// Above a point, the line of the next variable is a fibre. A sample in it is excluded if a condition fails there, or if
// the fibre above the sample is covered in turn. Either gives a reason: polynomials that, as long as they do not change,
// keep the exclusion valid. Their roots bound an interval around the sample. Once intervals cover a fibre, their
// projection is the reason for the point below.
//
// The order of a polynomial at a point is the least order of a derivative that does not vanish there. Projection rests
// on two theorems of McCallum, for polynomials f and g of positive degree in the last variable and a connected analytic
// submanifold S of the space of the others:
//
//  1. If the discriminant of f is not the zero polynomial and has constant order on S, and f has constant degree and
//     vanishes on no whole fibre over S, then f is delineable: its real roots are analytic functions on S that never meet,
//     and f has constant order on the graph of each.
//  2. If f is delineable, and the resultant of f and g is not the zero polynomial and has constant order on S, then g has
//     constant sign on each of those graphs.
//
// Neither is applied to an f that vanishes on the whole fibre. Its coefficients are kept zero instead. Its order is then
// one more than the least order of its first derivatives, and those are kept constant.
package cells

import (
	"maps"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/reals/algebraic"
)

// A Factor is a polynomial that is not constant. Numbers order the factors, so that every choice among them is repeatable.
type Factor struct {
	algebraic.Poly
	Number int
}

// A Factoring returns the factors of which a polynomial is, up to a constant, a product of powers. It unwinds if the
// polynomial is zero.
type Factoring interface {
	Factors(p algebraic.Poly) []*Factor
	OfResultant(f, g *Factor) []*Factor
	OfDiscriminant(f *Factor) []*Factor
}

// A Condition says that a polynomial has one of some signs.
type Condition struct {
	Poly  algebraic.Poly
	Signs reals.Signs
}

// IsStrict reports whether the points that meet the condition are an open set.
func (c *Condition) IsStrict() bool { return c.Signs&reals.Zero == 0 }

// A Cover is one of the space of some variables.
type Cover struct {
	*algebraic.Ring
	factoring  Factoring
	conditions []*Condition

	// What has been computed.
	own     map[*Condition][]*Factor
	regular map[*Condition]bool
	derived map[derivation][]*Factor
}

// A derivation is the resultant of two factors, the discriminant of one if g is f, or a coefficient if g is nil.
type derivation struct {
	f, g  *Factor
	power int
}

// NewCover begins a cover for some conditions.
func NewCover(ring *algebraic.Ring, factoring Factoring, conditions []*Condition) *Cover {
	return &Cover{ring, factoring, conditions, map[*Condition][]*Factor{}, map[*Condition]bool{}, map[derivation][]*Factor{}}
}

func cached[K comparable, V any](known map[K]V, key K, compute func() V) V {
	value, found := known[key]
	if !found {
		value = compute()
		known[key] = value
	}
	return value
}

func (c *Cover) factors(p algebraic.Poly) []*Factor {
	if p.Level() < 0 {
		return nil
	}
	return c.factoring.Factors(p)
}

func (c *Cover) factorsOf(k *Condition) []*Factor {
	return cached(c.own, k, func() []*Factor { return c.factors(k.Poly) })
}

// An invariance is what must not change about a polynomial. On a connected set, constant order implies constant sign.
type invariance int

const (
	sign invariance = iota + 1
	order
)

// A Reason belongs to a point. Take a connected analytic submanifold through it on which the factors are invariant. Then
// nothing above that meets all the strict conditions and the weak ones that are listed.
type Reason struct {
	factors map[*Factor]invariance
	weak    map[*Condition]bool
	// alone is set if the reason holds for the point itself, and says nothing of others.
	alone bool
}

func newReason() *Reason {
	return &Reason{factors: map[*Factor]invariance{}, weak: map[*Condition]bool{}}
}

func (r *Reason) keep(what invariance, factors ...*Factor) {
	for _, f := range factors {
		r.factors[f] = max(r.factors[f], what)
	}
}

// at returns the factors of a level, in order.
func (r *Reason) at(level int) []*Factor {
	all := slices.SortedFunc(maps.Keys(r.factors), func(f, g *Factor) int { return f.Number - g.Number })
	return slices.DeleteFunc(all, func(f *Factor) bool { return f.Level() != level })
}

// Fails returns the reason why a condition fails at a point, or nil if it does not or speaks of further variables.
func (c *Cover) Fails(k *Condition, a *algebraic.Point) *Reason {
	if k.Poly.Level() >= a.Dimension() {
		return nil
	}
	value := a.Sign(k.Poly)
	if reals.SignOf(value).Within(k.Signs) {
		return nil
	}
	r, factors := newReason(), c.factorsOf(k)
	if value == 0 && len(factors) > 1 {
		vanishing := slices.DeleteFunc(slices.Clone(factors), func(f *Factor) bool { return a.Sign(f.Poly) != 0 })
		factors = []*Factor{slices.MinFunc(vanishing, simpler)}
	}
	if r.keep(sign, factors...); !k.IsStrict() {
		r.weak[k] = true
	}
	return r
}

func simpler(f, g *Factor) int {
	return slices.Compare([]int{f.Level(), f.Degree(f.Level()), f.Number}, []int{g.Level(), g.Degree(g.Level()), g.Number})
}

// isOpen reports whether a solution of the strict conditions and some weak ones can follow any small move of one variable,
// with the lower ones fixed. It can if the weak conditions are equations, each of which the implicit function theorem
// solves for a higher variable of its own. Then what excludes an open interval excludes its ends too.
func (c *Cover) isOpen(weak map[*Condition]bool, level int) bool {
	var equations []*Condition
	for _, k := range c.conditions {
		if own := k.Poly.Level(); weak[k] && own >= level {
			if k.Signs != reals.Zero || own == level || slices.ContainsFunc(equations, func(e *Condition) bool { return e.Poly.Level() == own }) {
				return false
			}
			equations = append(equations, k)
		}
	}
	return !slices.ContainsFunc(equations, func(k *Condition) bool {
		return !cached(c.regular, k, func() bool { return c.isNonZero(c.Derivative(k.Poly, k.Poly.Level())) })
	})
}

// UsedStrictConditions reports whether isOpen has drawn on strict conditions, which then need not fail anywhere.
func (c *Cover) UsedStrictConditions() bool {
	return slices.Contains(slices.Collect(maps.Values(c.regular)), true)
}

// isNonZero reports whether the strict conditions evidently keep p from vanishing: apart from their factors, its terms
// have one sign.
func (c *Cover) isNonZero(p algebraic.Poly) bool {
	variables := slices.Repeat([]reals.Signs{reals.AnySign}, p.Level()+1)
	for _, k := range c.conditions {
		if !k.IsStrict() || k.Poly.Level() >= len(variables) {
			continue
		}
		for _, f := range c.factorsOf(k) {
			for q, exact := c.Divide(p, f.Poly); exact; q, exact = c.Divide(p, f.Poly) {
				p = q
			}
		}
		if level := k.Poly.Level(); level >= 0 && k.Poly.Equal(algebraic.Variable(level)) {
			variables[level] &= k.Signs
		}
	}
	sum, exponents := reals.Zero, make([]uint32, len(variables))
	p.Terms(exponents, func(coefficient *big.Int) {
		term := reals.SignOf(coefficient.Sign())
		for v, e := range exponents {
			term = term.Times(variables[v].Power(int(e)))
		}
		sum = sum.Plus(term)
	})
	return sum&reals.Zero == 0
}
