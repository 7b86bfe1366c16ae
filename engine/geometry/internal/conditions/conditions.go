package conditions

import (
	"cmp"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/words"
)

// A Condition is something a figure must meet for the verdict to speak of it.
type Condition struct {
	Text string
	// Statement says the same as a term. It is nil for a condition on the order of points, and for one on an object
	// that has no term.
	Statement *model.Term
}

// isPlain reports whether a term is about declared objects and the lines that join them, and nothing more.
func isPlain(t *model.Term) bool {
	return !slices.ContainsFunc(t.Args, func(arg *model.Term) bool { return arg.Op != "" && (!model.IsJoin(arg) || !isPlain(arg)) })
}

// conditionRank puts the conditions first that are the more natural to state.
func conditionRank(k *construction.Condition) int {
	switch {
	case k.Given:
		return 0
	case !isPlain(k.Denied):
		return 3
	case k.Denied.Op == "eq":
		return 2
	}
	return 1
}

// Relevant returns the conditions that the live nodes depend on, the most natural first.
func Relevant(c *construction.Construction, live []bool) []*construction.Condition {
	list := slices.DeleteFunc(slices.Clone(c.Conditions), func(k *construction.Condition) bool {
		used := k.User > program.One && live[k.User] || slices.ContainsFunc(k.Nodes, func(n program.Node) bool { return live[n] })
		return !used && !k.OfThesis && (!k.Given || !c.DependsWithin(live, k.Nodes...))
	})
	slices.SortStableFunc(list, func(a, b *construction.Condition) int { return cmp.Compare(conditionRank(a), conditionRank(b)) })
	return list
}

// Key is the same for two statements that differ only in the order of their arguments.
func Key(t *model.Term) string {
	parts := make([]string, len(t.Args))
	for i, arg := range t.Args {
		if parts[i] = words.Of(arg); model.IsJoin(arg) {
			parts[i] = Key(model.Apply("", arg.Args...))
		}
	}
	slices.Sort(parts)
	return t.Op + "(" + strings.Join(parts, "\x00") + ")"
}

// State returns the conditions without those that repeat an earlier one, or follow from its points' being apart.
// If adds is not nil, it says whether a condition can fail where all that it has been asked about before hold.
func State(c *construction.Construction, live []bool, adds func(*construction.Condition) bool) (stated []Condition) {
	known := map[string]bool{}
	list := Relevant(c, live)
	for _, k := range list {
		if t := k.Denied; t.Op == "are_on_line" && k.Given {
			for i, a := range t.Args {
				for _, b := range t.Args[:i] {
					known[Key(model.Apply("eq", a, b))] = len(t.Args) == 3
				}
			}
		}
	}
	for _, k := range list {
		t := k.Denied
		fresh := adds == nil || adds(k)
		if known[Key(t)] || !fresh && !k.Given {
			continue
		}
		known[Key(t)] = true
		pairs := slices.Clone(t.Args)
		if t.Op == "are_on_line" && len(t.Args) == 3 {
			for i, a := range t.Args {
				pairs = append(pairs, model.Apply("segment", a, t.Args[(i+1)%3]))
			}
		}
		for _, pair := range pairs {
			if model.IsJoin(pair) {
				known[Key(model.Apply("eq", pair.Args...))] = true
			}
		}
		condition := Condition{Text: c.Denial(t)}
		if hasTerms(t) {
			condition.Statement = model.Apply("not", t)
		}
		stated = append(stated, condition)
	}
	return stated
}

// hasTerms reports whether a term is free of the stand-ins for objects that have no term.
func hasTerms(t *model.Term) bool {
	seen := map[*model.Term]bool{}
	var visit func(t *model.Term) bool
	visit = func(t *model.Term) bool {
		if seen[t] {
			return false
		}
		seen[t] = true
		return t.Op == "locus" || t.Op == "point_on" || slices.ContainsFunc(t.Args, visit)
	}
	return !visit(t)
}
