package modtest

import (
	"math/rand/v2"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// In towers of square and cube roots over a prime field, every power has a root and every element an inverse.
func TestRootsInFiniteFields(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, degrees := range [][]int{{2, 2, 2}, {3, 2}, {2, 3}} {
		fs := New(program.New(), RandomField(random), random, func() {})
		w := fs.All[0]
		for _, degree := range degrees {
			for found := true; found; {
				radicand := fs.randomElement(w, len(w.Extensions))
				if _, found = fs.root(w, radicand, degree); !found {
					w.Adjoin(radicand, degree)
				}
			}
			for level := range len(w.Extensions) + 1 {
				x := fs.randomElement(w, level)
				square := w.Mul(x, x)
				if root, found := fs.root(w, square, 2); !found || !w.IsZero(w.Sub(w.Mul(root, root), square)) {
					t.Errorf("%v: a square at level %d has no root", degrees, level)
				}
				cube := w.Mul(square, x)
				if root, found := fs.root(w, cube, 3); !found || !w.IsZero(w.Sub(w.Mul(root, w.Mul(root, root)), cube)) {
					t.Errorf("%v: a cube at level %d has no root", degrees, level)
				}
				if inverse, ok := w.Inv(x); !ok || !w.IsZero(w.Sub(w.Mul(inverse, x), w.One)) {
					t.Errorf("%v: an element at level %d has no inverse", degrees, level)
				}
			}
		}
	}
}
