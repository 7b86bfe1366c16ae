package coordinates

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/steps"
)

const maxExponent = 64

var zero = steps.Number(new(big.Rat))

// isQuantity tells a measure, an angle or a number from a point or a curve.
func isQuantity(term *steps.Term) bool {
	return term.Number != nil || slices.Contains([]string{
		"distance", "radius_of", "area", "perimeter", "circumradius", "inradius", "unsigned_angle", "angle", "line_angle", "pi",
		"plus", "minus", "unary_minus", "times", "divide", "power", "root", "abs", "sin", "cos", "tan", "cot",
	}, term.Op)
}

// isRootLike reports whether a quantity is never negative, and has a square that needs no more roots than it does.
func isRootLike(term *steps.Term) bool {
	switch term.Op {
	case "times", "divide":
		return !slices.ContainsFunc(term.Args, func(arg *steps.Term) bool { return !isRootLike(arg) })
	case "distance", "radius_of", "area", "circumradius", "root", "abs":
		return true
	}
	return term.Number != nil && term.Number.Sign() >= 0
}

// rational returns the value of a term that must be a rational number.
func (t *table) rational(term *steps.Term) *big.Rat {
	support(len(term.Mentions()) == 0 && !IsAngle(term) && t.number(term).rational() != nil, "%.200s must be a rational number", term)
	return t.number(term).rational()
}

func smallInteger(q *big.Rat) int {
	support(q.IsInt() && q.Num().CmpAbs(big.NewInt(maxExponent)) <= 0, "%.40s must be a whole number, up to %d", q.RatString(), maxExponent)
	return int(q.Num().Int64())
}

// number is the table of lengths, areas and numbers.
func (t *table) number(term *steps.Term) polynomial {
	if t.poll(); term.Number != nil {
		return constant(term.Number)
	}
	support(!IsAngle(term), "an angle can only be compared with angles, or be the argument of sin, cos, tan or cot")
	switch term.Op {
	case "distance":
		return t.distance(t.shape(arguments(term, 2)[0]), t.shape(term.Args[1]))
	case "radius_of":
		return t.root(t.square(term), 2, "")
	case "area":
		return t.absolute(area(t.pointsOf(term, 0)...)).halved()
	case "perimeter":
		return t.perimeter(t.pointsOf(term, 0))
	case "circumradius":
		p := t.pointsOf(term, 3)
		twice := t.absolute(t.triangle(p))
		return t.quotient(t.length(p[1], p[2]).times(t.length(p[2], p[0])).times(t.length(p[0], p[1])), twice.doubled(), "R")
	case "inradius":
		p := t.pointsOf(term, 3)
		return t.quotient(t.absolute(t.triangle(p)), t.perimeter(p), "r")
	case "sin", "cos", "tan", "cot":
		return t.trigonometric(term)
	}
	return t.arithmetic(term)
}

func (t *table) arithmetic(term *steps.Term) polynomial {
	switch term.Op {
	case "plus":
		var sum polynomial
		for _, arg := range term.Args {
			sum = sum.plus(t.number(arg))
		}
		return sum
	case "minus":
		return t.number(arguments(term, 2)[0]).minus(t.number(term.Args[1]))
	case "unary_minus":
		return t.number(arguments(term, 1)[0]).negative()
	case "times", "divide":
		return t.product(term, t.number)
	case "power":
		base, e := arguments(term, 2)[0], smallInteger(t.rational(term.Args[1]))
		value := t.number
		if e%2 == 0 {
			value, e = t.square, e/2
		}
		if e < 0 {
			return t.quotient(integer(1), t.divisor(base, value).power(-e), "")
		}
		return value(base).power(e)
	case "abs":
		return t.absolute(t.number(arguments(term, 1)[0]))
	case "root":
		n := smallInteger(t.rational(arguments(term, 2)[1]))
		steps.Require(n > 1, "the degree of a root must be 2 or more")
		return t.root(t.radicand(term), n, "")
	}
	steps.Require(false, "%.200s is not a length, an area or a number", term)
	return nil
}

func (t *table) radicand(root *steps.Term) polynomial {
	return t.need(t.number(root.Args[0]), reals.NonNegative, "lt", root.Args[0], zero)
}

