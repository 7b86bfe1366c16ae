package auxiliary

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"sort"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/closure"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

// weigh divides the share of each family among its sites, by their coincidences.
func (s *sites) weigh(ctx context.Context) {
	weights, totals := make([]float64, len(s.list)), [families]float64{}
	for i := range s.list {
		at := &s.list[i]
		switch {
		case i%64 == 0 && ctx.Err() != nil:
			return
		case at.family == phantoms:
			weights[i] = 1
		case at.natural || len(at.ways) > 1 || len(s.fig) <= largeFigure:
			excess := max(0, s.incidences(at.ways[0].At)-expected(&at.ways[0]))
			weights[i] = excess * excess
			if !at.natural {
				weights[i] /= 6
			}
		}
		if at.natural {
			weights[i]++
		}
		totals[at.family] += weights[i]
	}
	sum := 0.0
	for i, w := range weights {
		if f := s.list[i].family; w > 0 {
			sum += w * shares[f] / max(totals[f], 30)
		}
		s.upTo = append(s.upTo, sum)
	}
}

// expected returns the incidences that a point has by its construction alone.
func expected(k *Construction) float64 {
	switch k.First.Form {
	case Mirror, Midpoint:
		return 1 + equidistance
	case foot:
		return 1
	case reflection, Circumcentre, secondOnBoth, parallelogram:
		return 2 * equidistance
	case onParallel, onPerpendicular:
		return 1
	case orthocentre, incentre, excentre:
		return 0
	}
	return 2
}

// What it counts that a place is on a circle through three points, and that two points are equally far from a third,
// if a line through two counts 1.
const (
	concyclic    = 0.7
	equidistance = 0.4
)

// incidences counts the lines and circles of the figure that pass through a place. Inversion in the place makes lines
// of the circles.
func (s *sites) incidences(z complex128) (count float64) {
	var images [fact.MaxPoints]complex128
	var squares [fact.MaxPoints]float64
	var covered [fact.MaxPoints]uint64
	for p, at := range s.fig {
		squares[p] = fact.Norm(at - z)
		images[p] = scaled(at-z, 1/squares[p])
	}
	var level uint64 // the points that are as far from z as an earlier one
	for a := range s.size() {
		onCircle := false
		for b := range s.size() {
			onCircle = onCircle || math.Abs(s.fig.Square(a, b)-squares[a]) < fact.Tolerance*squares[a]
		}
		if onCircle {
			count += equidistance
		}
		for b := a + 1; b < s.size(); b++ {
			if math.Abs(squares[a]-squares[b]) < fact.Tolerance*squares[a] {
				level |= 1 << b
			}
			if has(covered[a], b) {
				continue
			}
			side, points := images[b]-images[a], setOf(a, b)
			for c := b + 1; c < s.size(); c++ {
				if fact.IsReal(fact.Turn(side, images[c]-images[a])) {
					points |= 1 << c
				}
			}
			switch {
			case fact.IsReal(fact.Turn(images[a], images[b])):
				count++
			case points == setOf(a, b):
				continue
			default:
				count += concyclic + 0.3*float64(min(2, bits.OnesCount64(points)-3))
			}
			for p := range closure.Members(points) {
				covered[p] |= points
			}
		}
	}
	return count + equidistance*float64(bits.OnesCount64(level))
}

// pick returns a construction at random, or nil if there is none.
func (s *sites) pick(random *rand.Rand) *Construction {
	if len(s.upTo) == 0 || s.upTo[len(s.upTo)-1] == 0 {
		return nil
	}
	ways := s.list[sort.SearchFloat64s(s.upTo, random.Float64()*s.upTo[len(s.upTo)-1])].ways
	return &ways[min(random.IntN(len(ways)), random.IntN(len(ways)))]
}
