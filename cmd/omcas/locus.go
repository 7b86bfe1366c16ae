package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/openmath"
)

var (
	_ = register(newLocusCommand)
	_ = register(newExploreCommand)
)

func newLocusCommand() *cobra.Command {
	e := &examination{question: openmath.Sym("discovery1", "locus"), present: presentLocus}
	var traced, moving string
	cmd := &cobra.Command{
		Use:   "locus FILE...",
		Short: "Find the equation of the curve that a point traces",
		Long: "Locus moves a point along its line, circle or conic, with all else where it is drawn, and gives the exact, factored\n" +
			"equation of the curve that another point traces. It reads the constructions and drawings that prove does; they\n" +
			"need no goal.",
		Example: "  omcas locus linkage.ggb --trace M --move P --svg linkage.svg",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			switch {
			case traced == "" && moving != "":
				return errors.New("--move needs --trace")
			case moving != "":
				e.names = []string{traced, moving}
			case traced != "":
				e.names = []string{traced}
			}
			return e.run(cmd, paths)
		},
	}
	e.addFlags(cmd)
	cmd.Flags().StringVar(&traced, "trace", "", "the `POINT` that traces the curve (default: the last one that can be moved)")
	cmd.Flags().StringVar(&moving, "move", "", "the `OBJECT` that moves (default: the only one on a curve that the point depends on)")
	return cmd
}

func newExploreCommand() *cobra.Command {
	e, moving := &examination{question: openmath.Sym("directives1", "explore"), present: presentLocus, needsGoal: true}, ""
	cmd := &cobra.Command{
		Use:   "explore FILE...",
		Short: "Find where a point must lie for a claim to hold",
		Long: "Explore moves a point, with all else where it is drawn, and gives the exact, factored equation of the places at\n" +
			"which the goal holds and the figure is not degenerate. It reads the constructions and drawings that prove does.",
		Example: "  omcas explore pedal.ggb --show 'coll D E F' --move P --svg simson.svg",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			if moving != "" {
				e.names = []string{moving}
			}
			return e.run(cmd, paths)
		},
	}
	e.addFlags(cmd)
	cmd.Flags().StringVar(&moving, "move", "", "the `POINT` that moves (default: the last free one that the goal depends on)")
	cmd.Flags().StringVar(&e.goal, "show", "", "explore this `GOAL`, like 'coll D E F', in place of the file's own")
	return cmd
}

type locusRecord struct {
	Name      string        `json:"name"`
	Point     string        `json:"point"`
	Moving    string        `json:"moving"`
	Words     string        `json:"words"`
	Condition string        `json:"condition"`
	Curves    []curveRecord `json:"curves"`
	Points    any           `json:"points"`
	Region    bool          `json:"region"`
	Choices   any           `json:"choices,omitempty"`
	Figure    any           `json:"figure"`
	Millis    float64       `json:"millis"`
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
		o.name, plain(get("point")), plain(get("moving")), plain(get("words")), plain(o.result.Body), []curveRecord{},
		jsonValue(get("points")), isTrue(get("region")), jsonValue(o.get("choices")), jsonValue(o.get("figure")), o.millis(),
	}
	var text strings.Builder
	line := func(format string, args ...any) {
		text.WriteString(shortened(printable(fmt.Sprintf(format, args...))) + "\n")
	}
	line("%s: %s (%.1f ms)", o.name, record.Words, o.millis())
	for i, equation := range listItems(get("equations")) {
		of := func(key string) openmath.Object { return listItems(get(key))[i] }
		curve := curveRecord{Equation: plain(equation), Description: plain(of("descriptions")), Partial: isTrue(of("partial"))}
		for _, piece := range listItems(of("pieces")) {
			curve.Pieces = append(curve.Pieces, roundedEquation(piece))
		}
		for _, piece := range listItems(of("exact_pieces")) {
			curve.ExactPieces = append(curve.ExactPieces, strings.ReplaceAll(plain(piece), " ", "")+" = 0")
		}
		record.Curves = append(record.Curves, curve)
		line("  %s", curve.Equation)
		for _, piece := range curve.ExactPieces {
			line("    with the factor %s", piece)
		}
		for _, piece := range curve.Pieces {
			// Long coefficients, and factors with no exact form, are easier to read rounded.
			if curve.ExactPieces == nil && 2*len(piece) < len(curve.Equation) {
				line("    about %s", piece)
			}
		}
	}
	var still []string
	points := slices.DeleteFunc(slices.Clone(o.list("figure")), func(row openmath.Object) bool { return len(listItems(row)) != 3 })
	for _, place := range placements(points) {
		still = append(still, plain(place))
	}
	line("  in the figure %s", strings.Join(still, ", "))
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
