package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/openmath/charset"
)

var _ = register(newCheckCommand)

func newCheckCommand() *cobra.Command {
	var to string
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Verify certificates",
		Long: "Check verifies certificates, as `omcas prove --certificates DIR` writes them, and says what each establishes.\n" +
			"With --to singular it writes a script with which Singular verifies them too.",
		Example: "  omcas check proofs/*.cert\n  omcas check --to singular proofs/pappus.cert | Singular -q",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if to != "" && to != "singular" {
				return fmt.Errorf("--to can only be singular, not %q", to)
			}
			return checkFiles(cmd, args, to != "")
		},
	}
	cmd.Flags().StringVar(&to, "to", "", "write a script for `SYSTEM`, which is singular")
	return cmd
}

func checkFiles(cmd *cobra.Command, paths []string, script bool) error {
	out, reports := cmd.OutOrStdout(), cmd.OutOrStdout()
	if script {
		reports = cmd.ErrOrStderr()
	}
	var outcome error
	unreadable := 0
	for _, path := range paths {
		data, name, err := readInput(cmd, path)
		if err == nil {
			err = checkFile(cmd.Context(), name, charset.Text(data), reports, out, script)
		}
		switch {
		case cmd.Context().Err() != nil:
			return cmd.Context().Err()
		case errors.As(err, new(*certificate.Error)):
			fmt.Fprintf(reports, "%s: REFUSED: %v\n", name, err)
			outcome = errNegative
		case err != nil:
			fmt.Fprintln(cmd.ErrOrStderr(), "omcas:", err)
			unreadable++
		}
	}
	if script {
		fmt.Fprintln(out, "quit;")
	}
	if unreadable > 0 {
		return fmt.Errorf("%d of %d files could not be checked", unreadable, len(paths))
	}
	return outcome
}

func checkFile(ctx context.Context, name string, text []byte, reports, out io.Writer, script bool) error {
	if script {
		commands, err := certificate.Singular(ctx, text)
		if err != nil {
			return err
		}
		if _, err := out.Write(commands); err != nil {
			return err
		}
	}
	report, err := certificate.Check(ctx, text)
	if err != nil || script {
		return err
	}
	_, err = fmt.Fprintf(reports, "%s: accepted: %s %s\n", name, printable(report.Name), claimInWords(report))
	return err
}

func claimInWords(report *certificate.Report) string {
	words := map[certificate.Claim]string{
		certificate.True:          "is true",
		certificate.TrueOnFigure:  "is true on the component of its figure",
		certificate.TrueOnParts:   "is true on one component and has a counterexample on another",
		certificate.NotTrue:       "is not true: it has a counterexample",
		certificate.False:         "is false on every component",
		certificate.Contradictory: "has contradictory hypotheses",
	}[report.Claim]
	if report.Real {
		words += " over the reals"
	}
	if n := len(report.Conditions); report.Claim == certificate.True && n == 1 {
		words += ", under 1 condition"
	} else if report.Claim == certificate.True && n > 1 {
		words += fmt.Sprintf(", under %d conditions", n)
	}
	return words
}
