package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
)

// preparePictures turns --svg into an option and a writer.
func (r *proveRun) preparePictures() error {
	if r.pictures == "" {
		return nil
	}
	r.options = append(r.options, openmath.Pair("prover1", "draw", openmath.Sym("logic1", "true")))
	if !strings.EqualFold(filepath.Ext(r.pictures), ".svg") {
		write, err := fileWriter(r.pictures, "svg", ".svg")
		r.writers = append(r.writers, write)
		return err
	}
	written := false
	r.writers = append(r.writers, func(o *outcome) error {
		switch {
		case o.get("svg") == nil:
			return nil
		case written:
			return fmt.Errorf("%s can hold one figure only: give --svg a folder, or choose a statement with --only", r.pictures)
		}
		written = true
		return os.WriteFile(r.pictures, []byte(o.text("svg")), 0o666)
	})
	return nil
}

// placements returns the objects of a figure as a reader wants them, like "A = (0, 1.5)".
func placements(figure []openmath.Object) (texts []openmath.Object) {
	for _, row := range figure {
		var numbers []string
		items := listItems(row)
		for _, item := range items[1:] {
			if x, ok := item.(*openmath.Float); ok {
				numbers = append(numbers, fmt.Sprintf("%.6g", x.Value))
			}
		}
		texts = append(texts, openmath.Str(fmt.Sprintf("%s = (%s)", plain(items[0]), strings.Join(numbers, ", "))))
	}
	return texts
}

// constructions reads construction problems for a command that cannot pass over one with a mistake.
func constructions(file string, data []byte) ([]openmath.Object, error) {
	problems := jgex.Read(file, data, "")
	for _, problem := range problems {
		if mistake, ok := openmath.Strip(problem).(*openmath.Error); ok {
			return nil, errors.New(strings.TrimPrefix(plain(mistake.Args[0]), file+":"))
		}
	}
	return problems, nil
}
