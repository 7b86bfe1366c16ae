// Package rules is the table of the theorems that a proof in steps may use. A test proves each by algebra.
package rules

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

// A Role says how a rule is put to use. The table explains each.
type Role uint8

// The roles.
const (
	Reading Role = iota
	Criterion
	Theorem
	Shortcut
)

// A Rule is a theorem about some points, which its patterns number from 0.
type Rule struct {
	Name string
	Role Role
	// Letters has the letter of each point, in the order in which they first occur.
	Letters    fact.Letters
	Premises   []fact.Fact
	Conditions []Condition
	Conclusion fact.Fact
	Sentence   string
}

// All lists the rules.
var All []*Rule

// An Instance is a rule with a point of the figure for each of its letters.
type Instance struct {
	Rule *Rule
	P    [8]fact.Point
}

// At returns the instance with the given points, in the order of Letters.
func (r *Rule) At(points ...fact.Point) Instance {
	in := Instance{Rule: r}
	copy(in.P[:], points)
	return in
}

// Premise returns the premise with an index.
func (in *Instance) Premise(i int) fact.Fact { return in.Rule.Premises[i].At(in.P[:]) }

// Conclusion returns what the instance shows.
func (in *Instance) Conclusion() fact.Fact { return in.Rule.Conclusion.At(in.P[:]) }

// Fits reports whether a figure meets the conditions of the instance.
func (in *Instance) Fits(fig fact.Figure) bool {
	for i := range in.Rule.Conditions {
		if k := in.Rule.Conditions[i].At(in.P[:]); !k.Holds(fig) {
			return false
		}
	}
	return true
}

type maker func(name, premises, conditions, conclusion, sentence string) *Rule

var reading, criterion, theorem, shortcut = as(Reading), as(Criterion), as(Theorem), as(Shortcut)

func as(role Role) maker {
	return func(name, premises, conditions, conclusion, sentence string) *Rule {
		r := &Rule{Name: name, Role: role, Sentence: sentence}
		r.Premises = r.Letters.Facts(premises)
		r.Conclusion = r.Letters.Facts(conclusion)[0]
		for text := range strings.SplitSeq(conditions, ", ") {
			if word, letters, found := strings.Cut(text, " "); found {
				k := Condition{Kind: ConditionKind(word)}
				copy(k.P[:], r.Letters.Points(letters))
				r.Conditions = append(r.Conditions, k)
			}
		}
		All = append(All, r)
		return r
	}
}

// eitherWay adds a rule about two triangles of the same orientation, and its twin for opposite orientations, in which
// the angles of the second triangle turn the other way.
func eitherWay(add maker, name, premises, conditions, conclusion, sentence string) *Rule {
	direct, twin := add(name, premises, conditions, conclusion, sentence), add(name, premises, conditions, conclusion, sentence)
	for i := range twin.Premises {
		reverse(&twin.Premises[i])
	}
	reverse(&twin.Conclusion)
	if i := slices.IndexFunc(twin.Conditions, func(k Condition) bool { return k.Kind == SameTurn }); i >= 0 {
		twin.Conditions[i].Kind = OppositeTurn
	}
	return direct
}

func reverse(f *fact.Fact) {
	switch p := &f.P; f.Kind {
	case fact.Similar:
		f.Kind = fact.SimilarReversed
	case fact.Congruent:
		f.Kind = fact.CongruentReversed
	case fact.EqualAngles:
		p[4], p[5], p[6], p[7] = p[6], p[7], p[4], p[5]
	}
}
