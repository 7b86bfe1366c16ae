package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/groebner/msfile"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/openmath/charset"
)

var _ = register(newGroebnerCommand)

const orderChoices = "block:K, weighted:W,W,..., matrix:A,B,.../C,D,..., grevlex, grlex or lex"

func newGroebnerCommand() *cobra.Command {
	var options groebner.Options
	var order string
	cmd := &cobra.Command{
		Use:   "groebner FILE.ms",
		Short: "Print the reduced Gröbner basis of a system in msolve's format",
		Long: `Print the reduced Gröbner basis, one monic polynomial a line, by ascending leading monomial.

The file (- for standard input) has a line of variables, greatest first, a line with the
characteristic (0 or a prime), and then polynomials between commas.

block:K eliminates the first K variables, with grevlex in both blocks. weighted compares
the weighted degree and then grevlex. matrix compares by each row in turn.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return printBasis(cmd, args[0], order, options) },
	}
	cmd.Flags().StringVar(&order, "order", "grevlex", "monomial order: "+orderChoices)
	cmd.Flags().BoolVar(&options.Certify, "certify", false, "leave nothing to chance: verify a basis over Q in exact arithmetic")
	cmd.Flags().IntVar(&options.Threads, "threads", 0, "most threads to compute on (default: all processors)")
	return cmd
}

func printBasis(cmd *cobra.Command, path, order string, options groebner.Options) error {
	data, name, err := readInput(cmd, path)
	if err != nil {
		return err
	}
	ring, generators, err := msfile.Parse(cmd.Context(), string(charset.Text(data)))
	if err != nil {
		return fmt.Errorf("%s:%w", name, err)
	}
	if options.Order, err = parseOrder(order, ring.NumVars()); err != nil {
		return fmt.Errorf("--order %s: %w", order, err)
	}
	if os.Getenv("GOGC") == "" {
		// The heap is mostly arrays without pointers, so collecting often costs little and keeps the peak down.
		defer debug.SetGCPercent(debug.SetGCPercent(50))
	}
	status := newStatusLine(cmd.ErrOrStderr())
	options.Progress = func(p groebner.Progress) { status.show(func() string { return describeProgress(p) }) }
	basis, err := groebner.Compute(cmd.Context(), ring, generators, options)
	status.close()
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if basis.Len() == 0 {
		_, err = fmt.Fprintln(cmd.OutOrStdout(), "0")
		return err
	}
	return basis.Print(cmd.Context(), cmd.OutOrStdout())
}

func describeProgress(p groebner.Progress) string {
	switch p.Stage {
	case groebner.Converting:
		return fmt.Sprintf("changing the order, %d dimensions left", p.Left)
	case groebner.Lifting:
		return fmt.Sprintf("lifting to Q, %d primes used, %d polynomials left", p.Primes, p.Left)
	case groebner.Completing:
		return fmt.Sprintf("sugar %d, %d pairs left", p.Degree, p.Left)
	case groebner.Verifying:
		return fmt.Sprintf("verifying degree %d, %d pairs left", p.Degree, p.Left)
	}
	return fmt.Sprintf("degree %d, matrix %d×%d, %d pairs left", p.Degree, p.Rows, p.Columns, p.Left)
}

func parseOrder(text string, variables int) (monomial.Order, error) {
	if order, ok := map[string]monomial.Order{"grevlex": monomial.GrevLex, "grlex": monomial.GrLex, "lex": monomial.Lex}[text]; ok {
		return order, nil
	}
	kind, numbers, _ := strings.Cut(text, ":")
	rows, err := parseRows(numbers)
	switch {
	case kind != "block" && kind != "weighted" && kind != "matrix", kind != "matrix" && len(rows) > 1:
		return monomial.Order{}, errors.New("expected " + orderChoices)
	case err != nil:
		return monomial.Order{}, err
	case kind == "block" && (len(rows[0]) != 1 || rows[0][0] < 0 || rows[0][0] > variables):
		return monomial.Order{}, fmt.Errorf("expected the size of the first block, from 0 to %d", variables)
	case kind == "block":
		return monomial.Block(rows[0][0], monomial.GrevLex, variables, monomial.GrevLex), nil
	case len(rows[0]) != variables:
		return monomial.Order{}, fmt.Errorf("expected %d weights, one for each variable, found %d", variables, len(rows[0]))
	case kind == "weighted":
		return monomial.Weighted(rows[0], monomial.GrevLex), nil
	}
	return monomial.Matrix(rows)
}

func parseRows(text string) (rows [][]int, _ error) {
	for line := range strings.SplitSeq(text, "/") {
		var row []int
		for entry := range strings.SplitSeq(line, ",") {
			weight, err := strconv.Atoi(strings.TrimSpace(entry))
			if err != nil {
				return nil, fmt.Errorf("expected a whole number, found %q", entry)
			}
			row = append(row, weight)
		}
		rows = append(rows, row)
	}
	return rows, nil
}
