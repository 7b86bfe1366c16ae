package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/charset"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure"
)

var _ = register(newCheckCommand)

// A checkRun is one call of the check command.
type checkRun struct {
	to, against, goal string
	real, locus       bool
	source            string // its name for messages
	// statements are those of the source, or unread says why there are none.
	statements []openmath.Object
	unread     error
	// figures reads the source again for what a locus may be about.
	figures      func() []openmath.Object
	out, reports io.Writer
	scripts      int // written so far
}

func newCheckCommand() *cobra.Command {
	r := &checkRun{}
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Verify certificates",
		Long: "Check verifies certificates, as prove and locus write them with --certificates DIR, and prints the statement that each\n" +
			"proves. With --against, a certificate fails unless that is a statement of SOURCE. With --to it writes a script\n" +
			"with which another system verifies them too.",
		Example: "  omcas check proofs/*.cert --against euclid.thm\n  omcas check --to singular proofs/pappus.cert | Singular -q\n" +
			"  omcas check --to coq proofs/pappus.cert > pappus.v && coqc pappus.v",
		Args: cobra.MinimumNArgs(1),
		RunE: r.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&r.to, "to", "", "write a script for `SYSTEM`: singular or coq")
	flags.StringVar(&r.against, "against", "", "accept only the statements of `SOURCE`, a file that prove reads")
	flags.StringVar(&r.goal, "show", "", "read SOURCE with this `GOAL`, as prove --show does")
	flags.BoolVar(&r.real, "real", false, "read SOURCE over the reals, as prove --real does")
	flags.BoolVar(&r.locus, "locus", false, "accept the certificate of a locus even if SOURCE has a goal, which that does not prove")
	return cmd
}

func (r *checkRun) run(cmd *cobra.Command, paths []string) error {
	if err := r.prepare(cmd); err != nil {
		return err
	}
	var outcome error
	unreadable := 0
	for _, path := range paths {
		data, name, err := readInput(cmd, path)
		if err == nil {
			err = r.check(cmd.Context(), name, charset.Text(data))
		}
		switch {
		case cmd.Context().Err() != nil:
			return cmd.Context().Err()
		case errors.As(err, new(*certificate.Error)), errors.As(err, new(*certificate.Mismatch)):
			fmt.Fprintf(r.reports, "%s: REFUSED: %s\n", name, escaped(err.Error()))
			outcome = errNegative
		case err != nil:
			fmt.Fprintln(cmd.ErrOrStderr(), "omcas:", escaped(err.Error()))
			unreadable++
		}
	}
	if r.to == "singular" && r.scripts > 0 {
		fmt.Fprintln(r.out, "quit;")
	}
	if unreadable > 0 {
		return fmt.Errorf("%d of %d files could not be checked", unreadable, len(paths))
	}
	return outcome
}

func (r *checkRun) prepare(cmd *cobra.Command) error {
	r.out, r.reports = cmd.OutOrStdout(), cmd.OutOrStdout()
	if r.to != "" {
		r.reports = cmd.ErrOrStderr()
	}
	switch against := cmd.Flags().Changed("against"); {
	case r.to != "" && r.to != "singular" && r.to != "coq":
		return fmt.Errorf("--to can be singular or coq, not %q", r.to)
	case !against && (r.real || r.goal != ""):
		return errors.New("--show and --real say how to read a source: give --against too")
	case !against:
		return nil
	case r.against == "":
		return errors.New("--against needs the name of a file")
	}
	data, name, err := readInput(cmd, r.against)
	if err != nil {
		return err
	}
	r.source = name
	r.statements, r.unread = figure.Read(name, data, r.goal)
	r.figures = sync.OnceValue(func() []openmath.Object {
		bare, _ := readFigures(name, data, r.goal)
		asked, _ := figure.Loci(name, data)
		return slices.Concat(r.statements, bare, asked)
	})
	if len(r.statements) == 0 && r.figures() == nil {
		return r.unread
	}
	return nil
}

