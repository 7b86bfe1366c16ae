package phrasebook

import (
	"context"
	"time"

	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/openmath"
)

func directives1() []entry {
	return []entry{
		{name: "evaluate", takes: exactly(anything), apply: func(c *call) value { return c.args[0] }, doc: "The value of its argument."},
		{
			name: "decide", takes: exactly(anything), form: decideStatement,
			doc: "True if the statement holds on every non-degenerate component, false if it fails on one. " +
				"Contradictory hypotheses and an undecided statement are errors.",
		},
		{
			name: "prove", takes: exactly(anything), form: proveStatement,
			doc: "The whole result: a verdict of prover1, attributed with its evidence, conditions, method and certificate.",
		},
	}
}

type provisionalKey struct{}

// withProvisional returns a context under which directives1.prove reports each result that would stand if time ran
// out then.
func withProvisional(ctx context.Context, report func(result openmath.Object)) context.Context {
	return context.WithValue(ctx, provisionalKey{}, report)
}

func proveStatement(c *call, args []openmath.Object) value {
	result, more := c.prove(args[0])
	return resultObject(args[0], result, more)
}

func decideStatement(c *call, args []openmath.Object) value {
	result, _ := c.prove(args[0])
	switch result.Verdict {
	case prover.Contradictory:
		c.fail("the hypotheses have no non-degenerate solution, so the statement says nothing")
	case prover.Undecided:
		c.refuse("the statement is undecided: %s", result.Reason)
	}
	return result.Verdict == prover.True
}

// prove returns the result for an assertion, and any attributes that only its kind of assertion has.
func (c *call) prove(assertion openmath.Object) (result *prover.Result, more []openmath.Attribute) {
	if mistake, ok := openmath.Strip(assertion).(*openmath.Error); ok {
		panic(mistake)
	}
	options := prover.Options{
		Method:  c.textOption(assertion, "method"),
		Explain: c.flagOption(assertion, "explain") || c.account != nil,
	}
	if report, ok := c.ctx.Value(provisionalKey{}).(func(openmath.Object)); ok {
		options.Provisional = func(r *prover.Result) { report(resultObject(assertion, r, nil)) }
	}
	ctx, cancel := c.proverContext()
	defer cancel()
	if isGeometric(assertion) {
		return c.proveGeometry(ctx, assertion, options)
	}
	return c.provePolynomials(ctx, assertion, options), nil
}

// proverContext ends a little before the evaluation's, so that there is time to answer with the best result so far.
func (c *call) proverContext() (context.Context, context.CancelFunc) {
	deadline, limited := c.ctx.Deadline()
	if !limited {
		return context.WithCancel(c.ctx)
	}
	return context.WithDeadline(c.ctx, deadline.Add(-min(time.Until(deadline)/20, 100*time.Millisecond)))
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

func (c *call) textOption(assertion openmath.Object, key string) string {
	o := option(assertion, key)
	if s, ok := o.(*openmath.String); ok {
		return s.Value
	} else if o != nil {
		c.reject("the attribute prover1.%s must be a string", key)
	}
	return ""
}

func (c *call) flagOption(assertion openmath.Object, key string) bool {
	o := option(assertion, key)
	if o != nil && !openmath.IsSymbol(o, "logic1", "true") && !openmath.IsSymbol(o, "logic1", "false") {
		c.reject("the attribute prover1.%s must be logic1.true or logic1.false", key)
	}
	return o != nil && openmath.IsSymbol(o, "logic1", "true")
}

// listOption returns the items of an attribute, and whether it is there.
func (c *call) listOption(assertion openmath.Object, key string) ([]openmath.Object, bool) {
	o := option(assertion, key)
	if o == nil {
		return nil, false
	}
	items, ok := openmath.Match(o, "list1", "list")
	if !ok {
		c.reject("the attribute prover1.%s must be a list", key)
	}
	return items, true
}
