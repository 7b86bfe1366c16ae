package f4

import (
	"context"
	"math"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/packed"
)

// Polys is monic polynomials modulo a prime.
type Polys struct {
	Shapes []Shape
	Tails  [][]uint32
}

// Options says how to compute a basis modulo a prime.
type Options struct {
	Prime   uint32
	Threads int
	// Randomised allows reducing random combinations of rows in place of the rows, where the field is large enough.
	Randomised bool
	// Learn records a Trace. It rules out Randomised.
	Learn bool
	// Targets says that the last so many inputs are not generators. The run ends as soon as they reduce to zero.
	Targets int
	// Progress, if set, is told of each matrix before it is reduced.
	Progress func(degree, rows, columns, pairsLeft int)
}

// A Result is the outcome of Run.
type Result struct {
	// Basis is the reduced basis, by ascending leading monomial. It is left out where there were targets.
	Basis Polys
	// Members reports whether there were targets and all of them lie in the ideal.
	Members bool
	// DegreeFell reports whether a matrix gave a polynomial of a lower degree than its own.
	DegreeFell bool
	Trace      *Trace
}

type run struct {
	Options
	Polys            // the inputs, then everything found
	Result           Result
	layout           *packed.Layout
	waiting, targets []int32 // inputs
	queue            *PairQueue
	builder          *builder
	solver           *solver
}

// Run computes the reduced Gröbner basis of the inputs. It takes the pairs of the lowest degree at each step, and
// each generator when that degree reaches its own.
func Run(ctx context.Context, layout *packed.Layout, inputs Polys, options Options) (*Result, error) {
	r := &run{
		Options: options, Polys: Polys{slices.Clone(inputs.Shapes), slices.Clone(inputs.Tails)}, layout: layout,
		queue: NewPairQueue(layout), builder: newBuilder(layout),
		solver: newSolver(options.Prime, options.Threads, options.Randomised && !options.Learn),
	}
	for poly := range int32(len(inputs.Shapes)) {
		if int(poly) < len(inputs.Shapes)-options.Targets {
			r.waiting = append(r.waiting, poly)
		} else {
			r.targets = append(r.targets, poly)
		}
	}
	if options.Learn {
		r.Result.Trace = &Trace{shapes: inputs.Shapes}
	}
	if err := r.complete(ctx); err != nil {
		return nil, err
	}
	result := r.Result // a copy, so that the run's memory can go
	return &result, nil
}

func (r *run) complete(ctx context.Context) error {
	for len(r.waiting)+len(r.queue.Pending) > 0 {
		known := len(r.Shapes)
		if err := r.step(ctx); err != nil {
			return err
		}
		if r.Targets > 0 && len(r.Shapes) > known {
			if err := r.testTargets(ctx); err != nil || r.Result.Members {
				return err
			}
		}
	}
	if r.Targets > 0 {
		return nil
	}
	return r.interreduce(ctx)
}

func (r *run) step(ctx context.Context) error {
	degree := r.queue.lowestDegree()
	for _, poly := range r.waiting {
		degree = min(degree, r.layout.Degree(r.Shapes[poly].Lead))
	}
	r.builder.begin(r.Shapes)
	if err := r.builder.addPairs(ctx, r.queue.take(degree)); err != nil {
		return err
	}
	r.waiting = slices.DeleteFunc(r.waiting, func(poly int32) bool {
		due := r.layout.Degree(r.Shapes[poly].Lead) == degree
		if due {
			r.builder.addWhole(poly)
		}
		return due
	})
	m, err := r.builder.finish(ctx, r.queue.basis)
	if err != nil {
		return err
	}
	if r.Progress != nil {
		r.Progress(degree, len(m.Sources)+len(m.Pivots), m.Columns(), len(r.queue.Pending))
	}
	form, err := r.solver.echelonForm(ctx, m, r.Tails)
	if err != nil || len(form.rows) == 0 {
		return err
	}
	tails, err := r.solver.backSubstitute(ctx, form)
	if err != nil {
		return err
	}
	results := r.store(m, form.rows, tails)
	r.record(m, step{kind: newElements, sources: form.origins, found: form.rows, results: results})
	return r.admit(ctx, results, degree)
}

