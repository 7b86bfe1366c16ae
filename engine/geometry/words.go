package geometry

import (
	"fmt"
	"strings"
	"unicode"
)

// termOf returns a term that stands for a point. A point that a construction uses inside itself has none.
func (c *construction) termOf(p *point) *Term {
	if p.term == nil {
		return Apply("point_on", Named(c.subject))
	}
	return p.term
}

func (c *construction) curveTerm(of curve) *Term {
	if t := of.base().term; t != nil {
		return t
	}
	return Apply("locus", Named(c.subject))
}

func (c *construction) curveWords(of curve) string { return c.words(c.curveTerm(of)) }

// isShort reports whether a name is one letter and its decorations, so that it can be run together with others.
func isShort(name string) bool {
	for i, r := range name {
		if i > 0 && !unicode.IsDigit(r) && r != '\'' && r != '′' {
			return false
		}
	}
	return true
}

// together names some points as one thing: ABC, or (Foot, Top) where that would be ambiguous.
func (c *construction) together(terms ...*Term) string {
	names, short := abridged(terms, c.words), true
	for _, name := range names {
		short = short && isShort(name)
	}
	if short {
		return strings.Join(names, "")
	}
	return "(" + strings.Join(names, ", ") + ")"
}

func (c *construction) run(points ...*point) string {
	terms := make([]*Term, len(points))
	for i, p := range points {
		terms[i] = c.termOf(p)
	}
	return c.together(terms...)
}

func (c *construction) angleWords(p, q, r *point) string { return "angle " + c.run(p, q, r) }

func (c *construction) eachInWords(terms []*Term) []string { return mapped(terms, c.words) }

// maxWordsDepth bounds how far a description goes into a term.
const maxWordsDepth = 5

// words describes what a term stands for.
func (c *construction) words(t *Term) string {
	if c.wordsDepth++; t.Op == "" || c.wordsDepth > maxWordsDepth {
		c.wordsDepth--
		return t.text(0)
	}
	defer func() { c.wordsDepth-- }()
	if lead, found := wordsForPoints(t.Op); found {
		return lead + c.together(t.Args...)
	}
	format := wordsForArguments(t.Op)
	if format == "" || strings.Count(format, "%s") != len(t.Args) {
		return t.text(2)
	}
	var args []any
	for _, name := range c.eachInWords(t.Args) {
		args = append(args, name)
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

// denial says in words that a statement does not hold.
func (c *construction) denial(t *Term) string {
	args := c.eachInWords(t.Args)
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
			if _, first := c.share(t.Args[0]).value.(*point); !first {
				return args[1] + " is not on " + args[0]
			}
			return args[0] + " is not on " + args[1]
		}
	}
	return "not " + t.String()
}
