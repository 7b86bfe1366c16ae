// Package charset turns text, as editors on any system save it, into UTF-8.
package charset

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const utf8Mark = "\xef\xbb\xbf"

// Text returns data as UTF-8 with "\n" line ends and no byte order mark. It recognises UTF-16 and UTF-32 by their mark
// or their zero bytes, and reads each byte that is not UTF-8 as Windows-1252, which extends Latin-1.
// The result may be data itself.
func Text(data []byte) []byte {
	data, _ = Unicode(data)
	if !utf8.Valid(data) {
		data = repair(data)
	}
	if bytes.IndexByte(data, '\r') < 0 {
		return data
	}
	data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
}

// repair goes byte by byte, so that one stray byte does not garble the rest of a UTF-8 file.
func repair(data []byte) []byte {
	text := make([]byte, 0, len(data)+len(data)/8)
	for len(data) > 0 {
		c, size := utf8.DecodeRune(data)
		if size == 1 {
			c = charmap.Windows1252.DecodeByte(data[0])
		}
		text, data = utf8.AppendRune(text, c), data[size:]
	}
	return text
}

// Unicode converts UTF-16 and UTF-32 to UTF-8 and drops a byte order mark. It reports whether it found any of these;
// if not, data comes back as it is.
func Unicode(data []byte) (text []byte, found bool) {
	if wide := wideEncoding(data); wide != nil {
		data, found = convert(wide, data), true
	}
	data, marked := bytes.CutPrefix(data, []byte(utf8Mark))
	return data, found || marked
}

func wideEncoding(data []byte) encoding.Encoding {
	if len(data) < 2 {
		return nil
	}
	zero := func(i int) bool { return i < len(data) && data[i] == 0 }
	little := data[0] == 0xff && data[1] == 0xfe || !zero(0) && zero(1)
	switch {
	case little && zero(2) && zero(3):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case zero(0) && zero(1) && len(data) >= 4 && !zero(3):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case little:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case data[0] == 0xfe && data[1] == 0xff || zero(0) && !zero(1):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

func convert(from encoding.Encoding, data []byte) []byte {
	// These decoders do not fail: they put U+FFFD for what they cannot read.
	text, _ := from.NewDecoder().Bytes(data)
	return text
}
