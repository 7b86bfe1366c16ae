package drawing

import (
	"math"
	"math/cmplx"
	"slices"
)

// PoleAndPolar returns the condition on a conic that a point has a line as its polar. It counts as two.
func (d *Drawing) PoleAndPolar(p, l *Value) *Value {
	return &Value{Kind: Polarity, Points: []*Value{p, l}, term: d.apply("pole_and_polar", p, l)}
}

// ConicThrough returns the conic through five points, which may be at infinity or give way to poles and polars.
func (d *Drawing) ConicThrough(conditions ...*Value) *Value {
	s := d.scaleOf()
	conic := s.conic(s.fit(conditions, 0))
	conic.term = d.apply("conic_through", conditions...)
	conic.touches = slices.DeleteFunc(slices.Clone(conditions), func(v *Value) bool { return v.Kind != Point })
	conic.moved = func(move func(*Value) *Value) *Value { return d.ConicThrough(each(move, conditions)...) }
	return conic
}

// ConicTouching is ConicThrough for tangents.
func (d *Drawing) ConicTouching(conditions ...*Value) *Value {
	s := d.scaleOf()
	dual := s.fit(conditions, 1)
	if dual.isSingular() {
		RefuseUndefined()
	}
	conic := s.conic(dual.Cofactors())
	conic.term = d.apply("conic_touching", conditions...)
	conic.moved = func(move func(*Value) *Value) *Value { return d.ConicTouching(each(move, conditions)...) }
	return conic
}

func each(f func(*Value) *Value, values []*Value) (images []*Value) {
	for _, v := range values {
		images = append(images, f(v))
	}
	return images
}

// fit returns the matrix of the conic that meets some conditions or, if dual is 1, of its dual.
func (s scale) fit(conditions []*Value, dual int) Matrix {
	var rows [][6]float64
	conjugate := func(p, q Triple) {
		rows = append(rows, [6]float64{p[0] * q[0], p[1] * q[1], p[2] * q[2], p[0]*q[1] + p[1]*q[0], p[0]*q[2] + p[2]*q[0], p[1]*q[2] + p[2]*q[1]})
	}
	for _, v := range conditions {
		if v.Kind != Polarity {
			conjugate(s.triple(v), s.triple(v))
			continue
		}
		pole, polar := s.triple(v.Points[dual]), s.triple(v.Points[1-dual])
		for _, axis := range []Triple{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}} {
			conjugate(pole, polar.Cross(axis))
		}
	}
	k := kernel(rows)
	return Matrix{{k[0], k[3], k[4]}, {k[3], k[1], k[5]}, {k[4], k[5], k[2]}}
}

// kernel solves equations of rank five, by Gauss-Jordan elimination with full pivoting.
func kernel(rows [][6]float64) (solution [6]float64) {
	var pivots []int
	for rank := range 5 {
		row, column := rank, 0
		for i := 6 * rank; i < 6*len(rows); i++ {
			if math.Abs(rows[i/6][i%6]) > math.Abs(rows[row][column]) {
				row, column = i/6, i%6
			}
		}
		if !(math.Abs(rows[row][column]) > negligible/1000) {
			RefuseUndefined()
		}
		rows[rank], rows[row], pivots = rows[row], rows[rank], append(pivots, column)
		for i := range rows {
			factor := rows[i][column] / rows[rank][column]
			for j := 0; j < 6 && i != rank; j++ {
				rows[i][j] -= factor * rows[rank][j]
			}
		}
	}
	free := 0
	for slices.Contains(pivots, free) {
		free++
	}
	solution[free] = 1
	for i, column := range pivots {
		solution[column] = -rows[i][free] / rows[i][column]
	}
	return solution
}

// FreeConic returns any conic, drawn with the given coefficients, as that through five free points.
func (d *Drawing) FreeConic(form [6]float64) *Value {
	centre, radius := d.Extent()
	if middle := d.scaleOf().position(Point, d.scaleOf().matrix(&Value{Kind: Conic, Form: form}).Cofactors(), LineAtInfinity()); middle.Kind == Point {
		centre = middle.Z
	}
	var points []*Value
	for i := 1.0; i < 100 && len(points) < 5; i++ {
		l := &Value{Kind: Line, Z: centre + cmplx.Rect(radius/(i*i), 2*i), Direction: cmplx.Rect(1, i)}
		if p := cut(l, form)[int(i)%2]; p.IsFinite() {
			points = append(points, p)
		}
	}
	if len(points) < 5 {
		RefuseUndefined()
	}
	return d.ConicThrough(points...)
}
