package rules

import (
	"slices"
	"sync"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

// ReadingsOf returns the instances of the readings of a fact whose points are 0, 1, 2, ...: one for each equation.
func ReadingsOf(kind fact.Kind) []Instance { return readings()[kind] }

var readings = sync.OnceValue(func() (all [fact.Kinds][]Instance) {
	for _, r := range All {
		if r.Role != Reading {
			continue
		}
		kind, seen := r.Premises[0].Kind, map[fact.Key]bool{}
		for _, order := range kind.Orders() {
			in := r.At(order...)
			if f := in.Conclusion(); !seen[f.Key()] {
				all[kind], seen[f.Key()] = append(all[kind], in), true
			}
		}
	}
	return all
})

// Of takes the instance as a pattern, and returns it for the points of a fact.
func (in *Instance) Of(f *fact.Fact) Instance {
	image := Instance{Rule: in.Rule}
	for i := range len(in.Rule.Letters) {
		image.P[i] = f.P[in.P[i]]
	}
	return image
}

// Match calls visit with each instance of the rule that is true of a figure, and whose premises are all accepted. If
// a conclusion is given, the instance must have it, with its points in that order. Match tries all points for each
// letter in turn, so it is for the figure of a finished proof, not for the search.
func (r *Rule) Match(fig fact.Figure, conclusion *fact.Fact, accept func(*fact.Fact) bool, visit func(Instance)) {
	m := matcher{Instance: Instance{Rule: r}, fig: fig, accept: accept, visit: visit}
	if conclusion != nil {
		for i, letter := range r.Conclusion.Points() {
			m.P[letter], m.fixed[letter] = conclusion.P[i], true
		}
	}
	for i := range r.Premises {
		last := 0
		for _, letter := range r.Premises[i].Points() {
			if !m.fixed[letter] {
				last = max(last, int(letter)+1)
			}
		}
		m.due[last] = append(m.due[last], i)
	}
	m.extend(0)
}

type matcher struct {
	Instance
	fig    fact.Figure
	fixed  [8]bool
	due    [9][]int // the premises that can be tested once so many letters have points
	accept func(*fact.Fact) bool
	visit  func(Instance)
	tested fact.Fact
}

func (m *matcher) extend(letter int) {
	for _, i := range m.due[letter] {
		if m.tested = m.Premise(i); !m.accept(&m.tested) || !m.fig.Holds(&m.tested) {
			return
		}
	}
	switch {
	case letter == len(m.Rule.Letters):
		if f := m.Conclusion(); m.Fits(m.fig) && m.fig.Holds(&f) {
			m.visit(m.Instance)
		}
	case m.fixed[letter]:
		m.extend(letter + 1)
	default:
		for p := range fact.Point(len(m.fig)) {
			if !slices.Contains(m.P[:letter], p) {
				m.P[letter] = p
				m.extend(letter + 1)
			}
		}
	}
}
