package poly

import "slices"

// A grading gives weights to the variables, under which all terms of a polynomial weigh the same. So do those of each of
// its divisors. The variable of weight 1 can then be set to 1 and recovered afterwards, which saves a dimension.
type grading struct {
	weights  []int64 // of each field of the layout
	variable int     // the place of a field with weight 1
	layout   *layout
}

// findGrading returns a grading of all the polynomials, which have one layout, or nil.
func findGrading(ps ...*Poly) *grading {
	l := ps[0].layout
	var basis [][]int64
	for k, v := range l.vars {
		if slices.ContainsFunc(ps, func(p *Poly) bool { return p.Exponent(0, v) > 0 || p.Degree(v) > 0 }) {
			basis = append(basis, make([]int64, len(l.vars)))
			basis[len(basis)-1][k] = 1
		}
	}
	// Distant terms rule weights out sooner than neighbours do.
	for _, spread := range []int{16, 1 << 30} {
		for _, p := range ps {
			for i := p.Len() - 1; i > 0 && len(basis) > 0; i -= 1 + p.Len()/spread {
				basis = l.equalWeights(basis, p.monomial(0), p.monomial(i))
			}
		}
	}
	for _, weights := range basis {
		for k, w := range slices.Backward(weights) {
			if w*w == 1 {
				for i := range weights {
					weights[i] *= w
				}
				return &grading{weights, k, l}
			}
		}
	}
	return nil
}

func (l *layout) weigh(weights []int64, m []uint64) (sum int64) {
	for k, f := range l.fields {
		sum += weights[k] * int64(l.get(m, f))
	}
	return sum
}

// equalWeights returns a basis of the combinations of the given weights under which a and b weigh the same, by Euclid's
// algorithm on the differences. It gives up on weights that grow large.
func (l *layout) equalWeights(basis [][]int64, a, b []uint64) [][]int64 {
	const limit = 1 << 12
	pivot, excess := -1, int64(0)
	for i := range basis {
		for d := l.weigh(basis[i], a) - l.weigh(basis[i], b); d != 0; {
			if pivot < 0 {
				pivot, excess = i, d
				break
			}
			q := excess / d
			for k, w := range basis[i] {
				if basis[pivot][k] -= q * w; magnitude(q) > limit || magnitude(basis[pivot][k]) > limit {
					return nil
				}
			}
			basis[pivot], basis[i], excess, d = basis[i], basis[pivot], d, excess-q*d
		}
	}
	if pivot < 0 {
		return basis
	}
	return slices.Delete(basis, pivot, pivot+1)
}

// flatten returns p with 1 for the grading's variable, in Primitive form.
func (g *grading) flatten(p *Poly) *Poly {
	l, exps := g.layout, slices.Clone(p.exps)
	f := l.fields[g.variable]
	for i := int(f.word); i < len(exps); i += l.words {
		exps[i] &^= l.mask << f.shift
	}
	return p.ring.collect(l, exps, &p.nums).Primitive()
}

// restore returns the divisor that flattens to p and is not a multiple of the grading's variable.
func (g *grading) restore(p *Poly) *Poly {
	l := g.layout
	p = p.inLayout(l)
	weights, exps := make([]int64, p.Len()), slices.Clone(p.exps)
	for i := range weights {
		weights[i] = l.weigh(g.weights, p.monomial(i))
	}
	top, f := slices.Max(weights), l.fields[g.variable]
	for i, w := range weights {
		exps[i*l.words+int(f.word)] += uint64(top-w) << f.shift
	}
	return p.ring.collect(l, exps, &p.nums).Primitive()
}
