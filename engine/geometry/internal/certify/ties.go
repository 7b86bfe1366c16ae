package certify

import (
	"maps"
	"math/cmplx"
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
)

// A tie is a constraint that holds only for some values of the freedoms. The checker is told which freedom to move until
// it holds.

// ties returns, for each event that is a tie, the latest freedom that changes it and no earlier tie, with a direction.
func (f *figure) ties() map[int]string {
	found, earlier := map[int]string{}, []*steps.Node(nil)
	for i, e := range f.Events {
		if e.Kind != steps.Equation || !slices.Contains(f.tied, e.Constraint) {
			continue
		}
		fixed := f.freedomsOf(earlier...)
		for _, freedom := range f.freedomsOf(e.Node) {
			for _, direction := range f.directions(f.Events[freedom]) {
				if found[i] == "" && !slices.Contains(fixed, freedom) && f.changes(e.Node, f.Events[freedom], direction) {
					found[i] = steps.Label(freedom) + " " + strconv.FormatComplex(direction, 'g', 4, 128)
				}
			}
		}
		if earlier = append(earlier, e.Node); found[i] == "" || e.Phase == nil {
			poly.Abort(ErrOpen)
		}
	}
	return found
}

// freedomsOf returns the events whose inputs some nodes depend on, the latest first.
func (o *outline) freedomsOf(nodes ...*steps.Node) (events []int) {
	for i, e := range slices.Backward(o.Events) {
		if e.Kind != steps.Freedom {
			continue
		}
		inputs := o.lowerAll(o.Inputs(e))
		if needed := o.code.Needed(o.lowerAll(nodes)...); slices.ContainsFunc(inputs, func(n node) bool { return needed[n] }) {
			events, nodes = append(events, i), slices.Concat(nodes, nodesOf(o.Derivation, e))
		}
	}
	return events
}

// directions returns some in which a freedom can move, each about as long as the figure is large.
func (f *figure) directions(e steps.Event) []complex128 {
	size := complex(1, 0)
	if f.Scale != nil {
		size = f.of(f.Scale)
	}
	switch {
	case e.Shape == nil:
		return []complex128{size * (0.8 + 0.6i), size * (0.6 - 0.8i)}
	case e.Shape.Kind == steps.Line:
		size *= cmplx.Sqrt(f.of(e.Shape.K))
	default:
		size = 1i * (f.of(e.Node) - f.of(e.Shape.At))
	}
	return []complex128{size, -size}
}

// changes reports whether a node has a derivative that is not zero, as a freedom moves. A root that jumps shows as none.
func (f *figure) changes(n *steps.Node, freedom steps.Event, direction complex128) bool {
	moved := &figure{outline: f.outline, given: maps.Clone(f.given)}
	var values [2]complex128
	for i, step := range []complex128{1e-7, 2e-7} {
		z := f.of(freedom.Node) + step*direction
		if moved.set(freedom.Node, z); freedom.Shape == nil {
			moved.set(f.Conjugate(freedom.Node), cmplx.Conj(z))
		}
		values[i] = moved.of(n) - f.of(n)
	}
	return moved.at(f.lower(n)).IsClear() && cmplx.Abs(values[1]/values[0]-2) < 0.01
}
