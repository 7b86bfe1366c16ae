package extrema

import (
	"cmp"
	"math"
	"slices"
)

type vertex struct {
	x      []float64
	height float64
}

// minimise returns a local minimum near a start, by Nelder and Mead's method. A simplex can collapse against a
// boundary, where the height is infinite, so it starts afresh for as long as that gains anything.
func minimise(height func([]float64) float64, start []float64) ([]float64, float64) {
	best := vertex{start, height(start)}
	for step := 0.5; len(start) > 0 && math.Abs(step) > 1e-6; step /= -4 {
		simplex := []vertex{best}
		for k := range start {
			x := slices.Clone(best.x)
			x[k] += step
			simplex = append(simplex, vertex{x, height(x)})
		}
		before := best.height
		if best = descend(height, simplex); !(before-best.height > 1e-13*math.Abs(best.height)) {
			break
		}
	}
	return best.x, best.height
}

func descend(height func([]float64) float64, simplex []vertex) vertex {
	n := len(simplex) - 1
	between := func(a, b []float64, share float64) vertex {
		x := make([]float64, n)
		for k := range x {
			x[k] = a[k] + float64(share*(b[k]-a[k]))
		}
		return vertex{x, height(x)}
	}
	for step := 0; ; step++ {
		slices.SortStableFunc(simplex, func(a, b vertex) int { return cmp.Compare(a.height, b.height) })
		best, worst := simplex[0], simplex[n]
		if step == 100*n || !(worst.height-best.height > 1e-15*math.Abs(best.height)) {
			return best
		}
		centre := make([]float64, n)
		for _, v := range simplex[:n] {
			for k, x := range v.x {
				centre[k] += x / float64(n)
			}
		}
		switch next := between(centre, worst.x, -1); {
		case next.height < best.height:
			simplex[n] = slices.MinFunc([]vertex{next, between(centre, worst.x, -2)}, func(a, b vertex) int { return cmp.Compare(a.height, b.height) })
		case next.height < simplex[n-1].height:
			simplex[n] = next
		default:
			if simplex[n] = between(centre, worst.x, 0.5); simplex[n].height >= worst.height {
				for i := 1; i < n; i++ {
					simplex[i] = between(best.x, simplex[i].x, 0.5)
				}
			}
		}
	}
}
