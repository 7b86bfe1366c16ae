package geogebra

import (
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

// A macro is a tool that a user has made: a construction of its own, with some objects as inputs and some as outputs.
type macro struct {
	name            string
	inputs, outputs []string
	definitions     map[string]*definition
	records         map[string]record
}

// readMacros returns the macros by their names in lower case.
func readMacros(roots []*etree.Element) map[string]*macro {
	macros := map[string]*macro{}
	for _, root := range roots {
		for _, e := range root.SelectElements("macro") {
			construction := e.SelectElement("construction")
			if construction == nil {
				construction = etree.NewElement("construction")
			}
			m := &macro{
				e.SelectAttrValue("cmdName", ""), numbered(e.SelectElement("macroInput")), numbered(e.SelectElement("macroOutput")),
				map[string]*definition{}, readRecords(construction),
			}
			for _, part := range slices.Concat(construction.SelectElements("command"), construction.SelectElements("expression")) {
				def := readDefinition(part)
				for _, output := range def.outputs {
					m.definitions[output] = &def
				}
			}
			macros[strings.ToLower(m.name)] = m
		}
	}
	return macros
}

// A macroCall builds the objects of a macro as they are needed.
type macroCall struct {
	*macro
	values   map[string]*value
	outcomes map[*definition]outcome
}

func (m *macro) has(name string) bool {
	return m.definitions[name] != nil || m.records[name].element != nil || slices.Contains(m.inputs, name)
}

func (r *reader) callMacro(m *macro, args []*value) outcome {
	if len(args) != len(m.inputs) {
		drawing.Refuse("the macro %s takes %d objects, and has %d", m.name, len(m.inputs), len(args))
	}
	call := &macroCall{m, map[string]*value{}, map[*definition]outcome{}}
	for i, input := range m.inputs {
		call.values[input] = r.typed(args[i], m.records[input])
	}
	return func(i int, _ *value) *value {
		if i >= len(m.outputs) {
			drawing.Refuse("the macro %s has only %d results", m.name, len(m.outputs))
		}
		outer, locals := r.call, r.locals
		defer func() { r.call, r.locals = outer, locals }()
		r.call, r.locals = call, nil
		return r.inMacro(m.outputs[i])
	}
}

// record returns that of an object of the macro being called, or else of the drawing.
func (r *reader) record(name string) record {
	if r.call != nil {
		return r.call.records[name]
	}
	return r.records[name]
}

// inMacro returns an object of the macro being called. Its record gives its style, but is of another figure.
func (r *reader) inMacro(name string) *value {
	call := r.call
	if call.values[name] != nil {
		return call.values[name]
	}
	defer r.enter()()
	defer func(locals map[string]*value) { r.locals = locals }(r.locals)
	r.locals = nil
	var v *value
	def, rec := call.definitions[name], call.records[name]
	switch {
	case def != nil && !def.isFree():
		if call.outcomes[def] == nil {
			call.outcomes[def] = r.outcomeOf(*def)
		}
		v = call.outcomes[def](slices.Index(def.outputs, name), nil)
	case rec.kind() == "numeric" || rec.kind() == "angle":
		v = r.free(rec)
	default:
		drawing.Refuse("%s in the macro %s does not come from its inputs", name, call.name)
	}
	if v = r.typed(v, rec); !v.IsNamed() {
		r.applyPartStyle(v, rec)
	}
	call.values[name] = v
	return v
}
