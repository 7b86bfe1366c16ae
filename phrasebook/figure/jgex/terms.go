package jgex

import (
	"strconv"
	"strings"

	"github.com/omcas/omcas/openmath"
)

type object = openmath.Object

// apply applies the symbol with a name. No two dictionaries that geometry uses have a name in common.
func apply(name string, args ...object) object {
	cd := "euclid1"
	switch name {
	case "incident", "are_on_line":
		cd = "plangeo1"
	case "segment", "halfline", "corner":
		cd = "plangeo2"
	case "distance", "perpendicular", "parallel", "center_of", "are_on_circle", "midpoint", "is_midpoint", "center_of_gravity",
		"perpbisector", "perpline", "polarline":
		cd = "plangeo3"
	case "eq":
		cd = "relation1"
	case "not", "and":
		cd = "logic1"
	case "plus", "times", "divide", "power":
		cd = "arith1"
	}
	return openmath.Call(cd, name, args...)
}

// A builder writes out the shorthand in which constructions and goals are defined. A letter is a point, two letters are
// the line through two points, and a word with brackets is a symbol applied.
type builder struct {
	*problem
	points map[string]*declaration
	// angle and number stand for the words "degrees" and "number".
	angle, number object
}

func (b *builder) term(text string) object {
	o, _ := b.read(text)
	return o
}

func (b *builder) read(text string) (_ object, rest string) {
	end := strings.IndexAny(text+")", "(),")
	word, rest := text[:end], text[end:]
	if n, err := strconv.ParseInt(word, 10, 64); err == nil {
		return openmath.Int(n), rest
	}
	switch {
	case strings.HasPrefix(rest, "("):
		var args []object
		for rest[0] != ')' {
			var arg object
			arg, rest = b.read(strings.TrimSpace(rest[1:]))
			args = append(args, arg)
		}
		return apply(word, args...), rest[1:]
	case word == "degrees":
		return b.angle, rest
	case word == "number":
		return b.number, rest
	case word == "pi":
		return openmath.Sym("nums1", "pi"), rest
	case len(word) == 2:
		return apply("line_through", b.points[word[:1]].variable, b.points[word[1:]].variable), rest
	}
	return b.points[word].variable, rest
}

// newLine declares a line that a construction needs, under a name that the problem does not use.
func (b *builder) newLine() *declaration {
	name := "line1"
	for n := 2; b.taken[name]; n++ {
		name = "line" + strconv.Itoa(n)
	}
	d := &declaration{kind: "line", variable: openmath.Var(name)}
	b.taken[name], b.objects = true, append(b.objects, d)
	return d
}
