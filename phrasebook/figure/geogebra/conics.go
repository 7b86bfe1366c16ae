package geogebra

import (
	"math"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

func (c invocation) conic() *value {
	switch a := c.args; {
	case c.is("Circle", "pp"), c.is("Circle", "pm"):
		return c.CircleAround(a[0], a[1])
	case c.is("Circle", "ppp"):
		return c.CircleThrough(a[0], a[1], a[2])
	case c.is("CircleArc", "ppp"):
		return c.Arc(a[0], a[1], a[2])
	case c.is("CircleSector", "ppp"):
		return drawing.Sector(c.Arc(a[0], a[1], a[2]))
	case c.is("Arc", "cpp"):
		return c.Arc(c.Centre(a[0]), c.Radial(a[1], a[0]), a[2])
	case c.is("Sector", "cpp"):
		return drawing.Sector(c.Arc(c.Centre(a[0]), c.Radial(a[1], a[0]), a[2]))
	case c.is("CircumcircleArc", "ppp"):
		return c.ArcThrough(a[0], a[1], a[2])
	case c.is("CircumcircleSector", "ppp"):
		return drawing.Sector(c.ArcThrough(a[0], a[1], a[2]))
	case c.is("Semicircle", "pp"):
		return c.Semicircle(a[1], a[0])
	case c.is("Incircle", "ppp"):
		centre := c.Incentre(a[0], a[1], a[2])
		return c.CircleAround(centre, c.Foot(centre, c.Join(a[0], a[1])))
	case c.is("Conic", "ppppp"):
		return c.ConicThrough(a...)
	case c.is("Conic", "nnnnnn"):
		return c.conicFrom(a[0], a[3], a[1], a[4], a[5], a[2])
	case c.is("Ellipse", "ppp"):
		return c.Ellipse(a[0], a[1], a[2])
	case c.is("Hyperbola", "ppp"):
		return c.Hyperbola(a[0], a[1], a[2])
	case c.is("Ellipse", "ppm") && 2*c.Measure(a[2]).Size > c.Distance(a[0], a[1]).Size,
		c.is("Hyperbola", "ppm") && 2*math.Abs(c.Measure(a[2]).Size) < c.Distance(a[0], a[1]).Size:
		return c.WithFoci(a[0], a[1], c.Measure(a[2]))
	case c.is("Parabola", "pl"):
		return c.Parabola(a[0], a[1])
	}
	return nil
}

// ofConic runs the commands that give the points, lines and measures of a conic.
func (c invocation) ofConic() outcome {
	switch a := c.args; {
	case c.is("Diameter", "lq"), c.is("Diameter", "vq"):
		return outputs(c.Polar(c.PointAtInfinity(c.asLine(a[0])), a[1]))
	case !drawing.Match("k", a):
		return nil
	case c.name == "Asymptote":
		return c.chosen(c.Asymptotes(a[0]), 0)
	case len(a[0].Points) == 2:
		return c.ofParabola(a[0].Points[0], a[0].Points[1])
	case len(a[0].Points) == 3:
		return c.ofCentralConic(a[0].Points[0], a[0].Points[1], c.Abs(a[0].Points[2]))
	}
	return nil
}

func (c invocation) ofParabola(focus, directrix *value) outcome {
	vertex, axis := c.Midpoint(focus, c.Foot(focus, directrix)), c.Perpendicular(focus, directrix)
	switch c.name {
	case "Focus":
		return outputs(focus, nil)
	case "Directrix":
		return outputs(directrix.Whole(), nil)
	case "Vertex":
		return outputs(vertex, nil, nil, nil)
	case "Axes":
		return outputs(axis, c.Parallel(vertex, directrix))
	case "FirstAxis":
		return outputs(axis)
	case "SecondAxis":
		return outputs(c.Parallel(vertex, directrix))
	case "Parameter":
		return outputs(c.Distance(focus, directrix))
	case "Eccentricity":
		return outputs(whole(1))
	}
	return nil
}

func (c invocation) ofCentralConic(f, g, major *value) outcome {
	centre, axis := c.Midpoint(f, g), c.Join(f, g).Unmarked()
	linear := c.Calculate('/', c.Distance(f, g), whole(2))
	of, isEllipse := c.where("a e", major, linear), major.Size > linear.Size
	// both returns the two points of the major axis at a distance from the centre.
	both := func(distance *value) []*value {
		p := c.Dilate(f, centre, c.Calculate('/', distance, linear))
		return []*value{p, c.Reflect(p, centre)}
	}
	switch c.name {
	case "Focus":
		return c.chosen(drawing.Among(f, g), 0)
	case "Directrix":
		feet := both(of("a^2/e"))
		return c.chosen(drawing.Among(c.Perpendicular(feet[0], axis), c.Perpendicular(feet[1], axis)), 0)
	case "Vertex":
		vertices := both(major)
		for i := 0; isEllipse && i < 2; i++ {
			vertices = append(vertices, c.Rotate(both(of("sqrt(a^2 - e^2)"))[i], centre, drawing.Radians(math.Pi/2)))
		}
		return c.chosen(drawing.Among(vertices...), 0)
	case "Axes":
		return outputs(axis, c.PerpendicularBisector(f, g))
	case "FirstAxis":
		return outputs(axis)
	case "SecondAxis":
		return outputs(c.PerpendicularBisector(f, g))
	case "FirstAxisLength":
		return outputs(major)
	case "SecondAxisLength":
		return outputs(of("sqrt(abs(a^2 - e^2))"))
	case "Excentricity":
		return outputs(linear)
	case "Eccentricity":
		return outputs(of("e/a"))
	case "Area":
		if isEllipse {
			return outputs(timesPi(of("a sqrt(a^2 - e^2)")))
		}
	}
	return nil
}
