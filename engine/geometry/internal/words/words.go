package words

import (
	"fmt"
	"math/big"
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
const maxWordsDepth = 6

// Of describes what a term stands for.
func Of(t *model.Term) string { return describe(0, t) }

func describe(depth int, t *model.Term) string {
	if depth++; t.Op == "" || depth > maxWordsDepth {
		return model.Text(t, 0)
	}
	if lead, found := wordsForPoints(t.Op); found {
		return lead + togetherAt(depth, t.Args)
	}
	if t.Op == "conic_touching" {
		return "the conic that touches (" + strings.Join(model.Abridged(t.Args, func(arg *model.Term) string { return describe(depth, arg) }), ", ") + ")"
	}
	if angle := bisected(t); angle != nil {
		return "the bisector of angle " + togetherAt(depth, angle) + " through " + describe(depth, t.Args[0])
	}
	if text := describeMap(depth, t); text != "" {
		return text
	}
	if q := degrees(t); q != nil {
		return q.RatString() + "°"
	}
	if sign := map[string]string{"plus": " + ", "minus": " - ", "times": " * ", "divide": " / ", "power": " ^ "}[t.Op]; sign != "" {
		return "(" + strings.Join(model.Abridged(t.Args, func(arg *model.Term) string { return describe(depth, arg) }), sign) + ")"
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

// describeMap describes a map, whose arguments are some points and then their images. It returns "" for any other term.
func describeMap(depth int, t *model.Term) string {
	sort := map[string]string{"projective_map": "projective", "affine_map": "affine", "moebius_map": "Möbius"}[t.Op]
	if sort == "" {
		return ""
	}
	half := len(t.Args) / 2
	return "the " + sort + " map from " + togetherAt(depth, t.Args[:half]) + " to " + togetherAt(depth, t.Args[half:])
}

// degrees returns the size of a constant angle, or nil.
func degrees(t *model.Term) *big.Rat {
	switch {
	case t.Op == "pi":
		return big.NewRat(180, 1)
	case t.Op == "times" && len(t.Args) == 2 && t.Args[0].Number != nil && t.Args[1].Op == "pi":
		return new(big.Rat).Mul(t.Args[0].Number, big.NewRat(180, 1))
	}
	return nil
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
	case "area", "perimeter", "circumradius", "inradius":
		return "the " + op + " of ", true
	case "unsigned_angle":
		return "angle ", true
	}
	return "", false
}

func wordsForArguments(op string) string {
	return map[string]string{
		"center_of":          "the centre of %s",
		"point_on":           "a point used for %s",
		"locus":              "the locus of %s on which %s",
		"eq":                 "%s equals %s",
		"incident":           "%s meets %s",
		"tangent":            "%s touches %s",
		"parallel":           "%s is parallel to %s",
		"perpendicular":      "%s is perpendicular to %s",
		"unary_minus":        "-%s",
		"sin":                "sin(%s)",
		"cos":                "cos(%s)",
		"tan":                "tan(%s)",
		"cot":                "cot(%s)",
		"root":               "root(%s, %s)",
		"abs":                "|%s|",
		"foot":               "the foot from %s on %s",
		"intersection":       "the intersection of %s and %s",
		"other_intersection": "the intersection of %s and %s other than %s",
		"perpline":           "the perpendicular from %s to %s",
		"altitude":           "the altitude from %s to %s",
		"parallel_line":      "the parallel through %s to %s",
		"polarline":          "the polar of %s in %s",
		"radical_axis":       "the radical axis of %s and %s",
		"outer_tangent":      "the outer common tangent of %s and %s",
		"inner_tangent":      "the inner common tangent of %s and %s",
		"circle_around":      "circle (%s, %s)",
		"inscribed_circle":   "the circle in angle %s that touches %s",
		"reflection":         "the reflection of %s in %s",
		"translation":        "%s moved from %s to %s",
		"rotation":           "%s turned about %s by %s",
		"dilation":           "%s scaled about %s by %s",
		"angle":              "angle %s",
		"line_angle":         "the angle from %s to %s",
		"radius_of":          "the radius of %s",
		"ellipse":            "the ellipse with foci %s and %s through %s",
		"hyperbola":          "the hyperbola with foci %s and %s through %s",
		"conic_with_foci":    "the conic with foci %s and %s and semi-axis %s",
		"parabola":           "the parabola with focus %s and directrix %s",
		"asymptote":          "the first asymptote of %s",
		"other_asymptote":    "the second asymptote of %s",
		"pole":               "the pole of %s in %s",
		"pole_and_polar":     "%s with the polar %s",
		"common_chord":       "the common chord of %s and %s opposite %s and %s",
		"point_at_infinity":  "the point at infinity of %s",
		"line_at_infinity":   "the line at infinity",
		"image":              "the image of %s under %s",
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
	case "is_straight":
		return list + " is a circle and not a line"
	case "is_undetermined":
		return "the points of " + list + " determine it"
	case "is_not_positive":
		return list + " is positive"
	case "is_degenerate":
		return list + " is not a pair of lines"
	case "is_improper":
		return list + " is a proper conic"
	case "is_infinite":
		return list + " is not at infinity"
	case "is_singular":
		return list + " exists and has an inverse"
	case "is_single":
		return "there are two circles in angle " + Together(t.Args[:3]...) + " that touch " + args[3] + " from the inside"
	}
	if len(args) == 2 {
		switch t.Op {
		case "is_asymptotic":
			return args[0] + " is not parallel to an asymptote of " + args[1] + ", or to its axis if that is a parabola"
		case "is_center":
			return args[1] + " is not the centre of " + args[0]
		case "eq":
			if t.Args[1].Number != nil {
				return args[0] + " is not " + args[1]
			}
			return args[0] + " and " + args[1] + " are distinct"
		case "lt":
			return args[0] + " is at least " + args[1]
		case "leq":
			return args[0] + " is greater than " + args[1]
		case "parallel", "perpendicular", "tangent":
			return args[0] + " is not " + t.Op + " to " + args[1]
		case "incident":
			return args[0] + " is not on " + args[1]
		}
	}
	return "not " + t.String()
}