// divisor returns the value or the square of a quantity, and needs that it is not zero.
func (t *table) divisor(term *steps.Term, value func(*steps.Term) polynomial) polynomial {
	if term.Op == "distance" && len(term.Args) == 2 && t.shape(term.Args[0]).kind == steps.Point && t.shape(term.Args[1]).kind == steps.Point {
		t.apart(t.point(term.Args[0]), t.point(term.Args[1]))
		t.assume(value(term), reals.Positive)
	}
	return t.need(value(term), reals.NonZero, "eq", term, zero)
}

// product returns the value or the square of a product or a quotient.
func (t *table) product(term *steps.Term, value func(*steps.Term) polynomial) polynomial {
	if term.Op == "divide" {
		return t.quotient(value(arguments(term, 2)[0]), t.divisor(term.Args[1], value), "")
	}
	product := integer(1)
	for _, arg := range term.Args {
		product = product.times(value(arg))
	}
	return product
}

// square returns that of a quantity, with no root where it needs none.
func (t *table) square(term *steps.Term) polynomial {
	switch {
	case IsAngle(term):
	case term.Op == "times" || term.Op == "divide":
		return t.product(term, t.square)
	case term.Op == "abs":
		return t.square(arguments(term, 1)[0])
	case term.Op == "root" && smallInteger(t.rational(arguments(term, 2)[1])) == 2:
		return t.radicand(term)
	case term.Op == "radius_of":
		return t.shape(arguments(term, 1)[0], steps.Circle).square
	case term.Op == "area":
		return area(t.pointsOf(term, 0)...).halved().squared()
	case term.Op == "circumradius":
		p := t.pointsOf(term, 3)
		twice, product := t.triangle(p), integer(1)
		for i := range p {
			product = product.times(t.norm(p[i].at.minus(p[(i+1)%3].at)))
		}
		return t.quotient(product, twice.doubled().squared(), "RR")
	case term.Op == "distance" && t.shape(arguments(term, 2)[0]).kind == steps.Point && t.shape(term.Args[1]).kind == steps.Point:
		return t.norm(t.point(term.Args[0]).at.minus(t.point(term.Args[1]).at))
	case term.Op == "sin" || term.Op == "cos":
		cosine := t.number(steps.Apply("cos", steps.Apply("plus", arguments(term, 1)[0], term.Args[0])))
		if term.Op == "sin" {
			cosine = cosine.negative()
		}
		square := integer(1).plus(cosine).halved()
		t.note(square, reals.NonNegative)
		return square
	}
	return t.number(term).squared()
}

// length returns the distance of two points.
func (t *table) length(p, q *shape) polynomial {
	square := t.norm(q.at.minus(p.at))
	t.lengths[square.text(t.names)] = t.root(square, 2, p.term.Name+q.term.Name)
	t.compareSides()
	return t.lengths[square.text(t.names)]
}

// compareSides states the triangle inequalities, once all three sides have been asked for.
func (t *table) compareSides() {
	t.triangles = slices.DeleteFunc(t.triangles, func(squares [3]string) bool {
		a, b, c := t.lengths[squares[0]], t.lengths[squares[1]], t.lengths[squares[2]]
		if a == nil || b == nil || c == nil {
			return false
		}
		for _, side := range []polynomial{a, b, c} {
			t.assume(side, reals.Positive)
			t.assume(a.plus(b).plus(c).minus(side.doubled()), reals.Positive)
		}
		return true
	})
}

func (t *table) perimeter(points []*shape) (sum polynomial) {
	for i, p := range points {
		sum = sum.plus(t.length(p, points[(i+1)%len(points)]))
	}
	return sum
}

func (t *table) distance(p, s *shape) polynomial {
	if p.kind != steps.Point {
		p, s = s, p
	}
	switch [2]string{p.kind, s.kind} {
	case [2]string{steps.Point, steps.Point}:
		return t.length(p, s)
	case [2]string{steps.Point, steps.Circle}:
		return t.absolute(t.length(p, s.centre()).minus(t.root(s.square, 2, "")))
	case [2]string{steps.Line, steps.Line}:
		support(t.isZero(p.direction.cross(s.direction)), "the distance of two lines is supported only if they are parallel by construction")
		fallthrough
	case [2]string{steps.Point, steps.Line}:
		return t.quotient(t.absolute(incidence(p.at, s)), t.root(t.norm(s.direction), 2, ""), "")
	}
	steps.Require(false, "there is no distance between a %s and a %s", p.kind, s.kind)
	return nil
}
