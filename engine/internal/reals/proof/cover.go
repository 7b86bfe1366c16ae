package proof

import (
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/reals/algebraic"
	"github.com/omcas/omcas/engine/internal/reals/cells"
)

// A covering reads the tree of a cylindrical cover.
type covering struct {
	*scope
	rules      *cells.Cover
	hints      *hints
	conditions map[int]*cells.Condition // by label
	dimension  int
	tree       []string
}

// cover checks a step of the form "#f #g ...; order x y ...; factors p, q, ...; TREE".
func (s *scope) cover(text string) {
	clauses := strings.Split(text, ";")
	s.Require(len(clauses) == 4, "a cover has citations, an order, factors and a tree")
	levels := map[int]int{}
	for name := range strings.FieldsSeq(s.after("order", clauses[1])) {
		v, declared := s.names[name]
		_, listed := levels[v]
		s.Require(declared && !listed, "%.40q is not a variable, or is in the order twice", name)
		levels[v] = len(levels)
	}
	s.Require(len(levels) <= maxCoordinates, "the cover has more than %d variables", maxCoordinates)
	expanded := func(e *algebra.Expression) algebraic.Poly {
		return s.From(e, func(v int) int {
			level, listed := levels[v]
			s.Require(listed, "a variable is missing from the order")
			return level
		})
	}
	c := &covering{scope: s, hints: &hints{Ring: s.Ring}, conditions: map[int]*cells.Condition{}, dimension: len(levels), tree: strings.Fields(clauses[3])}
	for factor := range strings.FieldsFuncSeq(s.after("factors", clauses[2]), func(r rune) bool { return r == ',' }) {
		c.hints.add(expanded(s.read(factor)))
	}
	var conditions []*cells.Condition
	for word := range strings.FieldsSeq(clauses[0]) {
		f := s.relation(word)
		c.conditions[f.label] = &cells.Condition{Poly: expanded(f.poly), Signs: f.signs}
		conditions = append(conditions, c.conditions[f.label])
	}
	c.rules = cells.NewCover(s.Ring, c.hints, conditions)
	c.exclude(c.rules.Start())
	s.Require(len(c.tree) == 0, "the tree has too many words")
}

// after returns what follows the word with which a clause must begin.
func (s *scope) after(word, clause string) string {
	first, rest, _ := strings.Cut(strings.TrimSpace(clause), " ")
	s.Require(first == word, "%q is expected", word)
	return rest
}

func (c *covering) next() string {
	c.Require(len(c.tree) > 0, "the tree has too few words")
	word := c.tree[0]
	c.tree = c.tree[1:]
	return word
}

// exclude reads why nothing above a sample is a solution: a line that fails, or in brackets the samples of its fibre.
func (c *covering) exclude(base *cells.Sample) *cells.Reason {
	if word := c.next(); word != "(" {
		k := c.conditions[c.relation(word).label]
		c.Require(k != nil, "%s is not one of the cited lines", word)
		reason := c.rules.Fails(k, base.Point)
		c.Require(reason != nil, "%s does not fail at its sample, %d words before the end of the tree", word, len(c.tree))
		return reason
	}
	c.Require(base.Dimension() < c.dimension, "the tree is deeper than the order is long")
	fibre := c.rules.Above(base)
	var chain []*cells.Interval
	for word := c.next(); word != ")"; word = c.next() {
		sample := c.sample(fibre, base.Dimension(), word)
		chain = append(chain, fibre.Around(sample, c.exclude(sample)))
	}
	return fibre.Join(chain)
}

// sample reads a fraction, or i:k for the k-th root of the i-th factor.
func (c *covering) sample(fibre *cells.Fibre, level int, word string) *cells.Sample {
	factor, index, isRoot := strings.Cut(word, ":")
	if !isRoot {
		return fibre.At(readFraction(c.Work, word))
	}
	i, k := c.label(factor), c.label(index)
	c.Require(i <= len(c.hints.factors) && c.hints.factors[i-1].Level() == level, "factor %d is not one of variable %d", i, level+1)
	roots := fibre.Roots(c.hints.factors[i-1])
	c.Require(k <= len(roots), "there is no root %d among %d", k, len(roots))
	return roots[k-1]
}

// readFraction reads a number like -3/2.
func readFraction(w *algebra.Work, text string) *big.Rat {
	above, below, found := strings.Cut(text, "/")
	if !found {
		below = "1"
	}
	denominator := w.ReadInteger(below)
	w.Require(denominator.Sign() != 0, "%.20q divides by zero", text)
	return new(big.Rat).SetFrac(w.ReadInteger(above), denominator)
}

// hints factor polynomials by trial division. Nothing rests on their being irreducible.
type hints struct {
	*algebraic.Ring
	factors []*cells.Factor
	values  []algebraic.Poly // at one point, which rules out most divisions
}

func (h *hints) add(p algebraic.Poly) {
	h.Require(p.Level() >= 0, "a factor is constant")
	h.factors, h.values = append(h.factors, &cells.Factor{Poly: p, Number: len(h.factors)}), append(h.values, h.value(p))
}

func (h *hints) value(p algebraic.Poly) (value algebraic.Poly) {
	if p.Level() < 0 {
		return p
	}
	x, one := algebraic.Integer(big.NewInt(int64(101+6*p.Level()*p.Level()))), algebraic.Integer(big.NewInt(1))
	for _, c := range slices.Backward(p.Coefficients(p.Level())) {
		value = h.Combine(value, x, h.value(c), one)
	}
	return value
}

func (h *hints) Factors(p algebraic.Poly) (factors []*cells.Factor) {
	h.Require(!p.IsZero(), "a resultant or a discriminant is zero")
	value := h.value(p)
	for i, f := range h.factors {
		if !h.values[i].IsZero() {
			if _, exact := h.Divide(value, h.values[i]); !exact {
				continue
			}
		}
		for q, exact := h.Divide(p, f.Poly); exact; q, exact = h.Divide(p, f.Poly) {
			p, factors = q, append(factors, f)
		}
	}
	h.Require(p.Level() < 0, "a polynomial of the projection is not a product of the factors")
	return slices.Compact(factors)
}

func (h *hints) OfResultant(f, g *cells.Factor) []*cells.Factor {
	return h.Factors(h.Resultant(f.Poly, g.Poly))
}

func (h *hints) OfDiscriminant(f *cells.Factor) []*cells.Factor {
	return h.Factors(h.Discriminant(f.Poly))
}
