package geometry

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
)

// A Condition is something a figure must meet for the verdict to speak of it.
type Condition struct {
	Text string
	// Statement says the same as a term. It is nil for a condition on the order of points, and for one on an object
	// that has no term.
	Statement *Term
}

// A condition says that a statement, which holds where its nodes are all zero, does not hold.
type condition struct {
	denied *Term
	nodes  []node
	// The thesis depends on the condition if it depends on one of the nodes, or on user.
	user node
	// given is set if the configuration states the condition, and ofThesis if the thesis implies it.
	given, ofThesis bool
}

func impossibleDenial(denial string) string {
	return "the figure is impossible: it needs that " + denial + ", which is never so"
}

// exclude requires that a statement does not hold.
func (c *construction) exclude(denied *Term, nodes ...node) *condition {
	if i := slices.IndexFunc(c.conditions, func(old *condition) bool { return !old.ofThesis && slices.Equal(old.nodes, nodes) }); i >= 0 {
		return c.conditions[i]
	}
	if c.worlds.always(nodes...) {
		c.fail("%s", impossibleDenial(c.denial(denied)))
	}
	c.require(notAllZero, "it is degenerate", nodes...)
	c.conditions = append(c.conditions, &condition{denied: denied, nodes: nodes})
	return c.conditions[len(c.conditions)-1]
}

// implies makes it a part of the thesis that a statement does not hold, and reports whether that can be so. Unlike a
// condition of the construction it rules out no branch: on one where the statement holds, the thesis fails.
func (c *construction) implies(denied *Term, nodes ...node) bool {
	if c.worlds.always(nodes...) {
		return false
	}
	c.conditions = append(c.conditions, &condition{denied: denied, nodes: nodes, ofThesis: true})
	return true
}

// holdsIn reports whether the thesis holds in a world.
func (c *construction) holdsIn(w *world) bool {
	return w.Vanish(c.thesis...) && !slices.ContainsFunc(c.conditions, func(k *condition) bool { return k.ofThesis && w.Vanish(k.nodes...) })
}

// conditionOn returns the latest condition whose first node is n.
func (c *construction) conditionOn(n node) *condition {
	for _, candidate := range slices.Backward(c.conditions) {
		if candidate.nodes[0] == n {
			return candidate
		}
	}
	return &condition{}
}

// needsToCross requires two lines not to be parallel, in terms of the lines that their directions were taken from.
func (c *construction) needsToCross(l, m *line) {
	gap, a, b := c.Sub(m.k, l.k), l.heading, m.heading
	if c.worlds.always(gap) {
		c.impossible("%s and %s are parallel", c.curveWords(l), c.curveWords(m))
	}
	switch shared := slices.IndexFunc(a.ends, func(p *point) bool { return slices.Contains(b.ends, p) }); {
	case a == b:
	case l.turned != m.turned:
		c.exclude(Apply("perpendicular", c.curveTerm(a), c.curveTerm(b)), gap)
	case shared >= 0:
		third := b.ends[1-slices.Index(b.ends, a.ends[shared])]
		c.exclude(Apply("are_on_line", c.termOf(a.ends[0]), c.termOf(a.ends[1]), c.termOf(third)), gap)
	default:
		c.exclude(Apply("parallel", c.curveTerm(a), c.curveTerm(b)), gap)
	}
}

// isPlain reports whether a term is about declared objects and the lines that join them, and nothing more.
func isPlain(t *Term) bool {
	return !slices.ContainsFunc(t.Args, func(arg *Term) bool { return arg.Op != "" && (!isJoin(arg) || !isPlain(arg)) })
}

// rank puts the conditions first that are the more natural to state.
func (k *condition) rank() int {
	switch {
	case k.given:
		return 0
	case !isPlain(k.denied):
		return 3
	case k.denied.Op == "eq":
		return 2
	}
	return 1
}

// relevant returns the conditions that the thesis depends on.
func (p *problem) relevant() []*condition {
	conditions := slices.DeleteFunc(slices.Clone(p.conditions), func(k *condition) bool {
		used := k.user > one && p.live[k.user] || slices.ContainsFunc(k.nodes, func(n node) bool { return p.live[n] })
		return !used && !k.ofThesis && (!k.given || !p.isAvailable(k.nodes...))
	})
	slices.SortStableFunc(conditions, func(a, b *condition) int { return cmp.Compare(a.rank(), b.rank()) })
	return conditions
}

