package words

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// bisected returns the three points of an angle, if a term is the locus on which a point bisects it, and else nil.
// Equal angles between lines leave open whether the bisector is the internal one.
func bisected(t *model.Term) []*model.Term {
	if t.Op != "locus" || t.Args[1].Op != "eq" {
		return nil
	}
	var lines [][]*model.Term
	for _, angle := range t.Args[1].Args {
		if angle.Op != "line_angle" {
			return nil
		}
		for _, l := range angle.Args {
			if l.Op != "line_through" || slices.ContainsFunc(l.Args, func(p *model.Term) bool { return p.Name == "" }) {
				return nil
			}
			lines = append(lines, l.Args)
		}
	}
	point := t.Args[0]
	if len(lines) != 4 || point.Name == "" {
		return nil
	} else if otherEnd(lines[0], point) != nil {
		lines = [][]*model.Term{lines[1], lines[0], lines[3], lines[2]}
	}
	vertex := otherEnd(lines[1], point)
	if vertex == nil {
		return nil
	}
	from, again, to := otherEnd(lines[0], vertex), otherEnd(lines[2], vertex), otherEnd(lines[3], vertex)
	if from == nil || again == nil || to == nil || again.Name != point.Name || from.Name == point.Name || to.Name == point.Name {
		return nil
	}
	return []*model.Term{from, vertex, to}
}

// otherEnd returns nil if the point is neither of the two that give a line.
func otherEnd(ends []*model.Term, point *model.Term) *model.Term {
	if i := slices.IndexFunc(ends, func(p *model.Term) bool { return p.Name == point.Name }); i >= 0 && len(ends) == 2 {
		return ends[1-i]
	}
	return nil
}
