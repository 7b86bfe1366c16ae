package logic

import (
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
)

var NotSymbol = eval.Sym("logic1", "not")

// A junction is known by the truth value that decides it as soon as one operand has it.
const (
	And = false
	Or  = true
)

func logic1() []eval.Entry {
	const plain, negative = false, true
	junction := func(name string, decisive, negated bool, doc string) eval.Entry {
		return eval.Entry{Name: name, Takes: eval.Many(eval.Truth), Doc: doc,
			Form: func(c *eval.Call, args []openmath.Object) eval.Value {
				return negateIf(c.Evaluation, negated, Junction(c.Evaluation, decisive, len(args), func(i int) eval.Value { return c.Eval(args[i], c.Scope) }))
			},
			Apply: func(c *eval.Call) eval.Value {
				return negateIf(c.Evaluation, negated, junctionOf(c.Evaluation, decisive, c.Args...))
			},
		}
	}
	return []eval.Entry{
		{Name: "true", Constant: func(*eval.Evaluation) eval.Value { return true }, Doc: "The truth value."},
		{Name: "false", Constant: func(*eval.Evaluation) eval.Value { return false }, Doc: "The truth value."},
		{Name: "not", Takes: eval.Exactly(eval.Truth),
			Apply: func(c *eval.Call) eval.Value { return negateIf(c.Evaluation, true, c.Args[0]) },
			Doc:   "Negation."},
		junction("and", And, plain, "Conjunction. Evaluation stops at the first false argument."),
		junction("or", Or, plain, "Disjunction. Evaluation stops at the first true argument."),
		junction("nand", And, negative, "The negation of and."),
		junction("nor", Or, negative, "The negation of or."),
		{Name: "xor", Takes: eval.Many(eval.Truth), Apply: func(c *eval.Call) eval.Value { return parity(c.Evaluation, c.Args) },
			Doc: "Whether an odd number of arguments are true."},
		{Name: "xnor", Takes: eval.Many(eval.Truth),
			Apply: func(c *eval.Call) eval.Value { return negateIf(c.Evaluation, true, parity(c.Evaluation, c.Args)) },
			Doc:   "The negation of xor."},
		{Name: "implies", Takes: eval.Exactly(eval.Truth, eval.Truth), Form: implication,
			Doc: "Implication. The conclusion is not evaluated if the premise is false."},
		{Name: "equivalent", Takes: eval.Exactly(eval.Truth, eval.Truth), Apply: equivalence, Doc: "Equivalence."},
	}
}

// literal splits a statement into what it negates, if anything.
func literal(v eval.Value) (core eval.Value, negated bool) {
	if args, ok := eval.Match(v, NotSymbol); ok {
		return args[0], true
	}
	return v, false
}

func negateIf(e *eval.Evaluation, negate bool, v eval.Value) eval.Value {
	if !negate {
		return v
	}
	if holds, ok := v.(bool); ok {
		return !holds
	}
	if core, negated := literal(v); negated {
		return core
	}
	return e.Compound(NotSymbol, v)
}

func junctionOf(e *eval.Evaluation, decisive bool, operands ...eval.Value) eval.Value {
	return Junction(e, decisive, len(operands), func(i int) eval.Value { return operands[i] })
}

// Junction is And or Or. It asks for no operand after the one that decides, drops repeats, and sees p beside not p.
func Junction(e *eval.Evaluation, decisive bool, count int, operand func(i int) eval.Value) eval.Value {
	var open []eval.Value
	seen := map[string]bool{} // for each open statement, whether it is negated
	for i := range count {
		v := e.Statement(operand(i))
		if holds, ok := v.(bool); ok {
			if holds == decisive {
				return decisive
			}
			continue
		}
		core, negated := literal(v)
		key := e.Key(core)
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
		return e.Compound(eval.Sym("logic1", "or"), open...)
	}
	return e.Compound(eval.Sym("logic1", "and"), open...)
}

// parity is xor: the sum modulo 2, in which equal statements cancel and a negation adds 1.
func parity(e *eval.Evaluation, operands []eval.Value) eval.Value {
	odd := false
	var cores, open []eval.Value
	counts := map[string]int{}
	for _, v := range operands {
		if holds, ok := v.(bool); ok {
			odd = odd != holds
			continue
		}
		core, negated := literal(v)
		if counts[e.Key(core)]++; counts[e.Key(core)] == 1 {
			cores = append(cores, core)
		}
		odd = odd != negated
	}
	for _, core := range cores {
		if counts[e.Key(core)]%2 == 1 {
			open = append(open, core)
		}
	}
	switch len(open) {
	case 0:
		return odd
	case 1:
		return negateIf(e, odd, open[0])
	}
	return negateIf(e, odd, e.Compound(eval.Sym("logic1", "xor"), open...))
}

func implication(c *eval.Call, args []openmath.Object) eval.Value {
	premise := c.Statement(c.Eval(args[0], c.Scope))
	if premise == false {
		return true
	}
	conclusion := c.Statement(c.Eval(args[1], c.Scope))
	switch {
	case premise == true || conclusion == true:
		return conclusion
	case conclusion == false:
		return negateIf(c.Evaluation, true, premise)
	case c.Key(premise) == c.Key(conclusion):
		return true
	}
	return c.Compound(c.Entry.Symbol(), premise, conclusion)
}

func equivalence(c *eval.Call) eval.Value {
	same := negateIf(c.Evaluation, true, parity(c.Evaluation, c.Args))
	if core, _ := literal(same); eval.HeadOf(core) == (eval.Sym("logic1", "xor")) {
		return nil
	}
	return same
}
