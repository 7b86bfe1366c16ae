package certify

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// A fraction is a rational function of one variable modulo a prime, in lowest terms.
type fraction struct{ above, below modular.Poly }

// fractions is their field. It notes the degrees of what a sum has to expand, as the exact run would.
type fractions struct {
	modular.PolyRing
	sums, degree int
}

const (
	probePrime     = 1<<61 - 1
	maxProbeDegree = 400
)

var errProbe = errors.New("the degrees are too high")

func (f *fractions) Rat(q *big.Rat) fraction {
	residue, _ := f.Field.FromRat(q)
	return fraction{modular.Poly{residue}.Trim(), modular.Poly{1}}
}

func (f *fractions) IsZero(a fraction) bool { return len(a.above) == 0 }

func (f *fractions) Neg(a fraction) fraction {
	return fraction{f.Scale(a.above, f.Field.Neg(1)), a.below}
}

func (f *fractions) Inv(a fraction) fraction { return fraction{a.below, a.above} }

// cancel returns a divisor of both polynomials that is greatest, and each divided by it.
func (f *fractions) cancel(a, b modular.Poly) (common, x, y modular.Poly) {
	if len(a) > 1 && len(b) > 1 {
		if common = f.GCD(a, b); len(common) > 1 {
			return common, f.Quo(a, common), f.Quo(b, common)
		}
	}
	return modular.Poly{1}, a, b
}

func (f *fractions) Mul(a, b fraction) fraction {
	if f.IsZero(a) || f.IsZero(b) {
		return fraction{below: modular.Poly{1}}
	}
	_, p, s := f.cancel(a.above, b.below)
	_, q, r := f.cancel(b.above, a.below)
	return fraction{f.PolyRing.Mul(p, q), f.PolyRing.Mul(r, s)}
}

func (f *fractions) Add(a, b fraction) fraction {
	if f.IsZero(a) {
		return b
	} else if f.IsZero(b) {
		return a
	}
	ring := f.PolyRing
	above, p, q := f.cancel(a.above, b.above)
	below, r, s := f.cancel(a.below, b.below)
	p, q = ring.Mul(p, s), ring.Mul(q, r)
	if f.sums, f.degree = f.sums+1, max(f.degree, len(p)-1, len(q)-1); f.degree > maxProbeDegree {
		poly.Abort(errProbe)
	}
	sum := ring.Add(p, q).Trim()
	if len(sum) == 0 {
		return fraction{below: modular.Poly{1}}
	}
	_, sum, below = f.cancel(sum, below)
	return fraction{ring.Mul(above, sum), ring.Mul(below, ring.Mul(r, s))}
}

func (f *fractions) Root(a fraction, degree int) (fraction, bool) {
	if len(a.below) == 0 {
		poly.Abort(errProbe)
	} else if degree != 2 || f.IsZero(a) {
		return a, f.IsZero(a)
	}
	root, ok := f.sqrt(f.PolyRing.Mul(a.above, a.below))
	_, above, below := f.cancel(root, a.below)
	return fraction{above, below}, ok
}

// sqrt finds the coefficients of a square root from the top.
func (f *fractions) sqrt(a modular.Poly) (modular.Poly, bool) {
	field, n := f.Field, len(a)/2
	lead, ok := field.Sqrt(a[len(a)-1])
	if !ok || len(a)%2 == 0 {
		return nil, false
	}
	root, scale := make(modular.Poly, n+1), field.Inv(field.Add(lead, lead))
	root[n] = lead
	for k := n - 1; k >= 0; k-- {
		rest := a[n+k]
		for i := k + 1; i < n; i++ {
			rest = field.Sub(rest, field.Mul(root[i], root[n+k-i]))
		}
		root[k] = field.Mul(rest, scale)
	}
	return root, f.Sub(f.PolyRing.Mul(root, root), a).Degree() < 0
}

// planBudget is the work that a probe spends on the exact beginning of a run, where roots are made rational.
const planBudget = 1 << 20

// probe estimates the work of an exact run in a parametrisation. It runs the program modulo a prime with one parameter at a time
// left as a variable, which gives the degrees of every sum. It gives up once the estimate is above the limit.
func (p *problem) probe(ps parametrisation, limit float64) (cost float64) {
	x := p.newExploration(ps, planBudget)
	x.probing = true
	if err := Guard(x.explore); err != nil && !errors.Is(err, factored.ErrBudget) {
		return math.Inf(1)
	}
	if x.branches != nil {
		x.current = x.branches[0]
	}
	sizes, sums := make([]float64, len(p.live)), make([]int, len(p.live))
	for v := range p.variables {
		if Guard(func() { x.measure(v, sizes, sums) }) != nil {
			return math.Inf(1)
		}
		cost = 0
		for n, size := range sizes {
			// Multiplying takes more than linear time in the terms, and a polynomial fills only a part of its box.
			cost += float64(sums[n]) * math.Exp(1.2*size)
		}
		if cost > limit {
			break
		}
	}
	return cost
}

// measure adds to each node's size the logarithm of its degree in one parameter.
func (x *exploration) measure(v int, sizes []float64, sums []int) {
	field := &fractions{PolyRing: modular.NewField(probePrime).Polys()}
	random, at := rand.New(rand.NewPCG(7, 7)), make([]uint64, x.variables)
	for i := range at {
		at[i] = random.Uint64N(probePrime)
	}
	restrict := func(value factored.Value) fraction {
		above, below := x.field.Univariate(value, field.PolyRing, at, v)
		return fraction{above, below}
	}
	run := image(x, x.current, tower.Field[fraction](field), restrict)
	freedoms := map[node]int{}
	for i, e := range x.Events {
		if e.Kind == steps.Freedom {
			freedoms[x.lower(e.Node)] = i
		}
	}
	for n := range node(len(x.live)) {
		if !x.live[n] {
			continue
		}
		x.poll()
		// The plan may have run out of work before it came to an input or a root.
		switch in := &x.code.Code[n]; {
		case run.Known(n):
		case in.Op == program.Free:
			i := freedoms[n]
			inputs := x.lowerAll(x.inputsOf(i))
			parameters, values := inputs, inputs
			if x.options[i] != nil {
				o := x.options[i][x.parametrisation.picks[i]]
				if !x.fits(i, o) {
					poly.Abort(errProbe)
				}
				parameters, values = x.lowerAll(o.parameters), o.inputs
			}
			for j, t := range parameters {
				run.Set(t, tower.Element[fraction]{Base: restrict(x.field.Var(x.variable[i] + j))})
			}
			for j, input := range inputs {
				run.Set(input, run.Value(values[j]))
			}
		case in.Op == program.Root:
			root, found := run.Root(run.Value(in.A), in.Degree)
			if !found {
				root = run.Adjoin(run.Value(in.A), in.Degree)
			}
			run.Set(n, root)
		}
		field.sums, field.degree = 0, 0
		run.Value(n)
		sizes[n], sums[n] = sizes[n]+math.Log(float64(field.degree+1)), max(sums[n], field.sums)
	}
}
