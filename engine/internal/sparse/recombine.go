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
	r := l.ring
	for extra, tries := 2, 0; len(images) > 1; {
		product := plane.expand(r, base, plane.degreeY+1+extra)
		monic := l.liftMonic(product, images)
		if monic == nil {
			return nil, nil
		}
		if factors, s := trueFactors(r, product, monic); factors != nil {
			return images, rowsOf(r, factors, s.degrees, base)
		}
		if merged := mergeImages(r, images, relations(r, product, monic, plane.degreeY)); len(merged) < len(images) {
			images = merged
			continue
		}
		// More terms seldom help where these did not, so it is better to start again at another point.
		if tries++; tries > 2+effort {
			return nil, nil
		}
		extra = max(2*extra, plane.degreeY/2)
	}
	return images, nil
}

// relations returns equations in echelon form that hold for the indicator vector of every group.
func relations[E comparable](r *finite.Ring[E], product series[E], monic []series[E], degree int) *echelon[E] {
	slopes := make([]series[E], len(monic))
	for i, factor := range monic {
		slopes[i] = r.Table(len(factor), len(factor[0]))
		for k, term := range factor {
			copy(slopes[i][k], r.Derivative(term))
		}
	}
	system := &echelon[E]{ring: r}
	for idle := 0; idle < 3 && len(system.rows) < len(monic)-1; idle++ {
		x := r.Random()
		whole, equations := product.at(r, x), r.Table(len(product)-degree-1, len(monic))
		if finite.IsZero(whole[0]) {
			continue
		}
		for i, factor := range monic {
			cofactor := r.MulLow(whole, r.InvSeries(factor.at(r, x), len(product)), len(product))
			derivative := r.MulLow(cofactor, slopes[i].at(r, x), len(product))
			for k := degree + 1; k < len(derivative); k++ {
				equations[k-degree-1][i] = derivative[k]
			}
		}
		for _, equation := range equations {
			if system.add(equation) {
				idle = -1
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

// An echelon is a homogeneous linear system. Each row has one at its pivot, where the others have zero.
type echelon[E comparable] struct {
	ring   *finite.Ring[E]
	rows   [][]E
	pivots []int
}

// reduce overwrites an equation with what the system does not imply of it, and returns its new pivot or -1.
func (s *echelon[E]) reduce(equation []E) int {
	f := s.ring.Field
	s.ring.Spend(len(s.rows) * len(equation))
	for k, row := range s.rows {
		f.AddMultiple(equation, row, finite.Neg(f, equation[s.pivots[k]]))
	}
	return len(finite.Trim(equation)) - 1
}

// add takes over an equation, and reports whether it is new.
func (s *echelon[E]) add(equation []E) bool {
	f, pivot := s.ring.Field, s.reduce(equation)
	if pivot < 0 {
		return false
	}
	copy(equation, s.ring.Monic(equation))
	for _, row := range s.rows {
		f.AddMultiple(row, equation, finite.Neg(f, row[pivot]))
	}
	s.rows, s.pivots = append(s.rows, equation), append(s.pivots, pivot)
	return true
}

func (s *echelon[E]) impliesEqual(i, j, unknowns int) bool {
	f, equation := s.ring.Field, make([]E, unknowns)
	equation[i], equation[j] = f.One(), finite.Neg(f, f.One())
	return s.reduce(equation) < 0
}
