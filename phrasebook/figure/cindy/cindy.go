// Package cindy reads the geometry lists of CindyJS, Cinderella's web runtime, into plangeo assertions.
// It parses scripts and never runs them. docs/drawings.md lists what it knows.
package cindy

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/charset"
	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

const (
	maxBytes = 16 << 20
	maxLists = 200
)

// Recognise reports whether data is an HTML page, or JSON or JavaScript with a list of named and typed elements.
func Recognise(data []byte) bool {
	text := bytes.TrimSpace(charset.Text(data))
	if bytes.HasPrefix(text, []byte("<")) {
		return regexp.MustCompile(`(?i)^(<\?xml.*?>|<!--(?s:.*?)-->|\s)*<(!doctype html|html|head|body|meta|title|script|div)\b`).Match(text)
	}
	return bytes.Contains(text, []byte("{")) && regexp.MustCompile(`[{,]\s*["']?type["']?\s*:\s*["'][A-Za-z]`).Match(text) &&
		!regexp.MustCompile(`"kind"\s*:\s*"OM`).Match(text)
}

// Read returns, for each geometry list, the assertion of the goal, whose variables are names of elements, or the
// configuration if the goal is nil. Of several lists it leaves out those to which the goal does not apply.
func Read(data []byte, goal openmath.Object) (statements []openmath.Object, err error) {
	if len(data) > maxBytes {
		return nil, fmt.Errorf("it is past the limit of %d MiB", maxBytes>>20)
	}
	text := charset.Text(data)
	lists, err := geometryLists(text)
	if len(lists) > maxLists {
		return nil, fmt.Errorf("it has more than %d geometry lists", maxLists)
	}
	moved := movedByScripts(text)
	for _, list := range lists {
		statement, trouble := readList(list, moved, goal)
		if err = cmp.Or(err, trouble); trouble == nil {
			statements = append(statements, statement)
		}
	}
	if statements == nil {
		return nil, cmp.Or(err, errors.New("it has no CindyJS geometry list with elements that are written out"))
	}
	return statements, nil
}

// movedByScripts returns the names to which CindyScript gives a position. What it gives is not read.
func movedByScripts(text []byte) map[string]bool {
	moved := map[string]bool{}
	assignment := regexp.MustCompile(`([\pL\d']+)\.(?:xy|x|y|homog|angle|slope|radius)\s*=[^=]|moveto\(\s*([\pL\d']+)`)
	for _, match := range assignment.FindAllSubmatch(text, drawing.MaxObjects) {
		moved[string(match[1])+string(match[2])] = true
	}
	return moved
}

func readList(list []any, moved map[string]bool, goal openmath.Object) (openmath.Object, error) {
	if len(list) > drawing.MaxObjects {
		return nil, fmt.Errorf("the geometry list has more than %d elements", drawing.MaxObjects)
	}
	return readDrawing(list, moved).Statement(goal)
}
