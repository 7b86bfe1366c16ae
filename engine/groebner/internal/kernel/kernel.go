// Package kernel holds the inner loops of linear algebra modulo primes below 2^31, in AVX-512, AVX2 and portable Go.
//
// A row under reduction is dense, and each of its entries is a vector of accumulators: one lane for each of 16 rows
// modulo the same prime, or one lane for each of 8 primes. Subtracting a sparse pivot row then touches whole vectors.
// Reduction is delayed: an accumulator stays in [0, 2p²), which is restored by one conditional addition after every
// two products, and is brought below p only when it is read.
//
// The assembly does not check bounds. Every column must lie inside the dense row.
package kernel

const (
	// Lanes is the number of words in a Vector.
	Lanes = 8
	// WideLanes is the number of words in a Wide.
	WideLanes = 2 * Lanes
	// Group is the most pivot rows with the same columns that one pass subtracts.
	Group = 4
)

type (
	// A Vector is one entry of a dense row, with a lane for each prime.
	Vector [Lanes]uint64
	// A Wide is one entry of 16 dense rows, with a lane for each row.
	Wide [WideLanes]uint64
	// Residues is one coefficient of a pivot row, with a lane for each prime.
	Residues [Lanes]uint32
)

// Moduli holds each lane's prime, and constants derived from it. The assembly knows the order of the fields.
type Moduli struct {
	Prime Vector
	bound Vector // 2p²
	// Shoup's constants for multiplying an accumulator's high half by 2^32 and its low half by 1.
	high, highQuotient, lowQuotient Vector
}

// NewModuli returns the constants for the given primes.
func NewModuli(primes Residues) *Moduli {
	m := new(Moduli)
	for lane, prime := range primes {
		p := uint64(prime)
		m.Prime[lane], m.bound[lane] = p, 2*p*p
		m.high[lane], m.lowQuotient[lane] = 1<<32%p, 1<<32/p
		m.highQuotient[lane] = m.high[lane] << 32 / p
	}
	return m
}

// Uniform returns the constants for the same prime in every lane.
func Uniform(p uint32) *Moduli { return NewModuli(Residues{p, p, p, p, p, p, p, p}) }

type routines struct {
	name          string
	take          func(dst, src *uint64, vectors int, m *Moduli) bool
	subtractWide  func(row *Wide, columns *uint32, n int, pivots *[Group]*uint32, factors *[Group]Wide, m *Moduli)
	subtractWide4 func(row *Wide, columns *uint32, n int, pivots *[Group]*uint32, factors *[Group]Wide, m *Moduli)
	subtract      func(row *Vector, columns *uint32, n int, pivots *[Group]*Residues, factors *[Group]Vector, m *Moduli)
	subtract4     func(row *Vector, columns *uint32, n int, pivots *[Group]*Residues, factors *[Group]Vector, m *Moduli)
	dots          func(sums *[Group]sum, rows *uint32, stride int, v *uint32, n int)
	addMultiple   func(dst, src *uint32, n int, factor, quotient, prime uint32)
}

var active = supported()[0]

// Name says which instruction set is in use.
func Name() string { return active.name }

// Take moves src, reduced, to dst and reports whether any lane is non-zero. They may be the same.
func (m *Moduli) Take(dst, src *Vector) bool { return active.take(&dst[0], &src[0], 1, m) }

// TakeWide is Take for 16 rows.
func (m *Moduli) TakeWide(dst, src *Wide) bool { return active.take(&dst[0], &src[0], 2, m) }

// SubtractWide subtracts, from each of 16 rows, the first count pivots times that row's lane of their factors.
// A pivot is given by its first coefficient. The unused pivots and factors are overwritten.
func (m *Moduli) SubtractWide(rows []Wide, columns []uint32, pivots *[Group]*uint32, factors *[Group]Wide, count int) {
	routine := active.subtractWide
	if count > 1 {
		routine = active.subtractWide4
		pad(pivots, factors, count)
	}
	routine(&rows[0], &columns[0], len(columns), pivots, factors, m)
}

// Subtract subtracts from the row, modulo each lane's prime, the first count pivots times their factors.
// A pivot is given by its first coefficient. The unused pivots and factors are overwritten.
func (m *Moduli) Subtract(row []Vector, columns []uint32, pivots *[Group]*Residues, factors *[Group]Vector, count int) {
	routine := active.subtract
	if count > 1 {
		routine = active.subtract4
		pad(pivots, factors, count)
	}
	routine(&row[0], &columns[0], len(columns), pivots, factors, m)
}

func pad[Pivot, Factor any](pivots *[Group]Pivot, factors *[Group]Factor, count int) {
	clear(factors[count:])
	for k := count; k < Group; k++ {
		pivots[k] = pivots[0]
	}
}
