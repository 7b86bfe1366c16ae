// Package fglm changes the order of a zero-dimensional Gröbner basis modulo a prime, by the linear algebra of
// Faugère, Gianni, Lazard and Mora in the quotient ring.
package fglm

import (
	"context"
	"slices"
	"sync"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/packed"
	"github.com/omcas/omcas/engine/monomial"
)

// A Converter holds what does not depend on the prime. It is safe for concurrent use.
type Converter struct {
	// Target is the layout of the results.
	Target *packed.Layout

	source *packed.Layout
	shapes []f4.Shape
	// standard lists the monomials that the basis leaves irreducible, from 1. They are a basis of the quotient.
	standard *packed.Table

	mutex sync.Mutex
	plans map[product]*plan
}

// New returns a converter for the reduced basis with the given shapes, which is not 1. It returns nil if the
// quotient's dimension is infinite or past the limit.
func New(ctx context.Context, source *packed.Layout, shapes []f4.Shape, order monomial.Order, limit int) (*Converter, error) {
	c := &Converter{
		Target: packed.NewLayout(source.Variables, order, slices.Max(packed.Widths)),
		source: source, shapes: shapes, standard: packed.NewTable(source), plans: map[product]*plan{},
	}
	if !c.isFinite() {
		return nil, nil
	}
	divisors, m, variables := f4.NewDivisors(source, shapes), source.New(), variablesOf(source)
	c.standard.Intern(m)
	for i := 0; i < c.standard.Len(); i++ {
		if c.standard.Len() > limit || ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for _, variable := range variables {
			if packed.Mul(m, c.standard.At(uint32(i)), variable); source.Overflowed(m) {
				return nil, packed.ErrOverflow
			}
			if divisors.Find(m) < 0 {
				c.standard.Intern(m)
			}
		}
	}
	return c, nil
}

// isFinite reports whether a power of each variable is a leading monomial.
func (c *Converter) isFinite() bool {
	exponents, bounded := make([]uint32, c.source.Variables), 0
	for _, shape := range c.shapes {
		if c.source.Unpack(exponents, shape.Lead); int(slices.Max(exponents)) == c.source.Degree(shape.Lead) {
			bounded++
		}
	}
	return bounded == c.source.Variables
}

func variablesOf(layout *packed.Layout) []packed.Monomial {
	variables, exponents := make([]packed.Monomial, layout.Variables), make([]uint32, layout.Variables)
	for v := range variables {
		variables[v], exponents[v] = layout.New(), 1
		_ = layout.Pack(variables[v], exponents) // degree 1 always fits
		exponents[v] = 0
	}
	return variables
}

// A product is multiplication by a variable, of the first so many standard monomials. Most variables are only ever
// multiplied by 1, and the others' normal forms would be wasted.
type product struct{ variable, count int }

// A plan says how to carry out a product.
type plan struct {
	// image holds the number of each monomial's product if that is standard, and else the complement of its row.
	image  []int
	matrix *f4.Matrix
	// standard holds the number of the monomial of each free column.
	standard []uint32
}

func (c *Converter) planFor(ctx context.Context, p product) (*plan, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if known := c.plans[p]; known != nil {
		return known, nil
	}
	result, shapes := new(plan), slices.Clone(c.shapes)
	divisors, variable := f4.NewDivisors(c.source, c.shapes), variablesOf(c.source)[p.variable]
	for i := range uint32(p.count) {
		m := c.source.New()
		if packed.Mul(m, c.standard.At(i), variable); divisors.Find(m) < 0 {
			result.image = append(result.image, int(c.standard.Intern(m)))
		} else {
			result.image = append(result.image, ^(len(shapes) - len(c.shapes)))
			shapes = append(shapes, f4.NewShape(c.source, m))
		}
	}
	var err error
	if result.matrix, err = f4.Reduction(ctx, c.source, shapes, len(c.shapes)); err != nil {
		return nil, err
	}
	result.standard = make([]uint32, result.matrix.Columns())
	for _, column := range result.matrix.Free {
		result.standard[column] = c.standard.Intern(result.matrix.Monomial(column))
	}
	c.plans[p] = result
	return result, nil
}
