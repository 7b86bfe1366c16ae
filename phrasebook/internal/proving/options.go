package proving

import (
	"context"
	"time"

	"github.com/omcas/omcas/engine/turns"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
)

// Context ends a little before the evaluation's, so that there is time to answer with the best result so far.
func Context(c *eval.Call) (context.Context, context.CancelFunc) {
	deadline, limited := c.Ctx.Deadline()
	if !limited {
		return turns.WithCancel(c.Ctx)
	}
	return turns.WithDeadline(c.Ctx, deadline.Add(-min(time.Until(deadline)/20, 100*time.Millisecond)))
}

type provisionalKey struct{}

// WithProvisional returns a context under which a proof or a locus reports each result that would stand if time ran
// out then.
func WithProvisional(ctx context.Context, report func(result openmath.Object)) context.Context {
	return context.WithValue(ctx, provisionalKey{}, report)
}

// Provisional returns the function that takes those results, or nil.
func Provisional(c *eval.Call) func(result openmath.Object) {
	report, _ := c.Ctx.Value(provisionalKey{}).(func(openmath.Object))
	return report
}

// option returns the value of the outermost attribute prover1.key, or nil.
func option(assertion openmath.Object, key string) openmath.Object {
	for a, ok := assertion.(*openmath.Attribution); ok; a, ok = a.Body.(*openmath.Attribution) {
		if o := a.Get("prover1", key); o != nil {
			return o
		}
	}
	return nil
}

// Geometric returns the plangeo assertion that a polynomial statement was made from, or nil.
func Geometric(statement openmath.Object) openmath.Object { return option(statement, "geometric") }

// TextOption returns the string that is the attribute prover1.key, or "".
func TextOption(c *eval.Call, assertion openmath.Object, key string) string {
	o := option(assertion, key)
	if s, ok := o.(*openmath.String); ok {
		return s.Value
	} else if o != nil {
		c.Reject("the attribute prover1.%s must be a string", key)
	}
	return ""
}

// FlagOption reports whether the attribute prover1.key is there and true.
func FlagOption(c *eval.Call, assertion openmath.Object, key string) bool {
	o := option(assertion, key)
	if o != nil && !openmath.IsSymbol(o, "logic1", "true") && !openmath.IsSymbol(o, "logic1", "false") {
		c.Reject("the attribute prover1.%s must be logic1.true or logic1.false", key)
	}
	return o != nil && openmath.IsSymbol(o, "logic1", "true")
}

// listOption returns the items of an attribute, and whether it is there.
func listOption(c *eval.Call, assertion openmath.Object, key string) ([]openmath.Object, bool) {
	o := option(assertion, key)
	if o == nil {
		return nil, false
	}
	items, ok := openmath.Match(o, "list1", "list")
	if !ok {
		c.Reject("the attribute prover1.%s must be a list", key)
	}
	return items, true
}
