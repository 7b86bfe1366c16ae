package certificate

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
)

// The rules "solves" and "rewrites" substitute solved lines D·x^k - N = 0 into a polynomial. Cited lines stay closed
// while they do, so whatever the resulting terms have in common is divided out before anything is expanded.

const maxRewritten = 1 << 18 // terms that one line may go through

// A product is a fraction times powers of atoms. Atom v is variable v, and atom -n is the polynomial of line n.
// Only a line that is not zero ever has a negative exponent.
type product struct {
	coefficient *big.Rat
	exponents   map[int]int
}

func (c *checker) multiply(a, b product) product {
	c.spend(len(a.exponents) + len(b.exponents))
	p := product{new(big.Rat).Mul(a.coefficient, b.coefficient), maps.Clone(a.exponents)}
	for atom, e := range b.exponents {
		p.exponents[atom] += e
		c.require(max(p.exponents[atom], -p.exponents[atom]) <= maxDegree, "a degree is above %d", maxDegree)
	}
	c.require(p.coefficient.Num().BitLen()+p.coefficient.Denom().BitLen() <= maxBits, "a number is too large")
	return p
}

func (c *checker) multiplyAll(as, bs []product) (products []product) {
	c.require(len(as)*len(bs) <= maxRewritten, "the line has too many terms to rewrite")
	for _, a := range as {
		for _, b := range bs {
			products = append(products, c.multiply(a, b))
		}
	}
	return products
}

// flatten opens the brackets of a sum, but not its citations.
func (c *checker) flatten(terms ...term) (sum []product) {
	for _, t := range terms {
		p := product{new(big.Rat).SetInt(t.coefficient.big(new(big.Int))), map[int]int{}}
		for _, power := range t.powers {
			p.exponents[int(power.variable)] = int(power.exponent)
		}
		var brackets [][]product
		for _, f := range t.factors {
			if f.line != nil {
				p.exponents[-f.line.number] += f.exponent
			} else {
				c.require(f.exponent <= 3, "a bracket has too high a power to be rewritten")
				brackets = append(brackets, slices.Repeat([][]product{c.flatten(f.of.terms...)}, f.exponent)...)
			}
		}
		products := []product{p}
		for _, bracket := range brackets {
			products = c.multiplyAll(products, bracket)
		}
		sum = append(sum, products...)
		c.require(len(sum) <= maxRewritten, "the line has too many terms to rewrite")
	}
	return sum
}

// A solution says that a power of a variable is a sum.
type solution struct {
	power
	value []product // divided by that power, so that multiplying by it substitutes
}

// solved reads a line whose first term is a power of one variable, times lines that are not zero.
func (c *checker) solved(l, user *line) *solution {
	c.require(len(l.poly.terms) > 0 && len(l.poly.terms[0].powers) == 1, "#%d does not begin with a power of one variable", l.number)
	first := l.poly.terms[0]
	for _, f := range first.factors {
		c.require(f.line != nil && f.line.nonZero(), "#%d begins with a factor that is not known to be non-zero", l.number)
		user.inherit(f.line)
	}
	if l.solution == nil {
		inverse := c.flatten(first)[0]
		inverse.coefficient.Neg(inverse.coefficient.Inv(inverse.coefficient))
		for atom := range inverse.exponents {
			inverse.exponents[atom] *= -1
		}
		l.solution = &solution{first.powers[0], c.multiplyAll(c.flatten(l.poly.terms[1:]...), []product{inverse})}
	}
	return l.solution
}

// checkRewrite accepts a polynomial that the cited solutions turn into zero. For "solves" that polynomial is the cited
// equation a·x^k + b, with the line's own value in place of that x^k. Then a·(x^k - value) is zero, and a is not: it is
// an integer, or b is one.
func (c *checker) checkRewrite(l *line) {
	var sum []product
	if l.rule == "rewrites" {
		sum = c.flatten(l.poly.terms...)
	} else {
		own, equation := c.solved(l, l), l.cited[0]
		terms := equation.poly.terms
		c.require(equation.zero() && len(terms) > 0 && slices.Contains(terms[0].powers, own.power),
			"#%d is not an equation whose first term holds the power that the line solves for", equation.number)
		isInteger := func(t term, powers int) bool { return len(t.factors) == 0 && len(t.powers) == powers }
		c.require(isInteger(terms[0], 1) || len(terms) == 2 && isInteger(terms[1], 0), "the initial of #%d may be zero", equation.number)
		l.inherit(equation)
		sum = append(c.multiplyAll(c.flatten(terms[0]), own.value), c.flatten(terms[1:]...)...)
	}
	var solutions []*solution
	for _, with := range l.with {
		c.require(with.zero(), "#%d is not an equation", with.number)
		solutions = append(solutions, c.solved(with, l))
		l.inherit(with)
	}
	for _, group := range byVariables(c.rewrite(sum, solutions)) {
		c.require(c.vanishes(c.withoutCommon(group)), "the identity does not hold")
	}
}

// rewrite substitutes solutions until none applies.
func (c *checker) rewrite(waiting []product, solutions []*solution) (done []product) {
	for steps := 0; len(waiting) > 0; steps++ {
		c.require(steps <= maxRewritten && len(waiting) <= maxRewritten, "the line has too many terms to rewrite")
		c.spend(len(solutions))
		p := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		i := slices.IndexFunc(solutions, func(s *solution) bool { return p.exponents[int(s.variable)] >= int(s.exponent) })
		if i < 0 {
			done = append(done, p)
		} else {
			waiting = append(waiting, c.multiplyAll([]product{p}, solutions[i].value)...)
		}
	}
	return done
}

// byVariables groups the products that have the same powers of the variables.
func byVariables(products []product) map[string][]product {
	groups := map[string][]product{}
	for _, p := range products {
		var key []byte
		for _, atom := range slices.Sorted(maps.Keys(p.exponents)) {
			if atom >= 0 && p.exponents[atom] != 0 {
				key = fmt.Appendf(key, "%d^%d ", atom, p.exponents[atom])
			}
		}
		groups[string(key)] = append(groups[string(key)], p)
	}
	return groups
}

// withoutCommon returns a sum, divided by the least power of each atom and freed of its denominators.
func (c *checker) withoutCommon(sum []product) *expression {
	least, scale := map[int]int{}, big.NewRat(1, 1)
	for _, p := range sum {
		for atom := range p.exponents {
			if _, found := least[atom]; !found {
				least[atom] = slices.MinFunc(sum, func(a, b product) int { return cmp.Compare(a.exponents[atom], b.exponents[atom]) }).exponents[atom]
				c.spend(len(sum))
			}
		}
		scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(scale, p.coefficient).Denom()))
		c.require(scale.Num().BitLen() <= maxBits, "a number is too large")
	}
	atoms := slices.Sorted(maps.Keys(least))
	terms := make([]term, len(sum))
	for i, p := range sum {
		terms[i].coefficient = newInteger(new(big.Rat).Mul(scale, p.coefficient).Num())
		for _, atom := range atoms {
			if e := p.exponents[atom] - least[atom]; e > 0 {
				terms[i].factors = append(terms[i].factors, factor{of: c.lines[-atom-1].poly, exponent: e})
			}
		}
	}
	return newExpression(terms)
}
