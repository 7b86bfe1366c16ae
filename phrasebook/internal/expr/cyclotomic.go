package expr

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/integers"
)

// A root of unity is a radical of -1, unless square roots express it. Such roots are not independent: for a prime p, the p
// roots that differ by p-th roots of unity add up to 0, and Gauss's sum, which gives them the signs of Legendre's symbol,
// is √p or i·√p. So a sum of roots and square roots is first written in a basis, where 0 has no terms. The same relations
// then shorten it again.

// maxOrder bounds the common order of the roots of unity whose relations are used.
const maxOrder = 1 << 20

// RootOfUnity returns exp(2·pi·i·turns).
func (a *Algebra) RootOfUnity(turns Number) *Expr {
	return a.Pow(Integer(-1), FromNumber(turns.Mul(Int(2))))
}

// isRootOfUnity reports whether x is a radical of -1 other than i.
func (x *AtomInfo) isRootOfUnity() bool {
	return x.Kind == Radical && x.Args[0].Is(-1) && x.Fraction.Cmp(half()) != 0
}

// HasRootOfUnity reports whether a radical of -1 other than i is an atom of f.
func (a *Algebra) HasRootOfUnity(f *Expr) bool {
	return a.hasRootsOfUnity && !a.Every(f, func(x *AtomInfo) bool { return !x.isRootOfUnity() })
}

// orderOf returns a multiple of 8 and of the orders of the roots of unity in f. It is 0 past maxOrder.
func (a *Algebra) orderOf(f *Expr) int64 {
	order := big.NewInt(8)
	for _, x := range a.AtomsOf(f) {
		if info := a.Info(x); info.isRootOfUnity() {
			own := new(big.Int).Lsh(info.Fraction.Denom(), 1)
			if order.Mul(order, own.Quo(own, new(big.Int).GCD(nil, nil, order, own))); order.Cmp(big.NewInt(maxOrder)) > 0 {
				return 0
			}
		}
	}
	return order.Int64()
}

// surdIn returns p if x is √p for a divisor p of the order, and otherwise 0.
func (x *AtomInfo) surdIn(order int64) int64 {
	if x.Kind == Radical && x.Fraction.Cmp(half()) == 0 {
		if base, ok := x.Args[0].Number(); ok && base.isWord() && base.word > 1 && order%base.word == 0 {
			return base.word
		}
	}
	return 0
}

// shortenRoots applies the relations to the coefficient of each monomial in the other atoms.
func (a *Algebra) shortenRoots(p Poly) Poly {
	f := &Expr{num: p}
	if len(p) < 2 || !a.HasRootOfUnity(f) || p.hasFloat() {
		return p
	}
	order := a.orderOf(f)
	if order == 0 {
		return p
	}
	groups := map[string]Poly{}
	for _, t := range p {
		key := string(FromTerm(a.besideRoots(t, order)).AppendKey(nil))
		groups[key] = append(groups[key], t)
	}
	var terms []Term
	for _, key := range slices.Sorted(maps.Keys(groups)) {
		group := groups[key]
		if len(group) > 1 && a.HasRootOfUnity(&Expr{num: group}) {
			if short := a.times(a.newRootSum(group, order).shortest(), Poly{a.besideRoots(group[0], order)}); len(short) <= len(group) {
				group = short
			}
		}
		terms = append(terms, group...)
	}
	return a.collect(terms)
}

// besideRoots returns the monomial of t without the atoms that roots of unity of that order express.
func (a *Algebra) besideRoots(t Term, order int64) Term {
	return Term{Int(1), slices.DeleteFunc(slices.Clone(t.Factors), func(f Factor) bool {
		info := a.Info(f.Atom)
		return info.Kind == Radical && info.Args[0].Is(-1) || info.surdIn(order) != 0
	})}
}

// A rootSum is a sum of rational multiples of roots of unity of one order, each perhaps times a square root.
type rootSum struct {
	*Algebra
	order int64
	terms map[rootTerm]Number
}

// A rootTerm is exp(2·pi·i·step/order)·√radicand.
type rootTerm struct{ step, radicand int64 }

// newRootSum returns the sum of the terms without what lies beside their roots, with Gauss's sums for square roots.
func (a *Algebra) newRootSum(p Poly, order int64) *rootSum {
	s := &rootSum{a, order, map[rootTerm]Number{}}
	for _, t := range p {
		var step int64
		var surds []int64
		for _, factor := range t.Factors {
			if info := a.Info(factor.Atom); info.surdIn(order) != 0 {
				surds = append(surds, info.surdIn(order))
			} else if info.Kind == Radical && info.Args[0].Is(-1) {
				step = info.Fraction.Mul(Int(order / 2)).word
			}
		}
		s.addWithSurds(step, t.Coef, surds)
	}
	return s
}

func (s *rootSum) addWithSurds(step int64, c Number, surds []int64) {
	if len(surds) == 0 {
		s.add(rootTerm{step, 1}, c)
		return
	}
	p := surds[0]
	if p == 2 {
		s.addWithSurds(step+s.order/8, c, surds[1:])
		s.addWithSurds(step-s.order/8, c, surds[1:])
		return
	}
	// The squares run through Gauss's sum too.
	for j := range p {
		s.addWithSurds(step+j*j%p*(s.order/p)-s.gaussStep(p), c, surds[1:])
	}
}

