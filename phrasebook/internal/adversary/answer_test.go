package adversary

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure"
)

// An answer is what the product says of a problem. Its verdict is "error" if it refuses.
type answer struct {
	verdict, evidence, reason, notes string
	conditions                       []string
	onFigure                         openmath.Object
	counterexampleOnly               bool
	whole                            *openmath.Attribution
}

// attribute returns one of the result's, or an empty list.
func (a answer) attribute(name string) openmath.Object {
	if a.whole == nil || a.whole.Get("prover1", name) == nil {
		return openmath.Call("list1", "list")
	}
	return a.whole.Get("prover1", name)
}

// isPolynomial reports whether the general prover gave the answer.
func (a answer) isPolynomial() bool { return strings.Contains(a.notes, "Decided as polynomials") }

// ask returns the answer, and after it those that an earlier time-out would have left, where they claim more.
func ask(ctx context.Context, text string, timeout time.Duration) (answers []answer) {
	defer func() {
		if r := recover(); r != nil {
			answers = []answer{{verdict: "error", reason: fmt.Sprint("panic: ", r)}}
		}
	}()
	statements, err := figure.Read("problem", []byte(text), "")
	if err != nil {
		return []answer{{verdict: "error", reason: err.Error()}}
	}
	result := statements[0]
	if _, refused := openmath.Strip(result).(*openmath.Error); !refused {
		ctx, cancel := context.WithTimeout(ctx, timeout)
		defer cancel()
		result = phrasebook.Evaluator{}.Prove(ctx, result, func(o openmath.Object) { answers = append(answers, answerOf(o)) })
	}
	last := answerOf(result)
	return append([]answer{last}, slices.DeleteFunc(answers, last.implies)...)
}

func (a answer) implies(b answer) bool {
	return a.verdict == b.verdict && (b.counterexampleOnly || !a.counterexampleOnly) &&
		(a.verdict != "true" || !slices.ContainsFunc(a.conditions, func(text string) bool { return !slices.Contains(b.conditions, text) }))
}

func textsOf(o openmath.Object) (texts []string) {
	for child := range openmath.Children(o) {
		if s, ok := child.(*openmath.String); ok {
			texts = append(texts, s.Value)
		}
	}
	return texts
}

func answerOf(result openmath.Object) (a answer) {
	verdict, ok := openmath.Strip(result).(*openmath.Symbol)
	if !ok {
		return answer{verdict: "error", reason: strings.Join(textsOf(openmath.Strip(result)), " ")}
	}
	a.verdict, a.whole = verdict.Name, result.(*openmath.Attribution)
	for _, pair := range a.whole.Attrs {
		switch pair.Key.Name {
		case "evidence":
			a.evidence = pair.Value.(*openmath.String).Value
		case "reason":
			a.reason = pair.Value.(*openmath.String).Value
		case "conditions":
			a.conditions = textsOf(pair.Value)
		case "notes":
			a.notes = strings.Join(textsOf(pair.Value), " ")
		case "on_figure":
			a.onFigure = pair.Value
		case "counterexample_only":
			a.counterexampleOnly = true
		}
	}
	return a
}

func (a answer) kind() string {
	if a.counterexampleOnly {
		return a.verdict + " " + a.evidence + ", counterexample only"
	}
	return strings.TrimSpace(a.verdict + " " + a.evidence)
}

func (a answer) String() string {
	return strings.TrimSpace(fmt.Sprintf("%s %q %s", a.kind(), a.conditions, a.reason))
}
