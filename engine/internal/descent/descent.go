// Package descent searches in floating point for a point at which a function is negative.
//
// It uses only the operations that IEEE 754 rounds exactly, and converts each product before adding to it, which
// forbids the compiler to fuse the two. So a search ends at the same point on every processor.
package descent

import (
	"math"
	"math/rand/v2"
	"slices"
)

const (
	generations = 400
	// patience is how many generations may pass without a clear gain.
	patience = 30
)

// Minimize returns a low point of a function of n variables, and its height. Successive values of start begin with
// points of other signs and magnitudes. A height must not be NaN.
//
// The method is differential evolution: each member of a population tries a step towards the best one plus the
// difference of two others, and moves if that is no worse. The steps thus take the shape of the valley they are in.
func Minimize(height func([]float64) float64, n, start int, random *rand.Rand) (point []float64, least float64) {
	population := make([][]float64, 8+4*n)
	heights, best := make([]float64, len(population)), 0
	for i := range population {
		population[i] = draw(n, start, random)
		if heights[i] = height(population[i]); heights[i] < heights[best] {
			best = i
		}
	}
	trial, mark, idle := make([]float64, n), heights[best], 0
	for g := 0; g < generations && idle < patience; g++ {
		for i, member := range population {
			a, b := population[random.IntN(len(population))], population[random.IntN(len(population))]
			pull, stride := random.Float64(), 0.5+float64(0.5*random.Float64())
			for k, x := range member {
				trial[k] = x + float64(pull*(population[best][k]-x)) + float64(stride*(a[k]-b[k]))
			}
			if slices.ContainsFunc(trial, func(x float64) bool { return math.Abs(x) > 1e30 }) {
				continue
			}
			if h := height(trial); h <= heights[i] {
				population[i], trial, heights[i] = trial, member, h
				if h < heights[best] {
					best = i
				}
			}
		}
		// Above zero the gain that counts is relative to the fractional part, as callers stack penalties in whole steps.
		if idle++; mark-heights[best] > float64(0.01*math.Abs(mark-math.Trunc(mark))) {
			mark, idle = heights[best], 0
		}
	}
	return population[best], heights[best]
}

// draw returns a point that is positive or of any signs, and whose magnitudes are alike or spread.
func draw(n, start int, random *rand.Rand) []float64 {
	scales := [][2]int{{0, 0}, {0, 3}, {3, 1}, {-3, 2}, {0, 8}, {8, 4}}
	scale := scales[start/2%len(scales)]
	point := make([]float64, n)
	for k := range point {
		point[k] = math.Ldexp(random.Float64(), 1+scale[0]+random.IntN(2*scale[1]+1)-scale[1])
		if start%2 == 1 && random.IntN(2) == 0 {
			point[k] = -point[k]
		}
	}
	return point
}
