package certify

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
)

// A cone holds what is known to be positive on a branch, as products of factors, and looks for two such products of
// which one is the negative of the other.
//
// A product that is a constant times a square is real throughout the branch or imaginary throughout, so it is a constant
// times a squared size and has one sign. Finding those is linear algebra on exponents modulo 2.
type cone struct {
	*exploration
	branch *branch
	event  int

	norms   map[int]positive // the squared size of each factor
	members []positive
	basis   map[int]parity // by the greatest odd factor
	// first and second are set once they are found to add up to zero.
	first, second positive
}

// A parity says which factors have an odd exponent in the product of some members.
type parity struct{ odd, members []int }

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

func (x *exploration) newCone(b *branch, event int, signs []positive) *cone {
	c := &cone{exploration: x, branch: b, event: event, norms: map[int]positive{}, basis: map[int]parity{}}
	// All values come first, for computing one may split a factor.
	var norms []positive
	for queue := slices.Clone(signs); len(queue) > 0; queue = queue[1:] {
		exponents, _ := x.exponents(b, queue[0].value)
		for _, factor := range slices.Sorted(maps.Keys(exponents)) {
			if _, done := c.norms[factor]; !done && c.addNorm(factor) {
				norms, queue = append(norms, c.norms[factor]), append(queue, c.norms[factor])
			}
		}
		if len(queue) == 1 && slices.ContainsFunc(slices.Concat(signs, norms), c.lacksNorm) {
			queue = slices.Concat(queue, signs, norms)
		}
	}
	for _, p := range append(norms, signs...) {
		c.add(p)
	}
	return c
}

func (c *cone) lacksNorm(p positive) bool {
	exponents, _ := c.exponents(c.branch, p.value)
	for factor := range exponents {
		if _, done := c.norms[factor]; !done {
			return true
		}
	}
	return false
}

// The bounds on the factors whose squared sizes are computed.
const (
	maxNormTerms = 200
	maxNorms     = 200
)

func (c *cone) addNorm(factor int) bool {
	c.norms[factor] = positive{}
	if factor >= 0 && c.field.Poly(factor).Len() > maxNormTerms || len(c.norms) > maxNorms {
		return false
	}
	text := "N(" + c.base(c.branch, factor) + ")"
	n := c.formula(text, c.event, c.branch.parameters)
	if !c.rests(c.lower(n), c.branch.Known) {
		return false
	}
	c.norms[factor] = positive{text: text, value: c.value(c.branch, n)}
	return true
}

// reduce multiplies by members until no odd factor is left that leads one of the basis.
func (c *cone) reduce(p parity) parity {
	for i := len(p.odd) - 1; i >= 0; i-- {
		if by, found := c.basis[p.odd[i]]; found {
			top := p.odd[i]
			p = parity{toggle(p.odd, by.odd...), toggle(p.members, by.members...)}
			i, _ = slices.BinarySearch(p.odd, top)
		}
	}
	return p
}

// add takes in a positive number, and reports whether it says something new.
func (c *cone) add(p positive) bool {
	exponents, ok := c.exponents(c.branch, p.value)
	if !ok || c.first.text != "" {
		return false
	}
	row := parity{members: []int{len(c.members)}}
	c.members = append(c.members, p)
	for factor, e := range exponents {
		row.odd = toggle(row.odd, slices.Repeat([]int{factor}, e&1)...)
	}
	if row = c.reduce(row); len(row.odd) > 0 {
		c.basis[row.odd[len(row.odd)-1]] = row
		return true
	}
	if constant, ok := c.shaped(row.members, nil); ok && c.isPositiveConstant(c.branch, c.branch.Neg(constant.value)) {
		c.first, c.second = constant, positive{text: c.text(c.branch, c.branch.Neg(constant.value))}
	}
	return c.first.text != ""
}

// shaped divides a product of members by a squared size, so that it has about the given exponents.
func (c *cone) shaped(members []int, wanted map[int]int) (product positive, ok bool) {
	product, excess := positive{text: "1", value: c.branch.One}, map[int]int{}
	for _, member := range members {
		product = product.times(c.branch, c.members[member])
		exponents, _ := c.exponents(c.branch, c.members[member].value)
		for factor, e := range exponents {
			excess[factor] += e
		}
	}
	for factor, e := range wanted {
		excess[factor] -= e
	}
	for _, factor := range slices.Sorted(maps.Keys(excess)) {
		e, norm := -excess[factor]/2, c.norms[factor]
		if e != 0 && norm.text == "" || max(e, -e) > maxPower {
			return product, false
		} else if e < 0 {
			norm.value, _ = c.branch.Inv(norm.value)
		}
		for range max(e, -e) {
			product.value = c.branch.Mul(product.value, norm.value)
		}
		product.text += raised(norm.text, e)
	}
	return product, true
}

