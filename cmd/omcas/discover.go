package main

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
)

var _ = register(newDiscoverCommand)

func newDiscoverCommand() *cobra.Command {
	e, all := &examination{figures: readFigures, present: presentFacts, certified: provedFacts, separator: "."}, false
	e.question = func(f openmath.Object) openmath.Object { return openmath.Call("discovery1", "discover", f) }
	cmd := &cobra.Command{
		Use:   "discover FILE...",
		Short: "List and prove what holds in a figure",
		Long: "Discover lists the collinear, concyclic, concurrent, parallel, perpendicular and equal-length facts of each figure,\n" +
			"and its constant angles and ratios, that its construction does not state, and proves them. It reads the constructions\n" +
			"and drawings that prove does; they need no goal. The exit status is 1 if a fact stays undecided.",
		Example: "  omcas discover triangle.ggb\n  omcas discover problems.txt --only euler --svg euler.svg",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			if all {
				e.options = append(e.options, openmath.Pair("discovery1", "all", openmath.Sym("logic1", "true")))
			}
			return e.run(cmd, paths)
		},
	}
	e.addFlags(cmd)
	cmd.Flags().BoolVar(&all, "all", false, "list the minor facts too, such as consequences of others")
	cmd.Flags().StringVar(&e.method, "method", prover.Auto, "the `METHOD` of the proofs, as in prove; random lists the facts without any")
	cmd.Flags().StringVar(&e.proofs, "certificates", "", "write the certificate of fact N to `DIR`/NAME.N.cert")
	return cmd
}

func provedFacts(o *outcome) (results []*outcome) {
	for i, fact := range listItems(o.result.Body) {
		if result := finding(fact, "result"); result != nil {
			results = append(results, newOutcome(fmt.Sprintf("%s.%d", o.name, i+1), result, 0))
		}
	}
	return results
}

type factsRecord struct {
	Name    string       `json:"name"`
	Facts   []factRecord `json:"facts"`
	Omitted json.Number  `json:"omitted"`
	Figure  any          `json:"figure"`
	Millis  float64      `json:"millis"`
}

type factRecord struct {
	Kind       string `json:"kind"`
	Words      string `json:"words"`
	Statement  string `json:"statement"`
	Minor      bool   `json:"minor,omitempty"`
	Verdict    string `json:"verdict,omitempty"`
	Evidence   any    `json:"evidence,omitempty"`
	ErrorBound any    `json:"error_bound,omitempty"`
	OnFigure   any    `json:"on_figure,omitempty"`
	Conditions any    `json:"conditions,omitempty"`
	Reason     string `json:"reason,omitempty"`
}

func newFactRecord(fact openmath.Object) factRecord {
	statement, _ := encoding.Text.Encode(openmath.Strip(fact)) // every statement has a text
	r := factRecord{
		Kind: plain(finding(fact, "kind")), Words: plain(finding(fact, "words")),
		Statement: strings.TrimSpace(string(statement)), Minor: isTrue(finding(fact, "minor")),
	}
	if result := finding(fact, "result"); result != nil {
		o := newOutcome("", result, 0)
		r.Verdict, r.Evidence, r.Reason = o.verdict, jsonValue(o.get("evidence")), o.text("reason")
		r.ErrorBound, r.OnFigure, r.Conditions = jsonValue(o.get("error_bound")), jsonValue(o.get("on_figure")), jsonValue(o.get("conditions"))
	}
	return r
}

// status says in a few words how well a fact is established.
func (r factRecord) status() string {
	var words []string
	for _, word := range []struct {
		applies bool
		text    string
	}{
		{r.Verdict == "", "not proved"},
		{r.Verdict == string(prover.Undecided), r.Verdict},
		{r.Evidence != nil, fmt.Sprint(r.Evidence)},
		{r.Verdict == string(prover.TrueOnParts), "on some branches only"},
		{r.Minor, "minor"},
		{r.Reason != "" && r.Evidence != string(prover.Certified), r.Reason},
	} {
		if word.applies {
			words = append(words, word.text)
		}
	}
	return strings.Join(words, ", ")
}

func presentFacts(o *outcome) (string, any, bool) {
	record := factsRecord{o.name, []factRecord{}, json.Number(plain(finding(o.result, "omitted"))), jsonValue(o.get("figure")), o.millis()}
	var text strings.Builder
	complete, facts := true, listItems(o.result.Body)
	count := fmt.Sprintf("%d facts", len(facts))
	if len(facts) < 2 {
		count = []string{"nothing that the construction does not state", "1 fact"}[len(facts)]
	}
	fmt.Fprintf(&text, "%s: %s (%.1f ms)\n", printable(o.name), count, o.millis())
	for _, fact := range facts {
		r := newFactRecord(fact)
		record.Facts, complete = append(record.Facts, r), complete && r.Verdict != string(prover.Undecided)
		fmt.Fprintf(&text, "  %s (%s)\n", printable(r.Words), printable(r.status()))
	}
	if record.Omitted != "0" {
		fmt.Fprintf(&text, "  and %s minor, which --all lists\n", record.Omitted)
	}
	return text.String(), record, complete
}
