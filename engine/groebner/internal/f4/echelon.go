package f4

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/omcas/omcas/engine/groebner/internal/kernel"
	"github.com/omcas/omcas/engine/internal/parallel"
	"github.com/omcas/omcas/engine/turns"
)

const (
	// Below this many entries a matrix is not worth a second thread.
	parallelEntries = 20_000
	// The chance that a randomised echelon form misses a row is below 2^-errorBits for each batch.
	errorBits = 64
	// A field that needs more dependent lanes than this to reach that bound is too small for randomisation.
	maxWitnesses = 6
)

// witnesses returns how many of 16 random combinations must be dependent to show that no row is missing.
//
// If the rows not yet found span d > 0 dimensions, 16 random combinations form a uniform 16×d matrix. It has a rank
// r < d with r ≤ 16 - k with probability below 4·p^(-(16-r)(d-r)) ≤ 4·p^-k.
func witnesses(prime uint32) int {
	bitsEach := bits.Len32(prime) - 1
	return (errorBits + 2 + bitsEach - 1) / bitsEach
}

// A solver does the linear algebra modulo one prime.
type solver struct {
	prime      uint32
	threads    int
	randomised bool
	batches    []*batch
}

func newSolver(prime uint32, threads int, randomised bool) *solver {
	threads = max(1, threads)
	return &solver{prime, threads, randomised && witnesses(prime) <= maxWitnesses, make([]*batch, threads)}
}

func (s *solver) batch(worker int, m *Matrix) *batch {
	if s.batches[worker] == nil {
		s.batches[worker] = newBatch(s.prime)
	}
	s.batches[worker].fit(m.Columns())
	return s.batches[worker]
}

func batchCount(rows int) int { return (rows + kernel.WideLanes - 1) / kernel.WideLanes }

func batchOf[T any](rows []T, i int) []T {
	return rows[i*kernel.WideLanes : min(len(rows), (i+1)*kernel.WideLanes)]
}

// reduce returns the rows reduced by the pivots, which leave terms in the free columns only.
// With tailsOnly, each row's own leading term is left out.
func (s *solver) reduce(ctx context.Context, m *Matrix, rows []Row, coefficients [][]uint32, tailsOnly bool) ([]sparseRow, error) {
	reduced := make([]sparseRow, len(rows))
	return reduced, parallel.Each(m.workers(s.threads), batchCount(len(rows)), func(worker, i int) error {
		b := s.batch(worker, m)
		b.load(batchOf(rows, i), coefficients)
		if tailsOnly {
			for lane, row := range batchOf(rows, i) {
				b.rows[row.Lead][lane] = 0
			}
		}
		if err := b.eliminate(ctx, m.Pivots, coefficients); err != nil {
			return err
		}
		b.drain(m.Free, batchOf(reduced, i))
		return nil
	})
}

// An echelon collects the rows that a matrix's sources add to the span of its pivots. Each has no term in the
// leading column of an earlier one. Batches join in the order of their numbers, so the result does not depend on
// the scheduler.
type echelon struct {
	matrix *Matrix
	mixed  bool // whether the batches hold random combinations

	mutex        sync.Mutex
	turn         sync.Cond
	joined       int
	complete     bool
	rows         []Row // Poly indexes coefficients
	coefficients [][]uint32
	origins      []Row // the source of each row, unless they were mixed
}

// echelonForm finds the new rows of a matrix.
func (s *solver) echelonForm(ctx context.Context, m *Matrix, coefficients [][]uint32) (*echelon, error) {
	e := &echelon{matrix: m}
	e.turn.L = &e.mutex
	if s.randomised && len(m.Sources) > 2*kernel.WideLanes {
		e.mixed = true
		return e, s.addCombinations(ctx, e, coefficients)
	}
	return e, parallel.Each(m.workers(s.threads), batchCount(len(m.Sources)), func(worker, i int) error {
		b, sources := s.batch(worker, m), batchOf(m.Sources, i)
		b.load(sources, coefficients)
		return e.join(ctx, b, i, coefficients, func(lanes []int) {
			for _, lane := range lanes {
				e.origins = append(e.origins, sources[lane])
			}
		})
	})
}

