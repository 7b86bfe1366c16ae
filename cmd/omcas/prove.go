package main

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure"
)

var _ = register(newProveCommand)

// A proveRun is one call of the prove command.
type proveRun struct {
	json, real, exact, explain bool
	steps, noAuxiliary         bool
	timeout                    time.Duration
	only                       []string
	method, goal, to, proofs   string
	pictures                   string
	jobs                       int
	runner                     runnerFlags
	// options are attached to every statement, and each of writers sees every result.
	options []openmath.Attribute
	writers []func(*outcome) error
	folder  *certificateFolder
}

func newProveCommand() *cobra.Command {
	r := &proveRun{jobs: runtime.GOMAXPROCS(0)}
	cmd := &cobra.Command{
		Use:   "prove FILE...",
		Short: "Decide the statements in theorem files and drawings",
		Long: "Prove decides every statement in the files, and says under which conditions it holds. The kind of each file is\n" +
			"recognised from its content; - is standard input. The exit status is 0 if all statements are true, 1 if one is\n" +
			"not, and 2 if one has a mistake.",
		Example: "  omcas prove euclid.thm\n  omcas prove euclid.thm --only simson --method wu --explain\n  omcas prove euclid.thm --json --certificates proofs",
		Args:    cobra.MinimumNArgs(1),
		RunE:    r.run,
	}
	flags := cmd.Flags()
	flags.BoolVar(&r.json, "json", false, "print one JSON object for each statement")
	flags.StringVar(&r.to, "to", "", "print latex, or the results as OpenMath in another `FORMAT`: xml, binary, mathml, text or json")
	flags.DurationVar(&r.timeout, "timeout", 10*time.Second, "the time for each statement; 0 is no limit")
	flags.StringArrayVar(&r.only, "only", nil, "decide only the statement with this `NAME`; may be repeated")
	flags.StringVar(&r.method, "method", prover.Auto, "the `METHOD`: "+strings.Join(prover.Methods(), ", "))
	flags.BoolVar(&r.real, "real", false, "consider real figures only")
	flags.BoolVar(&r.exact, "exact", false, "take the coordinates of a drawing as hypotheses")
	flags.StringVar(&r.goal, "show", "", "prove this `GOAL`, like 'perp C D A B', in place of the file's own")
	flags.StringVar(&r.proofs, "certificates", "", "write each certificate to `DIR`/NAME.cert")
	flags.StringVar(&r.pictures, "svg", "", "draw each figure or counterexample to `DIR`/NAME.svg, or to one file if this ends in .svg")
	flags.BoolVar(&r.explain, "explain", false, "show the triangular sets and remainders, or the Gröbner basis")
	flags.BoolVar(&r.steps, "steps", false, "also look for a proof in numbered steps; with --to latex, write a document with the figure")
	flags.BoolVar(&r.noAuxiliary, "no-auxiliary", false, "with --steps, add no points to the figure")
	flags.Var((*positiveInt)(&r.jobs), "jobs", "how many statements are decided at once")
	r.runner.addFlags(cmd)
	return cmd
}

func (r *proveRun) run(cmd *cobra.Command, paths []string) (err error) {
	if err := r.prepare(cmd); err != nil {
		return err
	}
	statements, mistakes, err := r.read(cmd, paths, readGoals)
	if err != nil {
		return err
	}
	defer r.folder.sweepAfter(statements, "-", &err)
	defer r.beginDocument(cmd.OutOrStdout())()
	var status error
	err = r.each(cmd, proveJobKind, r.requests(statements), func(o *outcome) error {
		if o.mistake {
			fmt.Fprintln(cmd.ErrOrStderr(), printable(o.text("reason")))
			mistakes++
		} else if o.verdict != string(prover.True) {
			status = errNegative
		}
		return r.save(o)
	})
	if err != nil {
		return err
	}
	if mistakes > 0 {
		return fmt.Errorf("the input has mistakes in %d of its files or statements", mistakes)
	}
	return status
}

