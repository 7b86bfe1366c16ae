package systems

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// The families of this file have few terms in many variables, and mostly infinitely many solutions. Where a family is
// random, n is its seed.

func seeded(n int) *rand.Rand { return rand.New(rand.NewPCG(uint64(n), 7)) }

func (s *System) addText(format string, args ...any) {
	s.Polys = append(s.Polys, fmt.Sprintf(format, args...))
}

// commuting says that two n×n matrices commute.
func commuting(n int) System {
	s := inVariables(2 * n * n)
	for entry := range n * n {
		s.add(func(p *sum) {
			for k := range n {
				left, right := entry/n*n+k, k*n+entry%n
				p.add(1, left, n*n+right)
				p.add(-1, n*n+left, right)
			}
		})
	}
	return s
}

// idempotent says that an n×n matrix is its own square.
func idempotent(n int) System {
	s := inVariables(n * n)
	for entry := range n * n {
		s.add(func(p *sum) {
			for k := range n {
				p.add(1, entry/n*n+k, k*n+entry%n)
			}
			p.add(-1, entry)
		})
	}
	return s
}

// minors is the adjacent 2×2 minors of a 4×n matrix.
func minors(n int) System {
	s := inVariables(4 * n)
	for corner := range 3 * n {
		if corner%n < n-1 {
			s.addText("x%d*x%d-x%d*x%d", corner, corner+n+1, corner+1, corner+n)
		}
	}
	return s
}

// kutta is the conditions for an explicit Runge-Kutta method of n stages to have order 4.
func kutta(n int) System {
	s := inVariables(2*n - 1 + (n-1)*(n-2)/2)
	// A vector has an entry for each stage. The weights come first among the variables, and the nodes last.
	power := func(k int) []string {
		entries := []string{"0"}
		for stage := 1; stage < n; stage++ {
			entries = append(entries, fmt.Sprintf("x%d^%d", len(s.Variables)-stage, k))
		}
		return entries
	}
	step := func(v []string) []string {
		entries, next := make([]string, n), n
		for i := range entries {
			entries[i] = "0"
			for j := 1; j < i; j, next = j+1, next+1 {
				entries[i] += fmt.Sprintf("+x%d*(%s)", next, v[j])
			}
		}
		return entries
	}
	mixed := step(power(1))
	for i, node := range power(1) {
		mixed[i] = node + "*(" + mixed[i] + ")"
	}
	trees := [][]string{power(0), power(1), power(2), step(power(1)), power(3), mixed, step(power(2)), step(step(power(1)))}
	trees[0][0] = "1"
	for tree, density := range []int{1, 2, 3, 6, 4, 8, 12, 24} {
		var terms []string
		for i, entry := range trees[tree] {
			terms = append(terms, fmt.Sprintf("x%d*(%s)", i, entry))
		}
		s.addText("%d*(%s)-1", density, strings.Join(terms, "+"))
	}
	return s
}

// randomTerms adds polynomials with so many terms of at most the degree, and coefficients up to the bound.
func (s *System) randomTerms(random *rand.Rand, polys, terms, degree, bound int) {
	for range polys {
		s.add(func(p *sum) {
			for range terms {
				variables := make([]int, max(random.IntN(degree+1), random.IntN(degree+1)))
				for i := range variables {
					variables[i] = random.IntN(len(s.Variables))
				}
				p.add((1+random.IntN(bound))*(1-2*random.IntN(2)), variables...)
			}
		})
	}
}

func binomial(n int) System {
	s := inVariables(12)
	s.randomTerms(seeded(n), 7, 2, 7, 1)
	return s
}

func sparse(n int) System {
	random := seeded(n)
	s := inVariables(8 + random.IntN(8))
	s.randomTerms(random, 5+random.IntN(2), 3, 3, 3)
	return s
}

// heavy has coefficients of nine digits.
func heavy(n int) System {
	random := seeded(n)
	s := inVariables(4 + random.IntN(3))
	s.randomTerms(random, 4, 4, 3, 1e9)
	return s
}

// surface is a polynomial surface in space, whose two parameters are the first variables.
func surface(n int) System {
	s := inVariables(2)
	s.randomTerms(seeded(n), 3, 3, 4, 5)
	for i := range s.Polys {
		s.Variables = append(s.Variables, fmt.Sprint("x", 2+i))
		s.Polys[i] += "-" + s.Variables[2+i]
	}
	return s
}

// figure is the hypotheses of a construction: a triangle, and then points that meet two conditions each.
func figure(n int) System {
	random, added := seeded(n), 3+n%2
	s := inVariables(3 + 2*added)
	name := func(k int) string { return s.Variables[len(s.Variables)-1-k] }
	points := [][2]string{{"0", "0"}, {name(0), "0"}, {name(1), name(2)}}
	for k := range added {
		p := [2]string{name(3 + 2*k), name(4 + 2*k)}
		for range 2 {
			pick := random.Perm(len(points))
			a, b, c := points[pick[0]], points[pick[1]], points[pick[2]]
			s.addText([]string{
				"(%[1]s-%[3]s)*(%[6]s-%[8]s)-(%[2]s-%[4]s)*(%[5]s-%[7]s)",         // pa is parallel to bc
				"(%[1]s-%[3]s)*(%[5]s-%[7]s)+(%[2]s-%[4]s)*(%[6]s-%[8]s)",         // or perpendicular
				"(%[1]s-%[5]s)*(%[6]s-%[8]s)-(%[2]s-%[6]s)*(%[5]s-%[7]s)",         // p is on bc
				"(%[1]s-%[3]s)^2+(%[2]s-%[4]s)^2-(%[5]s-%[7]s)^2-(%[6]s-%[8]s)^2", // pa is as long as bc
			}[random.IntN(4)], p[0], p[1], a[0], a[1], b[0], b[1], c[0], c[1])
		}
		points = append(points, p)
	}
	return s
}

// ansatz says that the product of a polynomial of degree n and the derivative of another is given by a third, whose
// coefficients are tied to theirs: the kind of system that undetermined coefficients lead to.
func ansatz(n int) System {
	s := inVariables(2 * (n + 1))
	for degree := range 2*n + 1 {
		s.add(func(p *sum) {
			for i := max(0, degree-n); i <= min(n, degree); i++ {
				p.add(1+2*i-degree, i, n+1+degree-i)
			}
			if degree <= n {
				p.add(degree-2, degree)
				p.add(1, 2*n+1-degree)
			}
		})
	}
	return s
}
