package buchberger

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/internal/blocks"
	"github.com/omcas/omcas/engine/internal/derive"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// A Point is a prime and a residue for each variable of a ring. Only those of the parameters are used.
type Point struct {
	Field  modular.Field
	Values []uint64
}

// RandomPoint draws a prime uniformly from those between 2^61 and 2^62, and n uniform residues.
func RandomPoint(random *rand.Rand, n int) Point {
	var prime uint64
	for !modular.IsPrime(prime) {
		prime = 1<<61 | random.Uint64N(1<<61) | 1
	}
	p := Point{modular.NewField(prime), make([]uint64, n)}
	for v := range p.Values {
		p.Values[v] = random.Uint64N(prime)
	}
	return p
}

// An Ideal is the Gröbner basis of a system at a point. Methods that add to it return a new one.
type Ideal struct {
	ring   *poly.Ring
	meter  *work.Meter
	field  modular.Field
	order  *order
	flat   bool
	place  []int // of each variable in the order
	known  []bool
	values []uint64
	spares int        // those still unused, which are the first places; place 0 is kept for Saturation
	basis  []*element // by ascending leading monomial
	pairs  []pair
	// Room to work in, which the ideals made from this one share, so they all belong to one goroutine.
	buffers [2]polynomial
	product monomial
}

type element struct {
	polynomial // monic
	lead       monomial
	exact      *derive.Divisor // of which this is the image, if the basis is over Q(parameters)
}

type pair struct {
	a, b   *element
	lcm    monomial
	degree int
}

// A Layout says how the variables are ordered.
type Layout struct {
	Spares int  // how deeply Where may be nested
	Flat   bool // one block for all
}

// newIdeal returns the zero ideal in an order that suits the equations, and the equations' numbers block by block.
func newIdeal(ring *poly.Ring, at Point, isParameter func(int) bool, equations []*poly.Poly, layout Layout) (*Ideal, []blocks.Block) {
	n, spares := ring.NumVars(), layout.Spares+1
	s := &Ideal{ring: ring, meter: work.From(ring.Context()), field: at.Field, place: make([]int, n), known: make([]bool, n), values: slices.Clone(at.Values), spares: spares}
	mentions, mentioned := make([][]int, len(equations)), make([]bool, n)
	for i, e := range equations {
		mentions[i] = slices.DeleteFunc(slices.Clone(e.Vars()), isParameter)
		for _, v := range mentions[i] {
			mentioned[v] = true
		}
	}
	steps := blocks.All(mentions)
	unknowns := [][]int{nil}
	for v := range n {
		if s.known[v] = isParameter(v); !s.known[v] && !mentioned[v] {
			unknowns[0] = append(unknowns[0], v)
		}
	}
	for _, b := range steps {
		unknowns = append(unknowns, b.Unknowns)
	}
	if unknowns = append(unknowns, slices.Repeat([][]int{{-1}}, layout.Spares)...); layout.Flat {
		unknowns = [][]int{slices.Concat(unknowns...)}
	}
	s.order, s.flat = newOrder(append(unknowns, []int{-1})), layout.Flat
	s.product = s.order.one()
	for place, v := range s.order.named() {
		s.place[v] = place
	}
	return s, steps
}

// New computes the basis of equations with integer coefficients, with the point's values for the parameters.
// Like all functions here it aborts when the ring's context is done.
func New(ring *poly.Ring, at Point, isParameter func(int) bool, equations []*poly.Poly, layout Layout) *Ideal {
	s, steps := newIdeal(ring, at, isParameter, equations, layout)
	for _, b := range steps {
		for _, e := range b.Equations {
			s.add(s.specialise(equations[e]))
		}
		s.complete()
	}
	return s
}

// spend counts work, and aborts if the context is done or its budget used up.
func (s *Ideal) spend(amount int) {
	if err := cmp.Or(s.ring.Context().Err(), s.meter.Spend(work.Units(amount))); err != nil {
		poly.Abort(err)
	}
}

func (s *Ideal) clone() *Ideal {
	t := *s
	t.known, t.values, t.basis, t.pairs = slices.Clone(s.known), slices.Clone(s.values), slices.Clone(s.basis), nil
	return &t
}

// A Residue is a polynomial modulo an Ideal. It also serves the ideals made from that one.
type Residue struct{ polynomial }

// IsZero reports whether the polynomial lies in the ideal.
func (r Residue) IsZero() bool { return r.len() == 0 }

// Reduce returns the residue of p.
func (s *Ideal) Reduce(p *poly.Poly) Residue { return Residue{s.reduce(s.specialise(p), 0)} }

// Mix returns a random combination of residues. It vanishes on a component only if they all do, but for a chance of
// one in the prime.
func (s *Ideal) Mix(random *rand.Rand, residues []Residue) (sum Residue) {
	for _, r := range residues {
		sum.polynomial = s.addMultiple(polynomial{}, sum.polynomial, 0, 1+random.Uint64N(s.field.Prime()-1), s.order.one(), r.polynomial)
	}
	return sum
}

// Minus returns a - b.
func (s *Ideal) Minus(a, b Residue) Residue {
	return Residue{s.addMultiple(polynomial{}, a.polynomial, 0, s.field.Neg(1), s.order.one(), b.polynomial)}
}

