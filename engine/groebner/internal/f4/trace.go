package f4

import (
	"errors"
	"slices"
)

// ErrUnlucky says that a computation does not go as it did modulo the prime of its trace.
var ErrUnlucky = errors.New("the computation departs from its trace")

// A Trace is the part of a run that gave something: no pairs, no search for divisors, no row that reduced to zero.
// Polynomials are numbered as in the run, the inputs first.
type Trace struct {
	shapes  []Shape
	steps   []step
	outputs []int32
}

type stepKind int

const (
	// Each source, reduced by the pivots and by the found rows before its own, gives a found row. Each found row,
	// reduced by the results after its own, gives a result.
	newElements stepKind = iota
	// Each source gives a result with the same leading term and a tail reduced by the pivots.
	reducedTails
	// Each source reduces to zero.
	zeroRemainders
)

type step struct {
	kind                    stepKind
	matrix                  *Matrix
	sources, found, results []Row
}

// record adds a step to the trace, with a copy of the part of the matrix that its sources reach.
func (r *run) record(m *Matrix, s step) {
	if !r.Learn {
		return
	}
	reached, copies := make([]bool, m.Columns()), map[*uint32][]uint32{}
	keep := func(row Row) Row {
		if len(row.Tail) == 0 {
			return row
		}
		last := &row.Tail[len(row.Tail)-1]
		if len(copies[last]) < len(row.Tail) {
			copies[last] = slices.Clone(row.Tail)
			for _, column := range row.Tail {
				reached[column] = true
			}
		}
		row.Tail = copies[last][len(copies[last])-len(row.Tail):]
		return row
	}
	s.sources = slices.Clone(s.sources)
	for i, row := range s.sources {
		reached[row.Lead] = reached[row.Lead] || s.kind != reducedTails
		s.sources[i] = keep(row)
	}
	s.matrix = &Matrix{layout: m.layout, monomials: slices.Clone(m.monomials)}
	for _, row := range m.Pivots {
		if reached[row.Lead] {
			s.matrix.Pivots = append(s.matrix.Pivots, keep(row))
		}
	}
	for _, column := range m.Free {
		if reached[column] {
			s.matrix.Free = append(s.matrix.Free, column)
		}
	}
	r.Result.Trace.steps, r.Result.Trace.shapes = append(r.Result.Trace.steps, s), r.Shapes
}

// Workers returns how many of the threads are worth a replay each, when one replay may be enough.
func (t *Trace) Workers(threads int) int {
	workers := 1
	for _, s := range t.steps {
		workers = max(workers, s.matrix.workers(threads))
	}
	return workers
}

func (t *Trace) columns() int {
	columns := 0
	for _, s := range t.steps {
		columns = max(columns, s.matrix.Columns())
	}
	return columns
}

// lastUses returns the last step that needs each polynomial, or the number of steps for one of the basis.
func (t *Trace) lastUses() []int {
	last := make([]int, len(t.shapes))
	for i, s := range t.steps {
		for _, rows := range [][]Row{s.sources, s.matrix.Pivots, s.results} {
			for _, row := range rows {
				last[row.Poly] = i
			}
		}
	}
	for _, poly := range t.outputs {
		last[poly] = len(t.steps)
	}
	return last
}
