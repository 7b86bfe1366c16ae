package realroot

import (
	"iter"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/rational"
	"github.com/omcas/omcas/engine/poly"
)

// Samples yields a rational point in every connected region where none of the polynomials vanishes. The polynomials are
// over Q, not zero, and in the given variables. A point maps each variable to its value, and is valid until the next.
//
// This is a cylindrical decomposition that keeps only the open cells, so its cost grows very fast with the number of variables.
func Samples(ps []*poly.Poly, variables []int) iter.Seq[map[int]*big.Rat] {
	return func(yield func(map[int]*big.Rat) bool) {
		lift(project(ps, slices.Clone(variables)), map[int]*big.Rat{}, yield)
	}
}

// A level has the irreducible polynomials whose last variable is the level's.
type level struct {
	variable int
	polys    []*poly.Poly
}

// AppendFactors appends the irreducible factors of p that are not in the list yet.
func AppendFactors(list []*poly.Poly, p *poly.Poly) []*poly.Poly {
	_, factors := p.Factor()
	for _, f := range factors {
		if !slices.ContainsFunc(list, f.Poly.Equal) {
			list = append(list, f.Poly)
		}
	}
	return list
}

// project eliminates the variables one by one, those of low degree first. Where no leading coefficient, discriminant or
// resultant vanishes, the real roots in the eliminated variable move continuously and never meet.
func project(ps []*poly.Poly, variables []int) (levels []level) {
	var rest []*poly.Poly
	for _, p := range ps {
		rest = AppendFactors(rest, p)
	}
	for len(variables) > 0 {
		weight := func(v int) (sum int) {
			for _, p := range rest {
				sum += p.Degree(v)
			}
			return sum
		}
		v := slices.MinFunc(variables, func(v, w int) int { return weight(v) - weight(w) })
		variables = slices.DeleteFunc(variables, func(w int) bool { return w == v })
		own := slices.DeleteFunc(slices.Clone(rest), func(p *poly.Poly) bool { return p.Degree(v) == 0 })
		rest = slices.DeleteFunc(rest, func(p *poly.Poly) bool { return p.Degree(v) > 0 })
		for i, p := range own {
			if len(p.Vars()) > 1 {
				rest = AppendFactors(AppendFactors(rest, p.LeadIn(v)), p.Discriminant(v))
			}
			for _, q := range own[:i] {
				if len(p.Vars())+len(q.Vars()) > 2 {
					rest = AppendFactors(rest, p.Resultant(q, v))
				}
			}
		}
		levels = append(levels, level{v, own})
	}
	return levels
}

func lift(levels []level, point map[int]*big.Rat, yield func(map[int]*big.Rat) bool) bool {
	if len(levels) == 0 {
		return yield(point)
	}
	last := levels[len(levels)-1]
	special := make([]*poly.Poly, len(last.polys))
	for i, p := range last.polys {
		special[i] = p.Specialize(point)
	}
	defer delete(point, last.variable)
	for _, x := range between(Isolate(special...)) {
		if point[last.variable] = x; !lift(levels[:len(levels)-1], point, yield) {
			return false
		}
	}
	return true
}

// between returns a simple number in each interval that the roots leave, the simplest first.
func between(roots []*Root) []*big.Rat {
	if len(roots) == 0 {
		return []*big.Rat{big.NewRat(1, 1)}
	}
	for _, root := range roots {
		root.Refine(4)
	}
	first := roots[0].Interval().Low
	below := rational.Simplest(first.Neg(first), nil)
	numbers := []*big.Rat{rational.Simplest(roots[len(roots)-1].Interval().High, nil), below.Neg(below)}
	for i, root := range roots[1:] {
		numbers = append(numbers, rational.Simplest(roots[i].Interval().High, root.Interval().Low))
	}
	size := func(x *big.Rat) int { return x.Num().BitLen() + x.Denom().BitLen() }
	slices.SortStableFunc(numbers, func(x, y *big.Rat) int { return size(x) - size(y) })
	return numbers
}
