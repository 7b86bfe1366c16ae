package prover

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/blocks"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/poly"
)

// How many orders of preference chooseParameters tries: in all, and once the faults that are left are those that
// many sound statements cannot avoid.
const (
	orderTries     = 24
	polishingTries = 6
	// tryWork bounds the test of any order but the first: a shuffled construction can be very hard to solve.
	tryWork = 100 * work.Million
)

// faults rate a choice of parameters, the gravest first.
type faults struct {
	noFigure  int
	flat      int // most triples of points are on a line in every figure, though no hypothesis says so
	always    int // the pairs of points that coincide in every figure, and so void a hypothesis
	infinite  int // there are infinitely many figures
	sometimes int // the pairs of points that coincide in some figure
}

func (f faults) compare(g faults) int {
	return cmp.Or(f.noFigure-g.noFigure, f.flat-g.flat, f.always-g.always, f.infinite-g.infinite, f.sometimes-g.sometimes)
}

// chooseCoordinates settles the axes and the parameters of a statement that names none.
func (j *job) chooseCoordinates() {
	j.chosen = true
	var order []point
	_ = j.within(constructionWork, maxTerms, func(k *job) { order = k.findConstruction() })
	if order == nil {
		j.chooseAxes(j.byPopularity(j.points()))
	} else if j.chooseAxes(order); j.followConstruction(order) {
		return
	}
	j.chooseParameters()
}

// chooseParameters picks as many variables as can be chosen freely, the earlier in the ring the better, and names that
// begin with u before all. The conclusions have no say, so that no choice is made for the sake of a verdict.
//
// A matching of equations with unknowns proposes a choice, and the random test rates it. A choice under which points
// coincide or line up describes a degenerate case, and is kept only if there is none better.
func (j *job) chooseParameters() {
	preference, fixed := j.preference()
	random, collapse := rand.New(rand.NewPCG(1, 1)), j.newCollapse()
	var best, order []int
	var least faults
	for try, candidate := 0, preference; try < orderTries; try++ {
		j.Parameters = j.unmatched(candidate)
		if try == 0 {
			best, order, least = j.Parameters, candidate, j.faults(collapse)
		} else if f, ok := j.faultsSoon(collapse); ok && f.compare(least) < 0 {
			best, order, least = j.Parameters, candidate, f
		}
		if least == (faults{}) || least.noFigure+least.flat+least.always == 0 && try >= polishingTries {
			break
		}
		candidate = slices.Clone(preference)
		if rest, names := candidate[fixed:], j.Ring.Names(); try == 0 {
			// By custom, what is given is named from the start of the alphabet, and what is sought from its end.
			slices.SortStableFunc(rest, func(v, w int) int { return strings.Compare(names[v], names[w]) })
		} else {
			random.Shuffle(len(rest), func(a, b int) { rest[a], rest[b] = rest[b], rest[a] })
		}
	}
	j.Parameters = best
	// Equations that overlap in more than the matching shows tie some of the parameters down.
	if least.noFigure > 0 {
		j.Parameters = []int{}
		least = j.faults(collapse)
	}
	// Equations that follow from others leave more to choose.
	for _, v := range order {
		if kept := j.Parameters; least.infinite > 0 && !j.isParameter(v) {
			j.Parameters = append(slices.Clone(kept), v)
			if f := j.faults(collapse); f.noFigure == 0 && f.flat <= least.flat && f.always <= least.always {
				least = f
			} else {
				j.Parameters = kept
			}
		}
	}
	slices.Sort(j.Parameters)
	if least.flat+least.always > 0 {
		j.Notes = append(slices.Clone(j.Notes), "points coincide or line up in every figure; if that is not meant, name the parameters")
	}
}

// preference orders the variables, and says how many at the front are meant to be parameters.
func (j *job) preference() (order []int, fixed int) {
	order = slices.Clone(j.preferred)
	for v, name := range j.Ring.Names() {
		if strings.HasPrefix(name, "u") && strings.Trim(name[1:], "0123456789_()") == "" {
			order = append(order, v)
		}
	}
	fixed = len(order)
	for v := range j.Ring.NumVars() {
		if !slices.Contains(order[:fixed], v) {
			order = append(order, v)
		}
	}
	return order, fixed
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

func (j *job) faultsSoon(c *collapse) (f faults, ok bool) {
	err := j.within(tryWork, maxTerms, func(k *job) { f = k.faults(c) })
	return f, err == nil
}
