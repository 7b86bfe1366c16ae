package encoding

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	om "github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/testdata/testenv"
)

var binaryForms = map[string]string{
	"\x18\x01\xf0\x19\x58\x02\x00\x81\x00\x00\x00\x80\x19\n":                            "-16\n128",
	"\x18\x02\x0a+8589934592\x19\x18\x02\x02\x6dfF\x19\x18\x02\x02\xab\x01\x00\x19":     "8589934592\n-255\n256",
	"\x18\x21\xff\x01\x02\x19\x18\xa1\x00\x00\x00\x01\x81\x00\x00\x00\x02\x19":          "-130\n2147483650",
	"\x18\x22\x02-12\x02\x01+3\x19":                                                     "-123",
	"\x18\x03\x3d\xdb\x7c\xdf\xd9\xd7\xbd\xbb\x19":                                      "1.0e-10",
	"\x18\x26\x01\xe9\x86\x00\x00\x00\x01b\x19\x18\x27\x01\xd8\x35\x07\x01\xdd\x38\x19": "\"éb\"\n\"𝔸\"",
	"\x18\x09\x03u:a\x16\x08\x01\x01ab\x2c\x01\x02t<b\x0c\x00\x02/>\x04\x02hi\x17\x19":  "'u:a/a'.b!(`t<b/>`, %aGk=%)",
	// OpenMath 1's sharing of symbols, variables and strings.
	"\x18\x10\x08\x01\x01ab\x05\x01x\x06\x01s\x48\x00\x45\x00\x46\x00\x11\x19": `a.b($x, "s", a.b, $x, "s")`,
	// OpenMath 2's, as in the standard's grammar and as in its figures.
	"\x58\x02\x00\x10\x50\x01a\x45\x01\x01fb\x11\x1e\x00\x9e\x00\x00\x00\x01\x41\x01c\x07\x11\x19": "($f:b()):a(#b, #a, 7:c)",
	"\x58\x02\x00\x10\x05\x01f\x50\x05\x01g\x45\x00\x11\x1e\x00\x11\x19":                           "$f(($g($f)):shared1, #shared1)",
}

var binaryFaults = map[string]string{
	"\x18\x10\x05\x01f":                    "byte 5: the input ends in the middle of an object",
	"\x18\x86\xff\xff\xff\xffab":           "the input ends",
	"\x18\x0b\x19":                         "byte 1: expected an object, found the tag 0x0B",
	"\x18\x01\x01\x01\x02\x19":             "byte 3: expected the end of the object",
	"\x18\x01\x01\x19?":                    "byte 4: expected the start of an object",
	"\x18\x02\x02+1x\x19":                  "digits do not fit",
	"\x18\x07\x01\xd8\x00\x19":             "surrogate",
	"\x18\x26\x01a\x04\x01b\x19":           "expected another packet",
	"\x58\x02\x00\x50\x00\x1e\x00\x11\x19": "comes before that object has ended",
	"\x18\x50\x01a\x1f\x02#a\x11\x19":      "byte 4: the reference \"#a\" makes a cycle",
}

func TestBinary(t *testing.T) {
	checkForms(t, Binary, binaryForms)
	checkFaults(t, Binary, binaryFaults)
	checkOutput(t, Binary, map[string]string{
		`x(16, 128, -4294967281, "é", "α")`: "\x18\x10\x05\x01x\x01\x10\x81\x00\x00\x00\x80\x02\x08\x6dFFFFFFF1\x06\x01\xe9\x07\x01\x03\xb1\x11\x19",
	})
}

func TestBinaryWithGAP(t *testing.T) {
	gap, folder := testenv.Peer(t, "gap"), t.TempDir()
	ring := "polyd1.DMP(polyd1.poly_ring_d(setname1.Q, 2):r, polyd1.SDMP(polyd1.term(1, 1, 1))), polyd1.DMP(#r, polyd1.SDMP(polyd1.term(-2, 2, 1)))"
	long := "1" + strings.Repeat("0", 400)
	cases := [][2]string{ // GAP's notation and ours
		{"-128", "-128"}, {"200", "200"}, {"-2^31", "-2147483648"}, {"2^31", "2147483648"}, {"1-2^70", "-1180591620717411303423"},
		{"10^400", long}, {"-3/4", "-3//4"}, {`"abc"`, `"abc"`}, {`"` + long + `"`, `"` + long + `"`}, {"true", "true"},
		{"[[1,2],[3,4]]", "matrix(matrixrow(1, 2), matrixrow(3, 4))"}, {"[1..4]", "integer_interval(1, 4)"},
		{"[R.1*R.2, -2*R.1^2*R.2]", "[" + ring + "]"},
	}
	script := `LoadPackage("openmath");; R := PolynomialRing(Rationals, 2);; SetOpenMathDefaultPolynomialRing(R);;
check := function(name, value) local out;
  out := OutputTextFile(Concatenation(name, ".gap"), false); SetPrintFormattingStatus(out, false);
  OMPutObject(OpenMathBinaryWriter(out), value); CloseStream(out);
  Print(OMGetObject(InputTextFile(name)) = value, "\n");
end;;
`
	for i, c := range cases {
		data, _ := Binary.Encode(parse(t, c[1]))
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprint(i)), data, 0o600); err != nil {
			t.Fatal(err)
		}
		script += fmt.Sprintf("check(\"%d\", %s);\n", i, c[0])
	}
	cmd := exec.CommandContext(t.Context(), gap, "-q", "-b", "-A", "--quitonbreak")
	cmd.Dir, cmd.Stdin = folder, strings.NewReader(script)
	if out, err := cmd.CombinedOutput(); err != nil || !strings.HasSuffix(string(out), strings.Repeat("true\n", len(cases))) {
		t.Fatalf("GAP did not read ours: %v\n%s", err, out)
	}
	for i, c := range cases {
		data, _ := os.ReadFile(filepath.Join(folder, fmt.Sprint(i, ".gap")))
		if o, _, err := Decode(data, om.Limits{}); err != nil || !om.Equal(o, parse(t, c[1])) {
			t.Errorf("%s: GAP wrote %q: %v", c[0], data, err)
		}
	}
}
