package eval

import (
	"slices"
	"strconv"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// freeNames returns the names that the closure uses and does not bind.
func (e *Evaluation) freeNames(f *Closure) []string {
	if f.free != nil {
		return f.free
	}
	f.free = []string{}
	hidden := map[string]int{} // how often each name is bound, or already listed
	var visit func(o openmath.Object)
	visit = func(o openmath.Object) {
		e.Enter()
		defer e.Leave()
		switch o := o.(type) {
		case *openmath.Variable:
			if hidden[o.Name] == 0 {
				hidden[o.Name]++
				f.free = append(f.free, o.Name)
			}
		case *openmath.Binding:
			hide(hidden, o.Vars, 1)
			visit(o.Body)
			hide(hidden, o.Vars, -1)
		default:
			for child := range openmath.Children(o) {
				visit(child)
			}
		}
	}
	for _, name := range f.Params {
		hidden[name]++
	}
	visit(f.Body)
	return f.free
}

func hide(hidden map[string]int, variables []openmath.Object, change int) {
	for _, o := range variables {
		if v, ok := openmath.Strip(o).(*openmath.Variable); ok {
			hidden[v.Name] += change
		}
	}
}

// FreshNames returns the wanted names, with a number added to any that the values mention.
func (e *Evaluation) FreshNames(wanted []string, avoid ...Value) []string {
	taken := map[string]bool{}
	for x := range e.AtomsIn(avoid...) {
		if kind := e.Info(x).Kind; kind == expr.Variable || kind == expr.Unknown {
			taken[e.Info(x).Name] = true
		}
	}
	return seq.Map(wanted, func(stem string) string {
		name := stem
		for n := 1; taken[name]; n++ {
			name = stem + strconv.Itoa(n)
		}
		taken[name] = true
		return name
	})
}

// Unknowns returns bound variables with about those names that the values do not mention.
func (e *Evaluation) Unknowns(names []string, avoid ...Value) []expr.Atom {
	e.hasUnknowns = true
	return seq.Map(e.FreshNames(names, avoid...), func(name string) expr.Atom { return e.Named(expr.Unknown, name) })
}

// Uses reports whether one of the names is free in o.
func (e *Evaluation) Uses(o openmath.Object, names []string) bool {
	return slices.ContainsFunc(e.freeNames(&Closure{Body: o}), func(name string) bool { return slices.Contains(names, name) })
}

// A survey finds the variables that values mention.
type survey struct {
	*Evaluation
	atoms map[expr.Atom]bool
	seen  map[any]bool
}

// AtomsIn returns the atoms at any depth of the values. Variables bound within them do not count.
func (e *Evaluation) AtomsIn(vs ...Value) map[expr.Atom]bool {
	s := survey{e, map[expr.Atom]bool{}, map[any]bool{}}
	s.visitAll(vs)
	return s.atoms
}

func (s survey) visitAll(vs []Value) {
	for _, v := range vs {
		s.visit(v)
	}
}

func (s survey) visit(v Value) {
	s.Enter()
	defer s.Leave()
	switch v := v.(type) {
	case *expr.Expr:
		for x := range v.Atoms() {
			if !s.atoms[x] {
				s.atoms[x] = true
				s.visitAll(append(Values(s.Info(x).Args), s.Info(x).Payload))
			}
		}
	case Element:
		s.visitAll(v.Mentions())
	case *Compound:
		if !s.seen[v] {
			s.seen[v] = true
			s.visit(v.Head)
			s.visitAll(v.Args)
		}
	case *Closure:
		if !s.seen[v] {
			s.seen[v] = true
			for _, name := range s.freeNames(v) {
				s.visit(s.Resolve(name, v.Scope))
			}
		}
	}
}

// MentionsUnknown reports whether a bound variable without a value occurs in the values.
func (e *Evaluation) MentionsUnknown(vs ...Value) bool {
	if !e.hasUnknowns {
		return false
	}
	for x := range e.AtomsIn(vs...) {
		if e.Info(x).Kind == expr.Unknown {
			return true
		}
	}
	return false
}
