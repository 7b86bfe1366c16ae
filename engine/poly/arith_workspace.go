package poly

import (
	"slices"
	"sync"
)

// A workspace holds the sums of one chunk of a product, and the buffers for filling and emptying it.
type workspace struct {
	accumulator
	plan
	table   table
	sorter  sorter
	ring    *Ring
	layout  *layout
	x, y    chunked
	pairs   pairHeap
	top     int32 // no higher cell of a box is in use
	work    int   // products since the last poll
	zeros   []uint64
	merging []term
}

// Only a workspace whose cells are all zero goes back to the pool, so an aborted operation drops its own.
var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func newWorkspace(r *Ring, l *layout, precision precision) *workspace {
	w := workspaces.Get().(*workspace)
	w.ring, w.layout, w.precision, w.plan, w.pairs, w.work = r, l, precision, plan{}, w.pairs[:0], 0
	return w
}

func (w *workspace) release() {
	w.ring, w.x.Poly, w.y.Poly, w.arena = nil, nil, nil, arena{}
	workspaces.Put(w)
}

// origin returns the monomial 1.
func (w *workspace) origin() []uint64 {
	w.zeros = grown(w.zeros, w.layout.words)
	return w.zeros[:w.layout.words]
}

// begin starts a chunk that will have about the expected number of monomials.
func (w *workspace) begin(expected int) {
	if w.flagEach = w.sparse; w.axes != nil {
		w.top = -1
		w.reserve(w.cells)
	} else {
		w.table.reset(w.layout.words, expected)
	}
}

// locate is the table's, with room for its cells.
func (w *workspace) locate(m, exps []uint64) []int32 {
	cells := w.table.locate(m, exps)
	w.reserve(w.table.count)
	return cells
}

// addBlock adds the products of the terms i0 to i1 of x and the terms j0 to j1 of y.
func (w *workspace) addBlock(x *chunked, i0, i1 int, y *chunked, j0, j1 int) {
	if i1-i0 > j1-j0 {
		x, i0, i1, y, j0, j1 = y, j0, j1, x, i0, i1
	}
	rows, cost := 1, 1
	if w.precision == unlimited {
		cost = termWork + x.nums.wordsEach()*y.nums.wordsEach()
	} else if w.axes == nil {
		cost = 6
	}
	if w.axes != nil && w.precision != unlimited {
		rows = 256
	}
	for i := i0; i < i1; i += rows {
		end := min(i1, i+rows)
		if w.axes != nil {
			w.top = max(w.top, x.cells[i]+y.cells[j0])
			w.addProducts(x.cells[i:end], &x.nums, i, y.cells[j0:j1], &y.nums, j0)
		} else {
			cells := w.locate(x.monomial(i), y.exps[j0*w.layout.words:j1*w.layout.words])
			w.addProducts([]int32{0}, &x.nums, i, cells, &y.nums, j0)
		}
		w.ring.spend(termWork + (end-i)*(j1-j0)*cost)
		if w.work += (end - i) * (j1 - j0); w.work > 1<<14 || w.precision == unlimited {
			w.work = 0
			w.ring.Poll()
			if w.axes == nil {
				w.ring.checkSize(w.table.count / 4)
			}
		}
	}
}

// addPairs adds the products of all pairs of chunks with the given key, and schedules the pairs that follow them.
func (w *workspace) addPairs(key uint64) {
	x, y := &w.x, &w.y
	for len(w.pairs) > 0 && w.pairs[0].key == key {
		i, j := w.pairs[0].i, w.pairs[0].j
		w.addBlock(x, x.starts[i], x.starts[i+1], y, y.starts[j], y.starts[j+1])
		if int(j+1) < len(y.keys) {
			w.pairs.replaceFirst(pair{x.keys[i] + y.keys[j+1], i, j + 1})
		} else {
			w.pairs.pop()
		}
		if j == 0 && int(i+1) < len(x.keys) {
			w.pairs.push(pair{x.keys[i+1] + y.keys[0], i + 1, 0})
		}
	}
}

// makeRoom lets p take n more terms. It doubles p's room, up to the most terms that p can have.
func (p *Poly) makeRoom(n, most int) {
	if p.Len()+n > cap(p.nums.small) {
		n = max(n, min(2*p.Len()+16, most-p.Len()))
		p.exps, p.nums.small = slices.Grow(p.exps, n*p.layout.words), slices.Grow(p.nums.small, n)
		if len(p.nums.large) > 0 {
			p.nums.large = slices.Grow(p.nums.large, n)
		}
	}
}

// drain moves the terms of a chunk in a hash table to p.
func (w *workspace) drain(p *Poly, most int) {
	p.makeRoom(w.table.count, most)
	for _, entry := range w.sorter.descending(w.table.keys, w.layout.words) {
		p.push(w.table.key(entry.index), w.take(w.ring, entry.index))
	}
}

// drainBox moves the terms of a chunk in a box to p.
func (w *workspace) drainBox(p *Poly, key uint64, most int) {
	row, rowStart, last := uint64(0), int32(w.cells), w.axes[0]
	for cell := w.occupied(w.top); cell >= 0; cell = w.occupied(cell) {
		if cell < rowStart {
			rowStart = cell - int32(uint32(cell)%last.size)
			row = key | w.monomial(rowStart)
		}
		if c := w.take(w.ring, cell); !c.isZero() {
			p.makeRoom(1, most)
			p.exps = append(p.exps, row|uint64(cell-rowStart)<<(last.shift&63))
			p.nums.push(c)
		}
	}
}
