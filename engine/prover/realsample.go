package prover

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/realroot"
	"github.com/omcas/omcas/engine/triangular"
)

// A coverage says how a survey chooses the values that are left open.
type coverage uint8

const (
	specialPoint coverage = iota // small values, which may be degenerate: only what the checker accepts counts
	genericPoint                 // random values
	everyCell
)

// smallPoint returns small integers for the parameters, of either sign after the first few.
func (j *job) smallPoint(n int) map[int]*big.Rat {
	random := rand.New(rand.NewPCG(uint64(n), 3))
	return j.admissiblePoint(func(try, _ int) *big.Rat {
		value := 1 + random.Int64N(int64(len(j.Parameters)+3+2*n))
		if (n >= 2 || try > 20) && random.IntN(2) == 0 {
			value = -value
		}
		return big.NewRat(value, 1)
	})
}

// randomPoint returns values for the parameters. Successive points run through the signs, and through magnitudes that
// are alike, far apart, all tiny or all huge.
func (j *job) randomPoint(n int) map[int]*big.Rat {
	return j.admissiblePoint(func(try, place int) *big.Rat {
		negative := n>>(place%6)&1 == 1
		if try > 0 || place >= 6 {
			negative = j.random.IntN(2) == 0
		}
		scales := [][2]int{{0, 1}, {0, 4}, {3, 3}, {0, 10}, {0, 2}, {0, 24}, {-12, 3}, {0, 4}, {16, 3}}
		scale := scales[(n+try/8)%len(scales)]
		return j.randomNumber(negative, scale[0]+j.random.IntN(2*scale[1]+1)-scale[1])
	})
}

// randomNumber has a magnitude from 2^exponent to twice that.
func (j *job) randomNumber(negative bool, exponent int) *big.Rat {
	mantissa := float64(1<<24+j.random.Int64N(1<<24)) / (1 << 24)
	if negative {
		mantissa = -mantissa
	}
	value, _ := new(big.Float).SetMantExp(big.NewFloat(mantissa), exponent).Rat(nil)
	return value
}

// admissiblePoint draws points until one meets the inequalities that are about the parameters alone, or it tires.
func (j *job) admissiblePoint(draw func(try, place int) *big.Rat) map[int]*big.Rat {
	limits := slices.DeleteFunc(slices.Clone(j.Given), func(c Constraint) bool { return c.Relation == cert.Equal || !j.inParameters(c.Poly) })
	point := map[int]*big.Rat{}
	for try := range 100 {
		for place, u := range j.Parameters {
			point[u] = draw(try, place)
		}
		if !slices.ContainsFunc(limits, func(c Constraint) bool { return !c.Relation.Holds(c.Poly.Specialize(point).Sign()) }) {
			break
		}
	}
	return point
}

func (j *job) inParameters(p *poly.Poly) bool {
	return !slices.ContainsFunc(p.Vars(), func(v int) bool { return !j.isParameter(v) })
}

// A survey visits the real figures over fixed values of some parameters.
type survey struct {
	*job
	search   *realSearch
	fixed    map[int]*big.Rat
	coverage coverage
	visited  map[string]bool
	replaces *realWitness // a witness that a new one may take the place of
	// What this survey alone has seen, and the polynomials in the parameters whose zeros it has passed over.
	tally
	conditions []*poly.Poly
}

func (s *realSearch) newSurvey(j *job, fixed map[int]*big.Rat, coverage coverage) *survey {
	return &survey{job: j, search: s, fixed: fixed, coverage: coverage, visited: map[string]bool{}, tally: tally{-1, -1}}
}

func (v *survey) run() { v.visitSystem(v.hypotheses()) }

// hypotheses returns those that the algebra can use, with the fixed values in them.
func (v *survey) hypotheses() (system []triangular.Constraint) {
	for _, c := range v.Given {
		if c.Relation == cert.Equal || !c.Relation.Holds(0) {
			system = append(system, triangular.Constraint{Poly: c.Poly.Specialize(v.fixed), NonZero: c.Relation != cert.Equal})
		}
	}
	return system
}

// split splits a system into triangular sets. It also returns the conditions under which they hold all solutions.
func (j *job) split(system []triangular.Constraint) (parts []*triangular.Part, conditions []*poly.Poly) {
	w := cert.NewWriter(j.Name, j.Ring, j.Parameters, true)
	for i, c := range system {
		system[i].Poly = c.Poly.Primitive()
		system[i].Line = w.Define(cert.Poly(c.Poly))
	}
	d := triangular.Decompose(w, triangular.System{Ring: j.Ring, Parameters: j.Parameters, Given: system}, j.random)
	return simplestFirst(d.Parts), d.Conditions()
}

// visitSystem samples each triangular set of a system.
func (v *survey) visitSystem(system []triangular.Constraint) {
	parts, conditions := v.split(system)
	for _, c := range conditions {
		v.passOver(c)
	}
	for _, part := range parts {
		_, solved := part.Equations()
		open := v.openVariables(solved)
		if v.coverage == everyCell {
			v.visitCells(part, open)
			continue
		}
		point := maps.Clone(v.fixed)
		for _, x := range open {
			if point[x] = big.NewRat(v.random.Int64N(13)-6, 1); v.coverage == genericPoint {
				point[x] = v.randomNumber(v.random.IntN(2) == 0, v.random.IntN(13)-6)
			}
		}
		if regularAt(part, point) {
			v.visitPoint(part, point)
		}
	}
}

func (v *survey) passOver(boundary *poly.Poly) {
	if len(v.fixed) == 0 {
		v.conditions = realroot.AppendFactors(v.conditions, boundary.In(v.Ring))
	}
}

