package openmath_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/beevik/etree"
	"golang.org/x/text/encoding/unicode"

	om "github.com/omcas/omcas/openmath"
)

// rewritten decodes XML and returns it encoded again, without the OMOBJ elements.
func rewritten(t *testing.T, input string) string {
	t.Helper()
	objects, err := om.DecodeXML([]byte(input), om.Limits{})
	if err != nil {
		t.Fatalf("%q: %v", input, err)
	}
	var out []byte
	for _, o := range objects {
		if out, err = om.AppendXML(out, o); err != nil {
			t.Fatalf("%q: %v", input, err)
		}
	}
	return strings.NewReplacer(`<OMOBJ xmlns="`+om.Namespace+`" version="2.0">`, "", "</OMOBJ>", "").Replace(string(out))
}

func inError(argument string) string { return `<OME><OMS cd="a" name="b"/>` + argument + `</OME>` }

func utf16(order unicode.Endianness, mark unicode.BOMPolicy, text string) string {
	text, _ = unicode.UTF16(order, mark).NewEncoder().String(text)
	return text
}

var xmlForms = map[string]string{
	`<OMOBJ><OMI>7</OMI></OMOBJ>`: `<OMI>7</OMI>`,
	`<m:OMOBJ xmlns:m="` + om.Namespace + `"><m:OMV name='x' xml:lang="en"></m:OMV></m:OMOBJ>`: `<OMV name="x"/>`,
	"<OMI> - 1 234\n567 </OMI>":                                                                  `<OMI>-1234567</OMI>`,
	"<OMI>-x7 8</OMI><OMI>x10000000000000000</OMI>":                                              `<OMI>-120</OMI><OMI>18446744073709551616</OMI>`,
	"<OMI>010</OMI><OMI>1<!-- and -->2</OMI>":                                                    `<OMI>10</OMI><OMI>12</OMI>`,
	`<OMF hex="3DDB7CDFD9D7BDBB"/><OMF dec=" 2 "/>`:                                              `<OMF dec="1.0e-10"/><OMF dec="2.0"/>`,
	`<OMF dec="-INF"/><OMF dec="NaN"/><OMF dec="-0"/>`:                                           `<OMF dec="-INF"/><OMF dec="NaN"/><OMF dec="-0.0"/>`,
	`<OMF hex="FFF8000000000001"/>`:                                                              `<OMF hex="FFF8000000000001"/>`,
	"<OMB>aGVs\n bG8=</OMB><OMB/>":                                                               `<OMB>aGVsbG8=</OMB><OMB></OMB>`,
	"<OMSTR> a&lt;&#x3B1;&#13;\r\n<![CDATA[&]]></OMSTR>":                                         "<OMSTR> a&lt;α&#13;\n&amp;</OMSTR>",
	"\uFEFF<?xml version='1.0'?><!-- c --><OMI>1</OMI>\n\uFEFF<?xml version='1.0'?><OMI>2</OMI>": `<OMI>1</OMI><OMI>2</OMI>`,
	`<?scscp start ?><OMI>1</OMI><?scscp end ?>`:                                                 `<OMI>1</OMI>`,
	`<!DOCTYPE OMOBJ SYSTEM "om.dtd" [<!ENTITY a "x>"><!-- ' -->]><OMI>1</OMI>`:                  `<OMI>1</OMI>`,
	`<html><p>Since <OMOBJ><OMI>1</OMI></OMOBJ></p><OMOBJ><OMI>2</OMI></OMOBJ></html>`:           `<OMI>1</OMI><OMI>2</OMI>`,

	`<!DOCTYPE OMOBJ [<?p don't ?><!ATTLIST OMI id ID #IMPLIED>]><OMOBJ><OMI>1</OMI></OMOBJ>`:     `<OMI>1</OMI>`,
	`<?xml-stylesheet href="encoding.xsl" type="text/xsl"?><OMSTR>é</OMSTR>`:                      `<OMSTR>é</OMSTR>`,
	`<OMOBJ cdgroup="http://www.openmath.org/cdgroups/mathml.cdg"><OMS cd="c" name="f"/></OMOBJ>`: `<OMS cd="c" name="f"/>`,
	`<OMOBJ cdgroup="u:g"><OMA cdbase="u:a"><OMS cd="c" name="f"/></OMA></OMOBJ>`:                 `<OMA><OMS cdbase="u:a" cd="c" name="f"/></OMA>`,
	`<a><CD cdgroup="u:g"><OMI>1</OMI></CD><OMS cd="c" name="f"/></a>`:                            `<OMI>1</OMI><OMS cd="c" name="f"/>`,

	"<?xml version='1.0' encoding='ISO-8859-1'?><OMSTR>\xe9\xa4</OMSTR>": "<OMSTR>é¤</OMSTR>",
	"<?xml version='1.0' encoding='iso-8859-15'?><OMSTR>\xa4</OMSTR>":    "<OMSTR>€</OMSTR>",
	"<?xml version='1.0' encoding='GBK'?><OMSTR>\xce\xe2</OMSTR>":        "<OMSTR>吴</OMSTR>",
	"<OMSTR>\xe9</OMSTR>": "<OMSTR>é</OMSTR>",
	utf16(unicode.LittleEndian, unicode.UseBOM, "<?xml version='1.0' encoding='UTF-8'?><OMSTR>𝔸</OMSTR>"): "<OMSTR>𝔸</OMSTR>",
	utf16(unicode.BigEndian, unicode.IgnoreBOM, "<OMSTR>é</OMSTR>"):                                       "<OMSTR>é</OMSTR>",

	`<OMOBJ cdbase="u:a"><OMA><OMS cd="c" name="f"/><OMS cdbase="` + om.DefaultCDBase + `" cd="c" name="g"/><OMA cdbase="u:b"><OMS cd="c" name="h"/></OMA></OMA></OMOBJ>`: `<OMA><OMS cdbase="u:a" cd="c" name="f"/><OMS cd="c" name="g"/><OMA><OMS cdbase="u:b" cd="c" name="h"/></OMA></OMA>`,

	`<OMA><OMR href="#f"/><OMR id="g" href="#f"/><OMV id="f" name="f"/><OMR href="#g"/></OMA>`: `<OMA><OMV id="f" name="f"/><OMR href="#f"/><OMR href="#f"/><OMR href="#f"/></OMA>`,
	`<OMI id="a">1</OMI><OMR href="#a"/>`:                                                      `<OMI id="a">1</OMI><OMI id="a">1</OMI>`,
	`<OMI id="a">1</OMI><OMA><OMI id="a">2</OMI><OMR href="#a"/></OMA>`:                        `<OMI id="a">1</OMI><OMA><OMI id="a">2</OMI><OMR href="#a"/></OMA>`,
	`<OMA><OMI id="a">1</OMI><OMI id="a">2</OMI><OMI id="3">3</OMI></OMA>`:                     `<OMA><OMI id="a">1</OMI><OMI id="id1">2</OMI><OMI id="id2">3</OMI></OMA>`,
	`<OMA><OMV id="r1" name="f"/><OMR href="r1"/><OMR href="r2"/></OMA>`:                       `<OMA><OMV id="r1" name="f"/><OMR href="#r1"/><OMR href="r2"/></OMA>`,
	`<OMR href="file:///notes.xml#a"/>`:                                                        `<OMR href="file:///notes.xml#a"/>`,

	inError(`<OMFOREIGN encoding="TeX">a &lt; b</OMFOREIGN>`):                 inError(`<OMFOREIGN encoding="TeX">a &lt; b</OMFOREIGN>`),
	inError(`<OMFOREIGN xmlns:h="u:h"> <h:p a='1'><h:b/>x</h:p></OMFOREIGN>`): inError(`<OMFOREIGN> <h:p xmlns:h="u:h" a='1'><h:b/>x</h:p></OMFOREIGN>`),
	inError(`<OMFOREIGN><b/></OMFOREIGN>`):                                    inError(`<om:OMFOREIGN xmlns:om="` + om.Namespace + `" xmlns=""><b/></om:OMFOREIGN>`),
	inError(`<OMFOREIGN><b/><?scscp end ?></OMFOREIGN>`):                      inError(`<OMFOREIGN>&lt;b/&gt;&lt;?scscp end ?&gt;</OMFOREIGN>`),
}

