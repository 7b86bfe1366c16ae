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
	first, second := x.negativeProduct(b, last, signs)
	if first.text == "" && thorough {
		first, second = x.negativeSum(b, signs)
	}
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

// maxNormTerms bounds the factors whose squared sizes are tried.
const maxNormTerms = 200

// negativeProduct looks for a product of signs and squared sizes that is a negative constant times a squared size.
// A product that is a constant times a square is real throughout or imaginary throughout the branch, so its sign is
// the same in all figures. Finding those is linear algebra on exponents modulo 2.
func (x *exploration) negativeProduct(b *branch, event int, signs []positive) (product, size positive) {
	evaluate := func(text string) (positive, bool) {
		n := x.formula(text, event, b.parameters)
		if !x.rests(x.lower(n), b.Known) {
			return positive{}, false
		}
		return positive{text: text, value: x.value(b, n)}, true
	}
	var known []positive
	factors := map[int]int{}
	for _, p := range signs {
		exponents, _ := x.exponents(b, p.value)
		maps.Copy(factors, exponents)
	}
	for _, factor := range slices.Sorted(maps.Keys(factors)) {
		if factor < 0 || x.field.Poly(factor).Len() <= maxNormTerms {
			if norm, ok := evaluate("N(" + x.base(b, factor) + ")"); ok {
				known = append(known, norm)
			}
		}
	}
	known = append(known, signs...)
	type row struct{ odd, members []int }
	basis := map[int]row{} // by the greatest odd factor
	for i, p := range known {
		exponents, ok := x.exponents(b, p.value)
		r := row{members: []int{i}}
		for factor, e := range exponents {
			r.odd = toggle(r.odd, slices.Repeat([]int{factor}, e&1)...)
		}
		for ok && len(r.odd) > 0 && basis[r.odd[len(r.odd)-1]].odd != nil {
			by := basis[r.odd[len(r.odd)-1]]
			r = row{toggle(r.odd, by.odd...), toggle(r.members, by.members...)}
		}
		if !ok || len(r.odd) == 0 && p.events == nil {
			continue
		} else if len(r.odd) > 0 {
			basis[r.odd[len(r.odd)-1]] = r
			continue
		}
		product, total, root := positive{text: "1", value: b.One}, map[int]int{}, "1"
		for _, member := range r.members {
			product = product.times(b, known[member])
			exponents, _ := x.exponents(b, known[member].value)
			for factor, e := range exponents {
				total[factor] += e
			}
		}
		for _, factor := range slices.Sorted(maps.Keys(total)) {
			root += raised(x.base(b, factor), total[factor]/2)
		}
		if size, ok = evaluate("N(" + strings.TrimPrefix(root, "1*") + ")"); ok {
			inverse, _ := b.Inv(size.value)
			if ratio := b.Neg(b.Mul(product.value, inverse)); x.isPositiveConstant(b, ratio) {
				return product, positive{text: "(" + x.text(b, ratio) + ")*" + size.text}
			}
		}
	}
	return positive{}, positive{}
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

// toggle returns the symmetric difference of a sorted set and some members.
func toggle(set []int, members ...int) []int {
	for _, m := range members {
		if i, found := slices.BinarySearch(set, m); found {
			set = slices.Delete(set, i, i+1)
		} else {
			set = slices.Insert(set, i, m)
		}
	}
	return set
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
