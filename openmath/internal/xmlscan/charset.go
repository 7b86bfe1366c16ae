package xmlscan

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/omcas/omcas/openmath/charset"
	"github.com/omcas/omcas/openmath/internal/source"
)

// Open returns a Reader of an XML document in UTF-8. A byte order mark outranks the declared encoding; a document that
// declares none and is not UTF-8 is read as Latin-1. Open aborts on an unknown encoding.
func Open(data []byte, limits source.Limits) source.Reader {
	data, marked := charset.Unicode(data)
	r := source.New(string(data), limits)
	declared := declaredEncoding(r.Text)
	name := plainName(declared)
	switch {
	case marked || strings.HasPrefix(name, "utf") || name == "usascii" || name == "ascii":
		requireUTF8(&r)
	case name != "":
		page := codePage(name)
		if page == nil {
			r.Failf(strings.Index(r.Text, declared), "the character encoding %s is not supported; use UTF-8", source.Quote(declared))
		}
		r.Text, _ = page.NewDecoder().String(r.Text)
	case !utf8.Valid(data):
		r.Text = string(charset.Text(data))
	}
	return r
}

func requireUTF8(r *source.Reader) {
	if utf8.ValidString(r.Text) {
		return
	}
	for i, c := range r.Text {
		if c == utf8.RuneError && !strings.HasPrefix(r.Text[i:], "\uFFFD") {
			r.Failf(i, "the byte 0x%02X is not valid in the encoding that the document declares", r.Text[i])
		}
	}
}

func declaredEncoding(text string) string {
	declaration, ok := strings.CutPrefix(text[LeadingSpace(text):], "<?xml")
	if !ok {
		return ""
	}
	declaration, _, _ = strings.Cut(declaration, "?>")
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
	switch name {
	case "latin1":
		return charmap.ISO8859_1
	case "gb2312", "gbk", "gb18030":
		return simplifiedchinese.GB18030
	case "big5":
		return traditionalchinese.Big5
	case "shiftjis":
		return japanese.ShiftJIS
	case "eucjp":
		return japanese.EUCJP
	case "euckr":
		return korean.EUCKR
	}
	name = strings.Replace(name, "cp125", "windows125", 1)
	for _, e := range charmap.All {
		if page, ok := e.(*charmap.Charmap); ok && plainName(page.String()) == name {
			return page
		}
	}
	return nil
}
