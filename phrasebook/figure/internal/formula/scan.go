// Package formula reads formulas as a textbook has them, like "R >= 2r" and "∠ABC = 60°", into OpenMath.
// docs/formulas.md describes the language.
package formula

import (
	"fmt"
	"strings"
	"unicode"
)

// A Mistake is an error at a place in a formula.
type Mistake struct {
	// At counts the characters before the place.
	At     int
	Reason string
}

func (m *Mistake) Error() string { return m.Reason }

func catch(mistake **Mistake) {
	switch r := recover().(type) {
	case nil:
	case *Mistake:
		*mistake = r
	default:
		panic(r)
	}
}

type class uint8

const (
	end class = iota
	word
	numeral
	sign
)

type token struct {
	class class
	text  string
	at    int
}

func (t token) fail(format string, args ...any) {
	panic(&Mistake{t.at, fmt.Sprintf(format, args...)})
}

func (t token) String() string {
	if t.class == end {
		return "the end of the formula"
	}
	return fmt.Sprintf("%.40q", t.text)
}

// spellings maps the other ways to write a sign to the plain one.
var spellings = map[string]string{
	"<=": "<=", ">=": ">=", "!=": "!=", "==": "=", "<>": "!=", "**": "^", "≤": "<=", "≥": ">=", "⩽": "<=", "⩾": ">=", "≠": "!=",
	"−": "-", "–": "-", "·": "*", "⋅": "*", "×": "*", "÷": "/", "º": "°", "∡": "∠", "π": "π",
}

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"

func isDigit(r rune) bool  { return '0' <= r && r <= '9' }
func isLetter(r rune) bool { return r == '_' || unicode.IsLetter(r) && spellings[string(r)] == "" }
func isPrime(r rune) bool  { return strings.ContainsRune("'′ʼ’", r) }

func superscript(r rune) int {
	before, _, found := strings.Cut(superscripts, string(r))
	if !found {
		return -1
	}
	return len([]rune(before))
}

// scan cuts a formula into tokens, of which the last is the end. Raised digits become ^ and a numeral.
func scan(formula string) (tokens []token) {
	text := []rune(formula)
	for at, next := 0, 0; at < len(text); at = next {
		run := func(in func(rune) bool) string {
			for next < len(text) && in(text[next]) {
				next++
			}
			return string(text[at:next])
		}
		pair := string(text[at:min(at+2, len(text))])
		switch r := text[at]; {
		case unicode.IsSpace(r) || r == '\u200b':
			next++
		case isLetter(r):
			tokens = append(tokens, token{word, run(func(r rune) bool { return isLetter(r) || unicode.IsDigit(r) || isPrime(r) || '₀' <= r && r <= '₉' }), at})
		case isDigit(r) || r == '.':
			tokens = append(tokens, token{numeral, run(func(r rune) bool { return isDigit(r) || r == '.' }), at})
		case superscript(r) >= 0:
			digits := strings.Map(func(r rune) rune { return '0' + rune(superscript(r)) }, run(func(r rune) bool { return superscript(r) >= 0 }))
			tokens = append(tokens, token{sign, "^", at}, token{numeral, digits, at})
		case spellings[pair] != "":
			tokens, next = append(tokens, token{sign, spellings[pair], at}), at+2
		case spellings[string(r)] != "":
			tokens, next = append(tokens, token{sign, spellings[string(r)], at}), at+1
		default:
			tokens, next = append(tokens, token{sign, string(r), at}), at+1
		}
	}
	return append(tokens, token{at: len(text)})
}
