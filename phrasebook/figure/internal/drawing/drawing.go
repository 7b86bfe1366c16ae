// Package drawing builds plangeo configurations from the objects of a dynamic geometry program.
//
// Each construction gives a term and, in floating point, a position. The position is compared with the file's own,
// which catches a wrong reading, and selects among the values of a choice. An object that cannot be expressed is
// remembered with the reason, and blocks only what uses it.
package drawing

import (
	"fmt"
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
	// units are the points at a distance of 1 on the axes.
	units     [2]*Value
	triangles [][]*Value
	entries   []entry
	// parametrised lists the points that have a parameter on a curve, and were taken to be anywhere on it.
	parametrised []parametrised
	// tangents remembers the common tangents of circles, since equal terms are the same line.
	tangents []commonTangents
	frame    frame
	// special is nil unless the drawing can be shaken, and unshaken unless it has been.
	special  *bool
	unshaken *Drawing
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

// Rehearse tries a construction for its positions alone, and forgets what it declared.
func (d *Drawing) Rehearse(build func()) *Unsupported {
	defer d.forget(*d)
	d.tangents = nil
	return Try(build)
}

// forget goes back to an earlier state of the drawing.
func (d *Drawing) forget(before Drawing) {
	for _, v := range d.declared[len(before.declared):] {
		delete(d.byName, v.name)
		v.name = ""
	}
	*d = before
}

// Define gives a label to what build returns, or records why it gave up and returns nil.
func (d *Drawing) Define(label string, hidden bool, build func() *Value) *Value {
	trouble := Try(func() {
		if d.Has(label) {
			Refuse("two objects have this name")
		}
		v := build()
		if !v.IsFinite() && v.Kind != Claim {
			RefuseUndefined()
		}
		if v.Kind.declarable() {
			if v.name != "" {
				v = v.alias()
			}
			d.declare(v, label, hidden)
		} else if v.Kind == FarPoint {
			v = d.nameHeading(v, label)
		} else if !hidden {
			d.show(v)
		}
		d.byLabel[label] = v
	})
	if trouble != nil {
		d.Fail(label, trouble)
		return nil
	}
	return d.byLabel[label]
}

// Fail records that an object cannot be expressed.
func (d *Drawing) Fail(label string, trouble *Unsupported) {
	if trouble.Reason == undefined && d.special != nil {
		*d.special = true
	}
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

// Term returns how other objects refer to v. One that is more than a term is declared first, as hidden.
func (d *Drawing) Term(v *Value) openmath.Object {
	if v.Kind == Angle {
		return d.angleTerm(v.angle)
	}
	if v.name == "" && (v.term == nil || v.parts != nil || v.repeatedOn != nil || v.alone != nil) {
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

const undefined = "it is undefined, infinite or complex in the drawing"

// RefuseUndefined gives up on an object that has no real position.
func RefuseUndefined() { Refuse(undefined) }

func (d *Drawing) declare(v *Value, label string, hidden bool) {
	if !v.IsFinite() {
		RefuseUndefined()
	}
	if len(d.declared) >= 2*MaxObjects {
		Refuse("the drawing has more than %d objects", MaxObjects)
	}
	if v.Kind == Point && v.term == nil && v.constraints == nil {
		d.frame.include(v.Z)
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
	if at := d.coordinatesOf(v, label); at != nil {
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
