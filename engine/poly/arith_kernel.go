package poly

// The kernels add xs[i]·ys[j] to sums[xCells[i]+yCells[j]], for each i and j. These are their portable twins.
// addDoubleProducts is addWideProducts with the third word of each sum left undefined.

func addNarrowProductsPortable(sums []int64, xCells []int32, xs []int64, yCells []int32, ys []int64) {
	ys = ys[:len(yCells)]
	for i, offset := range xCells {
		row, x := sums[offset:], xs[i]
		for j, cell := range yCells {
			row[cell] += x * ys[j]
		}
	}
}

func addWideProductsPortable(sums []wide, xCells []int32, xs []int64, yCells []int32, ys []int64) {
	ys = ys[:len(yCells)]
	for i, offset := range xCells {
		row, x := sums[offset:], xs[i]
		for j, cell := range yCells {
			row[cell] = row[cell].plus(signedProduct(x, ys[j]))
		}
	}
}
