package f4

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/kernel"
	"github.com/omcas/omcas/engine/modular"
)

// How many pivots are subtracted between two looks at the context.
const pollInterval = 1024

// A batch is 16 dense rows under reduction modulo one prime. Between uses they are zero.
type batch struct {
	field   modular.Field
	moduli  *kernel.Moduli
	rows    []kernel.Wide
	factors [kernel.Group]kernel.Wide
	pivots  [kernel.Group]*uint32
	live    []uint32
	lane    sparseRow
}

func newBatch(prime uint32) *batch {
	return &batch{field: modular.NewField(uint64(prime)), moduli: kernel.Uniform(prime)}
}

func (b *batch) fit(columns int) {
	if len(b.rows) < columns {
		b.rows = replaceRows(b.rows, columns+columns/8)
	}
}

// loadTail puts a row, less its leading term, in a lane.
func (b *batch) loadTail(lane int, row Row, coefficients []uint32) {
	for i, column := range row.Tail {
		b.rows[column][lane] = uint64(coefficients[i])
	}
}

// load puts up to 16 rows in a lane each.
func (b *batch) load(rows []Row, coefficients [][]uint32) {
	for lane, row := range rows {
		b.rows[row.Lead][lane] = 1
		b.loadTail(lane, row, coefficients[row.Poly])
	}
}

// mix puts an independent random combination of the rows in each lane.
func (b *batch) mix(rows []Row, coefficients [][]uint32, random *rand.Rand) {
	p := b.field.Prime()
	for len(rows) > 0 {
		count := groupLen(rows)
		for k := count - 1; k >= 0; k-- {
			for lane := range b.factors[0] {
				b.factors[0][lane] = random.Uint64N(p)
			}
			b.factors[k] = b.factors[0]
			b.lane = sparseRow{append(b.lane.columns[:0], rows[k].Lead), append(b.lane.coefficients[:0], 1)}
			b.subtractOne(b.lane)
		}
		if tail := rows[0].Tail; len(tail) > 0 {
			for k, row := range rows[:count] {
				b.pivots[k] = &coefficients[row.Poly][0]
			}
			b.moduli.SubtractWide(b.rows, tail, &b.pivots, &b.factors, count)
		}
		rows = rows[count:]
	}
}

// groupLen returns how many of the first rows one pass can subtract.
func groupLen(rows []Row) int {
	count := 1
	for count < kernel.Group && count < len(rows) && rows[count].sharesTail(rows[0]) {
		count++
	}
	return count
}

