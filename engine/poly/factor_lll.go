package poly

import (
	"fmt"
	"math/big"
)

// The reduction of Lenstra, Lenstra and Lovász makes a lattice's basis short and nearly orthogonal. It subtracts from
// each vector multiples of the earlier ones, and swaps two neighbours whenever that shortens the orthogonal part of the
// first by a fixed factor. This is the form without fractions or rounding: Cohen, A Course in Computational Algebraic
// Number Theory, algorithm 2.6.7. A vector that uses the last of the basis is at least as long as that one's orthogonal
// part, so if only short vectors are wanted and that part is long, the last can be dropped.

// A lattice has a basis whose vectors start with count selecting entries, in units of count.
type lattice struct {
	ring  *Ring
	count int
	basis [][]*big.Int
	// The Gram-Schmidt data in integers: minors[i] is the Gram determinant of the first i vectors,
	// and lambda[i][j]/minors[j+1] is how much of the j-th orthogonal vector the i-th vector holds.
	minors []*big.Int
	lambda [][]*big.Int
}

func zeros(n int) []*big.Int {
	vector := make([]*big.Int, n)
	for i := range vector {
		vector[i] = new(big.Int)
	}
	return vector
}

func newLattice(r *Ring, count int) *lattice {
	l := &lattice{ring: r, count: count}
	for i := range count {
		l.basis = append(l.basis, zeros(count))
		l.basis[i][i].SetInt64(int64(count))
	}
	return l
}

func dot(a, b []*big.Int) *big.Int {
	var sum, product big.Int
	for i, x := range a {
		sum.Add(&sum, product.Mul(x, b[i]))
	}
	return &sum
}

// addColumn extends each vector by its sum of the entries modulo 2^size. It declines if all the sums are small already.
func (l *lattice) addColumn(entries []*big.Int, size int) bool {
	modulus := new(big.Int).Lsh(big.NewInt(1), uint(size))
	sums, useful := make([]*big.Int, len(l.basis)), false
	for i, vector := range l.basis {
		sum := dot(entries, vector)
		sums[i] = adopt(sum.Quo(sum, big.NewInt(int64(l.count)))).balancedModulo(adopt(modulus)).toBig()
		useful = useful || sums[i].BitLen() > size/2
	}
	if useful {
		for i, sum := range sums {
			l.basis[i] = append(l.basis[i], sum)
		}
		l.basis = append([][]*big.Int{append(zeros(len(l.basis[0])-1), modulus)}, l.basis...)
	}
	return useful
}

// reduce is the LLL algorithm in integers. It then drops the last vectors while no vector whose squared length is
// within limit can need them.
func (l *lattice) reduce(limit *big.Int) {
	l.minors, l.lambda = []*big.Int{big.NewInt(1)}, nil
	l.orthogonalize(0)
	var left, right, square big.Int
	for k := 1; k < len(l.basis); {
		l.ring.Poll()
		if k == len(l.lambda) {
			l.orthogonalize(k)
		}
		l.shorten(k, k-1)
		// Lovász's condition with the factor 3/4, cleared of denominators.
		left.Mul(l.minors[k+1], l.minors[k-1]).Add(&left, square.Mul(l.lambda[k][k-1], l.lambda[k][k-1])).Lsh(&left, 2)
		if right.Mul(square.Mul(l.minors[k], l.minors[k]), big.NewInt(3)); left.Cmp(&right) < 0 {
			l.swap(k)
			k = max(1, k-1)
			continue
		}
		for j := k - 2; j >= 0; j-- {
			l.shorten(k, j)
		}
		k++
	}
	for n := len(l.basis); n > 1 && l.minors[n].Cmp(right.Mul(limit, l.minors[n-1])) > 0; n-- {
		l.basis = l.basis[:n-1]
	}
}

func (l *lattice) orthogonalize(k int) {
	row := make([]*big.Int, k+1)
	l.lambda = append(l.lambda, row)
	var product big.Int
	for j := range row {
		u := dot(l.basis[k], l.basis[j])
		for i := range j {
			u.Mul(u, l.minors[i+1]).Sub(u, product.Mul(row[i], l.lambda[j][i])).Quo(u, l.minors[i])
		}
		row[j] = u
	}
	l.minors = append(l.minors, row[k])
}

// shorten subtracts from vector k the multiple of vector j that leaves it shortest in j's orthogonal direction.
func (l *lattice) shorten(k, j int) {
	var q, product big.Int
	minor := l.minors[j+1]
	if q.Lsh(l.lambda[k][j], 1).CmpAbs(minor) <= 0 {
		return
	}
	q.Div(q.Add(&q, minor), product.Lsh(minor, 1))
	for i, x := range l.basis[k] {
		x.Sub(x, product.Mul(&q, l.basis[j][i]))
	}
	l.lambda[k][j].Sub(l.lambda[k][j], product.Mul(&q, minor))
	for i, x := range l.lambda[k][:j] {
		x.Sub(x, product.Mul(&q, l.lambda[j][i]))
	}
}

// swap exchanges vectors k and k-1.
func (l *lattice) swap(k int) {
	l.basis[k], l.basis[k-1] = l.basis[k-1], l.basis[k]
	for j := range k - 1 {
		l.lambda[k][j], l.lambda[k-1][j] = l.lambda[k-1][j], l.lambda[k][j]
	}
	var x, y big.Int
	lambda := l.lambda[k][k-1]
	minor := new(big.Int).Quo(x.Add(x.Mul(l.minors[k-1], l.minors[k+1]), y.Mul(lambda, lambda)), l.minors[k])
	for _, row := range l.lambda[k+1:] {
		t := row[k]
		row[k] = new(big.Int).Quo(x.Sub(x.Mul(l.minors[k+1], row[k-1]), y.Mul(lambda, t)), l.minors[k])
		row[k-1].Quo(x.Add(x.Mul(minor, t), y.Mul(lambda, row[k])), l.minors[k+1])
	}
	l.minors[k] = minor
}

// partition groups the factors that every vector selects alike, or returns nil if there are more groups than vectors.
// Every true divisor is a union of groups.
func (l *lattice) partition() [][]int {
	var groups [][]int
	index := map[string]int{}
	for i := range l.count {
		var key []byte
		for _, vector := range l.basis {
			key = fmt.Append(key, vector[i], " ")
		}
		if _, seen := index[string(key)]; !seen {
			index[string(key)], groups = len(groups), append(groups, nil)
		}
		groups[index[string(key)]] = append(groups[index[string(key)]], i)
	}
	if len(groups) > len(l.basis) {
		return nil
	}
	return groups
}
