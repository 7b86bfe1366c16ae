package sparse

import "github.com/omcas/omcas/engine/internal/finite"

// The image in x at a random base point is factored first. The plane through that point along each other variable then
// shows which of those factors belong together, and the groups that remain are lifted and interpolated.
//
// Factors are only ever put together where the equations of recombine.go prove it. So if the results do divide the
// polynomial, they are irreducible, however unlucky the choices were.

// Factor returns candidates for the irreducible factors of p, each up to a constant, or nil. p has two variables or
// more, and neither a factor free of x nor one in common with its derivative by x. A single candidate is p itself, and
// is certain. The greater the effort, the longer it persists with one point.
func Factor[E comparable](r *finite.Ring[E], p Poly[E], effort int) []Poly[E] {
	base, chain, image := chooseBase(r, p, effort)
	if image == nil {
		return nil
	}
	images := r.Factor(image)
	if len(images) == 1 {
		return []Poly[E]{p}
	}
	l, first := newLifter(r, len(image)-1), chain[1].plane(r, 1)
	images, rows := l.recombine(first, base[1], images, effort)
	if len(images) > 1 && p.Vars > 2 {
		base[0] = r.Field.One()
		scaled := p.Scaled(r, base)
		for y := 2; y < p.Vars && len(images) > 1; y++ {
			images, _ = l.recombine(scaled.plane(r, y), r.Field.One(), images, effort)
		}
		if len(images) < len(rows) {
			images, rows = l.recombine(first, base[1], images, effort)
		}
	}
	if len(images) == 1 {
		return []Poly[E]{p}
	}
	var known []Poly[E]
	for _, factor := range rows {
		known = append(known, fromRows(factor))
	}
	return interpolate(r, [][]Poly[E]{chain}, known, func(y int) solver[E] {
		return (&liftWithoutLeads[E]{lifter: l, base: base[y]}).solve
	})
}

// chooseBase returns a point, p's restrictions to it, and the image there, which is square-free and of full degree.
// The image is nil if there seems to be none. In two variables any such point will do, and zero is the cheapest.
func chooseBase[E comparable](r *finite.Ring[E], p Poly[E], effort int) (base []E, chain []Poly[E], image []E) {
	for try := range min(r.Field.Size().BitLen()*2-2, 8) {
		if base = r.RandomPoint(p.Vars); p.Vars == 2 && effort == 0 {
			base[1] = r.Field.Element(uint64(try))
		}
		chain = p.restrictions(r, base)
		image = chain[0].Axis(r, 0)
		if !finite.IsZero(image[len(image)-1]) && len(r.GCD(image, r.Derivative(image))) == 1 {
			return base, chain, image
		}
	}
	return nil, nil, nil
}