// maxRelated bounds the factors among which widen looks for relations.
const maxRelated = 24

// widen adds each 1 + g that is a product of known factors, where g is positive and has up to two factors above the line
// and two below. Such relations are the addition theorems of the sine and the cosine, and Ptolemy's.
func (c *cone) widen() {
	factors, directions := c.shortFactors()
	products := [][]int{nil}
	for i, f := range factors {
		products = append(products, []int{f})
		for _, g := range factors[:i+1] {
			products = append(products, []int{g, f})
		}
	}
	smooth, tried := c.smoothness(slices.Concat(factors, directions)), map[[2]int]bool{}
	for widened := true; widened; {
		widened = false
		// Directions have the size 1, so they are whatever makes a product real.
		classes := map[string][]int{}
		for i, product := range products {
			odd := slices.DeleteFunc(c.reduce(parity{odd: toggle(nil, product...)}).odd, func(f int) bool { return slices.Contains(directions, f) })
			class := fmt.Sprint(odd)
			for _, j := range classes[class] {
				if tried[[2]int{i, j}] || slices.ContainsFunc(product, func(f int) bool { return slices.Contains(products[j], f) }) {
					continue
				}
				tried[[2]int{i, j}] = true
				if widened = c.addSum(product, products[j], smooth) || widened; c.first.text != "" {
					return
				}
			}
			classes[class] = append(classes[class], i)
		}
	}
}

// shortFactors returns the shortest factors that have a squared size, and apart from them those where it is 1.
func (c *cone) shortFactors() (factors, directions []int) {
	for _, factor := range slices.Sorted(maps.Keys(c.norms)) {
		if norm := c.norms[factor]; factor < 0 || norm.text == "" {
			continue
		} else if norm.value.Level == 0 && len(c.field.Powers(norm.value.Base)) == 0 {
			directions = append(directions, factor)
		} else {
			factors = append(factors, factor)
		}
	}
	slices.SortStableFunc(factors, func(a, b int) int { return c.field.Poly(a).Len() - c.field.Poly(b).Len() })
	return factors[:min(len(factors), maxRelated)], directions
}

func (c *cone) addSum(above, below []int, smooth func(factored.Value) bool) bool {
	c.poll()
	wanted := map[int]int{}
	for _, f := range above {
		wanted[f]++
	}
	for _, f := range below {
		wanted[f]--
	}
	g, ok := c.shaped(c.reduce(parity{odd: toggle(toggle(nil, above...), below...)}).members, wanted)
	if !ok || g.value.Level > 0 {
		return false
	}
	for _, size := range []*big.Rat{big.NewRat(1, 1), big.NewRat(2, 1), big.NewRat(1, 2)} {
		scale := size.Quo(size, new(big.Rat).Abs(g.value.Base.Constant))
		if scaled := c.field.Mul(c.field.Rat(scale), g.value.Base); smooth(scaled) {
			return c.add(positive{"(1 + " + scale.RatString() + "*" + g.text + ")", g.events, c.branch.Add(c.branch.One, exact{Base: scaled})})
		}
	}
	return false
}

// smoothness returns a quick test of whether 1 + g is a product of some factors: it is so at one point with integer
// coordinates.
func (c *cone) smoothness(factors []int) func(g factored.Value) bool {
	random, point := rand.New(rand.NewPCG(19, 23)), make([]*big.Rat, c.variables)
	for v := range point {
		point[v] = big.NewRat(1<<20+random.Int64N(1<<20), 1)
	}
	values := map[int]*big.Int{}
	for _, f := range factors {
		values[f] = c.field.Poly(f).Eval(point).Num()
	}
	return func(g factored.Value) bool {
		above, below := new(big.Int).Set(g.Constant.Num()), new(big.Int).Set(g.Constant.Denom())
		for _, p := range c.field.Powers(g) {
			side := above
			if values[p.Factor] == nil {
				return false
			} else if p.Exponent < 0 {
				side = below
			}
			side.Mul(side, new(big.Int).Exp(values[p.Factor], big.NewInt(int64(max(p.Exponent, -p.Exponent))), nil))
		}
		sum, quotient, remainder := above.Add(above, below), new(big.Int), new(big.Int)
		for _, f := range factors {
			for sum.Sign() != 0 && values[f].BitLen() > 1 {
				if quotient.QuoRem(sum, values[f], remainder); remainder.Sign() != 0 {
					break
				}
				sum.Set(quotient)
			}
		}
		return sum.Sign() != 0 && sum.BitLen() <= 8
	}
}
