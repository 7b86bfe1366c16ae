package groebner

import (
	"context"
	"slices"
)

// Dimension returns the dimension of the ideal's zeros, or -1 if it has none.
func (b *Basis) Dimension(ctx context.Context) (int, error) {
	if b.IsOne() {
		return -1, nil
	}
	independent, err := b.IndependentSet(ctx)
	return len(independent), err
}

// IndependentSet returns, in ascending order, as many variables as possible such that no leading monomial is made of
// them alone. No polynomial of the ideal is then, and their number is the dimension. It prefers later variables.
func (b *Basis) IndependentSet(ctx context.Context) ([]int, error) {
	if b.IsOne() {
		return nil, nil
	}
	search := coverSearch{ctx: ctx, state: make([]choice, b.layout.Variables), bestSize: b.layout.Variables + 1}
	for i := range b.shapes {
		var variables []int
		for v, exponent := range b.Leading(i) {
			if exponent > 0 {
				variables = append(variables, v)
			}
		}
		search.sets = append(search.sets, variables)
	}
	slices.SortStableFunc(search.sets, func(x, y []int) int { return len(x) - len(y) })
	if search.extend(search.sets, 0); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	var independent []int
	for v, c := range search.best {
		if c != taken {
			independent = append(independent, v)
		}
	}
	return independent, nil
}

type choice uint8

const (
	open choice = iota
	taken
	refused
)

// A coverSearch finds the fewest variables that meet every set, by branch and bound.
type coverSearch struct {
	ctx         context.Context
	sets        [][]int
	state, best []choice
	bestSize    int
}

func (s *coverSearch) extend(sets [][]int, size int) {
	var unmet [][]int
	var smallest []int
	// Sets that share no variable need one each.
	claimed, disjoint := make([]bool, len(s.state)), 0
	for _, set := range sets {
		if slices.ContainsFunc(set, func(v int) bool { return s.state[v] == taken }) {
			continue
		}
		set = slices.DeleteFunc(slices.Clone(set), func(v int) bool { return s.state[v] == refused })
		if unmet = append(unmet, set); len(unmet) == 1 || len(set) < len(smallest) {
			smallest = set
		}
		if !slices.ContainsFunc(set, func(v int) bool { return claimed[v] }) {
			disjoint++
			for _, v := range set {
				claimed[v] = true
			}
		}
	}
	if size+disjoint >= s.bestSize || s.ctx.Err() != nil {
		return
	}
	if len(unmet) == 0 {
		s.best, s.bestSize = slices.Clone(s.state), size
		return
	}
	for _, v := range smallest {
		s.state[v] = taken
		s.extend(unmet, size+1)
		s.state[v] = refused
	}
	for _, v := range smallest {
		s.state[v] = open
	}
}
