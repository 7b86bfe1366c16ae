package jgex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

type place struct {
	file         string
	line, column int
}

type token struct {
	text string
	place
}

// A mistake unwinds the reading of one problem.
type mistake struct{ error }

func (t token) fail(format string, args ...any) {
	panic(mistake{fmt.Errorf("%s:%d:%d: %s", t.file, t.line, t.column, fmt.Sprintf(format, args...))})
}

func catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case mistake:
		*err = r.error
	default:
		panic(r)
	}
}

// signAt returns the sign that a text begins with, or "".
func signAt(text string) string {
	for _, sign := range []string{"||", "//", "_|_"} {
		if strings.HasPrefix(text, sign) {
			return sign
		}
	}
	if r, width := utf8.DecodeRuneInString(text); strings.ContainsRune(";,?=()[]|⊥⟂∥‖∦≅", r) {
		return text[:width]
	}
	return ""
}

// scan cuts a row into words and signs.
func scan(file string, line int, row string) (tokens []token) {
	at, start := place{file, line, 1}, -1
	for i := 0; i < len(row); {
		r, width := utf8.DecodeRuneInString(row[i:])
		next := i + width
		switch sign := signAt(row[i:]); {
		case unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b':
			start = -1
		case sign != "":
			tokens, start, next = append(tokens, token{sign, at}), -1, i+len(sign)
		case start < 0:
			tokens, start = append(tokens, token{row[i:next], at}), i
		default:
			tokens[len(tokens)-1].text = row[start:next]
		}
		at.column, i = at.column+utf8.RuneCountInString(row[i:next]), next
	}
	return tokens
}

// key returns the form in which words of the notation are compared: on_line, OnLine and ON_LINE are one.
func key(word string) string { return strings.ToLower(strings.ReplaceAll(word, "_", "")) }

// is reports whether a token is one of some words, which have spaces between them.
func (t token) is(words string) bool {
	wanted := key(t.text)
	for word := range strings.FieldsSeq(words) {
		if key(word) == wanted {
			return true
		}
	}
	return false
}

func (t token) opens() bool  { return t.text == "(" || t.text == "[" }
func (t token) closes() bool { return t.text == ")" || t.text == "]" }

func isName(text string) bool {
	for i, r := range text {
		if !unicode.IsLetter(r) && r != '_' && (i == 0 || !unicode.IsDigit(r) && !strings.ContainsRune("'′’₀₁₂₃₄₅₆₇₈₉", r)) {
			return false
		}
	}
	return text != ""
}

// index returns the position of the first token with a text, or -1.
func index(tokens []token, text string) int {
	return slices.IndexFunc(tokens, func(t token) bool { return t.text == text })
}

// split cuts tokens at a separator, and leaves out what is empty.
func split(tokens []token, separator string) (parts [][]token) {
	start := 0
	for i := range len(tokens) + 1 {
		if i == len(tokens) || tokens[i].text == separator {
			if i > start {
				parts = append(parts, tokens[start:i])
			}
			start = i + 1
		}
	}
	return parts
}

// items cuts tokens at the commas that are outside brackets.
func items(tokens []token) [][]token {
	tokens, depth := slices.Clone(tokens), 0
	for i, t := range tokens {
		switch {
		case t.opens():
			depth++
		case t.closes():
			depth--
		case t.text == "," && depth <= 0:
			tokens[i].text = ";"
		}
	}
	return split(tokens, ";")
}

// joined returns the text of some tokens, and the place of each of its characters and of its end.
func joined(tokens []token) (string, []place) {
	var text []rune
	var places []place
	next := tokens[0].place
	for _, t := range tokens {
		if t.place != next {
			text, places = append(text, ' '), append(places, next)
		}
		next = t.place
		for _, r := range t.text {
			text, places = append(text, r), append(places, next)
			next.column++
		}
	}
	return string(text), append(places, next)
}
