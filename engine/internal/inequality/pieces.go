package inequality

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
)

// A Piece is an open set of figures in coordinates of its own, on which a quantity seems to be continuous. It is a
// guess that rests on samples: there may be further pieces, and one may not be connected.
type Piece struct {
	// Free variables are positive. There are none if the quantity seems to be constant.
	Free []int
	// Roots are those that the quantity and the bounds need. Each depends on the free variables and on earlier roots.
	Roots []Root
	// Bounds are positive on the piece.
	Bounds []*poly.Poly
	// The quantity is Numerator/Denominator.
	Numerator, Denominator *poly.Poly
	// Samples are some values of the free variables.
	Samples [][]float64
	// Constants and Dependents are the lines of a figure that come before and after those of the free variables.
	Constants, Dependents []string
}

// A Root is the real root of an equation in V that Choice counts: from the least with 1, or from the greatest with -1.
type Root struct {
	V        int
	Equation *poly.Poly
	Choice   int
}

// Pieces cuts the figures of a theorem into pieces, to study the values of its quantity.
func Pieces(ctx context.Context, theorem *reals.Theorem) (pieces []Piece, err error) {
	defer poly.Guard(&err)
	// A fact that compares the quantity with a free variable is carried through every change of variables.
	const level = "level'"
	problem := theorem.Figures(reals.Has(theorem.Value+" - "+level, reals.NonZero))
	problem.Variables = append(slices.Clip(problem.Variables), level)
	s := start(ctx, problem, efforts[0])
	s.level = len(theorem.Variables)
	s.visit = func(s *state) bool {
		i := slices.IndexFunc(s.atoms, s.isQuantity)
		if i < 0 || len(s.survey().points) == 0 {
			return false
		}
		quantity := s.atoms[i].p
		constant := s.seemsConstant(quantity)
		if !constant && (s.tightenRoot() || s.openUp() || s.dehomogenise()) {
			return true
		}
		pieces = append(pieces, s.pieces(quantity, constant)...)
		return false
	}
	s.run()
	return pieces, nil
}

func (s *state) isQuantity(f *fact) bool { return s.visit != nil && mentions(f.p, s.level) }

// seemsConstant reports whether the samples that choose the same roots give a quantity the same value.
func (s *state) seemsConstant(quantity *poly.Poly) bool {
	numerator, denominator := &fact{p: quantity.CoeffIn(s.level, 0)}, &fact{p: quantity.CoeffIn(s.level, 1)}
	values := map[string]float64{}
	for _, p := range s.survey().points {
		n, nSize := numerator.at(p.values)
		d, dSize := denominator.at(p.values)
		old, seen := values[fmt.Sprint(p.choices)]
		switch {
		case seen && math.Abs(n-old*d) > 1e-6*(nSize+math.Abs(old)*dSize):
			return false
		case !seen && math.Abs(d) > 1e-4*dSize:
			values[fmt.Sprint(p.choices)] = n / d
		}
	}
	return len(values) > 0
}

// openUp takes a step towards cases in which the variables have strict signs, and each fact is a strict inequality.
func (s *state) openUp() bool {
	_, variables := s.relevant()
	for _, v := range variables {
		x := s.ring.Var(v)
		if r := s.root(v); v == s.level || r != nil && !r.isSquare() {
			continue
		}
		if s.decide(x, domain) {
			return true
		}
		if !s.isRoot(v) && !s.signs[v].nonZero() {
			s.branch(x, reals.Zero, domain, nil)
			return true
		}
	}
	for _, f := range s.atoms {
		switch {
		case s.isQuantity(f) || !slices.ContainsFunc(f.p.Vars(), func(v int) bool { return slices.Contains(variables, v) }):
		case !f.nonZero() && s.matters(f):
			s.branch(f.p, reals.Zero, domain, nil)
			return true
		case f.signs == reals.NonZero && s.survey().signs(f.p) == reals.NonZero:
			s.branch(f.p, reals.Negative, domain, nil)
			return true
		}
	}
	return false
}

// pieces returns one for each choice of roots among the samples.
func (s *state) pieces(quantity *poly.Poly, constant bool) (pieces []Piece) {
	u := s.survey()
	facts, variables := s.relevant()
	var free []int
	if !constant {
		free = slices.DeleteFunc(slices.Clone(variables), func(v int) bool { return v == s.level || s.isRoot(v) })
	}
	numbers := map[string]int{}
	for _, sample := range u.points {
		key := fmt.Sprint(sample.choices)
		if _, seen := numbers[key]; !seen {
			numbers[key] = len(pieces)
			pieces = append(pieces, s.piece(quantity, facts, free, sample))
		}
		values := make([]float64, len(free))
		for k, v := range free {
			values[k] = sample.values[v]
		}
		pieces[numbers[key]].Samples = append(pieces[numbers[key]].Samples, values)
	}
	return pieces
}

// piece returns the one in which all but some free variables are as in a sample.
func (s *state) piece(quantity *poly.Poly, facts []*fact, free []int, sample point) Piece {
	fixed := s.survey().round(sample, 2)
	for _, v := range append(free, s.level) {
		delete(fixed, v)
	}
	quantity = quantity.Specialize(fixed)
	p := Piece{Free: free, Numerator: quantity.CoeffIn(s.level, 0).Neg(), Denominator: quantity.CoeffIn(s.level, 1)}
	p.Constants, p.Dependents = s.figureLines(append(free, s.level), sample, 0)
	for k, r := range s.roots {
		if s.needs(r.v) {
			p.Roots = append(p.Roots, Root{r.v, r.equation.p.Specialize(fixed), s.choice(k, sample)})
		}
	}
	for _, f := range facts {
		if f.ordered() && len(free) > 0 && f != s.signs[f.p.Vars()[0]] && s.matters(f) {
			p.Bounds = append(p.Bounds, f.upright().p)
		}
	}
	return p
}
