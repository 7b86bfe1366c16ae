package certificate

import (
	"math/big"
	"slices"
)

// A line states that poly stands in relation to zero wherever its grounds hold.
type line struct {
	number, place int
	text          string // of the polynomial
	poly          *expression
	relation      Relation // empty for a definition
	rule          string
	grounds       []ground

	// The arguments of the rules.
	from, factors, cofactor *expression
	root                    int
	cited, with             []*line
	solution                *solution
	values                  []*big.Int
	figure                  *figure
}

// A ground is something a line rests on: the hypotheses, the assumption on the line with this number, or a figure.
type ground int

const hypotheses ground = 0

func (f *figure) near() ground   { return ground(-2 * f.number) }
func (f *figure) branch() ground { return ground(-2*f.number - 1) }

func (l *line) isFact() bool  { return l.rule != "show" && l.rule != "define" }
func (l *line) zero() bool    { return l.isFact() && l.relation == Equal }
func (l *line) nonZero() bool { return l.isFact() && !l.relation.Holds(0) }
func (l *line) absurd() bool  { return l.zero() && l.text == "1" }

func (l *line) restsOn(allowed ...ground) bool {
	return !slices.ContainsFunc(l.grounds, func(g ground) bool { return !slices.Contains(allowed, g) })
}

// inherit makes l rest on whatever the cited line does, but for the discharged assumptions.
func (l *line) inherit(cited *line, discharged ...ground) {
	for _, g := range cited.grounds {
		if !slices.Contains(l.grounds, g) && !slices.Contains(discharged, g) {
			l.grounds = append(l.grounds, g)
		}
	}
}

func (c *checker) checkLine(l *line) {
	states := func(relations ...Relation) {
		c.require(slices.Contains(relations, l.relation), "the rule %q cannot give the relation %q", l.rule, l.relation)
	}
	c.require(c.Real || l.rule == "define" || !l.relation.Ordered(), "%q needs a statement over the reals", l.relation)
	switch l.rule {
	case "define", "show":
		return
	case "given":
		l.grounds = []ground{hypotheses}
	case "assume":
		l.grounds = []ground{ground(l.number)}
	case "from":
		states(Equal)
		c.useSum(l)
		c.useProduct(l)
		c.require(c.vanishes(l.identity()), "the identity does not hold")
	case "divides":
		states(NotEqual)
		c.useSum(l)
		c.useProduct(l)
		c.require(c.vanishes(l.identity()), "the identity does not hold")
	case "solves", "rewrites":
		states(Equal)
		c.checkRewrite(l)
	case "condition":
		states(NotEqual)
		c.require(len(c.variablesOf(l.poly)) == 0, "a condition must be a polynomial in the parameters alone")
		c.require(!c.vanishes(l.poly), "the condition is the zero polynomial")
		c.Conditions = append(c.Conditions, l.text)
	case "invertible":
		states(NotEqual)
		c.checkInvertible(l)
		c.Conditions = append(c.Conditions, l.text)
	case "cases":
		c.checkCases(l)
	case "near":
		states(NotEqual)
		c.require(l.figure.residues.unit(l.figure.value(l.poly)), "the polynomial vanishes at the figure")
		l.grounds = []ground{l.figure.near()}
	case "branch":
		states(Equal)
		l.figure.equations = append(l.figure.equations, l.poly)
		l.grounds = []ground{l.figure.branch()}
	}
	c.facts[l.poly] = append(c.facts[l.poly], l)
}

// identity returns the polynomial that the line's rule needs to be zero, or for "invertible" a non-zero constant:
//
//	from:       factors·poly^root - from
//	divides:    cofactor·poly - from - factors
//	invertible: cofactor·poly - from
func (l *line) identity() *expression {
	times := func(sign int64, factors ...factor) term {
		return term{coefficient: integer{small: sign}, factors: factors}
	}
	terms := []term{times(-1, factor{of: l.from, exponent: 1})}
	if l.rule == "from" {
		terms = append(terms, times(1, factor{of: l.factors, exponent: 1}, factor{of: l.poly, exponent: l.root}))
	} else {
		terms = append(terms, times(1, factor{of: l.cofactor, exponent: 1}, factor{of: l.poly, exponent: 1}))
	}
	if l.rule == "divides" {
		terms = append(terms, times(-1, factor{of: l.factors, exponent: 1}))
	}
	return newExpression(terms)
}

