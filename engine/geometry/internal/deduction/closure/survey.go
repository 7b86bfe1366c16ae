package closure

import (
	"math"
	"math/bits"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
)

// A survey holds the measures of a figure, and what they have shown to be true.
type survey struct {
	// slope and size are the direction of each segment and the logarithm of its length. along is the set of the points
	// on its line.
	slope, size, along [fact.MaxPoints][fact.MaxPoints]uint64
	// twins has, for each point, the set of those in the same place. It includes the point.
	twins [fact.MaxPoints]uint64
	// spokes has, for each point, a bit for the direction of each segment from it.
	spokes [fact.MaxPoints][16]uint64

	lines   [][3]point // with the middle point second
	circles [][4]point

	bySlope, bySize table[[2]point]
	byShape         table[[3]point]
	byPower         table[chord]
	byPlace         table[point]

	byAngle table[point] // scratch
	secants [][2]point   // scratch
}

func (s *survey) copySurvey(t *survey) {
	s.slope, s.size, s.along, s.twins, s.spokes = t.slope, t.size, t.along, t.twins, t.spokes
	s.lines, s.circles = append(s.lines[:0], t.lines...), append(s.circles[:0], t.circles...)
	s.bySlope.copyFrom(&t.bySlope)
	s.bySize.copyFrom(&t.bySize)
	s.byShape.copyFrom(&t.byShape)
	s.byPower.copyFrom(&t.byPower)
	s.byPlace.copyFrom(&t.byPlace)
}

// Members yields the points of a set.
func Members(set uint64) func(yield func(point) bool) {
	return func(yield func(point) bool) {
		for ; set != 0; set &= set - 1 {
			if !yield(point(bits.TrailingZeros64(set))) {
				return
			}
		}
	}
}

// before returns the set of the points before p that are not in its place.
func (s *survey) before(p point) uint64 { return (1<<p - 1) &^ s.twins[p] }

func (c *Closure) conjecture(in rules.Instance) {
	c.open.instances = append(c.open.instances, conjecturedInstance{Instance: in})
}

// surveyPoint finds what is true of the newest point and the others.
func (c *Closure) surveyPoint(p point) {
	c.measure(p)
	oldLines, oldCircles := len(c.lines), len(c.circles)
	c.findLines(p)
	for a := range Members(c.before(p)) {
		c.compareSegment(p, a)
		c.findCircles(p, a)
		for b := range Members(c.before(a) &^ c.twins[p]) {
			c.compareTriangle(p, a, b)
		}
	}
	c.findIncentres(p)
	c.findQuadrilaterals(p, c.lines[oldLines:])
	for i, line := range c.lines {
		for apex := range Members(partners(p, i >= oldLines) &^ c.along[line[0]][line[2]]) {
			c.viewLine(line, apex)
		}
	}
	for i, circle := range c.circles {
		for o := range Members(partners(p, i >= oldCircles)) {
			c.tryCentre(circle, o)
		}
	}
	c.findTwins(p)
}

// partners returns the points that have not been paired with a line or a circle yet.
func partners(newest point, isNew bool) uint64 {
	if isNew {
		return 1<<newest - 1
	}
	return 1 << newest
}

func logarithm(square float64) uint64 { return uint64(int64(math.Log(square) * (logUnit / 2))) }

func (c *Closure) measure(p point) {
	c.twins[p], c.spokes[p] = 1<<p, [16]uint64{}
	for a := range p {
		v := c.Figure[p] - c.Figure[a]
		slope, size := uint64(int64(math.Atan2(imag(v), real(v))*(1<<62/math.Pi)))<<2, logarithm(fact.Norm(v))
		if c.Figure.Coincide(p, a) {
			c.twins[p] |= 1 << a
			c.twins[a] |= 1 << p
			slope, size = scramble(uint64(p)), scramble(uint64(a))
		}
		c.slope[p][a], c.slope[a][p], c.size[p][a], c.size[a][p] = slope, slope, size, size
		word, bit := spoke(slope)
		c.spokes[p][word] |= bit
		c.spokes[a][word] |= bit
	}
	c.size[p][p] = scramble(uint64(p) << 8)
	c.byPlace.insert(placeKey(c.Figure[p]), p)
}

func spoke(slope uint64) (word, bit uint64) { return cell(slope) >> 6 & 15, 1 << (cell(slope) & 63) }

func placeKey(z complex128) uint64 {
	return cell(uint64(int64((real(z) + math.E*imag(z)) * (1 << 56))))
}

// commonRatios are the squared ratios that are looked for between any two segments, with their logarithms.
var commonRatios = func() (ratios []commonRatio) {
	ratios = append(ratios, commonRatio{square: fact.Fraction{Num: 1, Den: 1}})
	for _, q := range [][2]int32{{2, 1}, {3, 1}, {4, 1}, {9, 1}, {16, 1}, {4, 3}, {9, 4}} {
		square, inverse := fact.Fraction{Num: q[0], Den: q[1]}, fact.Fraction{Num: q[1], Den: q[0]}
		ratios = append(ratios, commonRatio{square, logarithm(square.Float())}, commonRatio{inverse, logarithm(inverse.Float())})
	}
	return ratios
}()

type commonRatio struct {
	square fact.Fraction
	size   uint64
}

// compareSegment finds the segments that are perpendicular to ab, or in a simple ratio to it.
func (c *Closure) compareSegment(a, b point) {
	slope, size := c.slope[a][b], c.size[a][b]
	for s := range c.bySlope.with(cell(slope + quarterTurn)) {
		if nearAngle(slope + quarterTurn - c.slope[s[0]][s[1]]) {
			c.open.rightAngles = append(c.open.rightAngles, [4]point{a, b, s[0], s[1]})
		}
	}
	for _, ratio := range commonRatios {
		for s := range c.bySize.with(cell(size - ratio.size)) {
			if near(size - ratio.size - c.size[s[0]][s[1]]) {
				c.open.ratios = append(c.open.ratios, fact.NewRatio(a, b, s[0], s[1], ratio.square))
			}
		}
	}
	c.bySlope.insert(cell(slope), [2]point{a, b})
	c.bySize.insert(cell(size), [2]point{a, b})
}

// findCircles finds the pairs of points before a that see pa under the same angle.
func (c *Closure) findCircles(p, a point) {
	c.byAngle.reset()
	for b := range Members(c.before(a) &^ c.along[p][a]) {
		angle := c.slope[b][p] - c.slope[b][a]
		for d := range c.byAngle.with(cell(angle)) {
			if nearAngle(angle-c.slope[d][p]+c.slope[d][a]) && c.twins[b]>>d&1 == 0 {
				c.circles = append(c.circles, [4]point{d, b, a, p})
				c.open.circles = append(c.open.circles, [4]point{d, b, a, p})
			}
		}
		c.byAngle.insert(cell(angle), b)
	}
}

func (c *Closure) tryCentre(q [4]point, o point) {
	if r := &c.size[o]; !near(r[q[0]]-r[q[1]]) || !near(r[q[0]]-r[q[2]]) || !near(r[q[0]]-r[q[3]]) {
		return
	}
	for i := range 4 {
		c.conjecture(rules.Radius.At(q[(i+1)%4], q[(i+2)%4], q[(i+3)%4], q[i], o))
	}
	for i := range 3 {
		c.conjecture(rules.Centre.At(q[i], q[3], q[(i+1)%3], q[(i+2)%3], o))
	}
	if c.history != nil {
		c.conjecture(rules.OneDistance.At(o, q[0], q[1], q[2], q[3]))
	}
}
