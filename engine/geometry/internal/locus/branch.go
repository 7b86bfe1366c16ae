package locus

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// An equation is what is known of a curve.
type equation struct {
	curve plane.Curve
	// exact is nil if the coefficients have no short exact form.
	exact *Radical
	// rational is the product of the conjugates of exact, or nil if that is too long.
	rational *poly.Poly
	// whole is set if the curve is known to have no factors.
	whole bool
}

func rationalEquation(f *poly.Poly) equation {
	return equation{curve: plane.NewCurve(f), exact: &Radical{Poly: f}, rational: f}
}

// A branch is what the traced point does in one family: it stays on a curve, or else at one place.
type branch struct {
	equation
	// place has the coordinates of that place, if they have an exact form.
	place []*Radical
	// seen is a real figure of the family, and alone is set if there is no other family.
	seen  sighting
	alone bool
	// places are some that the point goes through.
	places []complex128
}

func (b *branch) isCurve() bool { return b.curve != nil }

// errInexact says that a branch can be had in floating point at best.
var errInexact = errors.New("the square roots of the still figure are nested too deeply for an exact equation")

// A follower finds branches from their real figures.
//
// It computes exactly only the roots that are rational in the earlier ones, since the real figure has to tell which of
// their values belongs to the family. Any value of another root will do, so the curve's points modulo a prime cost no
// more than floats. The work then depends on the degree of the curve, and not on the number of roots.
type follower struct {
	*tracer
	still  *family // or nil
	needed []node
	primes []*splitting
}

func (w *tracer) newFollower() *follower {
	return &follower{tracer: w, still: w.stillFamily(w.xy[:]...), needed: w.code.Closure(w.xy[:]...)}
}

// within runs some work on a field, and reports whether a budget was enough.
func within(field *factored.Field, budget int64, work func()) bool {
	field.Budget = field.Work + budget
	defer func() { field.Budget = factored.AmpleBudget }()
	return attempt(work, factored.ErrBudget) == nil
}

// attempt runs some work, and returns the error with which it aborts if that is one of those expected.
func attempt(work func(), expected ...error) error {
	err := certify.Guard(work)
	if err != nil && !slices.ContainsFunc(expected, func(cause error) bool { return errors.Is(err, cause) }) {
		poly.Abort(err)
	}
	return err
}

// branch returns that of a real figure. It aborts with plane.ErrDegree if the degree is above a bound.
func (w *follower) branch(seen sighting, bound int) (b *branch) {
	if w.still == nil || attempt(func() { b = w.familyOf(seen).branch(bound) }, errInexact) != nil {
		b = w.fitted(seen, bound)
	}
	b.seen = seen
	return b
}

// fitted finds a branch in long floats alone.
func (w *follower) fitted(seen sighting, bound int) *branch {
	along := func(step float64) (point [2]*big.Float, ok bool) {
		if !w.revisit(seen, step*(1+seen.t*seen.t)) {
			return point, false
		}
		values := w.precisely(w.needed, w.now)
		return [2]*big.Float{values[w.xy[0]].re, values[w.xy[1]].re}, true
	}
	if w.revisit(seen, 1e-3) && w.isNear(w.place(), seen.z) && w.revisit(seen, -2e-3) && w.isNear(w.place(), seen.z) {
		return &branch{}
	}
	curve := plane.Fit(min(bound, plane.MaxFitDegree), along)
	if curve == nil {
		poly.Abort(fmt.Errorf("%w: %w, and the curve has a degree above %d", poly.ErrTooLarge, errInexact, plane.MaxFitDegree))
	}
	if f := curve.Rational(w.newField().Ring); f != nil {
		return &branch{equation: rationalEquation(f)}
	}
	return &branch{equation: equation{curve: curve}}
}

// maxBarren bounds the primes in a row modulo which a family has no figures. There are such where a root was not seen
// to be a constant times a formula.
const maxBarren = 100

// prime returns the splittings one after another.
func (w *follower) prime(i int) *splitting {
	if i == len(w.primes) {
		s := w.still.split()
		if s == nil {
			poly.Abort(errInexact)
		}
		w.primes = append(w.primes, s)
	}
	return w.primes[i]
}

