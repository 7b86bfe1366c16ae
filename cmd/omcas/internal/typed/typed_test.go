package typed

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
)

// What is typed and what it gives is tested in the transcripts of package shell.

func newReader() *Reader {
	return &Reader{Values: map[string]openmath.Object{}, Procedure: func(string) *openmath.Symbol { return nil }}
}

// inputs returns the lines of transcripts that are neither answers nor comments.
func inputs(t testing.TB, pattern string) (lines []string) {
	paths, _ := filepath.Glob(pattern)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(data)) {
			if !strings.ContainsAny(line[:1], "\t#\r\n") {
				lines = append(lines, strings.TrimSpace(line))
			}
		}
	}
	if len(lines) == 0 {
		t.Fatalf("no transcript matches %s", pattern)
	}
	return lines
}

// Popcorn that has a value, with no call kept, has that value here too, unless a note says otherwise.
func TestPopcornKeepsItsValue(t *testing.T) {
	for _, line := range inputs(t, "../../../../phrasebook/internal/*/testdata/*.txt") {
		objects, err := popcorn.Decode([]byte(line), openmath.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		for statement, err := range newReader().Statements(line) {
			if err == nil && (openmath.Equal(statement.Object, objects[0]) || len(statement.Notes) > 0) {
				continue
			}
			want, account := phrasebook.Evaluator{}.Explain(t.Context(), objects[0])
			if _, failed := want.(*openmath.Error); failed || strings.Contains(account, "note:") {
				continue
			}
			if err != nil {
				t.Errorf("%s: %v", line, err)
			} else if got := phrasebook.Evaluate(t.Context(), statement.Object); !openmath.Equal(got, want) {
				t.Errorf("%s\n got: %s\nwant: %s", line, popcorn.Readable(got), popcorn.Readable(want))
			}
		}
	}
}

func TestEverySynonymMeansEvaluatedSymbols(t *testing.T) {
	var check func(o openmath.Object)
	check = func(o openmath.Object) {
		if s, ok := o.(*openmath.Symbol); ok {
			if _, isEvaluated := phrasebook.Lookup(s.CD, s.Name); !isEvaluated {
				t.Errorf("%s is not evaluated", s)
			}
		}
		for child := range openmath.Children(o) {
			check(child)
		}
	}
	for _, s := range synonyms {
		if strings.Contains(s.meaning, "->") {
			s.meaning = "lambda[" + s.meaning + "]"
		}
		check(parseMeaning(s.meaning))
	}
}

func TestUnfinished(t *testing.T) {
	for text, want := range map[string]bool{
		"2x +": true, "Sin[x": true, "f(x) :=": true, "1; (2": true, "5!": false, "50%": false, "1)": false, `"("`: false, "from sympy import *": false,
	} {
		if Unfinished(text) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}

func FuzzStatements(f *testing.F) {
	for _, line := range inputs(f, "../shell/testdata/*.txt") {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, text string) {
		r := newReader()
		r.Values["p"], r.Values["g"] = parseMeaning("x^2 + 1"), parseMeaning("lambda[x -> x]")
		Unfinished(text)
		for statement, err := range r.Statements(text) {
			if _, broken := popcorn.Append(nil, statement.Object); err == nil && broken != nil {
				t.Errorf("%q gives an object that cannot be written: %v", text, broken)
			}
		}
	})
}
