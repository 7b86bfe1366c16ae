package cells

import (
	"maps"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals/algebraic"
)

// A Sample is a point of a fibre: a fraction, or the root of a factor that has the given index, from 1.
type Sample struct {
	*algebraic.Point
	Factor *Factor
	Index  int
	// pinned is set if this and all lower samples are roots. Only that one point is then to be excluded.
	pinned bool
}

// Start returns the sample with no coordinates.
func (c *Cover) Start() *Sample { return &Sample{Point: c.Origin(), pinned: true} }

// A Fibre is the line above a sample.
type Fibre struct {
	*Cover
	base  *Sample
	level int

	roots     map[*Factor][]*Sample
	vanishing map[*Factor]bool // on the whole fibre
	compared  map[[2]*Sample]int
}

// Above returns the fibre above a sample.
func (c *Cover) Above(base *Sample) *Fibre {
	return &Fibre{c, base, base.Dimension(), map[*Factor][]*Sample{}, map[*Factor]bool{}, map[[2]*Sample]int{}}
}

// At returns a rational sample.
func (f *Fibre) At(x *big.Rat) *Sample { return &Sample{Point: f.base.Extend(x)} }

// Roots returns those of a factor of the fibre's level, in ascending order.
func (f *Fibre) Roots(p *Factor) []*Sample {
	return cached(f.roots, p, func() (roots []*Sample) {
		points, finite := f.base.Roots(p.Poly)
		for i, point := range points {
			roots = append(roots, &Sample{point, p, i + 1, f.base.pinned})
		}
		f.vanishing[p] = !finite
		return roots
	})
}

// Compare orders two samples.
func (f *Fibre) Compare(a, b *Sample) int {
	if a.Factor != nil && a.Factor == b.Factor {
		return a.Index - b.Index
	}
	if known, found := f.compared[[2]*Sample{b, a}]; found {
		return -known
	}
	return cached(f.compared, [2]*Sample{a, b}, func() int { return a.Compare(b.Point) })
}

// An Interval is a part of a fibre that is excluded. It is one root, or lies between two. An end is nil for infinity.
type Interval struct {
	Low, High *Sample
	// Closed is set if the ends are excluded too.
	Closed bool

	reason *Reason
	// The factors of the reason at this level that do not vanish on the fibre, and those with roots on each side of the
	// sample. One that vanishes at the sample is on both.
	own, below, above []*Factor
}

// Around returns the interval to which the reason of a sample extends.
func (f *Fibre) Around(s *Sample, reason *Reason) *Interval {
	if reason.alone {
		return &Interval{Low: s, High: s, Closed: true, reason: reason}
	}
	v := &Interval{reason: reason, own: f.withoutVanishing(reason)}
	for _, p := range v.own {
		roots := f.Roots(p)
		i, isRoot := slices.BinarySearchFunc(roots, s, f.Compare)
		if i < len(roots) {
			v.above, v.High = append(v.above, p), f.nearer(roots[i], v.High, -1)
		}
		if !isRoot {
			i--
		}
		if i >= 0 {
			v.below, v.Low = append(v.below, p), f.nearer(roots[i], v.Low, 1)
		}
	}
	v.Closed = v.isRoot() || f.isOpen(reason.weak, f.level)
	return v
}

func (v *Interval) isRoot() bool { return v.Low != nil && v.Low == v.High }

// nearer returns the one of two bounds that lies further in a direction, or has the simpler factor.
func (f *Fibre) nearer(a, b *Sample, direction int) *Sample {
	if b == nil {
		return a
	}
	if c := f.Compare(a, b) * direction; c > 0 || c == 0 && simpler(a.Factor, b.Factor) < 0 {
		return a
	}
	return b
}

