package expr

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/poly"
)

// A Ring is a polynomial ring of the engine whose variables stand for atoms.
// Operations on its polynomials abort as package poly describes.
type Ring struct {
	*poly.Ring
	algebra *Algebra
	atoms   []Atom
	index   map[Atom]int
}

// NewRing returns the ring in the given distinct atoms. The characteristic is 0 or a prime below 2^63.
func (a *Algebra) NewRing(characteristic uint64, atoms []Atom) *Ring {
	return a.NewRingModulo(new(big.Int).SetUint64(characteristic), atoms)
}

// NewRingModulo is NewRing for a prime of any size. Nil stands for Q.
func (a *Algebra) NewRingModulo(prime *big.Int, atoms []Atom) *Ring {
	a.NeedVariables(len(atoms))
	r := &Ring{algebra: a, atoms: atoms, index: make(map[Atom]int, len(atoms))}
	names := make([]string, len(atoms))
	for v, x := range atoms {
		r.index[x] = v
		names[v] = "v" + strconv.Itoa(v)
	}
	r.Ring = Must(poly.NewRingModulo(prime, names...)).WithContext(a.ctx).WithTermLimit(a.limits.Size)
	return r
}

// Variable returns the number of the variable that stands for x.
func (r *Ring) Variable(x Atom) (int, bool) {
	v, found := r.index[x]
	return v, found
}

// Alias lets variable v stand for x too.
func (r *Ring) Alias(x Atom, v int) { r.index[x] = v }

// Atom returns what variable v stands for.
func (r *Ring) Atom(v int) Atom { return r.atoms[v] }

// To converts the numerator of f, which is exact and has only atoms of the ring.
func (r *Ring) To(f *Expr) *poly.Poly { return r.to(f.num) }

func (r *Ring) to(p Poly) *poly.Poly {
	r.algebra.Spend(len(p))
	builder, exponents := r.NewBuilder(), make([]uint32, len(r.atoms))
	for _, t := range p {
		for _, factor := range t.Factors {
			exponents[r.index[factor.Atom]] += uint32(factor.Exp)
		}
		if t.Coef.isWord() {
			builder.AddInt64(t.Coef.word, exponents)
		} else {
			builder.AddRat(t.Coef.Rat(), exponents)
		}
		clear(exponents)
	}
	return builder.Poly()
}

// From converts a polynomial of the ring.
func (r *Ring) From(p *poly.Poly) *Expr {
	a := r.algebra
	a.NeedSize(float64(p.Len()))
	a.NeedBits(float64(p.CoeffBits() - 1))
	whole := p.Denominator().Cmp(big.NewInt(1)) == 0
	terms := make([]Term, p.Len())
	var exponents []uint32
	var store []Factor
	for i := range terms {
		a.Spend(1)
		if n, fits := p.NumeratorInt64(i); fits && whole {
			terms[i].Coef = Int(n)
		} else {
			terms[i].Coef = Rat(p.Coeff(i))
		}
		if cap(store) < len(r.atoms) {
			store = make([]Factor, 0, len(r.atoms)*min(len(terms)-i, 64))
		}
		exponents = p.Exponents(i, exponents)
		for v, exp := range exponents {
			if exp > 0 {
				a.NeedExponent(float64(exp))
				store = append(store, Factor{r.atoms[v], int32(exp)})
			}
		}
		terms[i].Factors, store = store[:len(store):len(store)], store[len(store):]
	}
	return a.FromTerms(terms)
}

// ringOf returns a ring over Q for the polynomials in which their terms keep their order.
func (a *Algebra) ringOf(ps ...Poly) *Ring {
	var atoms []Atom
	seen := map[Atom]bool{}
	for _, p := range ps {
		for x := range (&Expr{num: p}).Atoms() {
			if !seen[x] {
				seen[x] = true
				atoms = append(atoms, x)
			}
		}
	}
	slices.Sort(atoms)
	return a.NewRing(0, atoms)
}

func (a *Algebra) engineProduct(p, q Poly) Poly {
	r := a.ringOf(p, q)
	return r.From(r.to(p).Mul(r.to(q))).num
}

func (a *Algebra) enginePower(p Poly, k int) Poly {
	r := a.ringOf(p)
	return r.From(r.to(p).Pow(k)).num
}

func (a *Algebra) engineCancel(p, q Poly) (Poly, Poly) {
	r := a.ringOf(p, q)
	top, bottom := r.to(p), r.to(q)
	if quotient, exact := top.Divide(bottom); exact {
		return r.From(quotient).num, constant(Int(1))
	}
	common, top, bottom := top.GCDCofactors(bottom)
	if common.IsOne() {
		return p, q
	}
	return r.From(top).num, r.From(bottom).num
}
