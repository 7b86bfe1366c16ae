package extrema

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// parameter is the name of a path's parameter.
const parameter = "t'"

// figure returns the lines of the figure at which a limit is attained, or nil if it is not at a point.
func (p *piece) figure(l limit) []string {
	if l.end == nil || !l.isPoint() {
		return nil
	}
	lines := slices.Concat(l.constants, p.Constants)
	for k, v := range p.Free {
		lines = append(lines, fmt.Sprintf("at %s = %s; over %s", p.ring().Name(v), l.quotients[k][0], l.quotients[k][1]))
	}
	return append(lines, p.Dependents...)
}

// A route leads from a limit, at t = 0, to a sample, at t = 1: x_k = (centre_k·(1 - t) + sample_k·t)·t^(pace·powers_k).
type route struct {
	limit  limit
	sample []float64
	pace   int
	value  float64 // at the sample
}

// paths returns two that lead from the limits to samples, so that the values on them overlap.
func (p *piece) paths(low, high limit) [][]string {
	var up, down *route
	for _, sample := range p.Samples {
		if r := p.route(low, sample); r != nil && (up == nil || r.value > up.value) {
			up = r
		}
		if r := p.route(high, sample); r != nil && (down == nil || r.value < down.value) {
			down = r
		}
		if up != nil && down != nil && up.value >= down.value {
			return [][]string{p.path(*up), p.path(*down)}
		}
	}
	poly.Abort(errNoPath)
	return nil
}

// route returns one that seems to stay on the piece, or nil.
func (p *piece) route(l limit, sample []float64) *route {
	for pace := 1; pace <= 3; pace++ {
		r := &route{limit: l, sample: sample, pace: pace}
		inside := true
		// A centre that is no fraction is known to a few digits only, so t does not come very close to 0.
		for step := 1; step <= 48 && inside; step++ {
			t := math.Pow(float64(step)/48, 2.5)
			free := make([]*big.Float, len(sample))
			for k, x := range sample {
				free[k] = big.NewFloat((l.centre[k]*(1-t) + x*t) * math.Pow(t, float64(pace*l.powers[k])))
			}
			r.value, inside = p.at(free, 2*pointPrecision)
		}
		if inside {
			return r
		}
	}
	return nil
}

func (p *piece) path(r route) []string {
	target := "infinity"
	if r.limit.end != nil {
		target = r.limit.end.String()
	} else if r.limit.value < 0 {
		target = "-infinity"
	}
	lines := slices.Concat([]string{"to " + target}, r.limit.constants, p.Constants, []string{"along " + parameter})
	for k, v := range p.Free {
		centre, sample := r.limit.quotients[k], simplest(r.sample[k])
		numerator := fmt.Sprintf("(%s*%s*(1 - %s) + %s*%s*%[3]s)", centre[0], sample.Denom(), parameter, sample.Num(), centre[1])
		denominator := fmt.Sprintf("%s*%s", centre[1], sample.Denom())
		if e := r.pace * r.limit.powers[k]; e > 0 {
			numerator += fmt.Sprintf("*%s^%d", parameter, e)
		} else if e < 0 {
			denominator += fmt.Sprintf("*%s^%d", parameter, -e)
		}
		lines = append(lines, fmt.Sprintf("at %s = %s; over %s", p.ring().Name(v), numerator, denominator))
	}
	return append(lines, p.Dependents...)
}
