package checker

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/algebra"
)

// The rules "solves" and "rewrites" substitute solved lines D·x^k - N = 0 into a polynomial. Cited lines stay closed
// while they do, so whatever the resulting terms have in common is divided out before anything is expanded.

const maxRewritten = 1 << 18 // terms that one line may go through

// A Product is a fraction times powers of atoms. Atom v is variable v, and atom -n is the polynomial of line n.
// Only a line that is not zero ever has a negative exponent.
type Product struct {
	Coefficient *big.Rat
	Exponents   map[int]int
}

func (c *Certificate) multiply(a, b Product) Product {
	c.Spend(len(a.Exponents) + len(b.Exponents))
	p := Product{new(big.Rat).Mul(a.Coefficient, b.Coefficient), maps.Clone(a.Exponents)}
	for atom, e := range b.Exponents {
		p.Exponents[atom] += e
		c.Require(max(p.Exponents[atom], -p.Exponents[atom]) <= algebra.MaxDegree, "a degree is above %d", algebra.MaxDegree)
	}
	c.Require(p.Coefficient.Num().BitLen()+p.Coefficient.Denom().BitLen() <= algebra.MaxBits, "a number is too large")
	return p
}

func (c *Certificate) multiplyAll(as, bs []Product) (products []Product) {
	c.Require(len(as)*len(bs) <= maxRewritten, "the line has too many terms to rewrite")
	for _, a := range as {
		for _, b := range bs {
			products = append(products, c.multiply(a, b))
		}
	}
	return products
}

// Flatten opens the brackets of a sum, but not its citations.
func (c *Certificate) Flatten(terms ...algebra.Term) (sum []Product) {
	for _, t := range terms {
		p := Product{new(big.Rat).SetInt(t.Coefficient.Big(new(big.Int))), map[int]int{}}
		for _, power := range t.Powers {
			p.Exponents[int(power.Variable)] = int(power.Exponent)
		}
		var brackets [][]Product
		for _, f := range t.Factors {
			if f.Line > 0 {
				p.Exponents[-f.Line] += f.Exponent
			} else {
				c.Require(f.Exponent <= 3, "a bracket has too high a power to be rewritten")
				brackets = append(brackets, slices.Repeat([][]Product{c.Flatten(f.Of.Terms...)}, f.Exponent)...)
			}
		}
		products := []Product{p}
		for _, bracket := range brackets {
			products = c.multiplyAll(products, bracket)
		}
		sum = append(sum, products...)
		c.Require(len(sum) <= maxRewritten, "the line has too many terms to rewrite")
	}
	return sum
}

// A solution says that a power of a variable is a sum.
type solution struct {
	algebra.Power
	value []Product // divided by that power, so that multiplying by it substitutes
}

// solved reads a line whose first term is a power of one variable, times lines that are not zero.
func (c *Certificate) solved(l, user *Line) *solution {
	c.Require(len(l.Poly.Terms) > 0 && len(l.Poly.Terms[0].Powers) == 1, "#%d does not begin with a power of one variable", l.Number)
	first := l.Poly.Terms[0]
	for _, f := range first.Factors {
		c.Require(f.Line > 0 && c.Lines[f.Line-1].nonZero(), "#%d begins with a factor that is not known to be non-zero", l.Number)
		user.inherit(c.Lines[f.Line-1])
	}
	if l.solution == nil {
		inverse := c.Flatten(first)[0]
		inverse.Coefficient.Neg(inverse.Coefficient.Inv(inverse.Coefficient))
		for atom := range inverse.Exponents {
			inverse.Exponents[atom] *= -1
		}
		l.solution = &solution{first.Powers[0], c.multiplyAll(c.Flatten(l.Poly.Terms[1:]...), []Product{inverse})}
	}
	return l.solution
}

