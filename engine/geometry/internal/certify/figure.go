package certify

import (
	"maps"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/internal/steps"
)

// A figure is a real run of an outline, in floating point.
type figure struct {
	*outline
	// given has the value of each input, and for each root the root of unity by which it differs from the principal one.
	given  map[node]complex128
	values []program.Approx // of the first nodes
	random *rand.Rand
	strays bool
}

func (f *figure) at(n node) program.Approx {
	for next := node(len(f.values)); next <= n; next++ { //nolint:gosec // A program is short.
		f.values = append(f.values, program.Approx{Value: f.given[next]})
		if definition, found := f.definitions[next]; found {
			f.values[next] = f.values[definition]
		} else if !f.code.Run(f.values, next) {
			f.values[next].Value = cmplx.NaN()
		} else if turn, found := f.given[next]; found && f.code.Code[next].Op == program.Root {
			f.values[next] = program.Approx{Value: turn * f.values[next].Value, Noise: turn * f.values[next].Noise}
		}
	}
	return f.values[n]
}

func (f *figure) of(n *steps.Node) complex128 { return f.at(f.lower(n)).Value }

func (f *figure) set(n *steps.Node, value complex128) {
	f.given[f.lower(n)], f.values = value, f.values[:min(len(f.values), int(f.lower(n)))]
}

// guess writes the value of an input or a root. The checker makes it exact.
func (f *figure) guess(n *steps.Node) string { return strconv.FormatComplex(f.of(n), 'g', 13, 128) }

// inFrame moves some places so that the points of the frame are at the origin and on the positive axis.
func (o *outline) inFrame(places map[string]construction.Shape) map[string]construction.Shape {
	origin, turn := complex(0, 0), complex(1, 0)
	if len(o.Frame) > 0 {
		origin = places[o.Frame[0]].Z
	}
	if len(o.Frame) > 1 {
		turn = cmplx.Rect(1, -cmplx.Phase(places[o.Frame[1]].Z-origin))
	}
	moved := map[string]construction.Shape{}
	for name, p := range places {
		moved[name] = construction.Shape{Z: (p.Z - origin) * turn, K: p.K * turn * turn, Radius: p.Radius}
	}
	return moved
}

// maxTrials bounds the ways in which one object is tried.
const maxTrials = 2000

// follow returns the figure whose objects are nearest to some targets, and in which the thesis is as a goal wants it.
// It takes one object at a time, and tries all its choices. The outcome is nil if there is none.
func (o *outline) follow(targets map[string]construction.Shape, goal Goal) *figure {
	o.catchUp()
	f := &figure{outline: o, given: map[node]complex128{}, random: rand.New(rand.NewPCG(2, 3))}
	for from, to := 0, 0; from <= len(o.Events); from = to {
		for to < len(o.Events) && o.Events[to].Object == o.Events[from].Object {
			to++
		}
		last, trials, least := to == len(o.Events), 0, math.Inf(1)
		var best map[node]complex128
		var try func(i int, miss float64)
		try = func(i int, miss float64) {
			if i == to {
				if trials++; miss < least && (!last || f.meets(goal)) {
					best, least = maps.Clone(f.given), miss
				}
				return
			}
			e := o.Events[i]
			target, aimed := targets[e.Object]
			switch e.Kind {
			case steps.Freedom, steps.Choice:
				for _, value := range f.candidates(i, target) {
					if f.set(e.Node, value); e.Kind == steps.Freedom && e.Shape == nil {
						f.set(o.Conjugate(e.Node), cmplx.Conj(value))
					}
					if trials < maxTrials {
						try(i+1, miss)
					}
				}
			case steps.Declared:
				if aimed {
					miss = f.miss(e.Shape, target)
				}
				try(i+1, miss)
			default:
				if e.Node == nil || f.passes(e) {
					try(i+1, miss)
				} else {
					trials++
				}
			}
		}
		o.poll()
		before := len(f.values)
		if try(from, 0); best == nil {
			return nil
		}
		f.strays = f.strays || least > 1e-6*(1+cmplx.Abs(targets[o.Events[min(from, len(o.Events)-1)].Object].Z))
		if f.given, f.values = best, f.values[:min(before, len(f.values))]; last {
			break
		}
	}
	return f
}

