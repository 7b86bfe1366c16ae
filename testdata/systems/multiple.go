package systems

import (
	"github.com/omcas/omcas/engine/poly"
)

// doubled has the solutions of katsura, each twice. No generator shows it, as none has a repeated factor.
func doubled(n int) System {
	s := katsura(n)
	ring := poly.MustRing(0, s.Variables...)
	s.Polys[1] = ring.MustParse(s.Polys[1]).Pow(2).Add(ring.MustParse(s.Polys[2])).String()
	return s
}

// kss is the system of Kobayashi, Suzuki and Sakai, with a solution of high multiplicity where all variables are 1.
func kss(n int) System {
	s := inVariables(n)
	for i := range n {
		s.add(func(p *sum) {
			p.add(1, i, i)
			for j := range n {
				p.add(1, j)
			}
			p.add(-2, i)
			p.add(1 - n)
		})
	}
	return s
}
