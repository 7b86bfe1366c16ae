package finite

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// A Meter is told of work and memory before they are used, and may panic to end the computation.
type Meter interface {
	// Spend counts about so many products of elements.
	Spend(products int)
	// Reserve announces a table of so many elements.
	Reserve(elements int)
}

type unmetered struct{}

func (unmetered) Spend(int)   {}
func (unmetered) Reserve(int) {}

// A Ring computes with the polynomials in one variable over a field. Entry k of a polynomial is the coefficient of x^k.
// Results have no leading zeros, so zero is empty. A ring belongs to one goroutine.
type Ring[E comparable] struct {
	Field   Field[E]
	meter   Meter
	pending int // work that the meter has not been told of
	source  rand.PCG
	// Products whose factors both have long coefficients or more go to fast.
	fast    fastField[E]
	long    int
	narrow  narrowField[E] // or nil
	scratch []E
}

// A fastField multiplies polynomials in less than quadratic time.
type fastField[E any] interface {
	// longProducts returns the length from which that pays.
	longProducts() int
	// cyclic prepares one or two factors for products modulo x^size - 1, for a power of two that no length exceeds.
	cyclic(size int, bs ...[]E) cyclicProduct[E]
}

// A cyclicProduct returns some coefficients of the sum of the products of the as with the prepared factors.
type cyclicProduct[E any] func(from, to int, as ...[]E) []E

// A narrowField is a Prime whose residues a vector unit multiplies.
type narrowField[E any] interface {
	combine(sums []E, scale E, weights, rows []E, start, stride int)
	addProduct(sum []E, from int, a, b, scratch []E) []E
}

// NewRing returns the ring over f. The seed fixes its random choices.
func NewRing[E comparable](f Field[E], meter Meter, seed uint64) *Ring[E] {
	r := &Ring[E]{Field: f, meter: meter, long: math.MaxInt32 / 64}
	r.source.Seed(seed, 0x9e3779b97f4a7c15)
	if fast, ok := f.(fastField[E]); ok {
		r.fast, r.long = fast, fast.longProducts()
	}
	if prime, ok := any(f).(*Prime); ok && prime.batch > 0 {
		r.narrow = f.(narrowField[E])
	}
	return r
}

// Spend passes work on to the meter, in batches.
func (r *Ring[E]) Spend(products int) {
	if r.pending += products; r.pending > 1<<12 {
		r.meter.Spend(r.pending)
		r.pending = 0
	}
}

// Reserve passes the announcement of a table on to the meter.
func (r *Ring[E]) Reserve(elements int) { r.meter.Reserve(elements) }

// Table returns rows of zeros, if the meter allows them.
func (r *Ring[E]) Table(rows, width int) [][]E {
	r.Reserve(rows * width)
	table, all := make([][]E, rows), make([]E, rows*width)
	for i := range table {
		table[i] = all[i*width:][:width:width]
	}
	return table
}

// Random returns an element other than zero.
func (r *Ring[E]) Random() E {
	for {
		if a := r.Field.Element(r.source.Uint64()); !IsZero(a) {
			return a
		}
	}
}

// RandomPoint returns n elements other than zero.
func (r *Ring[E]) RandomPoint(n int) []E {
	point := make([]E, n)
	for v := range point {
		point[v] = r.Random()
	}
	return point
}

// Trim returns a without its leading zeros.
func Trim[E comparable](a []E) []E {
	for len(a) > 0 && IsZero(a[len(a)-1]) {
		a = a[:len(a)-1]
	}
	return a
}

func (r *Ring[E]) one() []E { return []E{r.Field.One()} }

func (r *Ring[E]) x() []E { return append(make([]E, 1, 2), r.Field.One()) }

// Combine returns a + c·b.
func (r *Ring[E]) Combine(a, b []E, c E) []E {
	sum := make([]E, max(len(a), len(b)))
	copy(sum, a)
	r.Field.AddMultiple(sum, b, c)
	return Trim(sum)
}

// Add returns a + b.
func (r *Ring[E]) Add(a, b []E) []E { return r.Combine(a, b, r.Field.One()) }

// Sub returns a - b.
func (r *Ring[E]) Sub(a, b []E) []E { return r.Combine(a, b, Neg(r.Field, r.Field.One())) }

// Scale returns c·a.
func (r *Ring[E]) Scale(a []E, c E) []E { return r.Combine(nil, a, c) }

// Monic returns a, which is not zero, divided by its leading coefficient.
func (r *Ring[E]) Monic(a []E) []E {
	a = Trim(a)
	return r.Scale(a, r.Field.Inv(a[len(a)-1]))
}

// Eval returns the value of a at x.
func (r *Ring[E]) Eval(a []E, x E) E {
	r.Spend(len(a))
	return r.Field.Deflate(nil, a, x)
}

// Derivative returns the derivative of a.
func (r *Ring[E]) Derivative(a []E) []E {
	f, d := r.Field, make([]E, max(0, len(a)-1))
	var exponent E
	for k := range d {
		exponent = f.Add(exponent, f.One())
		d[k] = f.Mul(a[k+1], exponent)
	}
	return Trim(d)
}

// low and high return the remainder and the quotient of a by x^n.
func low[E comparable](a []E, n int) []E { return Trim(a[:max(0, min(n, len(a)))]) }

func high[E any](a []E, n int) []E { return a[min(n, len(a)):] }

// powerOfTwo returns the least that is n or more.
func powerOfTwo(n int) int { return 1 << bits.Len(uint(n-1)) }
