package sugar

import (
	"math/big"
	"math/bits"

	"github.com/omcas/omcas/engine/modular"
)

// Residues is the field of a prime below 2^63.
type Residues struct {
	Field modular.Field
	field[uint64]
}

// field has the methods of a Domain that a field does not need.
type field[T any] struct{}

func (field[T]) Cancel(_, _ *T) (scale T, scaled bool) { return scale, false }
func (field[T]) Scale(_, _ *T)                         {}
func (field[T]) Quo(a, _ *T) T                         { return *a }

func (Residues) IsZero(a *uint64) bool { return *a == 0 }
func (Residues) Copy(a *uint64) uint64 { return *a }
func (Residues) Clear(a *uint64)       { *a = 0 }
func (Residues) Size(*uint64) int64    { return 1 }

// Subtract multiplies by Shoup's method.
func (d Residues) Subtract(row []uint64, columns []uint32, factor *uint64, terms []uint64) {
	p, f := d.Field.Prime(), *factor
	quotient, _ := bits.Div64(f, 0, p)
	for i, column := range columns {
		high, _ := bits.Mul64(quotient, terms[i])
		product := f*terms[i] - high*p
		difference := row[column] - min(product, product-p)
		row[column] = min(difference, difference+p)
	}
}

func (d Residues) Normalise(terms []uint64) uint64 {
	lead := terms[0]
	if lead != 1 {
		inverse := d.Field.Inv(lead)
		for i := range terms {
			terms[i] = d.Field.Mul(terms[i], inverse)
		}
	}
	return lead
}

// LargeResidues is the field of a prime of any size. The entries of a row are reduced only when they are read.
type LargeResidues struct {
	Prime *big.Int
	field[big.Int]
	product, quotient big.Int
}

func (d *LargeResidues) IsZero(a *big.Int) bool {
	if a.CmpAbs(d.Prime) >= 0 {
		d.quotient.QuoRem(a, d.Prime, a)
	}
	if a.Sign() < 0 {
		a.Add(a, d.Prime)
	}
	return a.Sign() == 0
}

func (*LargeResidues) Copy(a *big.Int) big.Int { return *new(big.Int).Set(a) }
func (*LargeResidues) Clear(a *big.Int)        { a.SetInt64(0) }
func (*LargeResidues) Size(a *big.Int) int64   { return sizeOf(a) }

func (d *LargeResidues) Subtract(row []big.Int, columns []uint32, factor *big.Int, terms []big.Int) {
	for i, column := range columns {
		row[column].Sub(&row[column], d.product.Mul(factor, &terms[i]))
	}
}

func (d *LargeResidues) Normalise(terms []big.Int) big.Int {
	lead := d.Copy(&terms[0])
	inverse := new(big.Int).ModInverse(&lead, d.Prime)
	for i := range terms {
		d.IsZero(d.product.Mul(&terms[i], inverse))
		terms[i].Set(&d.product)
	}
	return lead
}
