package extrema

import (
	"math"
	"math/big"

	"github.com/omcas/omcas/engine/internal/descent"
	"github.com/omcas/omcas/engine/internal/inequality"
	"github.com/omcas/omcas/engine/poly"
)

// A piece can be evaluated with many digits, which a limit needs: there, large terms cancel.
type piece struct {
	inequality.Piece
	numerator, denominator longPoly
	bounds                 []longPoly
	// coefficients has those of the equation of each root.
	coefficients [][]longPoly
	// typical is the size of the quantity at most samples.
	typical float64
}

func newPiece(source inequality.Piece) *piece {
	p := &piece{Piece: source, numerator: newLongPoly(source.Numerator), denominator: newLongPoly(source.Denominator)}
	for _, b := range source.Bounds {
		p.bounds = append(p.bounds, newLongPoly(b))
	}
	for _, r := range p.Roots {
		var coefficients []longPoly
		for _, c := range r.Equation.CoeffsIn(r.V) {
			coefficients = append(coefficients, newLongPoly(c))
		}
		p.coefficients = append(p.coefficients, coefficients)
	}
	return p
}

func (p *piece) ring() *poly.Ring { return p.Denominator.Ring() }

// at returns the quantity where the free variables have some values, and whether that is on the piece.
func (p *piece) at(free []*big.Float, precision uint) (value float64, ok bool) {
	x := p.complete(free, precision)
	if x == nil {
		return 0, false
	}
	for _, b := range p.bounds {
		if b.at(x).Sign() <= 0 {
			return 0, false
		}
	}
	denominator := p.denominator.at(x)
	if denominator.Sign() == 0 {
		return 0, false
	}
	value, _ = denominator.Quo(p.numerator.at(x), denominator).Float64()
	return value, true
}

// complete returns the values of all variables, or nil if a root is not real.
func (p *piece) complete(free []*big.Float, precision uint) *longPoint {
	p.ring().Poll()
	x := &longPoint{precision: precision, powers: map[int][]*big.Float{}}
	for k, v := range p.Free {
		x.powers[v] = []*big.Float{free[k]}
	}
	for i, r := range p.Roots {
		var coefficients []*big.Float
		for _, c := range p.coefficients[i] {
			coefficients = append(coefficients, c.at(x))
		}
		root := realRoot(coefficients, r.Choice)
		if root == nil {
			return nil
		}
		x.powers[r.V] = []*big.Float{root}
	}
	return x
}

// realRoot returns the chosen root of a polynomial, or nil. A quadratic has no linear term.
func realRoot(coefficients []*big.Float, choice int) *big.Float {
	lead := coefficients[len(coefficients)-1]
	if lead.Sign() == 0 {
		return nil
	}
	if len(coefficients) == 3 {
		x := lead.Quo(coefficients[0], lead)
		if x.Neg(x).Sign() < 0 {
			return nil
		}
		if x.Sqrt(x); choice == 1 {
			x.Neg(x)
		}
		return x
	}
	short := make([]float64, len(coefficients))
	for k, c := range coefficients {
		short[k], _ = c.Float64()
	}
	roots, _ := descent.Roots(short)
	if choice < 0 {
		choice += len(roots) + 1
	}
	if choice < 1 || choice > len(roots) || math.IsNaN(roots[choice-1]) {
		return nil
	}
	return big.NewFloat(roots[choice-1])
}

// A longPoint has the powers of each variable that have been needed, from the first.
type longPoint struct {
	precision uint
	powers    map[int][]*big.Float
}

func (x *longPoint) power(v, e int) *big.Float {
	powers := x.powers[v]
	for len(powers) < e {
		powers = append(powers, new(big.Float).SetPrec(x.precision).Mul(powers[len(powers)-1], powers[0]))
		x.powers[v] = powers
	}
	return powers[e-1]
}

type longPoly []longTerm

type longTerm struct {
	coefficient          *big.Float
	variables, exponents []int
}

func newLongPoly(p *poly.Poly) longPoly {
	terms, variables := make(longPoly, p.Len()), p.Vars()
	for i := range terms {
		terms[i].coefficient = new(big.Float).SetPrec(limitPrecision).SetRat(p.Coeff(i))
		for _, v := range variables {
			if e := p.Exponent(i, v); e > 0 {
				terms[i].variables, terms[i].exponents = append(terms[i].variables, v), append(terms[i].exponents, e)
			}
		}
	}
	return terms
}

func (p longPoly) at(x *longPoint) *big.Float {
	sum, product := new(big.Float).SetPrec(x.precision), new(big.Float).SetPrec(x.precision)
	for _, t := range p {
		product.Set(t.coefficient)
		for k, v := range t.variables {
			product.Mul(product, x.power(v, t.exponents[k]))
		}
		sum.Add(sum, product)
	}
	return sum
}
