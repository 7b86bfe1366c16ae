package singular

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/certificate/internal/checker/geometric"
	"github.com/omcas/omcas/engine/internal/steps"
)

const prime = 1<<31 - 1

// A tower has Singular compute the nodes of a construction, in a field with roots adjoined.
type tower struct {
	*session
	modular bool
	inputs  []*steps.Node
	defined map[*steps.Node]*steps.Node
	names   map[*steps.Node]string
	roots   []string // their equations
	// Forks share these: the most roots so far, and the equations that Singular has now.
	height *int
	stated *string
}

func newTower(s *session, modular bool) tower {
	return tower{session: s, modular: modular, defined: map[*steps.Node]*steps.Node{}, names: map[*steps.Node]string{}, height: new(int), stated: new(string)}
}

func (t *tower) ring(variables int) string {
	field := fmt.Sprintf("(0, t(1..%d))", variables)
	if t.modular {
		field = fmt.Sprint(prime)
	}
	return fmt.Sprintf("ring R = %s, (r(%d..1)), lp;\nideal roots;\n", field, max(*t.height, 1))
}

func (t *tower) copy() tower {
	u := *t
	u.defined, u.names, u.roots = maps.Clone(t.defined), maps.Clone(t.names), slices.Clone(t.roots)
	return u
}

func (t *tower) parameters(inputs []*steps.Node) { t.inputs = inputs }

func (t *tower) define(n, formula *steps.Node) {
	if t.defined[n] = formula; t.names[n] != "" {
		t.names, t.roots = map[*steps.Node]string{}, nil
	}
}

func (t *tower) stateRoots() {
	if equations := strings.Join(t.roots, ", "); equations != *t.stated {
		*t.stated = equations
		t.printf("roots = %s;\n", strings.Join(append(slices.Clone(t.roots), "0"), ", "))
	}
}

func (t *tower) value(n *steps.Node) string {
	if t.names[n] != "" {
		return t.names[n]
	}
	text := operation(n, t.value, "reduced(%s*%s)", "inverse(%s)")
	switch v := slices.Index(t.inputs, n); {
	case text != "":
	case t.defined[n] != nil:
		text = t.value(t.defined[n])
	case n.Op == steps.Root:
		radicand := t.value(n.A)
		text = fmt.Sprintf("r(%d)", len(t.roots)+1)
		t.roots = append(t.roots, fmt.Sprintf("%s^%d - %s", text, n.Degree, radicand))
		*t.height = max(*t.height, len(t.roots))
	case t.modular:
		text = fmt.Sprint(rand.NewPCG(2, uint64(v)).Uint64() % prime)
	default:
		text = fmt.Sprintf("t(%d)", v+1)
	}
	t.stateRoots()
	t.names[n] = t.declare("poly", text)
	return t.names[n]
}

// fractions tests all that a part says is zero.
type fractions struct{ tower }

func (f *fractions) fork() pass                   { return &fractions{f.copy()} }
func (f *fractions) line(*walker, string, string) {}

func (f *fractions) zero(w *walker, sum ...*steps.Node) {
	var terms []string
	for _, n := range sum {
		terms = append(terms, f.value(n))
	}
	f.expect("event", w.event+1, "%s == 0", strings.Join(terms, " + "))
}

func (f *fractions) change(w *walker, fresh, definitions, replaced, formulas []*steps.Node) {
	before := f.fork()
	for i, n := range fresh {
		before.define(n, definitions[i])
	}
	for i, n := range replaced {
		before.zero(w, w.of("x - y", n, formulas[i]))
		f.define(n, formulas[i])
	}
}

func (f *fractions) finish(w *walker, e steps.Event) {
	if e.Kind == steps.Identity || e.Kind == steps.Equation && strings.HasPrefix(w.Sort, "one figure") {
		f.zero(w, e.Node)
	}
}

func (f *fractions) end(w *walker) {
	if w.Sort == geometric.AllHold || w.Sort == geometric.BranchHolds {
		for _, n := range w.Thesis {
			f.expect("the thesis after event", w.event, "%s == 0", f.value(n))
		}
	}
}

// residues tests that the thesis fails on every branch.
type residues struct{ tower }

func (r *residues) fork() pass                   { return &residues{r.copy()} }
func (r *residues) zero(*walker, ...*steps.Node) {}
func (r *residues) finish(*walker, steps.Event)  {}

func (r *residues) change(_ *walker, _, _, replaced, formulas []*steps.Node) {
	for i, n := range replaced {
		r.define(n, formulas[i])
	}
}

func (r *residues) line(w *walker, rule, _ string) {
	if rule == "unmet" {
		r.someUnit(w, w.Events[w.event].Node)
	}
}

func (r *residues) end(w *walker) { r.someUnit(w, w.Thesis...) }

func (r *residues) someUnit(w *walker, nodes ...*steps.Node) {
	var tests []string
	for _, n := range nodes {
		tests = append(tests, "isUnit("+r.value(n)+")")
	}
	r.stateRoots()
	r.expect("the failure at event", w.event+1, "%s", strings.Join(tests, " or "))
}
