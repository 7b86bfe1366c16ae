package plangeo

import (
	"context"
	"slices"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry"
	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/proving"
)

func euclid1() []eval.Entry {
	return []eval.Entry{
		geometric("line_through", objects(2), "The line through two distinct points."),
		geometric("parallel_line", objects(2), "The parallel through a point to a line."),
		geometric("bisector", objects(1).Optionally(eval.Anything, eval.Anything),
			"The internal bisector of a corner, or of the angle at the second of three points."),
		geometric("external_bisector", objects(1).Optionally(eval.Anything, eval.Anything), "The perpendicular to that bisector at the vertex."),
		geometric("trisector", objects(1).Optionally(eval.Anything, eval.Anything),
			"Of the lines that divide such an angle, taken as less than a half turn, in three: the one next to the first arm."),
		geometric("radical_axis", objects(2), "The line of the points that have the same power in two circles."),
		geometric("outer_tangent", objects(2),
			"One of the two common tangents that have two circles on the same side. Equal terms are the same one."),
		geometric("inner_tangent", objects(2),
			"One of the two common tangents that pass between two circles. Equal terms are the same one."),
		geometric("foot", objects(2), "The foot of the perpendicular from a point to a line."),
		geometric("orthocenter", objects(3), "The orthocentre of a triangle."),
		geometric("incenter", objects(3), "The incentre of a triangle."),
		geometric("excenter", objects(3), "The excentre opposite the first of three points."),
		geometric("intersection", objects(2),
			"A common point of two lines, circles, or a line and a circle or a conic. Equal terms are the same one."),
		geometric("other_intersection", objects(3),
			"The second common point of two such curves, after the one that is given third."),
		geometric("circle_through", objects(3), "The circle through three points."),
		geometric("circle_around", objects(2), "The circle with a centre, and with a radius or through a point."),
		geometric("circle_on_diameter", objects(1).Optionally(eval.Anything), "The circle that has two points, or a segment, as a diameter."),
		geometric("inscribed_circle", objects(2),
			"The circle in a corner that touches its arms, and a given circle from the inside; the larger if there are two."),
		geometric("conic_through", objects(3).Optionally(eval.Anything, eval.Anything),
			"The conic through five points, of which two may be at infinity. A pole_and_polar counts as two."),
		geometric("conic_touching", objects(3).Optionally(eval.Anything, eval.Anything),
			"The conic that touches five lines, of which one may be at infinity. A pole_and_polar counts as two."),
		geometric("pole_and_polar", objects(2),
			"In conic_through and conic_touching: that a point has a line as its polar. If it is on the line, the conic touches there."),
		geometric("ellipse", objects(3), "The ellipse with two foci through a point."),
		geometric("hyperbola", objects(3), "The hyperbola with two foci through a point."),
		geometric("conic_with_foci", objects(3), "The ellipse or hyperbola with two foci and a semi-axis on their line."),
		geometric("parabola", objects(2), "The parabola with a focus and a directrix."),
		geometric("asymptote", objects(1), "One of those of a hyperbola. Equal terms are the same one."),
		geometric("other_asymptote", objects(1), "The other one."),
		geometric("pole", objects(2), "The pole of a line in a circle or a conic."),
		geometric("common_chord", objects(4),
			"The line through the further common points of two conics or circles, after the two that are given."),
		geometric("point_at_infinity", objects(1),
			"That of a line, for conic_through, pole_and_polar, polarline, image, projective_map and moebius_map."),
		{Name: "line_at_infinity", Constant: func(*eval.Evaluation) eval.Value { return openmath.Sym("euclid1", "line_at_infinity") },
			Doc: "That line, for conic_touching, pole_and_polar, pole and image."},
		geometric("image", objects(2),
			"A point, a line, a circle or a conic under a map. It must be finite. A Möbius map must give a point or a circle; the others make a conic of a circle."),
		geometric("projective_map", objects(8), "For image: the collineation that takes four points to the next four."),
		geometric("affine_map", objects(6), "For image: the affine map that takes three points to the next three."),
		geometric("moebius_map", objects(6),
			"For image: the Möbius map that takes three points to the next three, and keeps orientation."),
		geometric("reflection", objects(2),
			"A point, a line or a circle reflected in a point or a line; or a point inverted in a circle."),
		geometric("translation", objects(3),
			"A point, a line or a circle moved by the vector from one point to another."),
		geometric("rotation", objects(3),
			"A point, a line or a circle turned anticlockwise about a point by an angle."),
		geometric("dilation", objects(3),
			"A point, a line or a circle scaled about a point by a ratio, which may be negative."),
		geometric("line_angle", objects(2),
			"The anticlockwise angle from one line to another. An equation that holds one counts modulo π."),
		geometric("are_concurrent", objects(2).Then(eval.Anything), "That lines have a point in common."),
		geometric("similar", objects(6),
			"That the triangle of the first three points is similar to that of the last three, with either orientation."),
		geometric("congruent", objects(6), "That those triangles are congruent, with either orientation."),
		geometric("unsigned_angle", objects(3),
			"The angle at the second of three points, from 0 to π, with no orientation. Sums of these do not count modulo 2π."),
		geometric("area", objects(3).Then(eval.Anything), "The area of the polygon with these vertices, without sign."),
		geometric("perimeter", objects(3).Then(eval.Anything), "The perimeter of the polygon with these vertices."),
		geometric("circumradius", objects(3), "The radius of the circle through three points."),
		geometric("inradius", objects(3), "The radius of the incircle of a triangle."),
		geometric("is_between", objects(3), "That the first point is on the segment between the other two, and is neither end."),
		geometric("is_inside", objects(4).Then(eval.Anything),
			"That the first point is strictly inside the polygon of the others, which is convex."),
		geometric("is_convex", objects(3).Then(eval.Anything),
			"That points are, in their order, the vertices of a strictly convex polygon."),
		geometric("is_acute", objects(3), "That each angle of a triangle is less than a right angle."),
		geometric("find", objects(1),
			"In the place of a thesis: asks for the values that a length, an area, a number or an angle takes."),
		{Name: "draw", Takes: objects(1), Form: drawConfiguration,
			Doc: "A real figure near the drawing: for each object, the list of its variable and its coordinates."},
	}
}

