// Package quote reads and writes quoted text with JSON's escapes, which the text form uses too.
package quote

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/omcas/omcas/openmath/internal/source"
)

const (
	letters    = `"'\/bfnrt`
	characters = "\"'\\/\b\f\n\r\t"
)

// Read returns the text in the quotes that open at r.Text[start], and the offset after them.
func Read(r *source.Reader, start int) (text string, end int) {
	mark := r.Text[start]
	var out []byte
	copied := start + 1
	for i := copied; i < len(r.Text); {
		switch r.Text[i] {
		case mark:
			if out == nil {
				return r.Text[copied:i], i + 1
			}
			return string(append(out, r.Text[copied:i]...)), i + 1
		case '\\':
			c, size := escape(r, i)
			out = utf8.AppendRune(append(out, r.Text[copied:i]...), c)
			i += size
			copied = i
		default:
			i++
		}
	}
	r.Failf(start, "the quotation is never closed")
	return "", 0
}

func escape(r *source.Reader, at int) (c rune, size int) {
	rest := r.Text[at:]
	if len(rest) > 1 {
		if i := strings.IndexByte(letters, rest[1]); i >= 0 {
			return rune(characters[i]), 2
		}
	}
	c, ok := codeUnit(rest)
	if !ok {
		r.Failf(at, `a backslash must be followed by one of \ " / b f n r t, or by u and four hexadecimal digits`)
	}
	if !utf16.IsSurrogate(c) {
		return c, 6
	}
	low, _ := codeUnit(rest[6:])
	if c = utf16.DecodeRune(c, low); c == utf8.RuneError {
		r.Failf(at, "%s is half of a UTF-16 surrogate pair", rest[:6])
	}
	return c, 12
}

func codeUnit(text string) (rune, bool) {
	if len(text) < 6 || !strings.HasPrefix(text, `\u`) {
		return 0, false
	}
	n, err := strconv.ParseUint(text[2:6], 16, 16)
	return rune(n), err == nil
}

// Append appends text between two marks, with no control character or SCSCP instruction left in it. It aborts if text
// is not UTF-8.
func Append(dst []byte, text string, mark byte) []byte {
	dst = append(dst, mark)
	copied := 0
	for i, c := range text {
		switch {
		case c == rune(mark) || c == '\\' || c == '\n' || c == '\r' || c == '\t':
			dst = append(append(dst, text[copied:i]...), '\\', letters[strings.IndexRune(characters, c)])
		case unicode.IsControl(c) || c == '<' && strings.HasPrefix(text[i:], source.Instruction):
			dst = fmt.Appendf(append(dst, text[copied:i]...), `\u%04x`, c)
		case c == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD"):
			source.Abortf("the text %s is not UTF-8", source.Quote(text))
		default:
			continue
		}
		copied = i + utf8.RuneLen(c)
	}
	return append(append(dst, text[copied:]...), mark)
}
