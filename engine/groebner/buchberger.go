package groebner

import (
	"math/big"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/sugar"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// buchberger completes the generators in any order, over any field, one polynomial at a time.
func (e engine) buchberger(ring *poly.Ring, generators []*poly.Poly, order monomial.Order) (*Basis, error) {
	return withSystem(ring, order, generators, func(s *system) (*Basis, error) { return e.complete(s, false) })
}

// complete chooses the domain. Tagged is as in sugar.Options.
func (e engine) complete(s *system, tagged bool) (*Basis, error) {
	switch characteristic := s.ring.Characteristic(); characteristic {
	case 0:
		options := sugar.Options[sugar.Integer]{Report: e.report, Tagged: tagged}
		if !e.Certify {
			options.Image = sugar.RandomIntegerImage
		}
		return completeIn(s, new(sugar.Integers), options, sugar.NewInteger, (*sugar.Integer).Big)
	case poly.LargeCharacteristic:
		domain := &sugar.LargeResidues{Prime: s.Modulus}
		return completeIn(s, domain, sugar.Options[big.Int]{Report: e.report, Tagged: tagged}, domain.Copy,
			func(a, _ *big.Int) *big.Int { return a })
	default:
		field := modular.NewField(characteristic)
		return completeIn(s, sugar.Residues{Field: field}, sugar.Options[uint64]{Report: e.report, Tagged: tagged}, field.FromBig,
			func(a *uint64, n *big.Int) *big.Int { return n.SetUint64(*a) })
	}
}

func (e engine) report(p sugar.Progress) error {
	if e.pause != nil {
		return e.pause(p)
	}
	e.Progress(Progress{Stage: Completing, Degree: p.Sugar, Left: p.Left})
	return e.ctx.Err()
}

// completeIn takes the system to a domain and its basis back. The way back may use its second argument.
func completeIn[T any](s *system, domain sugar.Domain[T], options sugar.Options[T], from func(*big.Int) T, back func(*T, *big.Int) *big.Int) (*Basis, error) {
	generators := make([]sugar.Poly[T], len(s.Shapes))
	for i, tail := range s.Tails {
		terms := []T{from(tail.Denominator)}
		for k := range tail.Numerators {
			terms = append(terms, from(&tail.Numerators[k]))
		}
		generators[i] = sugar.Poly[T]{Shape: s.Shapes[i], Terms: terms}
	}
	result, err := sugar.Run(s.Layout, domain, generators, options)
	if err != nil {
		return nil, err
	}
	basis := *s
	basis.Shapes, basis.Tails = nil, nil
	for _, p := range result.Basis {
		numerators := make([]big.Int, len(p.Terms))
		for k := range numerators {
			numerators[k] = *back(&p.Terms[k], &numerators[k])
		}
		basis.Shapes = append(basis.Shapes, p.Shape)
		basis.Tails = append(basis.Tails, f4.Exact{Numerators: numerators[1:], Denominator: &numerators[0]})
	}
	return basisOf(&basis)
}
