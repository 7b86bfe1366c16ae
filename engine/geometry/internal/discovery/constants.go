package discovery

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/exact"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/geometry/internal/words"
)

// maxProportional bounds the chords of one group whose ratios are looked at. In a rigid figure all are in one.
const maxProportional = 60

// constants reports the angles and the ratios that are the same in all figures, if they have a short exact form.
func (r *report) constants() {
	groups := classes(r.chords(), func(c chord) float64 { return math.Log(r.span(c, 1) / r.span(c, 0)) }, r.proportional)
	var triples [][3]chord
	for i, group := range groups {
		groups[i] = group[:min(len(group), maxProportional)]
		triples = append(triples, triplesOf(groups[i])...)
		for j, a := range groups[i] {
			for _, b := range groups[i][:j] {
				if r.equallyLong(r.vector(a[0], a[1]), r.vector(b[0], b[1])) {
					r.ratios.join(a, b)
				}
			}
		}
	}
	r.deduceFromShapes(triples)
	r.constantAngles()
	// The parts of a line come first, and then parallel chords.
	reported := 0
	for _, suits := range []func(a, b chord) bool{r.adjoin, r.areParallel, func(_, _ chord) bool { return true }} {
		for _, group := range groups {
			r.Poll()
			for j, b := range group {
				for _, a := range group[:j] {
					if !r.ratios.joined(a, b) && suits(a, b) && r.constantRatio(a, b, reported >= flood/2) {
						reported++
						r.deduceFromParts(triples)
					}
				}
			}
		}
	}
}

func (s *survey) span(c chord, f int) float64 { return modulus(s.spots[c[1]][f] - s.spots[c[0]][f]) }

func (s *survey) proportional(a, b chord) bool {
	return s.always(func(f int) float64 {
		return (s.span(a, f)*s.span(b, 0) - s.span(b, f)*s.span(a, 0)) / (4 * (s.span(a, 0) + s.span(b, 0)))
	})
}

func (s *survey) trackAlong(c chord) *track { return s.through[c[0]][c[1]] }

func (s *survey) areParallel(a, b chord) bool {
	return s.aligned(s.trackAlong(a).along, s.trackAlong(b).along, 1)
}

// adjoin reports whether two chords are the parts into which a spot divides a third.
func (s *survey) adjoin(a, b chord) bool {
	ends := slices.DeleteFunc(union(a[:], b[:]), func(m int) bool { return slices.Contains(a[:], m) && slices.Contains(b[:], m) })
	return len(ends) == 2 && s.trackAlong(a) == s.trackAlong(b) && s.span(chord(ends), 0) > max(s.span(a, 0), s.span(b, 0))
}

// triplesOf returns the triangles, proper or not, whose sides are all in a group.
func triplesOf(group []chord) (triples [][3]chord) {
	for _, a := range group {
		for _, b := range group {
			if c := (chord{a[0], b[1]}); a[1] == b[0] && slices.Contains(group, c) {
				triples = append(triples, [3]chord{a, b, c})
			}
		}
	}
	return triples
}

// deduceFromShapes takes for known the angles of a triangle that is equilateral or half a square, and the ratios of one
// whose angles are known.
func (r *report) deduceFromShapes(triples [][3]chord) {
	for _, sides := range triples {
		for i, a := range sides {
			b, c := sides[(i+1)%3], sides[(i+2)%3]
			right := r.aligned(r.trackAlong(a).along, r.trackAlong(b).along, 1i)
			if r.lengths.joined(a, b) && (right || r.lengths.joined(a, c)) {
				joinAll(r.directions, mapped(sides[:], r.trackAlong))
			}
		}
	}
	for _, sides := range triples {
		if t := mapped(sides[:], r.trackAlong); t[0] != t[1] && r.directions.joined(t[0], t[1]) && r.directions.joined(t[0], t[2]) {
			joinAll(r.ratios, sides[:])
		}
	}
	r.deduceFromParts(triples)
}

