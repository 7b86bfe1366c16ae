package sugar

import (
	"math/big"
	"math/bits"
)

// An Integer stays in a word while it is below 2^62 in size, as most coefficients of a sparse system are.
type Integer struct {
	small int64
	large *big.Int
}

const smallBits = 62

// NewInteger returns a copy of n.
func NewInteger(n *big.Int) Integer {
	if n.BitLen() <= smallBits {
		return Integer{small: n.Int64()}
	}
	return Integer{large: new(big.Int).Set(n)}
}

// Big returns the value, in scratch if need be. The caller must not change it.
func (a *Integer) Big(scratch *big.Int) *big.Int {
	if a.large != nil {
		return a.large
	}
	return scratch.SetInt64(a.small)
}

// RandomIntegerImage returns the image of the integers in a RandomField.
func RandomIntegerImage() *Image[Integer] {
	field := RandomField()
	return &Image[Integer]{field, func(a *Integer) uint64 {
		if a.large != nil {
			return field.FromBig(a.large)
		}
		return field.FromInt64(a.small)
	}}
}

func magnitude(n int64) uint64 { return uint64(max(n, -n)) }

func productIsSmall(a, b int64) bool {
	high, low := bits.Mul64(magnitude(a), magnitude(b))
	return high|low>>smallBits == 0
}

func sizeOf(n *big.Int) int64 { return 4 + int64(n.BitLen()+63)/64 }

// Integers is Z, for a basis over Q that is free of fractions. It belongs to one goroutine.
type Integers struct {
	x, y, product, rest big.Int
	spare               []*big.Int
}

// widen makes a large, and returns its value to be changed.
func (d *Integers) widen(a *Integer) *big.Int {
	if a.large == nil {
		if last := len(d.spare) - 1; last >= 0 {
			a.large, d.spare = d.spare[last], d.spare[:last]
		} else {
			a.large = new(big.Int)
		}
		a.large.SetInt64(a.small)
	}
	return a.large
}

func (d *Integers) Clear(a *Integer) {
	if a.small = 0; a.large != nil {
		d.spare, a.large = append(d.spare, a.large), nil
	}
}

func (d *Integers) IsZero(a *Integer) bool {
	if a.large != nil && a.large.BitLen() <= smallBits {
		value := a.large.Int64()
		d.Clear(a)
		a.small = value
	}
	return a.large == nil && a.small == 0
}

func (*Integers) Copy(a *Integer) Integer {
	if a.large == nil {
		return *a
	}
	return NewInteger(a.large)
}

func (*Integers) Size(a *Integer) int64 {
	if a.large == nil {
		return 1
	}
	return sizeOf(a.large)
}

func gcd(a, b uint64) uint64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func (d *Integers) Cancel(entry, lead *Integer) (Integer, bool) {
	if lead.large == nil && lead.small == 1 {
		return Integer{}, false
	}
	if entry.large == nil && lead.large == nil {
		common := int64(gcd(magnitude(entry.small), magnitude(lead.small)))
		entry.small /= common
		return Integer{small: lead.small / common}, lead.small != common
	}
	value, divisor := d.widen(entry), lead.Big(&d.x)
	if d.product.QuoRem(value, divisor, &d.rest); d.rest.Sign() == 0 {
		value.Set(&d.product)
		return Integer{}, false
	}
	common := d.y.GCD(nil, nil, divisor, &d.rest)
	value.Quo(value, common)
	return NewInteger(d.product.Quo(divisor, common)), true
}

func (d *Integers) Scale(a, factor *Integer) {
	if a.large == nil && factor.large == nil && productIsSmall(a.small, factor.small) {
		a.small *= factor.small
		return
	}
	d.product.Mul(d.widen(a), factor.Big(&d.x))
	*a.large, d.product = d.product, *a.large
}

func (d *Integers) Quo(a, b *Integer) Integer {
	if a.large == nil && b.large == nil {
		return Integer{small: a.small / b.small}
	}
	d.product.QuoRem(a.Big(&d.x), b.Big(&d.y), &d.rest)
	return NewInteger(&d.product)
}

func (d *Integers) Subtract(row []Integer, columns []uint32, factor *Integer, terms []Integer) {
	large := factor.Big(&d.x)
	for i, column := range columns {
		entry, term := &row[column], &terms[i]
		if factor.large == nil && term.large == nil && entry.large == nil && productIsSmall(factor.small, term.small) {
			if difference := entry.small - factor.small*term.small; magnitude(difference)>>smallBits == 0 {
				entry.small = difference
				continue
			}
		}
		value := d.widen(entry)
		value.Sub(value, d.product.Mul(large, term.Big(&d.y)))
	}
}

// Normalise leaves the first coefficient positive. It divides by the gcd so far, and goes back when that shrinks.
func (d *Integers) Normalise(terms []Integer) Integer {
	first, last := terms[0].Big(&d.x), terms[len(terms)-1].Big(&d.y)
	content := new(big.Int).GCD(nil, nil, first, last)
	if first.Sign() < 0 {
		content.Neg(content)
	}
	for i := 0; i < len(terms) && (content.Sign() < 0 || content.BitLen() > 1); {
		if d.product.QuoRem(terms[i].Big(&d.x), content, &d.rest); d.rest.Sign() == 0 {
			terms[i] = NewInteger(&d.product)
			i++
			continue
		}
		d.y.Quo(content, d.rest.GCD(nil, nil, &d.rest, content))
		excess := NewInteger(d.y.Abs(&d.y))
		content.Quo(content, &d.y)
		for done := range i {
			d.Scale(&terms[done], &excess)
		}
	}
	return NewInteger(content)
}
