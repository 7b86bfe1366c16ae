package prover

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/realroot"
)

// Each length in a figure is a square root, and doubles the degree of the triangular set, although it often lies in the
// field of the earlier variables and a hypothesis picks its sign. So the foot of a tall set is solved first. Of its
// solutions only those are kept that are conjugate to a real one which meets the hypotheses, and the rest of the set is
// put on each such class.

const (
	tallDegree = 64 // the least degree of a set that is solved by stages
	footDegree = 8  // and of a foot
)

// A tower is a triangular set in which the other variables have the values of a point.
type tower struct {
	ring   *poly.Ring
	set    []*poly.Poly
	solved []int
	point  map[int]*big.Rat
}

type towerSolutions struct {
	tower
	*realroot.Solutions
}

func (t tower) solve() *towerSolutions {
	return &towerSolutions{t, realroot.SolveTriangular(t.ring, t.set, t.solved)}
}

// at returns a polynomial of the statement with the point's values in it.
func (t tower) at(p *poly.Poly) *poly.Poly { return p.Specialize(t.point).In(t.ring) }

func (t tower) foot(height int) tower {
	return tower{t.ring, t.set[:height], t.solved[:height], t.point}
}

func (t tower) degree() int {
	degree := 1
	for i, link := range t.set {
		degree = min(degree*link.Degree(t.solved[i]), 1<<30)
	}
	return degree
}

// meeting returns those of some real solutions that meet the constraints. Nil stands for all solutions.
func (s *towerSolutions) meeting(constraints []Constraint, candidates []int) []int {
	met := slices.Clone(candidates)
	for i := 0; candidates == nil && i < len(s.Real); i++ {
		met = append(met, i)
	}
	for _, c := range constraints {
		if len(met) > 0 {
			signs := s.Signs(s.at(c.Poly))
			met = slices.DeleteFunc(met, func(i int) bool { return !c.Relation.Holds(signs[i]) })
		}
	}
	return met
}

// solveTower returns systems that together have every real solution which meets the hypotheses. Feet up to the given
// height have been tried.
func (j *job) solveTower(t tower, tried int) (all []*towerSolutions) {
	for height := tried + 1; height < len(t.set) && t.degree() >= tallDegree; height++ {
		foot := t.foot(height)
		if t.set[height].Degree(t.solved[height]) == 1 || foot.degree() < footDegree {
			continue
		}
		testable := slices.DeleteFunc(slices.Clone(j.Given), func(c Constraint) bool {
			return !c.Relation.Ordered() || slices.ContainsFunc(c.Poly.Vars(), func(v int) bool { return slices.Contains(t.solved[height:], v) })
		})
		solutions := foot.solve()
		var classes []int
		kept := 0
		for _, i := range solutions.meeting(testable, nil) {
			minimal := solutions.Real[i].Minimal()
			if !slices.ContainsFunc(classes, func(k int) bool { return solutions.Real[k].Minimal().Equal(minimal) }) {
				classes, kept = append(classes, i), kept+minimal.Degree(0)
			}
		}
		if len(classes) == 1 && kept == foot.degree() {
			continue
		}
		for _, i := range classes {
			u := j.onClass(t, solutions, i)
			all = append(all, j.solveTower(u, len(u.set)-len(t.set)+height)...)
		}
		return all
	}
	return []*towerSolutions{t.solve()}
}

// onClass replaces the foot of a tower by the conjugates of one of its solutions: a spare variable for the root that
// stands for the solution, and the foot's variables as polynomials in it.
func (j *job) onClass(t tower, foot *towerSolutions, i int) tower {
	ring, spare := withSpare(j.Ring)
	inSpare := func(p *poly.Poly) *poly.Poly { return p.Rename(ring, []int{spare}) }
	u := tower{ring, []*poly.Poly{inSpare(foot.Real[i].Minimal())}, []int{spare}, t.point}
	var variables []*poly.Poly
	for _, v := range t.solved {
		if v != spare {
			u.solved = append(u.solved, v)
		}
		if v != spare && slices.Contains(foot.solved, v) {
			variables = append(variables, t.ring.Var(v))
		}
	}
	for k, value := range foot.Values(i, variables) {
		u.set = append(u.set, variables[k].In(ring).Sub(inSpare(value)))
	}
	for _, link := range t.set[len(foot.set):] {
		u.set = append(u.set, link.In(ring))
	}
	return u
}

// withSpare returns a ring with one more variable, and that variable.
func withSpare(ring *poly.Ring) (*poly.Ring, int) {
	name := "z"
	for slices.Contains(ring.Names(), name) {
		name += "z"
	}
	return ring.Derive(0, append(slices.Clone(ring.Names()), name)...), ring.NumVars()
}
