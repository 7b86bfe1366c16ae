package coordinates

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/steps"
)

// An angle is a constant plus rational multiples of turns. If it is oriented it counts modulo 2π, or modulo π if it is
// also ofLines. Otherwise it is a real number, and each turn is between 0 and π.
type angle struct {
	turns             []turn
	halfTurns         *big.Rat
	oriented, ofLines bool
}

// A turn is the argument of a complex number z that is not zero. Its size takes roots, so it is found only on demand.
type turn struct {
	times  *big.Rat
	z      vector
	square polynomial
	size   func() polynomial
}

// IsAngle reports whether a quantity is an angle.
func IsAngle(term *steps.Term) bool {
	switch term.Op {
	case "unsigned_angle", "angle", "line_angle", "pi":
		return true
	case "plus", "minus", "unary_minus", "times", "abs":
		return slices.ContainsFunc(term.Args, IsAngle)
	}
	return term.Op == "divide" && len(term.Args) == 2 && IsAngle(term.Args[0]) && !IsAngle(term.Args[1])
}

// corner returns the turn at the second of three points, from the first to the third or else without orientation.
func (t *table) corner(p []*shape, unsigned bool) turn {
	u, v := t.apart(p[1], p[0]), t.apart(p[1], p[2])
	z := u.conjugate().times(v)
	if unsigned {
		z.y = t.absolute(z.y)
	}
	return turn{z: z, square: t.norm(u).times(t.norm(v)), size: func() polynomial { return t.length(p[1], p[0]).times(t.length(p[1], p[2])) }}
}

func (t *table) angle(term *steps.Term) *angle {
	a := &angle{halfTurns: new(big.Rat), oriented: uses(term, "angle", "line_angle"), ofLines: uses(term, "line_angle")}
	support(!a.oriented || !uses(term, "unsigned_angle"), "angles with and without orientation cannot be mixed")
	t.addAngle(a, term, big.NewRat(1, 1))
	return a
}

func (t *table) addAngle(a *angle, term *steps.Term, scale *big.Rat) {
	add := func(next turn) {
		i := slices.IndexFunc(a.turns, func(old turn) bool { return old.z.minus(next.z).isZero() })
		if next.times = scale; i < 0 {
			a.turns = append(a.turns, next)
		} else {
			a.turns[i].times = new(big.Rat).Add(a.turns[i].times, scale)
		}
	}
	switch n := len(term.Args); {
	case !IsAngle(term):
		steps.Require(len(t.number(term)) == 0, "%.200s is not an angle", term)
	case term.Op == "pi":
		a.halfTurns.Add(a.halfTurns, scale)
	case term.Op == "line_angle":
		add(turn{z: t.line(arguments(term, 2)[0]).direction.conjugate().times(t.line(term.Args[1]).direction)})
	case term.Op == "angle" || term.Op == "unsigned_angle":
		add(t.corner(t.pointsOf(term, 3), term.Op != "angle"))
	case term.Op == "plus":
		for _, arg := range term.Args {
			t.addAngle(a, arg, scale)
		}
	case term.Op == "minus" && n == 2:
		t.addAngle(a, term.Args[0], scale)
		fallthrough
	case term.Op == "unary_minus" && n == 1:
		t.addAngle(a, term.Args[n-1], new(big.Rat).Neg(scale))
	case term.Op == "divide":
		t.addAngle(a, term.Args[0], t.rational(steps.Apply("divide", steps.Number(scale), term.Args[1])))
	case term.Op == "times":
		at := slices.IndexFunc(term.Args, IsAngle)
		others := append(slices.Delete(slices.Clone(term.Args), at, at+1), steps.Number(scale))
		t.addAngle(a, term.Args[at], t.rational(steps.Apply("times", others...)))
	default:
		support(false, "%.200s is not a sum of multiples of angles", term)
	}
}

func (a *angle) scaled(k *big.Rat) *angle {
	b := *a
	b.turns, b.halfTurns = slices.Clone(a.turns), new(big.Rat).Mul(a.halfTurns, k)
	for i, old := range a.turns {
		b.turns[i].times = new(big.Rat).Mul(old.times, k)
	}
	return &b
}

// denominator returns the least factor that makes the multiples of the turns whole.
func (a *angle) denominator() *big.Rat {
	k := big.NewRat(1, 1)
	for _, part := range a.turns {
		k.Mul(k, new(big.Rat).SetInt(new(big.Rat).Mul(k, part.times).Denom()))
	}
	return k
}

// wholeTurns returns turns whose whole multiples add up to an angle, modulo 2π.
func (t *table) wholeTurns(a *angle) []turn {
	turns := []turn{t.constantTurn(a.halfTurns)}
	for _, part := range a.turns {
		if n := smallInteger(new(big.Rat).SetInt(part.times.Denom())); n > 1 {
			support(!a.oriented, "an angle with an orientation has only whole multiples")
			part = exactTurn(vector{t.cosineOfPart(part, n), t.sineOfPart(part, n)}, integer(1), new(big.Rat).SetInt(part.times.Num()))
		}
		turns = append(turns, part)
	}
	return turns
}

