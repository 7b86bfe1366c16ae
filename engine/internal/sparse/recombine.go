package sparse

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/finite"
)

// The image in x of a polynomial f usually has more factors than f, and each true factor is the product of a group of
// the lifted ones. For a true factor g the logarithmic derivative in x, f·g'/g, is a polynomial of no higher degree in y
// than f. It is the sum of those of its group, so their higher terms give linear equations whose solutions include every
// group. With enough terms there are no others, in any characteristic: Belabas, van Hoeij, Klüners and Steel,
// "Factoring polynomials over global fields" (2009).

// recombine multiplies the images, which are coprime and make up the plane at y = base, into as many groups as its
// factors allow. It returns those, and the factors if there are several. It returns nil if luck was bad.
func (l *lifter[E]) recombine(plane *bivariate[E], base E, images [][]E, effort int) (groups [][]E, factors [][][]E) {
	r, bounds, full := l.ring, plane.degreeBounds(), plane.degreeY+3
	// Where the bounds start low, as they do for a dense polynomial, a short lift mostly shows the groups.
	precision := bounds[1] + len(images) + 6
	if 2*precision > full {
		precision = full
	}
	for tries := 0; len(images) > 1; {
		product := plane.expand(r, base, precision)
		monic := l.liftMonic(product, images)
		if monic == nil {
			return nil, nil
		}
		if precision >= full {
			if factors, s := trueFactors(r, product, monic); factors != nil {
				return images, rowsOf(r, factors, s.degrees, base)
			}
		}
		merged := mergeImages(r, images, relations(r, product, monic, bounds, 4<<(2*tries)))
		if precision >= full && len(merged) == len(images) {
			// It is cheaper to start again at another point than to take very many terms.
			if tries++; tries > min(1+effort, 12) {
				return nil, nil
			}
			precision += max(precision-full+2, plane.degreeY/2)
		}
		images, precision = merged, max(precision, full)
	}
	return images, nil
}

// degreeBounds returns in entry m the greatest power of y beside x^(degreeX-m) within the Newton polygon, which also
// holds the terms of x·f·g'/g.
func (a *bivariate[E]) degreeBounds() []int {
	type corner struct{ m, y int }
	var hull []corner
	for _, end := range a.rowEnds {
		c := corner{a.degreeX - int(a.xs[end-1]), int(a.ys[end-1])}
		for n := len(hull); n > 1 && (hull[n-1].y-hull[n-2].y)*(c.m-hull[n-2].m) <= (c.y-hull[n-2].y)*(hull[n-1].m-hull[n-2].m); n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, c)
	}
	bounds := slices.Repeat([]int{a.degreeY}, a.degreeX+1)
	for i, to := range hull[1:] {
		for from, m := hull[i], hull[i].m; m <= to.m; m++ {
			bounds[m] = (from.y*(to.m-m) + to.y*(m-from.m)) / (to.m - from.m)
		}
	}
	return bounds
}

// relations returns equations that hold for the indicator vector of every group. They come from one power of x after
// another, from the top, until patience powers in a row add nothing.
//
// The coefficients of x·g'/g, as a series in 1/x, are the power sums of g's roots, which Newton's identities give.
func relations[E comparable](r *finite.Ring[E], product series[E], monic []series[E], bounds []int, patience int) *echelon[E] {
	system, precision, whole := &echelon[E]{ring: r}, len(product), product.columns(r)
	columns, negatedSums := make([][][]E, len(monic)), make([][][]E, len(monic))
	for i, factor := range monic {
		columns[i], negatedSums[i] = factor.columns(r), [][]E{nil}
	}
	var multiple E
	for m, idle := 1, 0; m < len(whole)-1 && idle < patience && len(system.rows) < len(monic)-1; m++ {
		multiple = r.Field.Add(multiple, r.Field.One())
		equations := r.Table(max(0, precision-1-bounds[m]), len(monic))
		for i, g := range columns {
			sum, coefficient := make([]E, precision), make([]E, len(equations))
			if m < len(g) {
				r.Field.AddMultiple(sum, g[m], finite.Neg(r.Field, multiple))
			}
			for j := 1; j < min(m, len(g)); j++ {
				r.AddProduct(sum, 0, g[j], negatedSums[i][m-j])
			}
			// The power sum number 0 is a constant, and adds nothing past the bound.
			negatedSums[i] = append(negatedSums[i], r.Sub(nil, sum))
			for j := range m {
				r.AddProduct(coefficient, bounds[m]+1, whole[j], negatedSums[i][m-j])
			}
			for k, c := range coefficient {
				equations[k][i] = c
			}
		}
		idle++
		for _, equation := range equations {
			if system.add(equation) {
				idle = 0
			}
		}
	}
	return system
}

// mergeImages multiplies the images whose entries are equal in every solution of the system.
func mergeImages[E comparable](r *finite.Ring[E], images [][]E, system *echelon[E]) [][]E {
	// A random solution seldom has other equal entries, and the system tells if it has.
	solution := r.RandomPoint(len(images))
	for k, row := range system.rows {
		solution[system.pivots[k]] = r.Field.Sub(solution[system.pivots[k]], r.Field.Dot(row, solution))
	}
	var merged [][]E
	var firsts []int
	for i, image := range images {
		group := slices.IndexFunc(firsts, func(j int) bool {
			return finite.IsZero(r.Field.Sub(solution[i], solution[j])) && system.impliesEqual(i, j, len(images))
		})
		if group < 0 {
			merged, firsts = append(merged, image), append(firsts, i)
		} else {
			merged[group] = r.Mul(merged[group], image)
		}
	}
	return merged
}
