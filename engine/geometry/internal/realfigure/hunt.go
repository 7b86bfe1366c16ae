package realfigure

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// The effort of a hunt: how many descents it makes, and how many figures each tries.
const (
	descents     = 48
	descentSteps = 400
)

// Hunt looks for a figure in which the thesis holds, or one in which it fails, where random figures do not go: in a thin
// region or a far one. It returns nil if it finds none, which proves nothing.
//
// Such a region begins where a length passes through zero, or it is where the thesis itself is zero. So the hunt starts
// from known figures, and moves one object at a time by steps of all sizes, keeping the moves that make one of those
// numbers smaller. This is the (1+1) evolution strategy of Rechenberg.
func (s *Sampler) Hunt(known []*Figure, holds bool) *Figure {
	var aims [][]node
	if holds {
		aims = append(aims, s.Thesis)
	}
	for _, n := range s.Closure(s.Thesis...) {
		if in := &s.Code[n]; in.Op == program.Root && in.Rule != program.Fixed {
			aims = append(aims, []node{in.A})
		}
	}
	for i := 0; i < descents && aims != nil; i++ {
		aim := aims[i%len(aims)]
		if holds && i%2 == 0 {
			aim = s.Thesis
		}
		if found := s.descend(known[s.Random.IntN(len(known))], aim, holds); found != nil {
			return found
		}
	}
	return nil
}

func (s *Sampler) descend(from *Figure, aim []node, holds bool) *Figure {
	var movers []int
	for step, plan := range s.plans {
		if len(plan.freedoms) > 0 {
			movers = append(movers, step)
		}
	}
	// stride is the size of the last step that helped.
	places, least, stride := s.places(s.AllValues(from)), math.Inf(1), 1.0
	for range descentSteps * min(1, len(movers)) {
		targets, step := slices.Clone(places), movers[s.Random.IntN(len(movers))]
		size := math.Pow(10, 1-5*s.Random.Float64()*s.Random.Float64())
		if kind := s.Random.IntN(8); kind == 0 {
			size = math.Pow(10, 14*s.Random.Float64())
		} else if kind > 3 {
			size = stride * math.Pow(10, 1-3*s.Random.Float64())
		}
		if old := targets[step]; old != nil {
			targets[step] = &construction.Shape{
				Z:      old.Z + complex(size*(1+cmplx.Abs(old.Z)), 0)*s.Gaussian(),
				K:      old.K * cmplx.Rect(1, size*s.Random.NormFloat64()),
				Radius: old.Radius * math.Exp(math.Log1p(size)*s.Random.NormFloat64()),
			}
		}
		figure, miss := s.Draw(targets, false), 0.0
		if figure == nil {
			continue
		} else if figure.Holds == holds {
			return figure
		}
		for _, n := range aim {
			miss += cmplx.Abs(s.values[n].Value)
		}
		if miss < least {
			places, least, stride = s.places(s.values), miss, min(size, 1)
		}
	}
	return nil
}

// places returns where each step's object is, or nil for a conic.
func (s *Sampler) places(values []program.Approx) []*construction.Shape {
	places := make([]*construction.Shape, len(s.Steps))
	for i, st := range s.Steps {
		if p, ok := st.Value.(*construction.Point); ok {
			places[i] = &construction.Shape{Z: values[p.Z].Value}
		} else if st.Value == nil {
			continue
		} else if l, ok := construction.CurveOf(st.Value).(*construction.Line); ok {
			places[i] = new(construction.RealLine(values, l))
		} else if o, ok := construction.CurveOf(st.Value).(*construction.Circle); ok {
			places[i] = new(construction.RealCircle(values, o))
		}
	}
	return places
}

// Places returns where a figure has its points, lines and circles.
func (s *Sampler) Places(f *Figure) map[string]construction.Shape {
	named := map[string]construction.Shape{}
	for i, place := range s.places(s.AllValues(f)) {
		if place != nil {
			named[s.Steps[i].Object.Name] = *place
		}
	}
	return named
}
