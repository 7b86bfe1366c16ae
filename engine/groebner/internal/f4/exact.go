package f4

import (
	"context"
	"errors"
	"math/big"

	"github.com/omcas/omcas/engine/groebner/internal/packed"
	"github.com/omcas/omcas/engine/internal/parallel"
)

// Exact is the coefficients of a monic polynomial's tail, as integers over one non-zero denominator.
// Over a prime field they are residues, and the denominator is 1.
type Exact struct {
	Numerators  []big.Int
	Denominator *big.Int
}

// Cancel brings the coefficients to their least common denominator, and makes it positive.
func (e Exact) Cancel() {
	common, rest := new(big.Int).Abs(e.Denominator), new(big.Int)
	for i := 0; i < len(e.Numerators) && common.BitLen() > 1; i++ {
		if rest.Rem(&e.Numerators[i], common); rest.Sign() != 0 {
			common.GCD(nil, nil, common, rest)
		}
	}
	if e.Denominator.Sign() < 0 {
		common.Neg(common)
	} else if common.BitLen() == 1 {
		return
	}
	e.Denominator.Quo(e.Denominator, common)
	for i := range e.Numerators {
		e.Numerators[i].Quo(&e.Numerators[i], common)
	}
}

// A Term is a polynomial times a monomial and a number.
type Term struct {
	Poly       int
	Multiplier packed.Monomial
	Factor     *big.Rat
}

// An exactRow is a dense row of fractions with one denominator, or of residues.
type exactRow struct {
	modulus     *big.Int // nil over Q
	entries     []big.Int
	denominator big.Int

	factor, rest, product big.Int
}

func newExactRow(modulus *big.Int, columns int) *exactRow {
	return &exactRow{modulus: modulus, entries: make([]big.Int, columns)}
}

func (r *exactRow) load(row Row, poly Exact) {
	r.denominator.Set(poly.Denominator)
	r.entries[row.Lead].Set(poly.Denominator)
	for i, column := range row.Tail {
		r.entries[column].Set(&poly.Numerators[i])
	}
}

func (r *exactRow) at(column uint32) *big.Int {
	entry := &r.entries[column]
	if r.modulus != nil && entry.Sign() != 0 {
		entry.Mod(entry, r.modulus)
	}
	return entry
}

// eliminate clears the leading column of each pivot in turn, and tells used, if set, what it subtracts.
func (r *exactRow) eliminate(ctx context.Context, pivots []Row, polys []Exact, used func(Row, *big.Rat)) error {
	for _, pivot := range pivots {
		entry, poly := r.at(pivot.Lead), polys[pivot.Poly]
		if entry.Sign() == 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if used != nil {
			used(pivot, new(big.Rat).SetFrac(entry, &r.denominator))
		}
		// The denominator soon has every factor it needs, and then the division is exact.
		if r.factor.QuoRem(entry, poly.Denominator, &r.rest); r.rest.Sign() != 0 {
			r.extend(r.factor.Quo(poly.Denominator, r.factor.GCD(nil, nil, &r.rest, poly.Denominator)))
			r.factor.Quo(entry, poly.Denominator)
		}
		entry.SetInt64(0)
		for i, column := range pivot.Tail {
			r.entries[column].Sub(&r.entries[column], r.product.Mul(&r.factor, &poly.Numerators[i]))
		}
	}
	return nil
}

func (r *exactRow) extend(by *big.Int) {
	r.denominator.Mul(&r.denominator, by)
	for i := range r.entries {
		if entry := &r.entries[i]; entry.Sign() != 0 {
			entry.Set(r.product.Mul(entry, by))
		}
	}
}

// take moves the numerators in the given columns out of the row.
func (r *exactRow) take(columns []uint32) []big.Int {
	numerators := make([]big.Int, len(columns))
	for i, column := range columns {
		numerators[i].Set(r.at(column))
		r.entries[column].SetInt64(0)
	}
	return numerators
}

