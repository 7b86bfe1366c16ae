//go:build !purego

package poly

//go:noescape
func addNarrowProducts(sums []int64, xCells []int32, xs []int64, yCells []int32, ys []int64)

//go:noescape
func addWideProducts(sums []wide, xCells []int32, xs []int64, yCells []int32, ys []int64)

//go:noescape
func addDoubleProducts(sums []wide, xCells []int32, xs []int64, yCells []int32, ys []int64)
