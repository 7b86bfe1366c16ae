package locus

import (
	"cmp"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
)

// A sighting is a real figure of a motion with one parameter.
type sighting struct {
	z complex128 // the traced point
	t float64
	// roots has the value of each of the tracer's forks.
	roots []complex128
}

// place returns the traced point of the figure that was computed last.
func (w *tracer) place() complex128 { return w.now[w.traced[0]].Value }

func (w *tracer) sighting(t float64) sighting {
	seen := sighting{z: w.place(), t: t}
	for _, n := range w.forks {
		seen.roots = append(seen.roots, w.now[n].Value)
	}
	return seen
}

// drawing returns the figure at the start.
func (w *tracer) drawing() sighting {
	copy(w.now, w.base)
	return w.sighting(w.start[0])
}

func isOpposite(a, b complex128) bool { return real(a*cmplx.Conj(b)) < 0 }

// revisit computes the figure a small step on from one that was seen, and reports whether it is real and not degenerate.
func (w *tracer) revisit(seen sighting, step float64) bool {
	return w.at([]float64{seen.t + step}, func(choice int, root complex128) bool { return isOpposite(root, seen.roots[choice]) })
}

const sweepSteps = 720

// sweep returns values of the parameter in ascending order. They crowd around the start, as its range may be narrow.
func (w *tracer) sweep() []float64 {
	var values []float64
	for i := range sweepSteps {
		values = append(values, math.Tan(math.Pi*((float64(i)+0.382)/sweepSteps-0.5)))
	}
	for step := 0.1; step > 1e-4; step *= 0.7 {
		values = append(values, w.start[0]-step, w.start[0]+step)
	}
	// What the figure does may change where the mover passes a still point, however near two of those are.
	passes := w.passes()
	for _, t := range passes {
		for step := 3e-3 * (1 + t*t); step > 1e-6; step *= 0.3 {
			values = append(values, t-step, t+step)
		}
	}
	w.scarce = map[float64]bool{}
	for _, t := range w.onShortArcs(passes) {
		values, w.scarce[t] = append(values, t), true
	}
	slices.Sort(values)
	return values
}

// paths returns the runs of figures that the motion goes through. The choices stay as they are drawn if the whole motion
// can be followed with their two values apart. If not, the drawing does not settle them, and both count. Those of the
// sides always do.
// If there are too many to try, the paths go only as far as the drawing's can be followed, and complete is false.
func (w *tracer) paths(sides []node) (paths [][]sighting, complete bool) {
	sweep := w.sweep()
	path, complete := w.followed(sweep)
	paths = append(paths, path)
	for _, n := range sides {
		w.base[n] = realfigure.Negated(w.base[n])
		other, whole := w.followed(sweep)
		paths, complete = append(paths, other), complete && whole
	}
	if complete || len(w.forks) > maxChoices && path != nil {
		return paths, complete
	}
	paths = nil
	for flips := range w.combinations() {
		var path []sighting
		// Along a path each root keeps near its last value, because the principal one may jump.
		for _, t := range sweep {
			turns := byBits(flips)
			if path != nil {
				turns = func(choice int, root complex128) bool { return isOpposite(root, path[len(path)-1].roots[choice]) }
			}
			if w.at([]float64{t}, turns) && w.sharpen(t) {
				path = append(path, w.sighting(t))
			} else if path != nil {
				paths, path = append(paths, path), nil
			}
		}
		paths = append(paths, path)
	}
	return paths, true
}

// sharpen reports whether the traced point is real, and known well enough to tell which curve it is on. A figure on a
// short arc is nearly degenerate and cannot be spared, so it is computed again in long floats if need be.
func (w *tracer) sharpen(t float64) bool {
	z, conjugate := &w.now[w.traced[0]], w.now[w.traced[1]]
	if !z.IsConjugate(conjugate) {
		return false
	}
	sharp := cmplx.Abs(z.Noise) < 1e-12*(w.size+cmplx.Abs(z.Value))
	if sharp || !w.scarce[t] {
		return sharp
	}
	values := w.precisely(w.code.Closure(w.traced...), w.now)
	z.Value = values[w.traced[0]].short()
	return w.isNear(z.Value, cmplx.Conj(values[w.traced[1]].short()))
}

// followed returns the path on which each choice varies continuously from the drawing, and whether that is the whole motion.
func (w *tracer) followed(sweep []float64) (path []sighting, whole bool) {
	whole = true
	middle, _ := slices.BinarySearch(sweep, w.start[0])
	back := slices.Clone(sweep[:middle])
	slices.Reverse(back)
	for _, half := range [][]float64{back, sweep[middle:]} {
		slices.Reverse(path)
		last, jumped := w.drawing().roots, false
		nearest := func(choice int, root complex128) bool {
			turned := isOpposite(root, last[choice])
			if turned {
				root = -root
			}
			// Far out on a line a root grows quickly, which is no jump.
			jumped = jumped || !(cmplx.Abs(root-last[choice]) < 0.4*cmplx.Abs(root) || math.Abs(cmplx.Phase(root/last[choice])) < 0.1 &&
				cmplx.Abs(root) > 10*cmplx.Abs(w.base[w.forks[choice]].Value))
			last[choice] = root
			return turned
		}
		for _, t := range half {
			if !w.at([]float64{t}, nearest) || jumped {
				whole = false
				break
			}
			if w.sharpen(t) {
				path = append(path, w.sighting(t))
			}
		}
	}
	return path, whole && path != nil
}

// nearestToDrawing returns a figure on the drawing's branch. It is a little way off, since the drawing may be special.
func (w *tracer) nearestToDrawing(all []sighting) sighting {
	drawn := w.drawing()
	distance := func(seen sighting) float64 {
		sum := math.Abs(math.Abs(seen.t-drawn.t) - 0.02)
		for choice, root := range seen.roots {
			sum += float64(b2i(isOpposite(root, drawn.roots[choice])))
		}
		return sum
	}
	return slices.MinFunc(all, func(a, b sighting) int { return cmp.Compare(distance(a), distance(b)) })
}

// distinctPlaces returns things with a place in a fixed random order, without two at one place.
func distinctPlaces[T any](all []T, placeOf func(T) complex128, size float64) (distinct []T) {
	seen := map[complex128]bool{}
	for _, item := range all {
		// The offset keeps the edges of the cells away from round numbers.
		z := placeOf(item)
		if cell := complex(math.Floor(real(z)/size*1e7+0.382), math.Floor(imag(z)/size*1e7+0.382)); !seen[cell] {
			seen[cell], distinct = true, append(distinct, item)
		}
	}
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(distinct), func(i, j int) { distinct[i], distinct[j] = distinct[j], distinct[i] })
	return distinct
}

func placesOf(all []sighting) (places []complex128) {
	for _, seen := range all {
		places = append(places, seen.z)
	}
	return places
}
