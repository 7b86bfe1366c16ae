package words

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// isShort reports whether a name is one letter and its decorations, so that it can be run together with others.
func isShort(name string) bool {
	for i, r := range name {
		if i > 0 && !unicode.IsDigit(r) && r != '\'' && r != '′' {
			return false
		}
	}
	return true
}

// Together names some points as one thing: ABC, or (Foot, Top) where that would be ambiguous.
func Together(terms ...*model.Term) string { return togetherAt(0, terms) }

func togetherAt(depth int, terms []*model.Term) string {
	names, short := model.Abridged(terms, func(t *model.Term) string { return describe(depth, t) }), true
	for _, name := range names {
		short = short && isShort(name)
	}
	if short {
		return strings.Join(names, "")
	}
	return "(" + strings.Join(names, ", ") + ")"
}

// Each describes each of some terms.
func Each(terms []*model.Term) (texts []string) {
	for _, t := range terms {
		texts = append(texts, Of(t))
	}
	return texts
}

// maxWordsDepth bounds how far a description goes into a term.
const maxWordsDepth = 5

// Of describes what a term stands for.
func Of(t *model.Term) string { return describe(0, t) }

func describe(depth int, t *model.Term) string {
	if depth++; t.Op == "" || depth > maxWordsDepth {
		return model.Text(t, 0)
	}
	if lead, found := wordsForPoints(t.Op); found {
		return lead + togetherAt(depth, t.Args)
	}
	format := wordsForArguments(t.Op)
	if format == "" || strings.Count(format, "%s") != len(t.Args) {
		return model.Text(t, 2)
	}
	var args []any
	for _, arg := range t.Args {
		args = append(args, describe(depth, arg))
	}
	return fmt.Sprintf(format, args...)
}

// wordsForPoints returns what goes before the points that are an operation's arguments.
func wordsForPoints(op string) (string, bool) {
	switch op {
	case "line_through", "segment", "halfline", "corner":
		return "", true
	case "midpoint", "orthocenter", "incenter", "excenter":
		return "the " + strings.Replace(op, "center", "centre", 1) + " of ", true
	case "center_of_gravity":
		return "the centroid of ", true
	case "perpbisector":
		return "the perpendicular bisector of ", true
	case "bisector", "external_bisector", "trisector":
		return "the " + strings.ReplaceAll(op, "_", " ") + " of angle ", true
	case "circle_through":
		return "circle ", true
	case "circle_on_diameter":
		return "the circle on diameter ", true
	case "conic_through":
		return "conic ", true
	case "distance":
		return "the distance ", true
	}
	return "", false
}

func wordsForArguments(op string) string {
	return map[string]string{
		"center_of":          "the centre of %s",
		"point_on":           "a point used for %s",
		"locus":              "the locus of %s",
		"foot":               "the foot from %s on %s",
		"intersection":       "the intersection of %s and %s",
		"other_intersection": "the intersection of %s and %s other than %s",
		"perpline":           "the perpendicular from %s to %s",
		"altitude":           "the altitude from %s to %s",
		"parallel_line":      "the parallel through %s to %s",
		"polarline":          "the polar of %s in %s",
		"radical_axis":       "the radical axis of %s and %s",
		"outer_tangent":      "the common tangent of %s and %s",
		"inner_tangent":      "the common tangent of %s and %s",
		"circle_around":      "circle (%s, %s)",
		"inscribed_circle":   "the circle in angle %s that touches %s",
		"reflection":         "the reflection of %s in %s",
		"translation":        "%s moved from %s to %s",
		"rotation":           "%s turned about %s by %s",
		"dilation":           "%s scaled about %s by %s",
		"angle":              "angle %s",
		"line_angle":         "the angle from %s to %s",
		"radius_of":          "the radius of %s",
	}[op]
}

// Denial says that a statement does not hold. An incidence has its point first.
func Denial(t *model.Term) string {
	args := Each(t.Args)
	list := strings.Join(args, ", ")
	switch t.Op {
	case "are_on_line":
		return list + " are not collinear"
	case "are_on_circle":
		return list + " are not concyclic"
	case "are_on_conic":
		return list + " are not on a conic"
	case "are_concurrent":
		return list + " are not concurrent"
	}
	if len(args) == 2 {
		switch t.Op {
		case "eq":
			return args[0] + " and " + args[1] + " are distinct"
		case "parallel", "perpendicular", "tangent":
			return args[0] + " is not " + t.Op + " to " + args[1]
		case "incident":
			return args[0] + " is not on " + args[1]
		}
	}
	return "not " + t.String()
}