func exactTurn(z vector, size polynomial, times *big.Rat) turn {
	return turn{times, z, size.squared(), func() polynomial { return size }}
}

// rotor returns a complex number that is not zero, and whose argument is an angle.
func (t *table) rotor(a *angle) vector {
	z := vector{x: integer(1)}
	for _, part := range t.wholeTurns(a) {
		z = z.times(part.z.power(smallInteger(part.times)))
	}
	return z
}

// size returns that of an angle's rotor.
func (t *table) size(a *angle) polynomial {
	size := integer(1)
	for _, part := range t.wholeTurns(a) {
		e := smallInteger(new(big.Rat).Abs(part.times))
		if size = size.times(part.square.power(e / 2)); e%2 == 1 {
			size = size.times(part.size())
		}
	}
	return size
}

// askLineAngle makes the theorem's Value the cosine of an angle between lines, taken from 0 to below π.
func (t *table) askLineAngle(term *steps.Term) {
	z := t.angle(term).turns[0].z
	t.Times, t.HalfTurns, t.Quantity = big.NewRat(1, 1), new(big.Rat), "the cosine of "+term.String()
	x := t.variable("c", "")
	upwards := either(t.has(z.y, reals.Positive), all(t.has(z.y, reals.Zero), t.has(z.x, reals.Positive)))
	t.state(either(all(upwards, t.has(x.minus(z.x), reals.Zero)), all(upwards.Not(), t.has(x.plus(z.x), reals.Zero))))
	t.assume(t.norm(z), reals.Positive)
	t.setValue(t.quotient(x, t.root(t.norm(z), 2, ""), "cos"))
}

// cosineOfPart returns cos(θ/n) for a turn θ between 0 and π.
func (t *table) cosineOfPart(whole turn, n int) polynomial {
	switch {
	case n == 1:
		return t.quotient(whole.z.x, whole.size(), "cos")
	case n%2 == 0:
		return t.root(integer(1).plus(t.cosineOfPart(whole, n/2)).halved(), 2, "cos")
	}
	support(n%3 == 0, "the sine or cosine of a part of an angle is supported for halves and thirds only")
	triple := t.cosineOfPart(whole, n/3)
	return t.define("c", "", func(c polynomial) {
		t.assume(c, reals.Positive)
		t.assume(c.doubled().minus(integer(1)), reals.NonNegative)
		t.assume(c.doubled().squared().minus(integer(3)).times(c).minus(triple), reals.Zero)
	}, triple)
}

// sineOfPart returns sin(θ/n) for such a turn, and an n above 1.
func (t *table) sineOfPart(whole turn, n int) polynomial {
	if n%2 == 0 {
		return t.root(integer(1).minus(t.cosineOfPart(whole, n/2)).halved(), 2, "sin")
	}
	return t.root(integer(1).minus(t.cosineOfPart(whole, n).squared()), 2, "sin")
}

func (t *table) trigonometric(term *steps.Term) polynomial {
	a := t.angle(arguments(term, 1)[0])
	support(!a.oriented, "%s needs an angle without orientation", term.Op)
	halves := a.denominator().Num().Bit(0) == 0
	if term.Op == "tan" || term.Op == "cot" {
		return t.tangent(term, a, halves)
	}
	if len(a.turns) == 1 && a.halfTurns.Sign() == 0 && a.turns[0].times.Cmp(big.NewRat(1, 2)) == 0 {
		if term.Op == "sin" {
			return t.sineOfPart(a.turns[0], 2)
		}
		return t.cosineOfPart(a.turns[0], 2)
	}
	if term.Op == "sin" {
		return t.quotient(t.rotor(a).y, t.size(a), term.Op)
	}
	return t.quotient(t.rotor(a).x, t.size(a), term.Op)
}

// tangent returns that or the cotangent. For halves it uses tan x = sin 2x/(1 + cos 2x) and cot x = sin 2x/(1 - cos 2x).
func (t *table) tangent(term *steps.Term, a *angle, halves bool) polynomial {
	var above, below polynomial
	if halves {
		a = a.scaled(big.NewRat(2, 1))
	}
	switch z := t.rotor(a); {
	case halves && term.Op == "tan":
		above, below = z.y, t.size(a).plus(z.x)
	case halves:
		above, below = z.y, t.size(a).minus(z.x)
	case term.Op == "tan":
		above, below = z.y, z.x
	default:
		above, below = z.x, z.y
	}
	if halves && t.sign(above).Within(reals.NonZero) {
		t.assume(below, reals.Positive)
	}
	divisor := steps.Apply(map[string]string{"tan": "cos", "cot": "sin"}[term.Op], term.Args...)
	return t.quotient(above, t.need(below, reals.NonZero, "eq", divisor, zero), term.Op)
}
