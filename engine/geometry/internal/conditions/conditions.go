package conditions

import (
	"cmp"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/words"
	"github.com/omcas/omcas/engine/internal/steps"
)

// A Condition is something a figure must meet for the verdict to speak of it.
type Condition struct {
	Text string
	// Statement says the same as a term. It is nil for a condition on an object that has no term.
	Statement *model.Term
}

// Of returns the conditions that deny some statements about the objects of a theorem. They begin with what its
// hypotheses deny.
func Of(s *steps.Statement, excluded []*steps.Term) (list []Condition) {
	_, constraints, _ := steps.Schedule(s)
	var given []*steps.Term
	constraints, excluded = slices.Concat(constraints, s.Also), slices.Concat(s.Excluded, excluded)
	for _, t := range constraints {
		if t.Denied() != nil {
			given = append(given, t.Denied())
		}
	}
	excluded = slices.SortedStableFunc(slices.Values(excluded), func(a, b *steps.Term) int { return cmp.Compare(rank(a), rank(b)) })
	for _, t := range steps.Fewest(append(given, excluded...)) {
		r := reading{constraints: constraints, statement: s}
		denied := r.term(t)
		condition := Condition{Text: words.Denial(denied)}
		if !r.internal {
			condition.Statement = model.Apply("not", denied)
		}
		list = append(list, condition)
	}
	return list
}

// Denial says in words that a statement about declared objects does not hold.
func Denial(t *steps.Term) string { return words.Denial(new(reading).term(t)) }

// isPlain reports whether a term is about declared objects and the lines that join them, and nothing more.
func isPlain(t *steps.Term) bool {
	return !slices.ContainsFunc(t.Args, func(arg *steps.Term) bool { return arg.Op != "" && (arg.Op != "line_through" || !isPlain(arg)) })
}

// rank puts the conditions first that are the more natural to state.
func rank(t *steps.Term) int {
	switch {
	case !isPlain(t):
		return 2
	case t.Op == "eq":
		return 1
	}
	return 0
}

// A reading turns a certificate's term into one of the model.
type reading struct {
	statement   *steps.Statement
	constraints []*steps.Term
	// internal is set once the term has an operation that only conditions use.
	internal bool
}

func (r *reading) term(t *steps.Term) *model.Term {
	read, args := &model.Term{Op: t.Op, Name: t.Name, Number: t.Number}, t.Args
	switch t.Op {
	case "locus":
		r.internal, args = true, []*steps.Term{args[0], r.constraints[args[1].Number.Num().Int64()-1]}
		if !slices.ContainsFunc(r.statement.Objects, func(o steps.Object) bool { return o.Name == args[0].Name && o.Kind == steps.Point }) {
			args[0] = steps.Apply("center_of", args[0])
		}
	case steps.Join:
		read.Op = "line_through"
	case "point_on":
		r.internal, args = true, args[:1]
	case "is_straight", "is_asymptotic", "is_undetermined", "is_degenerate", "is_center", "is_single", "is_not_positive",
		"is_infinite", "is_improper", "is_singular":
		r.internal = true
	}
	for _, arg := range args {
		read.Args = append(read.Args, r.term(arg))
	}
	return read
}
