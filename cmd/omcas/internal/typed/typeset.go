package typed

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/omcas/omcas/openmath"
)

// Text from a textbook or a calculator has characters beyond ASCII. Each becomes the tokens that would be typed for it.

const (
	raisedCharacters  = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱˣʸᵃᵇᵏᵐᵖᵗᵀ"
	plainExponents    = "0123456789+-()nixyabkmptT"
	loweredCharacters = "₀₁₂₃₄₅₆₇₈₉"
	plainDigits       = "0123456789"
)

var typesetMarks = map[rune]string{
	'−': "-", '–': "-", '×': "*", '·': "*", '⋅': "*", '∙': "*", '∗': "*", '÷': "/", '⁄': "/", '∕': "/",
	'≤': "<=", '⩽': "<=", '≥': ">=", '⩾': ">=", '≠': "!=", '≈': "~", '≡': "=", '≔': ":=",
	'∧': "and", '∨': "or", '¬': "not", '⇒': "==>", '⇔': "<=>", '→': "->", '↦': "->", '′': "'", '’': "'",
	'（': "(", '）': ")", '，': ",",
}

// typesetOnly are the marks that have no plain spelling.
const typesetOnly = "√∛∜∫°⌊⌋⌈⌉∈∉∪∩"

var typesetNames = map[rune]string{'π': "π", '∞': "infinity", '∅': "emptyset"}

var typesetFractions = map[rune][2]int64{
	'½': {1, 2}, '⅓': {1, 3}, '⅔': {2, 3}, '¼': {1, 4}, '¾': {3, 4}, '⅕': {1, 5}, '⅙': {1, 6}, '⅛': {1, 8},
}

func (s *scanner) typeset(c rune) []token {
	var t token
	switch fraction, isFraction := typesetFractions[c]; {
	case strings.ContainsRune(raisedCharacters, c):
		return s.exponent()
	case typesetMarks[c] != "":
		t = token{kind: mark, text: typesetMarks[c]}
	case strings.ContainsRune(typesetOnly, c):
		t = token{kind: mark, text: string(c)}
	case typesetNames[c] != "":
		t = token{kind: name, text: typesetNames[c]}
	case isFraction:
		t = token{kind: number, text: string(c), value: openmath.Call("nums1", "rational", openmath.Int(fraction[0]), openmath.Int(fraction[1]))}
	default:
		return s.unexpected(c)
	}
	s.pos += utf8.RuneLen(c)
	return []token{t}
}

var exponentLexeme = regexp.MustCompile(`\d+|.`)

// exponent reads raised characters, as in x² and e⁻ˣ, and puts them in raised brackets.
func (s *scanner) exponent() []token {
	plain := translate(s.while(func(c rune) bool { return strings.ContainsRune(raisedCharacters, c) }), raisedCharacters, plainExponents)
	tokens := marks("⁽")
	for _, lexeme := range exponentLexeme.FindAllString(plain, -1) {
		tokens = append(tokens, newScanner(lexeme, s.limits).tokens(true)...)
	}
	return append(tokens, marks("⁾")...)
}

// translate replaces each character of from by the ASCII character at its place in to.
func translate(text, from, to string) string {
	return strings.Map(func(c rune) rune {
		if c >= utf8.RuneSelf && strings.ContainsRune(from, c) {
			return rune(to[slices.Index([]rune(from), c)])
		}
		return c
	}, text)
}
