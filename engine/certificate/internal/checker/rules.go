package checker

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/algebra"
)

// A Line states that Poly stands in the Relation to zero wherever its grounds hold.
type Line struct {
	Number, Place int
	Text          string // of the polynomial
	Poly          *algebra.Expression
	Relation      Relation // empty for a definition
	Rule          string
	grounds       []ground

	// The arguments of the rules.
	From, Factors, Cofactor *algebra.Expression
	Root                    int
	Cited, With             []*Line
	Values                  []*big.Int
	Figure                  *Figure
	solution                *solution
}

// A ground is something a line rests on: the hypotheses, the assumption on the line with this number, or a figure.
type ground int

const hypotheses ground = 0

func (f *Figure) near() ground   { return ground(-2 * f.Number) }
func (f *Figure) branch() ground { return ground(-2*f.Number - 1) }

// Zero reports whether the line is known to be zero, on its grounds.
func (l *Line) Zero() bool { return l.isFact() && l.Relation == Equal }

func (l *Line) isFact() bool  { return l.Rule != "show" && l.Rule != "define" }
func (l *Line) nonZero() bool { return l.isFact() && !l.Relation.Holds(0) }
func (l *Line) absurd() bool  { return l.Zero() && l.Text == "1" }

func (l *Line) restsOn(allowed ...ground) bool {
	return !slices.ContainsFunc(l.grounds, func(g ground) bool { return !slices.Contains(allowed, g) })
}

// inherit makes l rest on whatever the cited line does, but for the discharged assumptions.
func (l *Line) inherit(cited *Line, discharged ...ground) {
	for _, g := range cited.grounds {
		if !slices.Contains(l.grounds, g) && !slices.Contains(discharged, g) {
			l.grounds = append(l.grounds, g)
		}
	}
}

func (c *Certificate) checkLine(l *Line) {
	states := func(relations ...Relation) {
		c.Require(slices.Contains(relations, l.Relation), "the rule %q cannot give the relation %q", l.Rule, l.Relation)
	}
	c.Require(c.Real || l.Rule == "define" || !l.Relation.Ordered(), "%q needs a statement over the reals", l.Relation)
	switch l.Rule {
	case "define", "show":
		return
	case "given", "axes":
		l.grounds = []ground{hypotheses}
	case "assume":
		l.grounds = []ground{ground(l.Number)}
	case "from":
		states(Equal)
		c.useSum(l)
		c.useProduct(l)
		c.Require(c.Vanishes(l.identity()), "the identity does not hold")
	case "divides":
		states(NotEqual)
		c.useSum(l)
		c.useProduct(l)
		c.Require(c.Vanishes(l.identity()), "the identity does not hold")
	case "solves", "rewrites":
		states(Equal)
		c.checkRewrite(l)
	case "condition":
		states(NotEqual)
		c.Require(!c.Vanishes(l.Poly), "the condition is the zero polynomial")
		if len(c.variablesOf(l.Poly)) > 0 {
			c.Require(c.Version > 1, "a condition must be a polynomial in the parameters alone")
			// No rule discharges this, so a proof can only use the line that justifies the condition.
			l.grounds = []ground{ground(l.Number)}
		}
	case "invertible":
		states(NotEqual)
		c.checkInvertible(l)
	case "cases":
		c.checkCases(l)
	case "near":
		states(NotEqual)
		c.Require(l.Figure.residues.Unit(l.Figure.value(l.Poly)), "the polynomial vanishes at the figure")
		l.grounds = []ground{l.Figure.near()}
	case "branch":
		states(Equal)
		l.grounds = []ground{l.Figure.branch()}
	}
	c.facts[l.Poly] = append(c.facts[l.Poly], l)
}

// identity returns the polynomial that the line's rule needs to be zero, or for "invertible" a non-zero constant:
//
//	from:       factors·poly^root - from
//	divides:    cofactor·poly - from - factors
//	invertible: cofactor·poly - from
func (l *Line) identity() *algebra.Expression {
	times := func(sign int32, factors ...algebra.Factor) algebra.Term {
		return algebra.Term{Coefficient: algebra.Int(sign), Factors: factors}
	}
	terms := []algebra.Term{times(-1, algebra.Factor{Of: l.From, Exponent: 1})}
	if l.Rule == "from" {
		terms = append(terms, times(1, algebra.Factor{Of: l.Factors, Exponent: 1}, algebra.Factor{Of: l.Poly, Exponent: l.Root}))
	} else {
		terms = append(terms, times(1, algebra.Factor{Of: l.Cofactor, Exponent: 1}, algebra.Factor{Of: l.Poly, Exponent: 1}))
	}
	if l.Rule == "divides" {
		terms = append(terms, times(-1, algebra.Factor{Of: l.Factors, Exponent: 1}))
	}
	return algebra.NewExpression(terms)
}

