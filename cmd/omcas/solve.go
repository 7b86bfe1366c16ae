package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/groebner/msfile"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/solve"
	"github.com/omcas/omcas/openmath/charset"
)

var _ = register(newSolveCommand)

const maxSolveDigits = 100_000

type solveFlags struct {
	solve.Options
	real, rational, minimal, json bool
	digits                        int
}

func newSolveCommand() *cobra.Command {
	var flags solveFlags
	cmd := &cobra.Command{
		Use:   "solve FILE.ms",
		Short: "Print the solutions of a system in msolve's format",
		Long: `Print the solutions of a system of polynomial equations, exactly and in decimals.

The file (- for standard input) has a line of variables, a line with the characteristic,
and then polynomials between commas. Over Q the complex solutions are printed, and over
GF(p) those in GF(p). An infinite set is given by its dimension, and if the system is
linear by its general solution too.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return printSolutions(cmd, args[0], flags) },
	}
	cmd.Flags().BoolVar(&flags.real, "real", false, "only the real solutions")
	cmd.Flags().BoolVar(&flags.rational, "rational", false, "only the rational solutions")
	cmd.Flags().BoolVar(&flags.Certify, "certify", false, "leave nothing to chance: prove that these are solutions, and all of them")
	cmd.Flags().BoolVar(&flags.minimal, "minimal", false, "give every value its minimal polynomial, however high the degree")
	cmd.Flags().BoolVar(&flags.json, "json", false, "print one JSON object")
	cmd.Flags().IntVar(&flags.digits, "digits", 16, "significant digits of the decimals")
	cmd.Flags().IntVar(&flags.Threads, "threads", 0, "most threads to compute on (default: all processors)")
	return cmd
}

func printSolutions(cmd *cobra.Command, path string, flags solveFlags) (err error) {
	defer poly.Guard(&err)
	if flags.digits < 1 || flags.digits > maxSolveDigits {
		return fmt.Errorf("--digits %d: expected a number from 1 to %d", flags.digits, maxSolveDigits)
	}
	data, name, err := readInput(cmd, path)
	if err != nil {
		return err
	}
	ring, equations, err := msfile.Parse(cmd.Context(), string(charset.Text(data)))
	if err != nil {
		return fmt.Errorf("%s:%w", name, err)
	}
	if (flags.real || flags.rational) && ring.Characteristic() != 0 {
		return errors.New(name + ": --real and --rational need the characteristic 0")
	}
	if flags.Brief = !flags.minimal; flags.rational {
		flags.Domain = solve.Rational
	} else if flags.real {
		flags.Domain = solve.Real
	}
	if os.Getenv("GOGC") == "" {
		// The heap is mostly arrays without pointers, so collecting often costs little and keeps the peak down.
		defer debug.SetGCPercent(debug.SetGCPercent(25))
	}
	status := newStatusLine(cmd.ErrOrStderr())
	flags.Progress = func(p groebner.Progress) { status.show(func() string { return describeProgress(p) }) }
	result, err := solve.Solve(cmd.Context(), solve.System{Ring: ring, Equations: equations}, flags.Options)
	status.close()
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	printer := newSolutionPrinter(cmd.OutOrStdout(), ring, result, flags)
	if flags.json {
		printer.printJSON()
	} else {
		printer.printText()
	}
	return printer.Flush()
}
