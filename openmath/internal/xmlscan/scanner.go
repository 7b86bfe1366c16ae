// Package xmlscan splits XML into tokens that are slices of the input and know their place.
// It checks that the input is well formed, allows several top-level elements, and never expands a declared entity.
package xmlscan

import (
	"strings"

	"github.com/omcas/omcas/openmath/internal/source"
)

// Kind is the kind of a Token.
type Kind uint8

// An empty-element tag gives a Start and an End. Comments, processing instructions and the DOCTYPE give nothing.
const (
	EOF Kind = iota
	Start
	End
	Text
)

// Token is a tag or a run of text.
type Token struct {
	Kind   Kind
	Offset int
	// Prefix, Name and Space (the namespace) are those of a Start; an End has only Name.
	Prefix, Name, Space string
	Attrs               []Attr
	Text                string
}

// Attr is an attribute under its qualified name.
type Attr struct{ Name, Value string }

// Attr returns the value of an attribute of a Start.
func (t *Token) Attr(name string) (string, bool) {
	for i := range t.Attrs {
		if t.Attrs[i].Name == name {
			return t.Attrs[i].Value, true
		}
	}
	return "", false
}

// Scanner reads the text of a source.Reader, through which it aborts.
type Scanner struct {
	// HTMLEntities allows the named characters of HTML and MathML, such as &pi;.
	HTMLEntities bool

	r       *source.Reader
	text    string
	pos     int
	token   Token
	open    []openElement
	closing bool // the last token was the Start of an empty-element tag
	namespaces
}

type openElement struct {
	name     string
	bindings int
}

// New returns a Scanner of r.Text.
func New(r *source.Reader) *Scanner {
	return &Scanner{r: r, text: r.Text, open: make([]openElement, 0, 16), token: Token{Attrs: make([]Attr, 0, 4)}}
}

// Next returns the next token, which is valid until the next call.
func (s *Scanner) Next() *Token {
	t := &s.token
	if s.closing {
		s.closing = false
		s.closeElement()
		return t
	}
	for {
		t.Offset = s.pos
		rest := s.text[s.pos:]
		switch {
		case rest == "":
			if len(s.open) > 0 {
				s.r.Failf(s.pos, "the input ends inside the element %s", source.Quote(s.open[len(s.open)-1].name))
			}
			t.Kind = EOF
		case rest[0] != '<':
			s.characters(rest)
		case len(rest) == 1:
			s.r.Failf(s.pos, "the input ends inside a tag")
		case rest[1] == '/':
			s.endTag()
		case rest[1] != '!' && rest[1] != '?':
			s.startTag()
		case strings.HasPrefix(rest, "<![CDATA["):
			t.Kind, t.Text = Text, s.unescape(s.pos+len("<![CDATA["), s.between("<![CDATA[", "]]>", "CDATA section"), inCDATA)
		default:
			s.skipDeclaration(rest)
			continue
		}
		return t
	}
}

func (s *Scanner) characters(rest string) {
	if n := strings.IndexByte(rest, '<'); n >= 0 {
		rest = rest[:n]
	}
	s.token.Kind, s.token.Text = Text, s.unescape(s.pos, rest, inText)
	s.pos += len(rest)
}

// between returns the text from open, which stands at the current position, to the next close, and moves past it.
func (s *Scanner) between(open, close, what string) string {
	inside, _, ok := strings.Cut(s.text[s.pos+len(open):], close)
	if !ok {
		s.r.Failf(s.pos, "the %s is never closed", what)
	}
	s.pos += len(open) + len(inside) + len(close)
	return inside
}

func (s *Scanner) skipDeclaration(rest string) {
	switch {
	case rest[1] == '?':
		s.between("<?", "?>", "processing instruction")
	case strings.HasPrefix(rest, "<!--"):
		s.between("<!--", "-->", "comment")
	case strings.HasPrefix(rest, "<!DOCTYPE") && len(s.open) == 0:
		s.skipDoctype()
	default:
		s.r.Failf(s.pos, `"<!" starts neither a comment nor a CDATA section`)
	}
}

func (s *Scanner) skipDoctype() {
	start, markup := s.pos, s.pos
	for depth := 0; s.pos < len(s.text); {
		switch rest := s.text[s.pos:]; {
		case strings.HasPrefix(rest, "<!--") || strings.HasPrefix(rest, "<?"):
			s.skipDeclaration(rest)
			continue
		case rest[0] == '"' || rest[0] == '\'':
			if strings.HasPrefix(s.text[markup:], "<!ATTLIST") {
				s.r.Failf(markup, "the ATTLIST gives an attribute a default, which is never applied; write it on the elements")
			}
			s.between(rest[:1], rest[:1], "quotation")
			continue
		case rest[0] == '<':
			depth, markup = depth+1, s.pos
		case rest[0] == '>':
			depth--
		}
		if s.pos++; depth == 0 {
			return
		}
	}
	s.r.Failf(start, "the DOCTYPE is never closed")
}

