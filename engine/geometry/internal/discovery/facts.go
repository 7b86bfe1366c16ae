package discovery

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/geometry/internal/words"
)

// A report collects the facts. Each is news: it does not follow by transitivity from the construction and earlier ones.
type report struct {
	*knowledge
	list []Fact
	// place has the spots in the coordinates of the drawing.
	place picture.Placement
	// fresh marks the rings that were reported.
	fresh map[*ring]bool
}

func (s *survey) facts() []Fact {
	r := &report{knowledge: newKnowledge(s), place: picture.Placement{Figure: s.shown, Values: s.AllValues(s.shown)}, fresh: map[*ring]bool{}}
	for _, find := range []func(){r.identical, r.collinearSets, r.concyclicSets, r.incidences, r.concurrentLines, r.angles, r.equalLengths, r.constants} {
		s.Poll()
		find()
	}
	return r.list
}

func (r *report) add(relation Relation, statement *model.Term, text string, minor bool, strokes ...picture.Stroke) {
	for i := range strokes {
		strokes[i].Thesis = true
	}
	r.list = append(r.list, Fact{Relation: relation, Statement: statement, Text: text, Minor: minor, strokes: strokes})
}

func mapped[T, U any](items []T, f func(T) U) []U {
	images := make([]U, len(items))
	for i, item := range items {
		images[i] = f(item)
	}
	return images
}

// chain returns the statement that each term is in a relation with the first.
func chain(op string, terms []*model.Term) *model.Term {
	return conjunction(mapped(terms[1:], func(t *model.Term) *model.Term { return model.Apply(op, terms[0], t) }))
}

func conjunction(links []*model.Term) *model.Term {
	if len(links) == 1 {
		return links[0]
	}
	return model.Apply("and", links...)
}

func (r *report) listed(terms []*model.Term) string { return strings.Join(words.Each(terms), ", ") }

func trackTerm(t *track) *model.Term { return t.term }

func (r *report) trackStroke(t *track) picture.Stroke {
	if len(t.members) < 2 {
		return r.place.Stroke(t.declared[0])
	}
	return r.place.Stroke(&construction.Part{Op: "line_through", From: r.names[t.members[0]][0], To: r.names[t.members[1]][0]})
}

func (r *report) identical() {
	for _, points := range r.names {
		// A point that is declared to be another is the same value.
		if terms := slices.Compact(mapped(points, r.TermOf)); len(terms) > 1 {
			r.add(Identical, chain("eq", terms), r.listed(terms)+" are the same point", false)
		}
	}
}

func isKnown(sets [][]int, members []int) bool {
	return slices.ContainsFunc(sets, func(set []int) bool { return includes(set, members) })
}

func (r *report) collinearSets() {
	for _, t := range r.tracks {
		if terms := mapped(t.members, r.name); len(terms) > 2 && !isKnown(r.lines, t.members) {
			r.add(Collinear, model.Apply("are_on_line", terms...), r.listed(terms)+" are collinear", false, r.trackStroke(t))
		}
	}
}

// radii returns the chords from a ring's centre to its members, if the centre is a spot.
func (r *report) radii(o *ring) []chord {
	centre := slices.IndexFunc(r.spots, func(z spot) bool {
		return !slices.ContainsFunc(o.members, func(m int) bool { return !r.equallyLong(z.to(r.spots[m]), z.to(r.spots[o.members[0]])) })
	})
	if centre < 0 {
		return nil
	}
	return mapped(o.members, func(m int) chord { return chordOf(centre, m) })
}

// mostKnown returns the size of the greatest group of the chords that are known to be equal.
func (r *report) mostKnown(chords []chord) (most int) {
	counts := map[any]int{}
	for _, c := range chords {
		counts[r.lengths.find(c)]++
		most = max(most, counts[r.lengths.find(c)])
	}
	return most
}

// flood is how many are listed of the facts that any larger figure has dozens of: plain circles, and points where
// three joins meet. Those among the earliest points come first.
const flood = 6

func (r *report) concyclicSets() {
	slices.SortStableFunc(r.rings, func(a, b *ring) int { return a.members[3] - b.members[3] })
	plain := 0
	for _, o := range r.rings {
		radii, terms := r.radii(o), mapped(o.members, r.name)
		if isKnown(r.circles, o.members) || r.mostKnown(radii) == len(o.members) {
			continue
		}
		r.fresh[o] = true
		corners := [3]*construction.Point(mapped(o.members[:3], func(m int) *construction.Point { return r.names[m][0] }))
		minor := r.isMirrored(o)
		if !minor && r.isPlain(o) {
			plain++
			minor = plain > flood
		}
		r.add(Concyclic, model.Apply("are_on_circle", terms...), r.listed(terms)+" are concyclic", minor, r.place.Stroke(corners))
	}
}

