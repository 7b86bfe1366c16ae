package proof

import (
	"fmt"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/factored"
)

// maxShownTerms bounds the factors that an explanation writes out.
const maxShownTerms = 12

// explanation lists for a reader the coordinates that each branch gives the points.
func (x *exploration) explanation() (lines []string) {
	if len(x.branches) == 0 {
		return []string{"Modulo a prime, the thesis is not zero at a regular figure, whatever the signs of the roots."}
	}
	for i, b := range x.branches {
		lines = append(lines, fmt.Sprintf("Branch %d of %d, with each point as x + iy:", i+1, len(x.branches)))
		for level, extension := range b.Extensions {
			lines = append(lines, fmt.Sprintf("  r%d^%d = %s", level+1, extension.Degree, x.show(b, extension.Radicand)))
		}
		for _, st := range x.Steps {
			if p, ok := st.Value.(*construction.Point); ok && b.Known(p.Z) {
				lines = append(lines, fmt.Sprintf("  %s = %s", st.Object.Name, x.show(b, b.Value(p.Z))))
			}
		}
	}
	return lines
}

func (x *exploration) show(b *branch, a exact) string {
	var terms []string
	b.Terms(a, func(coefficient factored.Value, levels []int) {
		term := coefficient.Constant.RatString()
		for _, p := range x.field.Powers(coefficient) {
			factor := x.field.Poly(p.Factor)
			text := fmt.Sprintf("(%d terms)", factor.Len())
			if factor.Len() == 1 {
				text = factor.String()
			} else if factor.Len() <= maxShownTerms {
				text = "(" + factor.String() + ")"
			}
			term += raised(text, p.Exponent)
		}
		for _, level := range levels {
			term += fmt.Sprintf("*r%d", level)
		}
		terms = append(terms, strings.TrimPrefix(term, "1*"))
	})
	if len(terms) == 0 {
		return "0"
	}
	return strings.ReplaceAll(strings.Join(terms, " + "), "+ -", "- ")
}
