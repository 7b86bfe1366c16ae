package mathml

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/elements"
	"github.com/omcas/omcas/openmath/popcorn"
)

var word = regexp.MustCompile(`<[^>]*>(?:[^<>()]*</\w+>)?|[()]|[^\s()]+`)

// markup spells out a shorthand, in which (plus x:real 1) is an apply of plus to a ci of the type real and a cn. A list
// that starts with a container or a qualifier is that element, and a:b=c has an attribute. Elements stand for themselves.
func markup(shorthand string) string {
	var out strings.Builder
	var open []string
	words := word.FindAllString(shorthand, -1)
	for i := 0; i < len(words); i++ {
		switch name, attrs := tag(words[i]); {
		case words[i][0] == '<':
			out.WriteString(words[i])
		case name == ")":
			fmt.Fprintf(&out, "</%s>", open[len(open)-1])
			open = open[:len(open)-1]
		case name == "(":
			name, attrs = tag(words[i+1])
			if elements.Container(name) != "" || isQualifier(&node{name: name}) || slices.Contains([]string{"bvar", "bind", "fn", "semantics"}, name) {
				i++
			} else {
				name, attrs = "apply", ""
			}
			fmt.Fprintf(&out, "<%s%s>", name, attrs)
			open = append(open, name)
		case strings.ContainsAny(name, "0123456789"):
			fmt.Fprintf(&out, "<cn%s>%s</cn>", attrs, name)
		case len(name) == 1:
			fmt.Fprintf(&out, "<ci%s>%s</ci>", attrs, name)
		default:
			fmt.Fprintf(&out, "<%s%s/>", name, attrs)
		}
	}
	return out.String()
}

func tag(word string) (name, attrs string) {
	name, attribute, ok := strings.Cut(word, ":")
	if key, value, named := strings.Cut(attribute, "="); named {
		attrs = fmt.Sprintf(" %s=%q", key, value)
	} else if ok {
		attrs = fmt.Sprintf(" type=%q", attribute)
	}
	return name, attrs
}

// reads takes lines of the form "shorthand => Popcorn". A result that starts with "!" is a part of the error. In
// Popcorn, x@real stands for x with that type.
func reads(t *testing.T, lines string) {
	t.Helper()
	for line := range strings.Lines(strings.TrimSpace(lines)) {
		shorthand, want, _ := strings.Cut(strings.TrimSpace(line), " => ")
		if !strings.HasPrefix(shorthand, "<") {
			shorthand = markup(shorthand)
		}
		got, err := Decode([]byte(shorthand), openmath.Limits{})
		if message, fails := strings.CutPrefix(want, "!"); fails {
			if !errors.As(err, new(*openmath.SyntaxError)) || !strings.Contains(err.Error(), message) {
				t.Errorf("%s\ngot the error %v", line, err)
			}
			continue
		}
		want = regexp.MustCompile(`@(\w+)`).ReplaceAllString(want, "{mathmltypes.type -> mathmltypes.${1}_type}")
		wanted, badTest := popcorn.Decode([]byte(strings.ReplaceAll(want, " & ", "\n")), openmath.Limits{})
		if err := errors.Join(err, badTest); err != nil || !slices.EqualFunc(got, wanted, openmath.Equal) {
			t.Errorf("%s\ngot %s, %v", line, popcorn.Readable(openmath.Call("list1", "list", got...)), err)
		}
	}
}