func (s *Scanner) startTag() {
	// Finding a repeated attribute takes quadratic time.
	const mostAttributes = 128
	t := &s.token
	s.pos++
	name := s.name("an element")
	s.open = append(s.open, openElement{name, len(s.bindings)})
	t.Kind, t.Attrs = Start, t.Attrs[:0]
	for {
		spaced := s.skipSpace()
		if s.closing = s.accept('/'); s.closing || s.peek() == '>' {
			break
		}
		if !spaced {
			s.expected(`a space, ">" or "/>"`)
		}
		if len(t.Attrs) == mostAttributes {
			s.r.Failf(s.pos, "a tag has more than %d attributes", mostAttributes)
		}
		s.attribute()
	}
	if !s.accept('>') {
		s.expected(`">"`)
	}
	t.Prefix, t.Name = splitName(name)
	t.Space, _ = s.lookup(t.Prefix)
}

func (s *Scanner) attribute() {
	start := s.pos
	name := s.name("an attribute")
	if _, repeated := s.token.Attr(name); repeated {
		s.r.Failf(start, "the attribute %s is given twice", source.Quote(name))
	}
	if s.skipSpace(); !s.accept('=') {
		s.expected(`"=" after the attribute ` + source.Quote(name))
	}
	s.skipSpace()
	quote := s.peek()
	if quote != '"' && quote != '\'' {
		s.expected("a quoted value")
	}
	s.pos++
	n := strings.IndexByte(s.text[s.pos:], quote)
	if n < 0 {
		s.r.Failf(s.pos-1, "the attribute's value is never closed")
	}
	value := s.unescape(s.pos, s.text[s.pos:s.pos+n], inAttribute)
	s.pos += n + 1
	s.token.Attrs = append(s.token.Attrs, Attr{name, value})
	if prefix, ok := declaredPrefix(name); ok {
		if len(value) > longestNamespace {
			s.r.Failf(start, "the namespace is longer than %d bytes", longestNamespace)
		}
		s.bind(prefix, value)
	}
}

func (s *Scanner) endTag() {
	start := s.pos
	s.pos += len("</")
	name := s.name("an element")
	if s.skipSpace(); !s.accept('>') {
		s.expected(`">"`)
	}
	if len(s.open) == 0 {
		s.r.Failf(start, "the end tag %s closes nothing", source.Quote(name))
	}
	if want := s.open[len(s.open)-1].name; name != want {
		s.r.Failf(start, "the element %s is closed by the end tag %s", source.Quote(want), source.Quote(name))
	}
	s.closeElement()
}

func (s *Scanner) closeElement() {
	top := s.open[len(s.open)-1]
	s.open = s.open[:len(s.open)-1]
	s.unbind(top.bindings)
	s.token.Kind = End
	_, s.token.Name = splitName(top.name)
}

func (s *Scanner) name(of string) string {
	text, end, plain := s.text, s.pos, true
	for ; end < len(text); end++ {
		c := text[end]
		if 'a' <= c|0x20 && c|0x20 <= 'z' {
			continue
		}
		if c < 0x80 && (c < '0' || c > ':') && c != '_' && c != '-' && c != '.' {
			break
		}
		plain = false
	}
	name := text[s.pos:end]
	if name == "" || !plain && !isQualifiedName(name) {
		s.expected("the name of " + of)
	}
	s.pos = end
	return name
}

func isQualifiedName(name string) bool {
	prefix, local, prefixed := strings.Cut(name, ":")
	return source.IsName(prefix) && (!prefixed || source.IsName(local))
}

func splitName(name string) (prefix, local string) {
	if i := strings.IndexByte(name, ':'); i >= 0 {
		return name[:i], name[i+1:]
	}
	return "", name
}

func (s *Scanner) peek() byte {
	if s.pos < len(s.text) {
		return s.text[s.pos]
	}
	return 0
}

func (s *Scanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.pos++
	return true
}

func (s *Scanner) skipSpace() bool {
	start := s.pos
	for isSpace(s.peek()) {
		s.pos++
	}
	return s.pos > start
}

func (s *Scanner) expected(what string) {
	for _, c := range s.text[s.pos:] {
		s.r.Failf(s.pos, "expected %s, found %q", what, string(c))
	}
	s.r.Failf(s.pos, "the input ends inside a tag: expected %s", what)
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

// LeadingSpace returns the number of white space bytes that text starts with.
func LeadingSpace(text string) int {
	n := 0
	for n < len(text) && isSpace(text[n]) {
		n++
	}
	return n
}