// checkRewrite accepts a polynomial that the cited solutions turn into zero. For "solves" that polynomial is the cited
// equation a·x^k + b, with the line's own value in place of that x^k. Then a·(x^k - value) is zero, and a is not: it is
// an integer, or b is one.
func (c *Certificate) checkRewrite(l *Line) {
	var sum []Product
	if l.Rule == "rewrites" {
		sum = c.Flatten(l.Poly.Terms...)
	} else {
		own, equation := c.solved(l, l), l.Cited[0]
		terms := equation.Poly.Terms
		c.Require(equation.Zero() && len(terms) > 0 && slices.Contains(terms[0].Powers, own.Power),
			"#%d is not an equation whose first term holds the power that the line solves for", equation.Number)
		isInteger := func(t algebra.Term, powers int) bool { return len(t.Factors) == 0 && len(t.Powers) == powers }
		c.Require(isInteger(terms[0], 1) || len(terms) == 2 && isInteger(terms[1], 0), "the initial of #%d may be zero", equation.Number)
		l.inherit(equation)
		sum = append(c.multiplyAll(c.Flatten(terms[0]), own.value), c.Flatten(terms[1:]...)...)
	}
	var solutions []*solution
	for _, with := range l.With {
		c.Require(with.Zero(), "#%d is not an equation", with.Number)
		solutions = append(solutions, c.solved(with, l))
		l.inherit(with)
	}
	for _, group := range byVariables(c.rewrite(sum, solutions)) {
		c.Require(c.Vanishes(c.withoutCommon(group)), "the identity does not hold")
	}
}

// rewrite substitutes solutions until none applies.
func (c *Certificate) rewrite(waiting []Product, solutions []*solution) (done []Product) {
	for steps := 0; len(waiting) > 0; steps++ {
		c.Require(steps <= maxRewritten && len(waiting) <= maxRewritten, "the line has too many terms to rewrite")
		c.Spend(len(solutions))
		p := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		i := slices.IndexFunc(solutions, func(s *solution) bool { return p.Exponents[int(s.Variable)] >= int(s.Exponent) })
		if i < 0 {
			done = append(done, p)
		} else {
			waiting = append(waiting, c.multiplyAll([]Product{p}, solutions[i].value)...)
		}
	}
	return done
}

// byVariables groups the products that have the same powers of the variables.
func byVariables(products []Product) map[string][]Product {
	groups := map[string][]Product{}
	for _, p := range products {
		var key []byte
		for _, atom := range slices.Sorted(maps.Keys(p.Exponents)) {
			if atom >= 0 && p.Exponents[atom] != 0 {
				key = fmt.Appendf(key, "%d^%d ", atom, p.Exponents[atom])
			}
		}
		groups[string(key)] = append(groups[string(key)], p)
	}
	return groups
}

// withoutCommon returns a sum, divided by the least power of each atom and freed of its denominators.
func (c *Certificate) withoutCommon(sum []Product) *algebra.Expression {
	least, scale := map[int]int{}, big.NewRat(1, 1)
	for _, p := range sum {
		for atom := range p.Exponents {
			if _, found := least[atom]; !found {
				least[atom] = slices.MinFunc(sum, func(a, b Product) int { return cmp.Compare(a.Exponents[atom], b.Exponents[atom]) }).Exponents[atom]
				c.Spend(len(sum))
			}
		}
		scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(scale, p.Coefficient).Denom()))
		c.Require(scale.Num().BitLen() <= algebra.MaxBits, "a number is too large")
	}
	atoms := slices.Sorted(maps.Keys(least))
	terms := make([]algebra.Term, len(sum))
	for i, p := range sum {
		terms[i].Coefficient = algebra.NewInteger(new(big.Rat).Mul(scale, p.Coefficient).Num())
		for _, atom := range atoms {
			if e := p.Exponents[atom] - least[atom]; e > 0 {
				terms[i].Factors = append(terms[i].Factors, algebra.Factor{Of: c.Lines[-atom-1].Poly, Exponent: e})
			}
		}
	}
	return algebra.NewExpression(terms)
}
