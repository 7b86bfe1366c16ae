package prover

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/blocks"
	"github.com/omcas/omcas/engine/internal/buchberger"
	"github.com/omcas/omcas/engine/poly"
)

// orderTries is how many orders of preference chooseParameters tries.
const orderTries = 24

// chooseParameters picks as many variables as can be chosen freely, the earlier in the ring the better, and names that
// begin with u before all. The conclusions have no say, so that no choice is made for the sake of a verdict.
//
// A matching of equations with unknowns proposes a choice, and the random test rates it. A choice under which every
// figure has two points in one place describes a degenerate case only, and is kept only if there is none better.
func (j *job) chooseParameters() {
	preference := j.preference()
	random := rand.New(rand.NewPCG(1, 1))
	var best, order []int
	var bestFaults []int
	for try, candidate := 0, preference; try < orderTries; try++ {
		j.Parameters = j.unmatched(candidate)
		if faults := j.faults(); try == 0 || slices.Compare(faults, bestFaults) < 0 {
			best, order, bestFaults = j.Parameters, candidate, faults
		}
		if slices.Max(bestFaults) == 0 {
			break
		}
		candidate = slices.Clone(preference)
		rest := candidate[len(j.preferred):]
		random.Shuffle(len(rest), func(a, b int) { rest[a], rest[b] = rest[b], rest[a] })
	}
	j.Parameters, j.chosen = best, true
	// Equations that overlap in more than the matching shows tie some of the parameters down.
	if bestFaults[0] > 0 {
		j.Parameters = []int{}
		if bestFaults = j.faults(); bestFaults[0] > 0 {
			return
		}
	}
	// Equations that follow from others leave more to choose.
	for _, v := range order {
		if bestFaults[2] == 0 {
			break
		}
		if kept := j.Parameters; !j.isParameter(v) {
			j.Parameters = append(slices.Clone(kept), v)
			if faults := j.faults(); slices.Compare(faults[:2], bestFaults[:2]) <= 0 {
				bestFaults = faults
			} else {
				j.Parameters = kept
			}
		}
	}
	slices.Sort(j.Parameters)
}

func (j *job) preference() []int {
	rank := func(v int) int {
		switch name := j.Ring.Name(v); {
		case slices.Contains(j.preferred, v):
			return 0
		case strings.HasPrefix(name, "u") && strings.Trim(name[1:], "0123456789_()") == "":
			return 1
		}
		return 2
	}
	order := make([]int, j.Ring.NumVars())
	for v := range order {
		order[v] = v
	}
	slices.SortStableFunc(order, func(v, w int) int { return cmp.Compare(rank(v), rank(w)) })
	return order
}

// unmatched returns the variables that are left when the equations are matched with the least preferred ones.
func (j *job) unmatched(preference []int) []int {
	equations := polys(j.Given, cert.Equal)
	// A coordinate that is zero takes other variables out of the equations with it.
	zeros := map[int]*poly.Poly{}
	for _, e := range equations {
		if e.Len() == 1 && len(e.Vars()) == 1 {
			zeros[e.Vars()[0]] = j.Ring.Zero()
		}
	}
	mentions := make([][]int, len(equations))
	for i, e := range equations {
		mentions[i] = e.SubstituteAll(zeros).Vars()
	}
	matching, parameters := blocks.NewMatching(mentions), []int{}
	for _, v := range slices.Backward(preference) {
		if zeros[v] == nil && !matching.Add(v) {
			parameters = append(parameters, v)
		}
	}
	return parameters
}

// faults rates the current parameters by three counts, the gravest first: no figure, pairs of points that coincide in
// every figure, infinitely many figures.
func (j *job) faults() []int {
	figures := j.figures(0)
	if figures.Empty() {
		return []int{1, 0, 0}
	}
	faults := []int{0, j.coincidences(figures), 0}
	if !figures.Finite() {
		faults[2] = 1
	}
	return faults
}

func (j *job) coincidences(figures *buchberger.Ideal) (count int) {
	same := func(v, w int) bool { return figures.Reduce(j.Ring.Var(v).Sub(j.Ring.Var(w))).IsZero() }
	points := j.points()
	for i, p := range points {
		for _, q := range points[:i] {
			if same(p.x, q.x) && same(p.y, q.y) {
				count++
			}
		}
	}
	return count
}
