package certificate

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/certificate/internal/checker"
	"github.com/omcas/omcas/engine/certificate/internal/expand"
	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/realcert"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
)

// A Constraint compares a polynomial with zero.
type Constraint struct {
	Poly     *poly.Poly
	Relation Relation
}

// A Statement is a polynomial statement as it was posed.
type Statement struct {
	Ring        *poly.Ring // over Q
	Parameters  []int      // nil if they are left to the prover; empty if there are none
	Given, Show []Constraint
	Real        bool // an inequality implies it
}

func (s *Statement) isReal() bool {
	return s.Real || slices.ContainsFunc(slices.Concat(s.Given, s.Show), func(k Constraint) bool { return k.Relation.Ordered() })
}

// A Mismatch says how the statement of a certificate differs from another.
type Mismatch struct{ Reason string }

func (m *Mismatch) Error() string { return m.Reason }

func mismatch(format string, args ...any) error { return &Mismatch{fmt.Sprintf(format, args...)} }

// About returns nil if the certificate is about the statement, and else a *Mismatch or the context's error.
//
// The two must have the same field, hypotheses and conclusions, in any order and up to constant factors. Parameters
// that the statement lists must be the certificate's. If it lists none, the certificate may choose them and the axes.
func (r *Report) About(ctx context.Context, s *Statement) (err error) {
	if r.polynomial == nil {
		return mismatch("the certificate is not about a polynomial statement")
	}
	c := *r.polynomial
	c.Work = &algebra.Work{Context: ctx}
	if fields := map[bool]string{true: "real", false: "complex"}; c.Real != s.isReal() {
		return mismatch("the certificate is over the %s numbers, and the source over the %s numbers", fields[c.Real], fields[!c.Real])
	}
	defer poly.Guard(&err)
	m := &matcher{Certificate: &c, source: s, ring: realcert.Renamed(s.Ring).WithContext(ctx)}
	if err := m.compareNames(); err != nil {
		return err
	}
	if err := m.compareParameters(); err != nil {
		return err
	}
	if err := m.compare("conclusion", s.Show, c.LinesBy("show")); err != nil {
		return err
	}
	given := c.LinesBy("given")
	err = m.compare("hypothesis", s.Given, given)
	// Version 1 has the choice of axes as its last two or three hypotheses.
	for n := 2; n <= min(3, len(given)) && c.Version == 1 && s.Parameters == nil && errors.As(err, new(*Mismatch)); n++ {
		if last := len(given) - n; m.compare("hypothesis", s.Given, given[:last]) == nil && m.checkAxes(given[last:]) == nil {
			return nil
		}
	}
	return err
}

// IsGeometric reports whether the certificate begins with a construction, and not with polynomials.
func (r *Report) IsGeometric() bool { return r.construction() != nil }

// Locus returns the lines that state the theorem of a locus, the conditions apart, or nil if the certificate is of
// another kind. Its objects have coordinates, which a source has only as a drawing.
func (r *Report) Locus() []string {
	if !r.IsGeometric() || !r.construction().IsPlaced() {
		return nil
	}
	return r.construction().Posed()
}

func (r *Report) construction() *steps.Statement {
	switch {
	case r.geometric != nil:
		return r.geometric.Statement
	case r.signs != nil:
		return r.signs.Geometric
	}
	return nil
}

// AboutConstruction returns nil if the certificate is geometric and states its theorem in just these lines, the conditions
// apart. Otherwise it returns a *Mismatch. Package geometry has the lines of an assertion.
func (r *Report) AboutConstruction(lines []string) error {
	if !r.IsGeometric() {
		return mismatch("the certificate is not about a construction")
	}
	own := r.construction().Posed()
	// That a quantity equals a constant answers the question for its values.
	if t := r.construction().Thesis; r.Claim == True && t.Op == "eq" && len(t.Args) == 2 && len(t.Args[1].Mentions()) == 0 {
		if question := "show " + steps.Apply("find", t.Args[0]).String(); slices.Contains(lines, question) {
			own[len(own)-1] = question
		}
	}
	for i := range min(len(own), len(lines)) {
		if own[i] != lines[i] {
			return mismatch("the certificate has %.200q where the source has %.200q", own[i], lines[i])
		}
	}
	if len(own) != len(lines) {
		return mismatch("the certificate and the source differ in length")
	}
	return nil
}

type matcher struct {
	*checker.Certificate
	source *Statement
	ring   *poly.Ring // the source's, under the names that a certificate has for its variables
	places []int      // of the certificate's variables in that ring
}

func (m *matcher) compareNames() error {
	for _, name := range m.Names {
		v, found := m.ring.Index(name)
		if !found {
			return mismatch("the source has no variable %s", name)
		}
		m.places = append(m.places, v)
	}
	return nil
}

func (m *matcher) compareParameters() error {
	var posed []string
	for _, u := range m.source.Parameters {
		posed = append(posed, m.ring.Name(u))
	}
	own := m.Names[:m.Parameters]
	switch free := m.source.Parameters == nil; {
	case m.Version == RealVersion && len(own) == 0: // its claim is about all solutions
	case free && m.Version > 1 && !m.Chosen:
		return mismatch("the certificate's statement names its parameters, and the source does not")
	case free && m.Claim == checker.Contradictory && len(own) > 0:
		return mismatch("the contradiction may come from the certificate's parameters, which the source does not have")
	case !free && m.Chosen:
		return mismatch("the source names its parameters, and the certificate's statement does not")
	case !free && !slices.Equal(slices.Sorted(slices.Values(own)), slices.Sorted(slices.Values(posed))):
		return mismatch("the certificate has the parameters [%s], and the source [%s]", strings.Join(own, ", "), strings.Join(posed, ", "))
	}
	return nil
}

func (m *matcher) compare(what string, posed []Constraint, lines []*checker.Line) error {
	same := make([]int, m.ring.NumVars())
	for v := range same {
		same[v] = v
	}
	var wanted, have []Constraint
	for _, k := range posed {
		wanted = append(wanted, normal(k.Poly.In(m.source.Ring).Rename(m.ring, same), k.Relation))
	}
	value := expand.Into(m.ring, m.places)
	for _, l := range lines {
		if have = append(have, normal(value(l.Poly), Relation(l.Relation))); !slices.ContainsFunc(wanted, have[len(have)-1].equal) {
			return mismatch("the source lacks the %s on line %d", what, l.Place)
		}
	}
	for i, k := range wanted {
		if !slices.ContainsFunc(have, k.equal) {
			return mismatch("the certificate lacks the %s %.200s %s 0", what, posed[i].Poly, posed[i].Relation)
		}
	}
	return nil
}

func (m *matcher) checkAxes(axes []*checker.Line) (err error) {
	defer algebra.Catch(&err)
	m.Chosen = true
	m.CheckAxes(axes)
	return nil
}

// normal scales a constraint so that its polynomial has the leading coefficient 1.
func normal(p *poly.Poly, relation Relation) Constraint {
	if p.IsZero() {
		return Constraint{p, relation}
	}
	lead := p.Coeff(0)
	if lead.Sign() < 0 && relation.Ordered() {
		relation = map[Relation]Relation{Less: Greater, Greater: Less, LessEqual: GreaterEqual, GreaterEqual: LessEqual}[relation]
	}
	return Constraint{p.Scale(new(big.Rat).Inv(lead)), relation}
}

func (k Constraint) equal(other Constraint) bool {
	return k.Relation == other.Relation && k.Poly.Equal(other.Poly)
}
