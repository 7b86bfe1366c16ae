package fglm

import (
	"context"
	"slices"
	"sync"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/kernel"
	"github.com/omcas/omcas/engine/groebner/internal/packed"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/monomial"
)

// A Converter holds what does not depend on the prime. It is safe for concurrent use.
type Converter struct {
	// Target is the layout of the results.
	Target *packed.Layout

	*quotient
	mutex sync.Mutex
	plans map[product]*plan
}

// New returns a converter for the reduced basis with the given shapes, which is not 1. It returns nil if the
// quotient's dimension is infinite or past the limit.
func New(ctx context.Context, source *packed.Layout, shapes []f4.Shape, order monomial.Order, limit int) (*Converter, error) {
	q, err := newQuotient(ctx, source, shapes, limit)
	if q == nil {
		return nil, err
	}
	target := packed.NewLayout(source.Variables, order, slices.Max(packed.Widths))
	return &Converter{Target: target, quotient: q, plans: map[product]*plan{}}, nil
}

// A product is multiplication by a variable, of the first so many standard monomials. Most variables are only ever
// multiplied by 1, and the others' normal forms would be wasted.
type product struct{ variable, count int }

func (c *Converter) planFor(ctx context.Context, p product) (_ *plan, err error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.plans[p] == nil {
		c.plans[p], err = c.newPlan(ctx, c.multiples(p.variable, p.count))
	}
	return c.plans[p], err
}

// A vector is dense. The kernels see 8 consecutive entries as 8 lanes with the same prime.
type vector []kernel.Residues

func newVector(length int) vector { return make(vector, (length+kernel.Lanes-1)/kernel.Lanes) }

func (v vector) at(i int) *uint32 { return &v[i/kernel.Lanes][i%kernel.Lanes] }

// A candidate is a variable times a monomial of the new staircase.
type candidate struct {
	monomial         packed.Monomial
	parent, variable int
}

// A relation is a normal form followed by the combination of staircase monomials that has it. The normal form is 1
// at the pivot, and 0 at the pivots of earlier relations.
type relation struct {
	pivot   int
	entries vector
}

type conversion struct {
	*Converter
	ctx   context.Context
	field modular.Field
	tails [][]uint32
	sum   accumulator
	width int // of a normal form, padded to whole vectors

	products  map[product][]vector
	staircase []packed.Monomial // ascending
	forms     []vector
	relations []relation
}

// Convert returns the reduced basis in the target order, given the tails of the source basis modulo the prime.
// Each tail of the result has a coefficient for every smaller standard monomial.
func (c *Converter) Convert(ctx context.Context, prime uint32, tails [][]uint32, progress func(left int)) (f4.Polys, error) {
	dimension := c.standard.Len()
	width := len(newVector(dimension)) * kernel.Lanes
	v := &conversion{
		Converter: c, ctx: ctx, field: modular.NewField(uint64(prime)), width: width,
		tails:    append(slices.Clone(tails), make([][]uint32, dimension)...), // monomials have no tail
		products: map[product][]vector{}, sum: newAccumulator(prime, 2*width+1),
	}
	var result f4.Polys
	leads, variables, support := f4.NewDivisors(c.Target, nil), variablesOf(c.Target), &f4.Support{Shared: true}
	parents := make([]int, len(variables))
	for next := (candidate{c.Target.New(), -1, 0}); next.monomial != nil; next = v.nextCandidate(parents, variables) {
		if leads.Find(next.monomial) >= 0 {
			continue
		}
		progress(dimension - len(v.staircase))
		form, err := v.normalForm(next)
		if err != nil {
			return f4.Polys{}, err
		}
		if tail, dependent := v.relate(form); dependent {
			leads.Add(0, next.monomial)
			result.Shapes = append(result.Shapes, f4.Shape{Lead: next.monomial, Support: support, From: dimension - len(tail)})
			result.Tails = append(result.Tails, tail)
			continue
		}
		v.staircase, v.forms = append(v.staircase, next.monomial), append(v.forms, form)
	}
	for _, m := range slices.Backward(v.staircase) {
		support.Words = append(support.Words, m...)
	}
	return result, nil
}

// nextCandidate merges, for all variables, the ascending lists of the variable times the staircase; parents holds
// the position in each. Of two ways to one monomial it takes that by the later variable, whose product is the
// likelier to be known.
func (v *conversion) nextCandidate(parents []int, variables []packed.Monomial) (least candidate) {
	m := v.Target.New()
	for variable, parent := range slices.Backward(parents) {
		if parent == len(v.staircase) {
			continue
		}
		packed.Mul(m, v.staircase[parent], variables[variable])
		if least.monomial == nil || v.Target.Compare(m, least.monomial) < 0 {
			least = candidate{append(least.monomial[:0], m...), parent, variable}
		} else if slices.Equal(m, least.monomial) {
			parents[variable]++
		}
	}
	if least.monomial != nil {
		parents[least.variable]++
	}
	return least
}

