package proof

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/reals/algebraic"
)

const maxCoordinates = 2000

// Figure returns the rounded value of each name, if the lines describe a solution of the problem. The errors are those of
// Refutation.
func Figure(ctx context.Context, problem *reals.Problem, lines []string) (values map[string]float64, err error) {
	defer algebra.Catch(&err)
	f := readFigure(NewRing(ctx).Origin(), lines, 0)
	f.solves(problem)
	values = map[string]float64{}
	for name, level := range f.names {
		values[name] = f.point.Float(level)
	}
	return values, nil
}

// Holds reports for each formula whether it holds at the figure that the lines describe.
func Holds(ctx context.Context, lines []string, formulas ...*reals.Formula) (truth []bool, err error) {
	defer algebra.Catch(&err)
	f := readFigure(NewRing(ctx).Origin(), lines, 0)
	for _, formula := range formulas {
		truth = append(truth, f.holds(formula))
	}
	return truth, nil
}

// A figure is a point. The number of a name is its level.
type figure struct {
	*scope
	point *algebraic.Point
}

// readFigure builds a figure above a point of which it does not speak. So many lines come before its own.
func readFigure(base *algebraic.Point, lines []string, before int) *figure {
	f := &figure{newScope(base.Ring), base}
	f.signs = make([]reals.Signs, base.Dimension())
	f.Require(len(lines) <= maxCoordinates, "the figure has more than %d coordinates", maxCoordinates)
	for i, line := range lines {
		f.Place = before + i + 1
		f.extend(f.readCoordinate(line))
	}
	f.Place = 0
	return f
}

// A coordinate is a quotient, or a root of a polynomial: counted from 1 from the left, or from -1 from the right.
type coordinate struct {
	root       int
	poly, over *algebra.Expression
}

// readCoordinate reads a line of a figure, and declares its name.
func (s *scope) readCoordinate(line string) (c coordinate) {
	words := strings.SplitN(strings.TrimSpace(line), " ", 4)
	s.Require(len(words) == 4 && words[0] == "at" && (words[2] == "=" || words[2] == "root"), "a line of a figure is \"at NAME = ...\" or \"at NAME root K of ...\"")
	if words[2] == "=" {
		value, over := clause(words[3])
		c = coordinate{poly: s.read(value), over: s.denominator(over)}
		s.declare(words[1])
		return c
	}
	s.declare(words[1])
	number, text, _ := strings.Cut(words[3], " of ")
	k, err := strconv.Atoi(number)
	s.Require(err == nil && k != 0, "%.20q is not the number of a root", number)
	return coordinate{root: k, poly: s.read(text)}
}

func (s *scope) expanded(e *algebra.Expression) algebraic.Poly {
	return s.From(e, func(v int) int { return v })
}

func (f *figure) extend(c coordinate) {
	if c.root == 0 {
		over := f.expanded(c.over)
		f.Require(f.point.Sign(over) != 0, "the denominator is zero")
		f.point = f.point.Quotient(f.expanded(c.poly), over)
		return
	}
	roots, finite := f.point.Roots(f.expanded(c.poly))
	f.Require(finite, "the polynomial is zero")
	f.point = f.pick(roots, c.root)
}

func (s *scope) pick(roots []*algebraic.Point, k int) *algebraic.Point {
	s.Require(k != 0 && -len(roots) <= k && k <= len(roots), "there is no root %d among %d", k, len(roots))
	if k < 0 {
		return roots[len(roots)+k]
	}
	return roots[k-1]
}

func (f *figure) variable(name string) algebraic.Poly {
	level, found := f.names[name]
	f.Require(found, "the figure has no value for %.40s", name)
	return algebraic.Variable(level)
}

func (f *figure) solves(problem *reals.Problem) {
	for _, name := range problem.Variables {
		f.variable(name)
	}
	for _, l := range problem.Lines() {
		if !f.holds(l) {
			f.Require(false, "the figure does not meet %.200s", l)
		}
	}
}

func (f *figure) holds(formula *reals.Formula) bool {
	switch {
	case formula.Polynomial != "":
		return reals.SignOf(f.point.Sign(f.expanded(f.read(formula.Polynomial)))).Within(formula.Signs)
	case formula.Either:
		return slices.ContainsFunc(formula.Parts, f.holds)
	}
	return !slices.ContainsFunc(formula.Parts, func(part *reals.Formula) bool { return !f.holds(part) })
}
