package sugar

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/packed"
)

// An agenda hands out columns from the greatest monomial down. Most terms cancel before their turn, so it sorts as
// late as it can: it is a quicksort that splits only the part that is needed next, and drops the zeros as it does.
type agenda struct {
	layout  *packed.Layout
	columns *packed.Table
	// drop reports whether a column's entry is zero, in which case the column is to be added again if it changes.
	drop func(column uint32) bool
	// The items of each part are less than its pivot, and greater than the pivots of the parts before it.
	parts []part
	// front holds the items that are greater than all pivots. The first so many of them ascend.
	front  []item
	sorted int
	work   int64
}

type item struct {
	key    uint64
	column uint32
}

type part struct {
	pivot item
	items []item
}

// The front is split while it has more than so many items.
const frontItems = 16

func (a *agenda) less(x, y item) bool {
	if x.key != y.key {
		return x.key < y.key
	}
	return a.lessInFull(x.column, y.column)
}

func (a *agenda) lessInFull(x, y uint32) bool {
	return a.layout.Compare(a.columns.At(x), a.columns.At(y)) < 0
}

// add takes columns whose monomials descend.
func (a *agenda) add(columns []uint32) {
	level := 0
	for _, column := range slices.Backward(columns) {
		x := item{a.layout.Key(a.columns.At(column)), column}
		for level < len(a.parts) && a.less(a.parts[level].pivot, x) {
			level++
		}
		if level < len(a.parts) {
			a.parts[level].items = append(a.parts[level].items, x)
		} else {
			a.front = append(a.front, x)
		}
	}
}

// next removes the greatest column whose entry is not zero.
func (a *agenda) next() (column uint32, found bool) {
	for len(a.front)+len(a.parts) > 0 {
		if len(a.front) == 0 {
			last := &a.parts[len(a.parts)-1]
			a.parts, a.front, last.items = a.parts[:len(a.parts)-1], last.items, a.front
			column = last.pivot.column
			a.front = a.withoutZeros(a.front)
		} else {
			for len(a.front) > frontItems {
				a.split()
			}
			if a.sortFront(); len(a.front) == 0 {
				continue
			}
			a.sorted--
			column, a.front = a.front[a.sorted].column, a.front[:a.sorted]
		}
		if !a.drop(column) {
			return column, true
		}
	}
	return 0, false
}

func (a *agenda) withoutZeros(items []item) []item {
	kept := items[:0]
	for _, x := range items {
		if !a.drop(x.column) {
			kept = append(kept, x)
		}
	}
	return kept
}

// split moves the lesser items of the front to a new part.
func (a *agenda) split() {
	front, last := a.front, len(a.front)-1
	low, middle, high := last/4, last/2, last-last/4
	if a.less(front[high], front[low]) {
		low, high = high, low
	}
	if a.less(front[middle], front[low]) {
		middle = low
	} else if a.less(front[high], front[middle]) {
		middle = high
	}
	pivot := front[middle]
	front[middle] = front[last]
	a.parts = slices.Grow(a.parts, 1)[:len(a.parts)+1]
	p := &a.parts[len(a.parts)-1]
	lesser, greater := p.items[:0], front[:0]
	for _, x := range front[:last] {
		if a.less(x, pivot) {
			lesser = append(lesser, x)
		} else {
			greater = append(greater, x)
		}
	}
	*p, a.front, a.sorted = part{pivot, lesser}, greater, 0
	a.work += sortWork * int64(last)
}

func (a *agenda) sortFront() {
	for ; a.sorted < len(a.front); a.sorted++ {
		x, at := a.front[a.sorted], a.sorted
		for ; at > 0 && a.less(x, a.front[at-1]); at-- {
			a.front[at] = a.front[at-1]
		}
		a.front[at] = x
		a.work += sortWork * int64(1+a.sorted-at)
	}
}
