package phrasebook

import (
	"math"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func complex1() []entry {
	return []entry{
		{name: "complex_cartesian", takes: exactly(scalar, scalar), apply: func(c *call) value { return c.cartesian(c.scalar(0), c.scalar(1)) },
			doc: "The number x + i·y. A complex constant comes back in this form."},
		{name: "complex_polar", takes: exactly(scalar, scalar), apply: polar, doc: "The number r·exp(i·a)."},
		{name: "real", takes: exactly(scalar), apply: ofParts(func(_ *call, re, _ *expr.Expr) value { return re }), doc: "The real part of a constant."},
		{name: "imaginary", takes: exactly(scalar), apply: ofParts(func(_ *call, _, im *expr.Expr) value { return im }),
			doc: "The imaginary part of a constant."},
		{name: "conjugate", takes: exactly(scalar), apply: ofParts(func(c *call, re, im *expr.Expr) value { return c.cartesian(re, im.Neg()) }),
			doc: "The conjugate of a constant."},
		{name: "argument", takes: exactly(scalar), apply: ofParts((*call).argument), doc: "The angle of a constant other than 0, above -pi and at most pi."},
	}
}

func (e *evaluation) cartesian(re, im *expr.Expr) *expr.Expr { return e.Add(re, e.Mul(e.I(), im)) }

func polar(c *call) value {
	return c.Mul(c.scalar(0), c.cartesian(c.Call("cos", c.scalar(1)), c.Call("sin", c.scalar(1))))
}

// polarForm finds r > 0 and an angle whose sine or cosine is written in the parts of r·exp(i·angle), or returns nil.
func (e *evaluation) polarForm(re, im *expr.Expr) (r, angle *expr.Expr) {
	for _, x := range e.AtomsOf(re, im) {
		info := e.Info(x)
		if info.Kind != expr.Function || info.Name != "sin" && info.Name != "cos" {
			continue
		}
		angle = info.Args[0]
		cos, sin := e.Call("cos", angle), e.Call("sin", angle)
		if !e.IsNonZero(cos) || !e.Mul(re, sin).Equal(e.Mul(im, cos)) {
			continue
		}
		r = e.Div(re, cos)
		if sign, _ := e.Sign(r); sign > 0 {
			return r, angle
		} else if sign < 0 {
			return r.Neg(), e.Add(angle, e.Pi())
		}
	}
	return nil, nil
}

func ofParts(of func(c *call, re, im *expr.Expr) value) func(c *call) value {
	return func(c *call) value {
		re, im, ok := c.Parts(c.scalar(0))
		if !ok {
			return nil
		}
		if zero := expr.FromNumber(expr.Float(0)); c.scalar(0).HasFloat() {
			re, im = c.Add(re, zero), c.Add(im, zero)
		}
		return of(c, re, im)
	}
}

func (c *call) argument(re, im *expr.Expr) value {
	if re.IsZero() && im.IsZero() {
		c.fail("0 has no argument")
	}
	if re.HasFloat() {
		return expr.FromNumber(expr.Float(math.Atan2(real(c.Approximate(im)), real(c.Approximate(re)))))
	}
	if _, angle := c.polarForm(re, im); angle != nil {
		turn := c.Mul(expr.Integer(2), c.Pi())
		if turns, known := c.Floor(c.Div(c.Sub(c.Pi(), angle), turn)); known {
			return c.Add(angle, c.Mul(expr.FromNumber(turns), turn))
		}
	}
	across, acrossKnown := c.Sign(re)
	up, upKnown := c.Sign(im)
	switch {
	case !acrossKnown || !upKnown:
		return nil
	case across == 0:
		return c.Div(c.Pi(), expr.Integer(2*up))
	case across > 0:
		return c.Call("arctan", c.Div(im, re))
	case up < 0:
		return c.Sub(c.Call("arctan", c.Div(im, re)), c.Pi())
	}
	return c.Add(c.Call("arctan", c.Div(im, re)), c.Pi())
}
