package prover

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/testdata/testenv"
)

var (
	namePattern     = regexp.MustCompile(`[A-Za-z]\w*`)
	relationPattern = regexp.MustCompile(`[!<>]?=|<|>`)
)

// statement builds a statement from relations between semicolons. Parameters of "?" leave the choice to the prover.
func statement(parameters, given, show string) *Statement {
	var names []string
	for _, name := range namePattern.FindAllString(parameters+" "+given+" "+show, -1) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	s := &Statement{Ring: poly.MustRing(0, names...)}
	if parameters != "?" {
		s.Parameters = []int{}
		for u := range namePattern.FindAllString(parameters, -1) {
			s.Parameters = append(s.Parameters, u)
		}
	}
	constraints := func(text string) (list []Constraint) {
		for relation := range strings.SplitSeq(text, ";") {
			if sides := relationPattern.Split(relation, 2); len(sides) == 2 {
				list = append(list, Constraint{s.Ring.MustParse(sides[0]).Sub(s.Ring.MustParse(sides[1])), cert.Relation(relationPattern.FindString(relation))})
			}
		}
		return list
	}
	s.Given, s.Show = constraints(given), constraints(show)
	return s
}

type corpusEntry struct {
	*Statement
	verdict string
}

func (e corpusEntry) allows(v Verdict) bool {
	return string(v) == e.verdict || e.verdict == "not_true" && (v == False || v == TrueOnParts)
}

// corpus reads a file of the corpus, which keeps to the plainest form of theorem files.
func corpus(t testing.TB, name string) (entries []corpusEntry) {
	read := func(extension string) string {
		data, err := os.ReadFile(testenv.Corpus(t, "theorems", name+extension))
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	verdicts := map[string]string{}
	for row := range strings.Lines(read(".tsv")) {
		fields := strings.Fields(row)
		verdicts[fields[0]] = fields[1]
	}
	for _, text := range strings.Split("\n"+read(".thm"), "\ntheorem ")[1:] {
		title, rest, _ := strings.Cut(text, "\n")
		parts := map[string]string{}
		for row := range strings.Lines(rest) {
			keyword, body, _ := strings.Cut(row, " ")
			parts[keyword] += body + ";"
		}
		s := statement(parts["parameters"], parts["given"], parts["show"])
		s.Name = title
		entries = append(entries, corpusEntry{s, verdicts[title]})
	}
	return entries
}
