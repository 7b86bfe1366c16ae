package encoding

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/omcas/omcas/openmath/charset"
	"github.com/omcas/omcas/openmath/internal/elements"
	"github.com/omcas/omcas/openmath/internal/source"
	"github.com/omcas/omcas/openmath/internal/xmlscan"
)

const space = " \t\r\n"

// Detect tells the format of data from its first bytes. Empty input counts as XML, and what is nothing else as Text.
func Detect(data []byte) Format {
	if isBinary(data) {
		return Binary
	}
	data, _ = charset.Unicode(data)
	data = bytes.TrimLeft(data, space)
	switch {
	case len(data) == 0:
		return XML
	case data[0] == '<' && isMathML(data):
		return MathML
	case data[0] == '<':
		return XML
	case isJSON(data):
		return JSON
	}
	return Text
}

// isBinary looks for a start tag. The one with a version is also the letter X.
func isBinary(data []byte) bool {
	return len(data) > 0 && data[0] == 24 || len(data) > 1 && data[0] == 'X' && (data[1] == 1 || data[1] == 2)
}

// isJSON looks for a first member, which tells an object from a Popcorn set of strings.
func isJSON(data []byte) bool {
	data = bytes.TrimLeft(bytes.TrimPrefix(data, []byte("[")), space)
	data, ok := bytes.CutPrefix(data, []byte("{"))
	if data = bytes.TrimLeft(data, space); !ok || len(data) == 0 || data[0] != '"' {
		return false
	}
	key, rest, _ := bytes.Cut(data[1:], []byte(`"`))
	rest = bytes.TrimLeft(rest, space)
	return !bytes.ContainsRune(key, '\\') && (len(rest) == 0 || rest[0] == ':')
}

// isMathML looks at the first element. Another document counts if it names MathML's namespace and has no sign of
// OpenMath, for which the XML decoder would search it.
func isMathML(data []byte) bool {
	first := string(firstElement(data))
	switch {
	case strings.HasPrefix(first, "OM"):
		return false
	case elements.IsExpression(first) && elements.Operator(first) == "":
		return true
	case bytes.Contains(data, []byte("<OM")) || bytes.Contains(data, []byte(":OM")):
		return false
	}
	return elements.IsExpression(first) || elements.IsPresentation(first) || bytes.Contains(data, []byte(elements.Namespace))
}

// firstElement returns the local name in the first start tag.
func firstElement(data []byte) []byte {
	for {
		var found bool
		if _, data, found = bytes.Cut(data, []byte("<")); !found || len(data) == 0 {
			return nil
		}
		if bytes.HasPrefix(data, []byte("!--")) {
			_, data, _ = bytes.Cut(data, []byte("-->"))
		} else if data[0] != '!' && data[0] != '?' {
			break
		}
	}
	if end := bytes.IndexAny(data, space+"/>"); end >= 0 {
		data = data[:end]
	}
	return data[bytes.IndexByte(data, ':')+1:]
}

// Recode prepares data for Decode when its transport names a character encoding, as HTTP's charset does. That outranks
// an XML declaration, and a byte order mark outranks both. The binary encoding has no characters, and is left alone.
// The result may be data itself. An error is an *openmath.SyntaxError.
func Recode(data []byte, characterEncoding string) (recoded []byte, err error) {
	defer source.Catch(&err)
	if characterEncoding == "" || isBinary(data) {
		return data, nil
	}
	// Most messages are UTF-8 and declare nothing, and need no copy.
	if strings.EqualFold(characterEncoding, "utf-8") && !bytes.HasPrefix(bytes.TrimLeft(data, space), []byte("<?xml")) && utf8.Valid(data) {
		return data, nil
	}
	return xmlscan.Recode(data, characterEncoding), nil
}
