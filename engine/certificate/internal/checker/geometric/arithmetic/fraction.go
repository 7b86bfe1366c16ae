// Package arithmetic has the numbers in which the checker runs a construction: rational functions, residues modulo a
// prime, both with roots adjoined, and complex numbers with a bound on their error.
package arithmetic

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/internal/steps"
)

// A Fraction is a constant times powers of factors, in ascending order.
type Fraction struct {
	constant *big.Rat
	powers   []power
}

type power struct{ factor, exponent int }

// Fractions is the field of rational functions over Q. A sum multiplies out what its terms do not share, and is then
// divided by the factors met so far. So a fraction is zero exactly if its constant is, whatever the factors are.
type Fractions struct {
	*ring
	factors []factor // the variables come first
}

// A factor knows its value at one point with integer coordinates. It is tried as a divisor only where that divides.
type factor struct {
	polynomial
	sample *big.Int
}

// NewFractions returns the field in some variables. It calls poll often, which may unwind.
func NewFractions(variables int, poll func()) *Fractions {
	f, random := &Fractions{ring: newRing(variables, poll)}, rand.New(rand.NewPCG(1, 1))
	for v := range variables {
		f.factors = append(f.factors, factor{f.ring.variable(v), big.NewInt(1<<17 + random.Int64N(1<<17))})
	}
	return f
}

var one = big.NewRat(1, 1)

func (f *Fractions) rational(q *big.Rat) Fraction { return Fraction{constant: q} }
func (f *Fractions) variable(v int) Fraction      { return Fraction{one, []power{{v, 1}}} }
func (f *Fractions) isZero(a Fraction) bool       { return a.constant.Sign() == 0 }

// combine applies a function to the exponents that each factor has in a and in b.
func combine(a, b []power, with func(x, y int) int) []power {
	combined := make([]power, 0, len(a)+len(b))
	for len(a)+len(b) > 0 {
		var p power
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].factor < b[0].factor:
			p, a = power{a[0].factor, with(a[0].exponent, 0)}, a[1:]
		case len(a) == 0 || b[0].factor < a[0].factor:
			p, b = power{b[0].factor, with(0, b[0].exponent)}, b[1:]
		default:
			p, a, b = power{a[0].factor, with(a[0].exponent, b[0].exponent)}, a[1:], b[1:]
		}
		if max(p.exponent, -p.exponent) >= 1<<29 {
			steps.Require(false, "an exponent is too large")
		} else if p.exponent != 0 {
			combined = append(combined, p)
		}
	}
	return combined
}

func plus(x, y int) int  { return x + y }
func minus(x, y int) int { return x - y }

func (f *Fractions) product(a, b Fraction) Fraction {
	c := a.constant
	if c == one {
		c = b.constant
	} else if b.constant != one {
		c = new(big.Rat).Mul(c, b.constant)
		steps.Require(c.Num().BitLen()+c.Denom().BitLen() < maxBits, "a number is too large")
	}
	return Fraction{c, combine(a.powers, b.powers, plus)}
}

func (f *Fractions) inverse(a Fraction) Fraction {
	return Fraction{new(big.Rat).Inv(a.constant), combine(nil, a.powers, minus)}
}

func (f *Fractions) sum(terms []Fraction) Fraction {
	if terms = slices.DeleteFunc(terms, f.isZero); len(terms) == 0 {
		return Fraction{constant: new(big.Rat)}
	} else if len(terms) == 1 {
		return terms[0]
	}
	common, denominator := terms[0].powers, big.NewInt(1)
	for _, t := range terms {
		common = combine(common, t.powers, func(x, y int) int { return min(x, y) })
		if !t.constant.IsInt() {
			denominator.Mul(denominator, new(big.Rat).SetFrac(denominator, t.constant.Denom()).Denom())
		}
	}
	total := f.expandAll(terms, common, denominator)
	if len(total.polynomial) == 0 {
		return Fraction{constant: new(big.Rat)}
	}
	content, powers := f.decompose(total)
	return Fraction{new(big.Rat).SetFrac(content, denominator), combine(common, powers, plus)}
}

