package phrasebook

import "github.com/omcas/omcas/openmath"

func piece1() []entry {
	return []entry{
		{name: "piecewise", takes: many(anything), form: piecewise,
			doc: "The value of the first piece whose condition holds; the others are not evaluated."},
		{name: "piece", takes: exactly(anything, truth), doc: "A value and its condition."},
		{name: "otherwise", takes: exactly(anything), doc: "The value where no piece applies."},
	}
}

func piecewise(c *call, args []openmath.Object) value {
	var open []value
	for i, arg := range args {
		result, condition := c.readPiece(arg, i == len(args)-1)
		if condition == false {
			continue
		}
		v := c.eval(result, c.scope)
		if condition != true {
			open = append(open, c.compound(symbol{"piece1", "piece"}, v, condition))
			continue
		}
		if len(open) == 0 {
			return v
		}
		open = append(open, c.compound(symbol{"piece1", "otherwise"}, v))
		break
	}
	if len(open) == 0 {
		c.fail("no piece applies, and there is no piece1.otherwise")
	}
	return c.compound(c.entry.symbol(), open...)
}

func (c *call) readPiece(o openmath.Object, isLast bool) (result openmath.Object, condition value) {
	o = openmath.Strip(o)
	if args, ok := openmath.Match(o, "piece1", "otherwise"); ok && len(args) == 1 && isLast {
		return args[0], true
	}
	args, ok := openmath.Match(o, "piece1", "piece")
	if !ok || len(args) != 2 {
		c.reject("each argument must be piece1.piece(value, condition), or the last piece1.otherwise(value)")
	}
	return args[0], c.statement(c.eval(args[1], c.scope))
}
