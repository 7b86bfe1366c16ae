// Package shell is the read-evaluate-print loop of "omcas shell".
package shell

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/omcas/omcas/cd"
	"github.com/omcas/omcas/cmd/omcas/internal/typed"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
)

// Readable names the output form of popcorn.Textbook, which is the default.
const Readable = "readable"

// Shell is a session with its commands and its output.
type Shell struct {
	Backend      Backend
	Dictionaries *cd.Table
	Out, Err     io.Writer

	// format is nil for the readable form.
	format  *encoding.Format
	session *Session
	// interrupts is nil unless a person is at the terminal.
	interrupts <-chan os.Signal
	line       int
	failed     bool
}

// Input returns the next line, io.EOF at the end, or errInterrupted if the line was abandoned.
type Input func(prompt string) (string, error)

var (
	errInterrupted    = errors.New("interrupted")
	errQuit           = errors.New("quit")
	errNoExplanations = errors.New("this server gives no explanations")
)

// Failed reports whether any line has given an error.
func (sh *Shell) Failed() bool { return sh.failed }

// SetForm chooses the output form by its name.
func (sh *Shell) SetForm(name string) error {
	if name == Readable {
		sh.format = nil
		return nil
	}
	format, err := encoding.ParseFormat(name)
	if err != nil {
		return fmt.Errorf("unknown form %q: use %s", name, strings.Join(forms, ", "))
	}
	sh.format = &format
	return nil
}

var forms = []string{Readable, "text", "xml", "json", "mathml", "latex", "binary"}

// Run carries out the lines of input until it ends, :quit is given or ctx is cancelled.
func (sh *Shell) Run(ctx context.Context, input Input) error {
	sh.session = NewSession(sh.Backend, openmath.Limits{})
	for {
		text, err := sh.read(ctx, input)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case errors.Is(err, errInterrupted):
			continue
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
		switch err := sh.execute(ctx, text); {
		case errors.Is(err, errQuit):
			return nil
		case ctx.Err() != nil:
			return ctx.Err()
		case err != nil:
			sh.report(err)
		}
	}
}

// read returns a command, or an expression with as many lines as it needs. An empty line ends an unfinished one.
func (sh *Shell) read(ctx context.Context, input Input) (string, error) {
	text, prompt := "", "> "
	for {
		line, err := await(ctx, func() (string, error) { return input(prompt) })
		if errors.Is(err, io.EOF) && text != "" {
			return text, nil
		} else if err != nil {
			return "", err
		}
		sh.line++
		if text += line; strings.TrimSpace(line) == "" || !unfinished(text) {
			return text, nil
		}
		text, prompt = text+"\n", "... "
	}
}

// await runs f, but does not wait for it once ctx has ended.
func await[T any](ctx context.Context, f func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = f()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, context.Cause(ctx)
	}
}

func unfinished(text string) bool {
	if _, _, isCommand := splitCommand(text); isCommand {
		return false
	}
	if encoding.Detect([]byte(text)) == encoding.Text {
		return typed.Unfinished(text)
	}
	_, _, err := encoding.DecodeAll([]byte(text), openmath.Limits{})
	var syntax *openmath.SyntaxError
	return errors.As(err, &syntax) && syntax.Offset >= len(strings.TrimRightFunc(text, unicode.IsSpace))
}

// execute carries out one command or expression, which Ctrl-C cancels.
func (sh *Shell) execute(ctx context.Context, text string) error {
	ctx, cancel := context.WithCancelCause(ctx)
	for len(sh.interrupts) > 0 {
		<-sh.interrupts
	}
	watched := make(chan struct{})
	go func() {
		defer close(watched)
		select {
		case <-sh.interrupts:
			cancel(errInterrupted)
		case <-ctx.Done():
		}
	}()
	defer func() {
		cancel(nil)
		<-watched
	}()

	if name, argument, isCommand := splitCommand(text); isCommand {
		return sh.command(ctx, name, argument)
	}
	if strings.TrimSpace(text) == "" {
		return nil
	}
	return sh.evaluateAll(ctx, []byte(text), false)
}

func (sh *Shell) evaluateAll(ctx context.Context, data []byte, explain bool) error {
	return sh.session.Evaluate(ctx, data, explain, func(result Result) error {
		defer result.PrintNotes(sh.Err)
		if e, ok := result.Value.(*openmath.Error); ok {
			return sh.errorObject(e)
		}
		fmt.Fprint(sh.Out, result.Account)
		if sh.interrupts == nil {
			return sh.print("", result.Value)
		}
		return sh.print(result.Name, result.Value)
	})
}
