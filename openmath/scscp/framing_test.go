package scscp

import (
	"bytes"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
)

// transcript lists the blocks in a stream, and the other instructions as they would be written.
func transcript(stream io.Reader) (items []string) {
	r := NewReader(stream)
	var block bytes.Buffer
	for {
		switch in, err := r.Next(&block); {
		case err != nil:
			return items
		case in.Key == KeyEnd:
			items = append(items, strings.TrimRight(block.String(), space))
		case in.Key != KeyStart && in.Key != KeyCancel:
			items = append(items, strings.TrimSpace(string(in.Append(nil))))
		}
	}
}

const (
	start  = "<?scscp start ?>"
	end    = "<?scscp end ?>"
	cancel = "<?scscp cancel ?>"
	quit   = "<?scscp quit ?>"
)

var streams = []struct {
	name, stream string
	want         []string
}{
	{"plain", start + "\n<OMI>1</OMI>\n" + end + "\n", []string{"<OMI>1</OMI>"}},
	{"tight", "<?scscp start?><OMI>1</OMI><?scscp end?><?scscp\r\n start\t?>b<?scscp end?>", []string{"<OMI>1</OMI>", "b"}},
	{"cancelled", start + "<OMA><OM" + cancel + "x" + end + start + "<b/>" + end, []string{"<b/>"}},
	{"restarted", start + "<a>" + start + "<b/>" + end, []string{"<b/>"}},
	{"outside", "noise <?scscp <?scscpx ?><?xml ?><?scscp novel a='1' ?>", []string{`<?scscp novel a="1" ?>`}},
	{
		"inside", start + `<?xml version="1.0"?><a>"<?scscp terminate call_id = "&lt;7" ?></a>` + end,
		[]string{`<?scscp terminate call_id="&lt;7" ?>`, `<?xml version="1.0"?><a>"</a>`},
	},
	{"too long", `<?scscp info="` + strings.Repeat("x", 5000) + `" ?>` + quit, []string{quit}},
	{"text, then noise", start + `X + "\\"` + end + `no"ise` + start + "{}" + end + "noise", []string{`X + "\\"`, "{}"}},
	{"instructions in text", start + `"\"` + end + start + quit + `"` + end + "noise", []string{`"\"` + end + start + quit + `"`}},
	{"cancel in text", start + `"` + cancel + end + `"` + end, []string{`"` + cancel + end + `"`}},
	{"damaged text", start + "\"ab\n" + end + "noise", []string{`"ab`}},
	{"damaged line of text", start + `"ab` + end + "x\n" + start + "1" + end, []string{`"ab` + end + "x", "1"}},
	{"binary", start + "\n\x18\x01\x0a\x19" + end + "noise", []string{"\x18\x01\x0a\x19"}},
	{"damaged binary", start + "\x18\x06\xf0ab" + end + "\n" + quit, []string{"\x18\x06\xf0ab", quit}},
	{"damaged binary at the end", start + "\x18\x06\xf0ab" + end + "noise", []string{"\x18\x06\xf0ab" + end}},
	{"cancelled binary, then an end", start + "\x18\x06\xf0ab" + cancel + "x" + end + "\n" + quit, []string{quit}},
	{"instruction in a binary string", start + "\x18\x06\x0e" + end + "\x19" + end, []string{"\x18\x06\x0e" + end + "\x19"}},
	{"end tag in a binary string", start + "\x18\x06\x0f\x19" + end + "\x19" + end, []string{"\x18\x06\x0f\x19" + end + "\x19"}},
	{"shared in OpenMath 1", start + "\x18\x10\x05\x01f\x45\x00\x11\x19" + end + "noise", []string{"\x18\x10\x05\x01f\x45\x00\x11\x19"}},
	{"versioned", start + "X\x02\x00\x46\x0e\x01" + end + "a\x19" + end + "noise", []string{"X\x02\x00\x46\x0e\x01" + end + "a\x19"}},
}