func TestWhatOtherSystemsSend(t *testing.T) {
	for input, want := range xmlForms {
		if got := rewritten(t, input); got != want {
			t.Errorf("%q:\n got %s\nwant %s", input, got, want)
		}
	}
}

var xmlFaults = map[string]string{
	`<OMOBJ cdgroup="u:g"><OMS cd="arith1" name="plus"/></OMOBJ>`:             `column 22: the symbol's dictionary depends on the cdgroup "u:g"`,
	`<CD cdgroup="u:g"><FMP><OMOBJ><OMS cd="c" name="f"/></OMOBJ></FMP></CD>`: `the cdgroup "u:g"`,
	`<OMI base="16">10</OMI>`:                                                                                     `"OMI" has no attribute "base"`,
	`<OMS cdBase="u:a" cd="c" name="f"/>`:                                                                         `no attribute "cdBase"`,
	`<!DOCTYPE OMS [<!ATTLIST OMS cdbase CDATA "u:a">]><OMS cd="c" name="f"/>`:                                    "column 16: the ATTLIST gives an attribute a default",
	"<?xml version='1.0' encoding='UTF-7'?><OMSTR>+AOk-</OMSTR>":                                                  `"UTF-7" is not supported`,
	"<?xml version='1.0' encoding='latin1'?><OMI>1</OMI>\n<?xml version='1.0' encoding='UTF-8'?><OMSTR>é</OMSTR>": "line 2, column 1: the input changes its character encoding",

	"<OMA>\n  <OMV name='é'/><OMI>1</OMA>":         `line 2, column 24: the element "OMI" is closed by the end tag "OMA"`,
	"<OMA>\r\n<OMI>1.5</OMI></OMA>":                `line 2, column 1: "1.5" is not an integer`,
	"<OMOBJ><OMI>1</OMI>":                          `line 1, column 20: the input ends inside the element "OMOBJ"`,
	"<OMOBJ/>":                                     "OMOBJ needs an object",
	"<OMOBJ><OMI>1</OMI><OMI>2</OMI></OMOBJ>":      "column 20: OMOBJ holds one object",
	"<OMA> x </OMA>":                               `column 7: expected an element, found the text "x"`,
	"<OMI>1</OMI> trailing":                        `found the text "trailing"`,
	"<OMA></OMA>":                                  "OMA needs a head",
	"<OMI></OMI>":                                  `"" is not an integer`,
	"<OMI>1_000_000_000_000</OMI>":                 "is not an integer",
	"<OMI>--1</OMI>":                               "is not an integer",
	"<OMINT/>":                                     `the element "OMINT" is not part of OpenMath`,
	"<OMS name='plus'/>":                           `OMS needs the attribute "cd"`,
	"<OMS cd='a b' name='c'/>":                     `"a b" is not a valid dictionary name`,
	"<OMV name=''/>":                               "is not a valid variable name",
	"<OMV name='x' name='y'/>":                     "given twice",
	"<OMV name=x/>":                                `expected a quoted value, found "x"`,
	"<OMF dec='1' hex='0'/>":                       "exactly one of",
	"<OMF dec='1,5'/>":                             "not a decimal float",
	"<OMF dec='0x1p3'/>":                           "not a decimal float",
	"<OMF dec='1e999'/>":                           "too large",
	"<OMF hex='3FF'/>":                             "16 hexadecimal digits",
	"<OMB>a</OMB>":                                 "not base64",
	"<OMSTR>a & b</OMSTR>":                         `column 10: "&" must be written "&amp;"`,
	"<OMSTR>&#0;</OMSTR>":                          "not a character that XML allows",
	"<OMSTR>\x01</OMSTR>":                          "U+0001",
	"<OMI xmlns='u:other'>1</OMI>":                 "not in OpenMath's",
	"<OMFOREIGN/>":                                 "may only be",
	"<html/>":                                      "holds no OMOBJ",
	"<OME><OMI>1</OMI></OME>":                      "must be an OMS",
	"<OMBIND><OMV name='f'/><OMI>1</OMI></OMBIND>": "OMBIND needs OMBVAR here",
	"<OMBIND><OMV name='f'/><OMBVAR><OMI>1</OMI></OMBVAR></OMBIND>": "only variables",
	"<OMATTR><OMATP><OMS cd='a' name='b'/></OMATP></OMATTR>":        "a value for each key",
	"<?xml version='1.0' encoding='EBCDIC'?><OMI>1</OMI>":           `"EBCDIC" is not supported`,
	"<?xml version='1.0' encoding='UTF-8'?><OMSTR>\xe9</OMSTR>":     "column 46: the byte 0xE9",

	`<!DOCTYPE a [<!ENTITY x SYSTEM "notes.txt">]><OMSTR>&x;</OMSTR>`:      "declared entities are never expanded",
	`<OMA><OMV name="f"/><OMR href="#no"/></OMA>`:                          `column 21: the reference "#no" names no object`,
	`<OMA id="a"><OMV name="f"/><OMR href="#a"/></OMA>`:                    `column 28: the reference "#a" makes a cycle`,
	`<OMA id="a"><OMR href="#b"/></OMA><OMA id="b"><OMR href="#a"/></OMA>`: "makes a cycle",
	`<OMR id="a" href="#a"/>`:                                              "makes a cycle",
	`<OMA><OMI id="a">1</OMI><OMI id="a">2</OMI><OMR href="#a"/></OMA>`:    "is ambiguous",
	`<OMA>` + inError(`<OMFOREIGN id="a"/>`) + `<OMR href="#a"/></OMA>`:    "names a foreign object",
}

