package typed

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
)

// A notebook collects the notes on one statement.
type notebook struct{ notes []string }

const mostNotes = 4

func (n *notebook) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); len(n.notes) < mostNotes && !slices.Contains(n.notes, text) {
		n.notes = append(n.notes, text)
	}
}

// noteHabits notes what is well formed here and means something else in other places.
func (r *Reader) noteHabits(tree openmath.Object, tokens []token, n *notebook) {
	if sides, ok := openmath.Match(tree, "relation1", "eq"); ok {
		r.noteEquation(sides[0], sides[1], n)
	}
	if parts, ok := openmath.Match(tree, "nums1", "rational"); ok && isGreater(parts[0], parts[1]) {
		n.note(`"//" makes a fraction; quotient(a, b) divides with a remainder`)
	}
	for i, t := range tokens[1:] {
		before := tokens[i]
		switch {
		case t.is("!=") && !t.spaced && before.kind == number:
			n.note(`"!=" means "is not equal"; a factorial needs a space before "="`)
		case t.kind == name && !t.spaced && before.kind == number && len(tokens) == 3 && strings.TrimRight(t.text, plainDigits) == "x" && t.text != "x":
			n.note(`%s is one variable; numbers are multiplied with "*"`, t.text)
		case t.text == "j" && t.kind == name && !t.spaced && before.kind == number:
			n.note("j is a variable; the imaginary unit is i")
		case before.kind == name && before.text == "e" && r.hasLetters(tokens) && !t.isOneOf("^ ⁽ ) ] -> ,"):
			n.note("e is Euler's number; $e is a variable")
		case t.is("(") && t.spaced && before.kind == name && r.isFunctionWord(before.text) && !isElementary(before.text) && i == 0 && !isCall(tree):
			n.note("%s applies only to the first brackets", before.text)
		}
	}
	noteCalls(tree, n)
}

func isCall(o openmath.Object) bool {
	a, ok := o.(*openmath.Application)
	return ok && wordOf(a.Head) != ""
}

// hasLetters reports whether a statement has a variable that stands near e in the alphabet.
func (r *Reader) hasLetters(tokens []token) bool {
	return slices.ContainsFunc(tokens, func(t token) bool { return t.kind == name && among(t.text, "a b c d") && r.Values[t.text] == nil })
}

// noteEquation notes an equation that looks like a definition.
func (r *Reader) noteEquation(left, right openmath.Object, n *notebook) {
	call, isCall := left.(*openmath.Application)
	if isCall {
		left = call.Head
	}
	switch name := wordOf(left); {
	case name == "" || shortNames()[name] != "" || mentions(right, name):
	case !isCall:
		n.note(`"=" makes an equation; to give %s a value, write %[1]s := ...`, name)
	case !isCallable(name) && len(call.Args) > 0 && wordOf(call.Args[0]) != "":
		n.note(`"=" makes an equation; to define %s, write %[1]s(%s) := ...`, name, wordOf(call.Args[0]))
	}
}

func noteCalls(o openmath.Object, n *notebook) {
	for child := range openmath.Children(o) {
		noteCalls(child, n)
	}
	call, ok := o.(*openmath.Application)
	if !ok || len(call.Args) == 0 {
		return
	}
	first, last := call.Args[0], call.Args[len(call.Args)-1]
	switch name := spelling(wordOf(call.Head)); {
	case name == "log" && len(call.Args) == 2 && isInteger(last) && (!isInteger(first) && wordOf(first) != "e" || isGreater(first, last)):
		n.note("log(b, x) has the base first")
	case among(name, "sin cos tan") && isDegrees(first):
		n.note("an angle is in radians; for degrees write %s(%s°) or %[1]s(%[2]s deg)", name, first.(*openmath.Integer).Value)
	case name == "int" && len(call.Args) == 1 && isArithmetic(first) && len(slices.Collect(openmath.Children(first))) == 0:
		n.note("int is the integral; trunc(...) is the whole part")
	case name == "expand" && (mentions(first, "sin") || mentions(first, "cos") || mentions(first, "ln")):
		n.note("expand multiplies out products; expand_trig also splits sin(x + y) and ln(6)")
	case name == "sqrt" && isSquareOfVariable(first):
		n.note("sqrt(x^2) is abs(x) only for a real x, and a variable may be complex")
	case isGreater(openmath.Int(0), first) && (name == "root" || openmath.IsSymbol(call.Head, "arith1", "power") && isOddFraction(last)):
		n.note("this is the principal root; cbrt(-8) and nthroot(-8, 3) give the real one")
	case isSetOfSets(o):
		n.note("braces make a set, except in the arguments of a function of matrices; a matrix is [[1, 2], [3, 4]]")
	}
	if isCallable(wordOf(call.Head)) && isSetOfSets(first) {
		n.notes = slices.DeleteFunc(n.notes, func(note string) bool { return strings.HasPrefix(note, "braces") })
	}
}

// noteBar notes that a whole statement like 3 | 6 is a complex number.
func noteBar(o openmath.Object, n *notebook) {
	if parts, ok := openmath.Match(o, "complex1", "complex_cartesian"); ok && len(parts) == 2 && isGreater(parts[1], parts[0]) {
		n.note(`"a | b" is the complex number a + b*i; divides(a, b) tests divisibility`)
	}
}

func isInteger(o openmath.Object) bool {
	_, ok := o.(*openmath.Integer)
	return ok
}

// isGreater reports whether both are integers and the first is the greater.
func isGreater(a, b openmath.Object) bool {
	return isInteger(a) && isInteger(b) && a.(*openmath.Integer).Value.Cmp(b.(*openmath.Integer).Value) > 0
}

func isDegrees(o openmath.Object) bool {
	return isGreater(o, openmath.Int(9)) && isGreater(openmath.Int(721), o)
}

func isSquareOfVariable(o openmath.Object) bool {
	parts, _ := openmath.Match(o, "arith1", "power")
	return len(parts) == 2 && isVariable(parts[0]) && openmath.Equal(parts[1], openmath.Int(2))
}

func isOddFraction(o openmath.Object) bool {
	parts, _ := openmath.Match(o, "arith1", "divide")
	return len(parts) == 2 && isInteger(parts[1]) && parts[1].(*openmath.Integer).Value.Bit(0) == 1
}

// noteSimilarName suggests a function for the name of an unknown one.
func (r *resolver) noteSimilarName(name string) {
	const shortest, longest = 4, 30
	if len(name) < shortest || len(name) > longest {
		return
	}
	for _, known := range slices.Concat(slices.Sorted(maps.Keys(shortNames())), Words()) {
		if differsByOneSlip(spelling(name), spelling(known)) {
			r.note("did you mean %s?", known)
			return
		}
	}
}

// differsByOneSlip reports whether a letter was left out, added or changed, or two neighbours were exchanged.
func differsByOneSlip(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 1 && len(b) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}

// NoteStaleNames returns a note if a result has a variable that has been given a value since.
func (r *Reader) NoteStaleNames(statement Statement, result openmath.Object) []string {
	if len(r.Values) == 0 {
		return nil
	}
	for _, name := range freeNames(result) {
		if r.Values[name] != nil && name != statement.Name {
			return []string{fmt.Sprintf("%s is a variable in this result, although it has a value now; subs(..., %[1]s, %[1]s) puts that in", name)}
		}
	}
	return nil
}
