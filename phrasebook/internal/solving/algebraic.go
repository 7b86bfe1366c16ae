package solving

import (
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/solve"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// An algebraic constant becomes one more unknown, with an equation that it satisfies. The system then has the
// solutions for all roots of that equation, and those for the others are dropped.
type constant struct {
	atom expr.Atom
	// It is a power of the base, or else a root_of.
	base     *expr.Expr
	exponent expr.Number
	root     *solve.Value
}

// maxRadicalDegree keeps the roots of one radical far enough apart for floats.
const maxRadicalDegree = 1000

// algebraicConstants returns the atoms and those inside them, if all are algebraic numbers.
func (p *problem) algebraicConstants(atoms []expr.Atom) (constants []constant, algebraic bool) {
	for i := 0; i < len(atoms); i++ {
		c, info := constant{atom: atoms[i]}, p.Info(atoms[i])
		switch {
		case info.Kind == expr.Radical && info.IsConstant && info.Fraction.Denom().Int64() <= maxRadicalDegree:
			if z := cmplx.Abs(p.Approximate(expr.FromAtom(c.atom))); !(z > 1e-300 && z < 1e300) {
				return nil, false
			}
			c.base, c.exponent = info.Args[0], info.Fraction
			for _, x := range p.AtomsOf(c.base) {
				if !slices.Contains(atoms, x) {
					atoms = append(atoms, x)
				}
			}
		case eval.HeadOf(info.Payload) == rootOfSymbol && info.IsConstant:
			c.root = eval.Memo[knownRoots](p.Evaluation)[p.Key(info.Payload)]
		default:
			return nil, false
		}
		constants = append(constants, c)
	}
	return constants, true
}

// relation returns the equation of the constant, which is variable v of the ring.
func (c constant) relation(ring *expr.Ring, v int) *poly.Poly {
	if c.root != nil {
		return c.root.Root().Rename(ring.Ring, []int{v})
	}
	return ring.VarPow(v, int(c.exponent.Denom().Int64())).Sub(ring.To(c.base).Pow(int(c.exponent.Num().Int64())))
}

// fitsConstants reports whether the first values of a solution are the constants.
func (p *problem) fitsConstants(constants []constant, values []*solve.Value) bool {
	for i, c := range constants {
		if c.root != nil {
			if !c.root.Equal(values[i]) {
				return false
			}
			continue
		}
		re, im := values[i].Approximate(53)
		x, _ := re.Float64()
		y, _ := im.Float64()
		if want := p.Approximate(expr.FromAtom(c.atom)); !(cmplx.Abs(complex(x, y)-want) < cmplx.Abs(want)/maxRadicalDegree) {
			return false
		}
	}
	return true
}
