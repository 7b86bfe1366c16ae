package certificate

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/certificate/internal/checker"
	"github.com/omcas/omcas/engine/certificate/internal/checker/geometric"
	"github.com/omcas/omcas/engine/certificate/internal/checker/signs"
	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/steps"
)

func polynomialReport(c *checker.Certificate) *Report {
	r := &Report{Name: c.Name, Claim: Claim(c.Claim), Real: c.Real, Lines: len(c.Lines), polynomial: c}
	say := func(format string, args ...any) { r.Statement = append(r.Statement, fmt.Sprintf(format, args...)) }
	if c.Version == 1 {
		say("version 1 proves only these polynomials: that they describe a figure, or lose none by their axes, is not checked")
	}
	say("over the %s numbers", map[bool]string{true: "real", false: "complex"}[c.Real])
	switch parameters := strings.Join(c.Names[:c.Parameters], ", "); {
	case parameters == "" && c.Version == RealVersion:
	case parameters == "":
		say("no variable is a parameter")
	case c.Chosen:
		say("parameters chosen: %s", parameters)
	default:
		say("parameters %s", parameters)
	}
	given, show, conditions := c.LinesBy("given"), c.LinesBy("show"), c.Conditions()
	for _, l := range citedBy(c, slices.Concat(given, show, conditions)) {
		say("let #%d = %s", l.Number, l.Text)
	}
	for _, l := range append(given, show...) {
		say("%s %s %s 0", l.Rule, l.Text, l.Relation)
	}
	switch {
	case c.OnAxis != "" && !c.Real:
		say("axes: %s is the origin and %s is on the x-axis, which leaves out only complex figures where %[1]s%[2]s is isotropic", c.Origin, c.OnAxis)
	case c.OnAxis != "":
		say("axes: %s is the origin and %s is on the x-axis, which leaves out no figure", c.Origin, c.OnAxis)
	case c.Origin != "":
		say("axes: %s is the origin, which leaves out no figure", c.Origin)
	}
	for _, l := range conditions {
		r.Conditions = append(r.Conditions, l.Text)
		say("provided %s != 0", l.Text)
	}
	return r
}

func geometricReport(c *geometric.Certificate) *Report {
	r := &Report{Name: c.Name, Claim: Claim(c.Claim), Real: true, Lines: c.Lines, geometric: c}
	r.Statement, r.Conditions = inWords(c.Statement)
	var places []string
	for _, p := range c.Parts[0].Places {
		places = append(places, fmt.Sprintf("%s = (%.6g, %.6g)", steps.Name(p.Name), real(p.At), imag(p.At)))
	}
	if places != nil {
		r.Statement = append(r.Statement, "its figure has about "+strings.Join(places, ", "))
	}
	return r
}

func realReport(c *signs.Certificate) *Report {
	r := &Report{Name: c.Name, Real: true}
	if c.Polynomial != nil {
		r = polynomialReport(c.Polynomial)
	} else {
		r.Statement, r.Conditions = inWords(c.Geometric)
	}
	r.Claim, r.Everywhere, r.Lines, r.signs = Claim(c.Claim), true, c.Lines, c
	for _, v := range c.Values {
		r.Statement = append(r.Statement, fmt.Sprint(cmp.Or(c.Theorem.Quantity, "it"), " takes every value in ", v))
	}
	return r
}

// citedBy returns the lines without which the polynomials of some others cannot be read.
func citedBy(c *checker.Certificate, lines []*checker.Line) (cited []*checker.Line) {
	seen := map[int]bool{}
	var visit func(*algebra.Expression)
	visit = func(e *algebra.Expression) {
		for _, t := range e.Terms {
			for _, f := range t.Factors {
				if !seen[f.Line] {
					seen[f.Line] = f.Line > 0
					visit(f.Of)
				}
			}
		}
	}
	for _, l := range lines {
		visit(l.Poly)
	}
	for _, n := range slices.Sorted(maps.Keys(seen)) {
		if n > 0 {
			cited = append(cited, c.Lines[n-1])
		}
	}
	return cited
}
