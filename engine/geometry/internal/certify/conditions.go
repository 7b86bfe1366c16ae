package certify

import (
	"fmt"
	"maps"
	"slices"

	"github.com/omcas/omcas/engine/internal/steps"
)

// conditionBudget is the work that may go into a condition that the proof did not have to compute.
const conditionBudget = 1 << 17

// needs returns the events that ask for a condition which the hypotheses do not state.
func (p *problem) needs(also map[int]bool) (events []int) {
	for i, e := range p.Events {
		asks := also[i] || e.Kind == steps.Need && (p.goal != AllFail || e.Node == nil)
		if asks && !p.isStrict(e) && p.goal != Exists && p.goal != FigureFails {
			events = append(events, i)
		}
	}
	return events
}

// statements returns what the conditions of some events deny, less what another of them denies as well.
func (p *problem) statements(events []int) (terms []*steps.Term) {
	for _, i := range events {
		terms = append(terms, p.Events[i].Unless)
	}
	return steps.Fewest(terms)
}

// conditions returns what must be denied for the script to be valid, and adds to it the implications that spare the rest.
func (x *exploration) conditions() []*steps.Term {
	needs := x.needs(x.wanted)
	stated, found := map[int]bool{}, map[*stretch]map[int]string{}
	var visit func(s *stretch)
	visit = func(s *stretch) {
		here := slices.DeleteFunc(slices.Clone(needs), func(i int) bool { return i < s.from || i > s.to || i == s.to && s.cases != nil })
		if x.goal != AllFail {
			found[s] = x.implications(s.branch, here)
		}
		for _, i := range here {
			stated[i] = stated[i] || found[s][i] == ""
		}
		for _, next := range s.cases {
			visit(next)
		}
	}
	visit(x.script)
	terms := x.statements(slices.DeleteFunc(needs, func(i int) bool { return !stated[i] }))
	denied := (&steps.Statement{Excluded: terms}).Denies()
	for s, implications := range found {
		for i, text := range implications {
			if !denied[x.Events[i].Unless.Key()] {
				s.lines = slices.Insert(s.lines, s.place(i), line{i, text})
			}
		}
	}
	return terms
}

// place returns where an implication for an event goes: after the lines that give it a value.
func (s *stretch) place(event int) int {
	return min(max(0, len(s.lines)-1), slices.IndexFunc(append(slices.Clip(s.lines), line{event: event + 1}), func(l line) bool { return l.event > event }))
}

// A relation says that a product of powers of some events' squared sizes is a constant times one of factors.
type relation struct{ events, factors map[int]int }

// eliminate returns the combination of two relations that lacks a factor.
func (r relation) eliminate(by relation, factor int) relation {
	combined := relation{map[int]int{}, map[int]int{}}
	m, n := by.factors[factor], -r.factors[factor]
	for a, b := max(m, -m), max(n, -n); a > 0; {
		if a, b = b%a, a; a == 0 {
			m, n = m/b, n/b
		}
	}
	for _, part := range [][3]map[int]int{{combined.events, r.events, by.events}, {combined.factors, r.factors, by.factors}} {
		for key, e := range part[1] {
			part[0][key] = m * e
		}
		for key, e := range part[2] {
			if part[0][key] += n * e; part[0][key] == 0 {
				delete(part[0], key)
			}
		}
	}
	return combined
}

// implications returns, for those of some events where it finds one, the line that shows that its node is not zero: its
// squared size is a product of powers of earlier ones. That is linear algebra on the exponents of their factors.
func (x *exploration) implications(b *branch, events []int) map[int]string {
	lines, sizes := map[int]string{}, map[int]exact{}
	if len(events) == 0 {
		return lines
	}
	budget, seen := x.field.Budget, map[*steps.Node]int{}
	defer func() { x.field.Budget = budget }()
	var order []int
	for i, e := range x.Events[:events[len(events)-1]+1] {
		known := e.Kind == steps.Need || e.Kind == steps.NonZero || (e.Kind == steps.Sign || e.Kind == steps.Choice) && (x.isStrict(e) || x.wanted[i])
		asked := slices.Contains(events, i)
		if earlier, again := seen[e.Node]; e.Node == nil || !known && !asked || again {
			if again && asked {
				lines[i] = "nonzero 1, N(" + steps.Label(earlier) + ")"
			}
			continue
		}
		seen[e.Node], x.field.Budget = i, x.field.Work+conditionBudget
		if size := x.formula("N("+steps.Label(i)+")", i, nil); x.rests(x.lower(size), b.Known) {
			// A value that runs over the budget only leaves a condition in place.
			if Guard(func() { sizes[i] = x.value(b, size) }) == nil && sizes[i].Level <= len(x.Constants) {
				order = append(order, i)
			}
		}
		x.poll()
	}
	x.field.Budget = lastBudget
	basis := map[int]relation{} // by the greatest factor
	for _, i := range order {
		factors, ok := x.exponents(b, sizes[i])
		r := relation{map[int]int{i: 1}, factors}
		for ok && len(r.factors) > 0 {
			top := slices.Max(slices.Collect(maps.Keys(r.factors)))
			if by, found := basis[top]; found {
				r = r.eliminate(by, top)
			} else {
				basis[top], ok = r, false
			}
		}
		if ok && slices.Contains(events, i) {
			if text := x.implication(b, i, r.events, sizes); text != "" {
				lines[i] = text
			}
		}
	}
	return lines
}

// maxPower bounds the exponents in an implication.
const maxPower = 32

func (x *exploration) implication(b *branch, event int, exponents map[int]int, sizes map[int]exact) string {
	sign := max(-1, min(exponents[event], 1))
	constant, product := b.One, ""
	for _, i := range slices.Sorted(maps.Keys(exponents)) {
		e, size := sign*exponents[i], sizes[i]
		if max(e, -e) > maxPower {
			return ""
		} else if e < 0 {
			size, _ = b.Inv(size)
		}
		for range max(e, -e) {
			constant = b.Mul(constant, size)
		}
		if i != event {
			product += raised("N("+steps.Label(i)+")", -e)
		}
	}
	return fmt.Sprintf("nonzero %d, (%s)%s", sign*exponents[event], x.text(b, constant), product)
}
