package numbers

import (
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// In Horner's form, ((a·x + b)·x + c)·x + d, each level multiplies all that is below it, which takes quadratic time.
// So deep inside a nest the steps v ↦ m·v + c are only collected, and then composed in pairs, as a balanced tree.

const (
	// shallowNest is the depth down to which operations are done at once.
	shallowNest = 32
	// shortValue is the size up to which a step is too cheap to put off. Floats thus round in the order written.
	shortValue = 8
)

// A step maps v to v·multiplier + offset.
type step struct{ multiplier, offset *expr.Expr }

// A nest is a value with steps that are still to be applied to it.
type nest struct {
	core  eval.Value
	steps []step
}

// evalNest evaluates sums, differences, negatives, products and quotients, however they are nested.
func evalNest(c *eval.Call, o openmath.Object) nest {
	name, args := nestedOperation(o)
	if name == "" {
		return nest{core: c.Eval(o, c.Scope)}
	}
	c.Enter()
	defer c.Leave()
	if name == "divide" {
		return divideNest(c, evalNest(c, args[0]), c.Eval(args[1], c.Scope))
	}
	operands := make([]nest, len(args))
	for i, arg := range args {
		if operands[i] = evalNest(c, arg); name == "unary_minus" || name == "minus" && i == 1 {
			operands[i] = combine(c, []nest{{core: expr.Integer(-1)}, operands[i]}, true)
		}
	}
	return combine(c, operands, name == "times")
}

func divideNest(c *eval.Call, n nest, divisor eval.Value) nest {
	if d, ok := eval.NumberOf(divisor); ok && !d.IsZero() && len(n.steps) > 0 {
		return nest{n.core, append(n.steps, step{expr.FromNumber(expr.Int(1).Quo(d)), expr.Integer(0)})}
	}
	return nest{core: c.Invoke("arith1", "divide", n.value(c), divisor)}
}

func nestedOperation(o openmath.Object) (name string, args []openmath.Object) {
	if a, ok := o.(*openmath.Application); ok {
		if s, ok := a.Head.(*openmath.Symbol); ok && s.Is("arith1", s.Name) {
			if n := len(a.Args); n > 0 && (s.Name == "plus" || s.Name == "times") || n == 2 && (s.Name == "minus" || s.Name == "divide") || n == 1 && s.Name == "unary_minus" {
				return s.Name, a.Args
			}
		}
	}
	return "", nil
}

// combine adds or multiplies operands. If they are polynomials, the others become a step of the longest.
func combine(c *eval.Call, operands []nest, isProduct bool) nest {
	longest := 0
	for i, n := range operands {
		if n.length() > operands[longest].length() {
			longest = i
		}
	}
	values, isDeferred := make([]eval.Value, len(operands)), operands[longest].length() > shortValue
	for i, n := range operands {
		if values[i] = n.core; i != longest {
			values[i] = n.value(c)
		}
		f := c.AsScalar(values[i])
		isDeferred = isDeferred && f != nil && f.IsPolynomial()
	}
	operation, n := c.Plus, operands[longest]
	if isProduct {
		operation = c.Times
	}
	if !isDeferred {
		values[longest] = n.value(c)
		return nest{core: operation(values...)}
	}
	others := c.Operand(operation(slices.Delete(values, longest, longest+1)...))
	if isProduct {
		return nest{n.core, append(n.steps, step{others, expr.Integer(0)})}
	}
	return nest{n.core, append(n.steps, step{expr.Integer(1), others})}
}

// length is a measure of the work that a nest stands for.
func (n nest) length() int {
	if len(n.steps) > 0 {
		return shortValue + len(n.steps)
	}
	return min(eval.SizeOf(n.core), shortValue+1)
}

func (n nest) value(c *eval.Call) eval.Value {
	if len(n.steps) == 0 {
		return n.core
	}
	all := compose(c.Algebra, n.steps)
	return c.Plus(c.Times(n.core, all.multiplier), all.offset)
}

func compose(a *expr.Algebra, steps []step) step {
	if len(steps) == 1 {
		return steps[0]
	}
	first, second := compose(a, steps[:len(steps)/2]), compose(a, steps[len(steps)/2:])
	return step{a.Mul(first.multiplier, second.multiplier), a.Add(a.Mul(first.offset, second.multiplier), second.offset)}
}