func (v *survey) openVariables(solved []int) (open []int) {
	for x := range v.Ring.NumVars() {
		if v.fixed[x] == nil && !slices.Contains(solved, x) {
			open = append(open, x)
		}
	}
	return open
}

func initials(set []*poly.Poly, solved []int) (factors []*poly.Poly) {
	for i, p := range set {
		factors = realroot.AppendFactors(factors, p.LeadIn(solved[i]))
	}
	return factors
}

// visitCells samples a part in every open cell of its open variables, and then the boundaries between the cells.
//
// Where no initial, discriminant or norm of a constraint vanishes, the real solutions are as many throughout a cell, and
// each keeps the sign of each constraint. A figure over a boundary can differ from all its neighbours only if it is a
// multiple solution, only just meets a weak hypothesis, or only just fails a strict conclusion. Such a boundary is
// degenerate if it is in the parameters alone, and otherwise a system of lower dimension.
func (v *survey) visitCells(part *triangular.Part, open []int) {
	set, solved := part.Equations()
	var key []byte
	for i, p := range set {
		key = fmt.Appendf(key, "%s for %d,", p, solved[i])
	}
	if v.visited[string(key)] {
		return
	}
	v.visited[string(key)] = true
	leading := initials(set, solved)
	var critical, others, dividing []*poly.Poly
	for i, p := range set {
		critical = appendNorms(critical, p.Derivative(solved[i]), set[:i+1], solved[:i+1])
	}
	for i, c := range slices.Concat(v.Given, v.Show) {
		switch hypothesis := i < len(v.Given); {
		case hypothesis && c.Relation == cert.Equal:
		case hypothesis == c.Relation.Holds(0):
			p := triangular.SuccessiveRemainder(c.Poly.Specialize(v.fixed), set, solved)
			if critical = appendNorms(critical, p, set, solved); !p.IsZero() && vanishesSomewhere(p, set, solved) {
				dividing = append(dividing, p)
			}
		default:
			others = appendNorms(others, c.Poly.Specialize(v.fixed), set, solved)
		}
	}
	for point := range realroot.Samples(slices.Concat(leading, critical, others), open) {
		all := maps.Clone(point)
		maps.Copy(all, v.fixed)
		if v.visitPoint(part, all); v.search.settled() {
			return
		}
	}
	// A certificate can say that a constraint vanishes only of a part on which it does so throughout.
	for _, boundary := range slices.Concat(leading, critical, dividing) {
		if v.inParameters(boundary) {
			v.passOver(boundary)
		} else if !slices.ContainsFunc(leading, boundary.Equal) {
			v.visitSystem(slices.Concat(constraints(false, append(set, boundary)), constraints(true, leading)))
		}
	}
}

func constraints(nonZero bool, ps []*poly.Poly) (list []triangular.Constraint) {
	for _, p := range ps {
		list = append(list, triangular.Constraint{Poly: p, NonZero: nonZero})
	}
	return list
}

// appendNorms appends irreducible polynomials without the solved variables. Where neither they nor the initials
// vanish, p is zero only on the components of the triangular set on which it is zero throughout.
func appendNorms(norms []*poly.Poly, p *poly.Poly, set []*poly.Poly, solved []int) []*poly.Poly {
	for _, f := range realroot.AppendFactors(nil, triangular.SuccessiveRemainder(p, set, solved)) {
		top := triangular.MainVariable(f, solved)
		if top < 0 {
			norms = realroot.AppendFactors(norms, f)
		} else if resultant := set[top].Resultant(f, solved[top]); vanishesSomewhere(resultant, set[:top], solved[:top]) {
			norms = realroot.AppendFactors(norms, productOfNonZeroValues(f, set, solved))
		} else {
			norms = appendNorms(norms, resultant, set[:top], solved[:top])
		}
	}
	return norms
}

// norm returns the product of p's values on a triangular set, times powers of the initials.
func norm(p *poly.Poly, set []*poly.Poly, solved []int) *poly.Poly {
	for i, x := range slices.Backward(solved) {
		if p.Degree(x) > 0 {
			p = set[i].In(p.Ring()).Resultant(p, x)
		}
	}
	return p
}

// vanishesSomewhere reports whether p is zero on a whole component of a triangular set. One point at which its norm is not zero says no.
func vanishesSomewhere(p *poly.Poly, set []*poly.Poly, solved []int) bool {
	point, random := map[int]*big.Rat{}, rand.New(rand.NewPCG(p.Hash(), 1))
	for x := range p.Ring().NumVars() {
		if !slices.Contains(solved, x) {
			point[x] = big.NewRat(1+random.Int64N(1<<20), 1)
		}
	}
	special := make([]*poly.Poly, len(set))
	for i, link := range set {
		if special[i] = link.Specialize(point); special[i].Degree(solved[i]) < link.Degree(solved[i]) {
			return true
		}
	}
	return norm(p.Specialize(point), special, solved).IsZero()
}

// productOfNonZeroValues is the lowest coefficient of the polynomial whose roots are p's values on a triangular set.
func productOfNonZeroValues(p *poly.Poly, set []*poly.Poly, solved []int) *poly.Poly {
	ring := p.Ring()
	wider, z := withSpare(ring)
	coefficients := norm(wider.Var(z).Sub(p.In(wider)), set, solved).CoeffsIn(z)
	return coefficients[slices.IndexFunc(coefficients, func(c *poly.Poly) bool { return !c.IsZero() })].In(ring)
}
