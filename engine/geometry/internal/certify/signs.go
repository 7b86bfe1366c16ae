package certify

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/modtest"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/internal/steps"
)

// field is the prime field of all tests. What they suggest is proved afterwards, so it need not be random.
var field = sync.OnceValue(func() modtest.Field { return modtest.RandomField(rand.New(rand.NewPCG(11, 13))) })

// residues returns a function that evaluates at one of a sequence of points modulo the prime.
func (x *exploration) residues(point uint64) func(factored.Value) uint64 {
	random, at := rand.New(rand.NewPCG(17, point)), make([]uint64, x.variables)
	for v := range at {
		at[v] = random.Uint64N(field().Prime())
	}
	return func(a factored.Value) uint64 {
		residue, _ := x.field.Residue(a, field().Field, at)
		return residue
	}
}

func (x *exploration) holdsModuloPrime(b *branch) bool {
	return image(x, b, tower.Field[uint64](field()), x.residues(0)).Vanish(x.lowerAll(x.Thesis)...)
}

// A positive is a formula that is not negative in any figure, with its value on a branch.
type positive struct {
	text   string
	events []int // the signs that it rests on
	value  exact
}

func (p positive) times(b *branch, q positive) positive {
	return positive{strings.TrimPrefix(p.text+"*"+q.text, "1*"), slices.Concat(p.events, q.events), b.Mul(p.value, q.value)}
}

// refuteSigns closes a branch at an event if the signs up to there are at odds, and reports whether they are. Unless it
// is thorough, it takes only what costs little and needs no further condition.
func (x *exploration) refuteSigns(b *branch, s *stretch, last int, thorough bool) bool {
	var signs []positive
	var roots []int
	for i, e := range x.Events[:last+1] {
		switch usable := thorough || x.goal == AllFail || x.isStrict(e); {
		case e.Kind == steps.Choice && !usable:
			return false
		case e.Kind == steps.Choice:
			roots = append(roots, i)
		case e.Kind == steps.Sign && usable && (b.Known(x.lower(e.Node)) || (thorough || i == last) && x.rests(x.lower(e.Node), b.Known)):
			if value := x.value(b, e.Node); !b.IsZero(value) {
				signs = append(signs, positive{steps.Label(i), []int{i}, value})
			}
		}
	}
	cone := x.newCone(b, last, signs)
	if cone.first.text == "" && thorough {
		if products := x.factoredProducts(b, signs); products != nil {
			cone = x.newCone(b, last, slices.Concat(signs, products))
			signs = slices.Concat(products, signs)
		}
	}
	if cone.first.text == "" && thorough {
		if cone.first, cone.second = x.negativeSum(b, signs); cone.first.text == "" {
			cone.widen()
		}
	}
	first, second := cone.first, cone.second
	if first.text == "" {
		return false
	}
	if x.goal != AllFail {
		for _, i := range slices.Concat(roots, first.events, second.events) {
			x.wanted[i] = true
		}
	}
	s.write(last, "negative %s; %s", first.text, second.text)
	return true
}

// exponents takes a value for a constant times a product of factors and of roots, which count from -1 down.
func (x *exploration) exponents(b *branch, a exact) (exponents map[int]int, ok bool) {
	ok = true
	b.Terms(a, func(coefficient factored.Value, levels []int) {
		term := map[int]int{}
		for _, p := range x.field.Powers(coefficient) {
			term[p.Factor] = p.Exponent
		}
		for _, level := range levels {
			if level > len(x.Constants) {
				term[-level]++
			}
		}
		ok, exponents = ok && (exponents == nil || maps.Equal(term, exponents)), term
	})
	return exponents, ok && exponents != nil
}

func (x *exploration) base(b *branch, factor int) string {
	if factor < 0 {
		return b.levels[-factor-1]
	}
	return "(" + x.field.Poly(factor).String() + ")"
}

func (x *exploration) isPositiveConstant(b *branch, a exact) bool {
	if exponents, ok := x.exponents(b, a); !ok || len(exponents) > 0 {
		return false
	}
	var sum complex128
	b.Terms(a, func(coefficient factored.Value, levels []int) {
		constant, _ := coefficient.Constant.Float64()
		term := complex(constant, 0)
		for _, level := range levels {
			term *= x.Constants[level-1].Near
		}
		sum += term
	})
	return real(sum) > 0
}

// The bounds on factoredProducts: how many signs it takes, how many in one product, and its work.
const (
	maxUnfactored = 8
	maxProduct    = 4
	productBudget = 1 << 22
	// maxConstants bounds the irrational constants, since arithmetic in a tall tower of them is slow.
	maxConstants = 3
)

