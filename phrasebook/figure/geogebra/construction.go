package geogebra

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

type value = drawing.Value

type reader struct {
	*drawing.Drawing
	*file
	// straightened holds the parts of curves whose images are whole curves.
	straightened map[*value]bool
	slider       slider
	// slid is the value of that slider, if it keeps from 0 to 1.
	slid *value
	// standIns holds by their labels the points on a line or a circle that move in place of a slider, or of a point on a graph.
	standIns map[string]*value
	// locusLabels holds the labels of loci and envelopes.
	locusLabels map[string]bool
	// locals holds the names that a formula binds.
	locals map[string]*value
	// call is the macro whose names are in force, or nil.
	call  *macroCall
	picks picks
	// depth is that of the formulas and macros under evaluation.
	depth int
}

const (
	maxNesting = 200
	maxSteps   = 500_000
)

// enter counts a step that may nest, and returns what ends it.
func (r *reader) enter() (leave func()) {
	if r.depth >= maxNesting {
		drawing.Refuse("a formula or a macro is nested more than %d deep", maxNesting)
	}
	if r.steps++; r.steps > maxSteps {
		drawing.Refuse("the drawing takes more than %d steps", maxSteps)
	}
	r.depth++
	return func() { r.depth-- }
}

// numbered returns the attributes a0, a1, ... of a command's input or output.
func numbered(e *etree.Element) (values []string) {
	if e == nil {
		return nil
	}
	byNumber := map[int]string{}
	for _, attribute := range e.Attr {
		if n, err := strconv.Atoi(strings.TrimPrefix(attribute.Key, "a")); err == nil {
			byNumber[n] = strings.TrimSpace(attribute.Value)
		}
	}
	for _, n := range slices.Sorted(maps.Keys(byNumber)) {
		values = append(values, byNumber[n])
	}
	return values
}

// A definition is a command with its inputs, or with no name one formula.
type definition struct {
	name            string
	inputs, outputs []string
}

func readDefinition(part *etree.Element) definition {
	if part.Tag == "expression" {
		return definition{inputs: []string{part.SelectAttrValue("exp", "")}, outputs: []string{label(part)}}
	}
	return definition{cmp.Or(part.SelectAttrValue("name", ""), "?"), numbered(part.SelectElement("input")), numbered(part.SelectElement("output"))}
}

func (def definition) String() string {
	if def.name == "" {
		return def.inputs[0]
	}
	return def.name + "[" + strings.Join(def.inputs, ", ") + "]"
}

// isFree reports whether a definition only gives the coordinates at which a free object was typed in.
func (def definition) isFree() bool { return def.name == "" && isLiteralPair(def.inputs[0]) }

func (r *reader) outcomeOf(def definition) outcome {
	switch def.name {
	case "":
		return outputs(r.rightSide(def.outputs[0], def.inputs[0]))
	case "Sequence":
		return outputs(r.sequence(def.inputs))
	}
	args := make([]*value, len(def.inputs))
	for i, input := range def.inputs {
		args[i] = r.evaluate(input)
	}
	return r.run(def.name, args, len(def.outputs))
}

// rightSide evaluates a formula that may begin with its label, as in "c: x² = y", "f(t) = t²" and, for a function, "f: y = x²".
func (r *reader) rightSide(name, formula string) *value {
	formula = strings.TrimPrefix(formula, name+":")
	left, right, _ := strings.Cut(formula, "=")
	if head, args := splitCall(left); head == name && len(args) == 1 && args[0] != "" && nameLength(args[0]) == len(args[0]) {
		return r.where(args[0], variable(1, 0))(right)
	}
	if strings.TrimSpace(left) == "y" && r.record(name).kind() == "function" {
		return r.evaluate(right)
	}
	return r.evaluate(formula)
}

// read builds the objects of a file.
func (f *file) read(moving slider) *reader {
	r := &reader{
		Drawing: drawing.New(), file: f, slider: moving,
		straightened: map[*value]bool{}, standIns: map[string]*value{}, locusLabels: map[string]bool{},
	}
	questions := map[string]bool{}
	for _, part := range f.construction.ChildElements() {
		switch name := label(part); part.Tag {
		case "command", "expression":
			def := readDefinition(part)
			if !isQuestion(def.name) {
				r.readDependent(def)
				break
			}
			for _, output := range def.outputs {
				questions[output], r.locusLabels[output] = true, isLocus(def.name)
			}
		case "cascell":
			if name = part.SelectAttrValue("caslabel", ""); name != "" {
				r.Fail(name, &drawing.Unsupported{Reason: "it is defined in the CAS view"})
			}
		case "element":
			if rec := r.records[name]; !r.Has(name) && !questions[name] && rec.element != nil && !rec.isDecoration() {
				r.define(name, func(*value) *value { return r.free(rec) })
			}
		}
	}
	return r
}

func (r *reader) readDependent(def definition) {
	if def.isFree() || len(def.outputs) > 0 && (r.records[def.outputs[0]].isDecoration() || r.records[def.outputs[0]].has("slider") && r.isSlider(def.outputs[0])) {
		return
	}
	var result outcome
	trouble := drawing.Try(func() {
		r.picks = r.settle(def)
		result = r.outcomeOf(def)
	})
	for i, output := range def.outputs {
		switch {
		case output == "":
		case trouble != nil:
			r.Fail(output, trouble)
		default:
			r.define(output, func(at *value) *value { return result(i, at) })
		}
	}
	r.picks = picks{}
}

func (r *reader) isSlider(name string) bool {
	return r.call == nil && name != "" && name == r.slider.label
}

func (r *reader) free(rec record) *value {
	switch at := rec.position(); {
	case rec.kind() == "boolean" && rec.has("value"):
		return drawing.Truth(rec.attribute("value", "val") == "true")
	case at == nil && slices.Contains([]string{"point", "vector", "numeric", "angle"}, rec.kind()):
		drawing.Refuse("the file does not say where it is")
	case at == nil:
	case r.isSlider(label(rec.element)):
		return r.moving(rec, at.Size)
	case rec.kind() == "line" || rec.kind() == "conic":
		return r.curveAt(rec)
	case at.Kind == drawing.Point:
		return at
	case at.Kind == drawing.Sum:
		return drawing.PointAt(at.Z)
	case at.Kind == drawing.Number:
		return drawing.Decimal(at.Size)
	case at.Kind == drawing.Angle:
		return drawing.Radians(at.Size)
	}
	drawing.Refuse("it is a %s given by numbers, not by a construction", rec.kind())
	return nil
}

// define builds an object, given the position that the file records for it or nil, and compares the two.
func (r *reader) define(name string, build func(at *value) *value) {
	rec := r.records[name]
	if v := r.Define(name, rec.attribute("show", "object") == "false", func() *value { return r.confirmed(build(rec.position()), rec) }); v != nil {
		r.applyPartStyle(v, rec)
		if standIn, ok := v.Extra.(*value); ok && v.Kind == drawing.Point {
			r.standIns[name] = standIn
		}
	}
}
