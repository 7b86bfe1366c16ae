package xmlscan

import (
	"html"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/omcas/omcas/openmath/internal/source"
)

type context uint8

const (
	inText context = iota
	inAttribute
	inCDATA
)

// unescape returns the characters that raw, which stands at offset, spells.
func (s *Scanner) unescape(offset int, raw string, where context) string {
	for i := range len(raw) {
		c := raw[i]
		if c == '&' || c == '<' || c == 0xEF || c < ' ' && (where == inAttribute || c != '\n' && c != '\t') {
			return s.rewrite(offset, raw, where)
		}
	}
	return raw
}

func (s *Scanner) rewrite(offset int, raw string, where context) string {
	out := make([]byte, 0, len(raw))
	for i := 0; i < len(raw); {
		c, size := utf8.DecodeRuneInString(raw[i:])
		switch {
		case c == '&' && where != inCDATA:
			var text string
			text, size = s.entity(offset+i, raw[i:])
			out = append(out, text...)
		case c == '<' && where == inAttribute:
			s.r.Failf(offset+i, `"<" stands in an attribute's value; is a closing quote missing?`)
		case !isChar(c):
			s.r.Failf(offset+i, "XML does not allow the character %U", c)
		case c == '\r' && strings.HasPrefix(raw[i+1:], "\n"):
		case c < ' ' && where == inAttribute:
			out = append(out, ' ')
		case c == '\r':
			out = append(out, '\n')
		default:
			out = utf8.AppendRune(out, c)
		}
		i += size
	}
	return string(out)
}

// entity reads the entity or character reference that raw starts with.
func (s *Scanner) entity(offset int, raw string) (text string, size int) {
	name, _, closed := strings.Cut(raw[1:], ";")
	size = len(name) + len("&;")
	if digits, numeric := strings.CutPrefix(name, "#"); closed && numeric {
		base := 10
		if hex, ok := strings.CutPrefix(digits, "x"); ok {
			digits, base = hex, 16
		}
		c, err := strconv.ParseUint(digits, base, 21)
		if err != nil || !isChar(rune(c)) {
			s.r.Failf(offset, "%s is not a character that XML allows", source.Quote(raw[:size]))
		}
		return string(rune(c)), size
	}
	if !closed || !source.IsName(name) {
		s.r.Failf(offset, `"&" must be written "&amp;"`)
	}
	switch name {
	case "lt", "gt", "amp", "quot", "apos":
		return html.UnescapeString(raw[:size]), size
	}
	// An unknown name comes back whole, or with only a known start of it replaced.
	if text := html.UnescapeString(raw[:size]); s.HTMLEntities && !strings.HasSuffix(text, ";") {
		return text, size
	}
	s.r.Failf(offset, "the entity %s is not one of XML's own, and declared entities are never expanded", source.Quote(raw[:size]))
	return "", 0
}

func isChar(c rune) bool {
	return c >= ' ' && c < 0xD800 || c == '\n' || c == '\t' || c == '\r' || c >= 0xE000 && c <= 0xFFFD || c >= 0x10000 && c <= utf8.MaxRune
}

// AppendText appends text as the content of an element. It aborts on a character that XML cannot hold.
func AppendText(dst []byte, text string) []byte { return appendEscaped(dst, text, inText) }

// AppendAttr appends a space and an attribute.
func AppendAttr(dst []byte, name, value string) []byte {
	dst = append(append(append(dst, ' '), name...), '=', '"')
	return append(appendEscaped(dst, value, inAttribute), '"')
}

func appendEscaped(dst []byte, text string, where context) []byte {
	done := 0
	for i, c := range text {
		var escape string
		switch {
		case c > '>' && c < 0xD800:
			continue
		case c == '<':
			escape = "&lt;"
		case c == '>':
			escape = "&gt;"
		case c == '&':
			escape = "&amp;"
		case c == '"' && where == inAttribute:
			escape = "&quot;"
		case c == '\r' || (c == '\n' || c == '\t') && where == inAttribute:
			escape = "&#" + strconv.Itoa(int(c)) + ";"
		case !isChar(c):
			source.Abortf("XML cannot hold the character %U in %s", c, source.Quote(text))
		case c == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD"):
			source.Abortf("the text %s is not UTF-8", source.Quote(text))
		default:
			continue
		}
		dst = append(append(dst, text[done:i]...), escape...)
		done = i + 1
	}
	return append(dst, text[done:]...)
}
