package modtest

import (
	"errors"
	"math/big"
	"math/rand/v2"

	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// Field is a prime field as the base of a tower.
type Field struct{ modular.Field }

func (f Field) IsZero(a uint64) bool { return a == 0 }

func (f Field) Rat(q *big.Rat) uint64 {
	residue, ok := f.FromRat(q)
	if !ok {
		poly.Abort(ErrUnlucky)
	}
	return residue
}

func (f Field) Root(a uint64, degree int) (uint64, bool) {
	if degree == 2 {
		return f.Sqrt(a)
	}
	if roots := f.Polys().Roots(modular.Poly{f.Neg(a), 0, 0, 1}); len(roots) > 0 {
		return roots[0], true
	}
	return 0, false
}

// RandomField returns a field of at least 2^60 elements that has every root of unity a program can hold.
func RandomField(random *rand.Rand) Field {
	for {
		if p := (1<<60+random.Uint64N(1<<60))/program.Turns*program.Turns + 1; modular.IsPrime(p) {
			return Field{modular.NewField(p)}
		}
	}
}

// ErrUnlucky asks for another prime.
var ErrUnlucky = errors.New("the prime of the random test divides a denominator")