func (r *checkRun) check(ctx context.Context, name string, text []byte) error {
	report, err := certificate.Check(ctx, text)
	if err != nil {
		return err
	}
	subject, about := report.Name, "this is %s of %s"
	if report.Locus() != nil {
		subject, about = "a locus in "+subject, "this is a locus in the figure of %s of %s, and no proof of a goal there"
	}
	lines := append([]string{fmt.Sprintf("%s: accepted: %s %s", name, subject, claimInWords(report))}, report.Statement...)
	if r.source != "" {
		matched, err := r.match(ctx, report)
		if err != nil {
			return err
		}
		lines = append(lines, fmt.Sprintf(about, matched, r.source))
	}
	if r.to != "" {
		return r.writeScript(ctx, name, text)
	}
	for i, line := range lines {
		lines[i] = escaped(line)
	}
	_, err = fmt.Fprintln(r.out, strings.Join(lines, "\n  "))
	return err
}

func (r *checkRun) writeScript(ctx context.Context, name string, text []byte) error {
	translate := certificate.Singular
	if r.to == "coq" {
		translate = certificate.Coq
	}
	script, err := translate(ctx, text)
	if err != nil {
		return fmt.Errorf("%s is accepted, but has no script: %w", name, err)
	}
	// The first script for Coq has taken the names that a later one needs.
	if r.scripts++; r.to == "coq" && r.scripts > 1 {
		script = fmt.Appendf(nil, "\nSet Warnings \"-require-in-module\".\nModule Certificate%d.\n%sEnd Certificate%[1]d.\n", r.scripts, script)
	}
	_, err = r.out.Write(script)
	return err
}

// match returns the name of the statement of the source that a certificate is about. If the source has statements
// with the certificate's name, it has to be one of those.
func (r *checkRun) match(ctx context.Context, report *certificate.Report) (name string, err error) {
	statements := r.statements
	switch isLocus := report.Locus() != nil; {
	case isLocus && !r.locus && slices.ContainsFunc(statements, hasGoal):
		return "", &certificate.Mismatch{Reason: fmt.Sprintf("it is about a locus, and proves no goal of %s: give --locus to accept that", r.source)}
	case isLocus:
		statements = r.figures()
	case r.unread != nil:
		return "", r.unread
	}
	namesakes := slices.DeleteFunc(slices.Clone(statements), func(s openmath.Object) bool {
		return strings.Join(strings.Fields(figure.Name(s)), " ") != report.Name
	})
	candidates := namesakes
	if len(namesakes) == 0 {
		candidates = statements
	}
	for _, s := range candidates {
		if name = figure.Name(s); r.real {
			s = openmath.Attr(s, openmath.Pair("prover1", "real", openmath.Sym("logic1", "true")))
		}
		difference := phrasebook.Evaluator{}.Match(ctx, report, s)
		if difference == nil {
			return name, nil
		} else if !errors.As(err, new(*certificate.Mismatch)) {
			err = difference
		}
	}
	if len(namesakes) == 0 && slices.ContainsFunc(candidates, func(s openmath.Object) bool { return figure.Name(s) != name }) {
		return "", &certificate.Mismatch{Reason: fmt.Sprintf("%s has no statement named %s, and none that is the same", r.source, report.Name)}
	}
	return "", &certificate.Mismatch{Reason: fmt.Sprintf("it is not about %s of %s: %v", name, r.source, err)}
}

func hasGoal(statement openmath.Object) bool {
	_, is := openmath.Match(openmath.Strip(statement), "plangeo1", "assertion")
	return is
}

func claimInWords(report *certificate.Report) string {
	words := map[certificate.Claim]string{
		certificate.True:          "is true",
		certificate.TrueOnFigure:  "is true on the component of its figure",
		certificate.TrueOnParts:   "is true on one component and has a counterexample on another",
		certificate.NotTrue:       "is not true: it has a counterexample",
		certificate.False:         "is false on every component",
		certificate.Contradictory: "has contradictory hypotheses",
		certificate.Values:        "has these values and no others",
	}[report.Claim]
	if report.Everywhere {
		words = strings.NewReplacer("the component of its", "one", "component", "figure").Replace(words)
	}
	if report.IsGeometric() {
		words = strings.Replace(words, "component", "branch", 1)
	} else if report.Real {
		words += " over the reals"
	}
	conditional := report.Claim == certificate.True || report.Everywhere
	if n := len(report.Conditions); conditional && n == 1 {
		words += ", under 1 condition"
	} else if conditional && n > 1 {
		words += fmt.Sprintf(", under %d conditions", n)
	}
	return words
}
