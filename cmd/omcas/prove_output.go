package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/popcorn"
)

// An outcome is the result for one statement. A failure is made into an undecided result with a reason. Facts and loci
// have no verdict.
type outcome struct {
	name, verdict string
	result        *openmath.Attribution
	time          time.Duration
	mistake       bool // the statement is at fault, not the time or the memory
}

func newOutcome(name string, answer openmath.Object, elapsed time.Duration) *outcome {
	o := &outcome{name: name, time: elapsed}
	if result, ok := answer.(*openmath.Attribution); ok {
		if verdict, ok := result.Body.(*openmath.Symbol); ok && verdict.CD == "prover1" {
			o.verdict = verdict.Name
		}
		o.result = result
		return o
	}
	reason := popcorn.Readable(answer)
	if failure, ok := answer.(*openmath.Error); ok {
		o.mistake = !slices.Contains([]string{"limitation", "asynchronousError", "unexpected"}, failure.Symbol.Name)
		if len(failure.Args) == 1 && failure.Symbol.CD == "moreerrors" {
			reason = plain(failure.Args[0])
		}
		if rest, found := strings.CutPrefix(reason, "directives1.prove: "); found {
			reason = name + ": " + rest
		}
	}
	o.verdict = "undecided"
	o.result = openmath.Attr(openmath.Sym("prover1", o.verdict), openmath.Pair("prover1", "name", openmath.Str(name)),
		openmath.Pair("prover1", "reason", openmath.Str(withFlagHints(reason))), openmath.Pair("prover1", "method", openmath.Str("none")),
		openmath.Pair("prover1", "conditions", openmath.Call("list1", "list")))
	return o
}

func (o *outcome) get(key string) openmath.Object { return o.result.Get("prover1", key) }

func (o *outcome) text(key string) string { return plain(o.get(key)) }

func (o *outcome) list(key string) []openmath.Object { return listItems(o.get(key)) }

func (o *outcome) notes() []string {
	notes := []string{}
	for _, note := range o.list("notes") {
		notes = append(notes, withFlagHints(plain(note)))
	}
	return notes
}

func (o *outcome) millis() float64 { return math.Round(o.time.Seconds()*1e6) / 1e3 }

func listItems(o openmath.Object) []openmath.Object {
	items, _ := openmath.Match(o, "list1", "list")
	return items
}

// plain returns a string's own text, and mathematics as a theorem file has it.
func plain(o openmath.Object) string {
	switch o := o.(type) {
	case nil:
		return ""
	case *openmath.String:
		return o.Value
	case *openmath.Variable:
		return o.Name
	}
	// Popcorn quotes a name like A', and marks one like pi with a dollar.
	return strings.NewReplacer(`\''`, "'", `\'`, "'", `'`, "", "$", "").Replace(popcorn.Readable(o))
}

// printable keeps the text of a file from driving the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func outcomeWriter(w io.Writer, asJSON bool, to string) (func(*outcome) error, error) {
	render := func(o *outcome) ([]byte, error) { return report(o, false), nil }
	if asJSON {
		render = jsonLine
	} else if to != "" {
		format, err := encoding.ParseFormat(to)
		if err != nil {
			return nil, err
		}
		render = func(o *outcome) ([]byte, error) { return format.AppendRecord(nil, o.result) }
		if format == encoding.LaTeX {
			render = func(o *outcome) ([]byte, error) { return append(report(o, true), o.text("latex")...), nil }
		}
	}
	return func(o *outcome) error {
		data, err := render(o)
		if err == nil {
			_, err = w.Write(data)
		}
		return err
	}, nil
}

// jsonLine has a field for each attribute of the result, but for those that belong in files or repeat another.
func jsonLine(o *outcome) ([]byte, error) {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	var err error
	field := func(key string, value any) {
		fmt.Fprintf(&line, "%q:", key)
		if failure := encoder.Encode(value); failure != nil {
			err = failure
		}
		line.Truncate(line.Len() - 1)
		line.WriteByte(',')
	}
	line.WriteByte('{')
	field("name", o.name)
	field("verdict", o.verdict)
	field("evidence", jsonValue(o.get("evidence")))
	for _, a := range o.result.Attrs {
		switch key := a.Key.Name; key {
		case "name", "evidence", "inequations", "nondegenerate", "certificate", "svg":
		case "values":
			field(key, intervals(a.Value))
		case "steps":
			field(key, stepsOf(a.Value))
		case "notes":
			field(key, o.notes())
		default:
			field(key, jsonValue(a.Value))
		}
	}
	field("millis", o.millis())
	return append(line.Bytes()[:line.Len()-1], '}', '\n'), err
}

func jsonValue(o openmath.Object) any {
	if o == nil {
		return nil
	}
	if number, ok := o.(*openmath.Float); ok {
		return number.Value
	}
	if yes := openmath.IsSymbol(o, "logic1", "true"); yes || openmath.IsSymbol(o, "logic1", "false") {
		return yes
	}
	items, isList := openmath.Match(o, "list1", "list")
	if !isList {
		return plain(o)
	}
	values := make([]any, len(items))
	for i, item := range items {
		values[i] = jsonValue(item)
	}
	return values
}

// fileWriter returns a writer that saves one attribute of each result in a folder, under the statement's name.
func fileWriter(dir, key, extension string) (func(*outcome) error, error) {
	names := fileNames{}
	return func(o *outcome) error {
		name := names.take(o.name)
		if o.get(key) == nil {
			return nil
		}
		return os.WriteFile(filepath.Join(dir, name+extension), []byte(o.text(key)), 0o666)
	}, os.MkdirAll(dir, 0o777)
}

// fileNames are those given out so far. Names that are the same, or differ in case only, get a number.
type fileNames map[string]bool

func (taken fileNames) take(statement string) string {
	base := fileName(statement)
	name := base
	for n := 2; taken[strings.ToLower(name)]; n++ {
		name = fmt.Sprintf("%s-%d", base, n)
	}
	taken[strings.ToLower(name)] = true
	return name
}

// fileName keeps what is safe in a file's name on any system.
func fileName(name string) string {
	const longest = 160 // bytes
	var safe strings.Builder
	for i, r := range name {
		if i > longest {
			break
		}
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && (i == 0 || !strings.ContainsRune(".-+", r)) {
			r = '_'
		}
		safe.WriteRune(r)
	}
	return safe.String()
}
