package realroot

import (
	"fmt"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/poly"
)

// katsura returns the system with 2^n complex solutions in n+1 variables.
func katsura(n int) (*poly.Ring, []*poly.Poly) {
	var names []string
	for i := range n + 1 {
		names = append(names, fmt.Sprint("x", i))
	}
	r := poly.MustRing(0, names...)
	equations := []*poly.Poly{r.MustParse(strings.Join(names, "+2*") + "-1")}
	for m := range n {
		sum := r.Var(m).Neg()
		for i := m - n; i <= n; i++ {
			sum = sum.Add(r.Var(max(i, -i)).Mul(r.Var(max(m-i, i-m))))
		}
		equations = append(equations, sum)
	}
	return r, equations
}

func BenchmarkSolve(b *testing.B) {
	for _, n := range []int{4, 5, 6, 7} {
		b.Run(fmt.Sprint("katsura-", n), func(b *testing.B) {
			r, equations := katsura(n)
			for b.Loop() {
				s, err := Solve(b.Context(), r, equations)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(len(s.Boxes(parseAll(r, r.Names()...), 32, true))), "solutions")
			}
		})
	}
}
