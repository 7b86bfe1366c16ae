package shell

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/popcorn"
)

func (sh *Shell) print(name string, value openmath.Object) (err error) {
	var out []byte
	if sh.format == nil {
		out = []byte(popcorn.Textbook(value))
	} else if out, err = sh.format.Encode(value); err != nil {
		return err
	} else if *sh.format == encoding.Binary {
		out = fmt.Appendf(nil, "% X", out)
	}
	if name != "" {
		name = popcorn.Readable(openmath.Var(name)) + " := "
	}
	_, err = fmt.Fprintf(sh.Out, "%s%s\n", name, out)
	return err
}

// errorObject returns an error object's sentence. In a form other than the readable one it prints the object too.
func (sh *Shell) errorObject(e *openmath.Error) error {
	if sh.format != nil {
		if err := sh.print("", e); err != nil {
			return err
		}
	}
	for _, arg := range e.Args {
		if sentence, ok := arg.(*openmath.String); ok && sentence.Value != "" {
			return errors.New(sentence.Value)
		}
	}
	return errors.New(popcorn.Readable(e))
}

func (sh *Shell) report(err error) {
	sh.failed = true
	switch {
	case errors.Is(err, errInterrupted):
		fmt.Fprintln(sh.Err, err)
	case sh.interrupts != nil:
		fmt.Fprintln(sh.Err, "error:", printable(err.Error()))
	default:
		fmt.Fprintf(sh.Err, "error in input line %d: %s\n", sh.line, printable(strings.TrimPrefix(err.Error(), "line 1, ")))
	}
}

// printable keeps a server's text from steering the terminal.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) && c != '\n' {
			return ' '
		}
		return c
	}, text)
}

// PrintNotes prints each note on a line.
func (r Result) PrintNotes(w io.Writer) {
	for _, note := range r.Notes {
		fmt.Fprintln(w, "note:", note)
	}
}
