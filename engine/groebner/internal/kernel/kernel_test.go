package kernel

import (
	"math/rand/v2"
	"testing"
)

var testPrimes = Residues{2, 3, 251, 65521, 1073741827, 2147483587, 2147483629, 2147483647}

func onEveryInstructionSet(t *testing.T, test func(t *testing.T, random *rand.Rand)) {
	defer func(saved routines) { active = saved }(active)
	for _, active = range supported() {
		t.Run(Name(), func(t *testing.T) { test(t, rand.New(rand.NewPCG(1, 2))) })
	}
}

// below favours the extremes, where an overflow would show.
func below(random *rand.Rand, n uint64) uint64 {
	return []uint64{0, n - 1, n - 1, random.Uint64N(n), random.Uint64N(n)}[random.IntN(5)]
}

func someColumns(random *rand.Rand, width int) []uint32 {
	var columns []uint32
	for _, column := range random.Perm(width)[:1+random.IntN(width)] {
		columns = append(columns, uint32(column))
	}
	return columns
}

func TestSubtractAgreesWithSchoolArithmetic(t *testing.T) {
	onEveryInstructionSet(t, func(t *testing.T, random *rand.Rand) {
		m := NewModuli(testPrimes)
		row, want := make([]Vector, 20), make([]Vector, 20)
		for round := range 3000 {
			columns, count := someColumns(random, len(row)), 1+random.IntN(Group)
			var pivots [Group]*Residues
			var factors [Group]Vector
			for k := range count {
				pivot := make([]Residues, len(columns))
				pivots[k] = &pivot[0]
				for lane, p := range m.Prime {
					factors[k][lane] = below(random, p)
					for i, column := range columns {
						pivot[i][lane] = uint32(below(random, p))
						want[column][lane] = (want[column][lane] + (p-factors[k][lane])*uint64(pivot[i][lane])) % p
					}
				}
			}
			m.Subtract(row, columns, &pivots, &factors, count)
			var got Vector
			column := round % len(row)
			if m.Take(&got, &row[column]); got != want[column] || row[column] != (Vector{}) {
				t.Fatalf("round %d: took %v and left %v, want %v", round, got, row[column], want[column])
			}
			want[column] = Vector{}
		}
	})
}

func TestSubtractWideAgreesWithSchoolArithmetic(t *testing.T) {
	onEveryInstructionSet(t, func(t *testing.T, random *rand.Rand) {
		for _, prime := range testPrimes {
			m, p := Uniform(prime), uint64(prime)
			rows, want := make([]Wide, 20), make([]Wide, 20)
			for range 300 {
				columns, count := someColumns(random, len(rows)), 1+random.IntN(Group)
				var pivots [Group]*uint32
				var factors [Group]Wide
				for k := range count {
					pivot := make([]uint32, len(columns))
					pivots[k] = &pivot[0]
					for lane := range factors[k] {
						factors[k][lane] = below(random, p)
					}
					for i, column := range columns {
						pivot[i] = uint32(below(random, p))
						for lane, factor := range factors[k] {
							want[column][lane] = (want[column][lane] + (p-factor)*uint64(pivot[i])) % p
						}
					}
				}
				m.SubtractWide(rows, columns, &pivots, &factors, count)
			}
			for column := range rows {
				var got Wide
				if nonzero := m.TakeWide(&got, &rows[column]); got != want[column] || nonzero != (got != Wide{}) {
					t.Fatalf("modulo %d: took %v (%v), want %v", p, got, nonzero, want[column])
				}
			}
		}
	})
}

func TestTakeSeesThatMultiplesOfThePrimeAreZero(t *testing.T) {
	onEveryInstructionSet(t, func(t *testing.T, random *rand.Rand) {
		m := NewModuli(testPrimes)
		for range 1000 {
			var entry, got Vector
			for lane, p := range m.Prime {
				entry[lane] = p * below(random, 2*p)
			}
			if m.Take(&got, &entry) {
				t.Fatalf("took %v", got)
			}
		}
	})
}
