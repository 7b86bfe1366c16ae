package groebner

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/fglm"
	"github.com/omcas/omcas/engine/groebner/internal/packed"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// FGLM keeps dense matrices with a row and a column for each solution, so past this many it needs gigabytes.
const maxFGLMSolutions = 10_000

// changeOrder turns a grevlex basis into the basis for another order.
func (e engine) changeOrder(graded *Basis, order monomial.Order) (*Basis, error) {
	ring, polys := graded.ring, graded.Polys()
	keepsLeads := true
	for i, p := range polys {
		keepsLeads = keepsLeads && slices.Equal(leadOf(p, order), graded.Leading(i))
	}
	if keepsLeads {
		return e.reduced(ring, polys, order)
	}
	if hasLargePrime(ring) {
		if graded.isFinite() {
			return e.convertExactly(ring, polys, order)
		}
		return e.throughHomogeneous(ring, polys, order)
	}
	basis, err := withSystem(ring, monomial.GrevLex, polys, func(s *system) (*Basis, error) {
		converter, err := fglm.New(e.ctx, s.Layout, s.Shapes, order, maxFGLMSolutions)
		if converter == nil {
			return nil, err
		}
		return e.convert(s, converter, polys)
	})
	if basis != nil || err != nil {
		return basis, err
	}
	// Homogenising a grevlex basis, unlike other generators, adds no component at infinity to slow F4 down.
	return e.throughHomogeneous(ring, polys, order)
}

func (e engine) convert(s *system, converter *fglm.Converter, graded []*poly.Poly) (*Basis, error) {
	progress := func(left int) { e.Progress(Progress{Stage: Converting, Left: left}) }
	if s.Characteristic != 0 {
		result, err := converter.Convert(e.ctx, s.Characteristic, s.modulo(s.Characteristic).Tails, progress)
		return &Basis{ring: s.ring, layout: converter.Target, shapes: result.Shapes, residues: result.Tails}, err
	}
	var verify func(*Basis) (bool, error)
	if e.Certify {
		// Polynomials of the ideal that leave as many monomials irreducible as a Gröbner basis does are one.
		verify = func(b *Basis) (bool, error) {
			e.Progress(Progress{Stage: Verifying})
			_, remainders, err := e.divide(s.ring, b.Polys(), graded, monomial.GrevLex, false)
			return allZero(remainders), err
		}
	}
	return e.liftBasis(s, func(prime, witnessPrime uint32) (*route, error) {
		first, err := converter.Convert(e.ctx, prime, s.modulo(prime).Tails, progress)
		if err != nil {
			return nil, err
		}
		r := &route{layout: converter.Target, shapes: first.Shapes, workers: e.Threads}
		r.newWorker = func() func(*f4.Image) error {
			return func(image *f4.Image) error { return e.convertImage(converter, first.Shapes, image) }
		}
		r.witness, err = converter.Convert(e.ctx, witnessPrime, s.modulo(witnessPrime).Tails, progress)
		return r, err
	}, verify)
}

func (e engine) convertImage(converter *fglm.Converter, shapes []f4.Shape, image *f4.Image) error {
	input := image.Tails
	image.Tails = blankTails(shapes)
	tails := make([][]uint32, len(input))
	for lane, prime := range image.Primes {
		for i, tail := range input {
			tails[i] = tails[i][:0]
			for term := range tail {
				tails[i] = append(tails[i], tail[term][lane])
			}
		}
		result, err := converter.Convert(e.ctx, prime, tails, func(int) {})
		if err != nil {
			return err
		}
		if image.Spoilt[lane] = !sameLeads(result.Shapes, shapes); !image.Spoilt[lane] {
			image.SetLane(lane, result.Tails)
		}
	}
	return nil
}

// throughHomogeneous computes a basis of the homogenised generators, in an order that becomes the given one when the
// new variable is set to 1.
func (e engine) throughHomogeneous(ring *poly.Ring, generators []*poly.Poly, order monomial.Order) (*Basis, error) {
	n, wider := ring.NumVars(), withNewVariable(ring)
	homogeneous := make([]*poly.Poly, len(generators))
	builder, exponents := wider.NewBuilder(), make([]uint32, n+1)
	for i, p := range generators {
		degree := int64(p.TotalDegree())
		if degree > poly.MaxExponent {
			return nil, packed.ErrOverflow
		}
		for term := range p.Len() {
			copy(exponents, p.Exponents(term, exponents))
			exponents[n] = uint32(degree - monomial.Degree(exponents[:n]))
			builder.AddInt(p.Numerator(term), exponents)
		}
		homogeneous[i] = builder.Poly()
	}
	basis, err := e.direct(wider, homogeneous, homogenisedOrder(order, n))
	if err != nil {
		return nil, err
	}
	polys := basis.Polys()
	for i, p := range polys {
		polys[i] = p.Specialize(map[int]*big.Rat{n: big.NewRat(1, 1)}).In(ring)
	}
	return e.reduced(ring, polys, order)
}

func withNewVariable(ring *poly.Ring) *poly.Ring {
	name := "t"
	for slices.Contains(ring.Names(), name) {
		name += "'"
	}
	return ring.Derive(ring.Characteristic(), append(slices.Clone(ring.Names()), name)...)
}

func homogenisedOrder(order monomial.Order, n int) monomial.Order {
	if order.IsGrevLex() {
		return order
	}
	if order.IsLex() {
		return monomial.GrLex
	}
	weights, result := order.Parts()
	if result.IsGraded() && !result.IsGrevLex() {
		result = monomial.Weighted(slices.Repeat([]int{1}, n), monomial.Lex)
	}
	for _, row := range slices.Backward(weights) {
		result = monomial.Weighted(row, result)
	}
	return monomial.Weighted(slices.Repeat([]int{1}, n+1), result)
}

func leadOf(p *poly.Poly, order monomial.Order) []uint32 { return p.Exponents(p.Leading(order), nil) }

// haveCoprimeLeads reports whether no two leading monomials share a variable, which makes a Gröbner basis.
func haveCoprimeLeads(polys []*poly.Poly, order monomial.Order) bool {
	used := map[int]bool{}
	for _, p := range polys {
		for v, exponent := range leadOf(p, order) {
			if exponent > 0 && used[v] {
				return false
			}
			used[v] = used[v] || exponent > 0
		}
	}
	return true
}

// reduced turns a Gröbner basis into the reduced one, exactly.
func (e engine) reduced(ring *poly.Ring, basis []*poly.Poly, order monomial.Order) (*Basis, error) {
	minimal, err := withSystem(ring, order, basis, func(s *system) (minimal []*poly.Poly, _ error) {
		ascending := make([]int, len(basis))
		for i := range ascending {
			ascending[i] = i
		}
		slices.SortStableFunc(ascending, func(i, j int) int { return s.Layout.Compare(s.Shapes[i].Lead, s.Shapes[j].Lead) })
		kept := f4.NewDivisors(s.Layout, nil)
		for _, i := range ascending {
			if kept.Find(s.Shapes[i].Lead) < 0 {
				kept.Add(int32(i), s.Shapes[i].Lead)
				minimal = append(minimal, basis[i])
			}
		}
		return minimal, nil
	})
	if err != nil {
		return nil, err
	}
	leads := make([]*poly.Poly, len(minimal))
	for i, p := range minimal {
		leads[i] = p.Term(p.Leading(order))
	}
	_, remainders, err := e.divide(ring, leads, minimal, order, false)
	if err != nil {
		return nil, err
	}
	for i, lead := range leads {
		minimal[i] = lead.Sub(remainders[i])
	}
	return withSystem(ring, order, minimal, basisOf)
}
