package poly

import (
	"slices"

	"github.com/omcas/omcas/engine/modular"
)

// A stage of the sparse interpolation has to find the c[i] from the sums s[k] = Σ c[i]·node[i]^k, for k = 1, 2, ...:
// a transposed Vandermonde system. Let master(z) be the product of the z - node[i]. The polynomial master/(z - node[i])
// vanishes at every other node, so its coefficients combine the sums into a multiple of c[i] alone. That takes
// quadratic time and linear space (Zippel, "Interpolating polynomials from their values", 1990). The coefficients of
// master itself combine the sums to zero, which tests a spare equation.

// An unknown collects the equations for one polynomial during a stage of an interpolation.
type unknown struct {
	known   *Poly
	nodes   []uint64 // the known monomials at the stage's point
	systems []system
}

// A system belongs to the known terms from start to end, which share their power of x.
// Its right-hand sides are one for each power of y, nil while they are zero, with an entry for each step.
type system struct {
	x, start, end int
	sides         [][]uint64
}

func newUnknown(known *Poly, point []uint64) *unknown {
	u := &unknown{known: known, nodes: known.ratios(point)}
	for i := range known.Len() {
		if x := known.Exponent(i, 0); i == 0 || x != u.systems[len(u.systems)-1].x {
			u.systems = append(u.systems, system{x: x, start: i})
		}
		u.systems[len(u.systems)-1].end = i + 1
	}
	return u
}

// regular reports whether the nodes of each system are distinct, so that it has one solution.
func (u *unknown) regular() bool {
	nodes := slices.Clone(u.nodes)
	for _, s := range u.systems {
		part := nodes[s.start:s.end]
		if slices.Sort(part); len(slices.Compact(part)) < len(part) {
			return false
		}
	}
	return true
}

func (u *unknown) widest() int {
	width := 0
	for _, s := range u.systems {
		width = max(width, s.end-s.start)
	}
	return width
}

// record notes the solution at one step. It reports false if that has a power of x which the known terms lack.
func (u *unknown) record(step, spare int, solution []modular.Poly) bool {
	next := 0
	for x, coefficient := range slices.Backward(solution) {
		for next < len(u.systems) && u.systems[next].x > x {
			next++
		}
		if next == len(u.systems) || u.systems[next].x != x {
			if coefficient.Degree() >= 0 {
				return false
			}
			continue
		}
		s := &u.systems[next]
		equations := s.end - s.start + spare
		for e := 0; step < equations && e < len(coefficient); e++ {
			if coefficient[e] == 0 {
				continue
			}
			if e >= len(s.sides) {
				s.sides = append(s.sides, make([][]uint64, len(coefficient)-len(s.sides))...)
			}
			if s.sides[e] == nil {
				s.sides[e] = make([]uint64, equations)
			}
			s.sides[e][step] = coefficient[e]
		}
	}
	return true
}

// solve returns the unknown with variable y, or nil if a spare equation fails.
func (u *unknown) solve(r *Ring, y int) *Poly {
	f, l := r.field, u.known.layout
	field, _ := l.find(y)
	result, m := r.blank(l, 2*u.known.Len()), make([]uint64, l.words)
	for _, s := range u.systems {
		nodes := u.nodes[s.start:s.end]
		master := fromRoots(r, nodes)
		for _, side := range s.sides {
			if len(side) > len(nodes) && f.Dot(master, side) != 0 {
				return nil
			}
		}
		weights := vandermondeWeights(r, master, nodes)
		row := make([]uint64, len(nodes))
		for i, node := range nodes {
			r.Poll()
			// The row is master/(z-node), which vanishes at the other nodes.
			var carry uint64
			for k := len(row) - 1; k >= 0; k-- {
				carry = f.Add(f.Mul(carry, node), master[k+1])
				row[k] = carry
			}
			for e, side := range slices.Backward(s.sides) {
				if side != nil {
					copy(m, u.known.monomial(s.start+i))
					m[field.word] += uint64(e) << field.shift
					result.push(m, residue(f.Mul(f.Dot(row, side), weights[i])))
				}
			}
		}
	}
	r.checkSize(result.Len())
	return result
}

// fromRoots returns the product of the z-root.
func fromRoots(r *Ring, roots []uint64) modular.Poly {
	f := r.field
	if half := len(roots) / 2; half > 8 {
		return r.dense(f).Mul(fromRoots(r, roots[:half]), fromRoots(r, roots[half:]))
	}
	product := make(modular.Poly, len(roots)+1)
	product[len(roots)] = 1
	for i, root := range roots {
		for k := len(roots) - i - 1; k < len(roots); k++ {
			product[k] = f.Sub(product[k], f.Mul(root, product[k+1]))
		}
	}
	return product
}

// vandermondeWeights returns 1/(node·master'(node)) for each node.
func vandermondeWeights(r *Ring, master modular.Poly, nodes []uint64) []uint64 {
	f := r.field
	weights := make([]uint64, len(nodes))
	for _, c := range slices.Backward(r.dense(f).Derivative(master)) {
		for i, node := range nodes {
			weights[i] = f.Mul(f.Add(weights[i], c), node)
		}
	}
	invertAll(f, weights)
	return weights
}

// invertAll inverts residues other than zero with one inversion (Montgomery's trick).
func invertAll(f modular.Field, values []uint64) {
	before, product := make([]uint64, len(values)), uint64(1)
	for i, x := range values {
		before[i], product = product, f.Mul(product, x)
	}
	inverse := f.Inv(product)
	for i, x := range slices.Backward(values) {
		values[i], inverse = f.Mul(inverse, before[i]), f.Mul(inverse, x)
	}
}
