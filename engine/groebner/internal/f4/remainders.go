package f4

import (
	"context"

	"github.com/omcas/omcas/engine/groebner/internal/kernel"
)

// Remainders is NormalForms for the basis that Replay has just left in the image, and a Reduction of monomials by it.
// It reuses the memory of its earlier results.
func (r *Replayer) Remainders(ctx context.Context, m *Matrix, columns [][]uint32, values [][]kernel.Residues) error {
	if len(r.row) < m.Columns() {
		r.row = make([]kernel.Vector, m.Columns())
	}
	for i, source := range m.Sources {
		if err := ctx.Err(); err != nil {
			return err
		}
		r.row[source.Lead] = kernel.Vector{1, 1, 1, 1, 1, 1, 1, 1}
		r.eliminate(m.Pivots, r.image.Tails)
		columns[i] = columns[i][:0]
		for _, column := range m.Free {
			if r.row[column] != (kernel.Vector{}) {
				columns[i] = append(columns[i], column)
			}
		}
		values[i] = r.take(values[i], columns[i])
	}
	return nil
}

// NewImage returns a blank image of so many tails of one length.
func NewImage(tails, length int) *Image {
	image := &Image{Tails: make([][]kernel.Residues, tails)}
	for i := range image.Tails {
		image.Tails[i] = make([]kernel.Residues, length)
	}
	return image
}

// SetLane puts tails modulo one prime in a lane.
func (image *Image) SetLane(lane int, tails [][]uint32) {
	for i, tail := range tails {
		for term, residue := range tail {
			image.Tails[i][term][lane] = residue
		}
	}
}
