package directives

import (
	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/plangeo"
	"github.com/omcas/omcas/phrasebook/internal/proving"
)

func directives1() []eval.Entry {
	return []eval.Entry{
		{Name: "evaluate", Takes: eval.Exactly(eval.Anything), Apply: func(c *eval.Call) eval.Value { return c.Args[0] },
			Doc: "The value of its argument."},
		{
			Name: "decide", Takes: eval.Exactly(eval.Anything), Form: decideStatement,
			Doc: "True if the statement holds on every non-degenerate component, false if it fails on one. " +
				"Contradictory hypotheses and an undecided statement are errors.",
		},
		{
			Name: "prove", Takes: eval.Exactly(eval.Anything), Form: proveStatement,
			Doc: "The whole result: a verdict of prover1, attributed with its evidence, conditions, method and certificate.",
		},
	}
}

func proveStatement(c *eval.Call, args []openmath.Object) eval.Value {
	result, more := prove(c, args[0])
	return proving.ResultObject(args[0], result, more)
}

func decideStatement(c *eval.Call, args []openmath.Object) eval.Value {
	result, _ := prove(c, args[0])
	switch result.Verdict {
	case prover.Contradictory:
		c.Fail("the hypotheses have no non-degenerate solution, so the statement says nothing")
	case prover.Undecided:
		c.Refuse("the statement is undecided: %s", result.Reason)
	}
	return result.Verdict == prover.True
}

// prove returns the result for an assertion, and any attributes that only its kind of assertion has.
func prove(c *eval.Call, assertion openmath.Object) (result *prover.Result, more []openmath.Attribute) {
	if mistake, ok := openmath.Strip(assertion).(*openmath.Error); ok {
		panic(mistake)
	}
	options := prover.Options{
		Method:  proving.TextOption(c, assertion, "method"),
		Explain: proving.FlagOption(c, assertion, "explain") || c.Account != nil,
	}
	if report := proving.Provisional(c); report != nil {
		options.Provisional = func(r *prover.Result) { report(proving.ResultObject(assertion, r, nil)) }
	}
	ctx, cancel := proving.Context(c)
	defer cancel()
	if plangeo.IsGeometric(assertion) || proving.Geometric(assertion) != nil {
		return plangeo.Prove(ctx, c, assertion, options)
	}
	if proving.FlagOption(c, assertion, "deduce") {
		more = append(more, openmath.Pair("prover1", "no_steps", openmath.Str("the statement is about polynomials, not about a figure")))
	}
	return proving.Prove(ctx, c, assertion, options), more
}

// Match compares the statement of a certificate with an assertion. The error is that of certificate.Report.About.
func Match(c *eval.Call, report *certificate.Report, assertion openmath.Object) error {
	if mistake, ok := openmath.Strip(assertion).(*openmath.Error); ok {
		panic(mistake)
	}
	if plangeo.IsGeometric(assertion) || report.IsGeometric() && proving.Geometric(assertion) != nil {
		return plangeo.Match(c, report, assertion)
	}
	return proving.Match(c, report, assertion)
}