// withoutVanishing returns the factors of this level, after it has replaced those that vanish on the whole fibre.
func (f *Fibre) withoutVanishing(r *Reason) []*Factor {
	for {
		own := r.at(f.level)
		i := slices.IndexFunc(own, func(p *Factor) bool { return f.Roots(p) == nil && f.vanishing[p] })
		if i < 0 {
			return own
		}
		p := own[i]
		for power := range p.Coefficients(f.level) {
			r.keep(sign, f.coefficient(p, power)...)
		}
		for level := 0; level <= f.level && r.factors[p] == order; level++ {
			r.keep(order, f.factors(f.Derivative(p.Poly, level))...)
		}
		delete(r.factors, p)
	}
}

// Gap compares where one interval ends with where the next begins: it is positive if an open interval lies between them,
// 0 if one point does, and negative if nothing does.
func (f *Fibre) Gap(v, next *Interval) int {
	if v.High == nil || next.Low == nil {
		return -1
	}
	c := f.Compare(next.Low, v.High)
	if c == 0 && (v.Closed || next.Closed) {
		return -1
	}
	return c
}

// Join verifies that a chain of intervals covers the fibre, and returns the reason for its base.
func (f *Fibre) Join(chain []*Interval) *Reason {
	f.Require(len(chain) > 0 && chain[0].Low == nil && chain[len(chain)-1].High == nil, "the samples of variable %d leave out an end of the line", f.level+1)
	r := newReason()
	r.alone = f.base.pinned
	for i, v := range chain {
		f.Require(i == 0 || f.Gap(chain[i-1], v) < 0, "there is a gap before sample %d of variable %d", i+1, f.level+1)
		if maps.Copy(r.weak, v.reason.weak); r.alone {
			continue
		}
		if f.project(r, v); i > 0 {
			f.keepApart(r, chain[i-1].High, v.Low)
		}
	}
	return r
}

// project adds to a reason what makes an interval a cell above the base's, on which its own reason holds.
func (f *Fibre) project(r *Reason, v *Interval) {
	for p, what := range v.reason.factors {
		if p.Level() < f.level {
			r.keep(what, p)
		}
	}
	if v.isRoot() {
		f.delineate(r, v.Low.Factor)
		for _, p := range v.own {
			f.resultant(r, v.Low.Factor, p)
			isZero := slices.ContainsFunc(f.Roots(p), func(root *Sample) bool { return f.Compare(root, v.Low) == 0 })
			if isZero && v.reason.factors[p] == order {
				f.delineate(r, p)
			}
		}
		return
	}
	for _, p := range v.own {
		f.delineate(r, p)
	}
	for _, p := range v.below {
		f.resultant(r, v.Low.Factor, p)
	}
	for _, p := range v.above {
		f.resultant(r, v.High.Factor, p)
	}
	f.keepApart(r, v.Low, v.High)
}

// keepApart keeps the order of two roots whose factors are delineable.
func (f *Fibre) keepApart(r *Reason, a, b *Sample) {
	if a != nil && b != nil {
		f.resultant(r, a.Factor, b.Factor)
	}
}

// delineate keeps the discriminant of p, and its coefficients down to the first that does not vanish.
func (f *Fibre) delineate(r *Reason, p *Factor) {
	if p.IsUnivariate() {
		return
	}
	r.keep(order, cached(f.derived, derivation{f: p, g: p}, func() []*Factor { return f.factoring.OfDiscriminant(p) })...)
	for power, c := range slices.Backward(p.Coefficients(f.level)) {
		if r.keep(sign, f.coefficient(p, power)...); f.base.Sign(c) != 0 {
			return
		}
	}
}

func (f *Fibre) coefficient(p *Factor, power int) []*Factor {
	return cached(f.derived, derivation{f: p, power: power}, func() []*Factor { return f.factors(p.Coefficients(f.level)[power]) })
}

func (f *Fibre) resultant(r *Reason, p, q *Factor) {
	if p == q || p.IsUnivariate() && q.IsUnivariate() {
		return
	}
	if p.Number > q.Number {
		p, q = q, p
	}
	r.keep(order, cached(f.derived, derivation{f: p, g: q}, func() []*Factor { return f.factoring.OfResultant(p, q) })...)
}
