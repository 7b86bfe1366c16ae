package popcorn

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/number"
	"github.com/omcas/omcas/openmath/internal/quote"
	"github.com/omcas/omcas/openmath/internal/source"
)

type kind int

const (
	end     kind = iota
	mark         // punctuation, an operator or a keyword
	name         // bare or in single quotes
	literal      // a number, string, byte array, foreign object or external reference
	raised       // an exponent in raised digits
)

type token struct {
	kind       kind
	text       string
	value      openmath.Object
	start, end int
	// indent is the token's distance from the start of its line if it is the first there, and -1 otherwise.
	indent int
}

type scanner struct {
	source.Reader
	pos             int
	token, previous token
}

func (s *scanner) advance() {
	t := token{indent: s.skipSpace()}
	t.start = s.pos
	rest := s.Text[s.pos:]
	c, _ := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
	case isLetter(c):
		t.kind, t.text = name, s.while(isNameChar)
		if isKeyword(t.text) {
			t.kind = mark
		}
	case c == '\'':
		t.kind, t.text = name, s.quoted()
	case c >= utf8.RuneSelf && (c == '⁻' || isRaisedDigit(c)):
		t.kind, t.value = raised, s.exponent()
	default:
		if t.kind, t.value = literal, s.literal(rest); t.value == nil {
			t.kind, t.text = mark, s.mark(rest)
		}
	}
	t.end = s.pos
	s.previous, s.token = s.token, t
}

func isLetter(c rune) bool {
	return c == '_' || unicode.IsLetter(c) && (c < utf8.RuneSelf || !strings.ContainsRune(raisedLetters, c))
}

func isDigit(c rune) bool    { return '0' <= c && c <= '9' }
func isNameChar(c rune) bool { return isLetter(c) || isDigit(c) }

func (s *scanner) while(accept func(rune) bool) string {
	start := s.pos
	for _, c := range s.Text[start:] {
		if !accept(c) {
			break
		}
		s.pos += utf8.RuneLen(c)
	}
	return s.Text[start:s.pos]
}

func (s *scanner) skipSpace() (indent int) {
	indent = -1
	for {
		first := s.pos == 0
		space := s.while(func(c rune) bool { return unicode.IsSpace(c) || c == '\uFEFF' })
		if i := strings.LastIndexByte(space, '\n'); i >= 0 || first {
			indent = len(space) - i - 1
		}
		if !strings.HasPrefix(s.Text[s.pos:], "/*") {
			return indent
		}
		s.between("/*", "*/", "comment")
	}
}

func (s *scanner) between(open, close, what string) string {
	inside, _, ok := strings.Cut(s.Text[s.pos+len(open):], close)
	if !ok {
		s.Failf(s.pos, "the %s is never closed by %q", what, close)
	}
	s.pos += len(open) + len(inside) + len(close)
	return inside
}

func (s *scanner) quoted() (text string) {
	text, s.pos = quote.Read(&s.Reader, s.pos)
	return text
}

// skip moves past text, which must come next.
func (s *scanner) skip(text string) {
	if !strings.HasPrefix(s.Text[s.pos:], text) {
		s.Failf(s.pos, "expected %q", text)
	}
	s.pos += len(text)
}

func (s *scanner) mark(rest string) string {
	if strings.HasPrefix(rest, "...") {
		s.Failf(s.pos, "an interval has two dots, as in 1 .. 10")
	}
	for n := min(3, len(rest)); n > 0; n-- {
		switch text := rest[:n]; text {
		case "==>", "<=>", "->", ":=", "::", "..", "//", "**", "<=", ">=", "!=", "<>", "==",
			"+", "-", "*", "/", "^", "|", "=", "<", ">", "~", ";", ",", ":", ".", "!", "$", "#", "(", ")", "[", "]", "{", "}":
			s.pos += n
			return text
		}
	}
	c, size := utf8.DecodeRuneInString(rest)
	if text := typesetMark(c); text != "" {
		s.pos += size
		return text
	}
	s.Failf(s.pos, "unexpected character %q", c)
	return ""
}

// literal returns nil if rest does not start with one.
func (s *scanner) literal(rest string) openmath.Object {
	start := s.pos
	switch {
	case isDigit(rune(rest[0])) || len(rest) > 1 && rest[0] == '.' && isDigit(rune(rest[1])):
		return s.number(rest)
	case rest[0] == '"':
		return openmath.Str(s.quoted())
	case rest[0] == '%':
		if !s.startsOperand() {
			s.Failf(start, `"%%" starts a byte array%s`, remainderHint)
		}
		return &openmath.Bytes{Value: number.Base64(&s.Reader, start, s.between("%", "%", "byte array"))}
	case rest[0] == '`':
		return s.foreign(rest)
	case !strings.HasPrefix(rest, "##"):
		return nil
	}
	var href string
	if strings.HasPrefix(rest, `##"`) {
		s.skip("##")
		href = s.quoted()
		s.skip("##")
	} else {
		href = s.between("##", "##", "reference")
	}
	reference := &openmath.Reference{Href: s.URI(start, href)}
	s.NoteReference(reference, start)
	return reference
}

// startsOperand reports whether the text at the position may be an operand, which none can after another on its line.
func (s *scanner) startsOperand() bool {
	last := s.token
	return last.kind == end || last.kind == mark && last.text != ")" || strings.Contains(s.Text[last.end:s.pos], "\n")
}

// foreign reads Popcorn's `encoding<markup>`, or `"encoding" "content"` for content that is not of that shape.
func (s *scanner) foreign(rest string) openmath.Object {
	if start := s.pos; !strings.HasPrefix(rest, "`\"") {
		encoding, markup, ok := strings.Cut(s.between("`", ">`", "foreign object"), "<")
		if !ok {
			s.Failf(start, `a foreign object needs markup, from "<" to ">"`)
		}
		return &openmath.Foreign{Encoding: encoding, Content: "<" + markup + ">"}
	}
	s.skip("`")
	f := &openmath.Foreign{Encoding: s.quoted()}
	s.skip(` "`)
	s.pos--
	f.Content = s.quoted()
	s.skip("`")
	return f
}

func (s *scanner) number(rest string) openmath.Object {
	start := s.pos
	if strings.HasPrefix(rest, "0f") {
		return openmath.Flt(number.Hex(&s.Reader, start, s.while(isNameChar)[2:]))
	}
	if strings.HasPrefix(rest, "0x") {
		text := s.while(isNameChar)
		n := number.Digits(&s.Reader, text[2:], 16)
		if n == nil {
			s.Failf(start, "%s is not a hexadecimal integer", source.Quote(text))
		}
		return openmath.BigInt(n)
	}
	digits := s.while(isDigit)
	s.digitsAfter(".")
	s.digitsAfter("e", "e-", "e+", "E", "E-", "E+")
	if text := s.Text[start:s.pos]; text != digits {
		return openmath.Flt(number.Decimal(&s.Reader, start, text))
	}
	return s.integer(digits)
}

func (s *scanner) integer(digits string) *openmath.Integer {
	return openmath.BigInt(number.Digits(&s.Reader, digits, 10))
}

// digitsAfter moves past one of the prefixes if digits follow it, and past those.
func (s *scanner) digitsAfter(prefixes ...string) {
	for _, prefix := range prefixes {
		if rest, ok := strings.CutPrefix(s.Text[s.pos:], prefix); ok && rest != "" && isDigit(rune(rest[0])) {
			s.pos += len(prefix)
			s.while(isDigit)
			return
		}
	}
}
