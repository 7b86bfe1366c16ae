package logic

import (
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
)

func piece1() []eval.Entry {
	return []eval.Entry{
		{Name: "piecewise", Takes: eval.Many(eval.Anything), Form: piecewise,
			Doc: "The value of the first piece whose condition holds; the others are not evaluated."},
		{Name: "piece", Takes: eval.Exactly(eval.Anything, eval.Truth), Doc: "A value and its condition."},
		{Name: "otherwise", Takes: eval.Exactly(eval.Anything), Doc: "The value where no piece applies."},
	}
}

func piecewise(c *eval.Call, args []openmath.Object) eval.Value {
	var open []eval.Value
	for i, arg := range args {
		result, condition := readPiece(c, arg, i == len(args)-1)
		if condition == false {
			continue
		}
		v := c.Eval(result, c.Scope)
		if condition != true {
			open = append(open, c.Compound(eval.Sym("piece1", "piece"), v, condition))
			continue
		}
		if len(open) == 0 {
			return v
		}
		open = append(open, c.Compound(eval.Sym("piece1", "otherwise"), v))
		break
	}
	if len(open) == 0 {
		c.Fail("no piece applies, and there is no piece1.otherwise")
	}
	return c.Compound(c.Entry.Symbol(), open...)
}

func readPiece(c *eval.Call, o openmath.Object, isLast bool) (result openmath.Object, condition eval.Value) {
	o = openmath.Strip(o)
	if args, ok := openmath.Match(o, "piece1", "otherwise"); ok && len(args) == 1 && isLast {
		return args[0], true
	}
	args, ok := openmath.Match(o, "piece1", "piece")
	if !ok || len(args) != 2 {
		c.Reject("each argument must be piece1.piece(value, condition), or the last piece1.otherwise(value)")
	}
	return args[0], c.Statement(c.Eval(args[1], c.Scope))
}
