package encoding

import "testing"

const (
	ciX   = "<ci>x</ci>"
	bvarX = "<bvar>" + ciX + "</bvar>"
	one   = "<cn>1</cn>"
	two   = "<cn>2</cn>"
	toTwo = "<lowlimit>" + one + "</lowlimit><uplimit>" + two + "</uplimit>"
	xInS  = "<condition><apply><in/>" + ciX + "<ci>S</ci></apply></condition>"
)

func apply(content string) string { return "<apply>" + content + "</apply>" }

var mathmlForms = map[string]string{
	`<?xml version="1.0"?><!-- <a> --><m:math xmlns:m="http://www.w3.org/1998/Math/MathML"><m:ci> x </m:ci><m:pi/></m:math>`: "$x\npi",
	`<cn base="16">-fF</cn><cn>2.5</cn><cn type="real">2</cn><cn type="e-notation">1.5<sep/>-3</cn>`:                         "-255\n2.5\n2.0\n0.0015",
	`<cn type="rational">1<sep/>2</cn><cn type="complex-cartesian">1<sep/>2.5</cn><cn type="constant">&pi;</cn>`:             "1//2\n1 | 2.5\npi",
	`<ci><msub><mi>x</mi><mn>1</mn></msub></ci><csymbol definitionURL="http://www.openmath.org/cd/transc1#sin">s</csymbol>`:  "$x_1\nsin",

	apply("<plus/>" + apply("<minus/>"+ciX) + apply("<minus/>"+one+two)):                                        "-$x + (1 - 2)",
	apply("<root/>"+ciX) + apply("<root/><degree><cn>3</cn></degree>"+ciX):                                      "root($x, 2)\nroot($x, 3)",
	apply("<log/>"+ciX) + apply("<log/><logbase>"+two+"</logbase>"+ciX):                                         "log(10, $x)\nlog(2, $x)",
	apply("<lt/>" + one + ciX + two):                                                                            "1 < $x and $x < 2",
	apply("<max/>"+one+two) + apply("<min/>"+bvarX+xInS+ciX):                                                    "max({1, 2})\nmin($S)",
	apply("<selector/>"+ciX+one) + apply("<selector/>"+ciX+one+two):                                             "linalg1.vector_selector(1, $x)\nlinalg1.matrix_selector(1, 2, $x)",
	apply("<sum/>"+bvarX+toTwo+ciX) + apply("<product/>"+bvarX+xInS+ciX):                                        "sum(interval1.integer_interval(1, 2), lambda[$x -> $x])\nproduct($S, lambda[$x -> $x])",
	apply("<int/>"+bvarX+ciX) + apply("<int/>"+bvarX+toTwo+ciX):                                                 "(int(lambda[$x -> $x]))($x)\ndefint(interval1.oriented_interval(1, 2), lambda[$x -> $x])",
	apply("<int/><interval>" + one + two + "</interval><sin/>"):                                                 "defint(interval1.oriented_interval(1, 2), sin)",
	apply("<diff/>"+bvarX+ciX) + apply("<diff/><sin/>"):                                                         "(diff(lambda[$x -> $x]))($x)\ndiff(sin)",
	apply("<diff/><bvar>" + ciX + "<degree>" + two + "</degree></bvar>" + ciX):                                  "(calculus1.nthdiff(2, lambda[$x -> $x]))($x)",
	apply("<partialdiff/>" + bvarX + "<bvar><ci>y</ci></bvar>" + ciX):                                           "(calculus1.partialdiff([1, 2], lambda[$x, $y -> $x]))($x, $y)",
	apply("<forall/>"+bvarX+xInS+ciX) + "<bind><exists/>" + bvarX + xInS + ciX + "</bind>":                      "forall[$x -> set1.in($x, $S) ==> $x]\nexists[$x -> set1.in($x, $S) and $x]",
	apply("<limit/>" + bvarX + "<condition>" + apply(`<tendsto type="above"/>`+ciX+one) + "</condition>" + ciX): "limit1.limit(1, limit1.above, lambda[$x -> $x])",

	"<lambda>" + bvarX + ciX + "</lambda><set>" + one + "</set><list/>":                                       "lambda[$x -> $x]\n{1}\n[]",
	"<matrix><matrixrow>" + one + "</matrixrow></matrix>":                                                     "linalg2.matrix(linalg2.matrixrow(1))",
	`<interval closure="open-closed">` + one + two + "</interval>":                                            "interval1.interval_oc(1, 2)",
	"<piecewise><piece>" + one + "<true/></piece><otherwise>" + two + "</otherwise></piecewise>":              "piece1.piecewise(piece1.piece(1, true), piece1.otherwise(2))",
	`<semantics><mi>y</mi><annotation-xml encoding="MathML-Content">` + ciX + "</annotation-xml></semantics>": "$x",
	apply(`<ci id="f">f</ci><share href="#f"/><share src="#f"/>`):                                             "$f:f(#f, #f)",
}

var mathmlFaults = map[string]string{
	"<math>\n<mrow/></math>":                    "line 2, column 1: mrow is Presentation MathML",
	apply("<frobnicate/>"):                      `column 8: the element "frobnicate" is not an expression`,
	apply("<plus>" + one + "</plus>"):           "plus must be empty",
	apply("<plus/> 1 "):                         `not the text "1"`,
	apply("<sin/><degree>" + two + "</degree>"): "degree cannot be read in this place",
	apply("<sum/>" + bvarX + ciX):               "needs a domain",
	apply("<sum/>" + bvarX + toTwo + ciX + ciX): "needs one expression",
	`<cn type="integer">1.5</cn>`:               "is not an integer",
	`<cn>1<sep/>2</cn>`:                         "sep elements",
	`<csymbol>plus</csymbol>`:                   `needs the attribute "cd"`,
	`<ci>&nosuch;</ci>`:                         "never expanded",
}

func TestMathML(t *testing.T) {
	checkForms(t, MathML, mathmlForms)
	checkFaults(t, MathML, mathmlFaults)
	checkOutput(t, MathML, map[string]string{
		"lambda[x -> 1.5 + 2{a.b -> x}]": `<math xmlns="http://www.w3.org/1998/Math/MathML"><bind><csymbol cd="fns1">lambda</csymbol>` + bvarX +
			`<apply><csymbol cd="arith1">plus</csymbol><cn type="double">1.5</cn><semantics><cn type="integer">2</cn>` +
			`<annotation-xml cd="a" name="b" encoding="MathML-Content">` + ciX + `</annotation-xml></semantics></apply></bind></math>`,
	})
}
