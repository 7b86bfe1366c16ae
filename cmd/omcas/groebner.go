package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/groebner/msfile"
	"github.com/omcas/omcas/engine/groebner/parametric"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/openmath/charset"
)

var _ = register(newGroebnerCommand)

const orderChoices = "block:K, weighted:W,W,..., matrix:A,B,.../C,D,..., grevlex, grlex or lex"

func newGroebnerCommand() *cobra.Command {
	var request basisRequest
	cmd := &cobra.Command{
		Use:   "groebner FILE.ms",
		Short: "Print the reduced Gröbner basis of a system in msolve's format",
		Long: `Print the reduced Gröbner basis, one monic polynomial a line, by ascending leading monomial.

The file (- for standard input) has a line of variables, greatest first, a line with the
characteristic (0 or a prime), and then polynomials between commas.

block:K eliminates the first K variables, with grevlex in both blocks. weighted compares
the weighted degree and then grevlex. matrix compares by each row in turn.

With --parameters, the coefficients are rational functions in those variables, and the order
is one on the others. Standard error says what was assumed not to vanish.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return request.print(cmd, args[0]) },
	}
	cmd.Flags().StringVar(&request.order, "order", "grevlex", "monomial order: "+orderChoices)
	cmd.Flags().BoolVar(&request.options.Certify, "certify", false, "leave nothing to chance: verify a basis over Q in exact arithmetic")
	cmd.Flags().StringSliceVar(&request.parameters, "parameters", nil, "variables that become coefficients, like a,b")
	cmd.Flags().IntVar(&request.options.Threads, "threads", 0, "most threads to compute on (default: all processors)")
	return cmd
}

// A basisRequest is the flags of the command.
type basisRequest struct {
	options    groebner.Options
	order      string
	parameters []string
}

// A printableBasis is a basis with or without parameters.
type printableBasis interface {
	Len() int
	Print(context.Context, io.Writer) error
}

func (r basisRequest) print(cmd *cobra.Command, path string) error {
	data, name, err := readInput(cmd, path)
	if err != nil {
		return err
	}
	ring, generators, err := msfile.Parse(cmd.Context(), string(charset.Text(data)))
	if err != nil {
		return fmt.Errorf("%s:%w", name, err)
	}
	if ring, err = withParametersLast(ring, r.parameters); err != nil {
		return fmt.Errorf("--parameters: %s: %w", name, err)
	}
	if r.options.Order, err = parseOrder(r.order, ring.NumVars()-len(r.parameters)); err != nil {
		return fmt.Errorf("--order %s: %w", r.order, err)
	}
	basis, err := r.compute(cmd, ring, generators)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if b, ok := basis.(*parametric.Basis); ok {
		defer printConditions(cmd.ErrOrStderr(), b.Conditions())
	}
	if basis.Len() == 0 {
		_, err = fmt.Fprintln(cmd.OutOrStdout(), "0")
		return err
	}
	return basis.Print(cmd.Context(), cmd.OutOrStdout())
}

func (r basisRequest) compute(cmd *cobra.Command, ring *poly.Ring, generators []*poly.Poly) (printableBasis, error) {
	status := newStatusLine(cmd.ErrOrStderr())
	defer status.close()
	r.options.Progress = func(p groebner.Progress) { status.show(func() string { return describeProgress(p) }) }
	if len(r.parameters) > 0 {
		return parametric.Compute(cmd.Context(), ring, len(r.parameters), generators, r.options)
	}
	if os.Getenv("GOGC") == "" {
		// The heap is mostly arrays without pointers, so collecting often costs little and keeps the peak down.
		defer debug.SetGCPercent(debug.SetGCPercent(50))
		// Memory that is never touched costs nothing, and spares a small computation most collections.
		defer runtime.KeepAlive(make([]byte, 16<<20))
	}
	return groebner.Compute(cmd.Context(), ring, generators, r.options)
}

// withParametersLast returns the ring with the named variables moved to its end, in the order that they had.
func withParametersLast(ring *poly.Ring, parameters []string) (*poly.Ring, error) {
	if len(parameters) == 0 {
		return ring, nil
	}
	named := map[string]bool{}
	for _, name := range parameters {
		name = strings.TrimSpace(name)
		if _, found := ring.Index(name); !found {
			return nil, fmt.Errorf("%q is not in the line of variables", name)
		}
		if named[name] {
			return nil, fmt.Errorf("%s is named twice", name)
		}
		named[name] = true
	}
	unknowns := slices.DeleteFunc(ring.Names(), func(name string) bool { return named[name] })
	last := slices.DeleteFunc(ring.Names(), func(name string) bool { return !named[name] })
	return ring.Derive(ring.Characteristic(), append(unknowns, last...)...), nil
}

func printConditions(w io.Writer, conditions []*poly.Poly) {
	if len(conditions) == 0 {
		fmt.Fprintln(w, "This is the basis for all values of the parameters.")
	}
	for _, condition := range conditions {
		fmt.Fprintf(w, "assumed: %s != 0\n", condition.Text(monomial.GrLex))
	}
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
