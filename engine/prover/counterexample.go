package prover

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/buchberger"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/realroot"
	"github.com/omcas/omcas/engine/triangular"
)

// searchRounds is how many sets of values are tried for a figure. The first are small, for the reader's sake, and the
// last so large that they are all but sure to be generic.
const searchRounds = 10

// smallRounds are the rounds in which a counterexample that is not real is kept only in case no other turns up.
const smallRounds = 5

// values returns distinct positive integers for the variables, the least of them for the parameters.
func (j *job) values(round int) []*big.Rat {
	random := rand.New(rand.NewPCG(uint64(round), 1))
	bound := int64(len(j.Parameters)+4) << [searchRounds]int{0, 0, 1, 1, 2, 3, 5, 8, 12, 18}[round]
	values := make([]*big.Rat, j.Ring.NumVars())
	taken := map[int64]bool{0: true}
	assign := func(v int) {
		var n int64
		for taken[n] {
			n = 1 + random.Int64N(max(bound, int64(len(taken))+3))
		}
		taken[n], values[v] = true, big.NewRat(n, 1)
	}
	for _, u := range j.Parameters {
		assign(u)
	}
	for v, value := range values {
		if value == nil {
			assign(v)
		}
	}
	return values
}

// partsAt decomposes the statement with numbers in place of the parameters.
func (j *job) partsAt(values []*big.Rat) []*triangular.Part {
	fixed := map[int]*big.Rat{}
	for _, u := range j.Parameters {
		fixed[u] = values[u]
	}
	p := j.newProof()
	for _, constraints := range [][]triangular.Constraint{p.given, p.show} {
		for i, c := range constraints {
			constraints[i].Poly = c.Poly.Specialize(fixed)
		}
	}
	return simplestFirst(p.decompose(p.show).Parts)
}

// counterexample looks for an exact figure, without any computation with parameters. It returns nil if the Jacobian of
// the hypotheses vouches for none.
func (j *job) counterexample(verdict Verdict) (found *Result) {
	for round := 0; round < searchRounds && (found == nil || round < smallRounds); round++ {
		values := j.values(round)
		for _, part := range j.partsAt(values) {
			if part.Holds {
				continue
			}
			example := exampleOn(part, values)
			if example == nil || found != nil && example.imaginary {
				continue
			}
			p := j.newProof()
			p.addSmoothFigure(example.point(j))
			text, err := p.check(cert.NotTrue)
			if err != nil {
				continue
			}
			found = &Result{Verdict: verdict, Evidence: Certified, Method: "counterexample", Certificate: text, Counterexample: example, CounterexampleOnly: true}
			if j.Method == Wu || j.Method == Groebner {
				found.Method = j.Method
			}
			if !example.imaginary || part.Degree() > 8 {
				return found
			}
		}
	}
	return found
}

func exampleOn(part *triangular.Part, values []*big.Rat) *Counterexample {
	coordinates, root := part.Point(values)
	if coordinates == nil {
		return nil
	}
	return &Counterexample{Values: coordinates, Root: root, imaginary: root != nil && len(realroot.Isolate(root)) == 0}
}

func (c *Counterexample) point(j *job) cert.Point {
	prime := buchberger.RandomPoint(j.random, 0).Field.Prime()
	return cert.Point{Coordinates: c.Values, Root: c.Root, Prime: prime, Exact: true, Low: c.Low, High: c.High}
}

// addCounterexample adds an exact point of a failing part to the proof.
func (p *proof) addCounterexample(part *triangular.Part) *Counterexample {
	for round := range searchRounds {
		example := exampleOn(part, p.values(round))
		if example == nil || example.imaginary && round+1 < smallRounds && part.Degree() <= 8 {
			continue
		}
		point := example.point(p.job)
		for _, add := range []func(*proof){
			func(q *proof) { q.addSmoothFigure(point) },
			func(q *proof) {
				_, lines := part.Figure(q.w, point, slices.Concat(q.given, q.show))
				q.keep = append(q.keep, lines...)
			},
		} {
			trial := p.newProof()
			add(trial)
			if _, err := trial.check(cert.NotTrue); err == nil {
				add(p)
				return example
			}
		}
	}
	poly.Abort(errors.New("no exact counterexample was found"))
	return nil
}

// addAnyFigure shows that the hypotheses can be met, for a method that has no parts at hand.
func (p *proof) addAnyFigure() {
	values := p.values(searchRounds - 1)
	for _, part := range p.partsAt(values) {
		prime, residues := part.Residues()
		for _, u := range p.Parameters {
			residues[u] = values[u].Num().Uint64()
		}
		if point := cert.Residues(prime, residues); p.smooth(point) {
			p.addSmoothFigure(point)
			return
		}
	}
	parts := p.decompose(nil).Parts
	if len(parts) == 0 {
		poly.Abort(errors.New("the hypotheses have no figure after all"))
	}
	p.addSomeFigure(parts)
}
