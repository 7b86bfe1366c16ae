package auxiliary

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/closure"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

// A family is a sort of auxiliary point. Each has a fixed share of the points that are tried, so that the many
// crossings do not crowd out the few midpoints. A place that several families have belongs to the first.
type family int

const (
	midpoints family = iota
	centres
	feet
	seconds // second intersections with circles
	crossings
	mirrors
	reflections
	others
	phantoms // points of the figure, constructed in another way
	families
)

var shares = [families]float64{midpoints: 3, centres: 2.5, feet: 2.5, seconds: 4, crossings: 3, mirrors: 1.5, reflections: 1.5, others: 2, phantoms: 1.5}

// A site is a place for a point, with a few of its constructions.
type site struct {
	ways   []Construction
	family family
	// natural is set if a construction uses only what is drawn. Another site has to earn its place by coincidences.
	natural bool
}

// sites are the places that a figure suggests.
type sites struct {
	*curves
	// originals is the number of points that may have a phantom.
	originals int
	list      []site
	byPlace   map[[2]int64]int
	// upTo has the sums of the weights of the list.
	upTo  []float64
	facts []fact.Fact // scratch
}

func newSites(ctx context.Context, c *closure.Closure, stated []fact.Fact, originals int) *sites {
	s := &sites{curves: newCurves(c, stated), originals: originals, byPlace: map[[2]int64]int{}}
	for _, offer := range []func(){s.offerFromPairs, s.offerFromTriangles, s.offerOnLines, s.offerOnCircles} {
		if ctx.Err() == nil {
			offer()
		}
	}
	s.weigh(ctx)
	return s
}

// A point is of no use if it is further than this from the figure, or nearer to one of its points.
const (
	farthest = 30
	nearest  = 2e-3
)

// maxWays is how many constructions a site keeps. The simplest are offered first.
const maxWays = 6

// In a larger figure than this, a site that is not natural is weighed only if it has been offered twice.
const largeFigure = 28

func (s *sites) offer(k Construction, f family, natural bool) {
	if !(fact.Norm(k.At) < farthest*farthest) {
		return
	}
	for p, z := range s.fig {
		if gap := fact.Norm(z - k.At); gap < nearest*nearest {
			if gap < fact.Tolerance*fact.Tolerance/100 && p < s.originals && s.isPhantom(&k, point(p)) {
				s.list = append(s.list, site{[]Construction{k}, phantoms, natural})
			}
			return
		}
	}
	place := [2]int64{int64(math.Floor(real(k.At)*1e7 + 0.318)), int64(math.Floor(imag(k.At)*1e7 + 0.318))}
	i, found := s.byPlace[place]
	if !found {
		i, s.byPlace[place], s.list = len(s.list), len(s.list), append(s.list, site{family: f})
	}
	at := &s.list[i]
	if at.family, at.natural = min(at.family, f), at.natural || natural; len(at.ways) < maxWays {
		at.ways = append(at.ways, k)
	}
}

// isPhantom reports whether a construction gives a point of the figure, without that being known.
func (s *sites) isPhantom(k *Construction, p point) bool {
	if !k.canRepeat() || slices.ContainsFunc(k.Clauses(), func(c *Clause) bool { return slices.Contains(c.Arguments(), p) }) {
		return false
	}
	s.facts = k.States(s.facts[:0], s.fig, p)
	return len(s.facts) > 0 && !s.known.KnowsAll(s.facts)
}

func (s *sites) offerPoint(c Clause, f family, natural bool) { s.offer(c.Place(s.fig), f, natural) }

func (s *sites) offerFromPairs() {
	for a := range s.size() {
		for b := range a {
			if !s.fig.Coincide(a, b) {
				s.offerPoint(Midpoint.Of(b, a), midpoints, true)
				s.offerPoint(Mirror.Of(a, b), mirrors, has(s.drawn[a], b))
				s.offerPoint(Mirror.Of(b, a), mirrors, has(s.drawn[a], b))
			}
		}
	}
	for _, l := range s.joins {
		for p := range s.size() {
			if s.fig.IsTriangle(p, l.a, l.b) {
				s.offerPoint(foot.Of(p, l.a, l.b), feet, l.drawn)
				s.offerPoint(reflection.Of(p, l.a, l.b), reflections, l.drawn)
			}
		}
	}
}

