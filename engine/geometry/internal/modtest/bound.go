package modtest

import (
	"math"

	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// ErrorBound bounds the chance that a node which is not zero on some branch was zero at the random point. Live
// marks the instructions that the nodes depend on.
func ErrorBound(p *program.Program, live []bool, nodes []program.Node) float64 {
	type degrees struct{ above, below float64 }
	d, branches := make([]degrees, len(live)), 1.0
	for n := range program.Node(len(live)) {
		in := &p.Code[n]
		switch a, b := d[in.A], d[in.B]; in.Op {
		case program.Free:
			d[n] = degrees{1, 0}
		case program.Add, program.Sub:
			d[n] = degrees{max(a.above+b.below, b.above+a.below), a.below + b.below}
		case program.Mul:
			d[n] = degrees{a.above + b.above, a.below + b.below}
		case program.Inv:
			d[n] = degrees{a.below, a.above}
		case program.Assume:
			d[n] = a
		case program.Root:
			d[n] = degrees{(a.above + a.below*float64(in.Degree-1)) / float64(in.Degree), a.below}
			if live[n] {
				branches *= float64(in.Degree)
			}
		}
	}
	degree := 1.0
	for _, n := range nodes {
		degree += d[n].above
	}
	return math.Min(1, degree*branches*0x1p-60)
}