// trapezoids calls visit with every two parallel chords of a ring.
func (r *report) trapezoids(o *ring, visit func(a, b chord)) {
	var chords []chord
	for j, b := range o.members {
		for _, a := range o.members[:j] {
			for _, old := range chords {
				if r.aligned(r.vector(a, b), r.vector(old[0], old[1]), 1) {
					visit(old, chord{a, b})
				}
			}
			chords = append(chords, chord{a, b})
		}
	}
}

// isPlain reports whether a ring is just two right angles on a diameter, or an isosceles trapezoid.
func (r *report) isPlain(o *ring) (plain bool) {
	r.trapezoids(o, func(_, _ chord) { plain = true })
	return len(o.members) == 4 && (plain || slices.ContainsFunc(o.members, func(m int) bool { return r.antipode(o, m) >= 0 }))
}

// isMirrored reports whether a ring is just an isosceles trapezoid that the construction made symmetric.
func (r *report) isMirrored(o *ring) (mirrored bool) {
	r.trapezoids(o, func(a, b chord) {
		mirrored = mirrored || len(o.members) == 4 && r.lengths.joined(chordOf(a[0], b[0]), chordOf(a[1], b[1])) &&
			r.lengths.joined(chordOf(a[0], b[1]), chordOf(a[1], b[0]))
	})
	return mirrored
}

// incidences reports the points on a declared curve that has too few of its own for them to be collinear or concyclic.
func (r *report) incidences() {
	for _, st := range r.Steps {
		c := construction.CurveOf(st.Value)
		if c == nil || len(r.on(c)) >= []int{2, 3, math.MaxInt}[construction.CurveRank(c)] {
			continue
		}
		for i := range r.spots {
			if slices.Contains(r.on(c), i) || !r.isOnCurve(i, c) {
				continue
			}
			name := model.Named(st.Object.Name)
			others := slices.DeleteFunc(slices.Clone(r.tracks), func(t *track) bool {
				return !slices.ContainsFunc(t.declared, func(l *construction.Line) bool { return l.K < r.names[i][0].Z && slices.Contains(r.on(l), i) })
			})
			if construction.CurveRank(c) > 0 || len(others) < 2 {
				r.add(Incident, model.Apply("incident", r.name(i), name), words.Of(r.name(i))+" is on "+name.Name, false, r.place.Stroke(c))
				continue
			}
			terms := append(mapped(others, trackTerm), name)
			r.add(Concurrent, model.Apply("are_concurrent", terms...), r.listed(terms)+" are concurrent at "+words.Of(r.name(i)), false,
				append(mapped(others, r.trackStroke), r.place.Stroke(c))...)
		}
	}
}

func (r *report) isOnCurve(i int, c construction.Curve) bool {
	switch c := c.(type) {
	case *construction.Line:
		return slices.ContainsFunc(r.tracks, func(t *track) bool { return slices.Contains(t.declared, c) && slices.Contains(t.members, i) })
	case *construction.Circle:
		return r.always(func(f int) float64 {
			o := construction.RealCircle(r.values[f], c)
			return (modulus(r.spots[i][f]-o.Z) - o.Radius) / (1 + o.Radius/r.size[f])
		})
	}
	return r.IsOn(r.names[i][0], c)
}

func (r *report) concurrentLines() {
	pencils, plain := r.pencils(), 0
	// The tracks are in the order of their second points, so the third one completes a pencil.
	slices.SortStableFunc(pencils, func(a, b pencil) int { return a.tracks[2].number - b.tracks[2].number })
	for _, p := range pencils {
		drawn := slices.DeleteFunc(slices.Clone(p.tracks), func(t *track) bool { return t.declared == nil })
		terms, minor := mapped(p.tracks, trackTerm), len(drawn) < 3 && r.isSymmetric(p)
		if !minor && len(drawn) < 3 {
			plain++
			minor = plain > flood
		}
		r.add(Concurrent, model.Apply("are_concurrent", terms...), r.listed(terms)+" are concurrent", minor, mapped(p.tracks, r.trackStroke)...)
	}
}

