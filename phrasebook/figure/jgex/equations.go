package jgex

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

// aboutPoints writes out a predicate that takes any number of points.
func aboutPoints(name string, points []object) object {
	switch name {
	case "circle":
		return equidistant(points[:1], points[1:])
	case "ncoll":
		return symbol.Apply("not", symbol.Apply("are_on_line", points...))
	}
	var distinct []object
	for i, b := range points {
		for _, a := range points[:i] {
			distinct = append(distinct, symbol.Apply("not", symbol.Apply("eq", a, b)))
		}
	}
	return conjunction(distinct)
}

// equidistant says that each centre has one and the same distance from each point.
func equidistant(centres, points []object) object {
	var equations []object
	for _, centre := range centres {
		for _, point := range points {
			equations = append(equations, symbol.Apply("eq", symbol.Apply("distance", centres[0], points[0]), symbol.Apply("distance", centre, point)))
		}
	}
	return conjunction(equations[1:])
}

// An equation is a predicate with numbers and any number of points, being read.
type equation struct {
	*predicate
	word    token
	points  []object
	numbers []token
}

// readEquation reads Newclid's predicates, in which a number comes before its points, and AlphaGeometry2's, in which the
// numbers may be anywhere.
func (p *problem) readEquation(g *predicate, word token, arguments []token) object {
	e, groups := &equation{predicate: g, word: word}, [][]object(nil)
	for i, t := range arguments {
		switch {
		case t.text == "*":
			e.require(g.name() == "lequation" && i > 0 && p.isPoint(arguments[i-1]) && len(e.points)%2 == 0 &&
				i+1 < len(arguments) && p.isPoint(arguments[i+1]))
		case !p.isPoint(t):
			e.numbers, groups = append(e.numbers, t), append(groups, nil)
		default:
			if e.points = append(e.points, openmath.Var(t.text)); groups != nil {
				groups[len(groups)-1] = append(groups[len(groups)-1], openmath.Var(t.text))
			}
		}
	}
	e.require(len(e.numbers) > 0 && len(e.points) > 0)
	switch g.name() {
	case "lequation", "aequation":
		last := len(groups) - 1
		e.require(!p.isPoint(arguments[0]) && groups[last] == nil)
		if g.name() == "aequation" {
			return e.ofAngles(groups[:last])
		}
		signs := len(arguments) - len(e.points) - len(e.numbers)
		e.require(signs == len(e.points)/2-last)
		return e.ofLengths(groups[:last], readNumber(e.numbers[last], e.numbers[last].text))
	case "distseq":
		return e.ofLengths(e.pairs(0), new(big.Rat))
	case "distmeq":
		return e.ofPowers()
	case "angeq":
		return e.ofDirections()
	}
	return e.ofCentres()
}

func (e *equation) require(ok bool) {
	if !ok {
		e.word.fail("%s is written like \"%[1]s %s\"", e.word.text, e.parameters)
	}
}

// pairs returns two points for each number, but for so many at the end.
func (e *equation) pairs(spare int) [][]object {
	e.require(len(e.points) == 2*(len(e.numbers)-spare))
	return slices.Collect(slices.Chunk(e.points, 2))
}

func (e *equation) factor(i int) *big.Rat { return readNumber(e.numbers[i], e.numbers[i].text) }

// wholeFactor refuses a fraction, since a part of an angle between lines has several values.
func (e *equation) wholeFactor(i int) *big.Rat {
	if !e.factor(i).IsInt() {
		e.numbers[i].fail("%s takes whole factors only: an angle between lines counts modulo 180°, so a part of it has several values", e.word.text)
	}
	return e.factor(i)
}

// sides has the terms on the left and on the right of an equation. A term goes where its number is positive, so that the
// prover sees which lengths are equal.
type sides [2][]object

// add puts a term with a factor or an exponent, as op says, on the left, or with the opposite one on the right.
func (s *sides) add(op string, term object, q *big.Rat) {
	switch size := new(big.Rat).Abs(q); {
	case q.Sign() == 0:
		return
	case size.Cmp(big.NewRat(1, 1)) == 0:
	case op == "times":
		term = symbol.Apply(op, symbol.Rational(size), term)
	default:
		term = symbol.Apply(op, term, symbol.Rational(size))
	}
	side := (1 - q.Sign()) / 2
	s[side] = append(s[side], term)
}

