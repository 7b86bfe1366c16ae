// Package thm reads theorem files, which docs/prover.md describes, into OpenMath assertions.
package thm

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
)

// Read returns an object for each statement in text, attributed with its prover1.name. It is a quant1.forall around an
// implication or, for a statement with a mistake, an *openmath.Error that gives the file, line and column.
// A goal that is not empty takes the place of every statement's conclusions.
func Read(file, text, goal string) (objects []openmath.Object) {
	name := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
	current := &statement{name: name}
	flush := func() {
		if current.start != nil {
			objects = append(objects, current.object(goal))
		}
	}
	for i, row := range strings.Split(text, "\n") {
		row, _, _ = strings.Cut(row, "#")
		l := newLine(file, i+1, row)
		if l.peek().kind == end {
			continue
		}
		if l.startsWith("theorem") {
			flush()
			current = &statement{name: l.title(), start: l}
			if current.name == "" {
				current.name = fmt.Sprintf("%s.%d", name, len(objects)+1)
			}
			continue
		}
		if current.start == nil {
			current.start = l
		}
		current.lines = append(current.lines, l)
	}
	flush()
	return objects
}

type statement struct {
	name  string
	start *line
	lines []*line

	variables   variables
	parameters  []openmath.Object
	declared    bool // there is a parameters line, even if it is empty
	real        bool
	given, show []openmath.Object
}

func (s *statement) object(goal string) (o openmath.Object) {
	attributes := []openmath.Attribute{openmath.Pair("prover1", "name", openmath.Str(s.name))}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case mistake:
			o = openmath.Attr(openmath.Err("moreerrors", "encodingError", openmath.Str(string(r))), attributes...)
		default:
			panic(r)
		}
	}()
	s.read(goal)
	if s.declared {
		attributes = append(attributes, openmath.Pair("prover1", "parameters", openmath.Call("list1", "list", s.parameters...)))
	}
	if s.real {
		attributes = append(attributes, openmath.Pair("prover1", "real", openmath.Sym("logic1", "true")))
	}
	if notes := s.variables.notes; notes != nil {
		attributes = append(attributes, openmath.Pair("prover1", "notes", openmath.Call("list1", "list", notes...)))
	}
	if assertion := s.assertion(); assertion != nil {
		attributes = append(attributes, openmath.Pair("prover1", "geometric", assertion))
	}
	body := conjunction(s.show)
	if len(s.given) > 0 {
		body = openmath.Call("logic1", "implies", conjunction(s.given), body)
	}
	if len(s.variables.list) > 0 {
		body = openmath.Bind(openmath.Sym("quant1", "forall"), s.variables.list, body)
	}
	return openmath.Attr(body, attributes...)
}

func conjunction(relations []openmath.Object) openmath.Object {
	if len(relations) == 1 {
		return relations[0]
	}
	return openmath.Call("logic1", "and", relations...)
}

func (s *statement) read(goal string) {
	var bare []*line
	var last []openmath.Object // what the latest line without a keyword said
	keywords := false
	s.variables.facts = map[openmath.Object]*fact{}
	for _, l := range s.lines {
		l.variables = &s.variables
		switch {
		case l.keyword("parameters") || l.keyword("parameter"):
			s.readParameters(l)
		case l.keyword("over"):
			l.keyword("the")
			if !l.keyword("reals") || l.peek().kind != end {
				l.fail(l.peek(), `expected "over reals"`)
			}
			s.real = true
		case l.keyword("given"):
			s.given, keywords = append(s.given, l.constraint()...), true
		case l.keyword("show"):
			s.show, keywords = append(s.show, l.constraint()...), true
		default:
			first := l.peek()
			if last = l.constraint(); len(s.show) > 0 {
				l.fail(first, `a line after a conclusion must begin with "given" or "show"`)
			}
			s.given, bare = append(s.given, last...), append(bare, l)
		}
	}
	if !keywords && len(bare) > 0 {
		n := len(s.given) - len(last)
		s.given, s.show = s.given[:n:n], s.given[n:]
	}
	if goal != "" {
		l := newLine("<goal>", 1, goal)
		l.variables = &s.variables
		s.show = l.constraint()
	}
	if len(s.show) == 0 {
		s.start.fail(s.start.tokens[0], `the statement has no conclusion: add a line that begins with "show"`)
	}
	for _, settle := range s.variables.doubts {
		settle()
	}
	s.variables.noteJoinedNames()
}

func (s *statement) readParameters(l *line) {
	s.declared = true
	for l.peek().kind != end {
		t := l.next()
		if t.kind != name {
			l.fail(t, "expected the name of a parameter, found %s", t)
		}
		v := s.variables.named(t.text)
		if slices.Contains(s.parameters, v) {
			l.fail(t, "the parameter %s is listed twice", t.text)
		}
		s.parameters = append(s.parameters, v)
		l.take(",")
	}
}

// variables are those of one statement, in the order in which they were met.
type variables struct {
	// facts has the meaning of each relation that comes from a word.
	facts map[openmath.Object]*fact
	list  []openmath.Object
	byKey map[string]*openmath.Variable
	notes []openmath.Object
	mixed bool
	// occurrences counts, by key, those that are not before a bracket.
	occurrences map[string]int
	doubts      []func()
}

func (vs *variables) has(name string) bool { return vs.byKey[keyOf(name)] != nil }

// keyOf leaves out the underscore before a subscript, so that x1 is x_1.
func keyOf(name string) string {
	key := name
	for i := 1; i+1 < len(key); i++ {
		if key[i] == '_' && isDigit(rune(key[i+1])) && !isDigit(rune(key[i-1])) {
			key = key[:i] + key[i+1:]
		}
	}
	return key
}

// named returns the variable with a name.
func (vs *variables) named(name string) openmath.Object {
	if vs.byKey == nil {
		vs.byKey, vs.occurrences = map[string]*openmath.Variable{}, map[string]int{}
	}
	key := keyOf(name)
	v := vs.byKey[key]
	if vs.occurrences[key]++; v == nil {
		v = openmath.Var(name)
		vs.byKey[key], vs.list = v, append(vs.list, v)
	} else if v.Name != name && !vs.mixed {
		vs.mixed, vs.notes = true, append(vs.notes, openmath.Str(fmt.Sprintf("%s and %s are read as one variable", v.Name, name)))
	}
	return v
}
