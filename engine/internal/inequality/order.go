package inequality

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
)

// markDefinitions reports whether the lines of a problem read like a construction: most equations bring one variable that
// comes after all those before, and give it as a quotient or as a square root of known sign. If so, it marks those.
func (s *state) markDefinitions(lines []waiting) bool {
	last, signed, defines, constraints := -1, map[int]bool{}, map[int]int{}, 0
	for i, w := range lines {
		variables := s.variablesOf(w)
		if len(variables) == 0 {
			continue
		}
		v := slices.Max(variables)
		switch {
		case w.either != nil:
			last = max(last, v)
		case w.signs != reals.Zero:
			signed[v] = signed[v] || len(variables) == 1
		case v <= last:
			constraints++
		case w.p.Degree(v) == 1 || len(variables) == 1 || signed[v] && w.p.CoeffIn(v, 1).IsZero():
			last, defines[i] = v, v
		default:
			return false
		}
	}
	if constraints > len(defines)+1 {
		return false
	}
	for i, v := range defines {
		lines[i].defines = []int{v}
	}
	return true
}

// sidesFirst moves the distances between free points to the front of a construction, the simplest first, so that they
// are the ones to be traded for coordinates. The signs of variables come earlier, and inequalities in those distances next.
func (s *state) sidesFirst(lines []waiting) []waiting {
	late, costs := map[int]bool{}, map[*fact][]int{}
	for _, w := range lines {
		variables := s.variablesOf(w)
		costs[w.fact] = []int{3}
		switch {
		case w.either == nil && w.signs != reals.Zero && len(variables) == 1:
			costs[w.fact] = []int{0}
		case slices.ContainsFunc(variables, func(v int) bool { return late[v] }):
		case w.either == nil && w.signs != reals.Zero:
			costs[w.fact] = []int{2}
		case w.defines != nil && w.p.Degree(w.defines[0]) == 2 && w.p.TotalDegree() == 2:
			previous := variables[max(0, len(variables)-2)]
			costs[w.fact] = []int{1, previous, w.p.LeadIn(w.defines[0]).CoeffBits(), w.p.CoeffBits(), w.p.Len()}
		}
		if costs[w.fact][0] == 3 && len(variables) > 0 && (w.defines != nil || w.either != nil) {
			late[slices.Max(variables)] = true
		}
	}
	slices.SortStableFunc(lines, func(a, b waiting) int { return slices.Compare(costs[a.fact], costs[b.fact]) })
	return lines
}

// inOrder sorts the lines of a problem so that each brings few new variables: it then tends to define them. An
// inequality comes as soon as its variables have.
func (s *state) inOrder(lines []waiting) (sorted []waiting) {
	seen, variables := map[int]bool{}, map[*fact][]int{}
	for _, w := range lines {
		variables[w.fact] = s.variablesOf(w)
	}
	late := abbreviations(lines, variables)
	cost := func(w waiting) []int {
		fresh := 0
		for _, v := range variables[w.fact] {
			fresh += count(!seen[v])
		}
		switch {
		case w.either != nil:
			return []int{1, fresh, 1}
		case w.signs == reals.Zero:
			return []int{1 + count(fresh > 1)*late[w.fact], fresh, 0, late[w.fact], w.p.TotalDegree() * w.p.Len()}
		case fresh == 0 || len(variables[w.fact]) == 1:
			return []int{0}
		}
		return []int{2 + len(variables)}
	}
	for len(lines) > 0 {
		next := slices.MinFunc(lines, func(a, b waiting) int { return slices.Compare(cost(a), cost(b)) })
		if cost(next)[0] > 0 {
			for _, v := range variables[next.fact] {
				seen[v] = true
			}
		}
		sorted, lines = append(sorted, next), slices.DeleteFunc(lines, func(w waiting) bool { return w.fact == next.fact })
	}
	return sorted
}

// abbreviations finds the equations that only give a name to something: one is linear in a variable that no other
// equation has, but for those found before it. Each gets a positive number, the greater the earlier it is found.
func abbreviations(lines []waiting, variables map[*fact][]int) map[*fact]int {
	uses, late := map[int]int{}, map[*fact]int{}
	for _, w := range lines {
		for _, v := range variables[w.fact] {
			uses[v] += count(w.either != nil || w.signs == reals.Zero || len(variables[w.fact]) == 1)
		}
	}
	for {
		i := slices.IndexFunc(lines, func(w waiting) bool {
			return w.signs == reals.Zero && late[w.fact] == 0 &&
				slices.ContainsFunc(variables[w.fact], func(v int) bool { return uses[v] == 1 && w.p.Degree(v) == 1 })
		})
		if i < 0 {
			return late
		}
		late[lines[i].fact] = len(lines) - len(late)
		for _, v := range variables[lines[i].fact] {
			uses[v]--
		}
	}
}

func (s *state) variablesOf(w waiting) (variables []int) {
	if w.either == nil {
		return w.p.Vars()
	}
	var walk func(*reals.Formula)
	walk = func(f *reals.Formula) {
		if f.Polynomial != "" {
			variables = append(variables, s.parse(f.Polynomial).Vars()...)
		}
		for _, part := range f.Parts {
			walk(part)
		}
	}
	walk(w.either)
	slices.Sort(variables)
	return slices.Compact(variables)
}