func (f *figure) passes(e steps.Event) bool {
	switch value := f.at(f.lower(e.Node)); e.Kind {
	case steps.Sign:
		return value.IsPositive() || e.Unless != nil && value.IsZero()
	case steps.Identity, steps.Equation:
		return f.isZero(value)
	default:
		return value.IsClear()
	}
}

// isZero allows for the error of the search by which a figure with ties was found.
func (f *figure) isZero(value program.Approx) bool {
	return value.IsZero() || f.tied != nil && !value.IsClear() && !cmplx.IsNaN(value.Value)
}

func (f *figure) meets(goal Goal) bool {
	fails := slices.ContainsFunc(f.Thesis, func(n *steps.Node) bool {
		// The equation of a locus may be out of the range of a float, and is then left to exact arithmetic.
		value := f.at(f.lower(n))
		return !f.isZero(value) && (goal != BranchHolds || !cmplx.IsNaN(value.Value))
	})
	// The thesis may fail by less than floating point can show.
	return goal == Exists || fails == (goal == FigureFails) || goal == FigureFails && f.tied == nil && !f.modular.Sometimes(f.lowerAll(f.Thesis)...)
}

// candidates returns the values to try for a root or an input. An input that is not the object itself may be its
// direction, its squared radius, or the direction in which an earlier point sees it.
func (f *figure) candidates(event int, target construction.Shape) (values []complex128) {
	e := f.Events[event]
	if e.Kind == steps.Choice {
		if e.Node.Degree == 2 {
			return []complex128{1, -1}
		}
		return []complex128{1, cmplx.Rect(1, 2*math.Pi/3), cmplx.Rect(1, -2*math.Pi/3)}
	}
	values = []complex128{target.Z}
	if f.Curve != nil && e.Node == f.Curve.Y {
		return []complex128{complex(imag(target.Z), 0)}
	} else if f.Curve != nil && e.Node == f.Curve.X {
		return []complex128{complex(real(target.Z), 0)}
	}
	if !f.isPoint(event) {
		values = append(values, target.K, complex(target.Radius*target.Radius, 0), complex(f.random.NormFloat64(), f.random.NormFloat64()))
		for _, p := range f.Events[:event] {
			if p.Kind == steps.Declared && p.Shape.Kind == steps.Point && e.Shape != nil && e.Shape.Kind == steps.Circle {
				values = append(values, cmplx.Rect(1, 2*cmplx.Phase(target.Z-f.of(p.Node))))
			}
		}
	}
	for i, z := range values {
		if on := e.Shape; on != nil && on.Kind == steps.Line {
			values[i] = construction.Shape{Z: f.of(on.At), K: f.of(on.K)}.Project(z)
		} else if on != nil {
			values[i] = f.of(on.At) + cmplx.Rect(math.Sqrt(real(f.of(on.Square))), cmplx.Phase(z-f.of(on.At)))
		}
	}
	return values
}

// isPoint reports whether a freedom is that of a declared point, and not of something that it is made from.
func (o *outline) isPoint(freedom int) bool {
	return slices.ContainsFunc(o.Events[freedom:], func(e steps.Event) bool {
		return e.Kind == steps.Declared && e.Shape.Kind == steps.Point && e.Node == o.Events[freedom].Node && e.Object == o.Events[freedom].Object
	})
}

func (f *figure) miss(s *steps.Shape, target construction.Shape) float64 {
	switch s.Kind {
	case steps.Line:
		l := construction.Shape{Z: f.of(s.At), K: f.of(s.K)}
		return cmplx.Abs(l.K-target.K) + cmplx.Abs(l.Project(target.Z)-target.Z)
	case steps.Circle:
		return cmplx.Abs(f.of(s.At)-target.Z) + math.Abs(math.Sqrt(real(f.of(s.Square)))-target.Radius)
	}
	return cmplx.Abs(f.of(s.At) - target.Z)
}
