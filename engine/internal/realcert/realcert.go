// Package realcert writes certificates over the reals, which are those of version 3. It is not trusted.
package realcert

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
)

// A Certificate is one that is being written.
type Certificate struct {
	Name string
	// Statement is from Geometric or Polynomials.Lines.
	Statement []string
	Claim     string
	// Values are those of the claim "values", in ascending order.
	Values []reals.Interval

	parts []string
}

// Geometric returns the lines of a geometric statement, with its conditions.
func Geometric(s *steps.Statement) []string {
	lines := append([]string{"geometry"}, s.Posed()...)
	for _, t := range s.Excluded {
		lines = append(lines, "provided not "+t.String())
	}
	return lines
}

// Polynomials is a statement in which each formula is one relation.
type Polynomials struct {
	// Parameters are needed only for conditions, and Chosen says that the statement was posed without them.
	Chosen                      bool
	Parameters, Variables       []string
	Given, Axes, Show, Provided []*reals.Formula
}

// Theorem returns what the statement means.
func (s *Polynomials) Theorem() *reals.Theorem {
	given := reals.All(slices.Concat(s.Given, s.Axes, s.Provided)...)
	return &reals.Theorem{Variables: slices.Concat(s.Parameters, s.Variables), Given: given, Thesis: reals.All(s.Show...)}
}

// Lines returns those of the statement.
func (s *Polynomials) Lines() []string {
	lines := []string{"reals"}
	if len(s.Parameters) > 0 {
		lines = append(lines, "parameters "+strings.Join(s.Parameters, " ")+map[bool]string{true: "; chosen"}[s.Chosen])
	}
	lines = append(lines, strings.Join(append([]string{"variables"}, s.Variables...), " "))
	for i, relations := range [][]*reals.Formula{s.Given, s.Axes, s.Show, s.Provided} {
		for _, f := range relations {
			lines = append(lines, []string{"given ", "axes ", "show ", "provided "}[i]+f.String())
		}
	}
	return lines
}

// Renamed returns a ring without the names that the format does not allow: x(1) becomes x_1.
func Renamed(ring *poly.Ring) *poly.Ring {
	names := slices.Clone(ring.Names())
	for v, name := range names {
		if algebra.ValidName(name) {
			continue
		}
		name = strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !algebra.ValidName("v" + string(r)) }), "_")
		if !algebra.ValidName(name) {
			name = "v" + name
		}
		for slices.Contains(names, name) {
			name += "'"
		}
		names[v] = name
	}
	if slices.Equal(names, ring.Names()) {
		return ring
	}
	return ring.Derive(0, names...)
}

// Add appends a part.
func (c *Certificate) Add(title reals.Part, body []string) {
	c.parts = append(append(c.parts, string(title)), body...)
}

// Text returns the file.
func (c *Certificate) Text() []byte {
	name := strings.Join(append([]string{"theorem"}, strings.Fields(c.Name)...), " ")
	lines := slices.Concat([]string{"omcas certificate 3", name}, c.Statement, []string{"claim " + c.Claim})
	for _, v := range c.Values {
		lines = append(lines, "interval "+v.String())
	}
	return []byte(strings.Join(append(lines, c.parts...), "\n") + "\n")
}
