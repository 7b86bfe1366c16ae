package solve

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/isolate"
	"github.com/omcas/omcas/engine/poly"
)

// maxDegree bounds a polynomial in one variable, as the memory for its roots grows with the square of that.
const maxDegree = 1 << 16

func (s *solver) inLine(p *poly.Poly) *poly.Poly {
	if p.TotalDegree() > maxDegree {
		poly.Abort(fmt.Errorf("%w: roots are found up to degree %d, not %d", poly.ErrTooLarge, maxDegree, p.TotalDegree()))
	}
	return p.Rename(s.line, make([]int, p.Ring().NumVars()))
}

func (s *solver) solveUnivariate(system System) *Result {
	common := s.line.Zero()
	for _, p := range system.Equations {
		common = common.GCD(s.inLine(p))
	}
	for _, p := range system.NonZero {
		_, common, _ = common.GCDCofactors(s.inLine(p))
	}
	if common.IsConstant() {
		return none()
	}
	r := &Result{Listed: true}
	for _, value := range s.allRoots(common) {
		r.Solutions = append(r.Solutions, []*Value{value})
	}
	return r
}

// allRoots returns the roots of a square-free polynomial that lie in the domain.
func (s *solver) allRoots(p *poly.Poly) (values []*Value) {
	if !s.leavesUnfactored(p, 4*briefFactorDegree) {
		_, factors := p.Factor()
		for _, f := range factors {
			values = append(values, s.rootsOf(f.Poly)...)
		}
		return values
	}
	for _, value := range s.isolated(p, false) {
		if q := shortFraction(value.root.Refine(guessBits)); q != nil {
			factor := s.line.Var(0).Sub(s.line.Rat(q))
			if rest, divides := p.Divide(factor); divides && value.root.IsRootOf(isolate.Dense(factor), isolate.Dense(rest)) {
				value = rationalValue(q)
			}
		}
		values = append(values, value)
	}
	return values
}

// rootsOf returns the roots of an irreducible polynomial that lie in the domain.
func (s *solver) rootsOf(p *poly.Poly) []*Value {
	key := p.String()
	values, known := s.roots[key]
	switch {
	case known:
	case p.Degree(0) == 1:
		values = []*Value{rationalValue(new(big.Rat).Quo(p.Neg().ConstantTerm(), p.Coeff(0)))}
	case s.Domain != Rational:
		values = s.isolated(p, true)
		for _, surd := range surdsOf(p) {
			if s.Domain == Complex || surd.isReal() {
				identify(surd.enclose, values).surd = surd
			}
		}
	}
	s.roots[key] = values
	return values
}

// isolated returns the real roots, and in the complex domain then each other one followed by its conjugate.
func (s *solver) isolated(p *poly.Poly, irreducible bool) (values []*Value) {
	dense := isolate.Dense(p)
	roots := isolate.Real(dense, s.Threads)
	if s.Domain == Complex && len(roots) < p.Degree(0) {
		for _, root := range isolate.Upper(dense, s.Threads) {
			roots = append(roots, root, root.Conjugate())
		}
	}
	for _, root := range roots {
		values = append(values, &Value{poly: p, irreducible: irreducible, root: root})
	}
	return values
}

// identify returns the one of some distinct values that a number is known to be.
func identify(enclose func(bits int) isolate.Ball, values []*Value) *Value {
	for bits := 32; len(values) > 1; bits *= 2 {
		ball := enclose(bits)
		values = slices.DeleteFunc(slices.Clone(values), func(v *Value) bool { return !v.enclose(0).Meets(ball) || !v.enclose(bits).Meets(ball) })
	}
	if len(values) == 0 {
		poly.Abort(errors.New("a value is no root of its polynomial: the random primes were unlucky"))
	}
	return values[0]
}

// RootIn returns the one root in the box of a polynomial over Q in one variable. It aborts, in the sense of poly.Guard,
// if there is none or more than one, or the polynomial's context is done.
func RootIn(p *poly.Poly, box Box) *Value {
	if len(p.Vars()) != 1 || p.Ring().Characteristic() != 0 {
		poly.Abort(errors.New("a root is that of a polynomial over Q in one variable"))
	}
	s := newSolver(p.Ring(), Options{Threads: 1})
	if box.Im.Low.Sign() == 0 && box.Im.High.Sign() == 0 {
		s.Domain = Real
	}
	inside := slices.DeleteFunc(s.allRoots(s.inLine(p).SquareFreePart()), func(v *Value) bool { return !box.holds(v) })
	if len(inside) != 1 {
		poly.Abort(fmt.Errorf("the box holds %d roots of the polynomial, not one", len(inside)))
	}
	return inside[0]
}