// chordsOf returns every two spots of a track, in both orders.
func chordsOf(t *track) (chords []chord) {
	for _, a := range t.members {
		for _, b := range t.members {
			if a != b {
				chords = append(chords, chord{a, b})
			}
		}
	}
	return chords
}

// isSymmetric reports whether a pencil is that of the diagonals of parallelograms, or of a line, its image and the mirror.
func (r *report) isSymmetric(p pencil) bool {
	if !slices.ContainsFunc(p.tracks, func(t *track) bool {
		return !slices.ContainsFunc(chordsOf(t), func(c chord) bool { return r.same(r.spots[c[0]].halfway(r.spots[c[1]]), p.centre) })
	}) {
		return true
	}
	for i, mirror := range p.tracks {
		unpaired := func(t *track) bool {
			images := 0
			for _, m := range t.members {
				images += b2i(0 <= r.indexAt(each(func(f int) complex128 {
					return mirror.at[f] + mirror.along[f]*cmplx.Conj((r.spots[m][f]-mirror.at[f])/mirror.along[f])
				})))
			}
			return images < 2 || r.aligned(t.along, mirror.along, 1i)
		}
		if !slices.ContainsFunc(slices.Delete(slices.Clone(p.tracks), i, i+1), unpaired) {
			return true
		}
	}
	return false
}

// angles reports each group of parallel lines, and then the pairs of groups that are perpendicular.
func (r *report) angles() {
	groups := classes(r.tracks, func(t *track) float64 {
		// The fourth power is the same for all four directions, and the constant keeps the cut away from the axes.
		u := t.along[0] * t.along[0] * (3 + 1.1i)
		return cmplx.Phase(u * u)
	}, func(t, u *track) bool { return r.aligned(t.along, u.along, 1) || r.aligned(t.along, u.along, 1i) })
	var crosses [][2][]*track
	for _, group := range groups {
		var sides [2][]*track
		for _, t := range group {
			side := b2i(!r.aligned(t.along, group[0].along, 1))
			sides[side] = append(sides[side], t)
		}
		for _, side := range sides {
			if terms := mapped(side, trackTerm); joinAll(r.directions, side) {
				r.add(Parallel, chain("parallel", terms), strings.Join(words.Each(terms), " ∥ "), r.isDiametral(side), mapped(side, r.trackStroke)...)
			}
		}
		if sides[1] != nil {
			crosses = append(crosses, sides)
		}
	}
	for _, sides := range crosses {
		minor := r.isOnDiameter(sides)
		if pair := []*track{sides[0][0], sides[1][0]}; joinAll(r.directions, pair) {
			along, across := mapped(sides[0], trackTerm), mapped(sides[1], trackTerm)
			links := slices.Concat(mapped(across, func(t *model.Term) *model.Term { return model.Apply("perpendicular", along[0], t) }),
				mapped(along[1:], func(t *model.Term) *model.Term { return model.Apply("perpendicular", t, across[0]) }))
			r.add(Perpendicular, conjunction(links), r.listed(along)+" ⊥ "+r.listed(across), minor, mapped(pair, r.trackStroke)...)
		}
	}
}

// isDiametral reports whether parallel lines are just two sides of a rectangle in a circle that was reported, and has
// more points than those.
func (r *report) isDiametral(side []*track) bool {
	return len(side) == 2 && slices.ContainsFunc(r.rings, func(o *ring) bool {
		ends := slices.DeleteFunc(union(side[0].members, side[1].members), func(m int) bool { return !slices.Contains(o.members, m) })
		return r.fresh[o] && len(o.members) > 4 && len(ends) == 4 && !slices.ContainsFunc(ends, func(m int) bool {
			return !slices.Contains(ends, r.antipode(o, m))
		})
	})
}

func (r *report) antipode(o *ring, m int) int {
	return r.indexAt(each(func(f int) complex128 { return 2*o.centre[f] - r.spots[m][f] }))
}

// isOnDiameter reports whether two directions are those of an angle in a semicircle that was reported, and on whose
// diameter a right angle is known already.
func (r *report) isOnDiameter(sides [2][]*track) bool {
	for _, o := range r.rings {
		for _, a := range o.members {
			b := r.antipode(o, a)
			if !r.fresh[o] || b < 0 {
				continue
			}
			others := slices.DeleteFunc(slices.Clone(o.members), func(m int) bool { return m == a || m == b })
			if slices.ContainsFunc(others, func(x int) bool {
				return slices.Contains(sides[0], r.through[x][a]) && slices.Contains(sides[1], r.through[x][b])
			}) && slices.ContainsFunc(others, func(y int) bool { return r.directions.joined(r.through[y][a], r.through[y][b]) }) {
				return true
			}
		}
	}
	return false
}