// A trace is a family that has all the roots of the traced point.
type trace struct {
	*follower
	family *family
	// open lists the roots that take all their values, and settled counts those that have a formula.
	open    []node
	settled int
	// doubtful is set if an open root may have a formula that was not found, so that the curve may have several factors.
	doubtful bool
}

// familyOf goes through the moving roots of a real figure. Where one is a new constant times a formula, as in an
// equilateral triangle, that constant joins the still family and it starts again.
func (w *follower) familyOf(seen sighting) *trace {
	w.revisit(seen, 0)
	f, values := w.still.fork(), w.precisely(w.needed, w.now)
	f.at = []*big.Rat{new(big.Rat).SetFloat64(seen.t), new(big.Rat)}
	t := &trace{follower: w, family: f}
	for i, n := range w.needed {
		in := &w.code.Code[n]
		if in.Op != program.Root || !w.moves[n] {
			continue
		}
		if !w.seemsRational(f, n, w.needed[:i]) {
			t.open = append(t.open, n)
			continue
		}
		var constant *exact
		within(f.field, formulaBudget, func() { constant = f.settle(n, t.open, values) })
		switch {
		case constant != nil:
			w.still.complexRoot(*constant)
			w.still.constants, w.primes = len(w.still.levels), nil
			return w.familyOf(seen)
		case f.run.Known(n):
			t.settled++
		default:
			t.open, t.doubtful = append(t.open, n), true
		}
	}
	return t
}

// formulaBudget bounds the search for the formula of one root. Without it, the root takes both its values.
const formulaBudget = 4 << 20

// settle gives a root its formula in some open ones, if it finds one. It may find that a constant is missing, and returns that.
func (f *family) settle(n node, open []node, values []long) (missing *exact) {
	in := &f.code.Code[n]
	mentioned := f.code.Needed(in.A)
	// The roots that the radicand mentions are as a rule all that it takes.
	for _, all := range []bool{false, true} {
		for _, earlier := range open {
			if root := &f.code.Code[earlier]; f.levelOf[earlier] == 0 && (all || mentioned[earlier]) {
				f.run.Set(earlier, f.adjoin(f.run.Value(root.A), root.Degree, values[earlier]))
				f.levelOf[earlier] = len(f.levels)
			}
		}
		radicand := f.run.Value(in.A)
		if root, found := f.run.Root(radicand, in.Degree); found {
			f.choose(n, root, values[n])
			return nil
		} else if c, found := f.constantFactor(radicand); found && in.Degree == 2 {
			return &c
		}
	}
	return nil
}

// seemsRational reports whether a root exists in all figures or in none, modulo each of some primes. If not, it is
// certainly no constant times a rational function of the earlier nodes.
func (w *follower) seemsRational(f *family, n node, earlier []node) bool {
	const primes, samples = 3, 8
	in := &w.code.Code[n]
	for i, tried := 0, 0; tried < primes; i++ {
		if i > maxBarren {
			poly.Abort(errInexact)
		}
		s, outcomes := w.prime(i), map[bool]bool{}
		r := f.modulo(s.field, s.conjugates[0], earlier)
		for range samples {
			if !r.sample(func() { outcomes[rootsOf(s.field, r.values[in.A], in.Degree) != nil] = true }) {
				break
			} else if len(outcomes) > 1 {
				return false
			}
		}
		tried += len(outcomes)
	}
	return true
}

// sampler returns a function that gives points of the curve modulo a prime, or nil if there are none.
func (t *trace) sampler(prime modular.Field, constants []uint64) func() []plane.Point {
	r := t.family.modulo(prime, constants, t.needed)
	if !r.sample(func() {}) {
		return nil
	}
	return func() (points []plane.Point) {
		for points == nil {
			r.sample(func() { points = append(points, plane.Point{r.values[t.xy[0]], r.values[t.xy[1]]}) })
		}
		slices.SortFunc(points, func(p, q plane.Point) int { return cmp.Or(cmp.Compare(p[0], q[0]), cmp.Compare(p[1], q[1])) })
		return slices.Compact(points)
	}
}
