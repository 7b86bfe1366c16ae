package numbers

import "github.com/omcas/omcas/phrasebook/internal/eval"

func transc1() []eval.Entry {
	const exactness = " A float gives a float, and a special value its exact result; anything else is kept."
	rows := []eval.Entry{
		{Name: "log", Takes: eval.Exactly(eval.Scalar, eval.Scalar),
			Apply: func(c *eval.Call) eval.Value { return c.Log(c.Scalar(0), c.Scalar(1)) },
			Doc:   "The logarithm to the base that comes first." + exactness},
		{Name: "ln", Takes: eval.Exactly(eval.Scalar), Apply: elementary, Doc: "The natural logarithm." + exactness},
		{Name: "exp", Takes: eval.Exactly(eval.Scalar), Apply: elementary, Doc: "The exponential." + exactness},
	}
	for _, name := range []string{"sin", "cos", "tan", "sec", "csc", "cot"} {
		rows = append(rows,
			eval.Entry{Name: name, Takes: eval.Exactly(eval.Scalar), Apply: elementary,
				Doc: "Numeric on floats, and exact at multiples of pi/12 and some of pi/10."},
			eval.Entry{Name: name + "h", Takes: eval.Exactly(eval.Scalar), Apply: elementary,
				Doc: "Numeric on floats, and exact at 0 and at imaginary special values."},
			eval.Entry{Name: "arc" + name, Takes: eval.Exactly(eval.Scalar), Apply: elementary,
				Doc: "The principal value: numeric on floats, and exact at special values."},
			eval.Entry{Name: "arc" + name + "h", Takes: eval.Exactly(eval.Scalar), Apply: elementary,
				Doc: "The principal value: numeric on floats, and exact at special values."},
		)
	}
	return rows
}

func elementary(c *eval.Call) eval.Value { return c.Call(c.Entry.Name, c.Scalar(0)) }