// useSum requires each term of l.from to be a multiple of a line that is zero, and returns those lines.
func (c *checker) useSum(l *line) (used []*line) {
	for _, t := range l.from.terms {
		before := len(used)
		for _, f := range t.factors {
			if f.line != nil && f.line.zero() {
				used = append(used, f.line)
				l.inherit(f.line)
			}
		}
		c.require(len(used) > before, "a term of the sum is not a multiple of a line that is zero")
	}
	return used
}

// useProduct requires l.factors to be a non-zero integer times lines that are not zero.
func (c *checker) useProduct(l *line) {
	terms := l.factors.terms
	c.require(len(terms) == 1 && len(terms[0].powers) == 0, "the non-zero part is not a product of lines")
	for _, f := range terms[0].factors {
		c.require(f.line != nil && f.line.nonZero(), "a factor is not a line that is known to be non-zero")
		l.inherit(f.line)
	}
}

// checkCases discharges the assumptions p = 0 and p != 0: each must lead to l itself or to 1 = 0.
func (c *checker) checkCases(l *line) {
	c.require(len(l.cited) == 4, "cases cites two assumptions, and the line that each leads to")
	first, second := l.cited[0], l.cited[2]
	c.require(first.rule == "assume" && second.rule == "assume" && first.poly == second.poly &&
		first.relation == second.relation.Not(), "the two assumptions are not each other's negation")
	for i := 0; i < 4; i += 2 {
		assumption, outcome := l.cited[i], l.cited[i+1]
		c.require(outcome.absurd() || outcome.isFact() && outcome.poly == l.poly && outcome.relation == l.relation,
			"#%d states neither this line nor 1 = 0", outcome.number)
		l.inherit(outcome, ground(assumption.number))
	}
}

// checkInvertible accepts a polynomial that is a unit modulo a triangular set of lines whose initials are polynomials
// in the parameters. The quotient by such a set is a free module, so the norm of the polynomial is a rational
// function of the parameters, and it is enough to see that it is not zero at one point where no initial vanishes.
func (c *checker) checkInvertible(l *line) {
	c.require(len(l.values) == c.parameters, "the point needs one integer for each parameter")
	var solved []int
	unsolved := func(p *expression) []int {
		return slices.DeleteFunc(c.variablesOf(p), func(v int) bool { return slices.Contains(solved, v) })
	}
	for _, t := range l.cited {
		fresh := unsolved(t.poly)
		c.require(t.zero() && len(fresh) == 1, "#%d is not an equation that brings in one variable", t.number)
		c.require(t.restsOn(hypotheses), "#%d does not follow from the hypotheses alone", t.number)
		degree, alone := c.expand(t.poly, nil).leading(fresh[0], solved)
		degreeAtPoint, _ := c.expand(t.poly, l.values).leading(fresh[0], nil)
		c.require(degree > 0 && alone, "the initial of #%d is not a polynomial in the parameters", t.number)
		c.require(degreeAtPoint == degree, "the initial of #%d vanishes at the point", t.number)
		solved = append(solved, fresh[0])
		l.inherit(t)
	}
	c.require(len(unsolved(l.poly)) == 0, "the polynomial has a variable that the triangular set does not")
	for _, used := range c.useSum(l) {
		c.require(slices.Contains(l.cited, used), "#%d is not in the triangular set", used.number)
	}
	c.require(c.expand(l.identity(), l.values).nonZeroConstant(), "the cofactor is not an inverse at the point")
}

// variablesOf returns the variables that p mentions, parameters apart.
func (c *checker) variablesOf(p *expression) (variables []int) {
	for v := range p.degrees {
		if v >= c.parameters {
			variables = append(variables, v)
		}
	}
	return variables
}

func (c *checker) vanishes(p *expression) bool { return len(c.expand(p, nil).coefficients) == 0 }
