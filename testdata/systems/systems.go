// Package systems writes the usual families of benchmark systems, for tests and benchmarks.
package systems

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// A System is polynomials as infix text.
type System struct {
	Variables      []string
	Characteristic uint64
	Polys          []string
}

// String returns the system in msolve's format.
func (s System) String() string {
	return fmt.Sprintf("%s\n%d\n%s\n", strings.Join(s.Variables, ","), s.Characteristic, strings.Join(s.Polys, ",\n"))
}

var families = map[string]func(n int) System{
	"katsura": katsura, "cyclic": cyclic, "eco": eco, "noon": noon, "reimer": reimer, "quadrics": quadrics,
	"doubled": doubled, "kss": kss,
	"commuting": commuting, "idempotent": idempotent, "minors": minors, "kutta": kutta, "ansatz": ansatz,
	"binomial": binomial, "sparse": sparse, "heavy": heavy, "surface": surface, "figure": figure,
}

// Named returns a system such as "katsura-9" over Q, or "katsura-9:65521" over a prime field. The families are
// katsura (in n+1 variables), cyclic, eco, noon, reimer, and quadrics (dense, with seeded random coefficients).
// The others are in sparse.go and multiple.go.
func Named(name string) (System, error) {
	member, field, hasField := strings.Cut(name, ":")
	family, size, _ := strings.Cut(member, "-")
	n, err := strconv.Atoi(size)
	if families[family] == nil || err != nil || n < 2 || n > 100 {
		return System{}, fmt.Errorf("%q is not a family with a size, like eco-9; the families are %v", member, slices.Sorted(maps.Keys(families)))
	}
	s := families[family](n)
	if hasField {
		s.Characteristic, err = strconv.ParseUint(field, 10, 64)
	}
	return s, err
}

func inVariables(n int) System {
	var s System
	for i := range n {
		s.Variables = append(s.Variables, fmt.Sprint("x", i))
	}
	return s
}

// A sum collects terms, since msolve misreads a polynomial that repeats a monomial.
type sum struct {
	monomials    []string
	coefficients map[string]int
}

func (s *sum) add(coefficient int, variables ...int) {
	exponents := map[int]int{}
	last := -1
	for _, v := range variables {
		exponents[v]++
		last = max(last, v)
	}
	var monomial string
	for v := range last + 1 {
		if exponents[v] > 0 {
			monomial += fmt.Sprintf("*x%d^%d", v, exponents[v])
		}
	}
	if _, seen := s.coefficients[monomial]; !seen {
		s.monomials = append(s.monomials, monomial)
	}
	s.coefficients[monomial] += coefficient
}

func (s *System) add(terms func(*sum)) {
	total := sum{coefficients: map[string]int{}}
	terms(&total)
	var text string
	for _, monomial := range total.monomials {
		if c := total.coefficients[monomial]; c != 0 {
			text += fmt.Sprintf("%+d%s", c, monomial)
		}
	}
	s.Polys = append(s.Polys, strings.TrimPrefix(text, "+"))
}

func katsura(n int) System {
	s := inVariables(n + 1)
	s.add(func(p *sum) {
		for i := -n; i <= n; i++ {
			p.add(1, max(i, -i))
		}
		p.add(-1)
	})
	for m := range n {
		s.add(func(p *sum) {
			for i := m - n; i <= n; i++ {
				p.add(1, max(i, -i), max(m-i, i-m))
			}
			p.add(-1, m)
		})
	}
	return s
}

func cyclic(n int) System {
	s := inVariables(n)
	run := func(start, length int) (variables []int) {
		for i := range length {
			variables = append(variables, (start+i)%n)
		}
		return variables
	}
	for length := 1; length < n; length++ {
		s.add(func(p *sum) {
			for start := range n {
				p.add(1, run(start, length)...)
			}
		})
	}
	s.add(func(p *sum) { p.add(1, run(0, n)...); p.add(-1) })
	return s
}

func eco(n int) System {
	s := inVariables(n)
	for k := 1; k < n; k++ {
		s.add(func(p *sum) {
			p.add(1, k-1, n-1)
			for i := 0; i+k < n-1; i++ {
				p.add(1, i, i+k, n-1)
			}
			p.add(-k)
		})
	}
	s.add(func(p *sum) {
		for i := range n - 1 {
			p.add(1, i)
		}
		p.add(1)
	})
	return s
}

func noon(n int) System {
	s := inVariables(n)
	for i := range n {
		s.add(func(p *sum) {
			for j := range n {
				if j != i {
					p.add(10, i, j, j)
				}
			}
			p.add(-11, i)
			p.add(10)
		})
	}
	return s
}

func reimer(n int) System {
	s := inVariables(n)
	for degree := 2; degree <= n+1; degree++ {
		s.add(func(p *sum) {
			for i := range n {
				p.add(2-4*(i%2), slices.Repeat([]int{i}, degree)...)
			}
			p.add(-1)
		})
	}
	return s
}

func quadrics(n int) System {
	s, random := inVariables(n), rand.New(rand.NewPCG(uint64(n), 0))
	for range n {
		s.add(func(p *sum) {
			for i := range n {
				for j := range i + 1 {
					p.add(random.IntN(199)-99, i, j)
				}
				p.add(random.IntN(199)-99, i)
			}
			p.add(random.IntN(199) - 99)
		})
	}
	return s
}