// checkSplits reads stream whole, byte by byte, and in two pieces split at every place.
func checkSplits(t *testing.T, name, stream string, want []string) {
	t.Helper()
	if got := transcript(iotest.OneByteReader(strings.NewReader(stream))); !slices.Equal(got, want) {
		t.Errorf("%s, byte by byte: got %q, want %q", name, got, want)
	}
	for at := range len(stream) {
		if got := transcript(io.MultiReader(strings.NewReader(stream[:at]), strings.NewReader(stream[at:]))); !slices.Equal(got, want) {
			t.Errorf("%s, split at %d: got %q, want %q", name, at, got, want)
			return
		}
	}
}

func TestReader(t *testing.T) {
	for _, c := range streams {
		checkSplits(t, c.name, c.stream, c.want)
	}
}

var formats = []encoding.Format{encoding.XML, encoding.JSON, encoding.Binary, encoding.MathML, encoding.Text}

// everyToken has each kind of object, with text in all that hold some.
func everyToken(text string) openmath.Object {
	return openmath.Err("a", "b", openmath.Int(25), openmath.Int(1<<20), openmath.Int(1<<40), openmath.Flt(0.1), openmath.Var("x"),
		openmath.Str(text), openmath.Str("é"+text), openmath.Str("α"+text), &openmath.Bytes{Value: []byte(text)},
		&openmath.Foreign{Encoding: "t", Content: text}, &openmath.Symbol{CDBase: "u:a", CD: "c", Name: "d"})
}

func TestBlockCancelledAnywhere(t *testing.T) {
	for _, format := range formats {
		object, _ := format.Encode(everyToken("longer than any of the instructions that follow"))
		for cut := range len(object) {
			for _, gap := range []string{"", "\n", `no"ise`} {
				stream := start + string(object[:cut]) + cancel + gap + start + string(object) + end + gap
				for _, in := range []io.Reader{strings.NewReader(stream), iotest.OneByteReader(strings.NewReader(stream))} {
					if got := transcript(in); !slices.Equal(got, []string{string(object)}) {
						t.Fatalf("%q: got %q", stream, got)
					}
				}
			}
		}
	}
}

func TestEncodersSpellNoInstruction(t *testing.T) {
	for _, format := range formats {
		// The second is "<?scscp " in the bytes of UTF-16.
		for _, text := range []string{"<a>" + cancel + "\n" + start + "\n" + end + "\n</a>", "\u3c3f\u7363\u7363\u7020"} {
			want := everyToken(text)
			data, _ := format.Encode(want)
			if got, err := format.Decode(data, openmath.Limits{}); err != nil || !openmath.Equal(got, want) || bytes.Contains(data, []byte(opening)) {
				t.Errorf("%s: %q: %v", format, data, err)
			}
		}
	}
}

// FuzzReader checks that no input upsets the reader, keeps it from finding a later block, or is read otherwise in pieces.
func FuzzReader(f *testing.F) {
	for _, c := range streams {
		f.Add([]byte(c.stream))
	}
	f.Add([]byte(`call_id"/><OMSTR>a</OMSTR>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		FindCallID(data)
		if in, ok := ParseInstruction(data); ok && len(in.Append(nil)) <= maxInstruction {
			if again, _ := ParseInstruction(in.Append(nil)); !reflect.DeepEqual(in, again) {
				t.Errorf("%q was written and read as %q", in, again)
			}
		}
		stream := AppendBlock(append(slices.Clone(data), cancel...), []byte("<last/>"))
		got := transcript(bytes.NewReader(stream))
		if len(got) == 0 || got[len(got)-1] != "<last/>" {
			t.Errorf("got %q", got)
		}
		if piecemeal := transcript(iotest.OneByteReader(bytes.NewReader(stream))); !slices.Equal(got, piecemeal) {
			t.Errorf("got %q, but %q byte by byte", got, piecemeal)
		}
	})
}
