package f4

import (
	"cmp"
	"context"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/packed"
)

// A Row is a polynomial times a monomial, given by the columns of its terms.
type Row struct {
	Poly int32
	Lead uint32
	Tail []uint32
}

func (r Row) sharesTail(other Row) bool {
	return len(r.Tail) == len(other.Tail) && len(r.Tail) > 0 && &r.Tail[0] == &other.Tail[0]
}

// A Matrix is some rows to reduce, and a pivot row for every reducible monomial that reducing them can meet.
// Columns are numbered in no particular order.
type Matrix struct {
	Sources []Row
	// Pivots is in an order in which to subtract them: none has a term in the leading column of an earlier one.
	// Those with the same tail columns are adjacent.
	Pivots []Row
	// Free lists the columns without a pivot, from the greatest monomial to the least.
	Free []uint32

	layout    *packed.Layout
	monomials []uint64
}

// Columns returns the number of columns.
func (m *Matrix) Columns() int { return len(m.monomials) / m.layout.Words }

// Monomial returns the monomial of a column.
func (m *Matrix) Monomial(column uint32) packed.Monomial {
	return m.layout.At(m.monomials, int(column))
}

// Monomials returns the monomials of the columns, one after another.
func (m *Matrix) Monomials(columns []uint32) []uint64 {
	words := make([]uint64, 0, len(columns)*m.layout.Words)
	for _, column := range columns {
		words = append(words, m.Monomial(column)...)
	}
	return words
}

// Multiplier returns the monomial by which a row's polynomial, which has the given leading monomial, is multiplied.
func (m *Matrix) Multiplier(row Row, lead packed.Monomial) packed.Monomial {
	multiplier := m.layout.New()
	packed.Div(multiplier, m.Monomial(row.Lead), lead)
	return multiplier
}

// workers returns how many of the threads the matrix is worth.
func (m *Matrix) workers(threads int) int {
	if m.entries() < parallelEntries {
		return 1
	}
	return max(1, threads)
}

func (m *Matrix) entries() int {
	count := 0
	for _, rows := range [][]Row{m.Sources, m.Pivots} {
		for _, row := range rows {
			count += 1 + len(row.Tail)
		}
	}
	return count
}

// A multiple is a shared support times a monomial.
type multiple struct {
	support    *Support
	multiplier uint32
}

// A builder makes one matrix after another. Each is valid until the next is begun.
type builder struct {
	layout               *packed.Layout
	shapes               []Shape
	columns, multipliers *packed.Table
	shared               map[multiple][]uint32
	arena                arena
	sources, pivots      []Row
	hasPivot             []bool
	multiplier           packed.Monomial
}

func newBuilder(layout *packed.Layout) *builder {
	return &builder{
		layout: layout, columns: packed.NewTable(layout), multipliers: packed.NewTable(layout),
		shared: map[multiple][]uint32{}, multiplier: layout.New(),
	}
}

func (b *builder) begin(shapes []Shape) {
	b.shapes = shapes
	b.columns.Reset()
	b.multipliers.Reset()
	clear(b.shared)
	b.arena.reset()
	b.sources, b.pivots, b.hasPivot = b.sources[:0], b.pivots[:0], b.hasPivot[:0]
}

// row returns the multiple of the polynomial that leads in the given column.
func (b *builder) row(poly int32, lead uint32) Row {
	shape := b.shapes[poly]
	packed.Div(b.multiplier, b.columns.At(lead), shape.Lead)
	length := shape.TailLen()
	if !shape.Support.Shared {
		tail := b.arena.take(length)
		b.columns.InternProducts(tail, b.multiplier, shape.Tail())
		return Row{poly, lead, tail}
	}
	key := multiple{shape.Support, b.multipliers.Intern(b.multiplier)}
	known := b.shared[key]
	if missing := length - len(known); missing > 0 {
		longer := b.arena.take(length)
		copy(longer[missing:], known)
		b.columns.InternProducts(longer[:missing], b.multiplier, shape.Tail())
		known, b.shared[key] = longer, longer
	}
	return Row{poly, lead, known[len(known)-length:]}
}

func (b *builder) addSource(poly int32, lead uint32) {
	b.sources = append(b.sources, b.row(poly, lead))
}

// addWhole adds the polynomial itself as a row to reduce.
func (b *builder) addWhole(poly int32) { b.addSource(poly, b.columns.Intern(b.shapes[poly].Lead)) }

func (b *builder) addPivot(poly int32, lead uint32) {
	for len(b.hasPivot) <= int(lead) {
		b.hasPivot = append(b.hasPivot, false)
	}
	b.hasPivot[lead] = true
	b.pivots = append(b.pivots, b.row(poly, lead))
}