// useSum requires each term of l.from to be a multiple of a line that is zero, and returns those lines.
func (c *Certificate) useSum(l *Line) (used []*Line) {
	for _, t := range l.From.Terms {
		before := len(used)
		for _, f := range t.Factors {
			if f.Line > 0 && c.Lines[f.Line-1].Zero() {
				used = append(used, c.Lines[f.Line-1])
				l.inherit(c.Lines[f.Line-1])
			}
		}
		c.Require(len(used) > before, "a term of the sum is not a multiple of a line that is zero")
	}
	return used
}

// useProduct requires l.factors to be a non-zero integer times lines that are not zero.
func (c *Certificate) useProduct(l *Line) {
	terms := l.Factors.Terms
	c.Require(len(terms) == 1 && len(terms[0].Powers) == 0, "the non-zero part is not a product of lines")
	for _, f := range terms[0].Factors {
		c.Require(f.Line > 0 && c.Lines[f.Line-1].nonZero(), "a factor is not a line that is known to be non-zero")
		l.inherit(c.Lines[f.Line-1])
	}
}

// checkCases discharges the assumptions p = 0 and p != 0: each must lead to l itself or to 1 = 0.
func (c *Certificate) checkCases(l *Line) {
	c.Require(len(l.Cited) == 4, "cases cites two assumptions, and the line that each leads to")
	first, second := l.Cited[0], l.Cited[2]
	c.Require(first.Rule == "assume" && second.Rule == "assume" && first.Poly == second.Poly &&
		first.Relation == second.Relation.Not(), "the two assumptions are not each other's negation")
	for i := 0; i < 4; i += 2 {
		assumption, outcome := l.Cited[i], l.Cited[i+1]
		c.Require(outcome.absurd() || outcome.isFact() && outcome.Poly == l.Poly && outcome.Relation == l.Relation,
			"#%d states neither this line nor 1 = 0", outcome.Number)
		l.inherit(outcome, ground(assumption.Number))
	}
}

// checkInvertible accepts a polynomial that is a unit modulo a triangular set of lines whose initials are polynomials
// in the parameters. The quotient by such a set is a free module, so the norm of the polynomial is a rational
// function of the parameters, and it is enough to see that it is not zero at one point where no initial vanishes.
func (c *Certificate) checkInvertible(l *Line) {
	c.Require(len(l.Values) == c.Parameters, "the point needs one integer for each parameter")
	var solved []int
	unsolved := func(p *algebra.Expression) []int {
		return slices.DeleteFunc(c.variablesOf(p), func(v int) bool { return slices.Contains(solved, v) })
	}
	for _, t := range l.Cited {
		fresh := unsolved(t.Poly)
		c.Require(t.Zero() && len(fresh) == 1, "#%d is not an equation that brings in one variable", t.Number)
		c.Require(t.restsOn(hypotheses), "#%d does not follow from the hypotheses alone", t.Number)
		degree, alone := c.Expand(t.Poly, nil).Leading(fresh[0], solved)
		degreeAtPoint, _ := c.Expand(t.Poly, l.Values).Leading(fresh[0], nil)
		c.Require(degree > 0 && alone, "the initial of #%d is not a polynomial in the parameters", t.Number)
		c.Require(degreeAtPoint == degree, "the initial of #%d vanishes at the point", t.Number)
		solved = append(solved, fresh[0])
		l.inherit(t)
	}
	c.Require(len(unsolved(l.Poly)) == 0, "the polynomial has a variable that the triangular set does not")
	for _, used := range c.useSum(l) {
		c.Require(slices.Contains(l.Cited, used), "#%d is not in the triangular set", used.Number)
	}
	c.Require(c.Expand(l.identity(), l.Values).NonZeroConstant(), "the cofactor is not an inverse at the point")
}

// variablesOf returns the variables that p mentions, parameters apart.
func (c *Certificate) variablesOf(p *algebra.Expression) (variables []int) {
	for v := range p.Degrees {
		if v >= c.Parameters {
			variables = append(variables, v)
		}
	}
	return variables
}
