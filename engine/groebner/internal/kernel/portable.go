package kernel

import "unsafe"

var portable = routines{
	name: "portable",
	take: takePortable, dots: dotsPortable, addMultiple: addMultiplePortable,
	subtractWide: func(row *Wide, columns *uint32, n int, pivots *[Group]*uint32, factors *[Group]Wide, m *Moduli) {
		subtractWidePortable(row, unsafe.Slice(columns, n), pivots[:1], factors, m)
	},
	subtractWide4: func(row *Wide, columns *uint32, n int, pivots *[Group]*uint32, factors *[Group]Wide, m *Moduli) {
		subtractWidePortable(row, unsafe.Slice(columns, n), pivots[:], factors, m)
	},
	subtract: func(row *Vector, columns *uint32, n int, pivots *[Group]*Residues, factors *[Group]Vector, m *Moduli) {
		subtractPortable(row, unsafe.Slice(columns, n), pivots[:1], factors, m)
	},
	subtract4: func(row *Vector, columns *uint32, n int, pivots *[Group]*Residues, factors *[Group]Vector, m *Moduli) {
		subtractPortable(row, unsafe.Slice(columns, n), pivots[:], factors, m)
	},
}

func takePortable(dst, src *uint64, vectors int, m *Moduli) bool {
	to, from := unsafe.Slice(dst, vectors*Lanes), unsafe.Slice(src, vectors*Lanes)
	var seen uint64
	for i, value := range from {
		if value != 0 {
			value %= m.Prime[i%Lanes]
		}
		from[i], to[i] = 0, value
		seen |= value
	}
	return seen != 0
}

func entry[T any](row *T, column uint32) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(row), uintptr(column)*unsafe.Sizeof(*row)))
}

func minus(accumulator, product, bound uint64) uint64 {
	difference := accumulator - product
	return difference + bound&uint64(int64(difference)>>63)
}

func subtractWidePortable(row *Wide, columns []uint32, pivots []*uint32, factors *[Group]Wide, m *Moduli) {
	bound := m.bound[0]
	for k, pivot := range pivots {
		if factors[k] == (Wide{}) {
			continue
		}
		for i, coefficient := range unsafe.Slice(pivot, len(columns)) {
			target := entry(row, columns[i])
			for lane, factor := range &factors[k] {
				target[lane] = minus(target[lane], factor*uint64(coefficient), bound)
			}
		}
	}
}

func subtractPortable(row *Vector, columns []uint32, pivots []*Residues, factors *[Group]Vector, m *Moduli) {
	for k, pivot := range pivots {
		if factors[k] == (Vector{}) {
			continue
		}
		coefficients := unsafe.Slice(pivot, len(columns))
		for i, column := range columns {
			target := entry(row, column)
			for lane, factor := range &factors[k] {
				target[lane] = minus(target[lane], factor*uint64(coefficients[i][lane]), m.bound[lane])
			}
		}
	}
}
