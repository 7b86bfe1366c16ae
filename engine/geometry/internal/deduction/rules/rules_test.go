package rules

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

// algebra writes facts as polynomials in isotropic coordinates: a point is z = x + iy and w = x - iy. It shares nothing
// with the arithmetic of package fact.
type algebra struct {
	z, w [8]string
}

func (g *algebra) dz(a, b fact.Point) string { return fmt.Sprintf("(%s-%s)", g.z[b], g.z[a]) }
func (g *algebra) dw(a, b fact.Point) string { return fmt.Sprintf("(%s-%s)", g.w[b], g.w[a]) }

func (g *algebra) square(a, b fact.Point) string { return "(" + g.dz(a, b) + "*" + g.dw(a, b) + ")" }

// cross and dot are fixed multiples of the products of the vectors ab and cd.
func (g *algebra) cross(a, b, c, d fact.Point) string {
	return fmt.Sprintf("(%s*%s-%s*%s)", g.dw(a, b), g.dz(c, d), g.dz(a, b), g.dw(c, d))
}

func (g *algebra) dot(a, b, c, d fact.Point) string {
	return fmt.Sprintf("(%s*%s+%s*%s)", g.dw(a, b), g.dz(c, d), g.dz(a, b), g.dw(c, d))
}

func (g *algebra) equalAngles(p ...fact.Point) string {
	return fmt.Sprintf("(%s*%s*%s*%s-%s*%s*%s*%s)", g.dw(p[0], p[1]), g.dz(p[2], p[3]), g.dz(p[4], p[5]), g.dw(p[6], p[7]),
		g.dz(p[0], p[1]), g.dw(p[2], p[3]), g.dw(p[4], p[5]), g.dz(p[6], p[7]))
}

// zeros returns the polynomials that a fact says are zero.
func (g *algebra) zeros(f fact.Fact) []string {
	p := f.P
	s := func(i int) string { return g.square(p[2*i], p[2*i+1]) }
	switch f.Kind {
	case fact.Collinear:
		return []string{g.cross(p[0], p[1], p[0], p[2])}
	case fact.Concyclic:
		return []string{g.equalAngles(p[2], p[0], p[2], p[1], p[3], p[0], p[3], p[1])}
	case fact.Midpoint:
		return []string{g.dz(p[0], p[1]) + "+" + g.dz(p[0], p[2]), g.dw(p[0], p[1]) + "+" + g.dw(p[0], p[2])}
	case fact.Same:
		return []string{g.dz(p[0], p[1]), g.dw(p[0], p[1])}
	case fact.Parallel:
		return []string{g.cross(p[0], p[1], p[2], p[3])}
	case fact.Perpendicular:
		return []string{g.dot(p[0], p[1], p[2], p[3])}
	case fact.EqualAngles:
		return []string{g.equalAngles(p[:]...)}
	case fact.Equal:
		return []string{s(0) + "-" + s(1)}
	case fact.Ratio:
		return []string{fmt.Sprintf("%d*%s-%d*%s", f.Value.Den, s(0), f.Value.Num, s(1))}
	case fact.EqualRatios:
		return []string{s(0) + "*" + s(3) + "-" + s(1) + "*" + s(2)}
	case fact.Product:
		return []string{s(0) + "*" + s(2) + "*" + s(4) + "-" + s(1) + "*" + s(3) + "*" + s(5)}
	case fact.SquareSums:
		return []string{s(0) + "+" + s(1) + "-" + s(2) + "-" + s(3)}
	case fact.MedianSquares:
		return []string{s(0) + "+" + s(1) + "-2*" + s(2) + "-2*" + s(3)}
	case fact.Sum:
		// What is squared is twice the dot product of the two parts, which is positive by the rule's condition.
		return []string{fmt.Sprintf("(%s-%s-%s)^2-4*%[2]s*%[3]s", s(2), s(0), s(1))}
	}
	dz, dw := g.dz, g.dw
	if f.Kind.IsReversed() {
		dz, dw = dw, dz
	}
	similar := []string{
		g.dz(p[0], p[1]) + "*" + dz(p[3], p[5]) + "-" + g.dz(p[0], p[2]) + "*" + dz(p[3], p[4]),
		g.dw(p[0], p[1]) + "*" + dw(p[3], p[5]) + "-" + g.dw(p[0], p[2]) + "*" + dw(p[3], p[4]),
	}
	if f.Kind.IsCongruence() {
		return append(similar, g.square(p[0], p[1])+"-"+g.square(p[3], p[4]))
	}
	return similar
}

