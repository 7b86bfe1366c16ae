package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/phrasebook/figure/cindy"
	"github.com/omcas/omcas/phrasebook/figure/geogebra"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
)

var _ = register(newConvertCommand)

func newConvertCommand() *cobra.Command {
	var to, expression string
	cmd := &cobra.Command{
		Use:   "convert [FILE] --to FORMAT",
		Short: "Re-encode OpenMath objects without evaluating them",
		Long: "Convert reads every object in FILE or on standard input and writes it in another encoding.\n" +
			"The input's encoding is recognised from its bytes. Construction problems become plangeo assertions.",
		Example: "  omcas convert request.xml --to json\n  omcas convert -e 'sin(x)^2' --to latex",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			format, err := encoding.ParseFormat(to)
			if err != nil {
				return err
			}
			data, name := []byte(expression), "-e"
			switch given := cmd.Flags().Changed("expression"); {
			case given && len(args) > 0:
				return errors.New("give a file or -e, not both")
			case !given:
				if data, name, err = readInput(cmd, append(args, "")[0]); err != nil {
					return err
				}
			}
			out, err := untilInterrupted(cmd.Context(), func() ([]byte, error) { return convert(name, data, format) })
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			_, err = cmd.OutOrStdout().Write(out)
			return err
		},
	}
	cmd.Flags().StringVar(&to, "to", "", "the output's `FORMAT`: xml, json, binary, mathml, text or latex")
	cmd.Flags().StringVarP(&expression, "expression", "e", "", "convert `TEXT` in place of a file")
	_ = cmd.MarkFlagRequired("to") // fails only for a flag that does not exist
	return cmd
}

func convert(name string, data []byte, format encoding.Format) (out []byte, err error) {
	objects, _, err := encoding.DecodeAll(data, openmath.Limits{})
	switch {
	case err == nil:
	case geogebra.Recognise(data):
		objects, err = geogebra.Read(data, nil)
	case cindy.Recognise(data):
		objects, err = cindy.Read(data, nil)
	case jgex.Recognise(data):
		objects, err = constructions(name, data)
	}
	if err != nil {
		return nil, err
	}
	for i, o := range objects {
		if out, err = format.AppendRecord(out, o); err != nil {
			return nil, fmt.Errorf("object %d: %w", i+1, err)
		}
	}
	return out, nil
}
