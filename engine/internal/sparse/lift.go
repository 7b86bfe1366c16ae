package sparse

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/finite"
)

// LiftWithLeads returns the factors of p whose leading coefficients in x are the leads, and which are multiples of the
// images when the other variables are at the base point. It returns nil if it finds none.
func LiftWithLeads[E comparable](r *finite.Ring[E], p Poly[E], leads []Poly[E], images [][]E, base []E) []Poly[E] {
	chains, known := [][]Poly[E]{p.restrictions(r, base)}, make([][]E, len(leads))
	for i, lead := range leads {
		chains = append(chains, lead.restrictions(r, base))
		value := chains[i+1][0].Axis(r, 0)[0]
		if finite.IsZero(value) {
			return nil
		}
		known[i] = r.Scale(r.Monic(images[i]), value)
	}
	l := newLifter(r, int(p.Exps[0]))
	solverFor := func(y int) solver[E] { return (&liftWithLeads[E]{lifter: l, base: base[y]}).solve }
	return interpolate(r, chains, solvePlane(r, chains, known, solverFor(1)), solverFor)
}

// A liftWithLeads factors a polynomial in x and y. Since the leads are given, the series are the true factors, and end.
type liftWithLeads[E comparable] struct {
	*lifter[E]
	base E
	// degrees of the factors in y. The first image of a stage shows them, and the others are lifted no further.
	degrees []int
}

// solve takes the image of the product, and then those of the leads.
func (l *liftWithLeads[E]) solve(given []*bivariate[E], known [][]E) [][][]E {
	r, precision := l.ring, given[0].degreeY+1
	if l.degrees != nil {
		precision = slices.Max(l.degrees) + 1
	}
	factors := make([]series[E], len(known))
	for i, image := range known {
		if finite.IsZero(image[len(image)-1]) {
			return nil
		}
		factors[i] = startSeries(r, image, given[i+1].expand(r, l.base, precision).lead(), precision)
	}
	if !l.lift(given[0].expand(r, l.base, precision), factors) {
		return nil
	}
	if l.degrees == nil {
		if l.degrees = degreesOf(factors); sum(l.degrees) != given[0].degreeY {
			return nil
		}
	}
	return rowsOf(r, factors, l.degrees, l.base)
}

func degreesOf[E comparable](factors []series[E]) []int {
	degrees := make([]int, len(factors))
	for i, factor := range factors {
		degrees[i] = factor.degree()
	}
	return degrees
}

func sum(numbers []int) (total int) {
	for _, n := range numbers {
		total += n
	}
	return total
}

// rowsOf returns the series up to the given degrees in the form of a solver's result.
func rowsOf[E comparable](r *finite.Ring[E], factors []series[E], degrees []int, base E) [][][]E {
	rows := make([][][]E, len(factors))
	for i, factor := range factors {
		rows[i] = factor[:degrees[i]+1].rows(r, base)
	}
	return rows
}

// liftMonic returns the factors of a product that are monic in x, and multiples of the images at the base, or nil.
func (l *lifter[E]) liftMonic(product series[E], images [][]E) []series[E] {
	r := l.ring
	if len(finite.Trim(product[0])) <= l.degree {
		return nil
	}
	factors := make([]series[E], len(images))
	for i, image := range images {
		if finite.IsZero(image[len(image)-1]) {
			return nil
		}
		factors[i] = startSeries(r, r.Monic(image), nil, len(product))
	}
	if !l.lift(product.monic(r), factors) {
		return nil
	}
	return factors
}

// leadOf returns the lead of the true factor behind a monic series, which is its least denominator, with one as its
// first term. The product's lead is a multiple of that, and what it has in excess divides every coefficient of the
// series times it. The search ends when the lead has reached the given degree.
func leadOf[E comparable](r *finite.Ring[E], monic series[E], productLead []E, degree int) []E {
	excess := productLead
	for x := 0; x < len(monic[0])-1 && len(productLead)-len(excess) < degree; x++ {
		excess = r.GCD(excess, r.MulLow(monic.column(x), productLead, len(monic)))
	}
	lead := r.Quo(productLead, excess)
	return r.Scale(lead, r.Field.Inv(lead[0]))
}

// A shape is the degrees in y of some factors, and those of their leads.
type shape struct{ degrees, leadDegrees []int }

// trueFactors returns the polynomials behind the monic factors of a product, whose series has more terms than its
// degree. It returns nil if there are none. Their degrees add up just if they are factors.
func trueFactors[E comparable](r *finite.Ring[E], product series[E], monic []series[E]) ([]series[E], shape) {
	var s shape
	factors, productLead := make([]series[E], len(monic)), product.lead()
	for i, factor := range monic {
		lead := leadOf(r, factor, productLead, len(productLead)-1)
		factors[i], s.leadDegrees = factor.times(r, lead, len(product)), append(s.leadDegrees, len(lead)-1)
	}
	if s.degrees = degreesOf(factors); sum(s.degrees) != product.degree() || sum(s.leadDegrees) != len(productLead)-1 {
		return nil, shape{}
	}
	return factors, s
}

// A liftWithoutLeads factors a polynomial in x and y that has no factor free of x. That fixes the factors up to
// constants, and their known values at the base fix those.
type liftWithoutLeads[E comparable] struct {
	*lifter[E]
	base      E
	shape         // as the first image of a stage shows it
	precision int // that leadOf needs for that shape
}

func (l *liftWithoutLeads[E]) solve(given []*bivariate[E], known [][]E) [][][]E {
	r := l.ring
	if l.precision == 0 {
		product := given[0].expand(r, l.base, given[0].degreeY+1)
		factors, s := trueFactors(r, product, l.liftMonic(product, known))
		if len(factors) == 0 {
			return nil
		}
		l.shape = s
		for i, factor := range factors {
			l.precision = max(l.precision, s.degrees[i]+sum(s.leadDegrees)-s.leadDegrees[i]+1)
			factors[i] = factor.times(r, known[i][len(known[i])-1:], s.degrees[i]+1)
		}
		return rowsOf(r, factors, l.degrees, l.base)
	}
	product := given[0].expand(r, l.base, l.precision)
	factors, productLead := l.liftMonic(product, known), product.lead()
	for i, factor := range factors {
		lead := leadOf(r, factor, productLead, l.leadDegrees[i])
		if len(lead)-1 > l.leadDegrees[i] {
			return nil
		}
		factors[i] = factor.times(r, r.Scale(lead, known[i][len(known[i])-1]), l.degrees[i]+1)
	}
	if factors == nil {
		return nil
	}
	return rowsOf(r, factors, l.degrees, l.base)
}
