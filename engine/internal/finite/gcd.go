package finite

import "slices"

// The first half of the quotients in Euclid's algorithm depend only on the upper halves of the polynomials. So two
// recursive calls on halves find the matrix that halves the degrees, in the time of a few products: Thull and Yap,
// "A unified approach to HGCD algorithms for polynomials and integers" (1990).

// GCD returns the monic greatest common divisor of a and b, which are not both zero.
func (r *Ring[E]) GCD(a, b []E) []E { return r.Monic(r.ScaledGCD(slices.Clone(a), slices.Clone(b))) }

// ScaledGCD returns some constant multiple of the greatest common divisor. It may overwrite a and b, and return a part
// of either.
func (r *Ring[E]) ScaledGCD(a, b []E) []E {
	if a, b = Trim(a), Trim(b); len(a) < len(b) {
		a, b = b, a
	}
	if binary, ok := r.asBinary(); ok {
		return unpacked[E](binary.gcd(packed(a), packed(b)))
	}
	for len(b) > 0 && len(a) >= r.halfGCDLength() {
		if a, b = b, r.Rem(a, b); len(b) >= r.halfGCDLength() {
			a, b = r.apply(r.halfGCD(a, b), a, b)
		}
	}
	if f, ok := r.Field.(interface{ euclid(a, b []E) []E }); ok {
		r.Spend(len(a) * len(b))
		return f.euclid(a, b)
	}
	for len(b) > 0 {
		a, b = b, r.reduceInPlace(a, b, nil)
	}
	return a
}

// halfGCDLength returns the length from which the recursion pays. It stops at baseLength.
func (r *Ring[E]) halfGCDLength() int { return 12 * r.long }

const baseLength = 300

// reduceInPlace overwrites a with its remainder by b. It reports each multiple c·x^shift·b that it adds, if asked.
func (r *Ring[E]) reduceInPlace(a, b []E, added func(c E, shift int)) []E {
	f, n := r.Field, len(b)-1
	scale := Neg(f, f.Inv(b[n]))
	for len(a) > n {
		r.Spend(n)
		shift := len(a) - 1 - n
		c := f.Mul(a[len(a)-1], scale)
		f.AddMultiple(a[shift:], b[:n], c)
		if a = Trim(a[:len(a)-1]); added != nil {
			added(c, shift)
		}
	}
	return a
}

// A matrix takes a pair of polynomials to a later pair of their remainder sequence.
type matrix[E any] [2][2][]E

// apply returns the pair that m leads to from a and a shorter b. Their degrees are known to be lower by that of m.
func (r *Ring[E]) apply(m matrix[E], a, b []E) (c, d []E) {
	return r.applyWithin(m, a, b, len(a)-len(m[1][1])+1)
}

// applyWithin is the product of m and a pair, for results with at most n coefficients. What is higher cancels, so it
// may be left out, or wrapped around.
func (r *Ring[E]) applyWithin(m matrix[E], a, b []E, n int) (c, d []E) {
	if 2*len(m[1][1]) >= r.long && n > 8 {
		times := r.cyclic(powerOfTwo(n), a, b)
		return Trim(times(0, n, m[0][:]...)), Trim(times(0, n, m[1][:]...))
	}
	results := r.Table(2, n)
	for i, row := range m {
		r.AddProduct(results[i], 0, row[0], a)
		r.AddProduct(results[i], 0, row[1], b)
	}
	return Trim(results[0]), Trim(results[1])
}

// steps returns the matrix of Euclid's algorithm up to the first remainder with at most length coefficients.
func (r *Ring[E]) steps(a, b []E, length int) (m matrix[E], last, remainder []E) {
	m = matrix[E]{{r.one(), nil}, {nil, r.one()}}
	a, b = slices.Clone(a), slices.Clone(b)
	added := func(c E, shift int) {
		for j, source := range m[1] {
			if missing := len(source) + shift - len(m[0][j]); len(source) > 0 {
				m[0][j] = append(m[0][j], make([]E, max(0, missing))...)
				r.Field.AddMultiple(m[0][j][shift:], source, c)
			}
		}
	}
	for len(b) > length {
		a, b = b, r.reduceInPlace(a, b, added)
		m[0], m[1] = m[1], m[0]
	}
	return m, a, b
}

// halfGCD returns the matrix that leads from a and a shorter b to the first remainder of under half a's degree.
func (r *Ring[E]) halfGCD(a, b []E) matrix[E] {
	half := len(a) / 2
	if len(b) <= half || len(a) < baseLength {
		m, _, _ := r.steps(a, b, half)
		return m
	}
	m := r.halfGCD(a[half:], b[half:])
	if a, b = r.apply(m, a, b); len(b) <= half {
		return m
	}
	quotient, remainder := r.DivMod(a, b)
	m[0], m[1] = m[1], [2][]E{r.Sub(m[0][0], r.Mul(quotient, m[1][0])), r.Sub(m[0][1], r.Mul(quotient, m[1][1]))}
	if len(remainder) <= half {
		return m
	}
	shift := 2*half - (len(b) - 1)
	second := r.halfGCD(b[shift:], remainder[shift:])
	n := len(second[1][1]) + len(m[1][1]) - 1
	for j := range 2 {
		m[0][j], m[1][j] = r.applyWithin(second, m[0][j], m[1][j], n)
	}
	return m
}

// InvMod returns the inverse of a modulo m, which is not constant, and whether there is one.
func (r *Ring[E]) InvMod(a, m []E) ([]E, bool) {
	steps, _, last := r.steps(m, r.Rem(a, m), 1)
	if len(last) == 0 {
		return nil, false
	}
	return r.Scale(steps[1][1], r.Field.Inv(last[0])), true
}