// factoredProducts returns the products and quotients that are in factors, of a few signs that have roots. Such a
// sign is as a rule a sum, for its factors have irrational coefficients.
func (x *exploration) factoredProducts(b *branch, signs []positive) (products []positive) {
	if len(x.Constants) > maxConstants {
		return nil
	}
	sums := slices.DeleteFunc(slices.Clone(signs), func(p positive) bool {
		_, ok := x.exponents(b, p.value)
		return ok && p.value.Level <= len(x.Constants)
	})
	sums = sums[max(0, len(sums)-maxUnfactored):]
	budget := x.field.Budget
	defer func() { x.field.Budget = budget }()
	x.field.Budget = min(budget, x.field.Work+productBudget)
	var inverses []positive
	var extend func(product positive, from int)
	extend = func(product positive, from int) {
		if _, ok := x.exponents(b, product.value); ok && len(product.events) > 1 {
			products = append(products, product)
			return
		}
		for i := from; i < len(sums) && len(product.events) < maxProduct; i++ {
			extend(product.times(b, sums[i]), i+1)
			extend(product.times(b, inverses[i]), i+1)
		}
	}
	// What is found before the work runs out is still of use.
	_ = Guard(func() {
		for _, p := range sums {
			inverse, _ := b.Inv(p.value)
			inverses = append(inverses, positive{"(1/" + p.text + ")", p.events, inverse})
		}
		for i, p := range sums {
			extend(p, i+1)
		}
	})
	x.poll()
	return products
}

// maxSigns bounds the signs whose sums are tried.
const maxSigns = 12

// negativeSum looks for three products of up to two signs that add up to zero with positive weights, as in Handelman's
// theorem. It finds the weights from the values at three points modulo the prime.
func (x *exploration) negativeSum(b *branch, signs []positive) (first, second positive) {
	type sampled struct {
		positive
		at [3]uint64
	}
	f, points := field(), []func(factored.Value) uint64{x.residues(1), x.residues(2), x.residues(3)}
	var products []sampled
	add := func(p positive) {
		s := sampled{positive: p}
		for i, at := range points {
			s.at[i] = at(p.value.Base)
		}
		if !slices.ContainsFunc(products, func(old sampled) bool { return f.Mul(old.at[0], s.at[1]) == f.Mul(old.at[1], s.at[0]) }) {
			products = append(products, s)
		}
	}
	add(positive{text: "1", value: b.One})
	for _, p := range slices.Backward(signs) {
		if p.value.Level == 0 && len(products) <= maxSigns {
			add(p)
		}
	}
	for i, p := range slices.Clone(products) {
		for _, q := range products[:i+1] {
			add(q.times(b, p.positive))
		}
	}
	minor := func(p, q sampled, i, j int) uint64 { return f.Sub(f.Mul(p.at[i], q.at[j]), f.Mul(p.at[j], q.at[i])) }
	for i, p := range products {
		x.poll()
		for j, q := range products[:i] {
			u, v, w := minor(p, q, 1, 2), minor(p, q, 2, 0), minor(p, q, 0, 1)
			for _, r := range products[:j] {
				if f.Add(f.Add(f.Mul(u, r.at[0]), f.Mul(v, r.at[1])), f.Mul(w, r.at[2])) != 0 {
					continue
				}
				m, n := reconstruct(f.Mul(minor(q, r, 0, 1), f.Inv(w))), reconstruct(f.Mul(minor(r, p, 0, 1), f.Inv(w)))
				weighted := func(c *big.Rat, s sampled) exact { return b.Mul(exact{Base: x.field.Rat(c)}, s.value) }
				if m.Sign() > 0 && n.Sign() > 0 && b.IsZero(b.Add(r.value, b.Add(weighted(m, p), weighted(n, q)))) {
					text := fmt.Sprintf("%s*%s + %s*%s", m.RatString(), p.text, n.RatString(), q.text)
					return r.positive, positive{text: text, events: slices.Concat(p.events, q.events)}
				}
			}
		}
	}
	return positive{}, positive{}
}

// reconstruct returns a small fraction that has a given residue, by Euclid's algorithm.
func reconstruct(residue uint64) *big.Rat {
	a, b, s, t := int64(field().Prime()), int64(residue), int64(0), int64(1) //nolint:gosec // The prime has 61 bits.
	for b >= 1<<30 {
		a, b, s, t = b, a%b, t, s-a/b*t
	}
	return big.NewRat(b, t)
}
