package prover

import (
	"math"
	"math/rand/v2"
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/buchberger"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/poly"
)

const (
	wantedError = 1e-9
	maxTrials   = 6
	// flatDelay is the work that the test spends on following the construction before it also tries an order that ignores it.
	flatDelay = 50 * work.Million
)

// test classifies the statement at random values of the parameters modulo a random prime.
func (j *job) test() *Result {
	r, err := j.race(flatDelay, (*job).trials, func(j *job) *Result {
		j.flat = true
		return j.trials()
	})
	if err != nil {
		poly.Abort(err)
	}
	return r
}

// trials repeats the test if the statement is so large that once leaves too much doubt.
func (j *job) trials() *Result {
	r := &Result{Evidence: Probable, Method: Random}
	j.random = rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))
	for range maxTrials {
		verdict, finite := j.trial()
		if verdict != r.Verdict {
			r.Verdict, r.ErrorBound = verdict, 1
		}
		bound := j.errorBound(finite)
		if r.ErrorBound *= bound; r.ErrorBound <= wantedError || bound == 1 {
			break
		}
	}
	return r
}

// figures returns the ideal of the hypotheses at a random point, with room for some more inequations.
func (j *job) figures(spares int) *buchberger.Ideal {
	at := buchberger.RandomPoint(j.random, j.Ring.NumVars())
	nonZero := slices.DeleteFunc(slices.Clone(j.Given), func(c Constraint) bool { return c.Relation.Holds(0) })
	ideal := buchberger.New(j.Ring, at, j.isParameter, polys(j.Given, cert.Equal), buchberger.Layout{Spares: len(nonZero) + spares, Flat: j.flat})
	for _, c := range nonZero {
		ideal = ideal.Where(ideal.Reduce(c.Poly))
	}
	return ideal
}

// trial is one random test. It also reports whether it could do without separating components of positive dimension.
func (j *job) trial() (verdict Verdict, finite bool) {
	figures := j.figures(len(j.Show) + 1)
	if figures.Empty() {
		return Contradictory, true
	}
	var equations []buchberger.Residue
	for _, g := range polys(j.Show, cert.Equal) {
		equations = append(equations, figures.Reduce(g))
	}
	goal, everywhere := figures.Mix(j.random, equations), true
	for _, g := range polys(j.Show, cert.NotEqual) {
		if r := figures.Reduce(g); !figures.And(r).Empty() {
			figures, everywhere = figures.Where(r), false
		}
	}
	if figures.Empty() || !goal.IsZero() && figures.And(goal).Empty() {
		return False, true
	}
	failing := figures.Where(goal)
	switch {
	case failing.Empty() && everywhere:
		return True, true
	case failing.Empty() || figures.Finite():
		return TrueOnParts, true
	case figures.Where(figures.Mix(j.random, figures.Saturation(goal))).Empty():
		// The figures where the goal holds are all limits of figures where it fails.
		return False, false
	}
	return TrueOnParts, false
}

// errorBound bounds the chance that one trial differs from the generic answer.
//
// A trial asks a few times whether a system has a solution. The answer is the generic one unless an eliminant in
// Z[parameters] vanishes at the point modulo the prime. By Bézout's theorem and its arithmetic counterpart, the degree
// and the bit length of the eliminant are at most the product of the system's degrees in the variables, times the sum of
// its degrees in the parameters and of its bit lengths. Separating components squares that product. There are over 2^55
// primes to draw from, each above 2^61.
func (j *job) errorBound(finite bool) float64 {
	n := float64(j.Ring.NumVars() + len(j.Given) + len(j.Show))
	bezout, degree, bits := 1.0, 1.0, (4*n+8)*math.Log2(n+3)
	highestGoal := 1
	for i, c := range slices.Concat(j.Given, j.Show) {
		inVariables, inParameters := j.degrees(c)
		switch {
		case c.Relation != cert.Equal:
			bezout *= float64(inVariables + 1)
		case i >= len(j.Given):
			highestGoal = max(highestGoal, inVariables+1)
		default:
			bezout *= float64(max(1, inVariables))
		}
		degree += float64(inParameters)
		bits += float64(c.Poly.CoeffBits()) + math.Log2(float64(c.Poly.Len()+1)) + float64(inParameters)*math.Log2(n+3)
	}
	if bezout *= float64(highestGoal); !finite {
		bezout *= bezout
	}
	questions := float64(4 + len(j.Show))
	return min(1, questions*bezout*(degree/(1<<61)+bits/61/(1<<55)))
}

func (j *job) degrees(c Constraint) (inVariables, inParameters int) {
	variables := c.Poly.Vars()
	var exponents []uint32
	for i := range c.Poly.Len() {
		exponents = c.Poly.Exponents(i, exponents)
		var x, u int
		for _, v := range variables {
			if e := int(exponents[v]); e > 0 && j.isParameter(v) {
				u += e
			} else {
				x += e
			}
		}
		inVariables, inParameters = max(inVariables, x), max(inParameters, u)
	}
	return inVariables, inParameters
}
