package auxiliary

import (
	"math"
	"math/cmplx"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

func scaled(z complex128, times float64) complex128 { return complex(real(z)*times, imag(z)*times) }

func unit(z complex128) complex128 { return scaled(z, 1/math.Sqrt(fact.Norm(z))) }

// A line passes through a place in a direction.
type line struct{ at, along complex128 }

func (l line) foot(z complex128) complex128 {
	return l.at + scaled(l.along, real(fact.Turn(l.along, z-l.at))/fact.Norm(l.along))
}

// meet is not a number if the lines are nearly parallel.
func (l line) meet(m line) complex128 {
	turn := fact.Turn(l.along, m.along)
	if math.Abs(imag(turn)) < 1e-3*math.Abs(real(turn)) {
		return cmplx.NaN()
	}
	return l.at + scaled(l.along, imag(fact.Turn(m.at-l.at, m.along))/imag(turn))
}

// again returns where the line meets a circle through l.at for the second time.
func (l line) again(centre complex128) complex128 { return 2*l.foot(centre) - l.at }

func mediator(a, b complex128) line { return line{scaled(a+b, 0.5), 1i * (b - a)} }

func (c *Clause) places(fig fact.Figure) (_, _, _ complex128) {
	return fig[c.P[0]], fig[c.P[1]], fig[c.P[2]]
}

// line returns the curve of a clause that is straight.
func (c *Clause) line(fig fact.Figure) line {
	switch a, b, d := c.places(fig); c.Form {
	case onParallel:
		return line{a, d - b}
	case onPerpendicular:
		return line{a, 1i * (d - b)}
	case onMediator:
		return mediator(a, b)
	default:
		return line{a, b - a}
	}
}

// Place returns the construction of a clause that fixes a point.
func (c Clause) Place(fig fact.Figure) Construction {
	k := Construction{First: c}
	switch a, b, d := c.places(fig); c.Form {
	case Midpoint:
		k.At = scaled(a+b, 0.5)
	case Mirror:
		k.At = 2*b - a
	case Circumcentre:
		k.At = mediator(a, b).meet(mediator(a, d))
	case foot:
		k.At = line{b, d - b}.foot(a)
	case reflection:
		k.At = 2*line{b, d - b}.foot(a) - a
	case parallelogram:
		k.At = a - b + d
	case orthocentre:
		k.At = line{a, 1i * (d - b)}.meet(line{b, 1i * (d - a)})
	case incentre:
		k.At = line{a, unit(b-a) + unit(d-a)}.meet(line{b, unit(a-b) + unit(d-b)})
	case excentre:
		k.At = line{a, unit(b-a) + unit(d-a)}.meet(line{b, unit(a-b) - unit(d-b)})
	case secondOnLine:
		k.At = line{d, a - d}.again(b)
	case secondOnBoth:
		k.At = 2*line{a, b - a}.foot(d) - d
	}
	return k
}

// Crossing returns the construction of the common point of two straight clauses.
func Crossing(fig fact.Figure, first, second Clause) Construction {
	return Construction{First: first, Second: second, At: first.line(fig).meet(second.line(fig))}
}
