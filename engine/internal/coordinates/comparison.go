package coordinates

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/steps"
)

// maxSquared bounds the terms of a comparison of squares. Past that, the roots are the lesser evil.
const maxSquared = 40

// compare returns the formula that a - b has one of some signs.
func (t *table) compare(a, b *steps.Term, signs reals.Signs) *reals.Formula {
	isRatio := func(q *steps.Term) bool { return q.Op == "divide" && len(q.Args) == 2 && IsAngle(q.Args[1]) }
	switch difference := steps.Apply("minus", a, b); {
	case isRatio(b) && !isRatio(a):
		return t.compare(b, a, signs.Opposite())
	case isRatio(a):
		above, below := a.Args[0], a.Args[1]
		vanishes := steps.Apply("eq", below, zero)
		if f := t.formula(vanishes).Not(); !isTrue(f) {
			t.Conditions, t.needed[vanishes.Key()] = append(t.Conditions, vanishes), true
			t.state(f)
		}
		multiple, positive := steps.Apply("times", steps.Number(t.rational(b)), below), t.compare(below, zero, reals.Positive)
		return either(all(positive, t.compare(above, multiple, signs)), all(positive.Not(), t.compare(multiple, above, signs)))
	case IsAngle(difference):
		return t.compareAngle(difference, signs)
	case isRootLike(a) && isRootLike(b) && uses(difference, "distance", "circumradius", "radius_of"):
		if f := t.has(t.square(a).minus(t.square(b)), signs); f.Polynomial == "" || len(t.facts[f.Polynomial].p) <= maxSquared {
			return f
		}
	}
	return t.has(t.number(a).minus(t.number(b)), signs)
}

// compareAngle returns the formula that an angle has one of some signs.
func (t *table) compareAngle(term *steps.Term, signs reals.Signs) *reals.Formula {
	var inner *steps.Term
	if contains(term, func(part *steps.Term) bool { inner = part; return part.Op == "abs" && IsAngle(part) }) {
		arg := arguments(inner, 1)[0]
		negative := t.compareAngle(arg, reals.Negative)
		return either(all(negative.Not(), t.compareAngle(replaced(term, inner, arg), signs)),
			all(negative, t.compareAngle(replaced(term, inner, steps.Apply("unary_minus", arg)), signs)))
	}
	a := t.angle(term)
	if a.oriented {
		support(signs == reals.Zero, "angles with an orientation have no order")
		z := t.rotor(a)
		if a.ofLines {
			return t.has(z.y, reals.Zero)
		}
		return all(t.has(z.y, reals.Zero), t.has(z.x, reals.Positive))
	}
	a = a.scaled(a.denominator())
	if signs&reals.Positive != 0 && signs != reals.NonNegative {
		a, signs = a.scaled(big.NewRat(-1, 1)), signs.Opposite()
	} else if signs == reals.NonPositive {
		a, signs = a.scaled(big.NewRat(-1, 1)), reals.NonNegative
	}
	sums, n := t.partialSums(a)
	switch last := len(sums) - 1; {
	case signs == reals.Negative:
		return t.below(sums, n)
	case signs == reals.NonNegative:
		return t.below(sums, n).Not()
	case last == 0 && n == 0:
		return reals.All()
	case last == 0:
		return reals.Either()
	default:
		// The sum is nπ modulo 2π, and without its last turn it is not far from that.
		z := sums[last].scaled(parity(n))
		return all(t.has(z.y, reals.Zero), t.has(z.x, reals.Positive), t.below(sums[:last], n-1).Not(), t.below(sums[:last], n+1))
	}
}

func replaced(term, old, by *steps.Term) *steps.Term {
	if term == old {
		return by
	} else if term.Op == "" {
		return term
	}
	args := slices.Clone(term.Args)
	for i, arg := range args {
		args[i] = replaced(arg, old, by)
	}
	return steps.Apply(term.Op, args...)
}

func parity(n int) polynomial { return integer(int64(1 - 2*(n&1))) }

const maxTurns = 12

// partialSums writes an angle with whole multiples as a sum of turns between 0 and π, less nπ. For that, -θ is (π - θ) - π.
// It returns the rotors of the sums of the first 0, 1, 2, ... turns.
func (t *table) partialSums(a *angle) (sums []vector, n int) {
	sums = []vector{{x: integer(1)}}
	for _, part := range a.turns {
		times := smallInteger(part.times)
		if times < 0 {
			part.z.x, times, n = part.z.x.negative(), -times, n-times
		}
		for range times {
			support(len(sums) <= maxTurns, "a comparison of angles may have up to %d, counted with their multiples", maxTurns)
			sums = append(sums, sums[len(sums)-1].times(part.z))
		}
	}
	whole := new(big.Rat).SetInt(new(big.Int).Div(a.halfTurns.Num(), a.halfTurns.Denom()))
	if !a.halfTurns.IsInt() {
		sums = append(sums, sums[len(sums)-1].times(t.constantTurn(new(big.Rat).Sub(a.halfTurns, whole)).z))
	}
	return sums, n - smallInteger(whole)
}

// below returns the formula that a sum of turns is less than nπ. It is if the sum before it is less than (n-1)π. If that
// is between (n-1)π and nπ, it is if it has not left that half-plane.
func (t *table) below(sums []vector, n int) *reals.Formula {
	last := len(sums) - 1
	if n <= 0 {
		return reals.Either()
	} else if n > last {
		return reals.All()
	}
	z := sums[last].scaled(parity(n - 1))
	stays := either(t.has(z.y, reals.Positive), all(t.has(z.y, reals.Zero), t.has(z.x, reals.Positive)))
	return either(t.below(sums[:last], n-1), all(t.below(sums[:last], n), stays))
}
