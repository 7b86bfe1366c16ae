package eval_test

import (
	"math/big"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// toyTable has a row for each way in which a family can use the evaluator, and the few standard symbols in which the
// tests' inputs are written.
func toyTable() *eval.Table {
	anything, pair := eval.Exactly(eval.Anything), eval.Exactly(eval.Anything, eval.Anything)
	return eval.NewTable(eval.Family{
		Dictionaries: map[string][]eval.Entry{
			"arith1": {
				{Name: "plus", Takes: eval.Many(eval.Anything), Apply: func(c *eval.Call) eval.Value { return c.Plus(c.Args...) }},
				{Name: "times", Takes: eval.Many(eval.Anything), Apply: func(c *eval.Call) eval.Value { return c.Times(c.Args...) }},
				{Name: "minus", Takes: pair, Apply: func(c *eval.Call) eval.Value { return c.Minus(c.Args[0], c.Args[1]) }},
				{Name: "power", Takes: pair, Apply: func(c *eval.Call) eval.Value { return c.Power(c.Args[0], c.Args[1]) }},
			},
			"fns1":  {{Name: "lambda", Bind: func(_ *eval.Call, f *eval.Closure) eval.Value { return f }}},
			"list1": {{Name: "list", Takes: eval.Many(eval.Anything)}},
			"toy": {
				{Name: "seven", Constant: func(*eval.Evaluation) eval.Value { return expr.Integer(7) }},
				{Name: "odd", Constant: func(*eval.Evaluation) eval.Value { return parity(true) }},
				{Name: "double", Takes: eval.Exactly(eval.Integer), Apply: double},
				{Name: "length", Takes: eval.Exactly(eval.List), Apply: length},
				{Name: "terms", Takes: eval.Exactly(eval.Scalar), Apply: terms, Structural: true, ExactDecimals: true},
				{Name: "at_two", Takes: eval.Exactly(eval.Function), Apply: atTwo},
				{Name: "first", Takes: pair, Form: first},
				{Name: "twice", Takes: eval.Exactly(eval.Function), At: twiceAt},
				{Name: "square", Takes: anything, Expand: square},
				{Name: "ends", Takes: pair, Members: ends},
				{Name: "rotation", Takes: anything, Yields: eval.Matrix},
				{Name: "trace", Takes: anything, Yields: eval.Scalar},
				{Name: "broken", Takes: anything, Apply: func(c *eval.Call) eval.Value { return c.Args[1] }},
			},
		},
		Attributes: map[eval.Symbol]eval.AttributeRule{eval.Sym("toy", "scale"): scale},
		Types:      map[eval.Symbol]eval.TypeRule{eval.Sym("toy", "type"): func(openmath.Object) eval.Type { return eval.Type{} }},
	})
}

func double(c *eval.Call) eval.Value { return c.Add(c.Scalar(0), c.Scalar(0)) }

func length(c *eval.Call) eval.Value { return expr.Integer(len(c.Items(0))) }

func terms(c *eval.Call) eval.Value { return expr.Integer(len(c.Scalar(0).Terms())) }

func atTwo(c *eval.Call) eval.Value { return c.ApplyTo(c.Args[0], expr.Integer(2)) }

func first(c *eval.Call, args []openmath.Object) eval.Value { return c.Eval(args[0], c.Scope) }

func twiceAt(e *eval.Evaluation, f, point []eval.Value) eval.Value {
	return e.ApplyTo(f[0], e.ApplyTo(f[0], point...))
}

func square(e *eval.Evaluation, args []eval.Value) eval.Value { return e.Times(args[0], args[0]) }

func ends(_ *eval.Evaluation, args []eval.Value) ([]eval.Value, bool) { return args, true }

func scale(e *eval.Evaluation, v eval.Value, factor openmath.Object, s *eval.Scope) eval.Value {
	return e.Times(e.Eval(factor, s), v)
}

// A parity is an Element: true for the odd integers.
type parity bool

func (parity) Arithmetic() *eval.Arithmetic          { return &parityArithmetic }
func (p parity) Vanishes() eval.Verdict              { return eval.VerdictOf(!bool(p)) }
func (parity) Fits(*eval.Evaluation, eval.Kind) bool { return false }
func (parity) Mentions() []eval.Value                { return nil }
func (parity) Objects() int                          { return 1 }
func (parity) Noun() string                          { return "a parity" }

func (p parity) Identify(_ *eval.Evaluation, key []byte) []byte { return append(key, p.name()...) }
func (p parity) Write(*eval.Writer) openmath.Object             { return openmath.Sym("toy", p.name()) }

func (p parity) name() string {
	if p {
		return "odd"
	}
	return "even"
}

var parityArithmetic = eval.Arithmetic{
	Sum: func(_ *eval.Evaluation, vs []eval.Value) eval.Value {
		sum := parity(false)
		for _, v := range vs {
			p, isParity := v.(parity)
			if n, isInteger := eval.BigInteger(v); isInteger {
				p = n.Bit(0) == 1
			} else if !isParity {
				return nil
			}
			sum = sum != p
		}
		return sum
	},
	Power: func(_ *eval.Evaluation, base eval.Value, _ *big.Int) eval.Value { return base },
}
