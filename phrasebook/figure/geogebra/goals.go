package geogebra

import (
	"fmt"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

func isQuestion(command string) bool {
	return command == "Prove" || command == "ProveDetails" || command == "Relation" || isLocus(command)
}

// A goal is a formula, with a note if the file does not ask for it in these words.
type goal struct{ formula, note string }

// A goalFinder collects what a file asks to be proved, and the formulas that it merely shows, which may be statements.
type goalFinder struct {
	*reader
	asked, shown []goal
	loci         []locus
}

const (
	maxGoals       = 200
	maxTextNesting = 10
)

func (r *reader) findGoals() *goalFinder {
	f := &goalFinder{reader: r}
	for _, part := range r.construction.ChildElements() {
		f.inPart(part)
	}
	return f
}

// assertions returns those that a file asks for or, with no such question, those of its Boolean values. One that is
// constant, or that a locus is about, is no goal.
func (f *goalFinder) assertions() (statements []openmath.Object) {
	goals := f.asked
	for i := 0; f.asked == nil && i < len(f.shown); i++ {
		g := f.shown[i]
		if claim := f.tryClaim(g.formula); claim != nil && !claim.IsConstant() && !slices.Contains(goals, g) &&
			!slices.ContainsFunc(f.loci, func(l locus) bool { return l.subject == g.formula }) {
			goals = append(goals, g)
		}
	}
	for i, g := range goals {
		statement, err := f.Assertion(func() *value {
			if i >= maxGoals {
				drawing.Refuse("the drawing has more than %d goals", maxGoals)
			}
			claim := *f.claim(g.formula)
			claim.Note = g.note
			return &claim
		})
		if err != nil {
			statement = mistake(g.formula, err)
		}
		if statements = append(statements, statement); i == maxGoals {
			break
		}
	}
	return statements
}

func mistake(place string, err error) openmath.Object {
	return openmath.Err("moreerrors", "encodingError", openmath.Str(fmt.Sprintf("%.200s: %v", place, err)))
}

func (r *reader) claim(formula string) *value {
	v := r.evaluate(formula)
	if v.Kind != drawing.Claim {
		drawing.Refuse("%s is not a statement", v.Kind)
	}
	return v
}

// tryClaim returns the statement that a formula is, only to look at, or nil if it is none that is supported.
func (r *reader) tryClaim(formula string) (claim *value) {
	if r.Rehearse(func() { claim = r.claim(formula) }) != nil {
		return nil
	}
	return claim
}

func (f *goalFinder) inPart(part *etree.Element) {
	switch part.Tag {
	case "command", "expression":
		switch def := readDefinition(part); {
		case isQuestion(def.name):
			f.ask(def.name, def.inputs)
		case len(def.outputs) != 1:
		case f.records[def.outputs[0]].isDecoration():
			f.inText(def.String(), 0)
		default:
			f.show(def.outputs[0])
		}
	case "element":
		// Relation makes no object, so a script is the only place where GeoGebra saves it.
		for _, script := range part.SelectElements("ggbscript") {
			for line := range strings.Lines(script.SelectAttrValue("val", "")) {
				if name, args := splitCall(line); name == "Relation" {
					f.ask(name, args)
				}
			}
		}
	}
}

func (f *goalFinder) show(formula string) {
	if len(f.shown) < drawing.MaxObjects {
		f.shown = append(f.shown, goal{formula, fmt.Sprintf("The goal is the Boolean value %.200s.", formula)})
	}
}

func (f *goalFinder) ask(command string, args []string) {
	list := strings.Join(args, ", ")
	switch {
	case isLocus(command):
		f.askLocus(args)
	case len(f.asked) > maxGoals:
	case command == "Relation":
		f.relation(strings.TrimSuffix(strings.TrimPrefix(list, "{"), "}"))
	default:
		f.asked = append(f.asked, goal{formula: list})
	}
}

// relation asks for each relation that some objects have in the drawing. If they have none, the first that they could
// have stands for all.
func (f *goalFinder) relation(list string) {
	var formulas []string
	if args := splitOutside(list, ','); len(args) == 2 {
		for _, form := range []string{"%s ≟ %s", "%s ∥ %s", "%s ⊥ %s", "%s ∈ %s", "%[2]s ∈ %[1]s", "IsTangent[%s, %s]", "IsTangent[%[2]s, %[1]s]"} {
			formulas = append(formulas, fmt.Sprintf(form, args[0], args[1]))
		}
	} else {
		for _, command := range []string{"AreCollinear", "AreConcyclic", "AreConcurrent"} {
			formulas = append(formulas, command+"["+list+"]")
		}
	}
	var possible, holding []goal
	for _, formula := range formulas {
		g := goal{formula, fmt.Sprintf("The goal is the relation %.200s.", formula)}
		if claim := f.tryClaim(formula); claim != nil && claim.Holds() {
			holding = append(holding, g)
		} else if claim != nil {
			possible = append(possible, g)
		}
	}
	if holding == nil {
		holding = append(possible, goal{formula: "Relation[" + list + "]"})[:1]
	}
	f.asked = append(f.asked, holding...)
}

// inText looks through the formula of a text, which is a sum of strings, values and commands that make text.
func (f *goalFinder) inText(formula string, depth int) {
	name, args := splitCall(formula)
	switch pieces := splitOutside(formula, '+'); {
	case depth > maxTextNesting:
	case isQuestion(name):
		f.ask(name, args)
	case args != nil && slices.Contains([]string{"", "If", "Text", "LaTeX", "FormulaText"}, name):
		for _, arg := range args {
			f.inText(arg, depth+1)
		}
	case !strings.Contains(formula, `"`):
		f.show(formula)
	case len(pieces) > 1:
		for _, piece := range pieces {
			f.inText(piece, depth+1)
		}
	}
}
