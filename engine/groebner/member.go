package groebner

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/tags"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// Membership is the exact answer to whether some targets lie in an ideal.
type Membership struct {
	// Holds reports whether all of them do.
	Holds bool
	// Remainders holds each target's normal form in grevlex, which is zero for those in the ideal.
	Remainders []*poly.Poly
	// Cofactors is set by Lift if Holds is: target i is the sum of Cofactors[i][j] times generator j.
	Cofactors [][]*poly.Poly
}

// Member decides whether all targets lie in the ideal of the generators.
//
// A run modulo a prime shows the way, and stops as soon as the targets reduce to zero. "Yes" is then proved by
// following its useful steps in exact arithmetic. "No" is proved by a non-zero remainder on division by a verified
// Gröbner basis of an ideal that holds the generators. Buchberger's algorithm, in exact arithmetic, races with that.
func Member(ctx context.Context, ring *poly.Ring, generators, targets []*poly.Poly) (Membership, error) {
	return newEngine(ctx, Options{}).membership(ring, generators, targets, false)
}

// Lift is Member with cofactors, which are multiplied out and compared with the targets before they are returned.
func Lift(ctx context.Context, ring *poly.Ring, generators, targets []*poly.Poly) (Membership, error) {
	return newEngine(ctx, Options{}).membership(ring, generators, targets, true)
}

// InRadical decides whether a power of f lies in the ideal of the generators.
func InRadical(ctx context.Context, generators []*poly.Poly, f *poly.Poly) (_ bool, err error) {
	defer poly.Guard(&err)
	ring := withNewVariable(f.Ring().WithContext(ctx))
	answer, err := Member(ctx, ring, append(slices.Clone(generators), inverseOf(ring, f)), []*poly.Poly{ring.One()})
	return answer.Holds, err
}

// inverseOf returns the relation that makes the ring's last variable the inverse of f.
func inverseOf(ring *poly.Ring, f *poly.Poly) *poly.Poly {
	return ring.Var(ring.NumVars() - 1).Mul(f.In(ring)).Sub(ring.One())
}

func (e engine) membership(ring *poly.Ring, generators, targets []*poly.Poly, wantCofactors bool) (_ Membership, err error) {
	defer poly.Guard(&err)
	q := question{engine: e, ring: ring.WithContext(e.ctx), wantCofactors: wantCofactors}
	var generatorAt, targetAt []int
	q.generators, generatorAt = nonzero(q.ring, generators)
	q.targets, targetAt = nonzero(q.ring, targets)
	found := Membership{Holds: true}
	if len(q.targets) > 0 {
		if found, err = q.decide(); err != nil {
			return Membership{}, err
		}
	}
	// Put back the zero generators and targets.
	answer := Membership{Holds: found.Holds, Remainders: spread(ring, found.Remainders, targetAt, len(targets))}
	if found.Holds && wantCofactors {
		answer.Cofactors = make([][]*poly.Poly, len(targets))
		for i := range targets {
			answer.Cofactors[i] = spread(ring, nil, nil, len(generators))
		}
		for i, cofactors := range found.Cofactors {
			answer.Cofactors[targetAt[i]] = spread(ring, cofactors, generatorAt, len(generators))
		}
	}
	return answer, nil
}

func spread(ring *poly.Ring, polys []*poly.Poly, positions []int, length int) []*poly.Poly {
	all := slices.Repeat([]*poly.Poly{ring.Zero()}, length)
	for i, p := range polys {
		all[positions[i]] = p.In(ring)
	}
	return all
}

// A question is one of membership, with no zero among its polynomials.
type question struct {
	engine
	ring                *poly.Ring
	generators, targets []*poly.Poly
	wantCofactors       bool
}

// errNoCofactors says that the targets lie in the ideal, but that a basis alone does not show how.
var errNoCofactors = errors.New("no cofactors")

func (q question) decide() (Membership, error) {
	if hasLargePrime(q.ring) {
		answer, err := q.byBasis()
		if errors.Is(err, errNoCofactors) {
			return q.byTags()
		}
		return answer, err
	}
	by := func(method func(question) (Membership, error)) func(engine, *poly.Ring) (Membership, error) {
		return func(e engine, ring *poly.Ring) (Membership, error) {
			return method(question{e, ring, q.generators, q.targets, q.wantCofactors})
		}
	}
	// The reduced basis is unique, and only F4 gives cofactors, so the answer does not depend on the winner.
	o := outlookFor(q.generators, monomial.GrevLex)
	o.headStart = shortStart // F4 may stop long before the basis is complete
	return race(q.engine, q.ring, o, by(question.byBasis), by(question.byTrace))
}

