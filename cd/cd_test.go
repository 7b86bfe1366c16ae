package cd

import (
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/testdata/testenv"
)

func roles(d *Dictionary) map[string]Role {
	roles := map[string]Role{}
	for _, s := range d.Symbols {
		roles[s.Name] = s.Role
	}
	return roles
}

func TestTableAgreesWithThePublishedDictionaries(t *testing.T) {
	published, err := readFolder(testenv.Corpus(t, "openmath", "cd"))
	if err != nil {
		t.Fatal(err)
	}
	objects := 0
	for _, want := range published {
		got := Standard().Dictionary(want.Name)
		if got == nil || len(got.Symbols) != len(want.Symbols) || !maps.Equal(roles(got), roles(want)) {
			t.Errorf("%s: the table differs from %v", want.Name, roles(want))
		}
		for _, s := range want.Symbols {
			objects += len(s.Examples) + len(s.Properties)
		}
	}
	if len(published) != 66 || objects != 555 {
		t.Errorf("read %d dictionaries with %d objects, want 66 with 555", len(published), objects)
	}
}

func TestSignatures(t *testing.T) {
	for symbol, want := range map[string]string{
		"arith1.minus": "2 arguments", "arith1.plus": "any number of arguments", "transc1.sin": "1 argument",
		"polygb2.extended_in": "3 or more arguments", "plangeo2.corner": "2 to 3 arguments",
	} {
		cd, name, _ := strings.Cut(symbol, ".")
		if s, ok := Standard().Lookup(cd, name); !ok || s.Signature.String() != want {
			t.Errorf("%s: got %v, want %s", symbol, s, want)
		}
	}
	if s := (Signature{2, 3}); s.Accepts(1) || !s.Accepts(2) || !s.Accepts(3) || s.Accepts(4) || !(Signature{0, -1}).Accepts(9) {
		t.Error("Accepts is wrong")
	}
}

func TestRefuseTellsTheThreeErrorsApart(t *testing.T) {
	extended, err := Load("testdata/extra")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		table  *Table
		symbol *openmath.Symbol
		want   string
	}{
		{nil, openmath.Sym("kites", "area"), "unsupported_CD"},
		{nil, &openmath.Symbol{CDBase: "http://example.org/cd", CD: "arith1", Name: "plus"}, "unsupported_CD"},
		{nil, openmath.Sym("arith1", "plurse"), "unexpected_symbol"},
		{nil, openmath.Sym("limit1", "limit"), "unhandled_symbol"},
		{extended, openmath.Sym("kites", "area"), "unhandled_symbol"},
		{extended, &openmath.Symbol{CDBase: "http://example.org/cd", CD: "kites", Name: "tail"}, "unexpected_symbol"},
	} {
		if e := c.table.Refuse(c.symbol); !e.Symbol.Is("error", c.want) || e.Args[0] != openmath.Object(c.symbol) {
			t.Errorf("%s: got %s, want %s", c.symbol, e.Symbol, c.want)
		}
	}
}

func TestLoad(t *testing.T) {
	table, err := Load("testdata/extra")
	if err != nil {
		t.Fatal(err)
	}
	one := &openmath.Integer{ID: "one", Value: openmath.Int(1).Value}
	want := &Dictionary{
		Name: "kites", Base: "http://example.org/cd", Description: "Quadrilaterals with an axis of symmetry.",
		Status: "private", Version: 2, Revision: 1,
		Symbols: []*Symbol{{
			CD: "kites", Name: "area", Role: Application, Signature: &Signature{2, 2},
			Description: "The area of a kite with given diagonals.",
			Comments:    []string{"area(p, q) = area(q, p)"},
			Properties:  []openmath.Object{openmath.Sym("logic1", "true")},
			Examples:    []openmath.Object{openmath.App(&openmath.Symbol{CDBase: "http://example.org/cd", CD: "kites", Name: "area"}, one, one)},
		}},
	}
	if got := table.Dictionary("kites"); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v with %+v", got, got.Symbols[0])
	}
	if len(table.Dictionaries()) != len(Standard().Dictionaries())+1 {
		t.Error("the table did not grow by one dictionary")
	}
}

func TestAddingToAStandardDictionaryTakesNothingAway(t *testing.T) {
	table := Standard().With(&Dictionary{Name: "arith1", Symbols: []*Symbol{{CD: "arith1", Name: "minus", Description: "less"}}})
	minus, _ := table.Lookup("arith1", "minus")
	if _, ok := table.Lookup("arith1", "plus"); !ok || minus.Description != "less" || *minus.Signature != (Signature{2, 2}) {
		t.Errorf("got %+v", table.Dictionary("arith1"))
	}
	if original, _ := Standard().Lookup("arith1", "minus"); original.Description != "" {
		t.Error("the standard table changed")
	}
}

func TestBadFilesAreNamed(t *testing.T) {
	define := func(body string) string {
		return "<CD><CDName>a</CDName><CDDefinition>" + body + "</CDDefinition></CD>"
	}
	for content, want := range map[string]string{
		"":                    "a.ocd: line 1, column 1: the document has no element",
		"<CD>\n<CDName></CD>": "a.ocd: line 2, column 9: ",
		"<html/>":             "the root element is html, not CD",
		"<CD/>":               "no CDName",
		define(""):            "definition 1 has no Name",
		define("<Name>f</Name><Role>verb</Role>"): `the definition of f: "verb" is not a role`,
	} {
		folder := t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, "a.ocd"), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := Load(folder); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
	if _, err := Load(t.TempDir()); err == nil {
		t.Error("an empty folder was accepted")
	}
}

func TestAFaultyExampleIsNotedAndLeftOut(t *testing.T) {
	d, err := Read([]byte("<CD><CDName>a</CDName><CDDefinition><Name>f</Name><FMP><OMOBJ><OMI>z</OMI></OMOBJ></FMP></CDDefinition></CD>"))
	if err != nil || d.Symbol("f").Properties != nil || len(d.Faults) != 1 ||
		d.Faults[0].Error() != `a.f: an object in its FMP is left out: "z" is not an integer` {
		t.Errorf("got %+v, %v", d, err)
	}
}

func TestOwnDictionaries(t *testing.T) {
	files, _ := fs.Glob(ownFiles, "ocd/*.ocd")
	for _, file := range files {
		d, err := readWithSignatures(ownFiles, file)
		if err != nil || "ocd/"+d.Name+".ocd" != file || len(d.Symbols) == 0 || d.Faults != nil {
			t.Errorf("%s: got %+v, %v", file, d, err)
		}
	}
	args := append([]string{"-c", testenv.Corpus(t, "openmath", "schema", "omcd2.rnc"), "testdata/extra/kites.ocd"}, files...)
	if out, err := exec.Command(testenv.Peer(t, "jing"), args...).CombinedOutput(); err != nil {
		t.Errorf("jing: %v\n%s", err, out)
	}
}

func FuzzRead(f *testing.F) {
	sample, err := os.ReadFile("testdata/extra/kites.ocd")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(sample)
	f.Add([]byte(`<CD><CDName>a</CDName><CDDefinition><Name>f</Name><FMP><OMOBJ><OME><OMS cd="a" name="f"/><OMFOREIGN><b/></OMFOREIGN></OME></OMOBJ></FMP></CDDefinition></CD>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		d, err := Read(data)
		if err != nil {
			return
		}
		table := Standard().With(d)
		for _, s := range d.Symbols {
			if _, ok := table.Lookup(d.Name, s.Name); !ok {
				t.Errorf("%s.%s is not found", d.Name, s.Name)
			}
		}
	})
}
