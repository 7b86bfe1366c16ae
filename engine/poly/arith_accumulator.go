package poly

import (
	"encoding/binary"
	"math/big"
	"math/bits"
)

// A precision says how an accumulator holds its sums.
type precision uint8

const (
	oneWord    precision = iota // the caller knows that every sum fits
	twoWords                    // likewise; the third word of a cell is not kept
	threeWords                  // all factors fit a word
	unlimited
)

// precisionFor returns what a sum of count products needs, given the lengths of the factors in bits.
func precisionFor(a, b, count int) precision {
	switch {
	case a+b+bits.Len(uint(count)) <= 63:
		return oneWord
	case a >= 64 || b >= 64:
		return unlimited
	case a+b+bits.Len(uint(count)) <= 127:
		return twoWords
	}
	return threeWords
}

// An accumulator is a row of cells, each a sum of products of numerators. They are all zero between uses.
type accumulator struct {
	precision precision
	narrow    []int64
	sums      []wide
	// With unlimited precision a cell also has a part in large, whose place plus one is in largeAt.
	largeAt, free []int32
	large         []big.Int
	// touched has a flag for each group of 8 cells that may hold something. Products set them only if flagEach is set.
	touched       []byte
	flagEach      bool
	x, y, product big.Int
	arena         arena
}

func grown[T any](cells []T, n int) []T {
	if n <= len(cells) {
		return cells
	}
	return append(make([]T, 0, n+len(cells)), cells...)[:n+len(cells)]
}

// reserve makes sure of n cells.
func (a *accumulator) reserve(n int) {
	n = (n + 63) &^ 63
	a.touched = grown(a.touched, n/8)
	if a.precision == oneWord {
		a.narrow = grown(a.narrow, n)
		return
	}
	if a.sums = grown(a.sums, n); a.precision == unlimited {
		a.largeAt = grown(a.largeAt, n)
	}
}

// add adds c to a cell. Below unlimited precision c must fit.
func (a *accumulator) add(cell int32, c integer) {
	if a.flagEach {
		a.touched[cell>>3] = 1
	}
	if a.precision == oneWord {
		a.narrow[cell] += c.small
	} else if s, ok := c.toWide(); ok {
		a.sums[cell] = a.sums[cell].plus(s)
	} else {
		sum := a.largePart(cell)
		sum.Add(sum, c.large)
	}
}

func (a *accumulator) largePart(cell int32) *big.Int {
	if a.largeAt[cell] == 0 {
		if len(a.free) == 0 {
			a.large = append(a.large, big.Int{})
			a.free = append(a.free, int32(len(a.large)))
		}
		a.largeAt[cell], a.free = a.free[len(a.free)-1], a.free[:len(a.free)-1]
	}
	return &a.large[a.largeAt[cell]-1]
}

// addProducts adds, for each i and j, the product of x[i0+i] and y[j0+j] to the cell xCells[i]+yCells[j].
func (a *accumulator) addProducts(xCells []int32, x *integers, i0 int, yCells []int32, y *integers, j0 int) {
	xs, ys := x.small[i0:][:len(xCells)], y.small[j0:][:len(yCells)]
	if a.flagEach {
		for _, offset := range xCells {
			flagCells(a.touched, offset, yCells)
		}
	}
	if a.precision == oneWord {
		addNarrowProducts(a.narrow, xCells, xs, yCells, ys)
		return
	}
	if a.precision == twoWords {
		addDoubleProducts(a.sums, xCells, xs, yCells, ys)
		return
	}
	addWideProducts(a.sums, xCells, xs, yCells, ys)
	if len(x.large)+len(y.large) == 0 {
		return
	}
	for i, offset := range xCells {
		c := x.at(i0 + i)
		factor := c.view(&a.x)
		for j, cell := range yCells {
			if d := y.at(j0 + j); c.large != nil || d.large != nil {
				if sum := a.largePart(offset + cell); sum.Sign() == 0 {
					sum.Mul(factor, d.view(&a.y))
				} else {
					sum.Add(sum, a.product.Mul(factor, d.view(&a.y)))
				}
			}
		}
	}
}

func flagCells(touched []byte, offset int32, cells []int32) {
	for _, cell := range cells {
		touched[uint32(offset+cell)>>3] = 1
	}
}

// take empties a cell and returns what it held, as a numerator of the ring.
func (a *accumulator) take(r *Ring, cell int32) integer {
	if a.precision == oneWord {
		c := a.narrow[cell]
		if a.narrow[cell] = 0; r.hasWordPrime() {
			return residue(r.field.Reduce(0, uint64(c)))
		}
		return integer{small: c}
	}
	s := a.sums[cell]
	if a.precision == twoWords {
		s.hi = uint64(int64(s.mid) >> 63)
	}
	if a.sums[cell] = (wide{}); r.hasWordPrime() {
		return residue(s.mod(r.field))
	}
	c := a.arena.fromWide(s)
	if a.precision == unlimited && a.largeAt[cell] != 0 {
		sum := a.largePart(cell)
		if !c.isZero() {
			sum.Add(sum, c.view(&a.x))
		}
		c = a.arena.fromBig(sum)
		sum.SetInt64(0)
		a.free, a.largeAt[cell] = append(a.free, a.largeAt[cell]), 0
	}
	if r.large != nil {
		return r.reduce(c)
	}
	return c
}

// occupied returns the highest cell up to the given one that may hold something, or -1.
// The cells above the given one must be empty.
func (a *accumulator) occupied(cell int32) int32 {
	if !a.flagEach {
		return a.highest(cell, 0)
	}
	for cell >= 0 {
		block := cell >> 6
		flags := binary.LittleEndian.Uint64(a.touched[block*8:])
		for flags == 0 {
			if block--; block < 0 {
				return -1
			}
			flags = binary.LittleEndian.Uint64(a.touched[block*8:])
		}
		group := block*8 + int32(bits.Len64(flags)-1)/8
		if cell = a.highest(min(cell, group*8+7), group*8); cell >= group*8 {
			return cell
		}
		a.touched[group] = 0
	}
	return -1
}

// highest returns the first cell that may hold something from cell down to last, or one below last.
func (a *accumulator) highest(cell, last int32) int32 {
	switch a.precision {
	case oneWord:
		for cell >= last && a.narrow[cell] == 0 {
			cell--
		}
	case twoWords, threeWords:
		for cell >= last && a.sums[cell].isZero() {
			cell--
		}
	default:
		for cell >= last && a.sums[cell].isZero() && a.largeAt[cell] == 0 {
			cell--
		}
	}
	return cell
}