// gaussStep returns the step by which Gauss's sum for an odd prime is turned from √p.
func (s *rootSum) gaussStep(p int64) int64 { return p % 4 / 2 * s.order / 4 }

// add keeps the one of two opposite roots whose step has a clear bit at the order's power of two, halved.
func (s *rootSum) add(t rootTerm, c Number) {
	s.Spend(1)
	if t.step&(s.order&-s.order/2) != 0 {
		t.step, c = t.step+s.order/2, c.Neg()
	}
	t.step = (t.step%s.order + s.order) % s.order
	if s.terms[t] = s.checked(s.terms[t].Add(c)); s.terms[t].Is(0) {
		delete(s.terms, t)
	}
}

// shortest returns the sum as a polynomial in radicals, and uses it up.
func (s *rootSum) shortest() Poly {
	odd := Must(integers.Factors(s.ctx, big.NewInt(s.order)))[1:]
	for _, factor := range odd {
		s.toBasis(factor.Base.Int64(), BigInt(factor.Base).pow(int64(factor.Exponent)).word)
	}
	for _, factor := range slices.Backward(odd) {
		s.shorten(factor.Base.Int64(), BigInt(factor.Base).pow(int64(factor.Exponent)).word)
	}
	var terms []Term
	for _, t := range s.sorted() {
		root := s.RootOfUnity(Ratio(t.step, s.order))
		terms = append(terms, s.mulTerm(s.times(root.num, s.Sqrt(Integer(int(t.radicand))).num), Term{Coef: s.terms[t]})...)
	}
	return s.collect(terms)
}

func (s *rootSum) sorted() []rootTerm {
	return slices.SortedFunc(maps.Keys(s.terms), func(t, u rootTerm) int {
		return cmp.Or(cmp.Compare(t.radicand, u.radicand), cmp.Compare(t.step, u.step))
	})
}

// turned returns t times the j-th power of exp(2·pi·i/p). The terms that are so related make a fibre.
func (s *rootSum) turned(t rootTerm, j, p int64) rootTerm {
	return rootTerm{(t.step + j*(s.order/p)) % s.order, t.radicand}
}

// toBasis empties one place in each fibre of the prime, of which power is the highest in the order.
func (s *rootSum) toBasis(p, power int64) {
	for _, t := range s.sorted() {
		if c := s.terms[t]; t.step%power >= power-power/p {
			for j := range p {
				s.add(s.turned(t, j, p), c.Neg())
			}
		}
	}
}

// shorten rewrites the fibres of the prime that have enough terms to gain by it.
func (s *rootSum) shorten(p, power int64) {
	sizes := map[rootTerm]int64{}
	for t := range s.terms {
		sizes[rootTerm{t.step % (s.order / p), t.radicand}]++
	}
	for first, size := range sizes {
		if 4*size >= p-1 {
			s.shortenFibre(first, p, power)
		}
	}
}

// shortenFibre takes the commonest coefficient from all terms of a fibre. If the fibre has a term without p in its order,
// and that leaves no more terms, it takes one from the squares and one from the others instead, which brings in √p.
func (s *rootSum) shortenFibre(origin rootTerm, p, power int64) {
	for j := int64(0); j < p && origin.step%power != 0; j++ {
		origin = s.turned(origin, 1, p)
	}
	var classes [2][]Number // of the squares and of the others
	class := func(j int64) int { return (1 - big.Jacobi(big.NewInt(j), big.NewInt(p))) / 2 }
	for j := int64(1); j < p; j++ {
		classes[class(j)] = append(classes[class(j)], s.terms[s.turned(origin, j, p)])
	}
	common, left := commonest(slices.Concat([]Number{s.terms[origin]}, classes[0], classes[1]))
	taken := [2]Number{common, common}
	ofSquares, squaresLeft := commonest(classes[0])
	ofOthers, othersLeft := commonest(classes[1])
	if mean := ofSquares.Add(ofOthers).Mul(half()); origin.step%power == 0 && p > 3 {
		if squaresLeft+othersLeft+1+mean.Add(s.terms[origin].Neg()).Abs().Sign() <= left {
			common, taken = mean, [2]Number{ofSquares, ofOthers}
			s.add(rootTerm{origin.step + s.gaussStep(p), origin.radicand * p}, ofSquares.Add(mean.Neg()))
		}
	}
	s.add(origin, common.Neg())
	for j := int64(1); j < p; j++ {
		s.add(s.turned(origin, j, p), taken[class(j)].Neg())
	}
}

// commonest returns a number that occurs most often, 0 if it may, and how many differ from it.
func commonest(numbers []Number) (best Number, others int) {
	counts := map[string]int{}
	for _, n := range numbers {
		counts[string(n.appendKey(nil))]++
	}
	most := counts[string(best.appendKey(nil))]
	for _, n := range numbers {
		if count := counts[string(n.appendKey(nil))]; count > most {
			best, most = n, count
		}
	}
	return best, len(numbers) - most
}
