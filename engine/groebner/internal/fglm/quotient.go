// Package fglm is linear algebra in the quotient by a zero-dimensional ideal, modulo a prime. A Converter changes the
// order of a Gröbner basis as Faugère, Gianni, Lazard and Mora do, and a Parametriser describes its zeros.
package fglm

import (
	"context"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/packed"
)

// A quotient is the polynomials modulo a basis, of which only the shapes are known.
type quotient struct {
	source *packed.Layout
	shapes []f4.Shape
	// standard lists the monomials that the basis leaves irreducible, from 1. They are a basis of the quotient.
	standard *packed.Table
}

// newQuotient takes a reduced basis that is not 1. It returns nil if the dimension is infinite or past the limit.
func newQuotient(ctx context.Context, source *packed.Layout, shapes []f4.Shape, limit int) (*quotient, error) {
	q := &quotient{source, shapes, packed.NewTable(source)}
	if !q.isFinite() {
		return nil, nil
	}
	divisors, m, variables := f4.NewDivisors(source, shapes), source.New(), variablesOf(source)
	q.standard.Intern(m)
	for i := 0; i < q.standard.Len(); i++ {
		if q.standard.Len() > limit || ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for _, variable := range variables {
			if packed.Mul(m, q.standard.At(uint32(i)), variable); source.Overflowed(m) {
				return nil, packed.ErrOverflow
			}
			if divisors.Find(m) < 0 {
				q.standard.Intern(m)
			}
		}
	}
	return q, nil
}

// isFinite reports whether a power of each variable is a leading monomial.
func (q *quotient) isFinite() bool {
	exponents, bounded := make([]uint32, q.source.Variables), 0
	for _, shape := range q.shapes {
		if q.source.Unpack(exponents, shape.Lead); int(slices.Max(exponents)) == q.source.Degree(shape.Lead) {
			bounded++
		}
	}
	return bounded == q.source.Variables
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

// A plan says how to find the normal forms of some monomials.
type plan struct {
	// image holds the number of each monomial if that is standard, and else the complement of its row.
	image  []int
	matrix *f4.Matrix
	// standard holds the number of the monomial of each free column.
	standard []uint32
}

// multiples returns the products of a variable with the first so many standard monomials.
func (q *quotient) multiples(variable, count int) []packed.Monomial {
	products, factor := make([]packed.Monomial, count), variablesOf(q.source)[variable]
	for i := range products {
		products[i] = q.source.New()
		packed.Mul(products[i], q.standard.At(uint32(i)), factor)
	}
	return products
}

func (q *quotient) newPlan(ctx context.Context, monomials []packed.Monomial) (*plan, error) {
	result, shapes, divisors := new(plan), slices.Clone(q.shapes), f4.NewDivisors(q.source, q.shapes)
	for _, m := range monomials {
		if divisors.Find(m) < 0 {
			result.image = append(result.image, int(q.standard.Intern(m)))
		} else {
			result.image = append(result.image, ^(len(shapes) - len(q.shapes)))
			shapes = append(shapes, f4.NewShape(q.source, m))
		}
	}
	var err error
	if result.matrix, err = f4.Reduction(ctx, q.source, shapes, len(q.shapes)); err != nil {
		return nil, err
	}
	result.standard = make([]uint32, result.matrix.Columns())
	for _, column := range result.matrix.Free {
		result.standard[column] = q.standard.Intern(result.matrix.Monomial(column))
	}
	return result, nil
}
