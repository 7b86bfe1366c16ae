package realfigure

import (
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// AllValues returns the value of every node in a figure.
func (s *Sampler) AllValues(f *Figure) []program.Approx {
	nodes := make([]node, s.Len())
	for n := range nodes {
		nodes[n] = node(n)
	}
	values, _ := s.Replay(f, nodes)
	return slices.Clone(values)
}

// ExtentOf returns the mean of some points, and about how far from it they are.
func ExtentOf(places []complex128) (centre complex128, size float64) {
	for _, z := range places {
		centre += z / complex(float64(len(places)), 0)
	}
	for _, z := range places {
		size += 2 * cmplx.Abs(z-centre) / float64(len(places))
	}
	if size == 0 {
		size = 1
	}
	return centre, size
}

func Negated(a program.Approx) program.Approx {
	return program.Approx{Value: -a.Value, Noise: -a.Noise}
}

// Replay computes the needed nodes of a figure again, and reports whether they are all defined.
// The values last until the sampler is used next.
func (s *Sampler) Replay(figure *Figure, nodes []node) (values []program.Approx, defined bool) {
	if len(s.values) < int(s.Len()) {
		s.values = make([]program.Approx, s.Len())
	}
	defined = true
	for _, n := range nodes {
		op := s.Code[n].Op
		if op != program.Free && op != program.Root {
			if !s.Run(s.values, n) {
				s.values[n].Value, defined = cmplx.NaN(), false
			}
			continue
		}
		s.values[n] = program.Approx{}
		if i, found := s.Index[n]; found {
			s.values[n].Value = figure.Given[i]
		}
	}
	return s.values, defined
}

// FailsIfFlipped reports whether the thesis fails once one root of a figure has its other sign. Later roots keep their
// principal signs as they were, and the figure need not stay real.
func (s *Sampler) FailsIfFlipped(figure *Figure, root node) bool {
	nodes := s.Closure(s.Thesis...)
	values, _ := s.Replay(figure, nodes)
	opposite := map[node]bool{}
	for _, n := range nodes {
		if in := &s.Code[n]; in.Op == program.Root && in.Rule == program.Either {
			opposite[n] = real(values[n].Value/cmplx.Sqrt(values[in.A].Value)) < 0
		}
	}
	for _, n := range nodes {
		if !s.Run(values, n) {
			return false
		}
		if opposite[n] != (n == root) {
			values[n] = program.Approx{Value: -values[n].Value, Noise: -values[n].Noise}
		}
	}
	return slices.ContainsFunc(s.Thesis, func(n node) bool { return values[n].IsClear() })
}
