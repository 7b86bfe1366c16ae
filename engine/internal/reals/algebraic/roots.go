package algebraic

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/algebra"
)

// Roots returns the points above a at which p vanishes, in ascending order. If p vanishes on the whole line above a,
// there are none and finite is false.
func (a *Point) Roots(p Poly) (roots []*Point, finite bool) {
	if p = a.above(p); p.IsZero() {
		return nil, false
	}
	for scale, simple := 128, a.isEvidentlySquareFree(p); p.Level() == a.Dimension(); {
		if len(p.c) == 2 {
			roots = append(roots, a.extend(p))
			break
		}
		s := &isolation{base: a, poly: p, scale: scale, simple: simple}
		if s.run() {
			if roots == nil {
				return s.roots, true
			}
			roots = append(roots, s.roots...)
			break
		}
		switch {
		case s.fraction != nil:
			roots = append(roots, s.fraction)
			p = a.above(a.pseudoQuotient(p, s.fraction.poly))
		case !simple:
			if g := a.gcd(p, a.Derivative(p, p.level)); g.Level() == p.level {
				p = a.above(a.pseudoQuotient(p, g))
			}
			simple = true
		default:
			scale *= 2
		}
	}
	slices.SortFunc(roots, (*Point).Compare)
	return slices.CompactFunc(roots, func(a, b *Point) bool { return a.Compare(b) == 0 }), true
}

// isEvidentlySquareFree reports whether p has integer coefficients and, modulo a prime, its degree and no multiple root.
func (r *Ring) isEvidentlySquareFree(p Poly) bool {
	if len(p.c) < 3 || !p.IsUnivariate() {
		return false
	}
	const field = algebra.Field(1<<61 - 1)
	var image, derivative []uint64
	for i, c := range p.c {
		image = append(image, field.FromBig(c.Int()))
		derivative = append(derivative, field.Mul(image[i], uint64(i)))
	}
	return image[len(image)-1] != 0 && algebra.ResidueRing{Work: r.Work, Field: field, Modulus: image}.Unit(derivative[1:])
}

// An isolation looks for the real roots of a polynomial by bisection and Descartes's rule of signs, with an interval for
// each coefficient. It fails at a multiple root, if the intervals are too wide, or if it cuts just at a root.
type isolation struct {
	base   *Point
	poly   Poly
	scale  int
	simple bool // there is no multiple root

	roots    []*Point
	fraction *Point // the root at which it cut
}

// A piece is the polynomial on an interval, moved to (0, 1). A coefficient is within its radius of its centre. The
// radii are nil if they are all 0.
type piece struct {
	centres, radii []*big.Int
	// The interval is from start to start+1, in units of 2^-scale.
	start *big.Int
	scale int
}

func (s *isolation) run() bool {
	whole := piece{start: big.NewInt(-1)}
	if s.poly.IsUnivariate() {
		for _, c := range s.poly.c {
			whole.centres = append(whole.centres, c.Int())
		}
	} else {
		c := s.base.encloseAll(s.poly.c, s.scale)
		if c[len(c)-1].sign() == 0 {
			return false
		}
		for _, x := range c {
			whole.centres, whole.radii = append(whole.centres, x.low), append(whole.radii, x.width())
		}
	}
	// Every root is less than twice the greatest |c_i/c_n|^(1/(n-i)) in size. The last centre is at most c_n.
	n, bound := len(whole.centres)-1, 0
	for i, c := range whole.centres[:n] {
		bits := c.BitLen()
		if whole.radii != nil {
			bits = max(bits, whole.radii[i].BitLen()) + 1
		}
		bound = max(bound, (bits-whole.centres[n].BitLen()+n-i)/(n-i))
	}
	whole.scale = -bound - 1
	s.base.Require(n*n*(bound+1) < 16*maxWords, "a polynomial is too large")
	right := whole.mapped(func(c []*big.Int) []*big.Int { return scaled(c, func(i int) int { return i * (bound + 1) }) })
	right.start = new(big.Int)
	// The left half is p(x - 1), which is the mirror image of the mirror image moved by 1.
	left := right.mirrored().mapped(s.moved).mirrored()
	left.start = whole.start
	return s.search(left) && s.search(right)
}

