package finite

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/omcas/omcas/engine/modular"
)

// Tables of up to cheapTable entries take about a millisecond to fill, and stay in the processor's cache.
const (
	cheapTable   = 1 << 17
	largestTable = 1 << 20
)

// Extension returns a field that contains GF(p), for when that has too few points. It has the wanted number of
// elements or more if that comes cheap, and the least number unless elements would then outgrow a word.
func Extension(base modular.Field, least, wanted uint64) Field[uint64] {
	p := base.Prime()
	degree, size := 1, p
	for p < cheapTable && (size < least && size*p <= largestTable || size < wanted && size*p <= cheapTable) {
		degree, size = degree+1, size*p
	}
	var f Field[uint64] = NewPrime(base)
	if degree > 1 {
		f = tabulated(p, degree)
	}
	for f.Size().Uint64() < least && f.Size().BitLen() < 32 {
		f = newQuadratic(f)
	}
	return f
}

var tables struct {
	sync.Mutex
	fields  map[[2]uint64]*zechField
	entries uint64
}

// tabulated remembers some megabytes of fields, because a table takes longer to fill than a small gcd takes.
func tabulated(p uint64, degree int) *zechField {
	tables.Lock()
	defer tables.Unlock()
	key := [2]uint64{p, uint64(degree)}
	if tables.fields[key] == nil {
		if tables.fields == nil || tables.entries > 4*largestTable {
			tables.fields, tables.entries = map[[2]uint64]*zechField{}, 0
		}
		tables.fields[key] = newZechField(p, degree)
		tables.entries += tables.fields[key].order
	}
	return tables.fields[key]
}

// A quadratic is a field with a root t of t² = t + c adjoined, which serves in every characteristic.
// The element a + b·t has b in its high bits.
type quadratic struct {
	plainLoops[uint64]
	base  Field[uint64]
	size  *big.Int
	c     uint64
	shift uint
}

func newQuadratic(base Field[uint64]) *quadratic {
	f := &quadratic{base: base, size: new(big.Int).Mul(base.Size(), base.Size())}
	f.field = f
	if inner, ok := base.(*quadratic); ok {
		f.shift = 2 * inner.shift
	} else {
		f.shift = uint(bits.Len64(base.Size().Uint64() - 1))
	}
	for ring := NewRing(base, unmetered{}, 0); ; {
		f.c = ring.Random()
		m := []uint64{Neg(base, f.c), Neg(base, base.One()), base.One()}
		// The polynomial is irreducible if the Frobenius map takes t to the other root, 1 - t.
		image := ring.newModulus(m).power(ring.x(), base.Size())
		if len(image) == 2 && image[0] == base.One() && image[1] == m[1] {
			return f
		}
	}
}

func (f *quadratic) split(x uint64) (a, b uint64) { return x & (1<<f.shift - 1), x >> f.shift }
func (f *quadratic) join(a, b uint64) uint64      { return a | b<<f.shift }

func (f *quadratic) Size() *big.Int              { return f.size }
func (f *quadratic) Embed(residue uint64) uint64 { return f.base.Embed(residue) }
func (f *quadratic) One() uint64                 { return f.base.One() }

func (f *quadratic) Element(n uint64) uint64 {
	return f.join(f.base.Element(n), f.base.Element(n/f.base.Size().Uint64()))
}

func (f *quadratic) Residue(x uint64) (uint64, bool) {
	a, b := f.split(x)
	residue, ok := f.base.Residue(a)
	return residue, ok && b == 0
}

func (f *quadratic) Add(x, y uint64) uint64 {
	a, b := f.split(x)
	c, d := f.split(y)
	return f.join(f.base.Add(a, c), f.base.Add(b, d))
}

func (f *quadratic) Sub(x, y uint64) uint64 {
	a, b := f.split(x)
	c, d := f.split(y)
	return f.join(f.base.Sub(a, c), f.base.Sub(b, d))
}

func (f *quadratic) Mul(x, y uint64) uint64 {
	k := f.base
	a, b := f.split(x)
	c, d := f.split(y)
	low := k.Mul(a, c)
	return f.join(k.Add(low, k.Mul(f.c, k.Mul(b, d))), k.Sub(k.Mul(k.Add(a, b), k.Add(c, d)), low))
}

// Inv divides the conjugate by the norm.
func (f *quadratic) Inv(x uint64) uint64 {
	a, b := f.split(x)
	conjugate := f.join(f.base.Add(a, b), Neg(f.base, b))
	return f.Mul(conjugate, f.base.Inv(f.Mul(x, conjugate)))
}
