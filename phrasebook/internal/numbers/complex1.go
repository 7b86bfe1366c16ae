package numbers

import (
	"math"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func complex1() []eval.Entry {
	return []eval.Entry{
		{Name: "complex_cartesian", Takes: eval.Exactly(eval.Scalar, eval.Scalar),
			Apply: func(c *eval.Call) eval.Value { return cartesian(c.Evaluation, c.Scalar(0), c.Scalar(1)) },
			Doc:   "The number x + i·y. A complex constant comes back in this form."},
		{Name: "complex_polar", Takes: eval.Exactly(eval.Scalar, eval.Scalar), Apply: polar, Doc: "The number r·exp(i·a)."},
		{Name: "real", Takes: eval.Exactly(eval.Scalar),
			Apply: ofParts(func(_ *eval.Call, re, _ *expr.Expr) eval.Value { return re }),
			Doc:   "The real part of a constant."},
		{Name: "imaginary", Takes: eval.Exactly(eval.Scalar),
			Apply: ofParts(func(_ *eval.Call, _, im *expr.Expr) eval.Value { return im }),
			Doc:   "The imaginary part of a constant."},
		{Name: "conjugate", Takes: eval.Exactly(eval.Scalar),
			Apply: ofParts(func(c *eval.Call, re, im *expr.Expr) eval.Value { return cartesian(c.Evaluation, re, im.Neg()) }),
			Doc:   "The conjugate of a constant."},
		{Name: "argument", Takes: eval.Exactly(eval.Scalar), Apply: ofParts(argument),
			Doc: "The angle of a constant other than 0, above -pi and at most pi."},
	}
}

func cartesian(e *eval.Evaluation, re, im *expr.Expr) *expr.Expr { return e.Add(re, e.Mul(e.I(), im)) }

func polar(c *eval.Call) eval.Value {
	return c.Mul(c.Scalar(0), cartesian(c.Evaluation, c.Call("cos", c.Scalar(1)), c.Call("sin", c.Scalar(1))))
}

// polarForm finds r > 0 and an angle whose sine or cosine is written in the parts of r·exp(i·angle), or returns nil.
func polarForm(e *eval.Evaluation, re, im *expr.Expr) (r, angle *expr.Expr) {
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

func ofParts(of func(c *eval.Call, re, im *expr.Expr) eval.Value) func(c *eval.Call) eval.Value {
	return func(c *eval.Call) eval.Value {
		re, im, ok := c.Parts(c.Scalar(0))
		if !ok {
			return nil
		}
		if zero := expr.FromNumber(expr.Float(0)); c.Scalar(0).HasFloat() {
			re, im = c.Add(re, zero), c.Add(im, zero)
		}
		return of(c, re, im)
	}
}

func argument(c *eval.Call, re, im *expr.Expr) eval.Value {
	if re.IsZero() && im.IsZero() {
		c.Fail("0 has no argument")
	}
	if re.HasFloat() {
		return expr.FromNumber(expr.Float(math.Atan2(real(c.Approximate(im)), real(c.Approximate(re)))))
	}
	if _, angle := polarForm(c.Evaluation, re, im); angle != nil {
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
