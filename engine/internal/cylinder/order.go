package cylinder

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
)

// chooseOrder lists the variables that occur, from the lowest level up.
//
// Those that equations fix one after the other come first, since nothing is projected onto them. The others are chosen
// from the top. A variable that one equation alone speaks of goes there, since its fibres then have few samples; among
// equals, that of the least degree.
func chooseOrder(facts []Fact) []int {
	var open, fixed, top []int
	var equations []*poly.Poly
	for _, f := range facts {
		if open = append(open, f.Poly.Vars()...); f.Signs == reals.Zero {
			equations = append(equations, f.Poly)
		}
	}
	slices.Sort(open)
	open = slices.Compact(open)
	place := func(v int, in *[]int) {
		*in, open = append(*in, v), slices.DeleteFunc(open, func(w int) bool { return w == v })
	}
	for progress := true; progress; {
		progress = false
		for _, e := range equations {
			if unknown := slices.DeleteFunc(slices.Clone(e.Vars()), func(v int) bool { return slices.Contains(fixed, v) }); len(unknown) == 1 {
				place(unknown[0], &fixed)
				progress = true
			}
		}
	}
	for len(open) > 0 {
		v := slices.MinFunc(open, func(v, w int) int { return slices.Compare(cost(facts, equations, v), cost(facts, equations, w)) })
		place(v, &top)
		if i := slices.IndexFunc(equations, func(e *poly.Poly) bool { return e.Degree(v) > 0 }); i >= 0 {
			equations = slices.Delete(equations, i, i+1)
		}
	}
	slices.Reverse(top)
	return append(fixed, top...)
}

// cost ranks a variable for the top level: by the equations that have it, its degree, the total degree of the terms that
// have it, and their number.
func cost(facts []Fact, equations []*poly.Poly, v int) []int {
	var mentions, degree, total, terms int
	for _, e := range equations {
		if e.Degree(v) > 0 {
			mentions++
		}
	}
	if mentions == 0 {
		mentions = len(equations) + 1
	}
	var exponents []uint32
	for _, f := range facts {
		degree = max(degree, f.Poly.Degree(v))
		for i := range f.Poly.Len() {
			if exponents = f.Poly.Exponents(i, exponents); exponents[v] > 0 {
				sum := 0
				for _, e := range exponents {
					sum += int(e)
				}
				total, terms = max(total, sum), terms+1
			}
		}
	}
	return []int{mentions, degree, total, terms}
}
