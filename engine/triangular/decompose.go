package triangular

import (
	"math/rand/v2"
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/buchberger"
	"github.com/omcas/omcas/engine/internal/derive"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// A Constraint says that a polynomial with integer coefficients is zero, or that it is not.
type Constraint struct {
	Poly    *poly.Poly
	NonZero bool
	Line    cert.Line // that states it
}

// A System is what Decompose takes apart.
type System struct {
	Ring       *poly.Ring
	Parameters []int
	Given      []Constraint
	Goals      []Constraint
	// KeepInitials leaves an initial as it is where it depends on a set of LargeDegree, instead of multiplying it into a
	// polynomial in the parameters. That avoids a large norm, but hides the factors that cancel; either can be far faster.
	KeepInitials bool
}

// LargeDegree is the least degree of a triangular set at which System.KeepInitials makes a difference.
const LargeDegree = 4

// A Decomposition is a proof by cases, each of which ends in a contradiction or in a Part.
type Decomposition struct {
	// Parts together hold every non-degenerate solution, and nothing else. None is empty.
	Parts []*Part
	root  *node
	*search
}

// A Part is a square-free triangular set, less the zeros of some polynomials in its free variables. The goals hold on
// all of it, or one fails on all of it but a smaller set.
type Part struct {
	Holds bool
	*branch
}

// A node is a split into two cases, a contradiction, or a part.
type node struct {
	assumptions [2]cert.Line
	cases       [2]*node
	absurd      cert.Line
	part        *Part
}

// A search is what all branches share.
type search struct {
	log    *derive.Log
	system System
	ring   *poly.Ring // the system's, with a spare variable at the end
	spare  int
	point  buchberger.Point
	random *rand.Rand
}

// Decompose splits the solutions of a system, for generic parameters, into parts on which the goals hold or fail.
// It chooses the order of the variables as it goes. A reducible set is split by factoring over Q, and on meeting a
// zero divisor. Every step is given to the writer, which may be discarded if no proof is wanted.
func Decompose(w *cert.Writer, system System, random *rand.Rand) *Decomposition {
	names := system.Ring.Names()
	spare := "t"
	for slices.Contains(names, spare) {
		spare += "t"
	}
	ring := system.Ring.Derive(0, append(slices.Clone(names), spare)...)
	s := &search{
		log: derive.NewLog(w, ring, system.Parameters), system: system, ring: ring, spare: len(names),
		point: buchberger.RandomPoint(random, ring.NumVars()), random: random,
	}
	b := &branch{search: s, roles: make([]role, ring.NumVars()), eliminating: -1, proofs: make([]cert.Line, len(system.Goals))}
	for _, u := range system.Parameters {
		b.roles[u] = parameter
	}
	for _, c := range system.Given {
		if f := (derive.Fact{Poly: c.Poly.In(ring), Line: c.Line}); c.NonZero {
			b.addNonZeroFactors(f)
		} else {
			b.waiting = append(b.waiting, equation{Fact: f, given: true})
		}
	}
	d := &Decomposition{search: s, root: b.solve()}
	d.root.collect(&d.Parts)
	return d
}

func (n *node) collect(parts *[]*Part) {
	if n.part != nil {
		*parts = append(*parts, n.part)
	} else if n.absurd == 0 {
		n.cases[0].collect(parts)
		n.cases[1].collect(parts)
	}
}

// Conditions returns the polynomials in the parameters that were taken not to be zero. A solution at which none of
// them vanishes lies on a part.
func (d *Decomposition) Conditions() (conditions []*poly.Poly) {
	for _, c := range d.log.Assumed() {
		conditions = append(conditions, c.In(d.system.Ring))
	}
	return conditions
}

// Absurd returns the line 1 = 0 if there are no parts.
func (d *Decomposition) Absurd() cert.Line { return d.root.absurd }

// Conclude returns a line for each goal that proves it from the hypotheses, if it holds on all parts.
func (d *Decomposition) Conclude() []cert.Line { return d.conclude(nil) }

// ConcludeNear returns a line for each goal that proves it near a point, which addFigure puts in the certificate.
// It returns nil, and adds no figure, if the point may lie on a part where the goals fail.
func (d *Decomposition) ConcludeNear(prime uint64, values []uint64, addFigure func() cert.Figure) []cert.Line {
	field := modular.NewField(prime)
	separators := make([]cert.Line, len(d.Parts))
	for i, p := range d.Parts {
		for _, l := range p.chain {
			if value, _ := l.Poly.EvalMod(field, values); value != 0 && separators[i] == 0 {
				separators[i] = l.Line
			}
		}
		if separators[i] == 0 && !p.Holds {
			return nil
		}
	}
	figure, closed := addFigure(), map[*Part]cert.Line{}
	for i, p := range d.Parts {
		if separators[i] != 0 {
			closed[p] = d.log.Zero(cert.Int(1), cert.Step{From: separators[i], Cancel: d.log.Near(figure, separators[i])})
		}
	}
	return d.conclude(closed)
}

func (d *Decomposition) conclude(closed map[*Part]cert.Line) (lines []cert.Line) {
	for i, goal := range d.system.Goals {
		relation := cert.Equal
		if goal.NonZero {
			relation = cert.NotEqual
		}
		var outcome func(n *node) cert.Line
		outcome = func(n *node) cert.Line {
			switch {
			case n.absurd != 0:
				return n.absurd
			case n.part == nil:
				return d.log.Cases(goal.Line, relation, n.assumptions[0], outcome(n.cases[0]), n.assumptions[1], outcome(n.cases[1]))
			case closed[n.part] != 0:
				return closed[n.part]
			}
			return n.part.proofs[i]
		}
		lines = append(lines, outcome(d.root))
	}
	return lines
}

// Equations returns the triangular set, with the variable that each polynomial solves for. Any other variable that is
// not a parameter is free.
func (p *Part) Equations() (set []*poly.Poly, variables []int) {
	for _, l := range p.chain {
		set, variables = append(set, l.Poly.In(p.system.Ring)), append(variables, l.variable)
	}
	return set, variables
}

// Dimension returns the number of free variables.
func (p *Part) Dimension() int { return p.spare - len(p.system.Parameters) - len(p.chain) }

// Degree returns the number of solutions for given parameters and free variables, up to 2^30.
func (p *Part) Degree() int {
	degree := 1
	for _, l := range p.chain {
		degree = min(degree*l.degree, 1<<30)
	}
	return degree
}

// Remainders calls visit with each step of the successive pseudo-division of q by the part's set. Factors that are
// known to be non-zero are left out of the remainders.
func (p *Part) Remainders(q *poly.Poly, visit func(divisor, remainder *poly.Poly)) {
	p.chain.reduce(q.In(p.ring)).Steps(visit)
}
