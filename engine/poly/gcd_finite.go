package poly

import "slices"

// These are the steps of gcd.go that differ over GF(p): one variable needs no points, and several take theirs from a
// field that has enough.

// onlyVariable reports whether a and b are over GF(p) and both have the one same variable.
func onlyVariable(a, b *Poly) (v int, ok bool) {
	if a.ring.prime == 0 {
		return 0, false
	}
	vars := a.Vars()
	if len(vars) != 1 || !slices.Equal(vars, b.Vars()) {
		return 0, false
	}
	return vars[0], true
}

func (f images[E]) univariateGCD(a, b *Poly, v int, withCofactors bool) divisor {
	x, y := f.toDense(a, v), f.toDense(b, v)
	g := f.GCD(x, y)
	if len(g) == 1 {
		return divisor{f.ring.One(), a, b}
	}
	if !withCofactors {
		return divisor{g: f.fromDense(g, a.layout, v)}
	}
	return divisor{f.fromDense(g, a.layout, v), f.fromDense(f.Quo(x, g), a.layout, v), f.fromDense(f.Quo(y, g), b.layout, v)}
}

func (f images[E]) tightenBounds(s *gcdProblem) {
	var vars []int
	for v := range s.bound {
		if s.degreesA[v]+s.degreesB[v] > 0 {
			vars = append(vars, v)
		}
	}
	point := f.RandomPoint(len(vars))
	a, b := f.toSparse(s.a, vars).Scaled(f.Ring, point), f.toSparse(s.b, vars).Scaled(f.Ring, point)
	for k, v := range vars {
		if s.bound[v] > 0 {
			s.bound[v] = min(s.bound[v], f.gcdDegree(a.Axis(f.Ring, k), b.Axis(f.Ring, k)))
		}
	}
}

// gcdDegree bounds the degree of the gcd of two polynomials by their images, which it overwrites. Where one of them
// keeps its degree, so does their gcd, and it divides the gcd of the images.
func (f images[E]) gcdDegree(a, b []E) int {
	var zero E
	if a[len(a)-1] == zero && b[len(b)-1] == zero {
		return min(len(a), len(b)) - 1
	}
	return len(f.ScaledGCD(a, b)) - 1
}
