// Package proof checks that a problem over the reals has no solution, or that a point is one. It searches for nothing,
// and is trusted. docs/real-certificates.md defines the rules.
package proof

import (
	"context"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/reals/algebraic"
	"github.com/omcas/omcas/engine/internal/work"
)

// NewRing returns arithmetic that obeys a context and its meter.
func NewRing(ctx context.Context) *algebraic.Ring {
	return &algebraic.Ring{Work: &algebra.Work{Context: ctx, Budget: work.From(ctx).Spend}}
}

// A fact is a line: a polynomial with the signs that it may have, or a disjunction.
type fact struct {
	label  int
	poly   *algebra.Expression
	signs  reals.Signs
	either *reals.Formula
}

// A scope has the names and lines that a step may use.
type scope struct {
	*algebraic.Ring
	names map[string]int
	// signs are those of each variable that there has been, by the lines in scope.
	signs []reals.Signs
	facts map[int]fact
	// undo takes names and lines out of scope again, the latest last.
	undo []func()
}

func newScope(ring *algebraic.Ring) *scope {
	return &scope{Ring: ring, names: map[string]int{}, facts: map[int]fact{}}
}

func (s *scope) declare(name string) int {
	_, known := s.names[name]
	s.Require(algebra.ValidName(name), "%.40q is not a name", name)
	s.Require(!known, "%.40s is declared twice", name)
	s.names[name], s.signs = len(s.signs), append(s.signs, reals.AnySign)
	s.undo = append(s.undo, func() { delete(s.names, name) })
	return s.names[name]
}

func (s *scope) add(f fact) {
	_, known := s.facts[f.label]
	s.Require(!known, "#%d is in scope already", f.label)
	s.facts[f.label] = f
	s.undo = append(s.undo, func() { delete(s.facts, f.label) })
	if v, bare := bareName(f.poly); bare {
		before := s.signs[v]
		s.signs[v] &= f.signs
		s.undo = append(s.undo, func() { s.signs[v] = before })
	}
}

func bareName(e *algebra.Expression) (variable int, bare bool) {
	if e == nil || len(e.Terms) != 1 {
		return 0, false
	}
	t := e.Terms[0]
	if t.Coefficient != algebra.Int(1) || len(t.Factors) > 0 || len(t.Powers) != 1 || t.Powers[0].Exponent != 1 {
		return 0, false
	}
	return int(t.Powers[0].Variable), true
}

// addAll adds formulas under consecutive labels.
func (s *scope) addAll(first int, lines []*reals.Formula) {
	for i, l := range lines {
		if l.Polynomial == "" {
			s.add(fact{label: first + i, either: l})
		} else {
			s.add(fact{label: first + i, poly: s.Read(l.Polynomial, s.names, nil), signs: l.Signs})
		}
	}
}

// block runs f, and then takes what it added out of scope.
func (s *scope) block(f func()) {
	mark := len(s.undo)
	for f(); len(s.undo) > mark; s.undo = s.undo[:len(s.undo)-1] {
		s.undo[len(s.undo)-1]()
	}
}

func (s *scope) label(text string) int {
	n, err := strconv.ParseInt(text, 10, 31)
	s.Require(err == nil && n > 0, "%.20q is not a label", text)
	return int(n)
}

// cited returns the line that a word like #7 stands for.
func (s *scope) cited(word string) fact {
	label, marked := strings.CutPrefix(word, "#")
	s.Require(marked, "%.20q is not a citation", word)
	f, found := s.facts[s.label(label)]
	s.Require(found, "%.20s is not in scope", word)
	return f
}

// relation is cited for a line that is no disjunction.
func (s *scope) relation(word string) fact {
	f := s.cited(word)
	s.Require(f.poly != nil, "%.20s is a disjunction", word)
	return f
}

func (s *scope) read(text string) *algebra.Expression {
	return s.ReadCiting(text, s.names, func(label string) (int, *algebra.Expression) {
		f := s.relation("#" + label)
		return f.label, f.poly
	})
}

// evident returns the signs that an expression just read can have, as far as its text shows.
func (s *scope) evident(e *algebra.Expression) reals.Signs {
	sum := reals.Zero
	for _, t := range e.Terms {
		product := reals.SignOf(t.Coefficient.Sign())
		for _, p := range t.Powers {
			product = product.Times(s.signs[p.Variable].Power(int(p.Exponent)))
		}
		for _, f := range t.Factors {
			if f.Line > 0 {
				product = product.Times(s.facts[f.Line].signs.Power(f.Exponent))
			} else {
				product = product.Times(s.evident(f.Of).Power(f.Exponent))
			}
		}
		sum = sum.Plus(product)
	}
	return sum
}
