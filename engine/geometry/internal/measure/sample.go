package measure

import (
	"cmp"
	"context"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/poly"
)

// A Sampler draws the figures of an assertion with formulas. It constructs them without what package construction does
// not know, and keeps those that meet the rest.
type Sampler struct {
	assertion *model.Assertion
	// sampler is nil if the objects cannot be constructed.
	sampler *realfigure.Sampler
	// given and thesis are the parts that are left to test.
	given, thesis []*model.Term
}

// A Sample is a figure, and whether the thesis is known to hold on it or to fail.
type Sample struct {
	*picture.Figure
	Points
	Holds, Fails bool
}

// Skeleton returns an assertion without its formulas, and the hypotheses and the parts of the thesis that it lacks.
func Skeleton(a *model.Assertion) (skeleton *model.Assertion, given, thesis []*model.Term) {
	split := func(rest *[]*model.Term, statements ...*model.Term) (kept []*model.Term) {
		isLeft := func(t *model.Term) bool { return model.IsFormula(t) || rest == &thesis && model.Uses(t, "not") }
		if !slices.ContainsFunc(statements, isLeft) {
			return statements
		}
		for _, t := range model.Conjuncts(statements...) {
			if isLeft(t) {
				*rest = append(*rest, t)
			} else {
				kept = append(kept, t)
			}
		}
		return kept
	}
	skeleton = &model.Assertion{Name: a.Name, Objects: slices.Clone(a.Objects), Given: split(&given, a.Given...)}
	for i, o := range a.Objects {
		skeleton.Objects[i].Given = split(&given, o.Given...)
	}
	if kept := split(&thesis, a.Thesis); len(kept) == 1 {
		skeleton.Thesis = kept[0]
	} else if kept != nil {
		skeleton.Thesis = model.Apply("and", kept...)
	}
	return skeleton, given, thesis
}

func NewSampler(ctx context.Context, a *model.Assertion) *Sampler {
	skeleton, given, thesis := Skeleton(a)
	s := &Sampler{assertion: a, given: given, thesis: thesis}
	c, err := construction.Compile(ctx, skeleton)
	if err != nil {
		s.given, s.thesis = append(s.given, skeleton.Given...), []*model.Term{a.Thesis}
		c, err = construction.Compile(ctx, &model.Assertion{Objects: skeleton.Objects})
	}
	if err == nil {
		s.sampler = realfigure.NewSampler(c)
	}
	return s
}

// Avoided returns the statements that an intersection is not a point that exists already.
func (s *Sampler) Avoided() []*model.Term {
	if s.sampler == nil {
		return nil
	}
	return s.sampler.Avoided
}

// sample returns a figure if it meets what is given.
func (s *Sampler) sample(f *realfigure.Figure) *Sample {
	if f == nil {
		return nil
	}
	figure := picture.Of(s.sampler, f)
	points := PointsOf(figure.Objects)
	if holds, known := points.Holds(model.Apply("and", s.given...)); !holds || !known {
		return nil
	}
	holds, known := points.Holds(model.Apply("and", s.thesis...))
	s.sketch(figure, points)
	return &Sample{figure, points, f.Holds && holds && known, !f.Holds || !holds && known}
}

// Random returns up to so many figures, the clearest first. It finds none if an equation is left to test.
func (s *Sampler) Random(count int) (samples []*Sample) {
	const drawsForEach = 8
	var err error // only that of the context
	defer poly.Guard(&err)
	spread := map[*Sample]float64{}
	for draws := 0; s.sampler != nil && draws < count*drawsForEach && len(samples) < count; draws++ {
		f := s.sampler.Draw(nil, false)
		if sample := s.sample(f); sample != nil {
			samples, spread[sample] = append(samples, sample), f.Spread
		}
	}
	slices.SortStableFunc(samples, func(a, b *Sample) int { return cmp.Compare(spread[b], spread[a]) })
	return samples
}

// Drawn returns the figure of the drawing, or nil if there is none or it does not meet what is given.
func (s *Sampler) Drawn() *Sample {
	var err error // a drawing that cannot be followed is set aside
	defer poly.Guard(&err)
	if s.sampler == nil || !s.sampler.HasDrawing() {
		return nil
	}
	return s.sample(s.sampler.DrawAsDrawn(0))
}

// Picture returns the figure that has the objects at some places, with the strokes of its construction if that can
// follow them.
func (s *Sampler) Picture(ctx context.Context, place func(name string) []float64) *picture.Figure {
	var objects []model.Object
	for _, o := range s.assertion.Objects {
		objects = append(objects, model.Object{Name: o.Name, Kind: o.Kind, At: place(o.Name)})
	}
	figure, points := &picture.Figure{}, PointsOf(objects)
	if s.sampler != nil {
		placed := *s.sampler.Assertion
		placed.Objects = slices.Clone(placed.Objects)
		for i := range placed.Objects {
			placed.Objects[i].At = objects[i].At
		}
		if drawn, err := picture.Draw(ctx, &placed); err == nil {
			figure = drawn
		}
	}
	figure.Objects = objects
	picture.RoundOff(figure)
	s.sketch(figure, points)
	return figure
}

// sketch draws what the formulas measure.
func (s *Sampler) sketch(figure *picture.Figure, points Points) {
	for i, t := range slices.Concat(s.thesis, s.given) {
		model.Contains(t, func(part *model.Term) bool {
			z := points.arguments(part)
			if part.Op == "is_inside" || part.Op == "is_between" {
				z = z[min(1, len(z)):]
			}
			if len(z) > 2 && part.Op != "unsigned_angle" {
				z = append(z, z[0])
			}
			picture.AddSegments(figure, i < len(s.thesis), z...)
			return false
		})
	}
}