// admit puts new polynomials in the basis, the greatest first, since a lesser one may make it redundant.
func (r *run) admit(ctx context.Context, results []Row, degree int) error {
	polys := make([]int32, len(results))
	for i, row := range results {
		polys[i] = row.Poly
	}
	slices.SortFunc(polys, func(a, b int32) int { return r.compareLeads(b, a) })
	least := r.layout.Degree(r.Shapes[polys[len(polys)-1]].Lead)
	r.Result.DegreeFell = r.Result.DegreeFell || least < degree
	if least == 0 {
		// The ideal holds 1, and nothing else matters.
		polys, r.waiting, r.queue = polys[len(polys)-1:], nil, NewPairQueue(r.layout)
	}
	for _, poly := range polys {
		if err := ctx.Err(); err != nil {
			return err
		}
		r.queue.Add(r.Shapes, poly)
	}
	return nil
}

func (r *run) compareLeads(a, b int32) int {
	return r.layout.Compare(r.Shapes[a].Lead, r.Shapes[b].Lead)
}

func (r *run) testTargets(ctx context.Context) error {
	r.builder.begin(r.Shapes)
	for _, poly := range r.targets {
		r.builder.addWhole(poly)
	}
	m, err := r.builder.finish(ctx, r.queue.basis)
	if err != nil {
		return err
	}
	remainders, err := r.solver.reduce(ctx, m, m.Sources, r.Tails, false)
	if err == nil && !slices.ContainsFunc(remainders, func(row sparseRow) bool { return len(row.columns) > 0 }) {
		r.Result.Members = true
		r.record(m, step{kind: zeroRemainders, sources: m.Sources})
	}
	return err
}

// interreduce reduces the tails that have become reducible since they were found, and sets the result.
func (r *run) interreduce(ctx context.Context) error {
	basis := r.queue.Basis()
	slices.SortFunc(basis, r.compareLeads)
	// Under a graded order a tail can only be reduced by an element found in a later matrix of a lower degree.
	if r.Result.DegreeFell || !r.layout.Order.IsGraded() {
		r.builder.begin(r.Shapes)
		for _, poly := range basis {
			r.builder.addWhole(poly)
		}
		m, err := r.builder.finish(ctx, r.queue.basis)
		if err != nil {
			return err
		}
		tails, err := r.solver.reduce(ctx, m, m.Sources, r.Tails, true)
		if err != nil {
			return err
		}
		results := r.store(m, m.Sources, tails)
		r.record(m, step{kind: reducedTails, sources: m.Sources, results: results})
		for i, row := range results {
			basis[i] = row.Poly
		}
	}
	for _, poly := range basis {
		r.Result.Basis.Shapes = append(r.Result.Basis.Shapes, r.Shapes[poly])
		r.Result.Basis.Tails = append(r.Result.Basis.Tails, r.Tails[poly])
	}
	if r.Learn {
		r.Result.Trace.outputs = basis
	}
	return nil
}

// fillsEnd reports whether the columns fill enough of the end of a support to share it.
func fillsEnd(columns, position []uint32, length int) bool {
	const minLength, minPercent = 16, 70
	return len(columns) >= minLength && 100*len(columns) >= minPercent*(length-int(position[columns[0]]))
}

// store adds polynomials with the leading monomials of the given rows and the given tails, and returns them as rows.
func (r *run) store(m *Matrix, leads []Row, tails []sparseRow) []Row {
	const unused = math.MaxUint32
	position := slices.Repeat([]uint32{unused}, m.Columns())
	for _, tail := range tails {
		for _, column := range tail.columns {
			position[column] = 0
		}
	}
	var union []uint32
	for _, column := range m.Free {
		if position[column] != unused {
			position[column] = uint32(len(union))
			union = append(union, column)
		}
	}
	shared, results := &Support{Shared: true}, make([]Row, len(tails))
	for i, tail := range tails {
		shape := Shape{Lead: slices.Clone(m.Monomial(leads[i].Lead))}
		columns := tail.columns
		var coefficients []uint32
		if len(tails) > 1 && fillsEnd(columns, position, len(union)) {
			if shared.Words == nil {
				shared.Words = m.Monomials(union)
			}
			shape.Support, shape.From = shared, int(position[columns[0]])
			columns = union[shape.From:]
			coefficients = make([]uint32, len(columns))
			for k, column := range tail.columns {
				coefficients[int(position[column])-shape.From] = tail.coefficients[k]
			}
		} else {
			shape.Support, coefficients = &Support{Words: m.Monomials(columns)}, slices.Clone(tail.coefficients)
		}
		results[i] = Row{int32(len(r.Shapes)), leads[i].Lead, columns}
		r.Shapes, r.Tails = append(r.Shapes, shape), append(r.Tails, coefficients)
	}
	return results
}
