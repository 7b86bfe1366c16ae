package encoding

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"math"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	om "github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/testdata/testenv"
)

var readable = []Format{XML, JSON, Binary, MathML, Text}

type failer interface{ Fatalf(string, ...any) }

// roundTrip checks that o, once encoded, is recognised and read back, and that the standard library finds it well formed.
func roundTrip(t failer, f Format, o om.Object) {
	data, err := f.Encode(o)
	if err != nil {
		t.Fatalf("%s of %s: %v", f, popcorn.Readable(o), err)
	}
	back, detected, err := Decode(data, om.Limits{})
	if err != nil || detected != f || !om.Equal(o, back) {
		t.Fatalf("%s: %q is read as %s: %s, %v", f, data, detected, popcorn.Readable(back), err)
	}
	if f == JSON && !json.Valid(data) || (f == XML || f == MathML) && xml.Unmarshal(data, new(struct{})) != nil {
		t.Fatalf("%s is not well formed", data)
	}
}

func corpusExamples(t *testing.T) (examples []om.Object) {
	files, _ := filepath.Glob(testenv.Corpus(t, "openmath", "cd", "*.ocd"))
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		objects, _, err := DecodeAll(data, om.Limits{})
		if err != nil && !strings.Contains(err.Error(), "holds no OMOBJ") {
			t.Fatalf("%s: %v", file, err)
		}
		examples = append(examples, objects...)
	}
	if len(examples) != 555 {
		t.Fatalf("found %d examples, want 555", len(examples))
	}
	return examples
}

func TestExamplesSurviveEveryEncoding(t *testing.T) {
	examples := corpusExamples(t)
	for _, f := range readable {
		var file []byte
		for _, o := range examples {
			roundTrip(t, f, o)
			file, _ = f.AppendRecord(file, o)
		}
		back, _, err := DecodeAll(file, om.Limits{})
		if err != nil || !om.Equal(om.Call("a", "b", back...), om.Call("a", "b", examples...)) {
			t.Errorf("%s: a file of all of them gives %d objects, %v", f, len(back), err)
		}
	}
}

func TestOurXMLIsValid(t *testing.T) {
	objects, jing, folder := corpusExamples(t), testenv.Peer(t, "jing"), t.TempDir()
	for seed := range 300 {
		objects = append(objects, anyObject.Example(seed))
	}
	args := []string{"-c", testenv.Corpus(t, "openmath", "schema", "openmath2.rnc")}
	for i, o := range objects {
		data, err := XML.Encode(o)
		args = append(args, filepath.Join(folder, fmt.Sprint(i, ".xml")))
		if err != nil || os.WriteFile(args[len(args)-1], data, 0o600) != nil {
			t.Fatalf("object %d: %v", i, err)
		}
	}
	if out, err := exec.Command(jing, args...).CombinedOutput(); err != nil {
		t.Errorf("jing: %v\n%s", err, out)
	}
}

func TestRandomObjectsSurviveEveryEncoding(t *testing.T) {
	count := 3000
	if testing.Short() {
		count = 300
	}
	for seed := range count {
		o := anyObject.Example(seed)
		for _, f := range readable {
			roundTrip(t, f, o)
		}
		if _, err := LaTeX.Encode(o); err != nil {
			t.Fatal(err)
		}
	}
}

func TestSharingSurvivesEveryEncoding(t *testing.T) {
	ring := &om.Application{ID: "ring", Head: om.Sym("polyd1", "poly_ring_d"), Args: []om.Object{om.Int(2)}}
	for _, f := range readable {
		data, _ := f.Encode(om.App(om.Var("f"), ring, ring))
		o, err := f.Decode(data, om.Limits{})
		if a, ok := o.(*om.Application); !ok || a.Args[0] != a.Args[1] || om.ID(a.Args[0]) != "ring" {
			t.Errorf("%s: %q loses its sharing (%v)", f, data, err)
		}
	}
}

var anyObject = rapid.Custom(func(t *rapid.T) om.Object { return (&generator{T: t}).object(4) })

// generator favours what is hard to write: operators, signs, keywords, shared parts and awkward text.
type generator struct {
	*rapid.T
	made []om.Object
}