func (r *exactRow) nonzero(columns []uint32) []uint32 {
	var found []uint32
	for _, column := range columns {
		if r.at(column).Sign() != 0 {
			found = append(found, column)
		}
	}
	return found
}

// A Division says that a monic polynomial is the sum of the quotient's terms and the remainder.
type Division struct {
	Quotient []Term
	// The remainder has these monomials, the greatest first, with these coefficients.
	Monomials []uint64
	Remainder Exact
}

// ExactPolys is monic polynomials over Q, or over a prime field if there is a modulus.
type ExactPolys struct {
	Layout  *packed.Layout
	Modulus *big.Int
	Shapes  []Shape
	Tails   []Exact
}

// Divide divides each polynomial from the given number on by those before that number.
func (e ExactPolys) Divide(ctx context.Context, divisors, threads int, quotients bool) ([]Division, error) {
	m, err := Reduction(ctx, e.Layout, e.Shapes, divisors)
	if err != nil {
		return nil, err
	}
	divisions := make([]Division, len(m.Sources))
	return divisions, e.eachSource(m, threads, func(row *exactRow, i int) error {
		var used func(Row, *big.Rat)
		if quotients {
			used = func(pivot Row, factor *big.Rat) {
				multiplier := m.Multiplier(pivot, e.Shapes[pivot.Poly].Lead)
				divisions[i].Quotient = append(divisions[i].Quotient, Term{int(pivot.Poly), multiplier, factor})
			}
		}
		if err := row.eliminate(ctx, m.Pivots, e.Tails, used); err != nil {
			return err
		}
		columns := row.nonzero(m.Free)
		divisions[i].Monomials = m.Monomials(columns)
		divisions[i].Remainder = Exact{row.take(columns), new(big.Int).Set(&row.denominator)}
		divisions[i].Remainder.Cancel()
		return nil
	})
}

func (e ExactPolys) eachSource(m *Matrix, threads int, reduce func(row *exactRow, i int) error) error {
	rows := make([]*exactRow, m.workers(threads))
	return parallel.Each(len(rows), len(m.Sources), func(worker, i int) error {
		if rows[worker] == nil {
			rows[worker] = newExactRow(e.Modulus, m.Columns())
		}
		rows[worker].load(m.Sources[i], e.Tails[m.Sources[i].Poly])
		return reduce(rows[worker], i)
	})
}

var errRemainder = errors.New("a remainder is not zero")

// IsBasisOver reports whether the first so many polynomials, of which no leading monomial divides another, are a
// Gröbner basis of an ideal that holds the others. Progress is as in Options.
func (e ExactPolys) IsBasisOver(ctx context.Context, size, threads int, progress func(degree, rows, columns, pairsLeft int)) (bool, error) {
	queue, b := NewPairQueue(e.Layout), newBuilder(e.Layout)
	for poly := range int32(size) {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		queue.Add(e.Shapes, poly)
	}
	b.begin(e.Shapes)
	for poly := size; poly < len(e.Shapes); poly++ {
		b.addWhole(int32(poly))
	}
	for degree := 0; ; {
		m, err := b.finish(ctx, queue.basis)
		if err != nil {
			return false, err
		}
		if progress != nil {
			progress(degree, len(m.Sources)+len(m.Pivots), m.Columns(), len(queue.Pending))
		}
		err = e.eachSource(m, threads, func(row *exactRow, _ int) error {
			if err := row.eliminate(ctx, m.Pivots, e.Tails, nil); err != nil || len(row.nonzero(m.Free)) == 0 {
				return err
			}
			return errRemainder
		})
		if errors.Is(err, errRemainder) {
			return false, nil
		}
		if err != nil || len(queue.Pending) == 0 {
			return err == nil, err
		}
		degree = queue.lowestDegree()
		b.begin(e.Shapes)
		if err := b.addPairs(ctx, queue.take(degree)); err != nil {
			return false, err
		}
	}
}