func (s *sites) offerFromTriangles() {
	s.triangles(func(a, b, c point) {
		drawn, corners := s.isDrawn(a, b, c), setOf(a, b, c)
		s.offerPoint(Circumcentre.Of(a, b, c), centres, slices.ContainsFunc(s.circles, func(o circle) bool { return o.points&corners == corners }))
		s.offerPoint(orthocentre.Of(a, b, c), others, drawn)
		if drawn {
			s.offerPoint(incentre.Of(a, b, c), others, false)
		}
		for range 3 {
			if s.offerPoint(parallelogram.Of(a, b, c), others, drawn); drawn {
				s.offerPoint(excentre.Of(a, b, c), others, false)
			}
			a, b, c = b, c, a
		}
	})
}

func (s *sites) offerOnLines() {
	for i, l := range s.joins {
		on := OnLine.Of(l.a, l.b)
		for _, m := range s.joins[:i] {
			if l.points&m.points == 0 && (l.drawn || m.drawn || len(s.joins) < 200) {
				s.offer(Crossing(s.fig, OnLine.Of(m.a, m.b), on), crossings, l.drawn && m.drawn)
			}
		}
	}
	drawn := slices.DeleteFunc(slices.Clone(s.joins), func(l join) bool { return !l.drawn })
	for _, l := range drawn {
		for p := range s.size() {
			for _, m := range drawn {
				if has(m.points, p) || m == l {
					continue
				}
				if on := OnLine.Of(m.a, m.b); has(l.points, p) {
					s.offer(Crossing(s.fig, onPerpendicular.Of(p, l.a, l.b), on), others, false)
				} else {
					s.offer(Crossing(s.fig, onParallel.Of(p, l.a, l.b), on), others, false)
				}
			}
		}
	}
}

func (s *sites) offerOnCircles() {
	for i, o := range s.circles {
		count := bits.OnesCount64(o.points)
		chief := count > 3 || count == 3 && o.centre >= 0
		for p := range closure.Members(o.points) {
			s.offerChords(&o, p, chief)
			for _, other := range s.circles[:i] {
				if other.points&o.points != 1<<p || fact.Norm(o.at-other.at) < nearest*nearest {
					continue
				}
				if o.centre >= 0 && other.centre >= 0 {
					s.offerPoint(secondOnBoth.Of(point(other.centre), point(o.centre), p), seconds, chief)
				} else {
					at := 2*line{o.at, other.at - o.at}.foot(s.fig[p]) - s.fig[p]
					s.offer(Construction{First: other.through(p), Second: o.through(p), At: at}, seconds, chief && bits.OnesCount64(other.points) > 3)
				}
			}
		}
	}
}

// offerChords offers the other ends of the chords from p, and for a chief circle the midpoints of its arcs.
func (s *sites) offerChords(o *circle, p point, chief bool) {
	chord := func(c Clause, natural bool) {
		s.offer(Construction{First: c, Second: o.through(p), At: line{s.fig[p], c.line(s.fig).along}.again(o.at)}, seconds, natural)
	}
	for _, l := range s.joins {
		switch on := has(l.points, p); {
		case on && l.points&o.points == 1<<p:
			q := point(bits.TrailingZeros64(l.points &^ (1 << p)))
			if int(q) == o.centre {
				s.offerPoint(Mirror.Of(p, q), seconds, chief)
			} else if o.centre >= 0 {
				s.offerPoint(secondOnLine.Of(q, point(o.centre), p), seconds, chief)
			} else {
				chord(OnLine.Of(p, q), chief)
			}
		case l.drawn && chief:
			if chord(onPerpendicular.Of(p, l.a, l.b), on); !on {
				chord(onParallel.Of(p, l.a, l.b), false)
			}
		}
	}
	for q := range closure.Members(o.points & (1<<p - 1)) {
		if !chief || !has(s.drawn[p], q) {
			continue
		}
		radius := scaled(unit(1i*(s.fig[p]-s.fig[q])), math.Sqrt(fact.Norm(s.fig[p]-o.at)))
		for _, end := range []complex128{radius, -radius} {
			exists := slices.ContainsFunc(s.fig, func(z complex128) bool { return fact.Norm(o.at-end-z) < nearest*nearest })
			s.offer(Construction{onMediator.Of(q, p), o.through(p), o.at + end, !exists}, seconds, true)
		}
	}
}
