package f4

import (
	"context"
	"math/bits"
	"math/rand/v2"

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
	one, p := [1]uint32{1}, b.field.Prime()
	for len(rows) > 0 {
		count := groupLen(rows)
		for k := count - 1; k >= 0; k-- {
			for lane := range b.factors[0] {
				b.factors[0][lane] = random.Uint64N(p)
			}
			b.factors[k], b.pivots[0] = b.factors[0], &one[0]
			b.moduli.SubtractWide(b.rows, []uint32{rows[k].Lead}, &b.pivots, &b.factors, 1)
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

// A sparseRow is the non-zero terms of a lane.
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
		if len(tail.columns) > 0 {
			b.pivots[0] = &tail.coefficients[0]
			b.moduli.SubtractWide(b.rows, tail.columns, &b.pivots, &b.factors, 1)
		}
		found(lane, column, tail)
	}
}

func (b *batch) scaledLane(lane int, columns []uint32, scale uint64) sparseRow {
	var row sparseRow
	field := b.field
	for i, column := range columns {
		value := b.rows[column][lane]
		if value == 0 {
			continue
		}
		// An accumulator is below 2p², so its product with the scale has a high word below p.
		if value = field.Reduce(bits.Mul64(value, scale)); value == 0 {
			continue
		}
		if row.columns == nil {
			row = sparseRow{make([]uint32, 0, len(columns)-i), make([]uint32, 0, len(columns)-i)}
		}
		row.columns, row.coefficients = append(row.columns, column), append(row.coefficients, uint32(value))
	}
	return row
}