func (s *sides) equation(op string, neutral int64) object {
	return symbol.Apply("eq", combined(op, neutral, s[0]), combined(op, neutral, s[1]))
}

func combined(op string, neutral int64, terms []object) object {
	switch len(terms) {
	case 0:
		return openmath.Int(neutral)
	case 1:
		return terms[0]
	}
	return symbol.Apply(op, terms...)
}

// ofLengths says that a sum of multiples of products of lengths has a value.
func (e *equation) ofLengths(products [][]object, value *big.Rat) object {
	var s sides
	for i, ends := range products {
		e.require(len(ends) > 0 && len(ends)%2 == 0)
		s.add("times", productOfLengths(ends), e.factor(i))
	}
	if value.Sign() != 0 {
		s[1] = append(s[1], symbol.Rational(value))
	}
	return s.equation("plus", 0)
}

// productOfLengths writes a repeated length as a power, since a square needs no root.
func productOfLengths(ends []object) object {
	var product sides
	for segments := slices.Collect(slices.Chunk(ends, 2)); len(segments) > 0; {
		first, before := segments[0], len(segments)
		segments = slices.DeleteFunc(segments, func(other []object) bool {
			return slices.EqualFunc(first, other, openmath.Equal) || slices.EqualFunc(first, []object{other[1], other[0]}, openmath.Equal)
		})
		product.add("power", symbol.Apply("distance", first...), big.NewRat(int64(before-len(segments)), 1))
	}
	return combined("times", 1, product[0])
}

const maxExponent = 64

// ofPowers raises its equation to the power that makes the exponents whole, which is the same for positive numbers.
func (e *equation) ofPowers() object {
	pairs, scale := e.pairs(1), big.NewRat(1, 1)
	for i := range pairs {
		if scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(scale, e.factor(i)).Denom())); scale.Cmp(big.NewRat(maxExponent, 1)) > 0 {
			e.numbers[i].fail("the exponents have no common denominator up to %d", maxExponent)
		}
	}
	var s sides
	if constant := readConstant(e.numbers[len(pairs)], "ratio"); !openmath.Equal(constant, openmath.Int(1)) {
		s.add("power", constant, scale)
	}
	for i, ends := range pairs {
		s.add("power", symbol.Apply("distance", ends...), new(big.Rat).Mul(scale, e.factor(i)))
	}
	return s.equation("times", 1)
}

func lineAngle(from, to []object) object {
	return symbol.Apply("line_angle", symbol.Apply("line_through", from...), symbol.Apply("line_through", to...))
}

func (e *equation) ofAngles(angles [][]object) object {
	var s sides
	for i, points := range angles {
		e.require(len(points) == 4)
		s.add("times", lineAngle(points[:2], points[2:]), e.wholeFactor(i))
	}
	return e.modulo180(s, readHalfTurns(e.numbers[len(angles)]))
}

// ofDirections measures each line from the first. That is the same if the factors add up to 0, and otherwise the
// equation would speak of the axes.
func (e *equation) ofDirections() object {
	var s sides
	lines, total := e.pairs(1), new(big.Rat)
	for i, ends := range lines {
		if total.Add(total, e.wholeFactor(i)); i > 0 {
			s.add("times", lineAngle(lines[0], ends), e.factor(i))
		}
	}
	if total.Sign() != 0 {
		e.word.fail("the factors of %s must add up to 0, or it would depend on how the figure is turned", e.word.text)
	}
	constant := readHalfTurns(e.numbers[len(lines)])
	return e.modulo180(s, constant.Neg(constant))
}

// modulo180 says that the left side exceeds the right by an angle. Without an angle between lines, the equation would
// not count modulo 180°.
func (e *equation) modulo180(s sides, halfTurns *big.Rat) object {
	if s[0] == nil && s[1] == nil {
		e.word.fail("every factor of %s is 0", e.word.text)
	} else if halfTurns.Sign() != 0 {
		s[1] = append(s[1], angle(halfTurns))
	}
	return s.equation("plus", 0)
}

func (e *equation) ofCentres() object {
	count := e.factor(0)
	e.require(len(e.numbers) == 1 && len(e.points) > 2 && count.IsInt() && count.Sign() >= 0 && count.Cmp(big.NewRat(int64(len(e.points)), 1)) < 0)
	if n := count.Num().Int64(); n > 0 {
		return equidistant(e.points[:n], e.points[n:])
	}
	return symbol.Apply("are_on_circle", e.points...)
}
