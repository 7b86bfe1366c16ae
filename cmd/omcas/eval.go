package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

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
			"  omcas eval -e 'polygb2.extended_in([x,y], [x+y, x+2*y], [y], 1)' --explain\n" +
			"  omcas eval testdata/requests/apollonius.xml --to text",
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return options.run(cmd, args) },
	}
	cmd.Flags().StringVarP(&options.expression, "expression", "e", "", "evaluate `TEXT` in place of a file")
	cmd.Flags().StringVar(&options.to, "to", "", "the output's `FORMAT`: xml, json, binary, mathml, text or latex")
	cmd.Flags().BoolVar(&options.explain, "explain", false, "print the identities or remainders behind an answer, and then the answer as text")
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
	objects, given, err := options.read(cmd, args)
	if err != nil {
		return err
	}
	if options.to == "" {
		format = given
	}
	var status error
	for i, o := range objects {
		failed, err := options.answer(cmd, evaluator, o, format)
		if err != nil {
			return fmt.Errorf("object %d: %w", i+1, err)
		}
		if failed {
			status = errNegative
		}
	}
	return status
}

func (options *evalOptions) read(cmd *cobra.Command, args []string) (objects []openmath.Object, format encoding.Format, err error) {
	data, name := []byte(options.expression), "-e"
	switch given := cmd.Flags().Changed("expression"); {
	case given && len(args) > 0:
		return nil, format, errors.New("give a file or -e, not both")
	case !given:
		if data, name, err = readInput(cmd, append(args, "")[0]); err != nil {
			return nil, format, err
		}
	}
	if objects, format, err = encoding.DecodeAll(data, openmath.Limits{MaxDigits: options.limits.MaxDigits}); err != nil {
		return nil, format, fmt.Errorf("%s: %w", name, err)
	}
	return objects, format, nil
}

// answer prints the value of o, and reports whether it is an error object.
func (options *evalOptions) answer(cmd *cobra.Command, evaluator phrasebook.Evaluator, o openmath.Object, format encoding.Format) (failed bool, err error) {
	var result openmath.Object
	var account string
	if options.explain {
		result, account = evaluator.Explain(cmd.Context(), o)
	} else {
		result = evaluator.Evaluate(cmd.Context(), o)
	}
	if err := cmd.Context().Err(); err != nil {
		return true, err
	}
	out := []byte(account)
	if options.to == "" && (format == encoding.Text || options.explain) {
		out = append(append(out, popcorn.Readable(result)...), '\n')
	} else if out, err = format.AppendRecord(out, result); err != nil {
		return true, err
	}
	_, failed = result.(*openmath.Error)
	_, err = cmd.OutOrStdout().Write(out)
	return failed, err
}
