package poly

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestKernelsAgreeWithTheirTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 1))
	draw := func() (cells []int32, values []int64) {
		for range random.IntN(20) {
			cells, values = append(cells, random.Int32N(16)), append(values, int64(random.Uint64())>>random.IntN(3))
		}
		return cells, values
	}
	narrow, narrowTwin, sums, sumsTwin := make([]int64, 32), make([]int64, 32), make([]wide, 32), make([]wide, 32)
	doubles := make([]wide, 32)
	sameLowWords := func(a, b wide) bool { return a.lo == b.lo && a.mid == b.mid }
	for range 200 {
		xCells, xs := draw()
		yCells, ys := draw()
		addNarrowProducts(narrow, xCells, xs, yCells, ys)
		addNarrowProductsPortable(narrowTwin, xCells, xs, yCells, ys)
		addWideProducts(sums, xCells, xs, yCells, ys)
		addWideProductsPortable(sumsTwin, xCells, xs, yCells, ys)
		addDoubleProducts(doubles, xCells, xs, yCells, ys)
		if !slices.EqualFunc(doubles, sumsTwin, sameLowWords) || !slices.Equal(narrow, narrowTwin) || !slices.Equal(sums, sumsTwin) {
			t.Fatal("the kernels differ")
		}
	}
}
