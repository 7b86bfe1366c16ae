package geogebra

import "github.com/omcas/omcas/phrasebook/figure/internal/drawing"

// barycentrics gives, for a number in Kimberling's list, the weight of the vertex opposite the side a. S is the area.
var barycentrics = map[int]string{
	6: "a^2", 7: "1/(b + c - a)", 8: "b + c - a", 9: "a (b + c - a)", 10: "b + c", 11: "(b + c - a)(b - c)^2", 12: "(b + c)^2/(b + c - a)",
	13: "1/(sqrt(3)(b^2 + c^2 - a^2) + 4S)", 14: "1/(sqrt(3)(b^2 + c^2 - a^2) - 4S)",
	15: "a^2 (sqrt(3)(b^2 + c^2 - a^2) + 4S)", 16: "a^2 (sqrt(3)(b^2 + c^2 - a^2) - 4S)",
	17: "1/(b^2 + c^2 - a^2 + 4sqrt(3) S)", 18: "1/(b^2 + c^2 - a^2 - 4sqrt(3) S)", 19: "a/(b^2 + c^2 - a^2)",
	20: "(b^2 - c^2)^2 + 2a^2 (b^2 + c^2) - 3a^4", 21: "a (b + c - a)/(b + c)", 22: "a^2 (b^4 + c^4 - a^4)",
}

func (r *reader) triangleCentre(p, q, s *value, number int) *value {
	switch number {
	case 1:
		return r.Incentre(p, q, s)
	case 2:
		return r.Centroid(p, q, s)
	case 3:
		return r.Centre(r.CircleThrough(p, q, s))
	case 4:
		return r.Orthocentre(p, q, s)
	case 5:
		return r.Midpoint(r.triangleCentre(p, q, s, 3), r.Orthocentre(p, q, s))
	}
	if barycentrics[number] == "" {
		drawing.Refuse("TriangleCenter is known from 1 to %d, not for %d", 5+len(barycentrics), number)
	}
	vertices := []*value{p, q, s}
	sides, area, weights := r.oppositeSides(vertices), &value{Kind: drawing.Polygon, Points: vertices}, make([]*value, 3)
	for i := range weights {
		weights[i] = r.where("a b c S", sides[i], sides[(i+1)%3], sides[(i+2)%3], area)(barycentrics[number])
	}
	return r.barycentre(vertices, weights)
}

func (r *reader) oppositeSides(vertices []*value) []*value {
	return r.sides([]*value{vertices[1], vertices[2], vertices[0]})
}

func (r *reader) trilinear(vertices, distances []*value) *value {
	weights := r.oppositeSides(vertices)
	for i := range weights {
		weights[i] = r.Calculate('*', weights[i], distances[i])
	}
	return r.barycentre(vertices, weights)
}

func (r *reader) barycentre(points, weights []*value) *value {
	sum, total := points[0], r.total(weights)
	for i, p := range points[1:] {
		sum = r.Calculate('+', sum, r.Calculate('*', r.Calculate('-', p, points[0]), r.Calculate('/', weights[i+1], total)))
	}
	return r.AsPoint(sum)
}

// centroid returns that of a polygon's area, from a fan of triangles.
func (r *reader) centroid(vertices []*value) *value {
	var centroids, areas []*value
	for i := 2; i < len(vertices); i++ {
		centroids = append(centroids, r.Centroid(vertices[0], vertices[i-1], vertices[i]))
		areas = append(areas, r.Cross(r.Calculate('-', vertices[i-1], vertices[0]), r.Calculate('-', vertices[i], vertices[0])))
	}
	return r.barycentre(centroids, areas)
}
