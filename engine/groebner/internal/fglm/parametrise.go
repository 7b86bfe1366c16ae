package fglm

import (
	"context"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/kernel"
	"github.com/omcas/omcas/engine/groebner/internal/packed"
)

// The zeros are described by the values of the last variable, t. Under grevlex most of its products with the standard
// monomials are standard, so its matrix has few dense rows (Faugère and Mou).
//
// Let m be t's minimal polynomial, f the square-free part of m, and ℓ a random linear form. The sum of ℓ(g·t^j)/T^(j+1)
// is a fraction n_g/m. If t is general enough, g is n_g/n_1 at each root of f, be the zero multiple or not (Bostan,
// Salvy and Schost). If t is not, the quotient depends on ℓ or some zeros are missed.

// A Parametriser holds what does not depend on the prime. It is safe for concurrent use.
type Parametriser struct {
	// Size is the number of zeros, with their multiplicities.
	Size int
	// plan is for the products by t, and then for 1 and the coordinates.
	plan *plan
}

// Zeros is a parametrisation modulo a prime.
type Zeros struct {
	// Degree is that of t's minimal polynomial.
	Degree int
	// Tails holds f without its leading 1, and then for each coordinate as many coefficients of its product with f'.
	// It is nil after bad luck.
	Tails [][]uint32
}

// Count returns the degree of f.
func (z Zeros) Count() int {
	if z.Tails == nil {
		return 0
	}
	return len(z.Tails[0])
}

// NewParametriser takes a reduced grevlex basis that is not 1, whose first so many variables are the coordinates.
// It returns nil if the number of zeros is infinite or past the limit.
func NewParametriser(ctx context.Context, layout *packed.Layout, shapes []f4.Shape, coordinates, limit int) (*Parametriser, error) {
	q, err := newQuotient(ctx, layout, shapes, limit)
	if q == nil {
		return nil, err
	}
	p := &Parametriser{Size: q.standard.Len()}
	watched := slices.Insert(variablesOf(layout)[:coordinates], 0, layout.New())
	p.plan, err = q.newPlan(ctx, append(q.multiples(layout.Variables-1, p.Size), watched...))
	return p, err
}

// Survey returns the zeros of the basis with the given tails, and whether two linear forms agree on them.
func (p *Parametriser) Survey(ctx context.Context, prime uint32, tails [][]uint32) (_ Zeros, steady bool, _ error) {
	tails = append(slices.Clone(tails), make([][]uint32, len(p.plan.matrix.Sources))...) // monomials have no tail
	columns, values, err := f4.NormalForms(ctx, p.plan.matrix, prime, tails)
	if err != nil {
		return Zeros{}, false, err
	}
	o, targets := p.newOperator(columns)
	for i, target := range targets {
		for term, place := range target.places {
			target.coefficients[place] = values[i][term]
		}
	}
	first, err := o.zeros(ctx, NewLine(prime), p.Size)
	if err != nil || first.Count() == p.Size || first.Tails == nil {
		return first, first.Tails != nil, err
	}
	second, err := o.zeros(ctx, NewLine(prime), min(p.Size, first.Degree+1))
	return first, first.Degree == second.Degree && slices.EqualFunc(first.Tails, second.Tails, slices.Equal), err
}

// newOperator lays out the normal forms with the given columns. Term k of form i belongs in
// targets[i].coefficients[targets[i].places[k]].
func (p *Parametriser) newOperator(columns [][]uint32) (o *operator, targets []sparseElement) {
	const denseShare = 12 // a term of a sparse element costs as much as so many of a dense one
	isDense := func(form []uint32) bool { return denseShare*len(form) >= p.Size }
	dense := 0
	for _, form := range columns {
		if isDense(form) {
			dense++
		}
	}
	o, places, sparse := newOperator(p.Size, dense, len(columns)-dense), make([]int, len(columns)), 0
	for i, form := range columns {
		target := sparseElement{places: make([]uint32, len(form))}
		for term, column := range form {
			target.places[term] = p.plan.standard[column]
		}
		if isDense(form) {
			target.coefficients, places[i] = o.denseElement(i - sparse)
		} else {
			target.coefficients = make([]uint32, len(form))
			o.sparse[sparse], places[i] = sparseElement{slices.Clone(target.places), target.coefficients}, o.sparsePlace(sparse)
			for term := range form {
				target.places[term] = uint32(term)
			}
			sparse++
		}
		targets = append(targets, target)
	}
	for _, image := range p.plan.image {
		if image < 0 {
			image = places[^image]
		}
		o.places = append(o.places, image)
	}
	return o, targets
}

// zeros takes a bound on the degree of the minimal polynomial.
func (o *operator) zeros(ctx context.Context, l Line, bound int) (Zeros, error) {
	minimal, sequences, err := o.minimalPolynomial(ctx, l, bound)
	if err != nil || len(minimal) == 1 || len(minimal) > bound+1 {
		return Zeros{}, err
	}
	f := l.squareFreePart(minimal)
	inverse, ok := l.InvMod(l.numerator(sequences[0], minimal), f)
	if !ok {
		return Zeros{}, nil
	}
	z, count, scale := Zeros{Degree: len(minimal) - 1}, len(f)-1, l.MulMod(inverse, l.derivative(f), f)
	z.Tails = append(z.Tails, f[:count])
	for _, sequence := range sequences[1:] {
		tail := make([]uint32, count)
		copy(tail, l.MulMod(l.Rem(l.numerator(sequence, minimal), f), scale, f))
		z.Tails = append(z.Tails, tail)
	}
	return z, ctx.Err()
}

// A Follower repeats a survey modulo other primes, in one goroutine.
type Follower struct {
	*Parametriser
	replayer *f4.Replayer
	model    Zeros
	columns  [][]uint32
	values   [][]kernel.Residues
}

// NewFollower takes the trace of the basis, and zeros whose degrees the others are to have.
func (p *Parametriser) NewFollower(trace *f4.Trace, model Zeros) *Follower {
	rows := len(p.plan.matrix.Sources)
	return &Follower{
		Parametriser: p, replayer: trace.NewReplayer(), model: model,
		columns: make([][]uint32, rows), values: make([][]kernel.Residues, rows),
	}
}

// Follow turns an image of the generators into one of the tails of the zeros.
func (w *Follower) Follow(ctx context.Context, image *f4.Image) error {
	if err := w.replayer.Replay(ctx, image); err != nil {
		return err
	}
	if err := w.replayer.Remainders(ctx, w.plan.matrix, w.columns, w.values); err != nil {
		return err
	}
	o, targets := w.newOperator(w.columns)
	image.Tails = f4.NewImage(len(w.model.Tails), w.model.Count()).Tails
	for lane, prime := range image.Primes {
		if image.Spoilt[lane] {
			continue
		}
		for i, target := range targets {
			for term, place := range target.places {
				target.coefficients[place] = w.values[i][term][lane]
			}
		}
		z, err := o.zeros(ctx, NewLine(prime), w.model.Degree)
		if err != nil {
			return err
		}
		if image.Spoilt[lane] = z.Degree != w.model.Degree || z.Count() != w.model.Count(); !image.Spoilt[lane] {
			image.SetLane(lane, z.Tails)
		}
	}
	return nil
}
