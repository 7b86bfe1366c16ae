package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/cd"
	"github.com/omcas/omcas/cmd/omcas/internal/shell"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
)

var _ = register(newEvalCommand)

type evalOptions struct {
	expression, to string
	explain        bool
	dirs           cdDirs
	limits         phrasebook.Limits
}

func newEvalCommand() *cobra.Command {
	options := evalOptions{limits: phrasebook.DefaultLimits()}
	cmd := &cobra.Command{
		Use:   "eval [FILE]",
		Short: "Evaluate OpenMath objects",
		Long: "Eval evaluates every object in FILE or on standard input, and prints each value or error object.\n" +
			"The input's encoding is recognised from its bytes, and is the output's unless --to says otherwise.\n" +
			"The exit status is 1 if an answer is an error object.",
		Example: "  omcas eval -e '(x+1)^2'\n" +
			"  omcas eval -e 'f(x) := x sin x; diff(f(x), x)'\n" +
			"  omcas eval -e 'polygb2.extended_in([x,y], [x+y, x+2*y], [y], 1)' --explain\n" +
			"  omcas eval testdata/requests/apollonius.xml --to text",
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return options.run(cmd, args) },
	}
	cmd.Flags().StringVarP(&options.expression, "expression", "e", "", "evaluate `TEXT`, as the shell would, in place of a file")
	cmd.Flags().StringVar(&options.to, "to", "", "the output's `FORMAT`: xml, json, binary, mathml, text or latex")
	cmd.Flags().BoolVar(&options.explain, "explain", false, "print the identities or remainders behind an answer and why a call is kept, and then the answer as text")
	cmd.Flags().Var((*positiveInt)(&options.limits.MaxVariables), "max-variables", "the variables of one polynomial ring")
	cmd.Flags().Var((*positiveInt)(&options.limits.MaxExponent), "max-exponent", "the exponent of a variable")
	cmd.Flags().Var((*positiveInt)(&options.limits.MaxDigits), "max-digits", "the digits of an integer")
	cmd.Flags().Var((*positiveInt)(&options.limits.MaxSize), "max-size", "the objects in a result or a value on the way to it")
	options.dirs.addFlag(cmd)
	return cmd
}

func (options *evalOptions) run(cmd *cobra.Command, args []string) error {
	evaluator := phrasebook.Evaluator{Limits: options.limits}
	var format encoding.Format
	var err error
	if options.to != "" {
		if format, err = encoding.ParseFormat(options.to); err != nil {
			return err
		}
	}
	if len(options.dirs) > 0 {
		if evaluator.Dictionaries, err = options.dirs.load(); err != nil {
			return err
		}
	}
	if cmd.Flags().Changed("expression") {
		if len(args) > 0 {
			return errors.New("give a file or -e, not both")
		}
		return options.evaluateText(cmd, evaluator, format)
	}
	return options.evaluateFile(cmd, evaluator, append(args, "")[0], format)
}

// evaluateText reads the text of -e as the shell would.
func (options *evalOptions) evaluateText(cmd *cobra.Command, evaluator phrasebook.Evaluator, format encoding.Format) error {
	backend, data := shell.Local(evaluator), []byte(options.expression)
	if shell.IsHelp(options.expression) {
		return help(cmd, backend, evaluator.Dictionaries, options.expression)
	}
	if options.to == "" {
		format = encoding.Detect(data)
	}
	var status error
	session := shell.NewSession(backend, openmath.Limits{MaxDigits: options.limits.MaxDigits})
	err := session.Evaluate(cmd.Context(), data, options.explain, func(result shell.Result) error {
		if isError(result.Value) {
			status = errNegative
		}
		if options.explain {
			result.PrintNotes(cmd.OutOrStdout())
		} else {
			defer result.PrintNotes(cmd.ErrOrStderr())
		}
		return options.print(cmd, result.Account, result.Value, format, popcorn.Textbook)
	})
	if err != nil && cmd.Context().Err() == nil {
		return fmt.Errorf("-e: %w", err)
	}
	return cmp.Or(cmd.Context().Err(), status)
}

// help has a shell answer a request such as ?solve.
func help(cmd *cobra.Command, backend shell.Backend, dictionaries *cd.Table, request string) error {
	sh := &shell.Shell{Backend: backend, Dictionaries: cmp.Or(dictionaries, cd.Standard()), Out: cmd.OutOrStdout(), Err: cmd.ErrOrStderr()}
	if err := sh.Run(cmd.Context(), shell.Script(strings.NewReader(request))); err != nil || !sh.Failed() {
		return err
	}
	return errNegative
}

func (options *evalOptions) evaluateFile(cmd *cobra.Command, evaluator phrasebook.Evaluator, path string, format encoding.Format) error {
	data, name, err := readInput(cmd, path)
	if err != nil {
		return err
	}
	objects, given, err := encoding.DecodeAll(data, openmath.Limits{MaxDigits: options.limits.MaxDigits})
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if options.to == "" {
		format = given
	}
	var status error
	for i, o := range objects {
		var value openmath.Object
		var account string
		if options.explain {
			value, account = evaluator.Explain(cmd.Context(), o)
		} else {
			value = evaluator.Evaluate(cmd.Context(), o)
		}
		if err = cmd.Context().Err(); err == nil {
			err = options.print(cmd, account, value, format, popcorn.Readable)
		}
		if err != nil {
			return fmt.Errorf("object %d: %w", i+1, err)
		}
		if isError(value) {
			status = errNegative
		}
	}
	return status
}

func isError(o openmath.Object) bool {
	_, failed := o.(*openmath.Error)
	return failed
}

// print prints an account and a value. The function writes the value if it is for a reader.
func (options *evalOptions) print(cmd *cobra.Command, account string, value openmath.Object, format encoding.Format, readable func(openmath.Object) string) (err error) {
	out := []byte(account)
	if options.to == "" && (format == encoding.Text || options.explain) {
		out = append(append(out, readable(value)...), '\n')
	} else if out, err = format.AppendRecord(out, value); err != nil {
		return err
	}
	_, err = cmd.OutOrStdout().Write(out)
	return err
}
