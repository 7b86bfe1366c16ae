//go:build !purego

package finite

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX2 && cpu.X86.HasFMA && cpu.X86.HasPCLMULQDQ

func combine(sums []uint64, scale uint64, weights, rows []uint64, start, stride int, prime *narrowPrime) {
	if !hasVectors || len(sums) == 0 || len(weights) == 0 {
		combinePortable(sums, scale, weights, rows, start, stride, prime)
		return
	}
	last := start + (len(weights)-1)*stride
	_, _, _ = rows[start+len(sums)-1], rows[last], rows[last+len(sums)-1]
	combineVectors(sums, scale, weights, &rows[start], stride, prime)
}

// forward leaves each eight values in an order of its own, which backward expects. Both take eight or more.
func forward(values, roots []float64, m *floatPrime) {
	if !hasVectors {
		forwardPortable(values, roots, m)
		return
	}
	for half := len(values) / 2; half >= 4; half /= 2 {
		forwardLevel(values, half, roots[:len(values)/2], m)
	}
	forwardEights(values, roots[:len(values)/2], m)
}

func backward(values, roots []float64, m *floatPrime) {
	if !hasVectors {
		backwardPortable(values, roots, m)
		return
	}
	backwardEights(values, roots[:len(values)/2], m)
	for half := 4; half < len(values); half *= 2 {
		backwardLevel(values, half, roots, m)
	}
}

func mulEach(values, factors []float64, m *floatPrime) {
	if hasVectors {
		mulEachVectors(values, factors[:len(values)], m)
	} else {
		mulEachPortable(values, factors, m)
	}
}

func addCarryless(sum, a []uint64, c uint64) {
	if hasVectors {
		addCarrylessVectors(sum[:len(a)+1], a, c)
	} else {
		addCarrylessPortable(sum, a, c)
	}
}

//go:noescape
func combineVectors(sums []uint64, scale uint64, weights []uint64, rows *uint64, stride int, prime *narrowPrime)

//go:noescape
func forwardLevel(values []float64, half int, roots []float64, m *floatPrime)

//go:noescape
func backwardLevel(values []float64, half int, roots []float64, m *floatPrime)

//go:noescape
func forwardEights(values, roots []float64, m *floatPrime)

//go:noescape
func backwardEights(values, roots []float64, m *floatPrime)

//go:noescape
func mulEachVectors(values, factors []float64, m *floatPrime)

//go:noescape
func addCarrylessVectors(sum, a []uint64, c uint64)
