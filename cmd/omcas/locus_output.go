package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
)

// certifiedCurves returns a result for each certificate of a locus.
func certifiedCurves(o *outcome) (results []*outcome) {
	for _, text := range listItems(finding(o.result, "certificates")) {
		results = append(results, &outcome{name: o.name, result: openmath.Attr(o.result.Body, openmath.Pair("prover1", "certificate", text))})
	}
	return results
}

type locusRecord struct {
	Name      string        `json:"name"`
	Point     string        `json:"point"`
	Moving    string        `json:"moving"`
	Words     string        `json:"words"`
	Evidence  string        `json:"evidence"`
	Local     bool          `json:"local,omitempty"`
	Reason    string        `json:"reason,omitempty"`
	Condition string        `json:"condition"`
	Curves    []curveRecord `json:"curves"`
	Points    any           `json:"points"`
	Region    bool          `json:"region"`
	OnBranch  bool          `json:"on_branch"`
	Choices   any           `json:"choices,omitempty"`
	Figure    any           `json:"figure"`
	// Certificates has the text of one for each real curve and each point.
	Certificates any     `json:"certificates,omitempty"`
	Millis       float64 `json:"millis"`
}

type curveRecord struct {
	Equation    string   `json:"equation"`
	Description string   `json:"description"`
	Pieces      []string `json:"pieces"`
	ExactPieces []string `json:"exact_pieces,omitempty"`
	Partial     bool     `json:"partial"`
}

func presentLocus(o *outcome) (string, any, bool) {
	get := func(key string) openmath.Object { return finding(o.result, key) }
	record := locusRecord{
		Name: o.name, Point: plain(get("point")), Moving: plain(get("moving")), Words: plain(get("words")),
		Evidence: o.text("evidence"), Local: isTrue(get("local")), Reason: o.text("reason"), Condition: plain(o.result.Body), Curves: []curveRecord{},
		Points: jsonValue(get("points")), Region: isTrue(get("region")), OnBranch: isTrue(get("on_branch")),
		Choices: jsonValue(o.get("choices")), Figure: jsonValue(o.get("figure")), Certificates: jsonValue(get("certificates")), Millis: o.millis(),
	}
	var text strings.Builder
	line := func(format string, args ...any) {
		text.WriteString(shortened(printable(fmt.Sprintf(format, args...))) + "\n")
	}
	line("%s: %s (%s, %.1f ms)", o.name, record.Words, record.Evidence, o.millis())
	for i, equation := range listItems(get("equations")) {
		of := func(key string) openmath.Object { return listItems(get(key))[i] }
		curve := curveRecord{Equation: plain(equation), Description: plain(of("descriptions")), Partial: isTrue(of("partial"))}
		for _, piece := range listItems(of("pieces")) {
			curve.Pieces = append(curve.Pieces, roundedEquation(piece))
		}
		for _, piece := range listItems(of("exact_pieces")) {
			curve.ExactPieces = append(curve.ExactPieces, strings.NewReplacer(" + -", "-", " ", "").Replace(plain(piece))+" = 0")
		}
		record.Curves = append(record.Curves, curve)
		line("  %s", curve.Equation)
		shortest := len(curve.Equation)
		for _, piece := range curve.ExactPieces {
			if shortest = min(shortest, len(piece)); piece != curve.Equation {
				line("    with the factor %s", piece)
			}
		}
		for _, piece := range curve.Pieces {
			// Long coefficients, and factors with no exact form, are easier to read rounded.
			if 2*len(piece) < shortest {
				line("    about %s", piece)
			}
		}
	}
	var still []string
	hidden := listItems(o.result.Get("drawing1", "hidden"))
	points := slices.DeleteFunc(slices.Clone(o.list("figure")), func(row openmath.Object) bool {
		items := listItems(row)
		return len(items) != 3 || slices.ContainsFunc(hidden, func(v openmath.Object) bool { return openmath.Equal(v, items[0]) })
	})
	for _, place := range placements(points) {
		still = append(still, plain(place))
	}
	if still != nil {
		line("  in the figure %s", strings.Join(still, ", "))
	}
	if record.Local {
		line("  certified only near one figure for each curve or point; the rest is from sample figures")
	} else if record.Reason != "" {
		line("  no certificate: %s", record.Reason)
	}
	return text.String(), record, true
}

// roundedEquation writes a sum of floats times powers with six digits.
func roundedEquation(sum openmath.Object) string {
	var text strings.Builder
	terms, _ := openmath.Match(sum, "arith1", "plus")
	for _, term := range terms {
		factors, ok := openmath.Match(term, "arith1", "times")
		if !ok {
			factors = []openmath.Object{term}
		}
		words := []string{fmt.Sprintf("%+.6g", factors[0].(*openmath.Float).Value)}
		for _, factor := range factors[1:] {
			words = append(words, plain(factor))
		}
		text.WriteString(strings.NewReplacer("+1*", "+", "-1*", "-").Replace(strings.Join(words, "*")))
	}
	return strings.TrimPrefix(text.String(), "+") + " = 0"
}
