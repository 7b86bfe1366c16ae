package phrasebook

import (
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

var notSymbol = symbol{"logic1", "not"}

func logic1() []entry {
	junction := func(name string, decisive, negated bool, doc string) entry {
		return entry{name: name, takes: many(truth), doc: doc,
			form: func(c *call, args []openmath.Object) value {
				return c.negateIf(negated, c.junction(decisive, len(args), func(i int) value { return c.eval(args[i], c.scope) }))
			},
			apply: func(c *call) value { return c.negateIf(negated, c.junctionOf(decisive, c.args...)) },
		}
	}
	return []entry{
		{name: "true", constant: func(*evaluation) value { return true }, doc: "The truth value."},
		{name: "false", constant: func(*evaluation) value { return false }, doc: "The truth value."},
		{name: "not", takes: exactly(truth), apply: func(c *call) value { return c.negateIf(true, c.args[0]) }, doc: "Negation."},
		junction("and", false, false, "Conjunction. Evaluation stops at the first false argument."),
		junction("or", true, false, "Disjunction. Evaluation stops at the first true argument."),
		junction("nand", false, true, "The negation of and."),
		junction("nor", true, true, "The negation of or."),
		{name: "xor", takes: many(truth), apply: func(c *call) value { return c.parity(c.args) },
			doc: "Whether an odd number of arguments are true."},
		{name: "xnor", takes: many(truth), apply: func(c *call) value { return c.negateIf(true, c.parity(c.args)) },
			doc: "The negation of xor."},
		{name: "implies", takes: exactly(truth, truth), form: implication,
			doc: "Implication. The conclusion is not evaluated if the premise is false."},
		{name: "equivalent", takes: exactly(truth, truth), apply: equivalence, doc: "Equivalence."},
	}
}

// mayBeTruth reports whether v is a variable, a call or a quantifier that may stand for a truth value.
func (e *evaluation) mayBeTruth(v value) bool {
	switch v := v.(type) {
	case *expr.Expr:
		x, ok := v.Atom()
		return ok && (e.Info(x).Kind == expr.Variable || e.Info(x).Kind == expr.Unknown)
	case symbol:
		return false
	}
	return e.isUndetermined(v)
}

func (e *evaluation) statement(v value) value {
	if e.as(truth, v) == nil {
		e.reject("a truth value is needed, not %s", e.describe(v))
	}
	return v
}

// literal splits a statement into what it negates, if anything.
func literal(v value) (core value, negated bool) {
	if args, ok := match(v, notSymbol); ok {
		return args[0], true
	}
	return v, false
}

func (e *evaluation) negateIf(negate bool, v value) value {
	if !negate {
		return v
	}
	if holds, ok := v.(bool); ok {
		return !holds
	}
	if core, negated := literal(v); negated {
		return core
	}
	return e.compound(notSymbol, v)
}

func (e *evaluation) junctionOf(decisive bool, operands ...value) value {
	return e.junction(decisive, len(operands), func(i int) value { return operands[i] })
}

// junction is "or" if the decisive truth value is true, and "and" if it is false.
func (e *evaluation) junction(decisive bool, count int, operand func(i int) value) value {
	var open []value
	seen := map[string]bool{} // for each open statement, whether it is negated
	for i := range count {
		v := e.statement(operand(i))
		if holds, ok := v.(bool); ok {
			if holds == decisive {
				return decisive
			}
			continue
		}
		core, negated := literal(v)
		key := e.key(core)
		if before, found := seen[key]; !found {
			seen[key], open = negated, append(open, v)
		} else if before != negated {
			return decisive
		}
	}
	switch {
	case len(open) == 0:
		return !decisive
	case len(open) == 1:
		return open[0]
	case decisive:
		return e.compound(symbol{"logic1", "or"}, open...)
	}
	return e.compound(symbol{"logic1", "and"}, open...)
}

func (e *evaluation) parity(operands []value) value {
	odd := false
	var cores, open []value
	counts := map[string]int{}
	for _, v := range operands {
		if holds, ok := v.(bool); ok {
			odd = odd != holds
			continue
		}
		core, negated := literal(v)
		if counts[e.key(core)]++; counts[e.key(core)] == 1 {
			cores = append(cores, core)
		}
		odd = odd != negated
	}
	for _, core := range cores {
		if counts[e.key(core)]%2 == 1 {
			open = append(open, core)
		}
	}
	switch len(open) {
	case 0:
		return odd
	case 1:
		return e.negateIf(odd, open[0])
	}
	return e.negateIf(odd, e.compound(symbol{"logic1", "xor"}, open...))
}

func implication(c *call, args []openmath.Object) value {
	premise := c.statement(c.eval(args[0], c.scope))
	if premise == false {
		return true
	}
	conclusion := c.statement(c.eval(args[1], c.scope))
	switch {
	case premise == true || conclusion == true:
		return conclusion
	case conclusion == false:
		return c.negateIf(true, premise)
	case c.key(premise) == c.key(conclusion):
		return true
	}
	return c.compound(c.entry.symbol(), premise, conclusion)
}

func equivalence(c *call) value {
	same := c.negateIf(true, c.parity(c.args))
	if core, _ := literal(same); headOf(core) == (symbol{"logic1", "xor"}) {
		return nil
	}
	return same
}