func (p piece) mapped(f func([]*big.Int) []*big.Int) piece {
	if p.centres = f(p.centres); p.radii != nil {
		p.radii = f(p.radii)
	}
	return p
}

// mirrored puts -x for x.
func (p piece) mirrored() piece {
	p.centres = slices.Clone(p.centres)
	for i := 1; i < len(p.centres); i += 2 {
		p.centres[i] = new(big.Int).Neg(p.centres[i])
	}
	return p
}

func scaled(c []*big.Int, bits func(int) int) []*big.Int {
	result := make([]*big.Int, len(c))
	for i := range c {
		result[i] = new(big.Int).Lsh(c[i], uint(bits(i)))
	}
	return result
}

// moved puts x + 1 for x.
func (s *isolation) moved(c []*big.Int) []*big.Int {
	c = scaled(c, func(int) int { return 0 })
	s.base.MoveByOne(c)
	return c
}

// MoveByOne puts x + 1 for x in the polynomial with the given coefficients, which it overwrites.
func (r *Ring) MoveByOne(c []*big.Int) {
	for i := range len(c) - 1 {
		r.Spend((len(c) - i) * (8 + len(c[i].Bits())))
		for j := len(c) - 2; j >= i; j-- {
			c[j].Add(c[j], c[j+1])
		}
	}
}

func (s *isolation) search(p piece) bool {
	// The roots in (0, 1) are the positive ones of (x+1)^n·p(1/(x+1)), whose outer coefficients are p(1) and p(0).
	n := len(p.centres) - 1
	test := p.mapped(func(c []*big.Int) []*big.Int {
		c = slices.Clone(c)
		slices.Reverse(c)
		return s.moved(c)
	})
	signs, changes := make([]int, n+1), 0
	for i, c := range test.centres {
		if test.radii == nil || c.CmpAbs(test.radii[i]) > 0 {
			signs[i] = c.Sign()
		}
		if i > 0 && (signs[i] != signs[i-1] || signs[i] == 0) {
			changes++
		}
	}
	root := s.base.extend(s.poly)
	root.around = interval{p.start, new(big.Int).Add(p.start, unit)}.shifted(max(0, -p.scale))
	root.scale, root.rising = max(0, p.scale), signs[n] < 0
	switch {
	case signs[0] == 0 || signs[n] == 0:
		low, high := root.bounds()
		for _, end := range []*Point{s.base.Extend(low), s.base.Extend(high)} {
			if end.Sign(s.poly) == 0 {
				s.fraction = end
			}
		}
		return false
	case changes == 1:
		s.roots = append(s.roots, root)
		return true
	case changes == 0:
		return true
	case p.scale > s.scale/4 && (!s.simple || p.radii != nil):
		return false
	}
	s.base.Require(n*len(p.centres[0].Bits())*max(1, p.scale) < maxWords, "two numbers are too close")
	left := p.mapped(func(c []*big.Int) []*big.Int { return scaled(c, func(i int) int { return n - i }) })
	left.start, left.scale = new(big.Int).Lsh(p.start, 1), p.scale+1
	if !s.search(left) {
		return false
	}
	right := left.mapped(s.moved)
	right.start = new(big.Int).Add(left.start, unit)
	return s.search(right)
}

// Quotient returns the point above a whose next coordinate is p/q, where q does not vanish.
//
// Euclid's algorithm with the tower makes the denominator an integer as far as it can, so that common factors cancel.
func (a *Point) Quotient(p, q Poly) *Point {
	line := a.above(Collect(a.Dimension(), []Poly{a.Neg(p), q}))
	for q = line.Lead(); q.c != nil && len(a.tower[q.level].poly.c) > len(q.c) && len(q.c) <= 16; q = line.Lead() {
		next := a.above(a.Combine(line, a.pseudoQuotient(a.tower[q.level].poly, q)))
		if next.Level() < line.level || next.Lead().Level() == q.level && len(next.Lead().c) >= len(q.c) {
			break
		}
		line = next
	}
	return a.extend(line)
}
