package omjson

import (
	"strings"

	"github.com/omcas/omcas/openmath/internal/quote"
	"github.com/omcas/omcas/openmath/internal/source"
)

// scanner reads JSON's tokens. The standard library's decoder stops at a depth of 10,000, which a sum nested two terms at
// a time passes, and does not tell where a value stood.
type scanner struct {
	source.Reader
	pos int
}

// peek moves past white space and returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	for ; s.pos < len(s.Text); s.pos++ {
		if c := s.Text[s.pos]; c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

// here returns the offset of the next token.
func (s *scanner) here() int {
	s.peek()
	return s.pos
}

func (s *scanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.pos++
	return true
}

func (s *scanner) expect(c byte, what string) {
	if !s.accept(c) {
		s.expected(what)
	}
}

func (s *scanner) expected(what string) {
	for _, c := range s.Text[s.pos:] {
		s.Failf(s.pos, "expected %s, found %q", what, string(c))
	}
	s.Failf(s.pos, "expected %s, found the end of the input", what)
}

// firstItem opens an array and reports whether it has an item; nextItem reports whether it has another.
func (s *scanner) firstItem() bool {
	s.expect('[', "an array")
	return !s.accept(']')
}

func (s *scanner) nextItem() bool {
	if s.accept(',') {
		return true
	}
	s.expect(']', `"," or "]"`)
	return false
}

// firstMember and nextMember are the same for an object.
func (s *scanner) firstMember() bool {
	s.expect('{', "an object")
	return !s.accept('}')
}

func (s *scanner) nextMember() bool {
	if s.accept(',') {
		return true
	}
	s.expect('}', `"," or "}"`)
	return false
}

func (s *scanner) key() string {
	key := s.string()
	s.expect(':', `":"`)
	return key
}

func (s *scanner) string() (text string) {
	if s.peek() != '"' {
		s.expected("a string")
	}
	text, s.pos = quote.Read(&s.Reader, s.pos)
	return text
}

// number returns the characters of a number, for the caller to check.
func (s *scanner) number() string {
	start := s.here()
	for s.pos < len(s.Text) && strings.IndexByte("0123456789.eE+-", s.Text[s.pos]) >= 0 {
		s.pos++
	}
	if s.pos == start {
		s.expected("a number")
	}
	return s.Text[start:s.pos]
}

func (s *scanner) skipValue() {
	s.Enter()
	defer s.Leave()
	switch s.peek() {
	case '"':
		s.string()
	case '[':
		for more := s.firstItem(); more; more = s.nextItem() {
			s.skipValue()
		}
	case '{':
		for more := s.firstMember(); more; more = s.nextMember() {
			s.key()
			s.skipValue()
		}
	default:
		for _, word := range []string{"true", "false", "null"} {
			if strings.HasPrefix(s.Text[s.pos:], word) {
				s.pos += len(word)
				return
			}
		}
		s.number()
	}
}
