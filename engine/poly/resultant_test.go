package poly

import (
	"math/rand/v2"
	"testing"
)

func determinant(r *Ring, rows [][]*Poly) *Poly {
	if len(rows) == 0 {
		return r.One()
	}
	sum := r.Zero()
	for i, row := range rows {
		if row[0].IsZero() {
			continue
		}
		var minor [][]*Poly
		for k, other := range rows {
			if k != i {
				minor = append(minor, other[1:])
			}
		}
		sum = sum.Add(row[0].Mul(determinant(r, minor)).ScaleInt(int64(1 - i%2*2)))
	}
	return sum
}

// subresultantByDefinition expands a part of the Sylvester matrix whose last column holds the rows' polynomials.
func subresultantByDefinition(p, q *Poly, j int) *Poly {
	r, m, n := p.ring, p.Degree(0), q.Degree(0)
	var rows [][]*Poly
	for side, count := range []int{n - j, m - j} {
		for shift := count - 1; shift >= 0; shift-- {
			shifted := []*Poly{p, q}[side].Mul(r.VarPow(0, shift))
			var row []*Poly
			for k := m + n - j - 1; k > j; k-- {
				row = append(row, shifted.CoeffIn(0, k))
			}
			rows = append(rows, append(row, shifted))
		}
	}
	return determinant(r, rows)
}

func TestPseudoDivisionAndSubresultants(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 1))
	for range cases(500) {
		r := testRing(pick[uint64](random, 0, 0, 3), pick(random, 1, 2))
		p, q := randomPoly(random, r, 4, 7, 2), randomPoly(random, r, 3, 5, 2)
		if q.IsZero() {
			continue
		}
		quotient, remainder, k := p.PseudoDivide(q, 0)
		if !q.LeadIn(0).Pow(k).Mul(p).Equal(quotient.Mul(q).Add(remainder)) || remainder.Degree(0) >= q.Degree(0) {
			t.Fatalf("wrong pseudo-division of %v by %v", p, q)
		}
		for j, got := range p.Subresultants(q, 0) {
			if want := subresultantByDefinition(p, q, j); !got.Equal(want) {
				t.Fatalf("subresultant %d of %v and %v is %v, want %v", j, p, q, got, want)
			}
		}
	}
}

func TestDiscriminant(t *testing.T) {
	for characteristic, want := range map[uint64]string{0: "-27*a^2*c^2-4*a*b^3", 3: "2*a*b^3"} {
		if got := MustRing(characteristic, "x", "a", "b", "c").MustParse("a*x^3+b*x+c").Discriminant(0); got.String() != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}
