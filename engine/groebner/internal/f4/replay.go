package f4

import (
	"context"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/kernel"
	"github.com/omcas/omcas/engine/modular"
)

// An Image is the tails of some polynomials modulo a prime in each lane.
type Image struct {
	Primes kernel.Residues
	// Spoilt marks the lanes that are to be ignored.
	Spoilt [kernel.Lanes]bool
	Tails  [][]kernel.Residues
}

// A Replayer follows a trace modulo 8 primes at a time. It keeps a polynomial only while the trace needs it.
type Replayer struct {
	trace   *Trace
	image   *Image
	moduli  *kernel.Moduli
	fields  [kernel.Lanes]modular.Field
	row     []kernel.Vector // zero between uses
	factors [kernel.Group]kernel.Vector
	pivots  [kernel.Group]*kernel.Residues
	tails   [][]kernel.Residues
	found   [][]kernel.Residues
	// lastUses holds the step after which each polynomial's memory can go.
	lastUses []int
}

// NewReplayer returns a replayer for one goroutine.
func (t *Trace) NewReplayer() *Replayer {
	return &Replayer{
		trace: t, row: make([]kernel.Vector, t.columns()), tails: make([][]kernel.Residues, len(t.shapes)), lastUses: t.lastUses(),
	}
}

// Replay turns an image of the inputs into one of the basis. A lane in which a leading coefficient vanishes, or a
// term appears that the trace does not have, is marked as spoilt.
func (r *Replayer) Replay(ctx context.Context, image *Image) error {
	r.image, r.moduli = image, kernel.NewModuli(image.Primes)
	for lane, prime := range image.Primes {
		r.fields[lane] = modular.NewField(uint64(prime))
	}
	copy(r.tails, image.Tails)
	for i, s := range r.trace.steps {
		follow := r.findElements
		if s.kind == reducedTails {
			follow = r.reduceTails
		}
		if err := follow(ctx, s); err != nil {
			return err
		}
		for poly, last := range r.lastUses {
			if last == i {
				r.tails[poly] = nil
			}
		}
	}
	image.Tails = make([][]kernel.Residues, len(r.trace.outputs))
	for i, poly := range r.trace.outputs {
		image.Tails[i], r.tails[poly] = r.tails[poly], nil
	}
	return nil
}

func (r *Replayer) findElements(ctx context.Context, s step) error {
	for len(r.found) < len(s.found) {
		r.found = append(r.found, nil)
	}
	for k, source := range s.sources {
		if err := ctx.Err(); err != nil {
			return err
		}
		r.row[source.Lead] = kernel.Vector{1, 1, 1, 1, 1, 1, 1, 1}
		r.loadTail(source, r.tails[source.Poly])
		r.eliminate(s.matrix.Pivots, r.tails)
		r.eliminate(s.found[:k], r.found)
		r.found[k] = r.takeMonic(r.found[k], s.found[k])
		r.expectZero(s.matrix.Free)
	}
	for k := len(s.found) - 1; k >= 0; k-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		r.loadTail(s.found[k], r.found[k])
		r.eliminate(s.results[k+1:], r.tails)
		r.found[k] = nil
		r.takeResult(s, k)
	}
	return nil
}

func (r *Replayer) reduceTails(ctx context.Context, s step) error {
	for k, source := range s.sources {
		if err := ctx.Err(); err != nil {
			return err
		}
		r.loadTail(source, r.tails[source.Poly])
		r.eliminate(s.matrix.Pivots, r.tails)
		r.takeResult(s, k)
	}
	return nil
}

func (r *Replayer) takeResult(s step, k int) {
	result := s.results[k]
	r.tails[result.Poly] = r.take(r.tails[result.Poly], result.Tail)
	r.expectZero(s.matrix.Free)
}

func (r *Replayer) loadTail(row Row, tail []kernel.Residues) {
	for i, column := range row.Tail {
		entry, residues := &r.row[column], &tail[i]
		for lane := range entry {
			entry[lane] = uint64(residues[lane])
		}
	}
}

func (r *Replayer) eliminate(pivots []Row, tails [][]kernel.Residues) {
	count := 0
	for i, pivot := range pivots {
		if r.moduli.Take(&r.factors[count], &r.row[pivot.Lead]) && len(pivot.Tail) > 0 {
			r.pivots[count] = &tails[pivot.Poly][0]
			count++
		}
		if endsGroup(pivots, i, count) {
			r.moduli.Subtract(r.row, pivot.Tail, &r.pivots, &r.factors, count)
			count = 0
		}
	}
}

// take moves the given columns of the row to tail, which it grows as needed.
func (r *Replayer) take(tail []kernel.Residues, columns []uint32) []kernel.Residues {
	tail = slices.Grow(tail[:0], len(columns))[:len(columns)]
	entry := &r.factors[0]
	for i, column := range columns {
		r.moduli.Take(entry, &r.row[column])
		residues := &tail[i]
		for lane := range entry {
			residues[lane] = uint32(entry[lane])
		}
	}
	return tail
}

func (r *Replayer) takeMonic(tail []kernel.Residues, row Row) []kernel.Residues {

	r.moduli.Take(&r.factors[0], &r.row[row.Lead])
	lead := r.factors[0]
	tail = r.take(tail, row.Tail)
	for lane, field := range r.fields {
		r.image.Spoilt[lane] = r.image.Spoilt[lane] || lead[lane] == 0
		r.factors[0][lane] = field.Neg(field.Inv(lead[lane]))
	}
	if len(tail) > 0 {
		r.pivots[0] = &tail[0]
		r.moduli.Subtract(r.row, row.Tail, &r.pivots, &r.factors, 1)
	}
	return r.take(tail, row.Tail)
}

func (r *Replayer) expectZero(columns []uint32) {
	entry := &r.factors[0]
	for _, column := range columns {
		if r.moduli.Take(entry, &r.row[column]) {
			for lane, value := range entry {
				r.image.Spoilt[lane] = r.image.Spoilt[lane] || value != 0
			}
		}
	}
}