// nonzero returns polynomials that are not zero if the conditions hold. A condition on signs says that two numbers have
// the same sign, and then no sum of positive multiples of them is zero.
func (g *algebra) nonzero(conditions []Condition) (list []string) {
	for _, k := range conditions {
		p := k.P
		cross := func(i int) string { return g.cross(p[i], p[i+1], p[i], p[i+2]) }
		dot := func(i int) string { return g.dot(p[i], p[i+1], p[i], p[i+2]) }
		scale := func(i int) string { return g.square(p[i], p[i+1]) }
		switch k.Kind {
		case Triangle:
			list = append(list, cross(0))
		case Crossing:
			list = append(list, g.cross(p[0], p[1], p[2], p[3]))
		case Off:
			list = append(list, g.zeros(fact.New(fact.Concyclic, p[:4]...))...)
		case SameTurn:
			list = append(list, cross(0), cross(0)+"*"+scale(3)+"+"+cross(3)+"*"+scale(0))
		case OppositeTurn:
			list = append(list, cross(0), cross(0)+"*"+scale(3)+"-"+cross(3)+"*"+scale(0))
		case Sharp:
			// It comes after a condition on the orientations of the same two triangles.
			sign := map[ConditionKind]string{SameTurn: "+", OppositeTurn: "-"}[conditions[0].Kind]
			list = append(list, cross(0)+"*"+g.dot(p[4], p[3], p[4], p[5])+sign+cross(3)+"*"+g.dot(p[1], p[0], p[1], p[2]))
		case Beside:
			list = append(list, g.dz(p[0], p[1])+"+"+g.dz(p[0], p[2]))
		case Alike:
			// On a line, the quotient of two differences of z is the signed ratio.
			list = append(list, dot(0)+"+"+dot(3), g.dz(p[0], p[1])+"*"+g.dz(p[3], p[5])+"+"+g.dz(p[0], p[2])+"*"+g.dz(p[3], p[4]))
		case Even:
			list = append(list, g.dz(p[0], p[1])+"*"+g.dz(p[3], p[4])+"*"+g.dz(p[6], p[7])+"+"+g.dz(p[0], p[2])+"*"+g.dz(p[3], p[5])+"*"+g.dz(p[6], p[8]))
		case Between:
			list = append(list, dot(0))
		}
	}
	return list
}

// apart returns the pairs of points that a fact needs to be distinct.
func apart(f fact.Fact) (pairs []fact.Segment) {
	p := f.Points()
	for i := range p {
		for j := range i {
			switch {
			case f.Kind == fact.Same || f.Kind == fact.SquareSums:
			case f.Kind.IsEquation() && i/2 != j/2, f.Kind.IsOfTriangles() && i/3 != j/3:
			default:
				pairs = append(pairs, fact.Join(p[i], p[j]))
			}
		}
	}
	return pairs
}