func TestFaultsNameTheCauseAndThePlace(t *testing.T) {
	for input, want := range xmlFaults {
		_, err := om.DecodeXML([]byte(input), om.Limits{})
		if !errors.As(err, new(*om.SyntaxError)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", input, err, want)
		}
	}
}

func TestInvalidXMLIsNeverWritten(t *testing.T) {
	for _, o := range []om.Object{
		nil, om.App(nil), om.Str("\x00"), om.Str("\xff"), om.Var("A'"), om.Sym("a b", "c"), &om.Foreign{}, om.Attr(om.Int(1)),
		om.Bind(om.Var("f"), nil, om.Int(1)), om.Bind(om.Var("f"), []om.Object{om.Int(1)}, om.Int(1)),
	} {
		if out, err := om.AppendXML(nil, o); err == nil {
			t.Errorf("wrote %s", out)
		}
	}
}

func TestElementsOfADocument(t *testing.T) {
	shared := &om.Application{ID: "s", Head: om.Var("f")}
	want := om.Err("a", "b", shared, shared, om.Flt(math.Inf(1)), &om.Foreign{Content: `<p xmlns="u:p">a&amp;b</p>`})
	element, err := om.EncodeElement(want)
	if err != nil {
		t.Fatal(err)
	}
	doc := etree.NewDocument()
	doc.CreateElement("page").AddChild(element)
	text, _ := doc.WriteToString()
	if doc = etree.NewDocument(); doc.ReadFromString(text) != nil {
		t.Fatalf("etree cannot read %s", text)
	}
	got, err := om.DecodeElement(doc.FindElement("//OMOBJ"), om.Limits{})
	if err != nil || !om.Equal(got, want) || got.(*om.Error).Args[0] != got.(*om.Error).Args[1] {
		t.Errorf("%s: got %v, %v", text, got, err)
	}
}

