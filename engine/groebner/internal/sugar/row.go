package sugar

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/packed"
)

// A row is the polynomial under reduction: a table of the monomials met, and an entry for each.
//
// Without fractions, a step multiplies the whole row by a scale. That begins an era, and an entry of an earlier era is
// brought up to date only when it is touched. A step then costs the length of the reducer, not that of the row.
type row[T any] struct {
	agenda
	domain  Domain[T]
	entries []T
	era     []int32  // of each entry, from 1; 0 for one that is neither on the agenda nor kept
	kept    []uint32 // the columns that have had their turn and stay, the greatest first
	eras    []era[T]
	used    []*element[T]
	// Over all reductions: the terms subtracted, and those of them that were new to the row.
	terms, newTerms int64

	multiplier  packed.Monomial
	tail, fresh []uint32
}

type era[T any] struct {
	scale T // the product of all so far; not set in the first era
	// lag is what brings an entry of this era to era lagsTo.
	lag    T
	lagsTo int32
}

func newRow[T any](layout *packed.Layout, domain Domain[T]) *row[T] {
	r := &row[T]{agenda: agenda{layout: layout, columns: packed.NewTable(layout)}, domain: domain, multiplier: layout.New()}
	r.drop = func(column uint32) bool {
		if !domain.IsZero(&r.entries[column]) {
			return false
		}
		r.era[column] = 0
		return true
	}
	return r
}

func (r *row[T]) now() int32 { return int32(len(r.eras)) }

func (r *row[T]) keep(column uint32) { r.kept = append(r.kept, column) }

// touch returns the other columns of the multiple of e that leads in a column, with their entries ready to be changed.
func (r *row[T]) touch(e *element[T], lead uint32) []uint32 {
	r.used = append(r.used, e)
	r.tail = slices.Grow(r.tail[:0], len(e.Terms))[:len(e.Terms)-1]
	packed.Div(r.multiplier, r.columns.At(lead), e.Lead)
	r.columns.InternProducts(r.tail, r.multiplier, e.Tail())
	if missing := r.columns.Len() - len(r.era); missing > 0 {
		missing += len(r.era)
		r.entries, r.era = append(r.entries, make([]T, missing)...), append(r.era, make([]int32, missing)...)
	}
	now, fresh := r.now(), r.fresh[:0]
	for _, column := range r.tail {
		if then := r.era[column]; then == 0 {
			r.era[column], fresh = now, append(fresh, column)
		} else if then != now {
			r.update(column)
		}
	}
	r.add(fresh)
	r.fresh = fresh
	r.work += internWork * int64(len(e.Terms))
	r.terms, r.newTerms = r.terms+int64(len(r.tail)), r.newTerms+int64(len(fresh))
	return r.tail
}

// update brings an entry to the present era.
func (r *row[T]) update(column uint32) {
	then, now := r.era[column], r.now()
	if then == now {
		return
	}
	e, scale := &r.eras[then-1], &r.eras[now-1].scale
	if then > 1 {
		if e.lagsTo != now {
			e.lag, e.lagsTo = r.domain.Quo(scale, &e.scale), now
			r.work += r.domain.Size(&e.lag) * r.domain.Size(&e.scale)
		}
		scale = &e.lag
	}
	r.work += r.domain.Size(&r.entries[column]) * r.domain.Size(scale)
	r.domain.Scale(&r.entries[column], scale)
	r.era[column] = now
}

// load sets the row, which must be empty, to the multiple of e with the given leading monomial. It returns the column
// of that, whose turn it is.
func (r *row[T]) load(lead packed.Monomial, e *element[T]) uint32 {
	r.columns.Reset()
	r.eras, r.used = append(r.eras[:0], era[T]{}), r.used[:0]
	first := r.columns.Intern(lead)
	for i, column := range r.touch(e, first) {
		r.entries[column] = r.domain.Copy(&e.Terms[1+i])
	}
	r.entries[first], r.era[first] = r.domain.Copy(&e.Terms[0]), r.now()
	return first
}

// loadDifference sets the row to the S-polynomial with the given monomial, or with no second element to the first.
func (r *row[T]) loadDifference(lead packed.Monomial, first, second *element[T]) {
	if column := r.load(lead, first); second != nil {
		r.eliminate(column, second)
	} else {
		r.add([]uint32{column})
	}
}

// eliminate cancels the term in a column with a multiple of an element.
func (r *row[T]) eliminate(column uint32, by *element[T]) {
	r.update(column)
	r.work += gcdWork * r.domain.Size(&r.entries[column]) * r.domain.Size(&by.Terms[0])
	if scale, scaled := r.domain.Cancel(&r.entries[column], &by.Terms[0]); scaled {
		previous := &r.eras[r.now()-1]
		previous.lag, previous.lagsTo = r.domain.Copy(&scale), r.now()+1
		if r.now() > 1 {
			r.domain.Scale(&scale, &previous.scale)
		}
		r.eras = append(r.eras, era[T]{scale: scale})
	}
	tail := r.touch(by, column)
	r.domain.Subtract(r.entries, tail, &r.entries[column], by.Terms[1:])
	r.work += r.domain.Size(&r.entries[column]) * by.size
	r.clear(column)
}

func (r *row[T]) clear(column uint32) {
	r.domain.Clear(&r.entries[column])
	r.era[column] = 0
}

// abandon empties a row of which nothing has been kept.
func (r *row[T]) abandon() {
	for column := range r.columns.Len() {
		r.clear(uint32(column))
	}
	r.parts, r.front, r.sorted = r.parts[:0], r.front[:0], 0
}

// drain empties the row into a polynomial, which has no terms if the row is zero.
func (r *row[T]) drain() Poly[T] {
	for column, found := r.next(); found; column, found = r.next() {
		r.keep(column)
	}
	if len(r.kept) == 0 {
		return Poly[T]{}
	}
	monomials, terms := make([]uint64, 0, len(r.kept)*r.layout.Words), make([]T, len(r.kept))
	for i, column := range r.kept {
		r.update(column)
		monomials, terms[i] = append(monomials, r.columns.At(column)...), r.domain.Copy(&r.entries[column])
		r.clear(column)
	}
	r.kept = r.kept[:0]
	return Poly[T]{f4.NewShape(r.layout, monomials), terms}
}