// place gives the points coordinates, and returns the variables. Where it can, it writes a point of a line as a + t·(b - a).
// Two distinct points are at 0 and 1.
func (g *algebra) place(r *Rule, pairs []fact.Segment) (variables []string) {
	var onLines [][]fact.Point // the point, and then those of its line
	var bound, used [8]bool
	for _, f := range slices.Backward(r.Premises) {
		p := slices.Clone(f.Points())
		if i := slices.IndexFunc(p, func(q fact.Point) bool { return !used[q] }); f.Kind == fact.Collinear && i >= 0 {
			p[0], p[i] = p[i], p[0]
			onLines, bound[p[0]], used[p[0]], used[p[1]], used[p[2]] = append(onLines, p), true, true, true, true
		}
	}
	frame := pairs[slices.IndexFunc(pairs, func(s fact.Segment) bool { return !bound[s[0]] && !bound[s[1]] })]
	for i, letter := range r.Letters {
		if end := slices.Index(frame[:], fact.Point(i)); end >= 0 {
			g.z[i], g.w[i] = fmt.Sprint(end), fmt.Sprint(end)
		} else if !bound[i] {
			g.z[i], g.w[i] = "z"+string(letter), "w"+string(letter)
			variables = append(variables, g.z[i], g.w[i])
		}
	}
	for _, p := range onLines {
		t := "t" + string(r.Letters[p[0]])
		g.z[p[0]], g.w[p[0]] = fmt.Sprintf("(%s+%s*%s)", g.z[p[1]], t, g.dz(p[1], p[2])), fmt.Sprintf("(%s+%s*%s)", g.w[p[1]], t, g.dw(p[1], p[2]))
		variables = append(variables, t)
	}
	return variables
}

// statement poses a rule with no parameters, so that the prover may assume nothing that the rule does not state.
func statement(r *Rule) *prover.Statement {
	var pairs []fact.Segment
	for _, f := range append(slices.Clone(r.Premises), r.Conclusion) {
		pairs = append(pairs, apart(f)...)
	}
	g := &algebra{}
	s := &prover.Statement{Name: r.Name, Ring: poly.MustRing(0, g.place(r, pairs)...), Parameters: []int{}}
	constraints := func(relation certificate.Relation, texts ...string) (list []prover.Constraint) {
		for _, text := range texts {
			list = append(list, prover.Constraint{Poly: s.Ring.MustParse(text), Relation: relation})
		}
		return list
	}
	nonzero := g.nonzero(r.Conditions)
	for _, f := range r.Premises {
		if s.Given = append(s.Given, constraints(certificate.Equal, g.zeros(f)...)...); f.Kind == fact.Concyclic || f.Kind.IsOfTriangles() {
			nonzero = append(nonzero, g.cross(f.P[0], f.P[1], f.P[0], f.P[2]))
		}
	}
	for _, pair := range pairs {
		nonzero = append(nonzero, g.dz(pair[0], pair[1]), g.dw(pair[0], pair[1]))
	}
	slices.Sort(nonzero)
	s.Given = append(s.Given, constraints(certificate.NotEqual, slices.Compact(nonzero)...)...)
	s.Show = constraints(certificate.Equal, g.zeros(r.Conclusion)...)
	return s
}

func decide(t *testing.T, r *Rule) *prover.Result {
	result, err := prover.Decide(t.Context(), statement(r), prover.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestEachRuleIsProvedByAlgebra(t *testing.T) {
	for _, r := range All {
		t.Run(r.Name, func(t *testing.T) {
			t.Parallel()
			if result := decide(t, r); result.Verdict != prover.True || result.Evidence != prover.Certified {
				t.Errorf("%s (%s) %s", result.Verdict, result.Evidence, result.Reason)
			}
		})
	}
}

// The test above would pass if the algebra proved anything.
func TestARuleWithoutItsConditionIsNotProved(t *testing.T) {
	for _, r := range []*Rule{Parts, OnePlace, OneCrossing, Centre, EqualLegs} {
		bare := *r
		if bare.Conditions = nil; decide(t, &bare).Verdict == prover.True {
			t.Errorf("%s is proved without its conditions", r.Name)
		}
	}
}

func TestSentencesCiteEachPremiseAndOnlyTheRulesPoints(t *testing.T) {
	for _, r := range All {
		for i := range r.Premises {
			if !strings.Contains(r.Sentence, fmt.Sprintf("{%d}", i+1)) {
				t.Errorf("%s does not cite its premise %d", r.Name, i+1)
			}
		}
		letters := r.Letters
		if letters.Points(strings.Join(regexp.MustCompile(`<\w+>`).FindAllString(r.Sentence, -1), "")); letters != r.Letters {
			t.Errorf("%s speaks of a point that it does not have", r.Name)
		}
	}
}
