package locus

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/realroot"
)

func realRoots(f *poly.Poly) (roots []float64) {
	if f.IsConstant() {
		return nil
	}
	for _, root := range realroot.Isolate(f) {
		x, _ := root.Refine(120).Low.Float64()
		roots = append(roots, x)
	}
	return roots
}

// maxCriticalDegree bounds the curves whose vertical tangents and singular points are computed.
const maxCriticalDegree = 8

// pointsOn returns real points of a curve: where it meets some horizontal and vertical lines, all over the figure and near its points.
func (q *inquiry) pointsOn(f *poly.Poly) (points [][]float64) {
	const lines = 24
	random := rand.New(rand.NewPCG(5, 8))
	for v, middle := range []float64{real(q.centre), imag(q.centre)} {
		for i := range lines {
			offset := q.size / 2 * math.Tan(math.Pi*((float64(i)+0.2+0.6*random.Float64())/lines-0.5))
			points = append(points, crossings(f, v, middle+offset)...)
		}
	}
	// Whether the thesis holds may change at a still point, however near the next one is.
	marks, curve := q.landmarks(), plane.NewCurve(f)
	for _, mark := range marks {
		if !q.isOn(curve, mark.z) {
			continue
		}
		gap := q.size
		for _, other := range marks {
			if other != mark {
				gap = min(gap, cmplx.Abs(other.z-mark.z))
			}
		}
		for _, share := range []float64{-0.31, -0.043, 0.037, 0.29} {
			points = slices.Concat(points, crossings(f, 0, real(mark.z)+share*gap), crossings(f, 1, imag(mark.z)+share*gap))
		}
	}
	return points
}

// crossings returns the real points of a curve at which one coordinate has a given value.
func crossings(f *poly.Poly, v int, value float64) (points [][]float64) {
	for _, root := range realRoots(f.Specialize(map[int]*big.Rat{v: new(big.Rat).SetFloat64(value)})) {
		at := []float64{root, root}
		at[v] = value
		points = append(points, at)
	}
	return points
}

// maxCrossings bounds the product of the degrees of two curves whose common points are looked at.
const maxCrossings = 150

// isolatedPoints looks where two candidates cross, and at the singular points of those that have no arc in the locus.
func (q *inquiry) isolatedPoints(systems []system) {
	for _, f := range q.hollow {
		if f.TotalDegree() > 1 && f.TotalDegree() <= maxCriticalDegree {
			q.addSolutions(f, f.Derivative(0), f.Derivative(1))
		}
	}
	for _, system := range systems {
		for _, first := range system[0] {
			for _, second := range slices.Concat(system[1:]...) {
				f, g := first.near, second.near
				if f.Equal(g) {
					continue
				}
				if f.TotalDegree()*g.TotalDegree() > maxCrossings {
					poly.Abort(fmt.Errorf("%w: the thesis asks where curves of degree %d and %d meet", poly.ErrTooLarge, f.TotalDegree(), g.TotalDegree()))
				}
				q.addSolutions(f, g)
			}
		}
	}
}

func (q *inquiry) addSolutions(equations ...*poly.Poly) {
	ring, common := equations[0].Ring(), equations[0]
	// Curves with irrational coefficients may have a factor in common, which is a candidate by itself.
	for _, f := range equations[1:] {
		common = common.GCD(f)
	}
	for i, f := range equations {
		equations[i] = f.Quo(common)
	}
	solutions, err := realroot.Solve(q.Ctx, ring, equations)
	if err != nil {
		poly.Abort(err)
	}
	for _, box := range solutions.Boxes([]*poly.Poly{ring.Var(0), ring.Var(1)}, 120, false) {
		x, _ := box[0].Low.Float64()
		y, _ := box[1].Low.Float64()
		var fractions [][]*big.Rat
		if box[0].Low.Cmp(box[0].High) == 0 && box[1].Low.Cmp(box[1].High) == 0 {
			fractions = [][]*big.Rat{{box[0].Low, box[1].Low}}
		}
		q.addPlaces(fractions, x, y)
	}
}

// addPlaces adds the point with the given parameters, if the thesis holds there and the locus does not have it yet.
func (q *inquiry) addPlaces(fractions [][]*big.Rat, parameters ...float64) {
	seen := q.survey([][]float64{parameters})
	for _, held := range seen.held {
		z := held.z
		near := 1e-9 * (q.size + cmplx.Abs(z))
		if !slices.ContainsFunc(q.locus.Points, func(p Place) bool { return cmplx.Abs(complex(p.X, p.Y)-z) < near }) &&
			!slices.ContainsFunc(q.locus.Curves, func(c Component) bool { return c.passes(z, near) }) {
			q.note(seen)
			place := q.placeAt(z, fractions)
			q.locus.Points, q.found = append(q.locus.Points, place), append(q.found, finding{position: held, place: &place})
		}
	}
}

// passes reports whether a component comes near a place.
func (c *Component) passes(z complex128, near float64) bool {
	if c.Equation != nil {
		return plane.NewCurve(c.Equation).Distance(z) < near
	}
	return slices.ContainsFunc(c.Pieces, func(p Piece) bool { return p.curve.Distance(z) < near })
}
