package poly

import "math/bits"

// Products and quotients form every product of two terms, as one does by hand. Most of the time goes into finding the
// sum that each belongs to, so they are computed a chunk at a time, and the sums in progress stay in the cache.
//
// A chunk is the terms that agree in the first few variables, whose exponents are its key. With x as the key,
//
//	(x·(y+z) + 1) · (x·y + z)
//
// has the chunks x², x and 1, and the chunk x is the sum over two pairs: (y+z)·z and 1·y. A heap yields the pairs by
// descending key, so the result comes out in order. This is Johnson's heap of terms ("Sparse polynomial arithmetic",
// 1974) with chunks in the place of terms, which pays for the heap once for many products.
//
// Within a chunk, each monomial has a cell of an accumulator. If the other variables span a small box, the cell is the
// monomial's place in the box. Places add as exponents do (Kronecker's substitution), so the inner loop needs no
// search; it is in arith_kernel.go. Otherwise a hash table numbers the monomials, and they are sorted afterwards.
// The costs below choose the length of the key, and between the box and the table.

// A plan says how terms are split into chunks.
type plan struct {
	keyMask uint64 // the fields of a monomial's first word that its chunk shares
	axes    []axis // of the box, last variable first; nil for a hash table
	cells   int
	sparse  bool // the box is mostly empty, so the cells in use are flagged
}

type axis struct {
	shift uint8
	size  uint32
}

const maxBoxCells = 1 << 18

// Rough costs in nanoseconds.
const (
	pairCost = 25.0      // scheduling a pair of chunks
	scanCost = 1.0 / 128 // passing over an empty cell that is not flagged
	cellCost = 0.25      // looking at a cell
	flagCost = 0.5       // flagging a product's cell
	hashCost = 8.0       // what a hash table adds to each product
)

// chunkCounts returns how many chunks p has if the first k fields are the key, for each k up to the fields of a word.
func (p *Poly) chunkCounts() (counts [maxFieldsPerWord + 1]float64) {
	l := p.layout
	var firstDifference [65]int32
	for i := l.words; i < len(p.exps); i += l.words {
		firstDifference[bits.Len64(p.exps[i]^p.exps[i-l.words])]++
	}
	counts[0] = 1
	for k, f := range l.firstWord() {
		counts[k+1] = counts[k]
		for _, n := range firstDifference[f.shift+1:][:l.width] {
			counts[k+1] += float64(n)
		}
	}
	return counts
}

func (l *layout) firstWord() []field { return l.fields[:min(len(l.fields), int(64/l.width))] }

func (l *layout) keyMask(k int) uint64 {
	if k == 0 {
		return 0
	}
	return ^uint64(0) << l.fields[k-1].shift
}

// boxPlan returns the cheapest plan with a box for monomials that divide top, and its cost, or no axes.
// For a key of k fields, estimate returns the numbers of pairs of chunks and of chunks in the result.
func (l *layout) boxPlan(top uint64, products float64, estimate func(k int) (pairs, chunks float64)) (best plan, cost float64) {
	if l.words > 1 {
		return best, 0
	}
	var axes []axis
	cells := uint64(1)
	for k := len(l.fields) - 1; k >= 0; k-- {
		size := top>>l.fields[k].shift&l.mask + 1
		if cells *= size; cells > maxBoxCells || float64(cells) > 32*products {
			break
		}
		if size == 1 {
			continue
		}
		axes = append(axes, axis{l.fields[k].shift, uint32(size)})
		pairs, chunks := estimate(k)
		volume := chunks * float64(cells)
		flagged, plain := volume*scanCost+products*flagCost, volume*cellCost
		// A larger box falls out of the nearer caches.
		if c := pairs*pairCost + min(flagged, plain) + products*float64(cells)*4/maxBoxCells; best.axes == nil || c < cost {
			best, cost = plan{l.keyMask(k), axes, int(cells), flagged < plain}, c
		}
	}
	return best, cost
}

// hashPlan returns a plan with chunks as small as leaves their scheduling cheap.
func (l *layout) hashPlan(products float64, estimate func(k int) (pairs, chunks float64)) plan {
	for k := len(l.firstWord()); k > 0; k-- {
		if pairs, _ := estimate(k); pairs*pairCost*2 < products {
			return plan{keyMask: l.keyMask(k)}
		}
	}
	return plan{}
}

// cell returns the place of a monomial in the box.
func (s *plan) cell(m, fieldMask uint64) int32 {
	var cell, stride uint32 = 0, 1
	for _, a := range s.axes {
		cell += uint32(m>>(a.shift&63)&fieldMask) * stride
		stride *= a.size
	}
	return int32(cell)
}

// monomial is the inverse of cell.
func (s *plan) monomial(cell int32) (m uint64) {
	rest := uint32(cell)
	for _, a := range s.axes {
		m |= uint64(rest%a.size) << (a.shift & 63)
		rest /= a.size
	}
	return m
}

// A chunked is a polynomial split by a plan. Chunk i is the terms from starts[i] to starts[i+1].
type chunked struct {
	*Poly
	keys   []uint64
	starts []int
	cells  []int32 // of each term, if the plan has a box
}

func (c *chunked) reset(p *Poly, s *plan) {
	c.Poly, c.keys, c.starts, c.cells = p, c.keys[:0], append(c.starts[:0], 0), c.cells[:0]
	c.extend(s)
}

// extend takes in the terms that have been appended to the polynomial.
func (c *chunked) extend(s *plan) {
	l := c.layout
	for i := c.starts[len(c.keys)]; i < c.Len(); i++ {
		m := c.exps[i*l.words]
		if last := len(c.keys) - 1; last < 0 || c.keys[last] != m&s.keyMask {
			c.keys, c.starts = append(c.keys, m&s.keyMask), append(c.starts, i)
		}
		if c.starts[len(c.keys)]++; s.axes != nil {
			c.cells = append(c.cells, s.cell(m, l.mask))
		}
	}
}

// A pair is chunk i of one factor and chunk j of the other, with the key of their product.
type pair struct {
	key  uint64
	i, j int32
}

// A pairHeap has the pair with the greatest key first.
type pairHeap []pair

func (h *pairHeap) push(p pair) {
	*h = append(*h, p)
	heap, i := *h, len(*h)-1
	for ; i > 0 && heap[(i-1)/2].key < p.key; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = p
}

func (h pairHeap) replaceFirst(p pair) {
	i := 0
	for child := 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) {
			_, less := bits.Sub64(h[child].key, h[child+1].key, 0)
			child += int(less)
		}
		if h[child].key <= p.key {
			break
		}
		h[i] = h[child]
	}
	h[i] = p
}

func (h *pairHeap) pop() {
	last := len(*h) - 1
	if last > 0 {
		(*h)[:last].replaceFirst((*h)[last])
	}
	*h = (*h)[:last]
}
