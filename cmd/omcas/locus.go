package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure"
)

var (
	_ = register(newLocusCommand)
	_ = register(newExploreCommand)
)

// newLocusExamination returns what locus and explore share. Unless a flag asks something else, they answer the questions
// that a file has, of either kind. Other figures are read by one function, and asked about by another.
func newLocusExamination(cmd *cobra.Command, read func(string, []byte, string) ([]openmath.Object, error), ask func(f openmath.Object) openmath.Object) *examination {
	e := &examination{present: presentLocus, certified: certifiedCurves, separator: "-"}
	flagged := func() bool {
		return slices.ContainsFunc([]string{"trace", "envelope", "move", "show"}, cmd.Flags().Changed)
	}
	e.figures = func(name string, data []byte, goal string) ([]openmath.Object, error) {
		if !flagged() {
			if questions, err := figure.Loci(name, data); err != nil || len(questions) > 0 {
				return questions, err
			}
		}
		return read(name, data, goal)
	}
	e.question = func(f openmath.Object) openmath.Object {
		switch names, explores := figure.Question(f); {
		case flagged() || names == nil:
			return ask(f)
		case explores:
			return callWithNames("directives1", "explore", []openmath.Object{f}, names...)
		default:
			return callWithNames("discovery1", "locus", []openmath.Object{f}, names...)
		}
	}
	e.addFlags(cmd)
	cmd.Flags().StringVar(&e.method, "method", prover.Auto, "the `METHOD`: random gives the curves without certificates")
	cmd.Flags().StringVar(&e.proofs, "certificates", "", "write the certificate of each curve to `DIR`/NAME.cert, NAME-2.cert, ...")
	return e
}

// callWithNames applies a symbol to some objects, and then to those names that are not empty.
func callWithNames(cd, symbol string, args []openmath.Object, names ...string) openmath.Object {
	for _, name := range names {
		if name != "" {
			args = append(args, openmath.Var(name))
		}
	}
	return openmath.Call(cd, symbol, args...)
}

func newLocusCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "locus FILE...",
		Short: "Find the curve that a point traces, or that a line or a circle touches",
		Long: "Locus moves a point along its line, circle or conic, with all else where it is drawn, and gives the exact, factored\n" +
			"equation of the curve that another point traces, or of the envelope of a line or a circle. It reads the constructions\n" +
			"and drawings that prove does; they need no goal. With no flags it answers the locus questions that a drawing has.",
		Example: "  omcas locus linkage.ggb --trace M --move P --svg linkage.svg\n  omcas locus fold.txt --envelope 'bline p f' --certificates proofs",
		Args:    cobra.MinimumNArgs(1),
	}
	var traced, enveloped, moving string
	var curve openmath.Object
	e := newLocusExamination(cmd, readFigures, func(f openmath.Object) openmath.Object {
		if curve != nil {
			return callWithNames("discovery1", "envelope", []openmath.Object{f, curve}, moving)
		}
		return callWithNames("discovery1", "locus", []openmath.Object{f}, traced, moving)
	})
	cmd.RunE = func(cmd *cobra.Command, paths []string) (err error) {
		switch {
		case traced != "" && enveloped != "":
			return errors.New("give --trace or --envelope, not both")
		case traced+enveloped == "" && moving != "":
			return errors.New("--move needs --trace or --envelope")
		case enveloped != "" || len(strings.Fields(traced)) > 1:
			if curve, err = curveNamed(traced + enveloped); err != nil {
				return err
			}
		}
		return e.run(cmd, paths)
	}
	cmd.Flags().StringVar(&traced, "trace", "", "the `POINT` that traces the curve, or a line or a circle (default: the last point that can be moved)")
	cmd.Flags().StringVar(&enveloped, "envelope", "", "find the envelope of this `CURVE`: a name, two points like 'a b', or a locus like 'bline p f'")
	cmd.Flags().StringVar(&moving, "move", "", "the `OBJECT` that moves (default: the only one on a curve that the point depends on)")
	return cmd
}

func newExploreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explore FILE...",
		Short: "Find where a point must lie for a claim to hold",
		Long: "Explore moves a point, with all else where it is drawn, and gives the exact, factored equation of the places at\n" +
			"which the goal holds and the figure is not degenerate. It reads the constructions and drawings that prove does.\n" +
			"With no flags it answers the locus questions that a drawing has.",
		Example: "  omcas explore pedal.ggb --show 'coll D E F' --move P --svg simson.svg",
		Args:    cobra.MinimumNArgs(1),
	}
	var moving string
	e := newLocusExamination(cmd, figure.Read, func(f openmath.Object) openmath.Object {
		return callWithNames("directives1", "explore", []openmath.Object{f}, moving)
	})
	cmd.RunE = e.run
	cmd.Flags().StringVar(&moving, "move", "", "the `POINT` that moves (default: the last free one that the goal depends on)")
	cmd.Flags().StringVar(&e.goal, "show", "", "explore this `GOAL`, like 'coll D E F', in place of the file's own")
	return cmd
}

// curveNamed reads a name, two points, or a line or a circle as construction problems name the locus of a point.
func curveNamed(text string) (openmath.Object, error) {
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t,()", r) })
	var p []openmath.Object
	for _, word := range words {
		p = append(p, openmath.Var(word))
	}
	euclid := func(name string, args ...openmath.Object) openmath.Object {
		return openmath.Call("euclid1", name, args...)
	}
	switch len(words) {
	case 0:
		return nil, errors.New("--envelope needs a line or a circle")
	case 1:
		return p[0], nil
	case 2:
		return euclid("line_through", p...), nil
	}
	switch p = p[1:]; fmt.Sprint(strings.TrimPrefix(strings.ToLower(words[0]), "on_"), len(p)) {
	case "line2":
		return euclid("line_through", p...), nil
	case "bline2":
		return openmath.Call("plangeo3", "perpbisector", p...), nil
	case "tline3":
		return openmath.Call("plangeo3", "perpline", p[0], euclid("line_through", p[1:]...)), nil
	case "pline3":
		return euclid("parallel_line", p[0], euclid("line_through", p[1:]...)), nil
	case "angle_bisector3":
		return euclid("bisector", p...), nil
	case "circle2":
		return euclid("circle_around", p...), nil
	case "eqdistance3":
		return euclid("circle_around", p[0], openmath.Call("plangeo3", "distance", p[1:]...)), nil
	case "circum3":
		return euclid("circle_through", p...), nil
	case "dia2":
		return euclid("circle_on_diameter", p...), nil
	}
	return nil, fmt.Errorf("%q is not a line or a circle: give a name, two points, or one of line a b, bline a b, tline p a b, pline p a b, "+
		"angle_bisector a b c, circle o a, eqdistance o a b, circum a b c, dia a b", text)
}