// eliminate clears the leading column of each pivot in turn.
func (b *batch) eliminate(ctx context.Context, pivots []Row, coefficients [][]uint32) error {
	count := 0
	for i, pivot := range pivots {
		if b.moduli.TakeWide(&b.factors[count], &b.rows[pivot.Lead]) && len(pivot.Tail) > 0 {
			b.pivots[count] = &coefficients[pivot.Poly][0]
			count++
		}
		if endsGroup(pivots, i, count) {
			b.moduli.SubtractWide(b.rows, pivot.Tail, &b.pivots, &b.factors, count)
			count = 0
		}
		if i%pollInterval == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// endsGroup reports whether the count pivots gathered up to pivots[i] are to be subtracted now.
func endsGroup(pivots []Row, i, count int) bool {
	return count == kernel.Group || count > 0 && (i+1 == len(pivots) || !pivots[i+1].sharesTail(pivots[i]))
}

// findLive reduces the given columns and lists those that are not zero in every lane.
func (b *batch) findLive(columns []uint32) {
	b.live = b.live[:0]
	for _, column := range columns {
		if b.moduli.TakeWide(&b.rows[column], &b.rows[column]) {
			b.live = append(b.live, column)
		}
	}
}

// A sparseRow is the terms of a lane.
type sparseRow struct{ columns, coefficients []uint32 }

// drain empties the first lanes, which have terms in the given columns only, into sparse rows.
func (b *batch) drain(columns []uint32, rows []sparseRow) {
	b.findLive(columns)
	var lengths [kernel.WideLanes]int
	for _, column := range b.live {
		for lane, value := range &b.rows[column] {
			lengths[lane] += int(-value >> 63)
		}
	}
	for lane := range rows {
		both := make([]uint32, 2*lengths[lane])
		rows[lane] = sparseRow{both[:0:lengths[lane]], both[lengths[lane]:lengths[lane]]}
	}
	for _, column := range b.live {
		for lane, value := range &b.rows[column] {
			if value != 0 {
				rows[lane].columns = append(rows[lane].columns, column)
				rows[lane].coefficients = append(rows[lane].coefficients, uint32(value))
			}
		}
		b.rows[column] = kernel.Wide{}
	}
}

// triangulate eliminates the lanes, which have terms in the given columns only, against one another.
// It reports each independent lane as a monic row, and leaves the batch empty.
func (b *batch) triangulate(columns []uint32, found func(lane int, lead uint32, tail sparseRow)) {
	b.findLive(columns)
	for i, column := range b.live {
		if !b.moduli.TakeWide(&b.factors[0], &b.rows[column]) {
			continue
		}
		lane := 0
		for b.factors[0][lane] == 0 {
			lane++
		}
		tail := b.scaledLane(lane, b.live[i+1:], b.field.Inv(b.factors[0][lane]))
		b.subtractOne(tail)
		found(lane, column, sparseRow{slices.Clone(tail.columns), slices.Clone(tail.coefficients)})
	}
}

// diagonalise is triangulate for dense lanes. Its rows are reduced by one another too, so they can all have the same
// tail columns, with zeros where need be, and be subtracted in groups.
func (b *batch) diagonalise(columns []uint32, found func(lane int, lead uint32, tail sparseRow)) {
	b.findLive(columns)
	var lanes []int
	var leads, rest []uint32
	for i, column := range b.live {
		entry, lane := &b.rows[column], 0
		b.moduli.TakeWide(entry, entry)
		for len(lanes) < kernel.WideLanes && lane < kernel.WideLanes && (entry[lane] == 0 || slices.Contains(lanes, lane)) {
			lane++
		}
		if len(lanes) == kernel.WideLanes || lane == kernel.WideLanes {
			rest = append(rest, column)
			continue
		}
		lanes, leads = append(lanes, lane), append(leads, column)
		b.factors[0], *entry = *entry, kernel.Wide{}
		tail := b.scaledLane(lane, b.live[i+1:], b.field.Inv(b.factors[0][lane]))
		b.factors[0][lane]-- // which leaves the monic row in its lane
		b.subtractOne(tail)
	}
	coefficients := make([]uint32, len(lanes)*len(rest))
	for i, column := range rest {
		for k, lane := range lanes {
			coefficients[k*len(rest)+i] = uint32(b.rows[column][lane])
		}
		b.rows[column] = kernel.Wide{}
	}
	for k, lane := range lanes {
		found(lane, leads[k], sparseRow{rest, coefficients[k*len(rest) : (k+1)*len(rest)]})
	}
}

// subtractOne subtracts the row times the first factors.
func (b *batch) subtractOne(row sparseRow) {
	if len(row.columns) > 0 {
		b.pivots[0] = &row.coefficients[0]
		b.moduli.SubtractWide(b.rows, row.columns, &b.pivots, &b.factors, 1)
	}
}

// scaledLane returns a lane's terms in the given columns, times the scale. They are valid until the next call.
func (b *batch) scaledLane(lane int, columns []uint32, scale uint64) sparseRow {
	row, field := sparseRow{b.lane.columns[:0], b.lane.coefficients[:0]}, b.field
	for _, column := range columns {
		value := b.rows[column][lane]
		if value == 0 {
			continue
		}
		// An accumulator is below 2p², so its product with the scale has a high word below p.
		if value = field.Reduce(bits.Mul64(value, scale)); value == 0 {
			continue
		}
		row.columns, row.coefficients = append(row.columns, column), append(row.coefficients, uint32(value))
	}
	b.lane = row
	return row
}
