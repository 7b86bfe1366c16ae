// Package msfile reads msolve's input format: a line of variables, a line with the characteristic, and then
// polynomials between commas.
package msfile

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/omcas/omcas/engine/poly"
)

// An Error is a mistake in the text. Line and Column count from 1, the latter in characters.
type Error struct {
	Line, Column int
	Message      string
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) }

// A span is a part of the text.
type span struct {
	all        string
	start, end int
}

func (s span) text() string { return s.all[s.start:s.end] }

func (s span) trimmed() span {
	s.start = s.end - len(strings.TrimLeftFunc(s.text(), unicode.IsSpace))
	s.end = s.start + len(strings.TrimRightFunc(s.text(), unicode.IsSpace))
	return s
}

// cut returns what comes before the separator, trimmed, and what follows it.
func (s span) cut(separator byte) (before, after span) {
	at := strings.IndexByte(s.text(), separator)
	if at < 0 {
		return s.trimmed(), span{s.all, s.end, s.end}
	}
	return span{s.all, s.start, s.start + at}.trimmed(), span{s.all, s.start + at + 1, s.end}.trimmed()
}

func (s span) errorAt(offset int, format string, args ...any) error {
	before := s.all[:s.start+offset]
	column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
	return &Error{1 + strings.Count(before, "\n"), 1 + column, fmt.Sprintf(format, args...)}
}

// Parse returns the ring and the polynomials of a text. Blank lines, a final comma, and comments from # to the end
// of the line are allowed. A mistake is an *Error.
func Parse(ctx context.Context, text string) (_ *poly.Ring, _ []*poly.Poly, err error) {
	defer poly.Guard(&err)
	text = withoutComments(text)
	variables, rest := span{text, 0, len(text)}.trimmed().cut('\n')
	names, err := parseNames(variables)
	if err != nil {
		return nil, nil, err
	}
	line, rest := rest.cut('\n')
	ring, err := parseRing(line, names)
	if err != nil {
		return nil, nil, err
	}
	var polys []*poly.Poly
	for bound := ring.WithContext(ctx); rest.text() != ""; {
		var item span
		item, rest = rest.cut(',')
		p, err := bound.Parse(item.text())
		if mistake, ok := errors.AsType[*poly.ParseError](err); ok {
			return nil, nil, item.errorAt(mistake.Offset, "%s", mistake.Message)
		} else if ctx.Err() != nil {
			return nil, nil, ctx.Err()
		} else if err != nil {
			return nil, nil, item.errorAt(0, "%v", err)
		}
		polys = append(polys, p.In(ring))
	}
	return ring, polys, nil
}

// maxDigits bounds the characteristic, since the test that it is a prime cannot be cancelled.
const maxDigits = 5000

func parseRing(line span, names []string) (*poly.Ring, error) {
	digits := line.text()
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return nil, line.errorAt(0, "expected the characteristic, 0 or a prime, on a line of its own")
	}
	if len(digits) > maxDigits {
		return nil, line.errorAt(0, "the characteristic has more than %d digits", maxDigits)
	}
	characteristic, _ := new(big.Int).SetString(digits, 10)
	ring, err := poly.NewRingModulo(characteristic, names...)
	if err != nil {
		return nil, line.errorAt(0, "%v", err)
	}
	return ring, nil
}

func withoutComments(text string) string {
	if !strings.Contains(text, "#") {
		return text
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i], _, _ = strings.Cut(line, "#")
	}
	return strings.Join(lines, "\n")
}

func parseNames(line span) ([]string, error) {
	var names []string
	for seen := map[string]bool{}; len(names) == 0 || line.text() != ""; {
		var item span
		item, line = line.cut(',')
		name := item.text()
		if !isName(name) {
			return nil, item.errorAt(0, "expected the names of the variables between commas, found %.40q", name)
		}
		if seen[name] {
			return nil, item.errorAt(0, "the variable %s is listed twice", name)
		}
		names, seen[name] = append(names, name), true
	}
	return names, nil
}

// isName reports whether the parser of polynomials reads the text as one variable.
func isName(text string) bool {
	ring, err := poly.NewRing(0, text)
	if err != nil || strings.ContainsAny(text, "^*") { // those would set the parser computing
		return false
	}
	p, err := ring.Parse(text)
	return err == nil && p.Equal(ring.Var(0))
}
