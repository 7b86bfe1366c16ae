package construction

import (
	"maps"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// An angleForm is a sum of whole multiples of the directions of lines, plus a constant.
type angleForm struct {
	arms      []arm
	halfTurns *big.Rat
	// modPi is set if the sum has a meaning modulo π only. If not, each arm is a half-line and the sum counts modulo 2π.
	modPi bool
}

type arm struct {
	line  *model.Term
	times int
}

// isAngle reports whether a term is an angle, or arithmetic on one.
func (c *Construction) IsAngle(t *model.Term) bool {
	switch t.Op {
	case "angle", "line_angle", "pi":
		return true
	case "plus", "minus", "unary_minus", "times", "divide":
		s := c.Share(t)
		if s.angle == nil {
			s.angle = new(slices.ContainsFunc(t.Args, c.IsAngle))
		}
		return *s.angle
	}
	return false
}

// angleEquation returns the form that a statement says is zero, or nil if it does not speak of angles.
func (c *Construction) angleEquation(t *model.Term) *angleForm {
	switch {
	case t.Op == "parallel" || t.Op == "perpendicular":
		c.checkArity(t, 2, 2)
		form := &angleForm{[]arm{{t.Args[0], 1}, {t.Args[1], -1}}, new(big.Rat), true}
		if t.Op == "perpendicular" {
			form.halfTurns = ratio(1, 2)
		}
		return form
	case t.Op == "eq" && len(t.Args) == 2 && slices.ContainsFunc(t.Args, c.IsAngle):
		return c.angle(model.Apply("minus", t.Args...))
	}
	return nil
}

func (c *Construction) angle(t *model.Term) *angleForm {
	form := &angleForm{halfTurns: new(big.Rat)}
	c.addAngle(form, t, ratio(1, 1))
	return form
}

func (c *Construction) addAngle(form *angleForm, t *model.Term, scale *big.Rat) {
	c.Poll()
	if len(form.arms) > 4*maxExponent {
		c.Fail("an equation holds too many angles")
	}
	negated := new(big.Rat).Neg(scale)
	switch t.Op {
	case "pi":
		form.halfTurns.Add(form.halfTurns, scale)
	case "angle", "line_angle":
		if !scale.IsInt() {
			c.Fail("only whole multiples of %s are defined; write 2·α = β for α = β/2", t)
		}
		arms := t.Args
		if t.Op == "angle" {
			c.checkArity(t, 1, 1)
			p := c.cornerPoints(t.Args[0])
			arms = []*model.Term{model.Apply("halfline", p[1], p[0]), model.Apply("halfline", p[1], p[2])}
		} else {
			c.checkArity(t, 2, 2)
			form.modPi = true
		}
		times := c.SmallInteger(model.Number(scale))
		form.arms = append(form.arms, arm{arms[0], -times}, arm{arms[1], times})
	case "plus":
		for _, arg := range t.Args {
			c.addAngle(form, arg, scale)
		}
	case "minus":
		c.checkArity(t, 2, 2)
		c.addAngle(form, t.Args[0], scale)
		c.addAngle(form, t.Args[1], negated)
	case "unary_minus":
		c.checkArity(t, 1, 1)
		c.addAngle(form, t.Args[0], negated)
	case "times", "divide":
		c.addMultiple(form, t, scale)
	default:
		if q := c.exactNumber(t); q == nil || q.Sign() != 0 {
			c.Fail("%s is not an angle; write a constant one as a multiple of pi", t)
		}
	}
}

func (c *Construction) addMultiple(form *angleForm, t *model.Term, scale *big.Rat) {
	if t.Op == "divide" {
		c.checkArity(t, 2, 2)
	}
	at := slices.IndexFunc(t.Args, c.IsAngle)
	for i, arg := range t.Args {
		if i == at && (i == 0 || t.Op == "times") {
			continue
		}
		switch q := c.exactNumber(arg); {
		case q == nil || at < 0 || q.Sign() == 0 && t.Op == "divide":
			c.Fail("%s is not a multiple of an angle", t)
		case t.Op == "divide":
			scale = new(big.Rat).Quo(scale, q)
		default:
			scale = new(big.Rat).Mul(scale, q)
		}
	}
	c.addAngle(form, t.Args[at], scale)
}

// OddAngle is the reason for refusing a constant angle that a program cannot hold.
const OddAngle = "a constant angle must be a multiple of half a degree"

// Turn returns e^(2πi·turns).
func (c *Construction) Turn(turns *big.Rat) node {
	root, ok := c.Unity(turns)
	if !ok {
		c.Fail(OddAngle)
	}
	return root
}

// direction returns e^(2iθ) for the value θ of the form.
func (c *Construction) direction(form *angleForm) node { return c.Div(c.directionParts(form)) }

// directionParts returns that as a fraction in which no direction is both above and below.
func (c *Construction) directionParts(form *angleForm) (above, below node) {
	exponents := map[node]int{}
	for _, a := range form.arms {
		exponents[c.AsLine(a.line).K] += a.times
	}
	above, below = c.Turn(form.halfTurns), one
	for _, k := range slices.Sorted(maps.Keys(exponents)) {
		above, below = c.Mul(above, c.Pow(k, max(exponents[k], 0))), c.Mul(below, c.Pow(k, max(-exponents[k], 0)))
	}
	return above, below
}

// rotor returns a positive multiple of e^(iθ) for the value θ of a form that counts modulo 2π.
func (c *Construction) rotor(form *angleForm) Vector {
	turns := new(big.Rat).Mul(form.halfTurns, ratio(1, 2))
	r := Vector{c.Turn(turns), c.Turn(new(big.Rat).Neg(turns))}
	for _, a := range form.arms {
		v := c.apart(c.AsPoint(a.line.Args[0]), c.AsPoint(a.line.Args[1]))
		r = Vector{c.Mul(r.Z, c.Pow(v.Z, a.times)), c.Mul(r.W, c.Pow(v.W, a.times))}
	}
	return r
}
