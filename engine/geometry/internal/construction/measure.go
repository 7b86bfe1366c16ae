package construction

import (
	"math/big"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/poly"
)

const (
	unknownNode     node = -1
	anyDimension         = 1 << 20 // that of zero
	maxConstantBits      = 1 << 14
	maxExponent          = 64
)

// A Measure is a real number that depends on the figure. A length is kept as its square for as long as possible,
// because taking the root doubles the branches.
type Measure struct {
	value, square node // either may be unknownNode, the value only if it is not negative
	notNegative   bool
	dimension     int // the power of length
}

func ratio(numerator, denominator int64) *big.Rat { return big.NewRat(numerator, denominator) }

func (c *Construction) constant(q *big.Rat) *Measure {
	m := &Measure{value: c.Rat(q), square: unknownNode, notNegative: q.Sign() >= 0}
	if q.Sign() == 0 {
		m.dimension = anyDimension
	} else if x, _ := new(big.Rat).Abs(q).Float64(); x > 1e-30 && x < 1e30 {
		c.Lengths = append(c.Lengths, x)
	}
	return m
}

func length(square node) *Measure {
	return &Measure{value: unknownNode, square: square, notNegative: true, dimension: 1}
}

func (c *Construction) valueOf(m *Measure) node {
	if m.value == unknownNode {
		return c.positiveRoot(m.square, "the sign of each length")
	}
	return m.value
}

func (c *Construction) SquareOf(m *Measure) node {
	if m.square == unknownNode {
		return c.Mul(m.value, m.value)
	}
	return m.square
}

// checkDimension starts the compilation again, without fixing a scale, if a measure is not the power of length needed.
func (c *Construction) checkDimension(m *Measure, dimension int) {
	if m.dimension != dimension && max(m.dimension, dimension) < anyDimension/2 && !c.Absolute {
		poly.Abort(errAbsolute)
	}
}

func (c *Construction) product(a, b *Measure) *Measure {
	m := &Measure{unknownNode, unknownNode, a.notNegative && b.notNegative, a.dimension + b.dimension}
	if max(a.dimension, b.dimension) == anyDimension {
		m.dimension = anyDimension
	} else if max(m.dimension, -m.dimension) > anyDimension/4 {
		c.Fail("a length is raised to too high a power")
	}
	if m.notNegative && (a.value == unknownNode || b.value == unknownNode) {
		m.square = c.Mul(c.SquareOf(a), c.SquareOf(b))
	} else {
		m.value = c.Mul(c.valueOf(a), c.valueOf(b))
	}
	return c.bounded(m)
}

// bounded refuses a constant that is too large to go on multiplying.
func (c *Construction) bounded(m *Measure) *Measure {
	if q := c.Code[max(m.value, m.square)].Value; q != nil && q.Num().BitLen()+q.Denom().BitLen() > maxConstantBits {
		c.Fail("a constant has more than %d bits", maxConstantBits)
	}
	return m
}

func (c *Construction) raise(a *Measure, e int) *Measure {
	if a.dimension*e > anyDimension/4 && a.dimension < anyDimension || a.dimension*e < -anyDimension/4 {
		c.Fail("a length is divided by zero, or raised to too high a power")
	}
	m := &Measure{unknownNode, unknownNode, a.notNegative || e%2 == 0, min(a.dimension*e, anyDimension)}
	switch {
	case a.value != unknownNode:
		m.value = c.Pow(a.value, e)
	case e%2 == 0:
		m.value = c.Pow(a.square, e/2)
	default:
		m.square = c.Pow(a.square, e)
	}
	return c.bounded(m)
}

func (c *Construction) total(a, b *Measure) *Measure {
	c.checkDimension(a, b.dimension)
	return &Measure{c.Add(c.valueOf(a), c.valueOf(b)), unknownNode, a.notNegative && b.notNegative, min(a.dimension, b.dimension)}
}

// difference returns a node that is zero exactly if two measures are equal.
func (c *Construction) difference(a, b *Measure) node {
	c.checkDimension(a, b.dimension)
	if a.notNegative && b.notNegative && (a.value == unknownNode || b.value == unknownNode) {
		return c.Sub(c.SquareOf(a), c.SquareOf(b))
	}
	return c.Sub(c.valueOf(a), c.valueOf(b))
}

