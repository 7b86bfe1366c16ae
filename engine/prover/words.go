package prover

import (
	"context"
	"fmt"
	"slices"
	"strings"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/blocks"
	"github.com/omcas/omcas/engine/internal/buchberger"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// A condition of a statement about points is put into words by drawing, modulo a prime, a figure that breaks it: the
// parameters are random but for making it zero, and the hypotheses are solved block by block. The first simple fact that
// holds there, and not in general, names it. The polynomial stays beside the words, as it is what the proof rests on.

const (
	// wordsWork bounds the wording of a result, and leftOutWork the search for what a verdict without conditions leaves out.
	wordsWork   = 60 * work.Million
	leftOutWork = 100 * work.Million
)

// A fact is a relation among points: a polynomial in them that vanishes.
type fact struct {
	is, isNot string // formats for the names of the points
	value     func(s *sketch, p []int) buchberger.Residue
}

var (
	coincide      = fact{"%s and %s coincide", "%s and %s are distinct", func(s *sketch, p []int) buchberger.Residue { return s.dot(p[0], p[1], p[0], p[1]) }}
	collinear     = fact{"%s, %s, %s are collinear", "%s, %s, %s are not collinear", func(s *sketch, p []int) buchberger.Residue { return s.cross(p[0], p[1], p[0], p[2]) }}
	areParallel   = fact{"%s%s is parallel to %s%s", "%s%s is not parallel to %s%s", func(s *sketch, p []int) buchberger.Residue { return s.cross(p[0], p[1], p[2], p[3]) }}
	atRightAngles = fact{"%s%s is perpendicular to %s%s", "%s%s is not perpendicular to %s%s", func(s *sketch, p []int) buchberger.Residue { return s.dot(p[0], p[1], p[2], p[3]) }}
	equallyLong   = fact{"%s%s and %s%s are equally long", "%s%s and %s%s differ in length", func(s *sketch, p []int) buchberger.Residue {
		return s.Minus(s.dot(p[0], p[1], p[0], p[1]), s.dot(p[2], p[3], p[2], p[3]))
	}}
	concyclic = fact{"%s, %s, %s, %s lie on a circle or line", "%s, %s, %s, %s lie on no circle or line", func(s *sketch, p []int) buchberger.Residue {
		return s.Dot(s.cross(p[2], p[0], p[2], p[1]), s.dot(p[3], p[0], p[3], p[1]), s.dot(p[2], p[0], p[2], p[1]), s.cross(p[3], p[1], p[3], p[0]))
	}}
)

// A sketch has the coordinates of points modulo an ideal.
type sketch struct {
	*buchberger.Ideal
	x, y []buchberger.Residue
}

func (j *job) newSketch(figures *buchberger.Ideal, points []point) *sketch {
	s := &sketch{Ideal: figures}
	for _, p := range points {
		s.x, s.y = append(s.x, figures.Reduce(j.Ring.Var(p.x))), append(s.y, figures.Reduce(j.Ring.Var(p.y)))
	}
	return s
}

// dot and cross are the products of the vectors from a to b and from c to d.
func (s *sketch) dot(a, b, c, d int) buchberger.Residue {
	return s.Dot(s.Minus(s.x[b], s.x[a]), s.Minus(s.x[d], s.x[c]), s.Minus(s.y[b], s.y[a]), s.Minus(s.y[d], s.y[c]))
}

func (s *sketch) cross(a, b, c, d int) buchberger.Residue {
	return s.Dot(s.Minus(s.x[b], s.x[a]), s.Minus(s.y[d], s.y[c]), s.Minus(s.y[b], s.y[a]), s.Minus(s.x[c], s.x[d]))
}

// facts yields the relations among some points that involve one of the new ones, the simplest first.
func facts(points, isNew []int, yield func(fact, ...int) bool) {
	involved := func(p ...int) bool {
		return slices.ContainsFunc(p, func(i int) bool { return slices.Contains(isNew, i) })
	}
	var segments, triples, quadruples, pairs [][]int
	for n, a := range points {
		for m, b := range points[:n] {
			for _, other := range segments {
				pairs = append(pairs, []int{other[0], other[1], b, a})
			}
			segments = append(segments, []int{b, a})
			for l, c := range points[:m] {
				triples = append(triples, []int{c, b, a})
				for _, d := range points[:l] {
					quadruples = append(quadruples, []int{d, c, b, a})
				}
			}
		}
	}
	for _, kind := range []struct {
		fact
		tuples [][]int
	}{{coincide, segments}, {collinear, triples}, {areParallel, pairs}, {atRightAngles, pairs}, {equallyLong, pairs}, {concyclic, quadruples}} {
		for _, p := range kind.tuples {
			if involved(p...) && !yield(kind.fact, p...) {
				return
			}
		}
	}
}

// A stage is the beginning of the hypotheses, in the order in which they can be solved.
type stage struct {
	*job
	points, news []int   // those that are known by then, and those among them that were not before
	general      *sketch // made when it is first needed
}

func (j *job) stages(points []point) (stages []*stage) {
	equations := polys(j.Given, cert.Equal)
	slices.SortStableFunc(equations, func(e, f *poly.Poly) int { return e.Len() - f.Len() }) // the axes first
	mentions := make([][]int, len(equations))
	for i, e := range equations {
		mentions[i] = slices.DeleteFunc(slices.Clone(e.Vars()), j.isParameter)
	}
	var given []Constraint
	var unknowns, known []int
	for _, b := range append([]blocks.Block{{}}, blocks.All(mentions)...) {
		for _, e := range b.Equations {
			given = append(given, Constraint{equations[e], cert.Equal})
		}
		unknowns = append(unknowns, b.Unknowns...)
		settled := func(v int) bool { return j.isParameter(v) || slices.Contains(unknowns, v) }
		before := len(known)
		for i, p := range points {
			if settled(p.x) && settled(p.y) && !slices.Contains(known, i) && len(known) < flatnessPoints {
				known = append(known, i)
			}
		}
		if k := *j; len(known) > before {
			k.Given, k.Parameters = given, j.allBut(unknowns)
			byName := slices.SortedFunc(slices.Values(known), func(a, b int) int { return strings.Compare(points[a].name, points[b].name) })
			stages = append(stages, &stage{job: &k, points: byName, news: known[before:]})
		}
	}
	return stages
}

// brokenFact returns a fact that holds where a polynomial vanishes, and the names of its points, or no names.
func brokenFact(condition *poly.Poly, stages []*stage, points []point) (found fact, names []any) {
	for _, s := range stages {
		// One parameter gives way to the condition.
		special := *s.job
		variables := slices.DeleteFunc(slices.Clone(condition.Vars()), func(v int) bool { return !s.isParameter(v) })
		if len(variables) == 0 {
			continue
		}
		tied := slices.MinFunc(variables, func(v, w int) int { return condition.Degree(v) - condition.Degree(w) })
		special.Given = append(slices.Clone(s.Given), Constraint{condition, cert.Equal})
		special.Parameters = slices.DeleteFunc(slices.Clone(s.Parameters), func(v int) bool { return v == tied })
		figures := special.figures(1)
		if figures.Empty() {
			break
		}
		broken := s.newSketch(figures, points)
		facts(s.points, s.news, func(f fact, p ...int) bool {
			// The square, because a condition often makes two roots meet.
			if value := f.value(broken, p); !broken.Dot(value, value, buchberger.Residue{}, value).IsZero() {
				return true
			}
			if s.general == nil {
				s.general = s.newSketch(s.figures(1), points)
			}
			if value := f.value(s.general, p); value.IsZero() || !s.general.And(value).Empty() && s.general.Finite() {
				return true
			}
			for _, i := range p {
				names = append(names, points[i].name)
			}
			found = f
			return false
		})
		if names != nil {
			break
		}
	}
	return found, names
}

// inWords returns the result of a statement about points with its conditions in words. Unless the hypotheses were read
// as a construction, whole families of figures may lie where the parameters are not independent, so a note names them.
//
// The words do not depend on the time that is left, so that no certified answer does. Their work is small.
func (j *job) inWords(r *Result) *Result {
	if !j.aboutPoints() || r.Verdict == Undecided || r.Evidence == Probable {
		return r
	}
	j, worded := j.under(context.WithoutCancel(j.ctx), maxTerms), *r
	var leftOut []*poly.Poly
	for _, c := range r.Conditions {
		leftOut = append(leftOut, c.Poly)
	}
	complete := r.Verdict == True
	if !complete && !j.constructed {
		complete = nil == j.within(leftOutWork, maxTerms, func(k *job) {
			leftOut = append(leftOut, k.newHypotheses().decompose(nil).Conditions()...)
		})
	}
	is, isNot := make([]string, len(leftOut)), make([]string, len(leftOut))
	for i, c := range leftOut {
		leftOut[i] = c.In(j.Ring)
		is[i] = leftOut[i].Text(monomial.GrLex) + " = 0"
	}
	_ = j.within(wordsWork, maxTerms, func(k *job) {
		points := k.points()
		stages := k.stages(points)
		for i, c := range leftOut {
			if f, names := brokenFact(c.In(k.Ring), stages, points); names != nil {
				is[i], isNot[i] = fmt.Sprintf(f.is, names...), fmt.Sprintf(f.isNot, names...)
			}
		}
	})
	worded.Conditions = slices.Clone(r.Conditions)
	for i, c := range worded.Conditions {
		if isNot[i] != "" {
			worded.Conditions[i].Text = isNot[i] + " (" + c.Text + ")"
		}
	}
	if complete {
		worded.Notes = []string{}
		if slices.Sort(is); len(is) > 0 && !j.constructed && (j.chosen || r.Verdict != True) {
			worded.Notes = []string{leavesOut + strings.Join(slices.Compact(is), ", or ")}
		}
	}
	return &worded
}

const leavesOut = "the verdict leaves out the figures in which "

// aboutPoints reports whether the statement is geometric, and has figures that a verdict could leave out.
func (j *job) aboutPoints() bool { return len(j.Parameters) > 0 && len(j.points()) > 1 }

// leftOutNotes returns the notes that inWords gave a result or, where it could not, one in general terms.
func (j *job) leftOutNotes(r *Result) []string {
	if r.Notes != nil || j.constructed || !j.aboutPoints() || r.Verdict == Undecided {
		return r.Notes
	}
	return []string{leavesOut + "the parameters cannot be varied independently"}
}