// addCombinations reduces random combinations of the sources until enough combinations of all of them add nothing.
func (s *solver) addCombinations(ctx context.Context, e *echelon, coefficients [][]uint32) error {
	m, enough := e.matrix, kernel.WideLanes-witnesses(s.prime)
	sources := slices.Clone(m.Sources)
	slices.SortFunc(sources, compareTails)
	// Once a batch has shown the form complete, one that is still under way is cut short.
	running, stop := turns.WithCancel(ctx)
	defer stop()
	var nearlyComplete atomic.Bool
	// Most sources reduce to zero, so few of them need one batch only, and a second would just cost memory.
	workers := min(m.workers(s.threads), 1+len(sources)/(5*kernel.WideLanes))
	err := parallel.Each(workers, math.MaxInt, func(worker, i int) error {
		if running.Err() != nil {
			return running.Err()
		}
		b := s.batch(worker, m)
		mixed, random := sources, rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))
		if !nearlyComplete.Load() {
			mixed = sample(sources, random)
		}
		b.mix(mixed, coefficients, random)
		return e.join(running, b, i, coefficients, func(lanes []int) {
			if len(lanes) <= enough {
				nearlyComplete.Store(true)
			}
			if len(lanes) <= enough && len(mixed) == len(sources) || len(e.rows) == len(sources) {
				e.complete = true
				stop()
			}
		})
	})
	if e.complete {
		return nil
	}
	return err
}

// sample picks a few hundred of many rows, in runs that can be subtracted together. While much of the rank is
// missing, their combinations are as good as those of all rows, and far cheaper.
func sample(rows []Row, random *rand.Rand) []Row {
	const size = 256
	if len(rows) < 3*size {
		return rows
	}
	var picked []Row
	for run := range slices.Chunk(rows, kernel.Group) {
		if random.IntN(len(rows)) < size {
			picked = append(picked, run...)
		}
	}
	return picked
}

func compareTails(x, y Row) int {
	if len(x.Tail) != len(y.Tail) || len(x.Tail) == 0 {
		return len(x.Tail) - len(y.Tail)
	}
	return int(x.Tail[0]) - int(y.Tail[0])
}

// join reduces a loaded batch and adds its independent lanes, which it passes to added while it holds the lock.
func (e *echelon) join(ctx context.Context, b *batch, number int, coefficients [][]uint32, added func(lanes []int)) error {
	err := b.eliminate(ctx, e.matrix.Pivots, coefficients)
	e.mutex.Lock()
	seen, seenCoefficients := e.rows, e.coefficients
	e.mutex.Unlock()
	if err == nil {
		err = b.eliminate(ctx, seen, seenCoefficients)
	}

	e.mutex.Lock()
	defer e.mutex.Unlock()
	for e.joined != number {
		e.turn.Wait()
	}
	e.joined++
	e.turn.Broadcast()
	if err = cmp.Or(err, ctx.Err(), b.eliminate(ctx, e.rows[len(seen):], e.coefficients)); err != nil {
		clear(b.rows[:e.matrix.Columns()])
		return err
	}
	var lanes []int
	separate := b.triangulate
	if e.mixed {
		separate = b.diagonalise
	}
	separate(e.matrix.Free, func(lane int, lead uint32, tail sparseRow) {
		lanes = append(lanes, lane)
		e.rows = append(e.rows, Row{int32(len(e.rows)), lead, tail.columns})
		e.coefficients = append(e.coefficients, tail.coefficients)
	})
	added(lanes)
	return nil
}

// backSubstitute returns the tail of each row of the echelon form, reduced by the other rows.
func (s *solver) backSubstitute(ctx context.Context, e *echelon) ([]sparseRow, error) {
	m, tails := e.matrix, make([]sparseRow, len(e.rows))
	return tails, parallel.Each(m.workers(s.threads), batchCount(len(e.rows)), func(worker, i int) error {
		b := s.batch(worker, m)
		for lane, row := range batchOf(e.rows, i) {
			b.loadTail(lane, row, e.coefficients[row.Poly])
		}
		if err := b.eliminate(ctx, e.rows[i*kernel.WideLanes:], e.coefficients); err != nil {
			return err
		}
		b.drain(m.Free, batchOf(tails, i))
		return nil
	})
}

// NormalForms returns, for each source of a matrix from Reduction, its remainder modulo the prime: the columns of
// its terms, from the greatest down, and their coefficients.
func NormalForms(ctx context.Context, m *Matrix, prime uint32, coefficients [][]uint32) (columns, values [][]uint32, err error) {
	rows, err := newSolver(prime, 1, false).reduce(ctx, m, m.Sources, coefficients, false)
	for _, row := range rows {
		columns, values = append(columns, row.columns), append(values, row.coefficients)
	}
	return columns, values, err
}
