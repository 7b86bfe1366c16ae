package shell

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/popcorn"
)

func (sh *Shell) print(name string, value openmath.Object) (err error) {
	var out []byte
	if sh.format == nil {
		out = []byte(popcorn.Readable(asProduct(value)))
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

// asProduct rewrites a factorisation as the product that it stands for, and returns other objects as they are.
func asProduct(o openmath.Object) openmath.Object {
	powers, ok := openmath.Match(o, "poly", "factored")
	if !ok {
		powers, _ = openmath.Match(o, "poly", "squarefreed")
	}
	var factors []openmath.Object
	for _, power := range powers {
		switch parts, _ := openmath.Match(power, "poly", "power"); {
		case len(parts) != 2:
			return o
		case openmath.Equal(parts[1], openmath.Int(1)):
			factors = append(factors, parts[0])
		default:
			factors = append(factors, openmath.Call("arith1", "power", parts...))
		}
	}
	switch len(factors) {
	case 0:
		return o
	case 1:
		return factors[0]
	}
	return openmath.Call("arith1", "times", factors...)
}
