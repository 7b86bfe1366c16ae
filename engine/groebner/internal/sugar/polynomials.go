package sugar

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// Polynomials is a ring of polynomials in parameters, for a basis over their fractions. Its zero is nil, and its
// operations abort as package poly describes.
type Polynomials struct{}

// RandomPointImage returns the values of polynomials over Q in so many variables at a random point of a RandomField.
func RandomPointImage(variables int) *Image[*poly.Poly] {
	field, point := RandomField(), make([]uint64, variables)
	for v := range point {
		point[v] = rand.Uint64N(field.Prime())
	}
	return &Image[*poly.Poly]{field, func(a **poly.Poly) uint64 {
		value, _ := (*a).EvalMod(field, point) // an element has no denominators
		return value
	}}
}

func (Polynomials) IsZero(a **poly.Poly) bool       { return *a == nil || (*a).IsZero() }
func (Polynomials) Copy(a **poly.Poly) *poly.Poly   { return *a }
func (Polynomials) Clear(a **poly.Poly)             { *a = nil }
func (Polynomials) Quo(a, b **poly.Poly) *poly.Poly { return (*a).Quo(*b) }

func (Polynomials) Size(a **poly.Poly) int64 {
	const overhead = 12
	if *a == nil {
		return overhead
	}
	return overhead + int64((*a).Len())
}

func (Polynomials) Scale(a, factor **poly.Poly) {
	if *a != nil {
		*a = (*a).Mul(*factor)
	}
}

func (Polynomials) Cancel(entry, lead **poly.Poly) (*poly.Poly, bool) {
	if quotient, divides := (*entry).Divide(*lead); divides {
		*entry = quotient
		return nil, false
	}
	_, factor, scale := (*entry).GCDCofactors(*lead)
	*entry = factor
	return scale, true
}

func (Polynomials) Subtract(row []*poly.Poly, columns []uint32, factor **poly.Poly, terms []*poly.Poly) {
	negated := (*factor).Neg()
	for i, column := range columns {
		if product := negated.Mul(terms[i]); row[column] == nil {
			row[column] = product
		} else {
			row[column] = row[column].Add(product)
		}
	}
}

// Normalise begins with the shortest coefficient. It divides by the gcd so far, and goes back when that shrinks.
// The content that it returns is Primitive, whatever number was divided out.
func (Polynomials) Normalise(terms []*poly.Poly) *poly.Poly {
	content := slices.MinFunc(terms, func(a, b *poly.Poly) int { return a.Len() - b.Len() }).Primitive()
	quotients := make([]*poly.Poly, len(terms))
	for i := 0; i < len(terms) && !content.IsOne(); i++ {
		var divides bool
		if quotients[i], divides = terms[i].Divide(content); divides {
			continue
		}
		var excess *poly.Poly
		content, quotients[i], excess = terms[i].GCDCofactors(content)
		for done := 0; done < i && !content.IsOne(); done++ {
			quotients[done] = quotients[done].Mul(excess)
		}
	}
	if !content.IsOne() {
		copy(terms, quotients)
	}
	if number := numericContent(terms); number.Cmp(big.NewRat(1, 1)) != 0 {
		number.Inv(number)
		for i := range terms {
			terms[i] = terms[i].Scale(number)
		}
	}
	return content
}

// numericContent returns the number that leaves the polynomials with coprime integer coefficients, and the first
// of them with the sign, or over GF(p) the leading coefficient, of a Primitive one.
func numericContent(polys []*poly.Poly) *big.Rat {
	first := polys[0].Content()
	if polys[0].Ring().Characteristic() != 0 {
		return first
	}
	top, bottom := new(big.Int).Abs(first.Num()), new(big.Int).Set(first.Denom())
	for _, p := range polys[1:] {
		if top.BitLen() > 1 {
			top.GCD(nil, nil, top, p.Content().Num())
		}
		if d := p.Denominator(); d.BitLen() > 1 {
			bottom.Mul(bottom, new(big.Int).Quo(d, new(big.Int).GCD(nil, nil, bottom, d)))
		}
	}
	if first.Sign() < 0 {
		top.Neg(top)
	}
	return new(big.Rat).SetFrac(top, bottom)
}
