package f4

import (
	"context"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/packed"
)

// A Line says that a monic polynomial is the sum of some terms, in generators and the polynomials of earlier lines.
type Line struct {
	Poly  int
	Terms []Term
}

type derivation struct {
	record bool
	row    *exactRow
	polys  []Exact // those of the trace, then the found rows
	leads  []packed.Monomial
	matrix *Matrix
	terms  []Term // what has been subtracted from the row
	lines  []Line
}

// Derive follows, in exact arithmetic, the trace of a run whose targets reduced to zero. That proves that they lie in
// the ideal, unless it returns ErrUnlucky. With record it returns the proof, which ends in a line for each target.
func (t *Trace) Derive(ctx context.Context, inputs ExactPolys, record bool) ([]Line, error) {
	d := &derivation{record: record, row: newExactRow(inputs.Modulus, t.columns())}
	d.polys = append(slices.Clone(inputs.Tails), make([]Exact, len(t.shapes)-len(inputs.Tails))...)
	for _, shape := range t.shapes {
		d.leads = append(d.leads, shape.Lead)
	}
	for _, s := range t.steps {
		d.matrix = s.matrix
		follow := d.findElements
		if s.kind == zeroRemainders {
			follow = d.reduceTargets
		}
		if err := follow(ctx, s); err != nil {
			return nil, err
		}
	}
	return d.lines, nil
}

func (d *derivation) findElements(ctx context.Context, s step) error {
	found := slices.Clone(s.found)
	for k := range found {
		found[k].Poly = int32(len(d.polys))
		d.polys, d.leads = append(d.polys, Exact{}), append(d.leads, s.matrix.Monomial(found[k].Lead))
		if err := d.deriveRow(ctx, found[k], s.sources[k], s.matrix.Pivots, found[:k]); err != nil {
			return err
		}
	}
	for k := len(found) - 1; k >= 0; k-- {
		if err := d.deriveRow(ctx, s.results[k], found[k], s.results[k+1:]); err != nil {
			return err
		}
		d.polys[found[k].Poly] = Exact{}
	}
	return nil
}

func (d *derivation) reduce(ctx context.Context, source Row, pivotLists ...[]Row) error {
	d.row.load(source, d.polys[source.Poly])
	d.terms = nil
	var used func(Row, *big.Rat)
	if d.record {
		used = func(pivot Row, factor *big.Rat) { d.terms = append(d.terms, d.term(pivot, factor)) }
	}
	for _, pivots := range pivotLists {
		if err := d.row.eliminate(ctx, pivots, d.polys, used); err != nil {
			return err
		}
	}
	return nil
}

func (d *derivation) term(row Row, factor *big.Rat) Term {
	return Term{int(row.Poly), d.matrix.Multiplier(row, d.leads[row.Poly]), factor}
}

// deriveRow reduces the source and expects the result to have the given row's terms.
func (d *derivation) deriveRow(ctx context.Context, result, source Row, pivotLists ...[]Row) error {
	if err := d.reduce(ctx, source, pivotLists...); err != nil {
		return err
	}
	lead := &d.row.take([]uint32{result.Lead})[0]
	poly := Exact{d.row.take(result.Tail), lead}
	if lead.Sign() == 0 || len(d.row.nonzero(d.matrix.Free)) > 0 {
		return ErrUnlucky
	}
	scale := new(big.Rat)
	if modulus := d.row.modulus; modulus != nil {
		inverse := new(big.Int).ModInverse(lead, modulus)
		for i := range poly.Numerators {
			poly.Numerators[i].Mod(poly.Numerators[i].Mul(&poly.Numerators[i], inverse), modulus)
		}
		scale.SetInt(inverse)
		lead.SetInt64(1)
	} else if d.record {
		scale.SetFrac(&d.row.denominator, lead)
	}
	poly.Cancel()
	d.polys[result.Poly] = poly
	if d.record {
		for _, term := range d.terms {
			term.Factor.Neg(term.Factor.Mul(term.Factor, scale))
		}
		d.lines = append(d.lines, Line{int(result.Poly), append(d.terms, d.term(source, scale))})
	}
	return nil
}

func (d *derivation) reduceTargets(ctx context.Context, s step) error {
	for _, target := range s.sources {
		if err := d.reduce(ctx, target, s.matrix.Pivots); err != nil {
			return err
		}
		if len(d.row.nonzero(s.matrix.Free)) > 0 {
			return ErrUnlucky
		}
		d.lines = append(d.lines, Line{int(target.Poly), d.terms})
	}
	return nil
}
