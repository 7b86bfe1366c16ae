package isolate

import (
	"math"
	"math/bits"
	"math/cmplx"
	"math/rand/v2"

	"github.com/omcas/omcas/engine/internal/parallel"
)

// For distinct nodes z_i, a monic polynomial is ∏(x-z_i)·(1 + Σ w_i/(x-z_i)) with the weights
// w_i = f(z_i)/∏(z_i-z_j). The discs of radius n·|w_i| around the nodes hold all roots, and one each if they are
// disjoint (Gershgorin). Only f(z_i) needs many digits. The nodes are moved to the roots of the sum, which Aberth's
// iteration finds in floats, and the better the nodes, the better that sum is conditioned (Bini and Robol).

// A node is an approximation to one root.
type node struct {
	z             Ball
	near          wide // z as a float
	value, weight wide
	// gap is log2 of the distance to the nearest other node.
	gap float64
	// move is the way to the next node, and active tells that it is still sought.
	move           wide
	active, placed bool
}

type secular struct {
	poly    *Poly
	threads int
	nodes   []node
	random  *rand.Rand
}

// Upper returns the roots of a square-free polynomial that have a positive imaginary part.
func Upper(p *Poly, threads int) (roots []*Root) {
	const parallelDegree = 64
	if p.degree() < 2 {
		return nil
	} else if p.degree() < parallelDegree {
		threads = 1
	}
	s := &secular{poly: p, threads: threads, random: rand.New(rand.NewPCG(1, 1))}
	for s.start(); !s.weigh(); {
		s.iterate()
	}
	derivative := p.derivative()
	for _, n := range s.nodes {
		r := &Root{poly: p, derivative: derivative, disc: n.z, clear: n.z, size: max(n.value.size(), -1<<20) + s.degreeBits()}
		r.disc.Radius, r.clear.Radius = s.radius(n), n.gap-1
		// A disc that meets the axis is so far from the others that its root is its own conjugate.
		if _, im := r.disc.Parts(); im.Accuracy() > 0 && im.Re.Sign() > 0 {
			roots = append(roots, r)
		}
	}
	return roots
}

func (s *secular) degreeBits() float64 { return float64(bits.Len(uint(len(s.nodes)))) }

// radius is that of a node's disc, doubled for the rounding in its weight.
func (s *secular) radius(n node) float64 { return n.weight.size() + s.degreeBits() + 1 }

// start puts the nodes on circles, whose radii are the slopes of the Newton polygon.
func (s *secular) start() {
	a := s.poly.numerators
	size := func(k int) float64 { return Ball{a[k], zero, 0, exact}.Size() }
	var hull []int
	for k := range a {
		if a[k].Sign() == 0 {
			continue
		}
		for n := len(hull); n > 1; n-- {
			i, j := hull[n-2], hull[n-1]
			if (size(j)-size(i))*float64(k-j) > (size(k)-size(j))*float64(j-i) {
				break
			}
			hull = hull[:n-1]
		}
		hull = append(hull, k)
	}
	s.nodes = make([]node, s.poly.degree())
	s.nodes[0].z = wideZero.ball()
	for h, to := range hull[1:] {
		count, phase := float64(to-hull[h]), s.random.Float64()
		exp, fraction := math.Modf((size(hull[h]) - size(to)) / count)
		for k := hull[h]; k < to; k++ {
			s.nodes[k].z = newWide(cmplx.Rect(math.Exp2(fraction), 2*math.Pi*(float64(k)+phase)/count), int(exp)).ball()
		}
	}
	for i := range s.nodes {
		s.nodes[i].near = s.nodes[i].z.wide()
	}
}

// difference returns z_i - z_j to 40 bits.
func (s *secular) difference(i, j int) wide {
	a, b := &s.nodes[i], &s.nodes[j]
	if d := a.near.sub(b.near); !d.below(a.near, 0x1p-11) {
		return d
	}
	return a.z.Sub(b.z).wide()
}

// weigh computes the weights, and reports whether every disc is small beside its distance to the others.
func (s *secular) weigh() (isolated bool) {
	const accuracy, clearance = 50, 5
	lead := Ball{s.poly.numerators[len(s.nodes)], zero, 0, exact}.wide()
	_ = parallel.Each(s.threads, len(s.nodes), func(_, i int) error {
		n, product, nearest := &s.nodes[i], lead, wide{1, -zeroPower}
		if !n.placed {
			guess := math.Inf(1)
			if n.value.m != 0 {
				guess = n.value.size() - accuracy
			}
			value, _ := s.poly.accurately(n.z, accuracy, guess)
			n.value, n.placed = value.wide(), true
		}
		for j := range s.nodes {
			if j != i {
				d := s.difference(i, j)
				if product = product.mul(d); d.below(nearest, 1) {
					nearest = d
				}
			}
		}
		// The nearest in the taxicab norm may be √2 times as far as the nearest.
		n.weight, n.gap = n.value.mul(product.inverse()), nearest.size()-0.5-slack
		n.active = nearest.m == 0 || s.radius(*n)+clearance > n.gap
		return nil
	})
	isolated = true
	for _, n := range s.nodes {
		isolated = isolated && !n.active
	}
	return isolated
}

// iterate moves the nodes that are not isolated.
func (s *secular) iterate() {
	const maxSweeps = 60
	var moving []int
	for i := range s.nodes {
		if s.nodes[i].move = wideZero; s.nodes[i].active {
			moving = append(moving, i)
		}
	}
	for sweep, active := 0, true; sweep < maxSweeps && active; sweep++ {
		active = false
		for _, i := range moving {
			if s.nodes[i].active {
				s.aberth(i)
				active = true
			}
		}
	}
	for _, i := range moving {
		n := &s.nodes[i]
		if n.move.m == 0 || math.IsInf(n.gap, -1) {
			// Nodes must differ, and none may be stuck.
			n.move = n.move.add(newWide(cmplx.Rect(1, 7*s.random.Float64()), min(n.z.Exp, int(max(n.gap-8, float64(n.z.Exp-64))))))
		}
		move := n.move.ball()
		n.z, n.placed = n.z.Add(move).rounded(move.Exp).point(), false
		n.near = n.z.wide()
	}
}

// aberth improves one node's move, or ends its search if the sum there is lost in the rounding.
func (s *secular) aberth(i int) {
	const noise = 0x1p-42
	Spend(s.poly.ring, len(s.nodes), 0, 0)
	n := &s.nodes[i]
	// The sum and its derivative leave out node i's own term.
	sum, derivative, magnitude, repulsion := wideOne, wideZero, wideOne, wideZero
	for j := range s.nodes {
		if j == i {
			continue
		}
		other, d := &s.nodes[j], s.difference(i, j).add(n.move)
		inverse := d.inverse()
		term := other.weight.mul(inverse)
		sum, derivative, magnitude = sum.add(term), derivative.sub(term.mul(inverse)), magnitude.add(term.norm())
		if other.move.m != 0 {
			repulsion = repulsion.add(inverse.sub(d.sub(other.move).inverse()))
		}
	}
	value := n.weight.add(n.move.mul(sum))
	if n.active = value.m != 0 && !value.below(n.move.mul(magnitude), noise); n.active {
		correction := sum.add(n.move.mul(derivative)).mul(value.inverse()).add(repulsion).inverse()
		n.move = n.move.sub(correction)
		n.active = !correction.below(n.move, noise)
	}
}