// readGoals is figure.Read, but sends a drawing that asks for loci and has no goal to the command for those.
func readGoals(name string, data []byte, goal string) ([]openmath.Object, error) {
	statements, err := figure.Read(name, data, goal)
	if len(statements) != 1 {
		return statements, err
	}
	if _, bare := openmath.Match(openmath.Strip(statements[0]), "plangeo1", "configuration"); bare {
		if loci, _ := figure.Loci(name, data); loci != nil {
			return nil, fmt.Errorf("%s: it asks for a locus, and has no goal: use omcas locus, or give one as in --show 'perp A B C D'", name)
		}
	}
	return statements, err
}

// prepare checks the flags, and turns them into options and writers.
func (r *proveRun) prepare(cmd *cobra.Command) error {
	switch {
	case !slices.Contains(prover.Methods(), r.method):
		return fmt.Errorf("there is no method %q: choose among %s", r.method, strings.Join(prover.Methods(), ", "))
	case r.timeout < 0:
		return errors.New("--timeout must not be negative")
	case r.json && r.to != "":
		return errors.New("give --json or --to, not both")
	}
	if cmd.Flags().Changed("method") {
		r.options = append(r.options, openmath.Pair("prover1", "method", openmath.Str(r.method)))
	}
	if r.real {
		r.options = append(r.options, openmath.Pair("prover1", "real", openmath.Sym("logic1", "true")))
	}
	if r.exact {
		r.options = append(r.options, openmath.Pair("prover1", "exact", openmath.Sym("logic1", "true")))
	}
	if r.explain {
		r.options = append(r.options, openmath.Pair("prover1", "explain", openmath.Sym("logic1", "true")))
	}
	if r.proofs != "" {
		var err error
		if r.folder, err = openCertificateFolder(r.proofs, cmd.ErrOrStderr()); err != nil {
			return err
		}
		r.writers = append(r.writers, func(o *outcome) error { return r.folder.save(cmd.Context(), o) })
	}
	if err := errors.Join(r.preparePictures(), r.prepareSteps()); err != nil {
		return err
	}
	write, err := outcomeWriter(cmd.OutOrStdout(), r.json, r.to)
	r.writers = append(r.writers, write)
	return err
}

// read returns the statements to decide, and how many files could not be read.
func (r *proveRun) read(cmd *cobra.Command, paths []string, parse func(string, []byte, string) ([]openmath.Object, error),
) (statements []openmath.Object, unreadable int, err error) {
	for _, path := range paths {
		var found []openmath.Object
		data, name, err := readInput(cmd, path)
		if err == nil {
			found, err = parse(name, data, r.goal)
		}
		if err != nil && (len(paths) == 1 || cmd.Context().Err() != nil) {
			return nil, 0, err
		} else if err != nil {
			fmt.Fprintln(cmd.ErrOrStderr(), "omcas:", withFlagHints(err.Error()))
			unreadable++
		}
		statements = append(statements, found...)
	}
	for _, name := range r.only {
		if !slices.ContainsFunc(statements, func(s openmath.Object) bool { return figure.Name(s) == name }) {
			return nil, 0, fmt.Errorf("no statement is named %q", name)
		}
	}
	if r.only != nil {
		statements = slices.DeleteFunc(statements, func(s openmath.Object) bool { return !slices.Contains(r.only, figure.Name(s)) })
	}
	return statements, unreadable, nil
}

func (r *proveRun) requests(statements []openmath.Object) (requests []request) {
	for _, s := range statements {
		requests = append(requests, request{figure.Name(s), r.withOptions(s)})
	}
	return requests
}

func (r *proveRun) withOptions(statement openmath.Object) openmath.Object {
	if r.options == nil {
		return statement
	}
	return openmath.Attr(statement, r.options...)
}

// save shows an outcome to each of the writers.
func (r *proveRun) save(o *outcome) error {
	for _, write := range r.writers {
		if err := write(o); err != nil {
			return err
		}
	}
	return nil
}
