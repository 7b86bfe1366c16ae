package trace

import (
	"math"
	"slices"
)

// A pursuit looks for the cheapest way to write a vector b as a combination of sparse columns a_j: it minimises
// Σ cost_j·|x_j|, which as a rule leaves few x_j that are not zero (basis pursuit).
//
// It climbs the dual program, to maximise b·y where |a_j·y| ≤ cost_j. From y = 0 it moves along the part of b that is
// orthogonal to the tight columns, until another column is tight. Like Dijkstra's method, this meets only the columns
// near b. Once b is in their span, a column whose coefficient has the wrong sign is let go, and the climb goes on.
// Floating point is enough, since the verifier checks the result.
type pursuit struct {
	columns []column
	b       []float64
	tension []float64 // a_j·y
	rate    []float64 // a_j·rest
	tight   []int
	// basis is orthonormal, and column tight[k] is Σ parts[k][i]·basis[i]. rest is the part of b outside its span.
	basis, parts [][]float64
	rest         []float64
}

type column struct {
	size  int
	at    [6]int32
	times [6]float64
	cost  float64
}

func (c *column) dot(v []float64) (sum float64) {
	for i := range c.size {
		sum += c.times[i] * v[c.at[i]]
	}
	return sum
}

func (c *column) dense(dimension int) []float64 {
	v := make([]float64, dimension)
	for i := range c.size {
		v[c.at[i]] += c.times[i]
	}
	return v
}

func dot(u, v []float64) (sum float64) {
	for i, x := range u {
		sum += x * v[i]
	}
	return sum
}

func subtract(from []float64, times float64, v []float64) {
	for i, x := range v {
		from[i] -= times * x
	}
}

// A share is the coefficient of a column.
type share struct {
	column int
	times  float64
}

const (
	negligible  = 1e-7
	maxReleases = 12
)

// cheapest returns a combination of the columns that is the target, or nil. It also returns how much work that took.
func cheapest(columns []column, target column, dimension int) (best []share, work int) {
	p := &pursuit{columns: columns, b: target.dense(dimension), tension: make([]float64, len(columns)), rate: make([]float64, len(columns))}
	p.rest = slices.Clone(p.b)
	least := math.Inf(1)
	for range maxReleases {
		for dot(p.rest, p.rest) > negligible*negligible {
			if work += len(columns) + dimension*len(p.tight)/8; !p.climb() {
				return best, work
			}
		}
		shares, cost := p.solve(), 0.0
		for _, s := range shares {
			cost += columns[s.column].cost
		}
		if cost < least {
			best, least = shares, cost
		}
		wrong := slices.IndexFunc(shares, func(s share) bool { return s.times*p.tension[s.column] < 0 })
		if wrong < 0 {
			break
		}
		kept := slices.DeleteFunc(p.tight, func(j int) bool { return j == shares[wrong].column })
		p.tight, p.basis, p.parts, p.rest = nil, nil, nil, slices.Clone(p.b)
		for _, j := range kept {
			p.tighten(j)
		}
		work += dimension * len(kept) * len(kept) / 16
	}
	return best, work
}

// climb moves until one more column is tight, and reports whether there is one.
func (p *pursuit) climb() bool {
	next, step := -1, math.Inf(1)
	for j := range p.columns {
		rate, room := p.columns[j].dot(p.rest), p.columns[j].cost-p.tension[j]
		if p.rate[j] = rate; rate < 0 {
			rate, room = -rate, p.columns[j].cost+p.tension[j]
		}
		if rate > negligible && room < step*rate {
			next, step = j, room/rate
		}
	}
	if next < 0 {
		return false
	}
	subtract(p.tension, -step, p.rate)
	p.tighten(next)
	return len(p.tight) <= len(p.b)
}

// tighten extends the basis by a step of Gram and Schmidt.
func (p *pursuit) tighten(j int) {
	v, parts := p.columns[j].dense(len(p.b)), make([]float64, len(p.basis)+1)
	for i, q := range p.basis {
		if parts[i] = p.columns[j].dot(q); math.Abs(parts[i]) > 1e-14 {
			subtract(v, parts[i], q)
		}
	}
	norm := math.Sqrt(dot(v, v))
	for i := range v {
		v[i] /= norm
	}
	parts[len(p.basis)] = norm
	subtract(p.rest, dot(p.rest, v), v)
	p.tight, p.basis, p.parts = append(p.tight, j), append(p.basis, v), append(p.parts, parts)
}

// solve writes b in the tight columns.
func (p *pursuit) solve() (shares []share) {
	left := make([]float64, len(p.basis))
	for i, q := range p.basis {
		left[i] = dot(q, p.b)
	}
	for k, j := range slices.Backward(p.tight) {
		if times := left[k] / p.parts[k][k]; math.Abs(times) > negligible {
			subtract(left, times, p.parts[k])
			shares = append(shares, share{j, times})
		}
	}
	return shares
}