// deduceFromParts takes for known all ratios between three spots of a line, if one is.
func (r *report) deduceFromParts(triples [][3]chord) {
	for news := true; news; {
		news = false
		for _, c := range triples {
			if r.trackAlong(c[0]) == r.trackAlong(c[1]) && (r.ratios.joined(c[0], c[1]) || r.ratios.joined(c[0], c[2]) || r.ratios.joined(c[1], c[2])) {
				news = joinAll(r.ratios, c[:]) || news
			}
		}
	}
}

func (r *report) segment(c chord) picture.Stroke {
	return r.place.Stroke(&construction.Part{Op: "segment", From: r.names[c[0]][0], To: r.names[c[1]][0]})
}

func (r *report) distance(c chord) *model.Term {
	return model.Apply("distance", r.name(c[0]), r.name(c[1]))
}

// constantRatio reports that of two proportional chords, unless it has no short form.
func (r *report) constantRatio(a, b chord, minor bool) bool {
	if r.span(a, 0) < r.span(b, 0) {
		a, b = b, a
	}
	ratio, term := exact.Guess(r.Ctx, r.span(a, 0)/r.span(b, 0))
	if term == nil || len(ratio.Exact) > len("1/2+sqrt(5)/2") || ratio.Exact == "1" {
		return false
	}
	if strings.ContainsAny(ratio.Exact, "+-") {
		ratio.Exact = "(" + ratio.Exact + ")"
	}
	r.ratios.join(a, b)
	text := words.Together(r.distance(a).Args...) + " = " + ratio.Exact + "*" + words.Together(r.distance(b).Args...)
	r.add(ConstantRatio, model.Apply("eq", r.distance(a), model.Apply("times", term, r.distance(b))), text, minor, r.segment(a), r.segment(b))
	return true
}

// constantAngles reports one angle for each two groups of lines whose angle is a multiple of half a degree.
func (r *report) constantAngles() {
	reported := 0
	for vertex := range r.spots {
		r.Poll()
		for c := range r.spots {
			for a := range c {
				if a == vertex || c == vertex || r.directions.joined(r.through[vertex][a], r.through[vertex][c]) {
					continue
				}
				u, v := r.vector(vertex, a), r.vector(vertex, c)
				halfDegrees := math.Round(cmplx.Phase(v[0]/u[0]) / math.Pi * 360)
				if r.aligned(u, v, cmplx.Rect(1, halfDegrees*math.Pi/360)) && int(halfDegrees)%180 != 0 {
					r.directions.join(r.through[vertex][a], r.through[vertex][c])
					r.addAngle(a, vertex, c, big.NewRat(int64(math.Abs(halfDegrees)), 360), reported >= flood/2)
					reported++
				}
			}
		}
	}
}

// addAngle reports an angle. If that depends on the order of the points, what remains is the angle of its two lines.
func (r *report) addAngle(a, vertex, c int, halfTurns *big.Rat, minor bool) {
	size := func(q *big.Rat) *model.Term { return model.Apply("times", model.Number(q), model.Apply("pi")) }
	inDegrees := func(q *big.Rat) string {
		return strings.TrimSuffix(new(big.Rat).Mul(q, big.NewRat(180, 1)).FloatString(1), ".0") + "°"
	}
	corner := model.Apply("unsigned_angle", r.name(a), r.name(vertex), r.name(c))
	r.add(ConstantAngle, model.Apply("eq", corner, size(halfTurns)), "∠"+words.Together(corner.Args...)+" = "+inDegrees(halfTurns), minor,
		r.segment(chord{vertex, a}), r.segment(chord{vertex, c}))
	if halfTurns.Cmp(big.NewRat(1, 2)) > 0 {
		halfTurns = new(big.Rat).Sub(big.NewRat(1, 1), halfTurns)
	}
	l, m := r.through[vertex][a].term, r.through[vertex][c].term
	from := func(l, m *model.Term) *model.Term {
		return model.Apply("eq", model.Apply("line_angle", l, m), size(halfTurns))
	}
	fact := &r.list[len(r.list)-1]
	fact.weaker = new(*fact)
	fact.weaker.Statement, fact.weaker.Text = model.Apply("or", from(l, m), from(m, l)), words.Of(l)+" and "+words.Of(m)+" meet at "+inDegrees(halfTurns)
}
