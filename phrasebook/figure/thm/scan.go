package thm

import (
	"fmt"
	"strings"
	"unicode"
)

type kind uint8

const (
	end kind = iota
	name
	number
	sign
)

type token struct {
	kind   kind
	text   string // in its plainest spelling
	column int
}

func (t token) String() string {
	if t.kind == end {
		return "the end of the line"
	}
	return fmt.Sprintf("%.40q", t.text)
}

// A line is one line of a file, and the place that the parser has reached in it.
type line struct {
	file      string
	number    int
	runes     []rune
	tokens    []token // the last is the end
	at        int
	depth     int
	relations int // how many signs of relations it has
	variables *variables
}

// A mistake unwinds the reading of one statement.
type mistake string

func (l *line) fail(at token, format string, args ...any) {
	panic(mistake(fmt.Sprintf("%s:%d:%d: %s", l.file, l.number, at.column, fmt.Sprintf(format, args...))))
}

func newLine(file string, number int, text string) *line {
	l := &line{file: file, number: number, runes: []rune(text)}
	for i := 0; i < len(l.runes); {
		if r := l.runes[i]; unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' {
			i++
			continue
		}
		i = l.scan(i)
	}
	// People end lines as in other languages.
	for n := len(l.tokens) - 1; n >= 0 && (l.tokens[n].text == ";" || l.tokens[n].text == "," && n > 0); n-- {
		l.tokens = l.tokens[:n]
	}
	l.tokens = append(l.tokens, token{end, "", len([]rune(strings.TrimRightFunc(text, unicode.IsSpace))) + 1})
	return l
}

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉"
)

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func (l *line) rune(i int) rune {
	if i < len(l.runes) {
		return l.runes[i]
	}
	return 0
}

// digits reads a run of the ten given digits, and returns it in plain ones.
func (l *line) digits(i int, ten string) (text string, next int) {
	var plain []byte
	for ; i < len(l.runes); i++ {
		before, _, found := strings.Cut(ten, string(l.runes[i]))
		if !found {
			break
		}
		plain = append(plain, '0'+byte(len([]rune(before))))
	}
	return string(plain), i
}

func (l *line) skipDigits(i int) int {
	for isDigit(l.rune(i)) {
		i++
	}
	return i
}

// scan adds the token that begins at i, and returns where it ends.
func (l *line) scan(i int) (next int) {
	t := token{column: i + 1}
	switch r := l.runes[i]; {
	case unicode.IsLetter(r) || r == '_':
		t.kind = name
		t.text, next = l.scanName(i)
	case isDigit(r) || r == '.' && isDigit(l.rune(i+1)):
		next = l.scanNumber(i)
		t.kind, t.text = number, string(l.runes[i:next])
	case strings.ContainsRune(superscripts, r):
		l.tokens = append(l.tokens, token{sign, "^", i + 1})
		t.kind = number
		t.text, next = l.digits(i, superscripts)
	default:
		t.kind = sign
		if t.text, next = l.scanSign(i); relation(t.text) != "" {
			l.relations++
		}
	}
	l.tokens = append(l.tokens, t)
	return next
}

func (l *line) scanNumber(i int) int {
	if i = l.skipDigits(i); l.rune(i) == '.' {
		i = l.skipDigits(i + 1)
	}
	if r := l.rune(i); r == 'e' || r == 'E' {
		j := i + 1
		if r := l.rune(j); r == '-' || r == '+' {
			j++
		}
		if isDigit(l.rune(j)) {
			return l.skipDigits(j)
		}
	}
	return i
}

// scanName writes every form of subscript with an underscore: x(1), x[1], x_{1} and x₁ are x_1.
func (l *line) scanName(i int) (text string, next int) {
	var b []byte
	for {
		switch r := l.rune(i); {
		case r == '\'' || r == '′' || r == '’':
			b, i = append(b, '\''), i+1
		case unicode.IsLetter(r) || isDigit(r) || r == '_':
			b, i = append(b, string(r)...), i+1
		default:
			index, next := l.scanSubscript(i)
			if index == "" || takesNoSubscript(string(b)) {
				return string(b), i
			}
			b, i = append(append([]byte(strings.TrimSuffix(string(b), "_")), '_'), index...), next
		}
	}
}

func (l *line) scanSubscript(i int) (index string, next int) {
	k := strings.IndexRune("([{", l.rune(i))
	if k < 0 {
		return l.digits(i, subscripts)
	}
	var parts []string
	for next = i; next == i || l.rune(next) == ','; {
		start := next + 1
		if next = l.skipDigits(start); next == start {
			return "", i
		}
		parts = append(parts, string(l.runes[start:next]))
	}
	if l.rune(next) != rune(")]}"[k]) {
		return "", i
	}
	return strings.Join(parts, "_"), next + 1
}

func (l *line) scanSign(i int) (text string, next int) {
	switch two := string([]rune{l.rune(i), l.rune(i + 1)}); two {
	case "**":
		return "^", i + 2
	case "==":
		return "=", i + 2
	case "!=", "<>", "/=":
		return "!=", i + 2
	case "<=", ">=":
		return two, i + 2
	case "||", "//":
		return "∥", i + 2
	}
	switch r := l.runes[i]; r {
	case '−', '–', '‐', '‑':
		return "-", i + 1
	case '·', '⋅', '×', '∗':
		return "*", i + 1
	case '÷', '∕':
		return "/", i + 1
	case '⟂':
		return "⊥", i + 1
	case '‖':
		return "∥", i + 1
	case '≠':
		return "!=", i + 1
	case '≤', '⩽':
		return "<=", i + 1
	case '≥', '⩾':
		return ">=", i + 1
	default:
		return string(r), i + 1
	}
}

func (l *line) peek() token { return l.tokens[l.at] }

func (l *line) next() token {
	t := l.peek()
	if t.kind != end {
		l.at++
	}
	return t
}

func (l *line) take(text string) bool {
	if t := l.peek(); t.kind != sign || t.text != text {
		return false
	}
	l.at++
	return true
}

// startsWith reports whether the next token is the word, and not a variable of that name in front of an operator.
func (l *line) startsWith(word string) bool {
	if t := l.peek(); t.kind != name || !strings.EqualFold(t.text, word) {
		return false
	}
	after := l.tokens[l.at+1]
	return after.kind != sign || relation(after.text) == "" && !strings.Contains("*/^", after.text)
}

// keyword takes the word, and a colon after it.
func (l *line) keyword(word string) bool {
	if !l.startsWith(word) {
		return false
	}
	l.at++
	l.take(":")
	return true
}

// title returns the text after the first word.
func (l *line) title() string {
	return strings.Trim(strings.TrimSpace(string(l.runes[l.tokens[1].column-1:])), ":; \t")
}
