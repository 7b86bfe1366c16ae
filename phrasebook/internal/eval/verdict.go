package eval

import "github.com/omcas/omcas/phrasebook/internal/expr"

// Filter returns the items that pass the test, unless it is unsure of one.
func Filter(items []Value, test func(Value) Verdict) (_ []Value, ok bool) {
	var passed []Value
	for _, item := range items {
		switch test(item) {
		case Yes:
			passed = append(passed, item)
		case Unsure:
			return nil, false
		}
	}
	return passed, true
}

// A Verdict answers a question about values. It is yes or no only if that holds whatever the variables stand for.
//
// The verdicts are ordered, so that min is "and" and max is "or", as in Kleene's three-valued logic.
type Verdict uint8

const (
	No Verdict = iota
	Unsure
	Yes
)

func VerdictOf(holds bool) Verdict {
	if holds {
		return Yes
	}
	return No
}

// VerdictFrom reads a truth value; anything else is unsure.
func VerdictFrom(v Value) Verdict {
	if holds, ok := v.(bool); ok {
		return VerdictOf(holds)
	}
	return Unsure
}

func (v Verdict) Not() Verdict { return Yes - v }

// Value returns the truth value, or nil, which keeps a call.
func (v Verdict) Value() Value {
	if v == Unsure {
		return nil
	}
	return v == Yes
}

// Every is the conjunction of the test over the items.
func Every[T any](items []T, test func(T) Verdict) Verdict {
	result := Yes
	for _, item := range items {
		if result = min(result, test(item)); result == No {
			break
		}
	}
	return result
}

// Some is the disjunction.
func Some[T any](items []T, test func(T) Verdict) Verdict {
	return Every(items, func(item T) Verdict { return test(item).Not() }).Not()
}

// mayBeTruth reports whether v is a variable, a call or a quantifier that may stand for a truth value.
func (e *Evaluation) mayBeTruth(v Value) bool {
	switch v := v.(type) {
	case *expr.Expr:
		return e.isName(v)
	case Symbol:
		return false
	}
	return e.IsUndetermined(v)
}

// Statement returns v, and rejects it unless it is or may become a truth value.
func (e *Evaluation) Statement(v Value) Value {
	if e.As(Truth, v) == nil {
		e.Reject("a truth value is needed, not %s", e.Describe(v))
	}
	return v
}

// Affirm makes the function of a predicate from its test.
func Affirm(test func(c *Call) Verdict) func(c *Call) Value {
	return func(c *Call) Value { return test(c).Value() }
}

// Deny makes that of the negated predicate.
func Deny(test func(c *Call) Verdict) func(c *Call) Value {
	return func(c *Call) Value { return test(c).Not().Value() }
}
