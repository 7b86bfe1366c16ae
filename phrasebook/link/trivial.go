package link

import (
	"slices"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook"
)

// maxTrivialNodes bounds a trivial call, and with it every number that the call can make to 4,096 bits.
const maxTrivialNodes = 64

// trivialHeads lists, by dictionary, the operations whose result is no longer than their arguments together.
func trivialHeads(cd string) []string {
	switch cd {
	case "arith1":
		return []string{"plus", "minus", "unary_minus", "times", "divide", "abs", "gcd", "lcm"}
	case "integer1":
		return []string{"quotient", "remainder"}
	case "relation1":
		return []string{"eq", "neq", "lt", "leq", "gt", "geq"}
	case "nums1":
		return []string{"rational"}
	case "list1":
		return []string{"list"}
	case "scscp_transient_1":
		return []string{"evaluate", "gcd", "lcm"}
	}
	return nil
}

// isTrivial reports whether o is a little arithmetic on machine-sized integers. That takes microseconds
// whatever the numbers are, so it needs no isolation, which would cost several times as much.
func isTrivial(o openmath.Object, budget *int) bool {
	if *budget--; *budget < 0 {
		return false
	}
	switch o := o.(type) {
	case *openmath.Integer:
		return o.Value.IsInt64()
	case *openmath.Application:
		head, ok := o.Head.(*openmath.Symbol)
		return ok && head.CDBase == "" && slices.Contains(trivialHeads(head.CD), head.Name) &&
			!slices.ContainsFunc(o.Args, func(arg openmath.Object) bool { return !isTrivial(arg, budget) })
	}
	return false
}

// answerTrivial evaluates a trivial call in the front end.
func (s *session) answerTrivial(c *call) (reply, error) {
	limits := &s.server.limits
	r, err := c.answer(phrasebook.Evaluator{Limits: limits.Evaluation}.Evaluate(c.ctx, c.trivial), time.Since(c.received))
	if err == nil {
		err = checkResult(r, limits.Result)
	}
	return r, err
}