func (v *conversion) normalForm(next candidate) (vector, error) {
	if next.parent < 0 {
		one := newVector(v.width)
		*one.at(0) = 1
		return one, nil
	}
	p := product{next.variable, v.standard.Len()}
	if next.parent == 0 {
		p.count = 1
	}
	plan, rows, err := v.productRows(p)
	if err != nil {
		return nil, err
	}
	parent := v.forms[next.parent]
	for i, image := range plan.image {
		if image >= 0 {
			*v.sum.at(image) = uint64(*parent.at(i))
		}
	}
	for i, image := range plan.image {
		if image < 0 {
			v.sum.subtractSoon(rows[^image], v.field.Neg(uint64(*parent.at(i))))
		}
	}
	v.sum.flush()
	return v.sum.take(v.width), v.ctx.Err()
}

func (v *conversion) productRows(p product) (*plan, []vector, error) {
	plan, err := v.planFor(v.ctx, p)
	if rows, known := v.products[p]; known || err != nil {
		return plan, rows, err
	}
	columns, values, err := f4.NormalForms(v.ctx, plan.matrix, uint32(v.field.Prime()), v.tails)
	rows := make([]vector, len(columns))
	for i := range rows {
		rows[i] = newVector(v.width)
		for term, column := range columns[i] {
			*rows[i].at(int(plan.standard[column])) = values[i][term]
		}
	}
	v.products[p] = rows
	return plan, rows, err
}

// relate reduces a monomial's normal form by those of the staircase. If nothing is left it returns the tail of the
// new basis element, and otherwise it records a relation.
func (v *conversion) relate(form vector) (tail []uint32, dependent bool) {
	count := len(v.staircase)
	v.sum.subtractSoon(form, v.field.Neg(1))
	v.sum.flush()
	*v.sum.at(v.width + count) = 1
	for _, r := range v.relations {
		v.sum.subtractSoon(r.entries, v.field.Reduce(0, *v.sum.at(r.pivot)))
		v.sum.flush()
	}
	entries := v.sum.take(v.width + count + 1)
	for pivot := range v.width {
		if lead := uint64(*entries.at(pivot)); lead != 0 {
			v.sum.subtractSoon(entries, v.field.Neg(v.field.Inv(lead)))
			v.sum.flush()
			v.relations = append(v.relations, relation{pivot, v.sum.take(v.width + count + 1)})
			return nil, false
		}
	}
	tail = make([]uint32, count)
	for i := range tail {
		tail[i] = *entries.at(v.width + count - 1 - i)
	}
	return tail, true
}

// An accumulator sums multiples of vectors with delayed reduction. Between sums it is zero.
type accumulator struct {
	moduli  *kernel.Moduli
	entries []kernel.Vector
	columns []uint32 // 0, 1, 2, ...

	count, length int
	pivots        [kernel.Group]*kernel.Residues
	factors       [kernel.Group]kernel.Vector
}

func newAccumulator(prime uint32, length int) accumulator {
	a := accumulator{moduli: kernel.Uniform(prime), entries: make([]kernel.Vector, len(newVector(length)))}
	for i := range a.entries {
		a.columns = append(a.columns, uint32(i))
	}
	return a
}

func (a *accumulator) at(i int) *uint64 { return &a.entries[i/kernel.Lanes][i%kernel.Lanes] }

// subtractSoon subtracts a multiple of v by the next flush at the latest. Until then all vectors have one length.
func (a *accumulator) subtractSoon(v vector, factor uint64) {
	if factor == 0 {
		return
	}
	a.pivots[a.count], a.length = &v[0], len(v)
	a.factors[a.count] = kernel.Vector{factor, factor, factor, factor, factor, factor, factor, factor}
	if a.count++; a.count == kernel.Group {
		a.flush()
	}
}

func (a *accumulator) flush() {
	if a.count > 0 {
		a.moduli.Subtract(a.entries, a.columns[:a.length], &a.pivots, &a.factors, a.count)
		a.count = 0
	}
}

func (a *accumulator) take(length int) vector {
	v, entry := newVector(length), &a.factors[0]
	for i := range v {
		a.moduli.Take(entry, &a.entries[i])
		for lane, value := range entry {
			v[i][lane] = uint32(value)
		}
	}
	return v
}
