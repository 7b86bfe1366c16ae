package solve

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/internal/isolate"
	"github.com/omcas/omcas/engine/internal/parallel"
	"github.com/omcas/omcas/engine/poly"
)

// With Options.Brief, a parametrisation is factored up to the first degree, and a value gets a polynomial of its own
// up to the second.
const briefFactorDegree, briefValueDegree = 160, 24

func (s *solver) leavesUnfactored(p *poly.Poly, degree int) bool {
	return s.Brief && s.Domain != Rational && p.Degree(0) > degree
}

// A point is the solution at one root of a parametrisation.
type point struct {
	*quotients
	t *Value
	// mirror is the conjugate point, if that does the computing.
	mirror *point
	balls  []isolate.Ball
	bits   int
}

// quotients is what the points of a parametrisation share.
type quotients struct {
	numerators       []*poly.Poly
	denominator      *poly.Poly
	denseNumerators  []*isolate.Poly
	denseDenominator *isolate.Poly
}

// newPoints takes roots in the order in which isolated returns them.
func (s *solver) newPoints(p *groebner.Parametrisation, roots []*Value) []*point {
	shared := &quotients{numerators: p.Numerators, denominator: p.Poly.Derivative(0)}
	shared.denseDenominator = isolate.Dense(shared.denominator)
	for _, numerator := range p.Numerators {
		shared.denseNumerators = append(shared.denseNumerators, isolate.Dense(numerator))
	}
	points := make([]*point, len(roots))
	for i, t := range roots {
		if points[i] = (&point{quotients: shared, t: t}); t.root.Ball().Im.Sign() < 0 {
			points[i].mirror = points[i-1]
		}
	}
	_ = parallel.Each(s.Threads, len(points), func(_, i int) error {
		if points[i].mirror == nil {
			points[i].enclose(0, guessBits)
		}
		return nil
	})
	return points
}

func (p *point) enclose(variable, bits int) isolate.Ball {
	if p.mirror != nil {
		return p.mirror.enclose(variable, bits).Conjugate()
	}
	if p.bits < bits {
		p.balls, p.bits = p.t.root.Quotients(p.denseNumerators, p.denseDenominator, bits), bits
	}
	return p.balls[variable]
}

func (p *point) values() []*Value {
	values := make([]*Value, len(p.numerators))
	for v := range values {
		values[v] = &Value{point: p, variable: v}
	}
	return values
}

// points returns the solutions in the domain.
func (s *solver) points(p *groebner.Parametrisation) (solutions [][]*Value) {
	if s.leavesUnfactored(p.Poly, briefFactorDegree) {
		return s.unfactoredPoints(p)
	}
	_, factors := p.Poly.Factor()
	for _, f := range factors {
		if roots := s.rootsOf(f.Poly); len(roots) > 0 {
			solutions = append(solutions, s.conjugatePoints(p.Restrict(f.Poly), roots)...)
		}
	}
	return solutions
}

// conjugatePoints takes an irreducible parametrisation, and gives each value its own minimal polynomial.
func (s *solver) conjugatePoints(p *groebner.Parametrisation, roots []*Value) [][]*Value {
	solutions, bound := make([][]*Value, len(roots)), p.Poly.Degree(0)
	if bound == 1 {
		for _, numerator := range p.Numerators {
			solutions[0] = append(solutions[0], rationalValue(new(big.Rat).Quo(numerator.ConstantTerm(), p.Poly.Coeff(0))))
		}
		return solutions
	}
	if s.Brief {
		bound = briefValueDegree
	}
	for i, point := range s.newPoints(p, roots) {
		solutions[i] = point.values()
	}
	minimal := make([]*poly.Poly, len(p.Numerators))
	_ = parallel.Each(s.Threads, len(minimal), func(_, v int) error {
		minimal[v] = p.MinimalPolynomial(v, bound)
		return nil
	})
	for v, m := range minimal {
		if m != nil {
			candidates := s.rootsOf(m)
			for _, solution := range solutions {
				solution[v] = identify(solution[v].enclose, candidates)
			}
		}
	}
	return solutions
}

// unfactoredPoints spares the factorisation. Where a value looks like a short fraction, a gcd finds the roots at which
// it is that, and if they are few they are split off and treated in full.
func (s *solver) unfactoredPoints(p *groebner.Parametrisation) (solutions [][]*Value) {
	points, rest := s.newPoints(p, s.isolated(p.Poly, false)), p.Poly
	left := make([][]*Value, len(points))
	for i, point := range points {
		left[i] = point.values()
	}
	for i, point := range points {
		for v := 0; v < len(left[i]); v++ {
			q := shortFraction(point.enclose(v, guessBits))
			if q == nil || left[i][v].rational != nil {
				continue
			}
			divisor, cofactor, _ := rest.GCDCofactors(p.Numerators[v].Sub(point.denominator.Scale(q)))
			isFew := !s.leavesUnfactored(divisor, briefFactorDegree)
			first, second := isolate.Dense(divisor), isolate.Dense(cofactor)
			for k, other := range points {
				if left[k] == nil || !other.enclose(v, guessBits).Meets(isolate.Around(q, guessBits)) || !other.t.root.IsRootOf(first, second) {
					continue
				}
				if left[k][v] = rationalValue(q); isFew {
					left[k] = nil
				}
			}
			if isFew && !divisor.IsConstant() {
				solutions, rest = append(solutions, s.points(p.Restrict(divisor))...), cofactor.Primitive()
			}
		}
	}
	return append(solutions, slices.DeleteFunc(left, func(values []*Value) bool { return values == nil })...)
}

// guessBits is the precision at which a value is compared with short fractions.
const guessBits = 96

// shortFraction returns a fraction in the ball whose denominator has at most a third of guessBits, or nil.
func shortFraction(b isolate.Ball) *big.Rat {
	if _, im := b.Parts(); im.Accuracy() > 0 {
		return nil
	}
	centre, _ := b.Centre()
	// The convergents p/q of the continued fraction of x/y.
	x, y, p, q := new(big.Int).Set(centre.Num()), new(big.Int).Set(centre.Denom()), big.NewInt(1), new(big.Int)
	nextP, nextQ, term, product := new(big.Int), big.NewInt(1), new(big.Int), new(big.Int)
	for y.Sign() != 0 {
		term.DivMod(x, y, x)
		if nextQ.Add(nextQ, product.Mul(term, q)).BitLen() > guessBits/3 {
			break
		}
		nextP.Add(nextP, product.Mul(term, p))
		x, y, p, q, nextP, nextQ = y, x, nextP, nextQ, p, q
	}
	if fraction := new(big.Rat).SetFrac(p, q); isolate.Around(fraction, 2*guessBits).Meets(b) {
		return fraction
	}
	return nil
}
