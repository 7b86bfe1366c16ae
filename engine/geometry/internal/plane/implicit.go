package plane

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// MaxDegree bounds the degree of an equation.
const MaxDegree = 64

// ErrDegree says that a curve has no equation within MaxDegree.
var ErrDegree = fmt.Errorf("%w: the curve has a degree above %d", poly.ErrTooLarge, MaxDegree)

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

// An Image is a polynomial modulo a prime. Its coefficients are in the order of Monomial, and the last is 1.
type Image []uint64

// Degree returns the total degree.
func (f Image) Degree() int {
	x, y := Monomial(len(f) - 1)
	return x + y
}

// A Point has x and y modulo a prime.
type Point [2]uint64

// powers fills a list with the monomials at a point.
func (p Point) powers(field modular.Field, values []uint64) {
	values[0] = 1
	for degree, from := 1, 1; from < len(values); degree, from = degree+1, from+degree+1 {
		values[from] = field.Mul(values[from-degree], p[1])
		for i := from + 1; i <= from+degree; i++ {
			values[i] = field.Mul(values[i-degree-1], p[0])
		}
	}
}

// Vanishes reports whether the polynomial is zero at all the points.
func (f Image) Vanishes(field modular.Field, points []Point) bool {
	values := make([]uint64, monomials(f.Degree()))
	return !slices.ContainsFunc(points, func(p Point) bool {
		p.powers(field, values)
		return field.Dot(f, values[:len(f)]) != 0
	})
}

// Times returns the product of two polynomials.
func (f Image) Times(field modular.Field, g Image) (product Image) {
	for i, a := range slices.Backward(f) {
		x, y := Monomial(i)
		for j, b := range slices.Backward(g) {
			u, v := Monomial(j)
			k := index(x+u, y+v)
			if product == nil {
				product = make(Image, k+1)
			}
			product[k] = field.Add(product[k], field.Mul(a, b))
		}
	}
	return product
}

// addMultiple adds c·g to f, which is the longer. With the quotient of c·2^64 by the prime, each product needs no division.
func (f Image) addMultiple(field modular.Field, c uint64, g Image) {
	prime := field.Prime()
	quotient, _ := bits.Div64(c, 0, prime)
	for i, a := range g {
		estimate, _ := bits.Mul64(a, quotient)
		product := a*c - estimate*prime
		sum := f[i] + min(product, product-prime)
		f[i] = min(sum, sum-prime)
	}
}

// timesLine returns (x - a)·f.
func (f Image) timesLine(field modular.Field, a uint64) Image {
	product, minus := make(Image, len(f)+f.Degree()+2), field.Neg(a)
	for i, degree := 0, 0; i < len(f); i++ {
		if i == monomials(degree) {
			degree++
		}
		product[i], product[i+degree+2] = field.Add(product[i], field.Mul(f[i], minus)), f[i]
	}
	return product
}

// Implicit returns the polynomial of least degree that vanishes on a curve, or nil if that degree is above a bound. Each
// call of sample gives a few random points. The polynomial is accepted once it has fitted so many samples in a row.
//
// The cost depends on the answer alone, and it has none of the extraneous factors of a resultant. For each power of y there
// is the least polynomial that ends in it and vanishes at the points so far. At a new point, the least of those that
// do not vanish corrects the others, and is then multiplied by a line through the point (Kötter's interpolation).
func Implicit(field modular.Field, sample func() []Point, bound, confirmations int) Image {
	basis, values := make([]Image, bound+1), make([]uint64, monomials(bound))
	for j := range basis {
		basis[j] = append(make(Image, index(0, j)), 1)
	}
	for fitted := 0; fitted < confirmations; fitted++ {
		for _, p := range sample() {
			p.powers(field, values)
			pivot, inverse := -1, uint64(0)
			for j, g := range basis {
				switch miss := field.Dot(g, values[:len(g)]); {
				case miss == 0:
				case pivot < 0:
					pivot, inverse = j, field.Inv(miss)
				default:
					g.addMultiple(field, field.Neg(field.Mul(miss, inverse)), basis[pivot])
				}
			}
			if pivot < 0 {
				continue
			} else if pivot == 0 {
				fitted = -1
			}
			basis[pivot] = basis[pivot].timesLine(field, p[0])
			slices.SortFunc(basis, func(f, g Image) int { return len(f) - len(g) })
			if basis = slices.DeleteFunc(basis, func(g Image) bool { return len(g) > len(values) }); len(basis) == 0 {
				return nil
			}
		}
	}
	return basis[0]
}

// Lift returns the fractions of which next gives the residues, modulo a new prime each time. They are accepted once one
// more prime agrees. The result is nil if next gives nil, or not always equally many.
func Lift(next func() (modular.Field, []uint64)) []*big.Rat {
	field, image := next()
	lift := lifter{modulus: big.NewInt(1), residues: make([]big.Int, len(image))}
	for primes, attempt := 1, 1; image != nil; primes++ {
		lift.add(field, image)
		if field, image = next(); len(image) != len(lift.residues) {
			break
		}
		if primes < attempt {
			continue
		}
		attempt += 1 + attempt/6
		if fractions := lift.fractions(); fractions != nil && slices.EqualFunc(fractions, image, func(q *big.Rat, r uint64) bool {
			residue, ok := field.FromRat(q)
			return ok && residue == r
		}) {
			return fractions
		}
	}
	return nil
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
