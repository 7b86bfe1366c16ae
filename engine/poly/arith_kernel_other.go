//go:build !amd64 || purego

package poly

func addNarrowProducts(sums []int64, xCells []int32, xs []int64, yCells []int32, ys []int64) {
	addNarrowProductsPortable(sums, xCells, xs, yCells, ys)
}

func addWideProducts(sums []wide, xCells []int32, xs []int64, yCells []int32, ys []int64) {
	addWideProductsPortable(sums, xCells, xs, yCells, ys)
}

func addDoubleProducts(sums []wide, xCells []int32, xs []int64, yCells []int32, ys []int64) {
	addWideProductsPortable(sums, xCells, xs, yCells, ys)
}
