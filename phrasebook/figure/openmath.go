package figure

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/charset"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
)

// isOpenMath tells Popcorn from a theorem file by an arrow or a symbol of a dictionary outside comments.
func isOpenMath(data []byte) bool {
	text := charset.Text(data)
	if encoding.Detect(data) != encoding.Text {
		return strings.TrimSpace(string(text)) != ""
	}
	return regexp.MustCompile(`(?m)^[^#\n]*(==>|\bforall\s*\[|\b(plangeo\d|directives1|quant1|logic1|prover1)\.[a-z])`).Match(text) &&
		!regexp.MustCompile(`(?mi)^\s*(theorem|given|show)\s`).Match(text)
}

func readOpenMath(file string, data []byte, goal string) ([]openmath.Object, error) {
	objects, format, err := encoding.DecodeAll(data, openmath.Limits{})
	if errors.As(err, new(*openmath.SyntaxError)) && format != encoding.Binary {
		if apart := decodeApart(file, string(charset.Text(data)), format); apart != nil {
			objects, err = apart, nil
		}
	}
	for i, o := range objects {
		for _, directive := range []string{"prove", "decide"} {
			if args, ok := openmath.Match(o, "directives1", directive); ok && len(args) == 1 {
				objects[i] = args[0]
			}
		}
		if _, broken := o.(*openmath.Error); goal != "" && err == nil && !broken {
			if objects[i], err = withGoal(objects[i], goal); err != nil && len(objects) > 1 {
				objects[i], err = mistake(fmt.Sprintf("%s: object %d: %v", file, i+1, err)), nil
			}
		}
	}
	return objects, err
}

func mistake(text string) openmath.Object {
	return openmath.Err("moreerrors", "encodingError", openmath.Str(text))
}

// objectStart matches a line that surely begins a statement, from the end of the one before it. In a file with a mistake
// the brackets cannot tell, and a part of a statement must not pass for a whole one.
var objectStart = regexp.MustCompile(`[])}>\w]\s*\n(?:#.*\s*\n)*(<OMOBJ|<math|\{\s*"kind"\s*:\s*"OMOBJ"|\(?(?:forall\b|quant1\.forall|plangeo1\.assertion|directives1\.))`)

// decodeApart reads each statement of a text by itself, and gives an error object for one with a mistake. It returns nil
// unless some have one and some have none.
func decodeApart(file, text string, format encoding.Format) (objects []openmath.Object) {
	starts := []int{0}
	for _, match := range objectStart.FindAllStringSubmatchIndex(text, -1) {
		if format != encoding.Text || !continues.MatchString(text[max(0, match[0]-4):match[0]+1]) {
			starts = append(starts, match[2])
		}
	}
	broken, linesBefore := 0, 0
	for i, end := range append(starts[1:], len(text)) {
		piece := text[starts[i]:end]
		found, err := format.DecodeAll([]byte(piece), openmath.Limits{})
		if syntax, ok := errors.AsType[*openmath.SyntaxError](err); ok && !isPreamble.MatchString(piece) {
			found = []openmath.Object{mistake(fmt.Sprintf("%s:%d:%d: %s", file, linesBefore+max(syntax.Line, 1), max(syntax.Column, 1), syntax.Message))}
			broken++
		} else if err != nil && !ok {
			return nil
		}
		objects, linesBefore = append(objects, found...), linesBefore+strings.Count(piece, "\n")
	}
	if broken == 0 || broken == len(objects) {
		return nil
	}
	return objects
}

var (
	// continues matches the end of a line of Popcorn after which an operand is missing.
	continues = regexp.MustCompile(`(>|\b(and|or|not))$`)
	// isPreamble matches comments and an XML declaration.
	isPreamble = regexp.MustCompile(`^(\s|#.*|<\?.*\?>)*$`)
)

// withGoal returns the assertion that a goal holds in a configuration, or in that of another assertion.
func withGoal(o openmath.Object, goal string) (openmath.Object, error) {
	if a, ok := o.(*openmath.Attribution); ok {
		body, err := withGoal(a.Body, goal)
		return openmath.Attr(body, a.Attrs...), err
	}
	if args, ok := openmath.Match(o, "plangeo1", "assertion"); ok && len(args) == 2 {
		o = args[0]
	}
	if _, ok := openmath.Match(o, "plangeo1", "configuration"); !ok {
		return nil, errors.New("an OpenMath statement takes another goal only if it is a plangeo configuration or assertion")
	}
	thesis, err := jgex.GoalAbout(goal, declaredPoints(nil, o))
	return openmath.Call("plangeo1", "assertion", o, thesis), err
}
