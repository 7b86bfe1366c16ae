package poly

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/modular"
)

// MaxExponent is the greatest exponent of a variable.
const MaxExponent = 1<<31 - 1

// maxCoefficientBits stops powers whose coefficients could not be computed, or cancelled, in reasonable time.
const maxCoefficientBits = 1 << 24

// The causes for which an operation gives up, besides the error of the ring's context.
var (
	ErrExponent       = errors.New("an exponent is past the limit of 2147483647")
	ErrTooLarge       = errors.New("the polynomial is too large")
	ErrDivisionByZero = errors.New("division by zero")
)

// A Ring is Q[variables] or GF(p)[variables], with the context and the limit that its operations obey.
// Variables are numbered from 0, and earlier ones are greater.
type Ring struct {
	*structure
	ctx      context.Context
	meter    *work.Meter // that of ctx
	maxTerms int
}

// structure is the part of a ring that WithContext and WithTermLimit share.
type structure struct {
	domain
	names []string
	index map[string]int
	// whole packs every variable into one word. It is nil if there are too many.
	whole *layout
}

// NewRing returns the ring in the named variables. The characteristic is 0 or a prime below 2^63.
func NewRing(characteristic uint64, names ...string) (*Ring, error) {
	if characteristic >= 1<<63 {
		return nil, fmt.Errorf("the characteristic %d is not below 2^63", characteristic)
	}
	if characteristic != 0 && !modular.IsPrime(characteristic) {
		return nil, fmt.Errorf("the characteristic %d is not a prime", characteristic)
	}
	d := domain{prime: characteristic}
	if characteristic != 0 {
		d.field = modular.NewField(characteristic)
	}
	return newRing(d, names)
}

// NewRingModulo is NewRing for a prime of any size. Nil and 0 stand for Q.
// From 2^63 on, a prime is a number that passes the Baillie-PSW test.
func NewRingModulo(prime *big.Int, names ...string) (*Ring, error) {
	switch {
	case prime == nil:
		return NewRing(0, names...)
	case prime.Sign() >= 0 && prime.IsInt64():
		return NewRing(prime.Uint64(), names...)
	case !prime.ProbablyPrime(0):
		return nil, fmt.Errorf("the characteristic %v is not a prime", prime)
	}
	return newRing(domain{prime: LargeCharacteristic, large: new(big.Int).Set(prime)}, names)
}

func newRing(d domain, names []string) (*Ring, error) {
	s := &structure{domain: d, names: slices.Clone(names), index: make(map[string]int, len(names))}
	for v, name := range names {
		if _, seen := s.index[name]; seen {
			return nil, fmt.Errorf("the variable %q is listed twice", name)
		}
		s.index[name] = v
	}
	if len(names) <= maxWholeVariables {
		s.whole = newLayout(firstVariables(len(names)), 1)
	}
	return &Ring{structure: s}, nil
}

// MustRing is NewRing for arguments known to be valid. If they are not, it aborts.
func MustRing(characteristic uint64, names ...string) *Ring {
	r, err := NewRing(characteristic, names...)
	if err != nil {
		Abort(err)
	}
	return r
}

// WithContext returns the same ring, with operations that abort once ctx is done.
// An operation obeys the ring of its receiver, or that of its argument if the receiver's has no context or limit.
func (r *Ring) WithContext(ctx context.Context) *Ring {
	if ctx == nil {
		return &Ring{structure: r.structure, maxTerms: r.maxTerms}
	}
	return &Ring{r.structure, ctx, work.From(ctx), r.maxTerms}
}

// WithTermLimit returns the same ring, with operations that abort with ErrTooLarge past n terms. Zero lifts the limit.
func (r *Ring) WithTermLimit(n int) *Ring { return &Ring{r.structure, r.ctx, r.meter, n} }

// Derive returns a ring with another characteristic or other variables that obeys r's context and limit.
// Given r's own Characteristic it keeps r's prime, however large. It aborts if the arguments are not valid.
func (r *Ring) Derive(characteristic uint64, names ...string) *Ring {
	d := r.domain
	if characteristic != r.prime {
		d = MustRing(characteristic).domain
	}
	derived, err := newRing(d, names)
	if err != nil {
		Abort(err)
	}
	return &Ring{derived.structure, r.ctx, r.meter, r.maxTerms}
}

// Context returns the context that the ring's operations obey.
func (r *Ring) Context() context.Context {
	if r.ctx == nil {
		return context.Background()
	}
	return r.ctx
}

// NumVars returns the number of variables.
func (r *Ring) NumVars() int { return len(r.names) }

// Names returns the names of the variables.
func (r *Ring) Names() []string { return slices.Clone(r.names) }

// Name returns the name of variable v.
func (r *Ring) Name(v int) string { return r.names[v] }

// Index returns the number of the named variable, and whether there is one.
func (r *Ring) Index(name string) (int, bool) {
	v, ok := r.index[name]
	return v, ok
}

// Characteristic returns 0, a prime below 2^63, or [LargeCharacteristic].
func (r *Ring) Characteristic() uint64 { return r.prime }

// Modulus returns the characteristic, whatever its size.
func (r *Ring) Modulus() *big.Int {
	if r.large != nil {
		return new(big.Int).Set(r.large)
	}
	return new(big.Int).SetUint64(r.prime)
}

// Equal reports whether the rings have the same characteristic and the same variables in the same order.
func (r *Ring) Equal(s *Ring) bool {
	return r.structure == s.structure || r.sameAs(&s.domain) && slices.Equal(r.names, s.names)
}

// Poll aborts if the ring's context is done.
func (r *Ring) Poll() {
	if r.ctx != nil {
		if err := r.ctx.Err(); err != nil {
			Abort(err)
		}
		r.spend(pollWork)
	}
}

// The work that is counted for a step between two polls, and for a term that is read or written.
const (
	pollWork = 400
	termWork = 20
)

// spend counts work, and aborts if the budget of the ring's context is used up. The amount must depend on the
// operands alone, not on the processor or on what ran before.
func (r *Ring) spend(amount int) {
	if r.meter != nil {
		if err := r.meter.Spend(work.Units(amount)); err != nil {
			Abort(err)
		}
	}
}

// spendOn counts a pass over the terms of p.
func (r *Ring) spendOn(p *Poly) {
	if r.meter != nil {
		r.spend(p.Len() * (termWork + 8*p.nums.wordsEach()))
	}
}

func (r *Ring) checkSize(terms int) {
	if r.maxTerms > 0 && terms > r.maxTerms {
		Abort(fmt.Errorf("%w: it has more than %d terms", ErrTooLarge, r.maxTerms))
	}
}

// join returns the ring that an operation on elements of r and s obeys.
func (r *Ring) join(s *Ring) *Ring {
	if r == s {
		return r
	}
	if !r.Equal(s) {
		Abort(errors.New("the polynomials belong to different rings"))
	}
	if r.ctx == nil && (s.ctx != nil || r.maxTerms == 0) {
		return s
	}
	return r
}
