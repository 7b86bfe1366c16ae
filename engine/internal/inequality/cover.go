package inequality

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/cylinder"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/work"
)

// dehomogenise divides the variables by powers of a positive one, if the facts do not change with that scale.
func (s *state) dehomogenise() bool {
	facts, variables := s.relevant()
	for _, r := range s.roots {
		if slices.Contains(variables, r.v) {
			facts = append(facts, r.equation)
		}
	}
	// The terms of a fact have equal weights, and the level of a quantity has none.
	var differences echelon
	if k := slices.Index(variables, s.level); k >= 0 && s.visit != nil {
		row := slices.Repeat([]*big.Rat{new(big.Rat)}, len(variables))
		row[k] = big.NewRat(1, 1)
		differences.add(row)
	}
	for _, f := range facts {
		for i := 1; i < f.p.Len() && len(differences) < len(variables); i++ {
			var row []*big.Rat
			for _, v := range variables {
				row = append(row, big.NewRat(int64(f.p.Exponent(i, v)-f.p.Exponent(0, v)), 1))
			}
			differences.add(row)
		}
	}
	for column := range variables {
		if differences[column] != nil || s.changes == 0 {
			continue
		}
		weights := map[int]*big.Rat{variables[column]: big.NewRat(1, 1)}
		for k, row := range differences {
			if row[column].Sign() != 0 {
				weights[variables[k]] = new(big.Rat).Neg(row[column])
			}
		}
		if len(weights) > 1 && slices.ContainsFunc(variables, func(v int) bool { return s.rescale(v, variables, weights) }) {
			s.changes--
			return true
		}
	}
	return false
}

// rescale takes a variable for the unit, if it is free and positive and its weight divides the others.
func (s *state) rescale(unit int, variables []int, weights map[int]*big.Rat) bool {
	sign := s.signs[unit]
	if weights[unit] == nil || s.isRoot(unit) || sign == nil || sign.signs != reals.Positive {
		return false
	}
	powers := map[int]int{}
	for v, w := range weights {
		ratio := new(big.Rat).Quo(w, weights[unit])
		if !ratio.IsInt() {
			return false
		}
		powers[v] = int(ratio.Num().Int64())
	}
	var eliminations []elimination
	for _, v := range variables {
		if v == unit || powers[v] == 0 {
			continue
		}
		initial := sign.power(max(0, -powers[v]))
		w, equation := s.let(initial.times(s.evident(s.ring.Var(v))), sign.power(max(0, powers[v])))
		if s.isRoot(v) {
			s.unknowns[w] = true
		}
		eliminations = append(eliminations, s.elimination(v, equation, initial.negated()))
	}
	s.eliminate(eliminations...)
	return true
}

// cover decides the facts that matter by a cylindrical decomposition.
func (s *state) cover() bool {
	facts, variables := s.relevant()
	for _, r := range s.roots {
		if slices.Contains(variables, r.v) {
			facts = append(facts, r.equation)
			if !r.initial.p.IsConstant() {
				facts = append(facts, s.line(r.initial, implied))
			}
		}
	}
	figure := s.tryCover(facts, variables)
	if s.over() || !figure {
		return s.over()
	}
	// The point that was found fails a fact that seemed not to matter.
	rest := slices.DeleteFunc(s.facts(), func(f *fact) bool {
		return slices.Contains(facts, f) || f.role == implied || slices.ContainsFunc(f.p.Vars(), func(v int) bool { return !slices.Contains(variables, v) })
	})
	if len(rest) > 0 {
		s.tryCover(append(facts, rest...), variables)
	}
	return s.over()
}

// tryCover closes the block, or reports whether some point meets the facts.
func (s *state) tryCover(facts []*fact, variables []int) bool {
	var step, figure []string
	var used []int
	var err error
	work.Within(s.ring.Context(), s.effort.coverWork>>(3*min(s.lemmas, 1)), func(ctx context.Context) {
		ring, input := s.ring.WithContext(ctx), make([]cylinder.Fact, len(facts))
		for i, f := range facts {
			input[i] = cylinder.Fact{Label: f.label, Poly: f.p.In(ring), Signs: f.signs}
		}
		step, used, figure, err = cylinder.Decide(ctx, input)
	})
	s.spend(0)
	switch {
	case err != nil:
		return false
	case step == nil:
		s.completeFigure(figure, variables, nil)
		return true
	}
	closing := say("%s", strings.Join(step, "\n"))
	closing.needs = slices.DeleteFunc(slices.Clone(facts), func(f *fact) bool { return !slices.Contains(used, f.label) })
	s.close(closing)
	return false
}
