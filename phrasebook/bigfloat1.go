package phrasebook

func bigfloat1() []entry {
	return []entry{
		{name: "bigfloat", takes: exactly(scalar, scalar, scalar), apply: func(c *call) value { return c.Mul(c.scalar(0), c.Pow(c.scalar(1), c.scalar(2))) },
			doc: "The mantissa times the base to the exponent, exactly."},
	}
}
