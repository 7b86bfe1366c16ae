package xmlscan

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"github.com/omcas/omcas/openmath/charset"
	"github.com/omcas/omcas/openmath/internal/source"
)

// Open returns a Reader of an XML document in UTF-8. A byte order mark outranks the declared encoding; a document that
// declares none and is not UTF-8 is read as Latin-1. Open aborts on an unknown encoding.
func Open(data []byte, limits source.Limits) source.Reader {
	data, marked := charset.Unicode(data)
	r := source.New(string(data), limits)
	declared := declaredEncoding(r.Text[LeadingSpace(r.Text):])
	name := plainName(declared)
	switch {
	case marked || isUnicode(name):
		requireUTF8(&r, "the encoding that the document declares")
	case name != "":
		page := codePage(name)
		if page == nil {
			r.Failf(strings.Index(r.Text, declared), unsupported, source.Quote(declared))
		}
		requireOneEncoding(&r, name)
		r.Text, _ = page.NewDecoder().String(r.Text)
	case !utf8.Valid(data):
		requireOneEncoding(&r, "iso88591")
		r.Text = string(charset.Text(data))
	}
	return r
}

const unsupported = "the character encoding %s is not supported; use UTF-8"

// Recode turns text in the named encoding into UTF-8 that Open reads as such, whatever the text declares. A byte order
// mark outranks the name. Recode aborts on an unknown name, and on text that is not what the name says.
func Recode(data []byte, encodingName string) []byte {
	text, marked := charset.Unicode(data)
	if marked {
		return data
	}
	r := source.New(string(text), source.Limits{})
	switch name := plainName(encodingName); {
	case name == "utf8" || name == "usascii" || name == "ascii":
		requireUTF8(&r, source.Quote(encodingName))
	case isUnicode(name):
		r.Failf(0, "the text is not in %s, or needs a byte order mark", source.Quote(encodingName))
	case codePage(name) == nil:
		r.Failf(-1, unsupported, source.Quote(encodingName))
	default:
		r.Text, _ = codePage(name).NewDecoder().String(r.Text)
	}
	return append([]byte("\uFEFF"), r.Text...)
}

// isUnicode counts UTF-16 and UTF-32 too: a document in which their declaration can be read has been converted.
func isUnicode(name string) bool {
	return name == "utf8" || strings.HasPrefix(name, "utf16") || strings.HasPrefix(name, "utf32") || name == "usascii" || name == "ascii"
}

func requireUTF8(r *source.Reader, what string) {
	if utf8.ValidString(r.Text) {
		return
	}
	for i, c := range r.Text {
		if c == utf8.RuneError && !strings.HasPrefix(r.Text[i:], "\uFFFD") {
			r.Failf(i, "the byte 0x%02X is not valid in %s", r.Text[i], what)
		}
	}
}

// requireOneEncoding refuses files that were joined end to end, if a later one would be read in the wrong encoding.
func requireOneEncoding(r *source.Reader, name string) {
	lastWide := strings.LastIndexFunc(r.Text, func(c rune) bool { return c >= utf8.RuneSelf })
	for at := 0; at < lastWide; at += len("<?xml") {
		n := strings.Index(r.Text[at:lastWide], "<?xml")
		if n < 0 {
			return
		}
		at += n
		if declared := declaredEncoding(r.Text[at:]); declared != "" && codePage(plainName(declared)) != codePage(name) {
			r.Failf(at, "the input changes its character encoding to %s; send each document by itself", source.Quote(declared))
		}
	}
}

// declaredEncoding reads the XML declaration that text begins with, if any. <?xml-stylesheet?> and the like are none.
func declaredEncoding(text string) string {
	declaration, ok := strings.CutPrefix(text, "<?xml")
	if !ok || LeadingSpace(declaration) == 0 {
		return ""
	}
	if end := strings.IndexAny(declaration, "<>"); end >= 0 {
		declaration = declaration[:end]
	}
	_, value, _ := strings.Cut(declaration, "encoding")
	value = strings.TrimLeft(value, " \t\r\n=\"'")
	if end := strings.IndexAny(value, `"'`); end >= 0 {
		return value[:end]
	}
	return ""
}

func plainName(name string) string {
	return strings.Map(func(c rune) rune {
		if c == '-' || c == '_' || c == ' ' {
			return -1
		}
		return c
	}, strings.ToLower(name))
}

func codePage(name string) encoding.Encoding {
	if name == "latin1" {
		return charmap.ISO8859_1
	}
	name = strings.Replace(name, "cp125", "windows125", 1)
	for _, e := range charmap.All {
		if page, ok := e.(*charmap.Charmap); ok && plainName(page.String()) == name {
			return page
		}
	}
	return eastAsianPage(name)
}
