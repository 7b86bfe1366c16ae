package encoding

import (
	"errors"
	"testing"

	om "github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
)

func FuzzXML(f *testing.F) {
	fuzz(f, XML, `<?xml version="1.0" encoding="latin1"?><!DOCTYPE a [<!ENTITY b "c">]><a xmlns:o="u:o"><OMOBJ cdbase="u:b"><OME>`+
		`<OMS cd="a" name="b"/><OMI> -x1F </OMI><OMSTR><![CDATA[<]]>&#65;<!-- c --></OMSTR><OMFOREIGN><o:p o:q="r"/></OMFOREIGN></OME></OMOBJ></a>`)
}

func FuzzJSON(f *testing.F)   { fuzz(f, JSON, inputs(jsonForms, jsonFaults)...) }
func FuzzBinary(f *testing.F) { fuzz(f, Binary, inputs(binaryForms, binaryFaults)...) }
func FuzzMathML(f *testing.F) { fuzz(f, MathML, inputs(mathmlForms, mathmlFaults)...) }
func FuzzText(f *testing.F)   { fuzz(f, Text, inputs(textForms, textFaults)...) }

func inputs(tables ...map[string]string) (all []string) {
	for _, table := range tables {
		for input := range table {
			all = append(all, input)
		}
	}
	return all
}

// fuzz checks that a reader fails only in its two ways, and that what it accepts survives every encoding that can hold it.
func fuzz(f *testing.F, format Format, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	for seed := range 30 {
		data, _ := format.Encode(anyObject.Example(seed))
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		Detect(data)
		objects, err := format.DecodeAll(data, om.Limits{MaxDepth: 200, MaxNodes: 5000})
		if err != nil && !errors.As(err, new(*om.SyntaxError)) && !errors.As(err, new(*om.LimitError)) {
			t.Fatalf("an error of the type %T: %v", err, err)
		}
		for _, o := range objects {
			for _, other := range readable {
				data, err := other.Encode(o)
				if err != nil && other != Binary {
					continue
				}
				if back, detected, err := Decode(data, om.Limits{}); detected != other || !om.Equal(o, back) {
					t.Fatalf("%s: %q is read as %s: %s, %v", other, data, detected, popcorn.Readable(back), err)
				}
			}
			if _, err := LaTeX.Encode(o); err != nil {
				t.Fatal(err)
			}
			if _, err := Text.Decode([]byte(popcorn.Readable(o)), om.Limits{}); err != nil && format == Text {
				t.Fatalf("%s does not read back: %v", popcorn.Readable(o), err)
			}
		}
	})
}
