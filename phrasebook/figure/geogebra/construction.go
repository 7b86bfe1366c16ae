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
	records      map[string]record
	macros       map[string]*macro
	defaultRange func() drawing.Range
	// straightened holds the parts of curves whose images are whole curves.
	straightened map[*value]bool
	// hasComplex is set if some point is a complex number, which changes what a product of points is.
	hasComplex bool
	// call is the macro whose names are in force, or nil.
	call  *macroCall
	picks picks
	// depth is that of the formulas and macros under evaluation, and steps counts the work.
	depth, steps int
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
	args := make([]*value, len(def.inputs))
	for i, input := range def.inputs {
		args[i] = r.evaluate(input)
	}
	if def.name == "" {
		return outputs(args...)
	}
	return r.run(def.name, args, len(def.outputs))
}

func (r *reader) readConstruction(construction *etree.Element) {
	r.hasComplex = construction.FindElement("element/coordStyle[@style='complex']") != nil
	for _, part := range construction.ChildElements() {
		switch name := label(part); part.Tag {
		case "command", "expression":
			r.readDependent(readDefinition(part))
		case "cascell":
			if name = part.SelectAttrValue("caslabel", ""); name != "" {
				r.Fail(name, &drawing.Unsupported{Reason: "it is defined in the CAS view"})
			}
		case "element":
			if rec := r.records[name]; !r.Has(name) && rec.element != nil && !rec.isDecoration() {
				r.define(name, func(*value) *value { return free(rec) })
			}
		}
	}
}

func (r *reader) readDependent(def definition) {
	if def.isFree() || len(def.outputs) > 0 && r.records[def.outputs[0]].isDecoration() {
		return
	}
	if isQuestion(def.name) {
		for _, output := range def.outputs {
			delete(r.records, output)
		}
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

func free(rec record) *value {
	switch at := rec.position(); {
	case at == nil && slices.Contains([]string{"point", "vector", "numeric", "angle"}, rec.kind()):
		drawing.Refuse("the file does not say where it is")
	case at == nil:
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
	}
}
