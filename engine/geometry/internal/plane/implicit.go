package plane

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// MaxDegree bounds the degree of an equation.
const MaxDegree = 48

// ErrDegree says that a curve has no equation within MaxDegree.
var ErrDegree = fmt.Errorf("the curve has a degree above %d", MaxDegree)

// A Residue is a number modulo a prime, with roots adjoined.
type Residue = tower.Element[uint64]

// A Sampler returns a random point of a curve modulo a prime. Through its roots it stands for all its conjugates.
type Sampler func(field modular.Field) (t *tower.Tower[uint64], x, y Residue)

// Monomial returns the exponents of x and y in term i of the order 1, y, x, y², xy, x², ...
func Monomial(i int) (x, y int) {
	degree := 0
	for ; i > degree; degree++ {
		i -= degree + 1
	}
	return i, degree - i
}

// index is the inverse of Monomial.
func index(x, y int) int { return monomials(x+y-1) + x }

// monomials counts those up to a degree.
func monomials(degree int) int { return (degree + 1) * (degree + 2) / 2 }

// Implicit returns the polynomial of least degree that vanishes on a curve. It is the first linear relation between the
// monomials at random points, so its cost depends on the answer alone, and it has none of the extraneous factors of a
// resultant. The relation is lifted from random primes until one more prime agrees with it.
func Implicit(ring *poly.Ring, sample Sampler) *poly.Poly {
	field := randomField()
	var image []uint64
	for degree := 1; image == nil; degree = min(degree+(degree+1)/2, MaxDegree) {
		if image = relation(ring, field, sample, monomials(degree)); image == nil && degree == MaxDegree {
			poly.Abort(ErrDegree)
		}
	}
	lift := lifter{modulus: big.NewInt(1), residues: make([]big.Int, len(image))}
	for primes, next := 1, 1; ; primes++ {
		lift.add(field, image)
		field = randomField()
		if image = relation(ring, field, sample, len(image)); len(image) != len(lift.residues) {
			poly.Abort(errors.New("the curve differs from one prime to the next"))
		}
		if primes < next {
			continue
		}
		next += 1 + next/4
		if coefficients := lift.fractions(); coefficients != nil && slices.EqualFunc(coefficients, image, func(q *big.Rat, r uint64) bool {
			residue, ok := field.FromRat(q)
			return ok && residue == r
		}) {
			sum := ring.NewBuilder()
			for i, q := range coefficients {
				x, y := Monomial(i)
				sum.AddRat(q, []uint32{uint32(x), uint32(y)})
			}
			return sum.Poly().Primitive()
		}
	}
}

func randomField() modular.Field {
	return modular.NewField(modular.PrimeBelow(1<<61 + rand.Uint64N(1<<61)))
}

// relation returns the shortest relation between the first monomials, which ends in 1, or nil if they have none.
func relation(ring *poly.Ring, field modular.Field, sample Sampler, columns int) []uint64 {
	e := make(echelon, columns)
	for i := range e {
		e[i] = make([]uint64, i+1)
	}
	for grew := true; grew; {
		grew = false
		for _, row := range rows(field, sample, columns) {
			ring.Poll()
			grew = e.insert(field, row) || grew
		}
	}
	last := slices.IndexFunc(e, func(column []uint64) bool { return column[len(column)-1] == 0 })
	if last < 0 {
		return nil
	}
	solution := make([]uint64, last+1)
	solution[last] = 1
	for j := last; j > 0; j-- {
		for i, entry := range e[j][:j] {
			solution[i] = field.Sub(solution[i], field.Mul(entry, solution[j]))
		}
	}
	return solution
}

// rows returns the monomials at one point, with a row for each product of roots.
func rows(field modular.Field, sample Sampler, columns int) map[int][]uint64 {
	t, x, y := sample(field)
	values, all := make([]Residue, columns), map[int][]uint64{}
	for i := range values {
		switch a, b := Monomial(i); {
		case i == 0:
			values[i] = t.One
		case a == 0:
			values[i] = t.Mul(values[i-b], y)
		default:
			values[i] = t.Mul(values[i-a-b-1], x)
		}
		t.Terms(values[i], func(coefficient uint64, levels []int) {
			key := 0
			for _, level := range levels {
				key += 1 << (2 * level)
			}
			if all[key] == nil {
				all[key] = make([]uint64, columns)
			}
			all[key][i] = coefficient
		})
	}
	return all
}

// An echelon is a triangular matrix by columns. Row i is zero, or begins with 1 in column i.
type echelon [][]uint64

// insert reduces a row by the others, and reports whether anything was left of it. Each entry is one dot product, which
// spares most reductions modulo the prime.
func (e echelon) insert(field modular.Field, row []uint64) bool {
	for i, column := range e {
		if row[i] = field.Sub(row[i], field.Dot(row[:i], column)); row[i] != 0 && column[i] == 0 {
			inverse := field.Inv(row[i])
			for j := i + 1; j < len(e); j++ {
				e[j][i] = field.Mul(field.Sub(row[j], field.Dot(row[:i], e[j])), inverse)
			}
			column[i] = 1
			return true
		}
	}
	return false
}

// A lifter combines residues by the Chinese remainder theorem.
type lifter struct {
	modulus  *big.Int
	residues []big.Int
}

func (l *lifter) add(field modular.Field, image []uint64) {
	inverse, step := field.Inv(field.FromBig(l.modulus)), new(big.Int)
	for i, r := range image {
		x := &l.residues[i]
		x.Add(x, step.Mul(l.modulus, step.SetUint64(field.Mul(field.Sub(r, field.FromBig(x)), inverse))))
	}
	l.modulus.Mul(l.modulus, step.SetUint64(field.Prime()))
}

// fractions returns the fractions that the residues stand for, or nil. They share most of their denominators.
func (l *lifter) fractions() []*big.Rat {
	fractions, common := make([]*big.Rat, len(l.residues)), big.NewInt(1)
	for i := range slices.Backward(fractions) {
		x := new(big.Int).Mul(&l.residues[i], common)
		n, d, ok := modular.ReconstructFraction(x.Mod(x, l.modulus), l.modulus, 32)
		if !ok {
			return nil
		}
		fractions[i] = new(big.Rat).SetFrac(n, common.Mul(common, d))
	}
	return fractions
}
