package fglm

import (
	"context"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/kernel"
)

// A failure is a connection polynomial that did not predict a term, kept to correct later ones.
type failure struct {
	connection   Poly
	length, term int
	inverse      uint64 // of the discrepancy
}

// recurrence returns the monic polynomial of least degree that is a recurrence of all the sequences, which have one
// length. It is Berlekamp and Massey's algorithm with a failure kept for each sequence (Schmidt and Sidorenko).
func (l Line) recurrence(ctx context.Context, sequences [][]uint32) (Poly, error) {
	terms := len(sequences[0])
	size := kernel.Padded(terms + 1)
	backwards, failures := make([][]uint32, len(sequences)), make([]failure, len(sequences))
	for k, sequence := range sequences {
		backwards[k] = append(slices.Clone(sequence), make([]uint32, size)...)
		slices.Reverse(backwards[k][:terms])
	}
	connection, length, spare := make(Poly, size), 0, Poly(nil)
	connection[0] = 1
	for term := 1; term <= terms; term++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for k := 0; k < len(sequences) && term > length; k++ {
			discrepancy := uint64(l.Dot(connection[:kernel.Padded(length+1)], backwards[k][terms-term:]))
			if discrepancy == 0 {
				continue
			}
			last := failures[k]
			gap := term - last.term
			if gap+last.length > length {
				failures[k] = failure{append(spare[:0], connection[:length+1]...), length, term, l.Inv(discrepancy)}
				length, spare = gap+last.length, last.connection
			}
			l.AddMultiple(connection[gap:], last.connection, uint32(l.Neg(l.Mul(discrepancy, last.inverse))))
		}
	}
	slices.Reverse(connection[:length+1])
	return connection[:length+1], nil
}
