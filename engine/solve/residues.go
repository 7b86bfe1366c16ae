package solve

import (
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// maxSlices bounds the choices of values for the independent variables, when a set of positive dimension is listed.
const maxSlices = 1 << 12

// A residuePoint has values for some variables.
type residuePoint = map[int]*big.Rat

// solveResidues lists the last n coordinates of the points in the prime field. A small field may have no linear form
// that tells them apart, so they are read off the lex basis one variable after another.
func (s *solver) solveResidues(system System, n int) *Result {
	ring := system.Ring
	basis := must(groebner.Compute(s.ctx, ring, system.Equations, s.basisOptions()))
	r := &Result{Dimension: must(basis.Dimension(s.ctx))}
	if r.Listed = math.Pow(float64(ring.Characteristic()), float64(r.Dimension)) <= maxSlices; !r.Listed {
		return r
	}
	for _, point := range s.residuePoints(ring, basis) {
		values := make([]*Value, n)
		for i := range values {
			values[i] = rationalValue(point[ring.NumVars()-n+i])
		}
		r.Solutions = append(r.Solutions, values)
	}
	return r
}

func (s *solver) residuePoints(ring *poly.Ring, basis *groebner.Basis) (points []residuePoint) {
	if basis.IsOne() {
		return nil
	}
	options, polys := s.basisOptions(), basis.Polys()
	independent := must(basis.IndependentSet(s.ctx))
	if len(independent) == 0 {
		options.Order = monomial.Lex
		return substituteBack(ring, must(groebner.Compute(s.ctx, ring, polys, options)).Polys())
	}
	for value := range int64(ring.Characteristic()) {
		slice := append(slices.Clip(polys), ring.Var(independent[0]).Sub(ring.Int(value)))
		points = append(points, s.residuePoints(ring, must(groebner.Compute(s.ctx, ring, slice, options)))...)
	}
	return points
}

// substituteBack takes the lex basis of a system with finitely many solutions.
func substituteBack(ring *poly.Ring, basis []*poly.Poly) []residuePoint {
	points := []residuePoint{{}}
	for v := ring.NumVars() - 1; v >= 0; v-- {
		polys := slices.DeleteFunc(slices.Clone(basis), func(p *poly.Poly) bool { return p.Vars()[0] != v })
		var longer []residuePoint
		for _, point := range points {
			common := ring.Zero()
			for _, p := range polys {
				common = common.GCD(p.Specialize(point))
			}
			for _, root := range residueRoots(common, v) {
				point[v] = root
				longer = append(longer, maps.Clone(point))
			}
		}
		points = longer
	}
	return points
}

// residueRoots takes a polynomial in variable v alone.
func residueRoots(p *poly.Poly, v int) (roots []*big.Rat) {
	ring := p.Ring()
	if ring.Characteristic() == poly.LargeCharacteristic {
		_, factors := p.Factor()
		for _, f := range factors {
			if f.Poly.Degree(v) == 1 {
				roots = append(roots, f.Poly.Neg().ConstantTerm())
			}
		}
		return roots
	}
	field := modular.NewField(ring.Characteristic())
	dense, _ := p.UnivariateMod(field, make([]uint64, ring.NumVars()), v)
	for _, root := range (modular.PolyRing{Field: field, Poll: ring.Poll}).Roots(dense) {
		roots = append(roots, new(big.Rat).SetUint64(root))
	}
	return roots
}
