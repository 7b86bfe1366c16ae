package prover

import (
	"fmt"
	"slices"
	"strings"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/derive"
	"github.com/omcas/omcas/engine/poly"
)

// A point is a pair of variables named like A_x and A_y.
type point struct {
	name string
	x, y int
}

func (j *job) points() (points []point) {
	for x, name := range j.Ring.Names() {
		if name, found := strings.CutSuffix(name, "_x"); found {
			if y, found := j.Ring.Index(name + "_y"); found {
				points = append(points, point{name, x, y})
			}
		}
	}
	return points
}

// byPopularity sorts points so that those which the hypotheses mention most come first.
func (j *job) byPopularity(points []point) []point {
	popularity := func(p point) (count int) {
		for _, c := range j.Given {
			if p.isIn(c.Poly) {
				count++
			}
		}
		return count
	}
	slices.SortStableFunc(points, func(p, q point) int { return popularity(q) - popularity(p) })
	return points
}

// chooseAxes puts the first of all the points at the origin, and the next one on the x-axis, as far as the statement is
// unchanged by translations and rotations. The choice is added to the hypotheses.
func (j *job) chooseAxes(points []point) {
	one, zero := j.Ring.One(), j.Ring.Zero()
	if len(points) == 0 || !j.invariant(points, func(point) (dx, dy *poly.Poly) { return one, zero }) ||
		!j.invariant(points, func(point) (dx, dy *poly.Poly) { return zero, one }) {
		return
	}
	origin := points[0]
	note, zeros := fmt.Sprintf("%s is placed at the origin", origin.name), []int{origin.x, origin.y}
	if len(points) > 1 && j.invariant(points, func(p point) (dx, dy *poly.Poly) { return j.Ring.Var(p.y).Neg(), j.Ring.Var(p.x) }) {
		note, zeros = note+fmt.Sprintf(", and %s on the x-axis", points[1].name), append(zeros, points[1].y)
		j.preferred = []int{points[1].x}
	}
	for _, v := range zeros {
		j.Given = append(j.Given, Constraint{j.Ring.Var(v), cert.Equal})
	}
	j.axes, j.Notes = zeros, append(slices.Clone(j.Notes), note)
}

// invariant reports whether the statement is unchanged when every point flows with the given velocity: the rate of
// change of each equation is a linear combination of the equations on its side, and that of anything else is zero.
func (j *job) invariant(points []point, velocity func(point) (dx, dy *poly.Poly)) bool {
	for _, side := range [][]Constraint{j.Given, j.Show} {
		var span []*poly.Poly
		for _, e := range polys(side, cert.Equal) {
			if e = derive.Eliminate(e, span); !e.IsZero() {
				span = append(span, e)
			}
		}
		for _, c := range side {
			rate := j.Ring.Zero()
			for _, p := range points {
				dx, dy := velocity(p)
				rate = j.Ring.Sum(rate, c.Poly.Derivative(p.x).Mul(dx), c.Poly.Derivative(p.y).Mul(dy))
			}
			if c.Relation == cert.Equal {
				rate = derive.Eliminate(rate, span)
			}
			if !rate.IsZero() {
				return false
			}
		}
	}
	return true
}
