package newton

import (
	"math"
	"slices"
)

func dot(u, v []float64) (sum float64) {
	for i, x := range u {
		sum += x * v[i]
	}
	return sum
}

func norm(v []float64) float64 { return math.Sqrt(dot(v, v)) }

func scale(v []float64, factor float64) {
	for i := range v {
		v[i] *= factor
	}
}

// addTo adds a multiple of v to u.
func addTo(u []float64, factor float64, v []float64) {
	for i, x := range v {
		u[i] += factor * x
	}
}

// A Span is an orthonormal basis of a space of vectors.
type Span [][]float64

// independence is the least distance from a span at which a gradient counts as outside it.
const independence = 1e-7

// Rest returns the part of a vector that is perpendicular to the span.
func (s Span) Rest(v []float64) []float64 {
	rest := slices.Clone(v)
	for _, u := range s {
		addTo(rest, -dot(rest, u), u)
	}
	return rest
}

// With returns the span with some more vectors, none much longer than 1. The old one stays as it is.
func (s Span) With(vectors ...[]float64) Span {
	for _, v := range vectors {
		if rest := s.Rest(v); norm(rest) > independence {
			rest = s.Rest(rest)
			scale(rest, 1/norm(rest))
			s = append(slices.Clip(s), rest)
		}
	}
	return s
}

// solveSymmetric solves m·x = b for a positive definite m, of which it overwrites the lower half with Cholesky's factor.
func solveSymmetric(m [][]float64, b []float64) []float64 {
	x := slices.Clone(b)
	for i, row := range m {
		for j := range i {
			row[j] = (row[j] - dot(row[:j], m[j])) / m[j][j]
		}
		row[i] = math.Sqrt(row[i] - dot(row[:i], row))
		x[i] = (x[i] - dot(row[:i], x)) / row[i]
	}
	for i, row := range slices.Backward(m) {
		x[i] /= row[i]
		addTo(x, -x[i], row[:i])
	}
	return x
}
