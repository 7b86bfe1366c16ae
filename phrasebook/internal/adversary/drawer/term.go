package drawer

import (
	"slices"
	"strconv"
	"strings"
	"unique"
)

// A Term is an operation with the name of an OpenMath symbol or, with no arguments, a name, a fraction or pi.
type Term struct {
	Op   string
	Args []*Term
	text unique.Handle[string]
}

// Apply makes a term.
func Apply(op string, args ...*Term) *Term {
	text := op
	if len(args) > 0 {
		parts := make([]string, len(args))
		for i, arg := range args {
			parts[i] = arg.String()
		}
		text += "(" + strings.Join(parts, ", ") + ")"
	}
	return &Term{op, args, unique.Make(text)}
}

// String returns the term in prefix notation.
func (t *Term) String() string { return t.text.Value() }

// Parse reads well-formed prefix notation.
func Parse(text string) *Term {
	t, _ := parse(text + ")")
	return t
}

func parse(text string) (_ *Term, rest string) {
	end := strings.IndexAny(text, "(),")
	op, rest := strings.TrimSpace(text[:end]), text[end:]
	if rest[0] != '(' {
		return Apply(op), rest
	}
	var args []*Term
	for rest[0] != ')' {
		var arg *Term
		arg, rest = parse(rest[1:])
		args = append(args, arg)
	}
	return Apply(op, args...), strings.TrimSpace(rest[1:])
}

// Replace returns the term with an image for each of its leaves.
func (t *Term) Replace(image func(leaf *Term) *Term) *Term {
	if len(t.Args) == 0 {
		return image(t)
	}
	args := make([]*Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = arg.Replace(image)
	}
	return Apply(t.Op, args...)
}

// Has reports whether a name or an operation occurs in the term.
func (t *Term) Has(op string) bool {
	return t.Op == op || slices.ContainsFunc(t.Args, func(arg *Term) bool { return arg.Has(op) })
}

// Fraction returns the value of a term like 2 or -1/3.
func (t *Term) Fraction() (n, d int64, ok bool) {
	if t.Op == "" || t.Op[0] > '9' {
		return 0, 0, false
	}
	above, below, found := strings.Cut(t.Op, "/")
	n, err := strconv.ParseInt(above, 10, 64)
	if d = 1; found && err == nil {
		d, err = strconv.ParseInt(below, 10, 64)
	}
	return n, d, err == nil
}
