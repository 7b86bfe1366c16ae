package ordering

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/newton"
	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// A set has a bit for each of some objects.
type set uint64

func (s set) has(object int) bool    { return s>>object&1 == 1 }
func (s set) without(object int) set { return s &^ (1 << object) }
func (s set) size() int              { return bits.OnesCount64(uint64(s)) }

// A bond is a constraint as it is in one figure.
type bond struct {
	number  int // from 1
	objects set
	// normals are the gradients of its equations. For each, slack is not zero as far as the other constraints imply it.
	normals newton.Span
	slack   [][]float64
}

// A locus is a bond, solved for one of its objects.
type locus struct {
	*bond
	// normals are those of the bond in the coordinates of that object.
	normals newton.Span
	// curve is 0 for a line, 1 for a circle and 2 for a conic. The program that finds it has so many roots and operations.
	curve, roots, operations int
	// through has the other points that are on it.
	through set
}

// bondsAt returns a bond for each constraint that is an equation.
func (p *Planner) bondsAt(f newton.Figure) (bonds []*bond) {
	var rows [][]float64
	for i, fact := range p.Facts {
		b := &bond{number: i + 1}
		for _, object := range fact.Objects {
			b.objects |= 1 << object
		}
		equations, _ := p.Linearise(fact, f)
		for _, e := range equations {
			b.normals = b.normals.With(e.Gradient)
		}
		if b.objects != 0 {
			bonds, rows = append(bonds, b), append(rows, b.normals...)
		}
	}
	// A relation among the rows is a vector that is perpendicular to all columns.
	var columns newton.Span
	for j := range f {
		column := make([]float64, len(rows))
		for i, row := range rows {
			column[i] = row[j]
		}
		columns = columns.With(column)
	}
	i := 0
	for _, b := range bonds {
		for range b.normals {
			unit := make([]float64, len(rows))
			unit[i], i = 1, i+1
			b.slack = append(b.slack, columns.Rest(unit))
		}
	}
	return bonds
}

// lociOf returns the bonds that the compiler can solve for an object, the simplest first.
func (p *Planner) lociOf(object int, bonds []*bond, f newton.Figure) (loci []*locus) {
	for _, b := range bonds {
		if !b.objects.has(object) {
			continue
		}
		l := &locus{bond: b}
		for _, normal := range b.normals {
			l.normals = l.normals.With(p.Of(object, normal))
		}
		if len(l.normals) == len(b.normals) && len(l.normals) > 0 && p.solveFor(object, l) {
			l.through, loci = p.pointsOn(object, p.Facts[b.number-1], f), append(loci, l)
		}
	}
	slices.SortStableFunc(loci, func(l, m *locus) int {
		return cmp.Or(len(m.normals)-len(l.normals), l.roots-m.roots, l.curve-m.curve, l.operations-m.operations)
	})
	return loci
}

// solveFor compiles a constraint by itself, with its other objects free, and reports whether that is a construction.
func (p *Planner) solveFor(object int, l *locus) bool {
	fact, a := p.Facts[l.number-1], &model.Assertion{}
	for _, i := range append(slices.DeleteFunc(slices.Clone(fact.Objects), func(i int) bool { return i == object }), object) {
		a.Objects = append(a.Objects, model.Object{Name: p.Objects[i].Name, Kind: p.Objects[i].Kind})
	}
	a.Given = []*model.Term{fact.Term}
	c, err := construction.Compile(p.ctx, a)
	if err != nil {
		return false
	}
	for _, in := range c.Code {
		if in.Op == program.Root && in.Rule != program.Fixed {
			l.roots++
		}
	}
	if l.operations = len(c.Code); fact.Term.Op == "tangent" {
		l.curve = 1
	}
	for _, freedom := range c.Freedoms {
		if freedom.On != nil && c.StepOf(freedom).Object.Name == p.Objects[object].Name {
			l.curve = construction.CurveRank(freedom.On)
		}
	}
	return true
}

// pointsOn returns the points that would meet a constraint in the place of one. An angle has no meaning at the
// points that it is seen from, and its curve passes through them.
func (p *Planner) pointsOn(point int, fact *newton.Fact, f newton.Figure) (on set) {
	moved := slices.Clone(f)
	for i, o := range p.Objects {
		if o.Kind == model.Point && p.Objects[point].Kind == model.Point && !p.Coincide(f, i, point) {
			copy(p.Of(point, moved), p.Of(i, f))
			if holds, defined := p.Holds(fact, moved); holds || !defined {
				on |= 1 << i
			}
		}
	}
	return on
}

// A step finds an object from some loci.
type step struct {
	object int
	loci   []*locus
	// rank is the number of coordinates that they fix.
	rank, roots int
}

// bestStep returns the step that fixes an object as far as possible from some others, with the fewest roots.
func (p *Planner) bestStep(object int, loci []*locus, known set) (best step) {
	var usable []*locus
	for _, l := range loci {
		// Of loci that are the same curve, the first is enough.
		if l.objects.without(object)&^known == 0 && !slices.ContainsFunc(usable, func(m *locus) bool { return len(m.normals.With(l.normals...)) == len(m.normals) }) {
			usable = append(usable, l)
		}
	}
	best.object = object
	var extend func(chosen []*locus, span newton.Span, rest []*locus)
	extend = func(chosen []*locus, span newton.Span, rest []*locus) {
		if roots, possible := rootsOf(chosen, known); possible && cmp.Or(len(span)-best.rank, best.roots-roots) > 0 {
			best = step{object, chosen, len(span), roots}
		}
		for i, l := range rest {
			if wider := span.With(l.normals...); len(wider) == len(span)+len(l.normals) {
				extend(append(slices.Clip(chosen), l), wider, rest[i+1:])
			}
		}
	}
	extend(nil, nil, usable)
	return best
}

// rootsOf counts the roots that it takes to meet some loci, and reports whether a step can.
func rootsOf(loci []*locus, known set) (roots int, possible bool) {
	curves := 0
	for _, l := range loci {
		roots, curves, known = roots+l.roots, curves+l.curve, known&l.through
	}
	// A second intersection is rational in the first.
	if len(loci) > 1 && curves > 0 && known == 0 {
		roots++
	}
	return roots, curves <= 2 || !slices.ContainsFunc(loci, func(l *locus) bool { return l.curve == 2 })
}
