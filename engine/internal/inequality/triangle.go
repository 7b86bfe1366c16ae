package inequality

import (
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
)

// A length is a variable that is not negative, with an equation that gives its square if it is not free.
type length struct {
	sign     *fact
	equation *fact
	square   *poly.Poly
}

const (
	// A goal with fewer lengths is quickly squared. With more, the triples are too many.
	minLengths, maxLengths = 4, 12
	maxRows                = 400
)

// addTriangles tries to refute a linear goal in many lengths by a sum of triangle inequalities, before any variable is
// changed. Squaring that many roots away would take far longer.
func (s *state) addTriangles() {
	var rows []*fact
	var goals []int
	for _, w := range s.waiting {
		if w.either != nil || w.signs == reals.Zero {
			continue
		}
		if w.p.TotalDegree() == 1 && w.ordered() {
			rows = append(rows, w.upright())
		}
		if w.role == goal && w.p.TotalDegree() == 1 {
			goals = append(goals, w.p.Vars()...)
		}
	}
	if len(goals) < minLengths {
		return
	}
	t := s.fork()
	for _, w := range s.waiting {
		if w.either == nil && w.signs != reals.Zero && w.role == domain {
			t.learn(w.fact)
		}
	}
	lengths := t.lengths()
	for i, a := range lengths[:min(len(lengths), maxLengths)] {
		for j, b := range lengths[:i] {
			for _, c := range lengths[:j] {
				rows = append(rows, t.triangleInequalities(a, b, c)...)
			}
		}
	}
	if t.combine(rows); t.refuted() {
		s.adopt(t.block)
	}
}

func (s *state) lengths() (lengths []length) {
	for v := range s.problem.Variables {
		if s.signs[v] == nil || !isPositiveVariable(s.signs[v]) {
			continue
		}
		l := length{sign: s.signs[v], square: s.ring.VarPow(v, 2)}
		for _, w := range s.waiting {
			if slices.Contains(w.defines, v) && w.p.Degree(v) == 2 && w.p.LeadIn(v).IsConstant() {
				l.equation, l.square = w.fact, w.p.CoeffIn(v, 0).Neg().Quo(w.p.LeadIn(v))
			}
		}
		lengths = append(lengths, l)
	}
	return lengths
}

// triangleInequalities returns those of three lengths if Heron's formula for them is a square. With l = a + b - c it reads
// l(2a - l)(2b - l)(2a + 2b - l), which is negative if l is.
func (s *state) triangleInequalities(a, b, c length) (rows []*fact) {
	heron := a.square.Mul(b.square).ScaleInt(4).Sub(a.square.Add(b.square).Sub(c.square).Pow(2))
	root, ok := heron.Primitive().Sqrt()
	if !ok || heron.Sign() < 0 {
		return nil
	}
	scale := s.ring.BigInt(heron.Denominator())
	for _, l := range []length{a, b, c} {
		if l.equation != nil {
			scale = scale.Mul(l.equation.p.LeadIn(l.sign.p.Vars()[0]).Pow(2))
		}
	}
	area := unsigned(scale.Scale(heron.Content())).times(s.sign(root).power(2))
	signs := reals.NonNegative
	if area.nonZero() {
		signs = reals.Positive
	}
	for range 3 {
		l := a.sign.p.Add(b.sign.p).Sub(c.sign.p)
		product := s.ring.Product(scale, l, a.sign.p.ScaleInt(2).Sub(l), b.sign.p.ScaleInt(2).Sub(l), l.Add(c.sign.p.ScaleInt(2)))
		rest, multiples := product.Sub(area.p), unsigned(s.ring.Zero())
		for _, side := range []length{a, b, c} {
			if side.equation != nil {
				v := side.sign.p.Vars()[0]
				remainder := rest.PseudoRem(side.equation.p.Quo(side.equation.p.LeadIn(v)), v)
				rest, multiples = remainder, multiples.plus(unsigned(rest.Sub(remainder).Quo(side.equation.p)).times(side.equation))
			}
		}
		if !rest.IsZero() {
			return nil
		}
		rows = append(rows, s.derive(l, signs, domain, "%v - %v*@*(2*%v - @)*(2*%v - @)*(2*%[3]v + 2*%[4]v - @) + %v",
			area, scale, a.sign, b.sign, multiples))
		a, b, c = b, c, a
	}
	return rows
}

// combine looks for a contradiction among linear polynomials that are not negative, by Fourier and Motzkin's elimination.
func (s *state) combine(rows []*fact) {
	for {
		var variables []int
		for _, f := range rows {
			if f.p.IsConstant() && reals.SignOf(f.p.Sign())&f.signs == 0 {
				s.contradict("%v - %v", f, unsigned(f.p))
				return
			}
			variables = append(variables, f.p.Vars()...)
		}
		if len(variables) == 0 {
			return
		}
		rows = s.project(rows, slices.Max(variables))
	}
}

// project returns the rows without a variable, and the sums of two in which it cancels.
func (s *state) project(rows []*fact, v int) (sums []*fact) {
	var lower, upper []*fact
	seen := map[string]bool{}
	add := func(f *fact) {
		s.spend(500)
		if key := fmt.Sprint(f.p.Primitive(), f.p.Sign(), f.signs); !seen[key] {
			sums, seen[key] = append(sums, f), true
		}
	}
	for _, f := range rows {
		switch f.p.CoeffIn(v, 1).Sign() {
		case 1:
			lower = append(lower, f)
		case -1:
			upper = append(upper, f)
		default:
			add(f)
		}
	}
	for _, f := range lower {
		for _, g := range upper {
			if len(sums) > maxRows {
				return nil
			}
			add(unsigned(g.p.CoeffIn(v, 1).Neg()).times(f).plus(unsigned(f.p.CoeffIn(v, 1)).times(g)))
		}
	}
	return sums
}