// key is the same for two statements that differ only in the order of their arguments.
func (c *construction) key(t *Term) string {
	parts := make([]string, len(t.Args))
	for i, arg := range t.Args {
		if parts[i] = c.words(arg); isJoin(arg) {
			parts[i] = c.key(Apply("", arg.Args...))
		}
	}
	slices.Sort(parts)
	return t.Op + "(" + strings.Join(parts, "\x00") + ")"
}

// state returns the conditions without those that repeat an earlier one, or follow from its points' being apart.
// If adds is not nil, it says whether a condition can fail where all that it has been asked about before hold.
func (p *problem) state(adds func(*condition) bool) (stated []Condition) {
	known := map[string]bool{}
	conditions := p.relevant()
	for _, k := range conditions {
		if t := k.denied; t.Op == "are_on_line" && k.given {
			for i, a := range t.Args {
				for _, b := range t.Args[:i] {
					known[p.key(Apply("eq", a, b))] = len(t.Args) == 3
				}
			}
		}
	}
	for _, k := range conditions {
		t := k.denied
		fresh := adds == nil || adds(k)
		if known[p.key(t)] || !fresh && !k.given {
			continue
		}
		known[p.key(t)] = true
		pairs := slices.Clone(t.Args)
		if t.Op == "are_on_line" && len(t.Args) == 3 {
			for i, a := range t.Args {
				pairs = append(pairs, Apply("segment", a, t.Args[(i+1)%3]))
			}
		}
		for _, pair := range pairs {
			if isJoin(pair) {
				known[p.key(Apply("eq", pair.Args...))] = true
			}
		}
		condition := Condition{Text: p.denial(t)}
		if hasTerms(t) {
			condition.Statement = Apply("not", t)
		}
		stated = append(stated, condition)
	}
	return stated
}

// hasTerms reports whether a term is free of the stand-ins for objects that have no term.
func hasTerms(t *Term) bool {
	seen := map[*Term]bool{}
	var visit func(t *Term) bool
	visit = func(t *Term) bool {
		if seen[t] {
			return false
		}
		seen[t] = true
		return t.Op == "locus" || t.Op == "point_on" || slices.ContainsFunc(t.Args, visit)
	}
	return !visit(t)
}

// conditionBudget is the work that may go into a condition that the proof did not have to compute.
const conditionBudget = 1 << 19

// fewConditions leaves out each condition whose polynomial has only factors that earlier ones exclude.
func (x *exploration) fewConditions() []Condition {
	values := map[*condition][][]factored.Value{} // for each branch
	for _, k := range x.relevant() {
		x.field.Budget = x.field.Work + conditionBudget
		if !x.isAvailable(k.nodes...) || guard(func() { values[k] = x.norms(k) }) != nil {
			delete(values, k)
		}
	}
	excluded := make([]map[int]bool, len(x.branches))
	for i, b := range x.branches {
		excluded[i] = map[int]bool{}
		// A parameter that is a direction is never zero.
		for v := range x.variables {
			excluded[i][v] = len(b.figures) > 0 && math.Abs(cmplx.Abs(b.figures[0].at[v])-1) < 1e-9
		}
	}
	return x.state(func(k *condition) (adds bool) {
		for i, norms := range values[k] {
			for _, norm := range norms {
				for _, power := range x.field.Powers(norm) {
					adds = adds || power.Exponent > 0 && !excluded[i][power.Factor]
					excluded[i][power.Factor] = true
				}
			}
		}
		if k.denied.Op == "eq" && len(x.frame) == 2 && x.key(k.denied) == x.key(Apply("eq", x.frame[0].term, x.frame[1].term)) {
			return true
		}
		return adds || values[k] == nil
	})
}

// norms returns on each branch rational functions of the parameters that vanish wherever a condition fails.
func (x *exploration) norms(k *condition) (norms [][]factored.Value) {
	for _, b := range x.branches {
		var some []factored.Value
		for _, n := range k.nodes {
			some = append(some, b.Norm(b.Value(n)))
		}
		norms = append(norms, some)
	}
	return norms
}