// FuzzScannerAgreesWithEtree checks our scanner against etree's reader: where both accept a document, it holds the same object.
func FuzzScannerAgreesWithEtree(f *testing.F) {
	for input := range xmlForms {
		f.Add(input)
	}
	for input := range xmlFaults {
		f.Add(input)
	}
	f.Fuzz(func(t *testing.T, input string) {
		objects, err := om.DecodeXML([]byte(input), om.Limits{MaxNodes: 10_000})
		// Foreign markup is kept as written only by the scanner. etree converts no encoding, does not turn white space in
		// attributes into spaces, and ends a DOCTYPE by looser rules.
		if err != nil || len(objects) != 1 || strings.Contains(input, "FOREIGN") || strings.Contains(input, "encoding") ||
			strings.Contains(input, "DOCTYPE") || strings.ContainsAny(input, "\t\r\n") {
			return
		}
		doc := etree.NewDocument()
		if doc.ReadFromString(input) != nil || doc.Root() == nil || !strings.HasPrefix(doc.Root().Tag, "OM") {
			return
		}
		if o, err := om.DecodeElement(doc.Root(), om.Limits{}); err != nil || !om.Equal(o, objects[0]) {
			t.Errorf("the tree gives %v, %v", o, err)
		}
	})
}

// BenchmarkTreeOrStream shows what building etree's tree would cost for each message.
func BenchmarkTreeOrStream(b *testing.B) {
	term := om.Call("arith1", "times", om.Int(3), om.Call("arith1", "power", om.Var("x"), om.Int(2)))
	data, _ := om.AppendXML(nil, om.Call("arith1", "plus", term, term, term, term, term, term, term))
	b.Run("stream", func(b *testing.B) {
		b.SetBytes(int64(len(data)))
		for b.Loop() {
			if _, err := om.DecodeXML(data, om.Limits{}); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("tree", func(b *testing.B) {
		b.SetBytes(int64(len(data)))
		for b.Loop() {
			doc := etree.NewDocument()
			if err := doc.ReadFromBytes(data); err != nil {
				b.Fatal(err)
			}
			if _, err := om.DecodeElement(doc.Root(), om.Limits{}); err != nil {
				b.Fatal(err)
			}
		}
	})
}
