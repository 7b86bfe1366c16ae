package phrasebook

func transc1() []entry {
	const exactness = " A float gives a float, and a special value its exact result; anything else is kept."
	rows := []entry{
		{name: "log", takes: exactly(scalar, scalar), apply: func(c *call) value { return c.Log(c.scalar(0), c.scalar(1)) },
			doc: "The logarithm to the base that comes first." + exactness},
		{name: "ln", takes: exactly(scalar), apply: elementary, doc: "The natural logarithm." + exactness},
		{name: "exp", takes: exactly(scalar), apply: elementary, doc: "The exponential." + exactness},
	}
	for _, name := range []string{"sin", "cos", "tan", "sec", "csc", "cot"} {
		rows = append(rows,
			entry{name: name, takes: exactly(scalar), apply: elementary, doc: "Numeric on floats, and exact at multiples of pi/12 and some of pi/10."},
			entry{name: name + "h", takes: exactly(scalar), apply: elementary, doc: "Numeric on floats, and exact at 0 and at imaginary special values."},
			entry{name: "arc" + name, takes: exactly(scalar), apply: elementary, doc: "The principal value: numeric on floats, and exact at special values."},
			entry{name: "arc" + name + "h", takes: exactly(scalar), apply: elementary, doc: "The principal value: numeric on floats, and exact at special values."},
		)
	}
	return rows
}

func elementary(c *call) value { return c.Call(c.entry.name, c.scalar(0)) }
