package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure"
)

// An examination is one call of discover, locus or explore, which ask the same question of every figure in some files.
// They read their files and write their pictures as prove does.
type examination struct {
	proveRun
	// question is applied to a figure and then to the names.
	question *openmath.Symbol
	names    []string
	// needsGoal is set if a file without a goal is a mistake.
	needsGoal bool
	// present returns an answer as text and for JSON, and whether it is all that was asked for.
	present func(*outcome) (text string, record any, complete bool)
}

func (e *examination) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&e.json, "json", false, "print one JSON object for each figure")
	flags.DurationVar(&e.timeout, "timeout", 10*time.Second, "the time for each figure; 0 is no limit")
	flags.StringArrayVar(&e.only, "only", nil, "examine only the figure with this `NAME`; may be repeated")
	flags.StringVar(&e.pictures, "svg", "", "draw each figure to `DIR`/NAME.svg, or to one file if this ends in .svg")
}

func (e *examination) run(cmd *cobra.Command, paths []string) (err error) {
	if e.timeout < 0 {
		return errors.New("--timeout must not be negative")
	}
	figures, mistakes, err := e.read(cmd, paths, e.figuresIn)
	if err == nil {
		err = e.preparePictures()
	}
	if err != nil {
		return err
	}
	defer e.folder.sweepAfter(figures, ".", &err)
	var status error
	for _, f := range figures {
		o := e.ask(cmd.Context(), f)
		if cmd.Context().Err() != nil {
			return cmd.Context().Err()
		}
		complete, err := e.write(cmd, o)
		if err != nil {
			return err
		}
		if o.mistake {
			mistakes++
		} else if !complete {
			status = errNegative
		}
	}
	if mistakes > 0 {
		return fmt.Errorf("the input has mistakes in %d of its files or figures", mistakes)
	}
	return status
}

// figuresIn reads the configurations alone, unless the question is about the goal.
func (e *examination) figuresIn(name string, data []byte, goal string) ([]openmath.Object, error) {
	stated, err := figure.Read(name, data, goal)
	if slices.ContainsFunc(stated, isPolynomial) {
		return nil, fmt.Errorf("%s: it holds polynomial statements, and %s needs a construction or a drawing", name, e.question.Name)
	}
	if e.needsGoal {
		return stated, err
	}
	bare, err := figure.Read(name, data, "true")
	// A goal selects the branch of a figure that has no drawing.
	for i := range min(len(stated), len(bare)) {
		with, _ := openmath.Match(openmath.Strip(stated[i]), "plangeo1", "assertion")
		without, _ := openmath.Match(openmath.Strip(bare[i]), "plangeo1", "assertion")
		if len(with) > 0 && len(without) > 0 && openmath.Equal(with[0], without[0]) {
			bare[i] = stated[i]
		}
	}
	return bare, err
}

func isPolynomial(o openmath.Object) bool {
	b, ok := openmath.Strip(o).(*openmath.Binding)
	return ok && openmath.IsSymbol(b.Binder, "quant1", "forall")
}

// ask returns an outcome whose result is the answer, or that is undecided with a reason.
func (e *examination) ask(ctx context.Context, f openmath.Object) *outcome {
	if e.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, e.timeout)
		defer cancel()
	}
	name, start, args := figure.Name(f), time.Now(), []openmath.Object{f}
	if e.options != nil {
		args[0] = openmath.Attr(f, e.options...)
	}
	for _, name := range e.names {
		args = append(args, openmath.Var(name))
	}
	answer := phrasebook.Evaluator{}.Evaluate(ctx, openmath.App(e.question, args...))
	if result, ok := answer.(*openmath.Attribution); ok {
		return &outcome{name: name, result: result, time: time.Since(start)}
	}
	return newOutcome(name, answer, time.Since(start))
}

func (e *examination) write(cmd *cobra.Command, o *outcome) (complete bool, err error) {
	var text string
	var record any
	if o.verdict == "" {
		text, record, complete = e.present(o)
	} else {
		reason, ours := strings.CutPrefix(o.text("reason"), e.question.CD+"."+e.question.Name+": ")
		record = map[string]any{"name": o.name, "error": reason, "millis": o.millis()}
		if ours || !o.mistake {
			reason = o.name + ": " + reason
		}
		fmt.Fprintln(cmd.ErrOrStderr(), printable(reason))
	}
	if e.json {
		encoder := json.NewEncoder(cmd.OutOrStdout())
		encoder.SetEscapeHTML(false)
		err = encoder.Encode(record)
	} else {
		_, err = io.WriteString(cmd.OutOrStdout(), text)
	}
	for _, write := range e.writers {
		if err == nil {
			err = write(o)
		}
	}
	return complete, err
}

// finding returns an attribute from discovery1.
func finding(o openmath.Object, key string) openmath.Object {
	return o.(*openmath.Attribution).Get("discovery1", key)
}

func isTrue(o openmath.Object) bool { return openmath.IsSymbol(o, "logic1", "true") }
