package isolate

import (
	"math/big"
	"math/bits"
	"slices"
)

// A bernstein is a polynomial on an interval, in the Bernstein basis and in fixed point. The first and the last
// coefficient are the values at the ends, and de Casteljau's triangle of means gives the coefficients on both halves.
// Means do not magnify errors, so low digits can be dropped for good.
//
// A coefficient is signed digits of 30 bits, each in a word of its own. A word has room for 30 rows of the triangle
// without carries or halving, and one place of all coefficients fits in the cache.
type bernstein struct {
	// places[j][k] is digit j of coefficient k, and counts 2^(exp+30·j).
	places [][]int64
	exp    int
}

const (
	digitBits = 30
	// fusedRows of the triangle are made in one pass.
	fusedRows = 6
	// A halving adds less than a unit to the error for each 30 coefficients, so it never outgrows the lowest places.
	noisyPlaces = 2
)

func newPlaces(places, length int) [][]int64 {
	return slices.Collect(slices.Chunk(make([]int64, places*length), length))
}

// bernsteinOf returns p between 0 and 2^size, where the lowest digit counts 2^exp.
func bernsteinOf(p *Poly, size, exp int) bernstein {
	// Coefficient k is the sum of C(k,i)·a_i/C(n,i), which multiplies errors by up to 2^n.
	n, binomial := p.degree(), big.NewInt(1)
	terms := make([]big.Int, n+1)
	for i := range terms {
		shifted(&terms[i], p.numerators[i], i*size-exp+n).Quo(&terms[i], binomial)
		binomial.Mul(binomial, big.NewInt(int64(n-i))).Quo(binomial, big.NewInt(int64(i+1)))
	}
	length := 0
	for k := range terms {
		Spend(p.ring, n-k, terms[n].BitLen(), 0)
		for i := n; i > k; i-- {
			terms[i].Add(&terms[i], &terms[i-1])
		}
		length = max(length, terms[k].Rsh(&terms[k], uint(n)).BitLen())
	}
	// The place below the lowest is there for carry to drop.
	b := bernstein{newPlaces(length/digitBits+2, n+1), exp}
	for k := range terms {
		for j, place := range b.places[1:] {
			place[k] = int64(terms[k].Sign()) * digitOf(terms[k].Bits(), j)
		}
	}
	carry(b.places, 0, n+1, make([]int64, n+1))
	return b
}

func digitOf(words []big.Word, j int) int64 {
	var digit uint64
	for got := 0; got < digitBits; {
		word, offset := (j*digitBits+got)/bits.UintSize, (j*digitBits+got)%bits.UintSize
		if word < len(words) {
			digit |= uint64(words[word]) >> offset << got
		}
		got += bits.UintSize - offset
	}
	return int64(digit & (1<<digitBits - 1))
}

// carry divides some coefficients by 2^30, and brings their digits back to at most 2^29 in size.
func carry(places [][]int64, from, to int, carries []int64) {
	const half = 1 << (digitBits - 1)
	carries = carries[:to-from]
	for k, word := range places[0][from:to] {
		carries[k] = (word + half) >> digitBits
	}
	for j, place := range places[1:] {
		lower := places[j][from:to]
		for k, word := range place[from:to] {
			word += carries[k]
			carries[k] = (word + half) >> digitBits
			lower[k] = word - carries[k]<<digitBits
		}
	}
	copy(places[len(places)-1][from:to], carries)
}

// halve returns the polynomial on both halves of its interval. The left one takes over b's memory.
func (b bernstein) halve(poll func()) (left, right bernstein) {
	n := len(b.places[0]) - 1
	right, carries := bernstein{newPlaces(len(b.places), n+1), b.exp}, make([]int64, n+1)
	for j, place := range b.places {
		right.places[j][n] = place[n]
	}
	for done := 0; done < n; done += digitBits {
		poll()
		rows := min(digitBits, n-done)
		for j, place := range b.places {
			edge := right.places[j]
			for row := done; row < done+rows; row += fusedRows {
				addRows(place[row:], edge[:n-row])
			}
			for row := 1; row <= rows; row++ {
				place[done+row] <<= digitBits - row
				edge[n-done-row] <<= digitBits - row
			}
		}
		carry(b.places, done+1, n+1, carries)
		carry(right.places, n-done-rows, n-done, carries)
	}
	return b, right
}

// addRows replaces a row of the triangle of sums by the first entries of the next six rows, followed by the rest of the
// sixth. It writes their last entries backwards from the end of edge.
func addRows(row, edge []int64) {
	// last[r] is the latest entry of row r.
	var last [fusedRows + 1]int64
	head := min(len(row), fusedRows+1)
	for i, sum := range row[:head] {
		for r := range i {
			last[r], sum = sum, sum+last[r]
		}
		last[i], row[i] = sum, sum
	}
	if rest := row[head:]; len(rest) > 0 {
		a, b, c, d, e, f := last[0], last[1], last[2], last[3], last[4], last[5]
		for i, x := range rest {
			a, x = x, x+a
			b, x = x, x+b
			c, x = x, x+c
			d, x = x, x+d
			e, x = x, x+e
			f, rest[i] = x, x+f
		}
		last = [...]int64{a, b, c, d, e, f, rest[len(rest)-1]}
	}
	for r := 1; r < head; r++ {
		edge[len(edge)-r] = last[r]
	}
}

// lead returns the place of a coefficient's leading digit and its sign, or zeros if the error may outweigh it.
func (b bernstein) lead(k int) (place, sign int) {
	for place = len(b.places) - 1; place >= noisyPlaces; place-- {
		if digit := b.places[place][k]; digit != 0 {
			return place, int(digit>>63 | 1)
		}
	}
	return 0, 0
}

// A tally is what the signs of some coefficients show.
type tally struct {
	// changes counts the changes of sign that are certain. If unsure is set, there may be more.
	changes         int
	unsure          bool
	lowest, highest int // places of leading digits
}

// tally takes coefficients of which the first and the last have a certain sign.
func (b bernstein) tally(first, last int) tally {
	t, before, gap := tally{lowest: len(b.places)}, 0, 0
	for k := first; k <= last; k++ {
		place, sign := b.lead(k)
		if sign == 0 {
			gap++
			continue
		}
		if sign == -before {
			t.changes++
		}
		t.unsure = t.unsure || gap > 1 || gap == 1 && sign == before
		t.lowest, t.highest, before, gap = min(t.lowest, place), max(t.highest, place), sign, 0
	}
	return t
}

// keep drops the places outside a range. Those above it must be zero.
func (b bernstein) keep(lowest, highest int) bernstein {
	lowest = max(0, lowest)
	return bernstein{b.places[lowest : highest+1], b.exp + lowest*digitBits}
}
