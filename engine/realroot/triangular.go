package realroot

import (
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/internal/isolate"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/poly"
)

// A triangular set needs no Gröbner basis, and provers solve many small ones within a budget of work. So these are
// solved in exact arithmetic, by the traces of their algebra (Rouillier).

// SolveTriangular is Solve for a set whose polynomial i has, of the given variables, only those up to variables[i], and
// in that one a positive degree and a constant leading coefficient. Other variables occur nowhere.
func SolveTriangular(ring *poly.Ring, set []*poly.Poly, variables []int) *Solutions {
	leading, monic := make([][]uint32, len(set)), make([]*poly.Poly, len(set))
	for i, v := range variables {
		leading[i], monic[i] = make([]uint32, ring.NumVars()), set[i].Quo(set[i].LeadIn(v))
		leading[i][v] = uint32(set[i].Degree(v))
	}
	a := newAlgebra(ring, variables, leading, func(ps []*poly.Poly) []*poly.Poly {
		ps = slices.Clone(ps)
		for k := range ps {
			for i, v := range slices.Backward(variables) {
				if ps[k].Degree(v) >= int(leading[i][v]) {
					ps[k] = ps[k].PseudoRem(monic[i], v)
				}
			}
		}
		return ps
	})
	return a.solve(variables, set)
}

func lineOf(ring *poly.Ring) *poly.Ring { return ring.Derive(0, "t") }

func must[T any](value T, err error) T {
	if err != nil {
		poly.Abort(err)
	}
	return value
}

// quotient returns the algebra of equations in the variables, which have finitely many solutions and at least one.
func quotient(ring *poly.Ring, variables []int, equations []*poly.Poly) *algebra {
	// Gröbner bases are computed on several threads and at random primes, so their work cannot be counted.
	ctx := work.Unmetered(ring.Context())
	plain := ring.WithContext(ctx)
	basis := must(groebner.Compute(ctx, plain, moved(equations, plain), groebner.Options{Certify: true}))
	leading := make([][]uint32, basis.Len())
	for i := range leading {
		leading[i] = basis.Leading(i)
	}
	return newAlgebra(ring, variables, leading, func(ps []*poly.Poly) []*poly.Poly {
		return moved(must(basis.NormalForms(ctx, moved(ps, plain))), ring)
	})
}

func moved(ps []*poly.Poly, ring *poly.Ring) []*poly.Poly {
	in := make([]*poly.Poly, len(ps))
	for i, p := range ps {
		in[i] = p.In(ring)
	}
	return in
}

// radical returns the algebra in which every zero counts once. By Seidenberg's lemma it is enough to add a square-free
// polynomial in each variable.
func (a *algebra) radical(variables []int, equations []*poly.Poly) *algebra {
	equations = slices.Clone(equations)
	for _, v := range a.generators {
		p, _ := a.characteristic(a.ring.Var(v), lineOf(a.ring))
		equations = append(equations, p.SquareFreePart().Rename(a.ring, []int{v}))
	}
	return quotient(a.ring, variables, equations)
}

// solve tries linear forms until one tells the zeros apart. Once every zero counts once, only finitely many fail.
func (a *algebra) solve(variables []int, equations []*poly.Poly) *Solutions {
	for attempt := range 3 {
		if s := a.separate(attempt); s != nil {
			return s
		}
	}
	a = a.radical(variables, equations)
	for attempt := 0; ; attempt++ {
		if s := a.separate(attempt); s != nil {
			return s
		}
	}
}

// separate returns the representation by one linear form, or nil if that takes a value twice.
func (a *algebra) separate(attempt int) *Solutions {
	t := a.ring.Zero()
	for _, v := range a.generators {
		t = t.ScaleInt(int64(attempt * attempt * attempt)).Add(a.ring.Var(v))
	}
	p, forms := a.characteristic(t, lineOf(a.ring))
	if !p.GCD(p.Derivative(0)).IsOne() {
		return nil
	}
	return &Solutions{p, Isolate(p), func(g *poly.Poly) *poly.Poly { return a.numerator(g, p, forms) }}
}

// numerator takes the results of characteristic.
func (a *algebra) numerator(g, characteristic *poly.Poly, forms []vector) *poly.Poly {
	// The sum of g/(T-t) over the solutions is a series in 1/T whose coefficients are the traces of g·t^i.
	line, e, traces := characteristic.Ring(), a.elements(g)[0], newVector(0)
	for _, form := range forms {
		isolate.Spend(line, len(e.places)+4, form.nums[0].BitLen(), form.den.BitLen())
		traces.push(form.at(e))
	}
	whole, _, _ := characteristic.Mul(traces.descending(line)).PseudoDivide(line.VarPow(0, len(forms)), 0)
	return whole
}
