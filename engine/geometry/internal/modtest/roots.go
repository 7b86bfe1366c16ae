package modtest

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/tower"
)

// residue is an element of a finite field.
type residue = tower.Element[uint64]

// root returns a square or cube root of a, if the figure's field has one. The tower's own search is quick, but may miss
// one where a cube root is involved.
func (fs *Figures) root(w *Figure, a residue, degree int) (residue, bool) {
	root, found := w.Root(a, degree)
	if found || (degree == 2 || a.Level == 0) && !slices.ContainsFunc(w.Extensions, func(e tower.Extension[uint64]) bool { return e.Degree == 3 }) {
		return root, found
	}
	return fs.rootByPowers(w, a, degree)
}

// rootByPowers is the method of Tonelli and Shanks, for a prime degree n that divides the order n^s·t of the units.
// A power of a is a root but for an error whose order is a power of n, and that is removed one digit at a time.
func (fs *Figures) rootByPowers(w *Figure, a residue, degree int) (residue, bool) {
	n, order := big.NewInt(int64(degree)), new(big.Int).SetUint64(fs.field.Prime())
	for _, e := range w.Extensions {
		order.Exp(order, big.NewInt(int64(e.Degree)), nil)
	}
	power := func(x residue, e *big.Int) residue {
		product := w.One
		for bit := e.BitLen() - 1; bit >= 0; bit-- {
			fs.poll()
			if product = w.Mul(product, product); e.Bit(bit) == 1 {
				product = w.Mul(product, x)
			}
		}
		return product
	}
	// depth returns k for an element of order n^k.
	depth := func(x residue) (k int) {
		for ; !w.IsZero(w.Sub(x, w.One)); k++ {
			x = power(x, n)
		}
		return k
	}
	t, s := order.Sub(order, big.NewInt(1)), 0
	for ; new(big.Int).Mod(t, n).Sign() == 0; s++ {
		t.Div(t, n)
	}
	root := power(a, new(big.Int).ModInverse(n, t))
	inverse, _ := w.Inv(a)
	wrong := w.Mul(power(root, n), inverse)
	if depth(wrong) == s {
		return a, false
	}
	generator := w.One
	for depth(generator) < s {
		generator = power(fs.randomElement(w, len(w.Extensions)), t)
	}
	for k := depth(wrong); k > 0; k = depth(wrong) {
		step := power(generator, new(big.Int).Exp(n, big.NewInt(int64(s-k-1)), nil))
		root, wrong = w.Mul(root, step), w.Mul(wrong, power(step, n))
	}
	return root, true
}

func (fs *Figures) randomElement(w *Figure, level int) residue {
	if level == 0 {
		return residue{Base: 1 + fs.random.Uint64N(fs.field.Prime()-1)}
	}
	parts := make([]residue, w.Extensions[level-1].Degree)
	for i := range parts {
		parts[i] = fs.randomElement(w, level-1)
	}
	return residue{Level: level, Parts: parts}
}
