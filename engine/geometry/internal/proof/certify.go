package proof

import (
	"fmt"
	"strings"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/words"
	"github.com/omcas/omcas/engine/poly"
)

// A document is a certificate being written. Its statement is the program: a variable and a hypothesis for each sum,
// inverse and root. Several branches are several copies of it, in variables of their own.
type document struct {
	text                          strings.Builder
	lines                         int
	parameterNames, variableNames []string
	taken                         map[string]bool
}

func (d *document) add(format string, args ...any) int {
	d.lines++
	fmt.Fprintf(&d.text, "%d. "+format+"\n", append([]any{d.lines}, args...)...)
	return d.lines
}

// certificateOf writes the certificate of an exploration. With no branches it refutes the thesis in the program's
// own inputs.
func (x *exploration) certificateOf(claim certificate.Claim) []byte {
	d := &document{taken: map[string]bool{}}
	branches := x.branches
	if len(branches) == 0 {
		branches = []*branch{nil}
	}
	var sections []*section
	for i, b := range branches {
		w := &section{document: d, exploration: x, branch: b, proves: claim != certificate.NotTrue}
		if claim == certificate.TrueOnParts {
			w.leaveOpen()
		}
		w.declare(i)
		w.writeStatement()
		sections = append(sections, w)
	}
	witnesses := findWitnesses(sections, claim != certificate.NotTrue, maxWitnessTries)
	if witnesses == nil {
		poly.Abort(errNoWitness)
	}
	d.writeFigure(1, sections, witnesses)
	if claim == certificate.TrueOnParts {
		if failing := findWitnesses(sections, false, maxStrayTries); failing != nil {
			d.writeFigure(2, sections, failing)
		} else {
			claim = certificate.TrueOnFigure
		}
	}
	for _, w := range sections {
		if w.proves {
			w.writeProof()
		}
	}
	return x.heading(d, claim)
}

func (x *exploration) heading(d *document, claim certificate.Claim) []byte {
	oneLine := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	text := fmt.Appendf(nil, "omcas certificate %d\ntheorem %s\n", certificate.Version, oneLine(x.Assertion.Name))
	notes := append([]string{"A point P is P = x + iy and P' = x - iy. Each hypothesis is one step of the construction."}, x.notes()...)
	if len(x.branches) > 1 {
		notes = append(notes, fmt.Sprintf("The construction has %d branches, and the statement holds a copy of it for each.", len(x.branches)))
	}
	for _, note := range notes {
		text = fmt.Appendf(text, "note %s\n", oneLine(note))
	}
	return fmt.Appendf(text, "claim %s\nparameters %s\nvariables %s\n%s",
		claim, strings.Join(d.parameterNames, " "), strings.Join(d.variableNames, " "), d.text.String())
}

// notes says what the statement takes for granted.
func (x *exploration) notes() (notes []string) {
	switch names := words.Each(x.frameTerms()); {
	case len(names) == 1:
		notes = append(notes, "Axes: "+names[0]+" is the origin.")
	case len(names) == 2 && x.Absolute:
		notes = append(notes, "Axes: "+names[0]+" is the origin, and "+names[1]+" is on the x-axis.")
	case len(names) == 2:
		notes = append(notes, "Axes: "+names[0]+" is (0, 0) and "+names[1]+" is (1, 0).")
	}
	if len(x.freed) > 0 {
		notes = append(notes, "The proof is of a more general statement, without some constraints on "+strings.Join(x.freed, ", ")+".")
	}
	var chosen []string
	for i, e := range x.events {
		if len(x.branches) > 0 && e.freedom != nil && e.options[x.parametrisation.picks[i]].words != "" {
			chosen = append(chosen, e.options[x.parametrisation.picks[i]].words)
		}
	}
	if len(chosen) > 0 {
		notes = append(notes, "The parameters come from "+strings.Join(chosen, "; ")+".")
	}
	return notes
}

func (x *exploration) frameTerms() (terms []*model.Term) {
	for _, p := range x.Frame {
		terms = append(terms, p.Term)
	}
	return terms
}

func (d *document) freshName(wanted string) string {
	name := strings.Map(func(r rune) rune {
		if r < 128 && (r == '_' || r == '\'' || r|32 >= 'a' && r|32 <= 'z' || r >= '0' && r <= '9') {
			return r
		}
		return '_'
	}, wanted)
	if name == "" || name[0] <= '9' {
		name = "p" + name
	}
	for d.taken[name] {
		name += "_"
	}
	d.taken[name] = true
	return name
}

// writeFigure writes one point of all the sections, and the lines that say which equations it is a regular solution of.
func (d *document) writeFigure(number int, sections []*section, witnesses []witness) {
	fmt.Fprintf(&d.text, "figure %d; modulo %d\n", number, witnesses[0].field.Prime())
	for i, w := range sections {
		for v := 0; w.ring != nil && v < w.ring.NumVars(); v++ {
			fmt.Fprintf(&d.text, "at %s = %d\n", w.ring.Name(v), witnesses[i].parameters[v])
		}
		for _, n := range w.named {
			fmt.Fprintf(&d.text, "at %s = %d\n", w.names[n], witnesses[i].values[n])
		}
	}
	for _, w := range sections {
		for _, n := range w.named {
			if line, found := w.hypothesis[n]; found {
				d.add("#%d = 0; branch %d", line, number)
			}
		}
	}
}