// Dot returns the residue of a·b + c·d.
func (s *Ideal) Dot(a, b, c, d Residue) Residue {
	var sum polynomial
	for _, factors := range [][2]Residue{{a, b}, {c, d}} {
		for i, coefficient := range factors[0].coefficients {
			sum = s.addMultiple(polynomial{}, sum, 0, coefficient, factors[0].monomial(i), factors[1].polynomial)
		}
	}
	return Residue{s.reduce(sum, 0)}
}

// And returns the ideal of the solutions at which r is zero.
func (s *Ideal) And(r Residue) *Ideal {
	t := s.clone()
	t.add(r.polynomial)
	t.complete()
	return t
}

// Where returns the ideal of the solutions at which r is not zero, with a spare variable for 1/r.
func (s *Ideal) Where(r Residue) *Ideal {
	t := s.invert(r, s.spares-1)
	t.spares--
	return t
}

func (s *Ideal) invert(r Residue, place int) *Ideal {
	inverse := s.order.one()
	s.order.raise(inverse, place, 1)
	return s.And(Residue{s.addMultiple(polynomial{}, polynomial{s.order.one(), []uint64{s.field.Neg(1)}}, 0, 1, inverse, r.polynomial)})
}

// Saturation returns generators for the closure of the solutions at which r is not zero.
func (s *Ideal) Saturation(r Residue) (generators []Residue) {
	for _, e := range s.invert(r, 0).basis {
		if s.order.exponent(e.lead, 0) == 0 {
			generators = append(generators, Residue{e.polynomial})
		}
	}
	return generators
}

// Empty reports whether there is no solution.
func (s *Ideal) Empty() bool { return len(s.basis) > 0 && s.basis[0].lead.isOne() }

// Finite reports whether there are finitely many solutions.
func (s *Ideal) Finite() bool {
	for place := s.spares; place < len(s.order.variables); place++ {
		if !slices.ContainsFunc(s.basis, func(e *element) bool { return s.order.degree(e.lead) == s.order.exponent(e.lead, place) }) {
			return false
		}
	}
	return true
}

func (s *Ideal) add(p polynomial) {
	if p = s.reduce(p, 0); p.len() > 0 {
		s.insert(s.newElement(p, nil))
	}
}

func (s *Ideal) newElement(p polynomial, exact *derive.Divisor) *element {
	inverse := s.field.Inv(p.coefficients[0])
	for i, c := range p.coefficients {
		p.coefficients[i] = s.field.Mul(c, inverse)
	}
	return &element{p, p.monomial(0), exact}
}

// insert adds an element whose leading monomial is not reducible, with the criteria of Gebauer and Möller.
func (s *Ideal) insert(e *element) {
	if e.lead.isOne() {
		s.basis, s.pairs = []*element{e}, nil
		return
	}
	s.spend(4*len(s.pairs) + len(s.basis)*(40+len(s.basis)))
	s.pairs = slices.DeleteFunc(s.pairs, func(p pair) bool {
		return e.lead.divides(p.lcm) && !slices.Equal(s.order.lcm(e.lead, p.a.lead), p.lcm) && !slices.Equal(s.order.lcm(e.lead, p.b.lead), p.lcm)
	})
	var fresh []pair
	for _, other := range s.basis {
		if !other.lead.coprime(e.lead) {
			lcm := s.order.lcm(other.lead, e.lead)
			fresh = append(fresh, pair{other, e, lcm, s.order.degree(lcm)})
		}
	}
	slices.SortStableFunc(fresh, func(p, q pair) int { return p.degree - q.degree })
	for i, p := range fresh {
		if !slices.ContainsFunc(fresh[:i], func(q pair) bool { return q.lcm.divides(p.lcm) }) {
			s.pairs = append(s.pairs, p)
		}
	}
	s.basis = slices.DeleteFunc(s.basis, func(other *element) bool { return e.lead.divides(other.lead) })
	at, _ := slices.BinarySearchFunc(s.basis, e, func(a, b *element) int { return slices.Compare(a.lead, b.lead) })
	s.basis = slices.Insert(s.basis, at, e)
}

func (s *Ideal) nextPair() pair {
	best := 0
	for i, p := range s.pairs {
		relation := slices.Compare(p.lcm, s.pairs[best].lcm)
		if s.flat {
			relation = cmp.Or(p.degree-s.pairs[best].degree, relation)
		}
		if relation < 0 {
			best = i
		}
	}
	p := s.pairs[best]
	s.pairs = slices.Delete(s.pairs, best, best+1)
	return p
}

// tailReducible reports whether the basis could make e smaller.
func (s *Ideal) tailReducible(e *element) bool {
	for i := 1; i < e.len(); i++ {
		if m := e.monomial(i); slices.ContainsFunc(s.basis, func(by *element) bool { return by.lead.divides(m) }) {
			return true
		}
	}
	return false
}

// complete finishes the basis, reduces it, and notes the variables that now have one value.
func (s *Ideal) complete() {
	for len(s.pairs) > 0 {
		s.add(s.sPolynomial(s.nextPair()))
	}
	for i, e := range s.basis {
		if s.tailReducible(e) {
			e = s.newElement(s.reduce(e.polynomial, 1), nil)
			s.basis[i] = e
		}
		if e.len() > 2 || e.len() == 2 && !e.monomial(1).isOne() || s.order.degree(e.lead) != 1 {
			continue
		}
		for place, v := range s.order.named() {
			if s.order.exponent(e.lead, place) == 1 {
				if s.known[v], s.values[v] = true, 0; e.len() == 2 {
					s.values[v] = s.field.Neg(e.coefficients[1])
				}
			}
		}
	}
}
