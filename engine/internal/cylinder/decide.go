// Package cylinder decides whether some sign conditions have a real solution, by looking for a cylindrical cover. Package
// cells explains the method and has its rules. This one chooses the order of the variables and the samples.
package cylinder

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/reals/cells"
	"github.com/omcas/omcas/engine/internal/reals/proof"
	"github.com/omcas/omcas/engine/poly"
)

// A Fact is a line of a proof. All polynomials are of one ring over Q.
type Fact struct {
	Label int
	Poly  *poly.Poly
	Signs reals.Signs
}

// Decide returns a closing step that refutes the facts, with the labels that it cites, or else the lines of a figure that
// meets them and has the variables that occur. The error is that of the context or its meter, or says what is too large.
func Decide(ctx context.Context, facts []Fact) (step []string, used []int, figure []string, err error) {
	if len(facts) == 0 {
		return nil, nil, []string{}, nil
	}
	defer poly.Guard(&err)
	defer algebra.Catch(&err)
	for order := chooseOrder(facts); ; {
		s := newSearch(ctx, facts, order)
		tree := s.exclude(s.cover.Start())
		if tree == nil {
			slices.Reverse(s.figure)
			return nil, nil, s.figure, nil
		}
		// A step must not name a variable that only uncited facts have: that one may be left out of the proof.
		line, used := s.step(tree)
		facts = slices.DeleteFunc(slices.Clone(facts), func(f Fact) bool { return !slices.Contains(used, f.Label) })
		order = slices.DeleteFunc(order, func(v int) bool {
			return !slices.ContainsFunc(facts, func(f Fact) bool { return f.Poly.Degree(v) > 0 })
		})
		if len(order) == len(s.names) {
			return []string{line}, used, nil, nil
		}
	}
}

type search struct {
	*factoring
	cover      *cells.Cover
	conditions []*cells.Condition
	labels     map[*cells.Condition]int
	figure     []string // from the last variable down
}

func newSearch(ctx context.Context, facts []Fact, order []int) *search {
	given := facts[0].Poly.Ring()
	names, levels := make([]string, len(order)), make([]int, given.NumVars())
	for level, v := range order {
		names[level], levels[v] = given.Name(v), level
	}
	if len(order) == 0 {
		names = []string{"x"}
	}
	s := &search{factoring: newFactoring(proof.NewRing(ctx), given.Derive(0, names...).WithContext(ctx)), labels: map[*cells.Condition]int{}, figure: []string{}}
	s.names = names[:len(order)]
	for _, f := range facts {
		k := &cells.Condition{Poly: s.dense(f.Poly.Rename(s.sparseRing, levels)), Signs: f.Signs}
		s.conditions, s.labels[k] = append(s.conditions, k), f.Label
	}
	s.cover = cells.NewCover(s.Ring, s.factoring, s.conditions)
	return s
}

// step writes a cover, and returns the labels that it cites.
func (s *search) step(root *exclusion) (line string, used []int) {
	var tree []string
	var write func(*exclusion)
	write = func(e *exclusion) {
		if e.fails != nil {
			tree, used = append(tree, fmt.Sprint("#", s.labels[e.fails])), append(used, s.labels[e.fails])
			return
		}
		tree = append(tree, "(")
		for _, part := range e.chain {
			tree = append(tree, part.word)
			write(part)
		}
		tree = append(tree, ")")
	}
	write(root)
	for _, k := range s.conditions {
		if k.IsStrict() && s.cover.UsedStrictConditions() {
			used = append(used, s.labels[k])
		}
	}
	slices.Sort(used)
	used = slices.Compact(used)
	var citations, factors []string
	for _, label := range used {
		citations = append(citations, fmt.Sprint("#", label))
	}
	for _, p := range s.sparse {
		factors = append(factors, p.String())
	}
	return fmt.Sprintf("cover %s; order %s; factors %s; %s", strings.Join(citations, " "), strings.Join(s.names, " "),
		strings.Join(factors, ", "), strings.Join(tree, " ")), used
}

// coordinate returns the line of a figure for a sample, which is a fraction if that is not nil.
func (s *search) coordinate(sample *cells.Sample, fraction *big.Rat) string {
	switch name := s.names[sample.Dimension()-1]; {
	case fraction == nil:
		return fmt.Sprintf("at %s root %d of %s", name, sample.Index, s.sparse[sample.Factor.Number])
	case fraction.IsInt():
		return fmt.Sprintf("at %s = %s", name, fraction.Num())
	default:
		return fmt.Sprintf("at %s = %s; over %s", name, fraction.Num(), fraction.Denom())
	}
}