// expandAll multiplies out the sum of some terms, divided by their common powers and multiplied by a denominator.
func (f *Fractions) expandAll(terms []Fraction, common []power, denominator *big.Int) factor {
	if half := len(terms) / 2; half > 0 {
		a, b := f.expandAll(terms[:half], common, denominator), f.expandAll(terms[half:], common, denominator)
		return factor{add(a.polynomial, b.polynomial), a.sample.Add(a.sample, b.sample)}
	}
	scale := new(big.Int).Mul(terms[0].constant.Num(), denominator)
	scale.Quo(scale, terms[0].constant.Denom())
	product := factor{polynomial{{coefficient: fromBig(scale)}}, new(big.Int).Set(scale)}
	// Single terms come first, and then the factors from the longest down.
	rank := func(p power) int { return (maxTerms + 1 - len(f.factors[p.factor].polynomial)) % maxTerms }
	powers := combine(terms[0].powers, common, minus)
	slices.SortStableFunc(powers, func(a, b power) int { return rank(a) - rank(b) })
	for _, p := range powers {
		for range p.exponent {
			product.polynomial = f.multiply(product.polynomial, f.factors[p.factor].polynomial)
			product.sample.Mul(product.sample, f.factors[p.factor].sample)
		}
	}
	return product
}

// decompose writes a polynomial as an integer times factors, of which one may be new.
func (f *Fractions) decompose(rest factor) (content *big.Int, powers []power) {
	content = new(big.Int)
	for _, t := range rest.polynomial {
		if content.GCD(nil, nil, content, t.coefficient.big()).BitLen() == 1 {
			break
		}
	}
	if rest.polynomial[0].coefficient.big().Sign() < 0 {
		content.Neg(content)
	}
	divisor, primitive := fromBig(content), make(polynomial, len(rest.polynomial))
	for i, t := range rest.polynomial {
		primitive[i].monomial = t.monomial
		primitive[i].coefficient, _ = t.coefficient.over(divisor)
	}
	rest = factor{primitive, rest.sample.Quo(rest.sample, content)}
	quotient, remainder := new(big.Int), new(big.Int)
	for id, old := range f.factors {
		exponent := 0
		for old.sample.Sign() != 0 && old.sample.BitLen() <= rest.sample.BitLen() {
			if _, divides := f.divideTerm(rest.polynomial[0], old.polynomial[0]); !divides {
				break
			}
			if quotient.QuoRem(rest.sample, old.sample, remainder); remainder.Sign() != 0 {
				break
			}
			smaller, exact := f.divide(rest.polynomial, old.polynomial)
			if !exact {
				break
			}
			rest.polynomial, exponent = smaller, exponent+1
			rest.sample.Set(quotient)
		}
		if exponent > 0 {
			powers = append(powers, power{id, exponent})
		}
	}
	// What is left is primitive and begins with a positive number, so it is 1 if it is constant.
	if rest.polynomial[0].monomial != (monomial{}) {
		powers, f.factors = append(powers, power{len(f.factors), 1}), append(f.factors, rest)
	}
	f.poll()
	return content, powers
}

// A Term is an integer times a product of variables, with repeats.
type Term struct {
	Coefficient *big.Int
	Variables   []int
}

// Expect enters a polynomial among the factors. That changes no value, and keeps later ones short.
func (f *Fractions) Expect(terms []Term) {
	fractions := make([]Fraction, len(terms))
	for i, t := range terms {
		fractions[i] = f.rational(new(big.Rat).SetInt(t.Coefficient))
		for _, v := range t.Variables {
			fractions[i] = f.product(fractions[i], f.variable(v))
		}
	}
	f.sum(fractions)
}
