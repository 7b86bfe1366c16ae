// Package drawing builds plangeo configurations from the objects of a dynamic geometry program.
//
// Each construction gives a term and, in floating point, a position. The position only ever selects among the two
// values of a choice. An object that cannot be expressed is remembered with the reason, and blocks only what uses it.
package drawing

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/omcas/omcas/openmath"
)

// MaxObjects bounds the objects of one drawing.
const MaxObjects = 5000

// A Drawing is named objects in the order of their construction.
type Drawing struct {
	declared []*Value
	byName   map[string]*Value
	byLabel  map[string]*Value
	failed   map[string]*Unsupported
	failures []string
	axis     *Value
}

// New returns an empty drawing.
func New() *Drawing {
	return &Drawing{byName: map[string]*Value{}, byLabel: map[string]*Value{}, failed: map[string]*Unsupported{}}
}

// Unsupported says why an object cannot be expressed.
type Unsupported struct {
	// Label is that of the object at the root of the trouble, once known.
	Label, Reason string
}

func (u *Unsupported) Error() string {
	if u.Label == "" {
		return u.Reason
	}
	return u.Label + " is not supported: " + u.Reason
}

// Refuse unwinds to the nearest Try.
func Refuse(format string, args ...any) { panic(&Unsupported{Reason: fmt.Sprintf(format, args...)}) }

// Try returns the reason for which build gave up, or nil.
func Try(build func()) (trouble *Unsupported) {
	defer func() {
		cause := recover()
		if trouble, _ = cause.(*Unsupported); trouble == nil && cause != nil {
			panic(cause)
		}
	}()
	build()
	return nil
}

// Define gives a label to what build returns, or records why it gave up.
func (d *Drawing) Define(label string, hidden bool, build func() *Value) {
	trouble := Try(func() {
		if d.Has(label) {
			Refuse("two objects have this name")
		}
		v := build()
		if v.Kind.declarable() {
			if v.name != "" {
				v = v.alias()
			}
			d.declare(v, label, hidden)
		}
		d.byLabel[label] = v
	})
	if trouble != nil {
		d.Fail(label, trouble)
	}
}

// Fail records that an object cannot be expressed.
func (d *Drawing) Fail(label string, trouble *Unsupported) {
	if trouble.Label == "" {
		trouble = &Unsupported{label, trouble.Reason}
		d.failures = append(d.failures, trouble.Error())
	} else {
		d.failures = append(d.failures, label+" is left out, since it depends on "+trouble.Label)
	}
	d.failed[label] = trouble
}

// Has reports whether there is an object with the label, supported or not.
func (d *Drawing) Has(label string) bool { return d.byLabel[label] != nil || d.failed[label] != nil }

// Get returns the object with a label.
func (d *Drawing) Get(label string) *Value {
	if trouble := d.failed[label]; trouble != nil {
		panic(trouble)
	}
	if d.byLabel[label] == nil {
		Refuse("the drawing has no object %s", label)
	}
	return d.byLabel[label]
}

// Term returns how other objects refer to v. One that is given by constraints is declared first, as hidden.
func (d *Drawing) Term(v *Value) openmath.Object {
	if v.name == "" && v.term == nil {
		if !v.Kind.declarable() {
			Refuse("%s cannot stand here", v.Kind)
		}
		d.declare(v, "aux", true)
	}
	if v.name != "" {
		return openmath.Var(v.name)
	}
	return v.term
}

func (d *Drawing) declare(v *Value, label string, hidden bool) {
	if !v.isFinite() {
		Refuse("it is undefined, infinite or complex in the drawing")
	}
	stem := variableName(label)
	name := stem
	for n := len(d.declared); d.byName[name] != nil; n++ {
		name = stem + "_" + strconv.Itoa(n)
	}
	self := openmath.Var(name)
	args := []openmath.Object{self}
	if v.term != nil {
		args = append(args, v.term)
	} else if v.constraints != nil {
		args = append(args, v.constraints(self)...)
	}
	if at := v.coordinates(); at != nil {
		args = append(args, call("set_affine_coordinates", self, call("vector", at...)))
	}
	v.name, v.hidden, v.declaration = name, hidden, call(v.Kind.declarer(), args...)
	d.declared, d.byName[name] = append(d.declared, v), v
}

