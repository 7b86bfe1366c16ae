package sparse

import "github.com/omcas/omcas/engine/internal/finite"

// Hensel lifting finds the factors of a polynomial in x and y as power series in y-base, from their first terms. Each
// round finds their next terms as the partial fractions of the excess of the polynomial over their product. That product
// is kept at as many values of x as its degree, where it is one of numbers, which makes the whole lift take cubic time:
// Monagan and Paluck, "Linear Hensel lifting for Z_p[x,y] for n factors with cubic cost" (2022).

// A lifter lifts the factors of polynomials of one degree in x.
type lifter[E comparable] struct {
	ring  *finite.Ring[E]
	nodes *finite.Nodes[E]
	// Entry [i][j] is a series at node j: in values that of factor i, from the last term to the first, and in partial
	// that of the product of the factors up to number i.
	values, partial [][][]E
	buffer          []E
}

func newLifter[E comparable](r *finite.Ring[E], degree int) *lifter[E] {
	return &lifter[E]{ring: r, nodes: r.RandomNodes(degree), buffer: make([]E, degree)}
}

// startSeries returns a series with the given first term and lead, whose other coefficients are zero.
func startSeries[E comparable](r *finite.Ring[E], first, lead []E, precision int) series[E] {
	s := series[E](r.Table(precision, len(first)))
	for k, c := range lead {
		s[k][len(first)-1] = c
	}
	copy(s[0], first)
	return s
}

// lift completes the factors, which have their first terms and their leads. It reports whether those are coprime.
func (l *lifter[E]) lift(product series[E], factors []series[E]) bool {
	r, n := l.ring, len(l.buffer)
	weights := make([][]E, len(factors))
	for i, factor := range factors {
		var coprime bool
		if weights[i], coprime = r.InvMod(r.Quo(product[0], factor[0]), factor[0]); !coprime {
			return false
		}
	}
	r.Reserve(2 * len(factors) * n * len(product))
	if len(l.values) != len(factors) || len(l.values[0][0]) != len(product) {
		l.values, l.partial = make([][][]E, len(factors)), make([][][]E, len(factors))
		for i := range factors {
			l.values[i], l.partial[i] = r.Table(n, len(product)), r.Table(n, len(product))
		}
	}
	digits := make([][]E, len(factors))
	for k := range product {
		excess := l.excess(product[k], factors, k)
		if k == 0 || len(excess) == 0 {
			continue
		}
		for i, factor := range factors {
			digits[i] = r.Rem(r.Mul(r.Rem(excess, factor[0]), weights[i]), factor[0])
			copy(factor[k], digits[i])
		}
		l.correct(digits, k)
	}
	return true
}

// excess enters term k of the factors, as far as it is known, and returns what their product's term k falls short by.
func (l *lifter[E]) excess(wanted []E, factors []series[E], k int) []E {
	r, n := l.ring, len(l.buffer)
	place := len(factors[0]) - 1 - k
	for i, factor := range factors {
		l.nodes.Values(l.buffer, finite.Trim(factor[k]))
		r.Spend(n * k)
		for j, value := range l.buffer {
			if l.values[i][j][place] = value; i > 0 {
				value = r.Field.Dot(l.partial[i-1][j][:k+1], l.values[i][j][place:])
			}
			l.partial[i][j][k], l.buffer[j] = value, value
		}
	}
	reached := make([]E, n)
	l.nodes.Interpolate(reached, l.buffer)
	// The leads are right, so the nodes need not determine the highest coefficient.
	return r.Sub(r.Combine(wanted, l.nodes.Master, finite.Neg(r.Field, wanted[n])), reached)
}

// correct adds the digits to term k of the factors, and of the partial products that later terms need.
func (l *lifter[E]) correct(digits [][]E, k int) {
	f, first := l.ring.Field, len(l.values[0][0])-1
	changes := make([]E, len(l.buffer))
	for i, digit := range digits {
		l.nodes.Values(l.buffer, digit)
		for j, value := range l.buffer {
			values := l.values[i][j]
			if values[first-k] = f.Add(values[first-k], value); i == len(digits)-1 {
				continue
			}
			if i > 0 {
				value = f.Add(f.Mul(changes[j], values[first]), f.Mul(l.partial[i-1][j][0], value))
			}
			changes[j], l.partial[i][j][k] = value, f.Add(l.partial[i][j][k], value)
		}
	}
}
