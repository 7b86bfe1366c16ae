package thm

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/spelling"
)

// A product needs no sign, as in 2x and 2(x + 1). Some spellings have a second meaning, which only the statement's other
// names can show. So each leaves a doubt, and those are settled once the statement has been read.

// doubt has a check made when all variables are known.
func (l *line) doubt(check func()) { l.variables.doubts = append(l.variables.doubts, check) }

// seesFactor reports whether a factor follows the last one with no sign between them. After a space, a word may be
// "and" or a unit, and a second relation may be another constraint.
func (l *line) seesFactor() bool {
	before, t := l.tokens[l.at-1], l.peek()
	if t.text != "(" && (t.kind != name || t.text[0] == '_') {
		return false
	}
	if unicode.IsSpace(l.runes[t.column-2]) && (l.relations > 1 || t.kind == name && len(spelling.Letters(t.text)) > 1) {
		return false
	}
	if before.kind == name && t.text == "(" {
		l.variables.occurrences[keyOf(before.text)]--
		l.doubt(func() { l.refuseFunction(before) })
	} else if t.kind == name {
		l.doubt(func() { l.refuseJoinedNames(t) })
	}
	return true
}

// refuseFunction fails at the f of f(x), unless it is a variable elsewhere.
func (l *line) refuseFunction(t token) {
	if l.variables.occurrences[keyOf(t.text)] == 0 {
		l.fail(t, "%s is not known: a statement has polynomials only, and if this is a product, write %s*(...)", t, t.text)
	}
}

// refuseJoinedNames fails at the xy of 2xy, if x or y is a variable too.
func (l *line) refuseJoinedNames(t token) {
	if letters := spelling.Letters(t.text); len(letters) > 1 && slices.ContainsFunc(letters, l.variables.has) {
		l.fail(t, "%s may be one variable or a product: write %s, or put * before it", t, strings.Join(letters, "*"))
	}
}

// refuseExponent fails at 2e3 if e3 is a variable, and at 2e-3 if e is.
func (l *line) refuseExponent(t token) {
	at := strings.IndexAny(t.text, "eE")
	variable := t.text[at:]
	if !isDigit(rune(variable[1])) {
		variable = variable[:1]
	}
	if l.variables.has(variable) {
		l.fail(t, "%s may be one number, or a multiple of the variable %s: write a power of 10, or put * before %[2]s", t, variable)
	}
}

// noteJoinedNames says that xy is one variable, if x and y are variables too.
func (vs *variables) noteJoinedNames() {
	for _, v := range vs.list {
		name := v.(*openmath.Variable).Name
		if letters := spelling.Letters(name); len(letters) > 1 && !slices.ContainsFunc(letters, func(s string) bool { return !vs.has(s) }) {
			vs.notes = append(vs.notes, openmath.Str(fmt.Sprintf("%s is read as one variable, and not as %s", name, strings.Join(letters, "*"))))
			return
		}
	}
}