func (g *generator) below(n int) int { return rapid.IntRange(0, n-1).Draw(g.T, "choice") }

func (g *generator) word(words string) string {
	return rapid.SampledFrom(strings.Split(words, " ")).Draw(g.T, "word")
}

func (g *generator) text() string {
	pieces := []string{"a", " ", "\n", "\r", "\t", "é", "𝔸", "<", ">", "&", `"`, "'", `\`, "`", "#", "]]>", "<b/>", "<!-- -- -->", "<![CDATA[]]>", `<p xmlns="u:p">x</p>`, strings.Repeat("z", 200)}
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 4).Draw(g.T, "text"), "")
}

func (g *generator) symbol() *om.Symbol {
	cd, name, _ := strings.Cut(g.word("arith1.plus arith1.minus arith1.times arith1.divide arith1.power arith1.unary_minus nums1.rational "+
		"list1.list set1.set logic1.not logic1.and logic1.or logic1.implies relation1.eq relation1.lt interval1.interval prog1.block "+
		"prog1.assignment prog1.if complex1.complex_cartesian nums1.e fns1.lambda integer1.factorial arith1.gcd if.do linalg5.anti-Hermitian"), ".")
	s := om.Sym(cd, name)
	if g.below(12) == 11 {
		s.CDBase = g.word("http://example.org/cd urn:x")
	}
	return s
}

func (g *generator) variable() om.Object { return om.Var(g.word("x y1 e lambda and X a-b α sin")) }

func (g *generator) object(depth int) om.Object {
	if len(g.made) > 0 && g.below(10) == 9 {
		return g.made[g.below(len(g.made))]
	}
	o := g.compound(depth)
	if g.below(5) == 4 {
		om.SetID(o, g.word("a b if 1 id1"))
	}
	g.made = append(g.made, o)
	return o
}

func (g *generator) compound(depth int) om.Object {
	if depth == 0 {
		return g.basic()
	}
	several := func(least int, one func() om.Object) (all []om.Object) {
		for range least + g.below(4-least) {
			all = append(all, one())
		}
		return all
	}
	child := func() om.Object { return g.object(depth - 1) }
	value := func() om.Object {
		if g.below(3) == 2 {
			return &om.Foreign{Encoding: g.word(" text/plain MathML-Content"), Content: g.text()}
		}
		return child()
	}
	switch g.below(10) {
	case 0, 1, 2:
		return om.App(g.symbol(), child(), child())
	case 3, 4:
		return om.App(g.symbol(), several(0, child)...)
	case 5:
		return om.App(child(), several(0, child)...)
	case 6:
		return om.Bind(child(), several(1, func() om.Object { return g.attributed(g.variable(), g.below(3), value) }), child())
	case 7:
		return g.attributed(child(), 1, value)
	case 8:
		return &om.Error{Symbol: g.symbol(), Args: several(0, value)}
	}
	return g.basic()
}

func (g *generator) attributed(o om.Object, layers int, value func() om.Object) om.Object {
	for range layers {
		a := om.Attr(o)
		for range 1 + g.below(2) {
			a.Attrs = append(a.Attrs, om.Attribute{Key: g.symbol(), Value: value()})
		}
		o = a
	}
	return o
}

func (g *generator) basic() om.Object {
	switch g.below(9) {
	case 0:
		return om.Int(rapid.Int64().Draw(g.T, "integer"))
	case 1:
		n := big.NewInt(rapid.Int64().Draw(g.T, "integer"))
		return om.BigInt(n.Exp(n, big.NewInt(int64(g.below(100))), nil))
	case 2:
		return om.Flt(math.Float64frombits(rapid.Uint64().Draw(g.T, "bits") | uint64(g.below(2))*0xFFF<<52))
	case 3:
		return om.Flt(rapid.Float64().Draw(g.T, "float"))
	case 4:
		return om.Str(g.text())
	case 5:
		return &om.Bytes{Value: []byte(g.text())}
	case 6:
		return g.symbol()
	case 7:
		return &om.Reference{Href: g.word("scscp://127.0.0.1:26133/a other.xml#b")}
	}
	return g.variable()
}
