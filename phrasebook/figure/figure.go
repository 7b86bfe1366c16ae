// Package figure turns theorem files and drawings into OpenMath assertions, which directives1.prove decides.
package figure

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/charset"
	"github.com/omcas/omcas/phrasebook/figure/cindy"
	"github.com/omcas/omcas/phrasebook/figure/geogebra"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
	"github.com/omcas/omcas/phrasebook/figure/thm"
)

// A reader reads one kind of file, which it knows by its content.
type reader struct {
	recognise func(data []byte) bool
	read      func(file string, data []byte, goal string) ([]openmath.Object, error)
}

// readers are tried in order. The last takes whatever is left.
func readers() []reader {
	return []reader{
		{geogebra.Recognise, readDrawing(geogebra.Read)},
		{cindy.Recognise, readDrawing(cindy.Read)},
		{isOpenMath, readOpenMath},
		{jgex.Recognise, func(file string, data []byte, goal string) ([]openmath.Object, error) {
			return jgex.Read(file, data, goal), nil
		}},
		{func([]byte) bool { return true }, readTheorems},
	}
}

// Read returns an object for each statement in a file, attributed with its prover1.name. It is an assertion or, for a
// statement with a mistake, an *openmath.Error that names the place. A goal that is not empty is what to show instead
// of the file's own conclusions. The file's name serves for messages, and for statements that have no name.
func Read(file string, data []byte, goal string) (statements []openmath.Object, err error) {
	for _, r := range readers() {
		if r.recognise(data) {
			statements, err = r.read(file, data, goal)
			break
		}
	}
	if err == nil && len(statements) == 0 {
		err = errors.New("there is no statement in it")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return named(file, statements), nil
}

// named gives the statements that have no name that of their file.
func named(file string, statements []openmath.Object) []openmath.Object {
	for i, s := range statements {
		if Name(s) == "" {
			name := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
			if len(statements) > 1 {
				name = fmt.Sprintf("%s.%d", name, i+1)
			}
			statements[i] = openmath.Attr(s, openmath.Pair("prover1", "name", openmath.Str(name)))
		}
	}
	return statements
}

// Name returns the prover1.name of a statement or a result, or "".
func Name(o openmath.Object) string {
	for a, ok := o.(*openmath.Attribution); ok; a, ok = a.Body.(*openmath.Attribution) {
		if name, ok := a.Get("prover1", "name").(*openmath.String); ok {
			return name.Value
		}
	}
	return ""
}

func readDrawing(read func([]byte, openmath.Object) ([]openmath.Object, error)) func(string, []byte, string) ([]openmath.Object, error) {
	return func(_ string, data []byte, goal string) (_ []openmath.Object, err error) {
		var thesis openmath.Object
		if goal != "" {
			// A goal that mentions no point gets the whole drawing. If that cannot be read, the next reading says why.
			whole, _ := read(data, openmath.Sym("logic1", "true"))
			if thesis, err = jgex.GoalAbout(goal, declaredPoints(nil, whole...)); err != nil && whole != nil {
				return nil, err
			} else if err != nil {
				thesis = openmath.Sym("logic1", "true")
			}
		}
		return read(data, thesis)
	}
}

func readTheorems(file string, data []byte, goal string) ([]openmath.Object, error) {
	text := string(charset.Text(data))
	if strings.ContainsRune(text, 0) {
		return nil, errors.New("it is neither text nor a kind of file that holds statements")
	}
	return thm.Read(file, text, goal), nil
}

// declaredPoints appends the names of the points that some objects declare.
func declaredPoints(names []string, objects ...openmath.Object) []string {
	for _, o := range objects {
		call, ok := openmath.Strip(o).(*openmath.Application)
		if !ok || len(call.Args) == 0 {
			continue
		}
		v, named := openmath.Strip(call.Args[0]).(*openmath.Variable)
		if named && openmath.IsSymbol(call.Head, "plangeo1", "point") && !slices.Contains(names, v.Name) {
			names = append(names, v.Name)
		} else if head, ok := call.Head.(*openmath.Symbol); ok && slices.Contains([]string{"assertion", "configuration", "line", "circle"}, head.Name) {
			names = declaredPoints(names, call.Args...)
		}
	}
	return names
}
