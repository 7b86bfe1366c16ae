package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure"
)

// An examination is one call of discover, locus or explore, which ask a question of every figure in some files.
// They read their files, run their jobs and write their pictures as prove does.
type examination struct {
	proveRun
	// figures reads a file, and question returns the call for one of its figures.
	figures  func(name string, data []byte, goal string) ([]openmath.Object, error)
	question func(figure openmath.Object) openmath.Object
	// present returns an answer as text and for JSON, and whether it is all that was asked for.
	present func(*outcome) (text string, record any, complete bool)
	// certified returns the results in an answer that may have a certificate. Those of one figure have its name, and
	// perhaps the separator and a number.
	certified func(*outcome) []*outcome
	separator string
}

func (e *examination) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&e.json, "json", false, "print one JSON object for each figure")
	flags.DurationVar(&e.timeout, "timeout", 10*time.Second, "the time for each figure; 0 is no limit")
	flags.StringArrayVar(&e.only, "only", nil, "examine only the figure with this `NAME`; may be repeated")
	flags.StringVar(&e.pictures, "svg", "", "draw each figure to `DIR`/NAME.svg, or to one file if this ends in .svg")
	e.jobs = runtime.GOMAXPROCS(0)
	flags.Var((*positiveInt)(&e.jobs), "jobs", "how many figures are examined at once")
	e.runner.addFlags(cmd)
}

func (e *examination) run(cmd *cobra.Command, paths []string) (err error) {
	switch {
	case e.timeout < 0:
		return errors.New("--timeout must not be negative")
	case !slices.Contains(prover.Methods(), e.method):
		return fmt.Errorf("there is no method %q: choose among %s", e.method, strings.Join(prover.Methods(), ", "))
	}
	e.options = append(e.options, openmath.Pair("prover1", "method", openmath.Str(e.method)))
	figures, mistakes, err := e.read(cmd, paths, func(name string, data []byte, goal string) ([]openmath.Object, error) {
		found, err := e.figures(name, data, goal)
		if slices.ContainsFunc(found, isPolynomial) {
			return nil, fmt.Errorf("%s: it holds polynomial statements, and %s needs a construction or a drawing", name, cmd.Name())
		}
		return found, err
	})
	if err == nil {
		err = errors.Join(e.preparePictures(), e.prepareCertificates(cmd))
	}
	if err != nil {
		return err
	}
	defer e.folder.sweepAfter(figures, e.separator, &err)
	requests := e.requests(figures)
	for i, q := range requests {
		if _, unread := openmath.Strip(q.object).(*openmath.Error); !unread {
			requests[i].object = e.question(q.object)
		}
	}
	var status error
	err = e.each(cmd, examineJobKind, requests, func(o *outcome) error {
		complete, err := e.write(cmd, o)
		if o.mistake {
			mistakes++
		} else if !complete {
			status = errNegative
		}
		return err
	})
	if err != nil {
		return err
	}
	if mistakes > 0 {
		return fmt.Errorf("the input has mistakes in %d of its files or figures", mistakes)
	}
	return status
}

func (e *examination) prepareCertificates(cmd *cobra.Command) (err error) {
	if e.proofs == "" {
		return nil
	}
	e.folder, err = openCertificateFolder(e.proofs, cmd.ErrOrStderr())
	e.writers = append(e.writers, func(o *outcome) error {
		for _, result := range e.certified(o) {
			if err := e.folder.save(cmd.Context(), result); err != nil {
				return err
			}
		}
		return nil
	})
	return err
}

// readFigures reads the configurations of a file, which need no goal.
func readFigures(name string, data []byte, goal string) ([]openmath.Object, error) {
	stated, err := figure.Read(name, data, goal)
	if slices.ContainsFunc(stated, isPolynomial) {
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

// failedSymbol is how the evaluator begins a message about a question.
var failedSymbol = regexp.MustCompile(`^(discovery1|directives1)\.\w+: `)

func (e *examination) write(cmd *cobra.Command, o *outcome) (complete bool, err error) {
	var text string
	var record any
	if o.verdict == "" {
		text, record, complete = e.present(o)
	} else {
		reason := failedSymbol.ReplaceAllString(o.text("reason"), "")
		record = map[string]any{"name": o.name, "error": reason, "millis": o.millis()}
		if reason != o.text("reason") || !o.mistake {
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
	if err == nil {
		err = e.save(o)
	}
	return complete, err
}

// finding returns an attribute from discovery1.
func finding(o openmath.Object, key string) openmath.Object {
	return o.(*openmath.Attribution).Get("discovery1", key)
}

func isTrue(o openmath.Object) bool { return openmath.IsSymbol(o, "logic1", "true") }
