package finite

import "slices"

// Let master(z) be the product of the z - node[i]. The polynomial master/(z - node[i]) vanishes at every other node,
// so a multiple of it is Lagrange's basis polynomial. Its coefficients also combine the sums s[k] = Σ c[i]·node[i]^k
// into c[i] alone, which solves a transposed Vandermonde system in quadratic time and linear space: Zippel,
// "Interpolating polynomials from their values" (1990). Those of master combine the sums to zero.

// Nodes are distinct points at which polynomials are evaluated and interpolated.
type Nodes[E comparable] struct {
	ring          *Ring[E]
	Points        []E
	Master        []E
	weights       []E
	basis, powers *Matrix[E] // kept if they are small
}

// maxKeptNodes bounds the nodes for which square tables are kept.
const maxKeptNodes = 2048

// NewNodes returns nil if two of the points are equal.
func (r *Ring[E]) NewNodes(points []E) *Nodes[E] {
	n := &Nodes[E]{ring: r, Points: points, Master: r.fromRoots(points), weights: make([]E, len(points))}
	slope := r.Derivative(n.Master)
	for i, x := range points {
		if n.weights[i] = r.Eval(slope, x); IsZero(n.weights[i]) {
			return nil
		}
	}
	InvertAll(r.Field, n.weights)
	return n
}

// RandomNodes returns count nodes, fewer than the field has elements.
func (r *Ring[E]) RandomNodes(count int) *Nodes[E] {
	points, start := make([]E, count), r.source.Uint64()>>1
	for i := range points {
		points[i] = r.Field.Element(start + uint64(i))
	}
	return r.NewNodes(points)
}

func (r *Ring[E]) fromRoots(roots []E) []E {
	if half := len(roots) / 2; half > 16 {
		return r.Mul(r.fromRoots(roots[:half]), r.fromRoots(roots[half:]))
	}
	product, previous := make([]E, len(roots)+1), make([]E, 0, len(roots))
	product[len(roots)] = r.Field.One()
	for i, root := range roots {
		previous = append(previous[:0], product[len(roots)-i:]...)
		r.Field.AddMultiple(product[len(roots)-i-1:], previous, Neg(r.Field, root))
	}
	return product
}

// Values puts in values those of a, whose degree is at most the number of nodes.
func (n *Nodes[E]) Values(values, a []E) {
	r, count := n.ring, len(n.Points)
	if count > maxKeptNodes {
		for i, x := range n.Points {
			values[i] = r.Eval(a, x)
		}
		return
	}
	if n.powers == nil {
		n.powers = r.NewMatrix(count+1, count)
		for k, row := 0, slices.Repeat(r.one(), count); k <= count; k++ {
			n.powers.Set(k, 0, row)
			r.Field.MulEach(row, n.Points)
		}
	}
	n.powers.Apply(values, a)
}

// Interpolate puts in a the coefficients of the polynomial with the values, one for each node.
func (n *Nodes[E]) Interpolate(a, values []E) {
	r, count := n.ring, len(n.Points)
	if !slices.ContainsFunc(values, func(c E) bool { return !IsZero(c) }) {
		clear(a)
		return
	}
	if count > maxKeptNodes {
		clear(a)
		for i, c := range values {
			r.Field.AddMultiple(a, n.lagrange(i), c)
		}
		return
	}
	if n.basis == nil {
		n.basis = r.NewMatrix(count, count)
		for i := range count {
			n.basis.Set(i, 0, n.lagrange(i))
		}
	}
	n.basis.Apply(a, values)
}

func (n *Nodes[E]) lagrange(i int) []E {
	row := make([]E, len(n.Points))
	n.ring.Spend(2 * len(row))
	n.ring.Field.Deflate(row, n.Master, n.Points[i])
	return n.ring.Scale(row, n.weights[i])
}

// SolveSums returns c with sums[j][k] = Σ c[i][j]·node[i]^(k+1). A list of sums is nil if all are zero, and may have
// one more than there are nodes. If that one contradicts the others, it returns nil. No node is zero.
func (n *Nodes[E]) SolveSums(sums [][]E) [][]E {
	r, f := n.ring, n.ring.Field
	for _, s := range sums {
		if len(s) > len(n.Points) && !IsZero(f.Dot(n.Master, s)) {
			return nil
		}
	}
	scales, row, c := slices.Clone(n.Points), make([]E, len(n.Points)), r.Table(len(n.Points), len(sums))
	InvertAll(f, scales)
	f.MulEach(scales, n.weights)
	for i, x := range n.Points {
		r.Spend(len(row) * (2 + len(sums)))
		f.Deflate(row, n.Master, x)
		for j, s := range sums {
			if s != nil {
				c[i][j] = f.Mul(f.Dot(row, s), scales[i])
			}
		}
	}
	return c
}