// variableName keeps as much of a label as an OpenMath name can hold. A prime becomes the letter that looks like it.
func variableName(label string) string {
	name := strings.Map(func(r rune) rune {
		switch {
		case r == '\'':
			return 'ʼ'
		case r == '{' || r == '}':
			return -1
		case r >= 'À' && unicode.IsLetter(r) || r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)):
			return r
		}
		return '_'
	}, label)
	if name == "" || unicode.IsDigit(rune(name[0])) {
		return "_" + name
	}
	return name
}

// Statement returns the assertion of a goal, whose variables are labels, or else of the fallback, which may be nil.
// With neither it returns the configuration.
func (d *Drawing) Statement(goal openmath.Object, fallback func() *Value) (statement openmath.Object, err error) {
	trouble := Try(func() {
		switch {
		case goal != nil:
			statement = d.assertion(d.resolve(goal))
		case fallback != nil:
			statement = d.assertion(d.Term(fallback()))
		default:
			statement = d.assertion(nil)
		}
	})
	if trouble != nil && trouble.Label != "" {
		return nil, fmt.Errorf("the goal depends on %s, which is not supported: %s", trouble.Label, trouble.Reason)
	} else if trouble != nil {
		return nil, trouble
	}
	return statement, nil
}

func (d *Drawing) resolve(goal openmath.Object) openmath.Object {
	switch o := goal.(type) {
	case *openmath.Variable:
		if v := d.byName[o.Name]; v != nil && !d.Has(o.Name) {
			return o
		}
		return d.Term(d.Get(o.Name))
	case *openmath.Application:
		args := make([]openmath.Object, len(o.Args))
		for i, arg := range o.Args {
			args[i] = d.resolve(arg)
		}
		return openmath.App(o.Head, args...)
	}
	return goal
}

// assertion keeps only what the thesis depends on, so that nothing else adds conditions or branches to it. A thesis
// that mentions no object gets the whole drawing.
func (d *Drawing) assertion(thesis openmath.Object) openmath.Object {
	needed := map[string]bool{}
	mention(needed, thesis)
	whole := len(needed) == 0
	for _, v := range slices.Backward(d.declared) {
		if needed[v.name] {
			mention(needed, v.declaration)
			for _, other := range v.avoids {
				needed[other.name] = true
			}
		}
	}
	var declarations, hidden, notes []openmath.Object
	for _, v := range d.declared {
		if whole || needed[v.name] {
			declarations = append(declarations, v.declaration)
			if v.hidden {
				hidden = append(hidden, openmath.Var(v.name))
			}
		}
	}
	if len(declarations) == 0 {
		Refuse("the drawing has no point, line or conic that is supported%s", d.firstFailure())
	}
	statement := call("configuration", declarations...)
	if thesis != nil {
		statement = call("assertion", statement, thesis)
	}
	for _, failure := range d.failures {
		notes = append(notes, openmath.Str(failure))
	}
	var attributes []openmath.Attribute
	if notes != nil {
		attributes = append(attributes, openmath.Pair("prover1", "notes", call("list", notes...)))
	}
	if hidden != nil {
		attributes = append(attributes, openmath.Pair("drawing1", "hidden", call("list", hidden...)))
	}
	if attributes == nil {
		return statement
	}
	return openmath.Attr(statement, attributes...)
}

func (d *Drawing) firstFailure() string {
	if len(d.failures) == 0 {
		return ""
	}
	return " (" + d.failures[0] + ")"
}

func mention(names map[string]bool, o openmath.Object) {
	switch o := o.(type) {
	case *openmath.Variable:
		names[o.Name] = true
	case *openmath.Application:
		for _, arg := range o.Args {
			mention(names, arg)
		}
	}
}