func drawConfiguration(c *eval.Call, args []openmath.Object) eval.Value {
	r := readConfiguration(c, args[0])
	r.takeDrawing()
	figure, err := geometry.Draw(c.Ctx, &r.assertion)
	r.checkGeometry(err)
	return figureObject(figure)
}

func figureObject(f *geometry.Figure) openmath.Object {
	return proving.ListOf(f.Objects, func(o geometry.Object) openmath.Object {
		row := []openmath.Object{openmath.Var(o.Name)}
		for _, x := range o.At {
			row = append(row, openmath.Flt(x))
		}
		return openmath.Call("list1", "list", row...)
	})
}

// Prove decides a plangeo assertion or a polynomial statement that has one, and returns with the result the attributes that only geometry has.
func Prove(ctx context.Context, c *eval.Call, assertion openmath.Object, options prover.Options) (*prover.Result, []openmath.Attribute) {
	r := readAssertion(c, assertion)
	picture := proving.FlagOption(c, assertion, "draw")
	notes, decide := proving.Notes(c, assertion), geometry.Prove
	if !IsGeometric(assertion) {
		s := proving.Statement(c, assertion)
		s.Notes = nil
		decide = func(ctx context.Context, a *geometry.Assertion, options geometry.Options) (*geometry.Result, error) {
			return geometry.ProveEither(ctx, a, s, options)
		}
	}
	if report := options.Provisional; report != nil {
		options.Provisional = func(provisional *prover.Result) {
			noted := *provisional
			noted.Notes = slices.Concat(notes, noted.Notes)
			report(&noted)
		}
	}
	steps := startSteps(ctx, c, assertion, &r.assertion)
	defer steps.end()
	result, err := decide(ctx, &r.assertion, geometry.Options{Options: options, Picture: picture})
	r.checkGeometry(err)
	more := steps.attributes(c, result, options.Provisional)
	result.Notes = slices.Concat(notes, result.Notes)
	for _, line := range result.Explanation {
		c.Explain("%s", line)
	}
	add := func(key string, o openmath.Object) { more = append(more, openmath.Pair("prover1", key, o)) }
	if result.Geometric != nil {
		add("nondegenerate", proving.ListOf(result.Geometric, func(k geometry.Condition) openmath.Object {
			if k.Statement == nil {
				return openmath.Str(k.Text)
			}
			return termObject(c, k.Statement, map[*geometry.Term]openmath.Object{})
		}))
	}
	if result.Values != nil {
		add("values", proving.ListOf(result.Values, intervalObject))
	}
	if result.Degrees {
		add("degrees", proving.TruthObject(true))
	}
	if result.Choices != nil {
		add("choices", proving.ListOf(result.Choices, openmath.Str))
	}
	if result.Figure != nil {
		add("figure", figureObject(result.Figure))
	}
	if result.Failure != nil {
		add("failing_figure", figureObject(result.Failure))
	}
	if picture && result.Figure != nil {
		add("svg", openmath.Str(string(result.Figure.SVG(caption(r.assertion.Name, result)))))
	} else if picture && result.Verdict != prover.Undecided {
		result.Notes = append(result.Notes, "There is no picture: no real figure was found.")
	}
	return &result.Result, more
}

// Match compares the statement of a certificate with a geometric assertion.
func Match(c *eval.Call, report *certificate.Report, assertion openmath.Object) error {
	return geometry.Match(c.Ctx, &readAssertion(c, assertion).assertion, report)
}

// readAssertion takes numbers for a drawing, unless they are said to be exact.
func readAssertion(c *eval.Call, assertion openmath.Object) *configurationReader {
	posed := assertion
	if !IsGeometric(assertion) {
		posed = proving.Geometric(assertion)
	}
	r := readConfiguration(c, posed)
	r.assertion.Name = proving.TextOption(c, assertion, "name")
	if r.takeDrawing(); proving.FlagOption(c, assertion, "exact") {
		for i, o := range r.assertion.Objects {
			r.assertion.Objects[i].Coordinates = r.coordinates[o.Name]
		}
	}
	return r
}

func caption(name string, result *geometry.Result) string {
	text := "true"
	switch {
	case result.Values != nil:
		text = "a figure"
	case result.Verdict == prover.False:
		text = "false, as in this figure"
	case result.Verdict == prover.Undecided:
		text = "undecided"
	case result.Verdict == prover.TrueOnParts && result.Figure != result.Failure:
		text = "true on parts, and on this figure"
	case result.Verdict == prover.TrueOnParts:
		text = "true on parts, but not on this figure"
	}
	if name == "" {
		return text
	}
	return name + ": " + text
}
