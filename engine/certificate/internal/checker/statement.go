package checker

import (
	"encoding/binary"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/algebra"
)

// Hypotheses returns the lines that the statement gives, and those that choose its axes.
func (c *Certificate) Hypotheses() []*Line { return append(c.LinesBy("given"), c.LinesBy("axes")...) }

// Conditions returns the lines that the proof takes to be non-zero.
func (c *Certificate) Conditions() []*Line {
	return slices.DeleteFunc(slices.Clone(c.Lines), func(l *Line) bool { return l.Rule != "condition" && (l.Rule != "invertible" || c.Version > 1) })
}

// checkStatement requires the statement to be complete before the proof begins. Version 1 lets conditions come later,
// and also conclusions if all of them are claimed.
func (c *Certificate) checkStatement() {
	begun := false
	for i, l := range c.Lines {
		c.Place = l.Place
		begun = begun || len(c.Figures) > 0 && c.Figures[0].Place < l.Place
		cites := func(rule string) bool {
			c.Spend(i)
			return slices.ContainsFunc(c.Lines[:i], func(earlier *Line) bool { return earlier.Rule == rule && earlier.Poly == l.Poly })
		}
		switch l.Rule {
		case "define":
		case "given", "axes":
			c.Require(!begun, "a hypothesis comes after the proof has begun")
			c.Require(!cites("show"), "a hypothesis cites a conclusion")
		case "show":
			c.Require(!begun || c.Version == 1 && c.Claim == True, "a conclusion comes after the proof has begun")
		case "condition":
			c.Require(!begun || c.Version == 1, "a condition comes after the proof has begun")
		default:
			c.Require(l.Rule != "invertible" || c.Version == 1 || cites("condition"), "the line cites no condition of the statement")
			begun = true
		}
	}
	c.Place = 0
	c.Require(len(c.LinesBy("show")) > 0, "the statement has no conclusion")
	if axes := c.LinesBy("axes"); len(axes) > 0 {
		c.CheckAxes(axes)
	}
	c.Require(!c.Chosen || c.Parameters == 0 || c.Claim != Contradictory, "the contradiction may come from the choice of parameters")
}

// CheckAxes verifies that the lines A_x = 0, A_y = 0 and perhaps B_y = 0 lose no figure. A point is a pair of names
// like A_x and A_y. Translations must leave the rest of the statement unchanged, and for the third line rotations
// too. Then a motion takes every figure to such a one, unless the line AB is isotropic, which no real line is.
func (c *Certificate) CheckAxes(axes []*Line) {
	c.Place = axes[0].Place
	c.Require(c.Chosen, "axes can be chosen only with the parameters")
	var points [][2]int
	for x, name := range c.Names {
		if point, found := strings.CutSuffix(name, "_x"); found && slices.Contains(c.Names, point+"_y") {
			points = append(points, [2]int{x, slices.Index(c.Names, point+"_y")})
		}
	}
	placed := func(i int, suffix string) string {
		point, found := strings.CutSuffix(axes[i].Text, suffix)
		c.Require(found && axes[i].Relation == Equal && slices.Contains(c.Names, point+"_x") && slices.Contains(c.Names, point+"_y"),
			"#%d does not set a point's coordinate %s to 0", axes[i].Number, suffix)
		return point
	}
	c.Require((len(axes) == 2 || len(axes) == 3) && placed(0, "_x") == placed(1, "_y"), "the axes must read A_x = 0, A_y = 0 and perhaps B_y = 0")
	c.Origin = placed(0, "_x")
	var right, up, turn []velocity
	for _, p := range points {
		right, up = append(right, velocity{p[0], 1, -1}), append(up, velocity{p[1], 1, -1})
		turn = append(turn, velocity{p[0], -1, p[1]}, velocity{p[1], 1, p[0]})
	}
	motions := [][]velocity{right, up}
	if len(axes) == 3 {
		c.OnAxis, motions = placed(2, "_y"), append(motions, turn)
	}
	c.checkInvariant(slices.DeleteFunc(c.LinesBy("given"), func(l *Line) bool { return slices.Contains(axes, l) }), motions)
	c.checkInvariant(c.LinesBy("show"), motions)
}

// A velocity says that a variable changes at the rate of a sign times another variable, or times 1 if that is -1.
type velocity struct{ variable, sign, times int }

// checkInvariant requires the rate of change of each equation to be a linear combination of the equations, and that
// of any other line to be zero. Then the motions keep the set of points at which all the lines hold.
func (c *Certificate) checkInvariant(lines []*Line, motions [][]velocity) {
	var span []vector
	polys := make([]*algebra.Polynomial, len(lines))
	for i, l := range lines {
		if polys[i] = c.Expand(l.Poly, nil); l.Relation == Equal {
			if rest := c.eliminate(c.vector(polys[i], nil), span); len(rest.terms) > 0 {
				rest.pivot = slices.Min(slices.Collect(maps.Keys(rest.terms)))
				span = append(span, rest)
			}
		}
	}
	for i, l := range lines {
		for _, motion := range motions {
			rate := c.vector(polys[i], motion)
			if l.Relation == Equal {
				rate = c.eliminate(rate, span)
			}
			c.Require(len(rate.terms) == 0, "the axes cannot be chosen: moving the figure changes #%d", l.Number)
		}
	}
}

// A vector is a polynomial as a map from monomials to coefficients that are not zero.
type vector struct {
	terms map[string]*big.Rat
	pivot string // a monomial that no later vector of a span has
}

func (v vector) add(monomial string, a *big.Rat) {
	if old := v.terms[monomial]; old != nil {
		a.Add(a, old)
	}
	if v.terms[monomial] = a; a.Sign() == 0 {
		delete(v.terms, monomial)
	}
}

// vector returns p or, if there is a motion, its rate of change.
func (c *Certificate) vector(p *algebra.Polynomial, motion []velocity) vector {
	v := vector{terms: map[string]*big.Rat{}}
	for i := range p.Len() {
		c.Spend(len(c.Names))
		add := func(scale, down, up int) {
			var monomial []byte
			for x := range c.Names {
				e := p.Exponent(i, x)
				switch x {
				case down:
					e--
				case up:
					e++
				}
				monomial = binary.AppendUvarint(monomial, uint64(e))
			}
			v.add(string(monomial), new(big.Rat).SetInt(new(big.Int).Mul(p.Coefficient(i), big.NewInt(int64(scale)))))
		}
		if motion == nil {
			add(1, -1, -1)
		}
		for _, m := range motion {
			if e := p.Exponent(i, m.variable); e > 0 {
				add(m.sign*e, m.variable, m.times)
			}
		}
	}
	return v
}

// eliminate overwrites v.
func (c *Certificate) eliminate(v vector, span []vector) vector {
	for _, s := range span {
		if a := v.terms[s.pivot]; a != nil {
			scale := new(big.Rat).Quo(a, s.terms[s.pivot])
			c.Spend(len(s.terms) * (1 + len(scale.Num().Bits())))
			scale.Neg(scale)
			for monomial, b := range s.terms {
				v.add(monomial, new(big.Rat).Mul(scale, b))
			}
		}
	}
	return v
}
