// Package realcert writes certificates over the reals, which are those of version 3. It is not trusted.
package realcert

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/steps"
)

// A Certificate is one that is being written.
type Certificate struct {
	Name string
	// Statement is from Geometric or Polynomial.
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

// Polynomial returns the lines of a statement whose hypotheses, conclusions and conditions are single relations. Its
// theorem has the hypotheses and then the conditions as Given.
func Polynomial(variables []string, given, show, provided []*reals.Formula) []string {
	lines := []string{"reals", strings.Join(append([]string{"variables"}, variables...), " ")}
	for i, relations := range [][]*reals.Formula{given, show, provided} {
		for _, f := range relations {
			lines = append(lines, []string{"given ", "show ", "provided "}[i]+f.String())
		}
	}
	return lines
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
