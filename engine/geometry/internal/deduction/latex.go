package deduction

import (
	"fmt"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/prose"
)

// LaTeX returns the figure and the steps for the body of a document that uses TikZ.
func (p *Proof) LaTeX() string {
	var out strings.Builder
	fmt.Fprintf(&out, "\\begin{center}\n%s\\end{center}\n\n", p.Figure.TikZ(prose.LaTeXName))
	if p.Convention != "" {
		fmt.Fprintln(&out, p.Convention.LaTeX())
	}
	for _, x := range p.Auxiliary {
		fmt.Fprintln(&out, x.Words.LaTeX())
	}
	out.WriteString("\\begin{enumerate}\\raggedright\n")
	for _, s := range p.Steps {
		fmt.Fprintf(&out, "\\item %s\n", s.Words.LaTeX())
	}
	out.WriteString("\\end{enumerate}\n")
	return out.String()
}