// addPairs adds both halves of each S-polynomial. Of the rows with one leading monomial the shortest is its pivot.
func (b *builder) addPairs(ctx context.Context, pairs []Pair) error {
	halves := make([]Row, 0, 2*len(pairs))
	for _, p := range pairs {
		lead := b.columns.Intern(p.LCM)
		halves = append(halves, Row{Poly: p.First, Lead: lead}, Row{Poly: p.Second, Lead: lead})
	}
	if err := b.columns.Err(); err != nil {
		return err
	}
	slices.SortFunc(halves, func(x, y Row) int {
		if x.Lead != y.Lead {
			return b.layout.Compare(b.columns.At(x.Lead), b.columns.At(y.Lead))
		}
		return cmp.Or(cmp.Compare(b.shapes[x.Poly].TailLen(), b.shapes[y.Poly].TailLen()), cmp.Compare(x.Poly, y.Poly))
	})
	for i, half := range halves {
		if i == 0 || half.Lead != halves[i-1].Lead {
			b.addPivot(half.Poly, half.Lead)
		} else if half.Poly != halves[i-1].Poly {
			b.addSource(half.Poly, half.Lead)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// finish is symbolic preprocessing: it finds a pivot for each reducible column, those of new pivots included.
func (b *builder) finish(ctx context.Context, divisors *Divisors) (*Matrix, error) {
	for column := 0; column < b.columns.Len(); column++ {
		if err := cmp.Or(b.columns.Err(), ctx.Err()); err != nil {
			return nil, err
		}
		if column == len(b.hasPivot) {
			b.hasPivot = append(b.hasPivot, false)
		}
		if b.hasPivot[column] {
			continue
		}
		if poly := divisors.Find(b.columns.At(uint32(column))); poly >= 0 {
			b.addPivot(poly, uint32(column))
		}
	}
	m := &Matrix{Sources: b.sources, layout: b.layout, monomials: b.columns.All()}
	descending := b.layout.Descending(m.monomials)
	rank := make([]uint32, len(descending))
	m.Free = make([]uint32, 0, len(descending)-len(b.pivots))
	for position, column := range descending {
		rank[column] = uint32(position)
		if !b.hasPivot[column] {
			m.Free = append(m.Free, column)
		}
	}
	m.Pivots = byFirstTailMonomial(b.pivots, rank)
	return m, nil
}

// byFirstTailMonomial sorts the pivots by their greatest tail monomial, descending. A pivot's tail lies at or below
// that monomial, and so above the tails of all the pivots it feeds. The sort counts, and is stable.
func byFirstTailMonomial(pivots []Row, rank []uint32) []Row {
	key := func(row Row) int {
		if len(row.Tail) == 0 {
			return len(rank)
		}
		return int(rank[row.Tail[0]])
	}
	next := make([]int32, len(rank)+2)
	for _, row := range pivots {
		next[key(row)+1]++
	}
	for k := range len(rank) + 1 {
		next[k+1] += next[k]
	}
	sorted := make([]Row, len(pivots))
	for _, row := range pivots {
		sorted[next[key(row)]] = row
		next[key(row)]++
	}
	for start := 0; start < len(sorted); {
		end := int(next[key(sorted[start])])
		if end-start > 2 {
			slices.SortStableFunc(sorted[start:end], func(x, y Row) int { return len(x.Tail) - len(y.Tail) })
		}
		start = end
	}
	return sorted
}

// Reduction returns the matrix that divides the polynomials from shapes[divisors] on by those before them.
// Each monomial is reduced by the first divisor that can.
func Reduction(ctx context.Context, layout *packed.Layout, shapes []Shape, divisors int) (*Matrix, error) {
	b := newBuilder(layout)
	b.begin(shapes)
	for poly := divisors; poly < len(shapes); poly++ {
		b.addWhole(int32(poly))
	}
	return b.finish(ctx, NewDivisors(layout, shapes[:divisors]))
}

// An arena hands out column lists from chunks that double in size, so that a tiny problem stays tiny.
type arena struct {
	chunks        [][]uint32
	current, used int
}

const firstChunk, largestChunk = 256, 1 << 18

func (a *arena) reset() { a.current, a.used = 0, 0 }

func (a *arena) take(n int) []uint32 {
	for ; ; a.current, a.used = a.current+1, 0 {
		if a.current == len(a.chunks) {
			a.chunks = append(a.chunks, make([]uint32, max(n, min(largestChunk, firstChunk<<min(a.current, 16)))))
		}
		if chunk := a.chunks[a.current]; a.used+n <= len(chunk) {
			a.used += n
			return chunk[a.used-n : a.used : a.used]
		}
	}
}
