package phrasebook_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/omcas/omcas/cd"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/internal/evaltest"
)

const referenceHead = `# Symbols

<!-- Generated from the evaluator's table by: go test ./phrasebook -run Reference -update -->

A **symbol** names an operation or a constant. This page lists those that omcas accepts, under their
[dictionaries](dictionaries.md), and ` + "`omcas symbols`" + ` prints the same list. To call one, write its dictionary, a dot and its name:

` + "```console" + `
$ omcas eval -e 'combinat1.binomial(5, 2)'
10
` + "```" + `

[Evaluation](evaluation.md) has the rules that all symbols share. Each is treated in one of three ways:

| treatment | meaning |
|---|---|
| evaluated | Reduced to a value. Where that depends on a variable, the call comes back with its arguments evaluated. |
| kept | A constructor or a name. It always comes back, with its arguments evaluated. |
| refused | Answered with ` + "`error.unhandled_symbol`" + `. |

An argument in square brackets is optional, and one with dots may be repeated or left out.
`

func reference() string {
	var page strings.Builder
	page.WriteString(referenceHead)
	byDictionary := map[string][]phrasebook.Symbol{}
	var names []string
	for _, s := range phrasebook.Symbols() {
		if byDictionary[s.CD] == nil {
			names = append(names, s.CD)
		}
		byDictionary[s.CD] = append(byDictionary[s.CD], s)
	}
	for _, name := range names {
		fmt.Fprintf(&page, "\n## %s\n\n| symbol | arguments | treatment | value |\n|---|---|---|---|\n", name)
		for _, s := range byDictionary[name] {
			treatment := map[bool]string{true: "evaluated", false: "kept"}[s.Evaluated]
			fmt.Fprintf(&page, "| `%s` | %s | %s | %s |\n", s.Name, strings.Trim(s.Signature, "()"), treatment, strings.ReplaceAll(s.Summary, "|", `\|`))
		}
		if refused := refusedSymbols(name); refused != nil {
			fmt.Fprintf(&page, "\nRefused, except as the key of an attribute: %s.\n", strings.Join(refused, ", "))
		}
	}
	var others []string
	for _, d := range cd.Standard().Dictionaries() {
		if byDictionary[d.Name] == nil {
			others = append(others, "`"+d.Name+"`")
		}
	}
	fmt.Fprintf(&page, "\n## Other dictionaries\n\n%s\n\n%s.\n",
		"The evaluator refuses every symbol of these, except as the key of an attribute or the name of an error. "+
			"The service answers `scscp1` and `scscp2` itself.", strings.Join(others, ", "))
	return page.String()
}

func refusedSymbols(dictionary string) (names []string) {
	if d := cd.Standard().Dictionary(dictionary); d != nil {
		for _, s := range d.Symbols {
			if _, ok := phrasebook.Lookup(d.Name, s.Name); !ok {
				names = append(names, "`"+s.Name+"`")
			}
		}
	}
	return names
}

func TestReferenceIsCurrent(t *testing.T) {
	const path = "../docs/symbols.md"
	if *evaltest.Update {
		if err := os.WriteFile(path, []byte(reference()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	page, err := os.ReadFile(path)
	if err != nil || strings.ReplaceAll(string(page), "\r\n", "\n") != reference() {
		t.Errorf("%s is out of date (%v); run: go test ./phrasebook -run Reference -update", path, err)
	}
}

func TestTableHoldsOnlyDefinedSymbols(t *testing.T) {
	for _, s := range phrasebook.Symbols() {
		if _, defined := cd.Standard().Lookup(s.CD, s.Name); !defined && s.CD != "scscp_transient_1" {
			t.Errorf("no dictionary defines %s.%s", s.CD, s.Name)
		}
		if !strings.HasSuffix(s.Summary, ".") {
			t.Errorf("the summary of %s.%s is not a sentence: %q", s.CD, s.Name, s.Summary)
		}
	}
}