func (s *survey) chords() (chords []chord) {
	for i := range s.spots {
		for j := i + 1; j < len(s.spots); j++ {
			chords = append(chords, chord{i, j})
		}
	}
	return chords
}

func (r *report) equalLengths() {
	span := func(c chord) spot { return r.vector(c[0], c[1]) }
	groups := classes(r.chords(), func(c chord) float64 { return modulus(span(c)[0]) / r.size[0] },
		func(a, b chord) bool { return r.equallyLong(span(a), span(b)) })
	groups = slices.DeleteFunc(groups, func(group []chord) bool { return r.mostKnown(group) == len(group) })
	r.deduceFromCircles()
	for _, group := range groups {
		r.deduceFromParallels(group)
	}
	// What is said of earlier points, and of a midpoint, can be the reason for the rest.
	slices.SortStableFunc(groups, func(a, b []chord) int {
		return cmp.Or(latest(a)-latest(b), cmp.Compare(modulus(span(a[0])[0]), modulus(span(b[0])[0])))
	})
	for _, group := range groups {
		r.Poll()
		r.deduceFromBisectors(group)
		terms := mapped(group, r.distance)
		texts := mapped(terms, func(t *model.Term) string { return words.Together(t.Args...) })
		r.add(EqualLength, chain("eq", terms), strings.Join(texts, " = "), !joinAll(r.lengths, group), mapped(group, r.segment)...)
	}
}

// latest returns the spot with which a group first has two chords.
func latest(group []chord) int {
	return slices.Sorted(slices.Values(mapped(group, func(c chord) int { return c[1] })))[1]
}

// deduceFromCircles takes for known the radii of a circle whose centre is known, and what is equal in an inscribed
// trapezoid if its circle or its parallels are news. The diagonals of a mere rectangle are worth a mention.
func (r *report) deduceFromCircles() {
	for _, o := range r.rings {
		if radii := r.radii(o); r.mostKnown(radii) >= 3 {
			joinAll(r.lengths, radii)
		}
		r.trapezoids(o, func(a, b chord) {
			rectangle := len(o.members) == 4 && r.equallyLong(r.vector(a[0], a[1]), r.vector(b[0], b[1]))
			if !rectangle && (r.fresh[o] || !r.given.joined(r.through[a[0]][a[1]], r.through[b[0]][b[1]])) {
				r.equate(a[0], b[0], a[1], b[1])
				r.equate(a[0], b[1], a[1], b[0])
			}
		})
	}
}

// deduceFromParallels takes for known that opposite sides of a parallelogram are equal, if it is news that it is one.
func (r *report) deduceFromParallels(group []chord) {
	for i, a := range group {
		for _, b := range group[:i] {
			if !r.same(r.vector(a[0], a[1]), r.vector(b[0], b[1])) {
				b = chord{b[1], b[0]}
			}
			t, u := r.through[a[0]][a[1]], r.through[b[0]][b[1]]
			if t != u && r.same(r.vector(a[0], a[1]), r.vector(b[0], b[1])) &&
				(!r.given.joined(t, u) || !r.given.joined(r.through[a[0]][b[0]], r.through[a[1]][b[1]])) {
				r.equate(a[0], a[1], b[0], b[1])
			}
		}
	}
}

// deduceFromBisectors takes for known that a point is as far from two others if the line through it is known to be their
// perpendicular bisector.
func (r *report) deduceFromBisectors(group []chord) {
	for i, u := range group {
		for _, v := range group[:i] {
			ends := union(u[:], v[:])
			if len(ends) != 3 {
				continue
			}
			apex := u[b2i(slices.Contains(v[:], u[1]))]
			ends = slices.DeleteFunc(ends, func(m int) bool { return m == apex })
			reasons := 0 // two points of the bisector, or one and its direction
			for x := range r.spots {
				if x != apex && r.lengths.joined(chordOf(x, ends[0]), chordOf(x, ends[1])) {
					reasons += 1 + b2i(r.given.joined(r.through[x][apex], r.through[ends[0]][ends[1]]))
				}
			}
			if reasons >= 2 {
				r.lengths.join(u, v)
			}
		}
	}
}