// exactNumber returns the value of a term that is made of numbers alone, or nil.
func (c *Construction) exactNumber(t *model.Term) *big.Rat {
	if t.Number != nil {
		return t.Number
	}
	if len(c.Share(t).Names) > 0 || c.IsAngle(t) {
		return nil
	}
	if m, ok := c.Value(t).(*Measure); ok && m.value != unknownNode {
		return c.Code[m.value].Value
	}
	return nil
}

func (c *Construction) SmallInteger(t *model.Term) int {
	q := c.exactNumber(t)
	if q == nil || !q.IsInt() || q.Num().CmpAbs(big.NewInt(maxExponent)) > 0 {
		c.Fail("%s is not an integer from -%d to %[2]d", t, maxExponent)
	}
	return int(q.Num().Int64())
}

func (c *Construction) measureTerm(t *model.Term) *Measure {
	minusOne := func() *Measure { return &Measure{value: c.Int(-1), square: unknownNode} }
	switch t.Op {
	case "distance":
		c.checkArity(t, 2, 2)
		return c.distance(t.Args[0], t.Args[1])
	case "radius_of":
		c.checkArity(t, 1, 1)
		return length(c.asCircle(t.Args[0]).Square)
	case "plus", "times":
		c.checkArity(t, 1, -1)
		m, combine := c.asMeasure(t.Args[0]), c.total
		if t.Op == "times" {
			combine = c.product
		}
		for _, arg := range t.Args[1:] {
			m = combine(m, c.asMeasure(arg))
		}
		return m
	case "minus":
		c.checkArity(t, 2, 2)
		return c.total(c.asMeasure(t.Args[0]), c.product(minusOne(), c.asMeasure(t.Args[1])))
	case "unary_minus":
		c.checkArity(t, 1, 1)
		return c.product(minusOne(), c.asMeasure(t.Args[0]))
	case "divide":
		c.checkArity(t, 2, 2)
		return c.product(c.asMeasure(t.Args[0]), c.raise(c.asMeasure(t.Args[1]), -1))
	case "power":
		c.checkArity(t, 2, 2)
		return c.raise(c.asMeasure(t.Args[0]), c.SmallInteger(t.Args[1]))
	case "abs":
		c.checkArity(t, 1, 1)
		m := c.asMeasure(t.Args[0])
		return &Measure{unknownNode, c.SquareOf(m), true, m.dimension}
	case "root":
		c.checkArity(t, 2, 2)
		m := c.asMeasure(t.Args[0])
		if c.SmallInteger(t.Args[1]) != 2 {
			c.Fail("%s is not a square root", t)
		}
		if c.checkDimension(m, m.dimension/2*2); !m.notNegative {
			c.require(notNegative, t.String()+" is not real", m.value)
		}
		return &Measure{unknownNode, c.valueOf(m), true, m.dimension / 2}
	}
	return nil
}

func (c *Construction) distance(s, t *model.Term) *Measure {
	if _, ok := c.Value(s).(*Point); !ok {
		s, t = t, s
	}
	p, ok := c.Value(s).(*Point)
	switch other := c.Value(t).(type) {
	case *Point:
		if other.Z < p.Z {
			p, other = other, p
		}
		return length(c.norm(c.between(p, other)))
	case *Line:
		if ok {
			return length(c.squareToLine(p, other))
		}
		// Lines that are not parallel meet.
		if l, straight := c.Value(s).(*Line); straight {
			gap := c.Sub(l.K, other.K)
			if c.Modular.Always(gap) {
				return length(c.Assume(c.squareToLine(&Point{Vector: l.At}, other), gap))
			}
			c.needsToCross(l, other)
			return length(c.Assume(zero, c.Sub(c.Div(gap, gap), one)))
		}
	case *Circle:
		if ok {
			gap := c.Sub(c.valueOf(length(c.norm(c.between(other.Centre, p)))), c.valueOf(length(other.Square)))
			return length(c.Mul(gap, gap))
		}
	}
	c.Fail("a distance is from a point to a point, a line or a circle, or between lines, not between %s and %s", t, s)
	return nil
}
