package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
)

// prepareSteps turns --steps into options.
func (r *proveRun) prepareSteps() error {
	if r.noAuxiliary && !r.steps {
		return errors.New("--no-auxiliary needs --steps")
	}
	for i, wanted := range []bool{r.steps, r.noAuxiliary, r.isDocument()} {
		if wanted {
			r.options = append(r.options, openmath.Pair("prover1", []string{"deduce", "no_auxiliary", "typeset"}[i], openmath.Sym("logic1", "true")))
		}
	}
	return nil
}

// isDocument reports whether the output is a whole LaTeX document.
func (r *proveRun) isDocument() bool {
	format, err := encoding.ParseFormat(r.to)
	return r.steps && err == nil && format == encoding.LaTeX
}

// beginDocument writes the beginning of the document, if there is one, and returns what writes its end.
func (r *proveRun) beginDocument(w io.Writer) (end func()) {
	if !r.isDocument() {
		return func() {}
	}
	fmt.Fprint(w, "\\documentclass{article}\n\\usepackage[margin=25mm]{geometry}\n\\usepackage{amssymb,tikz}\n\\begin{document}\n\n")
	return func() { fmt.Fprint(w, "\\end{document}\n") }
}

// A step is one of a proof, as --json has it.
type step struct {
	Fact   string `json:"fact"`
	Words  string `json:"words"`
	Rule   string `json:"rule"`
	From   []int  `json:"from"`
	Points any    `json:"points"`
}

func stepsOf(list openmath.Object) (steps []step) {
	for _, item := range listItems(list) {
		a, ok := item.(*openmath.Attribution)
		if !ok {
			continue
		}
		text := func(key string) string { return plain(a.Get("prover1", key)) }
		s := step{text("fact"), text("words"), text("rule"), []int{}, jsonValue(a.Get("prover1", "points"))}
		for _, from := range listItems(a.Get("prover1", "from")) {
			if n, ok := from.(*openmath.Integer); ok {
				s.From = append(s.From, int(n.Value.Int64()))
			}
		}
		steps = append(steps, s)
	}
	return steps
}

// steps writes the proof in steps as plain text, or why there is none.
func (r *reporter) steps() {
	if reason := r.get("no_steps"); reason != nil {
		r.item("no proof in steps: ", reason)
	}
	if r.latex {
		return
	}
	for _, sentence := range r.list("preface") {
		r.item("", sentence)
	}
	for i, s := range stepsOf(r.get("steps")) {
		fmt.Fprintf(&r.items, "  %d. %s\n", i+1, r.words(s.Words))
	}
}
