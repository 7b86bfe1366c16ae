package source

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsName reports whether s is an XML name without a colon, which is what the schema asks of OpenMath's names and IDs.
func IsName(s string) bool {
	for i, c := range s {
		letter := 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_'
		if letter || i > 0 && ('0' <= c && c <= '9' || c == '-' || c == '.') {
			continue
		}
		if c < utf8.RuneSelf || c == utf8.RuneError || !isWideNameChar(c, i == 0) {
			return false
		}
	}
	return s != ""
}

func isWideNameChar(c rune, first bool) bool {
	if c == 0xB7 || 0x300 <= c && c <= 0x36F || c == 0x203F || c == 0x2040 {
		return !first
	}
	for _, r := range [...][2]rune{
		{0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x37D}, {0x37F, 0x1FFF}, {0x200C, 0x200D},
		{0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF},
	} {
		if r[0] <= c && c <= r[1] {
			return true
		}
	}
	return false
}

// Name returns the name of a dictionary or symbol without the space around it.
func (r *Reader) Name(offset int, what, name string) string {
	if IsName(name) {
		return name
	}
	if name = strings.TrimSpace(name); !IsName(name) {
		r.Failf(offset, "%s is not a valid %s name", Quote(name), what)
	}
	return name
}

// VariableName is more lenient than Name, since geometry programs call points A' and the like.
func (r *Reader) VariableName(offset int, name string) string {
	if IsName(name) {
		return name
	}
	if name = strings.TrimSpace(name); name == "" || !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl) {
		r.Failf(offset, "%s is not a valid variable name", Quote(name))
	}
	return name
}

// CDBase returns base as a symbol holds it: empty for the default.
func (r *Reader) CDBase(offset int, base string) string {
	// Encoders repeat the base on each symbol, so a long one would blow up their output.
	const longest = 512
	if len(base) > longest {
		r.Failf(offset, "the cdbase is longer than %d bytes", longest)
	}
	base = r.URI(offset, base)
	switch strings.TrimSuffix(base, "/") {
	case "http://www.openmath.org/cd", "https://www.openmath.org/cd", "http://openmath.org/cd", "https://openmath.org/cd":
		return ""
	}
	return base
}

// URI returns uri without the space around it.
func (r *Reader) URI(offset int, uri string) string {
	if uri = strings.TrimSpace(uri); !utf8.ValidString(uri) || strings.ContainsFunc(uri, unicode.IsControl) {
		r.Failf(offset, "%s is not a valid URI", Quote(uri))
	}
	return uri
}

// unknownGroup starts the cdbase that is in force under a CD group whose members are not known. No URI has it.
const unknownGroup = "\x00"

// CDGroup returns the cdbase that a cdgroup attribute gives the symbols below it. A group is a file that says where
// each dictionary lies, and is never fetched; all members of the OpenMath Society's groups have the default base.
func (r *Reader) CDGroup(offset int, uri string) string {
	uri = r.URI(offset, uri)
	base, file, _ := strings.Cut(uri, "groups/")
	if name, ok := strings.CutSuffix(file, ".cdg"); uri == "" || ok && IsName(name) && strings.HasSuffix(base, "/cd") && r.CDBase(offset, base) == "" {
		return ""
	}
	return unknownGroup + uri
}

// KnownBase returns the cdbase in force at a symbol, unless only a CD group could tell it.
func (r *Reader) KnownBase(offset int, base string) string {
	if group, unknown := strings.CutPrefix(base, unknownGroup); unknown {
		r.Failf(offset, "the symbol's dictionary depends on the cdgroup %s, which is never fetched; give the symbol its base", Quote(group))
	}
	return base
}
