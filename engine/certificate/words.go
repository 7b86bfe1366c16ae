package certificate

import (
	"fmt"
	"strings"

	"github.com/omcas/omcas/engine/internal/steps"
)

// phrases has the words for a statement and for its negation, by operation and number of arguments. Terms keep their
// brackets and nothing is abridged, since this is what a user compares with what they meant.
var phrases = map[string][2]string{
	"eq/2":              {"%s = %s", "%s != %s"},
	"neq/2":             {"%s != %s", "%s = %s"},
	"lt/2":              {"%s < %s", "%s >= %s"},
	"leq/2":             {"%s <= %s", "%s > %s"},
	"gt/2":              {"%s > %s", "%s <= %s"},
	"geq/2":             {"%s >= %s", "%s < %s"},
	"is_between/3":      {"%s is between %s and %s", "%s is not between %s and %s"},
	"incident/2":        {"%s is incident with %s", "%s is not incident with %s"},
	"parallel/2":        {"%s is parallel to %s", "%s is not parallel to %s"},
	"perpendicular/2":   {"%s is perpendicular to %s", "%s is not perpendicular to %s"},
	"tangent/2":         {"%s touches %s", "%s does not touch %s"},
	"is_midpoint/3":     {"%s is the midpoint of %s and %s", "%s is not the midpoint of %s and %s"},
	"is_straight/1":     {"%s is a line", "%s is a circle and not a line"},
	"is_degenerate/1":   {"%s is a pair of lines", "%s is not a pair of lines"},
	"is_not_positive/1": {"%s is not positive", "%s is positive"},
}

// adjectives has the statements about any number of things.
var adjectives = map[string]string{"are_on_line": "collinear", "are_on_circle": "concyclic", "are_on_conic": "on a conic", "are_concurrent": "concurrent"}

// notations has the terms that are shorter or plainer in another form than their own.
var notations = map[string]string{
	"line_through/2": "line(%s, %s)", "distance/2": "|%s, %s|", "pi/0": "pi", "unary_minus/1": "(-%s)",
	"plus/2": "(%s + %s)", "minus/2": "(%s - %s)", "times/2": "(%s * %s)", "divide/2": "(%s / %s)", "power/2": "(%s ^ %s)",
	"perpline/2": "perpendicular(from %s to %s)", "parallel_line/2": "parallel(through %s to %s)", "foot/2": "foot(of %s on %s)",
	"reflection/2": "reflection(of %s in %s)", "rotation/3": "rotation(of %s about %s by %s)", "line_angle/2": "angle(from %s to %s)",
	"point_at/2": "(%s, %s)", "contact/1": "the point where %s touches its envelope",
}

// A narrator words a geometric statement.
type narrator struct{ points map[string]bool }

func form(t *steps.Term) string { return fmt.Sprint(t.Op, "/", len(t.Args)) }

func (n narrator) arguments(t *steps.Term) (texts []any) {
	for _, arg := range t.Args {
		texts = append(texts, n.term(arg))
	}
	return texts
}

func (n narrator) list(t *steps.Term) string {
	return fmt.Sprintf(strings.TrimPrefix(strings.Repeat(", %s", len(t.Args)), ", "), n.arguments(t)...)
}

func (n narrator) isPoint(t *steps.Term) bool {
	return t.Op == "" && t.Number == nil && n.points[t.Name]
}

func (n narrator) term(t *steps.Term) string {
	switch {
	case t.Op == "":
		return t.String()
	case form(t) == "circle_around/2" && n.isPoint(t.Args[1]):
		return fmt.Sprintf("circle(about %s through %s)", n.arguments(t)...)
	case notations[form(t)] != "":
		return fmt.Sprintf(notations[form(t)], n.arguments(t)...)
	}
	return t.Op + "(" + n.list(t) + ")"
}

func (n narrator) statement(t *steps.Term, denied bool) string {
	pick := func(holds, fails string) string { return map[bool]string{false: holds, true: fails}[denied] }
	switch phrase, found := phrases[form(t)]; {
	case form(t) == "not/1":
		return n.statement(t.Args[0], !denied)
	case form(t) == "incident/2" && n.isPoint(t.Args[0]):
		return fmt.Sprintf(pick("%s is on %s", "%s is not on %s"), n.arguments(t)...)
	case t.Op == "is_on_curve" && len(t.Args) > 1:
		return fmt.Sprintf(pick("%s is on the curve %s = 0", "%s is not on the curve %s = 0"), n.term(t.Args[0]), n.polynomial(t.Args[1:]))
	case found:
		return fmt.Sprintf(pick(phrase[0], phrase[1]), n.arguments(t)...)
	case adjectives[t.Op] != "":
		return n.list(t) + pick(" are ", " are not ") + adjectives[t.Op]
	case t.Op == "and" || t.Op == "or":
		return pick("(", "not (") + n.joined(t.Args, " "+t.Op+" ") + ")"
	}
	return pick("", "not ") + n.term(t)
}

// polynomial writes the sum of some terms, each of which has a coefficient and the exponents of x and y.
func (n narrator) polynomial(terms []*steps.Term) string {
	var sum []string
	for _, t := range terms {
		text := n.term(t)
		if form(t) == "term/3" {
			text = n.term(t.Args[0])
			for v, name := range []string{"*x", "*y"} {
				if e := n.term(t.Args[1+v]); e == "1" {
					text += name
				} else if e != "0" {
					text += name + "^" + e
				}
			}
		}
		if sum = append(sum, strings.TrimPrefix(text, "1*")); strings.HasPrefix(text, "-1*") {
			sum[len(sum)-1] = "-" + text[len("-1*"):]
		}
	}
	return strings.ReplaceAll(strings.Join(sum, "+"), "+-", "-")
}

func (n narrator) joined(statements []*steps.Term, by string) string {
	var texts []string
	for _, t := range statements {
		texts = append(texts, n.statement(t, false))
	}
	return strings.Join(texts, by)
}

// inWords returns a line for each line of a statement, and its conditions by themselves.
func inWords(s *steps.Statement) (lines, conditions []string) {
	n := narrator{map[string]bool{}}
	for _, o := range s.Objects {
		n.points[o.Name] = o.Kind == steps.Point
	}
	for _, o := range s.Objects {
		line := o.Kind + " " + steps.Name(o.Name).String()
		if len(o.Given) > 0 {
			line += ": " + n.joined(o.Given, "; ")
		}
		lines = append(lines, line)
	}
	for _, t := range s.Given {
		lines = append(lines, "given "+n.statement(t, false))
	}
	if form(s.Thesis) == "find/1" {
		lines = append(lines, "find "+n.list(s.Thesis))
	} else {
		lines = append(lines, "show "+n.statement(s.Thesis, false))
	}
	for _, t := range s.Excluded {
		conditions, lines = append(conditions, n.statement(t, true)), append(lines, "provided "+n.statement(t, true))
	}
	if s.Order != nil {
		lines = append(lines, "the freedoms are those of a construction in the order "+n.list(steps.Apply("order", s.Order...)))
	}
	return lines, conditions
}