func (q question) byBasis() (Membership, error) {
	q.Certify = true
	basis, err := q.buchberger(q.ring, q.generators, monomial.GrevLex)
	if err != nil {
		return Membership{}, err
	}
	_, remainders, err := q.divide(q.ring, q.targets, basis.Polys(), monomial.GrevLex, false)
	if err == nil && q.wantCofactors && allZero(remainders) {
		err = errNoCofactors
	}
	return Membership{Holds: allZero(remainders), Remainders: remainders}, err
}

// byTags finds cofactors for targets that lie in the ideal.
func (q question) byTags() (Membership, error) {
	tagging := tags.New(q.ring, q.generators)
	basis, err := withSystem(tagging.Ring, tagging.Order, tagging.Generators, func(s *system) (*Basis, error) { return q.complete(s, true) })
	if err != nil {
		return Membership{}, err
	}
	_, remainders, err := q.divide(tagging.Ring, tagging.Mark(q.targets), basis.Polys(), tagging.Order, false)
	answer := Membership{Holds: true}
	for i := 0; err == nil && i < len(remainders); i++ {
		answer.Cofactors = append(answer.Cofactors, tagging.Cofactors(remainders[i]))
		err = tags.Check(answer.Cofactors[i], q.generators, q.targets[i])
	}
	return answer, err
}

func (q question) byTrace() (Membership, error) {
	return withSystem(q.ring, monomial.GrevLex, slices.Concat(q.generators, q.targets), q.answer)
}

// answer takes the system of the generators and then the targets.
func (q question) answer(s *system) (Membership, error) {
	for primes := newPrimeSequence(s); ; {
		prime := s.Characteristic
		if prime == 0 {
			prime = primes.next()
		}
		result, err := q.run(s, f4.Options{Prime: prime, Learn: true, Targets: len(q.targets)})
		if err != nil {
			return Membership{}, err
		}
		if result.Members {
			answer, err := q.prove(s, result.Trace)
			if !errors.Is(err, f4.ErrUnlucky) {
				return answer, err
			}
			continue
		}
		if remainders, err := q.remainders(); err != nil || !allZero(remainders) {
			return Membership{Remainders: remainders}, err
		}
	}
}

func (q question) prove(s *system, trace *f4.Trace) (Membership, error) {
	lines, err := trace.Derive(q.ctx, s.ExactPolys, q.wantCofactors)
	if err != nil || !q.wantCofactors {
		return Membership{Holds: err == nil}, err
	}
	answer, steps := Membership{Holds: true}, len(lines)-len(q.targets)
	for i, target := range q.targets {
		cofactors := s.cofactors(lines[:steps], lines[steps+i], len(q.generators))
		if err := tags.Check(cofactors, q.generators, target); err != nil {
			return Membership{}, err
		}
		answer.Cofactors = append(answer.Cofactors, cofactors)
	}
	return answer, nil
}

// cofactors substitutes the lines into the target's, the last first, until only generators are left.
// Going backwards keeps one polynomial for each line, where going forwards would keep one for each generator too.
func (s *system) cofactors(lines []f4.Line, target f4.Line, generators int) []*poly.Poly {
	pending := map[int][]*poly.Poly{}
	substitute := func(cofactor *poly.Poly, line f4.Line) {
		for source, multiplier := range s.multipliers(line.Terms) {
			pending[source] = append(pending[source], cofactor.Mul(multiplier))
			if parts := pending[source]; len(parts) >= 16 {
				pending[source] = []*poly.Poly{s.ring.Sum(parts...)}
			}
		}
	}
	substitute(s.ring.Rat(s.scales[target.Poly]), target)
	for _, line := range slices.Backward(lines) {
		if parts := pending[line.Poly]; parts != nil {
			delete(pending, line.Poly)
			substitute(s.ring.Sum(parts...), line)
		}
	}
	cofactors := make([]*poly.Poly, generators)
	for j := range cofactors {
		cofactors[j] = s.ring.Sum(pending[j]...).Scale(new(big.Rat).Inv(s.scales[j]))
	}
	return cofactors
}

// remainders divides the targets by a Gröbner basis of an ideal that surely holds the generators.
func (q question) remainders() ([]*poly.Poly, error) {
	basis, err := withSystem(q.ring, monomial.GrevLex, q.generators, func(s *system) (*Basis, error) {
		if s.Characteristic != 0 {
			return q.modularBasis(s, false)
		}
		return q.liftBasis(s, q.f4Route(s, false), q.verifierOver(s))
	})
	if err != nil {
		return nil, err
	}
	_, remainders, err := q.divide(q.ring, q.targets, basis.Polys(), monomial.GrevLex, false)
	return remainders, err
}
