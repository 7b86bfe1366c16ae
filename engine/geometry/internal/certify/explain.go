package certify

import (
	"fmt"
	"strings"

	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
)

// maxShownTerms bounds the factors that an explanation writes out.
const maxShownTerms = 12

// Explanation lists for a reader the coordinates that each branch gives the points.
func (p *Part) Explanation() (lines []string) {
	x := p.exploration
	if x.goal != AllHold && x.goal != BranchHolds {
		return nil
	}
	abridged := func(p *poly.Poly) string {
		if p.Len() > maxShownTerms {
			return fmt.Sprintf("%d terms", p.Len())
		}
		return p.String()
	}
	for i, b := range x.branches {
		lines = append(lines, fmt.Sprintf("Branch %d of %d, with each point as x + iy:", i+1, len(x.branches)))
		for level, extension := range b.Extensions {
			lines = append(lines, fmt.Sprintf("  %s^%d = %s", b.levels[level], extension.Degree, x.write(b, extension.Radicand, abridged)))
		}
		for _, e := range x.Events {
			if e.Kind == steps.Declared && e.Shape.Kind == steps.Point && (e.Node == x.Zero || b.Known(x.lower(e.Node))) {
				lines = append(lines, fmt.Sprintf("  %s = %s", e.Object, x.write(b, x.value(b, e.Node), abridged)))
			}
		}
	}
	return lines
}

// Notes says how a part goes about its proof.
func (p *Part) Notes() (notes []string) {
	x := p.exploration
	switch names := x.Frame; len(names) {
	case 1:
		notes = append(notes, "Axes: "+names[0]+" is the origin.")
	case 2:
		notes = append(notes, "Axes: "+names[0]+" is the origin, and "+names[1]+" is on the x-axis.")
	}
	if len(x.freed) > 0 {
		notes = append(notes, "The proof is of a more general statement, without some constraints on "+strings.Join(x.freed, ", ")+".")
	}
	var chosen []string
	for i, pick := range x.parametrisation.picks {
		if options := x.options[i]; options != nil && options[pick].words != "" {
			chosen = append(chosen, options[pick].words)
		}
	}
	if len(chosen) > 0 {
		notes = append(notes, "The parameters come from "+strings.Join(chosen, "; ")+".")
	}
	return notes
}
