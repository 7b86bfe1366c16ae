// Package phrasebook evaluates OpenMath objects: it translates them into calls of the engine, and the results back.
//
// [Evaluate] takes an object and returns its value, or an error object that says why it has none. An [Evaluator]
// does the same under other limits, explains its answers, and reports a proof's progress. [Symbols] lists what is
// understood.
//
// Behind these stand an evaluator that knows no dictionary (internal/eval) and the families of dictionaries, a
// package each, whose tables symbols.go joins. Evaluation, Symbols and the reference in docs/symbols.md all come
// from that one table.
package phrasebook

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/omcas/omcas/cd"
	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook/internal/directives"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/proving"
)

// Limits bounds one evaluation. A field that is zero stands for its default. Time is bounded by the context.
type Limits struct {
	// MaxDepth bounds the nesting of objects and of function calls.
	MaxDepth int
	// MaxVariables bounds the variables of one polynomial ring: of an ideal, a gcd or a large product.
	MaxVariables int
	// MaxExponent bounds the exponent of a variable.
	MaxExponent int
	// MaxDigits bounds the decimal digits of an integer, a numerator or a denominator.
	MaxDigits int
	// MaxSize bounds the result, and every value on the way to it, in objects. A long number counts once for
	// each 19 digits.
	MaxSize int
}

// DefaultLimits returns the limits that apply where none is set.
func DefaultLimits() Limits {
	return Limits{MaxDepth: 100_000, MaxVariables: 1000, MaxExponent: 1_000_000, MaxDigits: 1_000_000, MaxSize: 5_000_000}
}

// deepest keeps the evaluator's recursion well inside the largest stack that Go allows.
const deepest = 250_000

func (l Limits) resolved() expr.Limits {
	d := DefaultLimits()
	return expr.Limits{
		Depth:     min(cmp.Or(l.MaxDepth, d.MaxDepth), deepest),
		Variables: cmp.Or(l.MaxVariables, d.MaxVariables),
		Exponent:  min(cmp.Or(l.MaxExponent, d.MaxExponent), poly.MaxExponent),
		Digits:    cmp.Or(l.MaxDigits, d.MaxDigits),
		Size:      cmp.Or(l.MaxSize, d.MaxSize),
	}
}

// An Evaluator evaluates objects under its settings. The zero value has the defaults.
// It is safe for concurrent use.
type Evaluator struct {
	Limits Limits
	// Dictionaries decides which error a symbol gets that is not evaluated. Nil stands for cd.Standard().
	Dictionaries *cd.Table
}

// Evaluate is Evaluator.Evaluate with the default settings.
func Evaluate(ctx context.Context, o openmath.Object) openmath.Object {
	return Evaluator{}.Evaluate(ctx, o)
}

// Evaluate returns the value of o, or an *openmath.Error that says why it has none. It never panics.
//
// An unknown symbol gives an error of the error dictionary. Of moreerrors, a wrong number or kind of arguments gives
// encodingError, an undefined value algorithm, a limit or the context's deadline limitation, a cancelled context
// asynchronousError, and a fault of the evaluator unexpected.
func (ev Evaluator) Evaluate(ctx context.Context, o openmath.Object) openmath.Object {
	return eval.Run(ctx, o, ev.settings(nil))
}

// Explain is Evaluate that also returns an account for a reader, such as the identities that prove a membership.
// The account is empty where the value says it all.
func (ev Evaluator) Explain(ctx context.Context, o openmath.Object) (openmath.Object, string) {
	var account strings.Builder
	result := eval.Run(ctx, o, ev.settings(&account))
	return result, account.String()
}

func (ev Evaluator) settings(account *strings.Builder) eval.Settings {
	unsupported := refuseByDefault
	if ev.Dictionaries != nil {
		unsupported = refuser(ev.Dictionaries)
	}
	return eval.Settings{Table: standardTable(), Limits: ev.Limits.resolved(), Unsupported: unsupported, Account: account}
}

var refuseByDefault = refuser(nil)

// refuser returns the function that gives the error for a symbol which is not evaluated.
func refuser(dictionaries *cd.Table) func(*openmath.Symbol) *openmath.Error {
	return func(s *openmath.Symbol) *openmath.Error {
		if s.CDBase == "" && s.CD == directives.Transient {
			return openmath.Err("error", "unexpected_symbol", openmath.Sym(s.CD, s.Name), openmath.Str("there is no procedure "+s.Name+" in "+s.CD))
		}
		return dictionaries.Refuse(s)
	}
}

// EvaluateInStages is Evaluate for a call that asks for a proof or a locus. It calls provisional, if that is not nil,
// with each result that would stand if time ran out then.
func (ev Evaluator) EvaluateInStages(ctx context.Context, call openmath.Object, provisional func(result openmath.Object)) openmath.Object {
	if provisional != nil {
		ctx = proving.WithProvisional(ctx, provisional)
	}
	return ev.Evaluate(ctx, call)
}

// Prove is EvaluateInStages of directives1.prove(assertion).
func (ev Evaluator) Prove(ctx context.Context, assertion openmath.Object, provisional func(result openmath.Object)) openmath.Object {
	return ev.EvaluateInStages(ctx, openmath.Call("directives1", "prove", assertion), provisional)
}

// Match returns nil if an accepted certificate is about the assertion, as Prove reads it. The error is a
// *certificate.Mismatch if it is about something else; any other says why the two could not be compared.
func (ev Evaluator) Match(ctx context.Context, report *certificate.Report, assertion openmath.Object) (err error) {
	failure, _ := eval.RunWith(ctx, assertion, ev.settings(nil), func(e *eval.Evaluation) openmath.Object {
		err = directives.Match(&eval.Call{Evaluation: e}, report, assertion)
		return nil
	}).(*openmath.Error)
	if failure == nil {
		return err
	}
	if len(failure.Args) == 1 {
		if message, ok := failure.Args[0].(*openmath.String); ok {
			return errors.New(message.Value)
		}
	}
	return errors.New(popcorn.Readable(failure))
}
