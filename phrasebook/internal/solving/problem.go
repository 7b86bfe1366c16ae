package solving

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/solve"
	"github.com/omcas/omcas/phrasebook/internal/collections"
	"github.com/omcas/omcas/phrasebook/internal/equations"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
	"github.com/omcas/omcas/phrasebook/internal/polynomials"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// A problem is polynomials in the unknowns, whose coefficients may have any other atoms.
type problem struct {
	*eval.Evaluation
	zero, nonZero []*expr.Expr
	unknowns      []expr.Atom

	domain  solve.Domain
	modulus *big.Int
	// subset is Z, N or P, if the rational solutions are to lie in it.
	subset eval.Value
}

// A solution has a value for each unknown, and conditions under which it holds. A free unknown is its own value.
type solution struct{ values, nonZero, nonNegative []*expr.Expr }

func solveEquations(c *eval.Call) eval.Value {
	p, system := &problem{Evaluation: c.Evaluation}, equations.Split(c.Evaluation, c.Args[0])
	if len(c.Args) > 2 {
		p.readDomain(c.Args[2])
	}
	p.zero, p.nonZero = seq.Map(system.Zero, p.expression), seq.Map(system.NonZero, p.expression)
	if len(c.Args) > 1 {
		p.readUnknowns(c.Args[1])
	} else {
		p.findUnknowns()
	}
	others := p.coefficientAtoms()
	if len(others) == 0 {
		return p.byEngine(nil)
	}
	if p.modulus != nil {
		p.Fail("over a prime field the coefficients must be rational, and %s is no unknown", p.describe(others[0]))
	}
	solutions, obstacle := p.bySubstitution()
	if obstacle == "" {
		return p.list(solutions)
	}
	if constants, algebraic := p.algebraicConstants(others); algebraic {
		return p.byEngine(constants)
	}
	p.Fail("%s", obstacle)
	return nil
}

func (p *problem) readDomain(v eval.Value) {
	switch rank, real := collections.SetRank(v), collections.SetRank(collections.RealsSymbol); {
	case rank > real:
	case rank == real:
		p.domain = solve.Real
	case rank > 0:
		if p.domain = solve.Rational; rank < real-1 {
			p.subset = v
		}
	default:
		if p.modulus = numbers.ModulusOf(p.Evaluation, v); p.modulus == nil {
			p.Reject("the domain must be setname1.C, R, Q, Z or N, or a prime field such as setname2.GFp(7), not %s", p.Describe(v))
		} else if !numbers.IsPrime(p.Evaluation, expr.BigInt(p.modulus)) {
			p.Fail("equations are solved modulo a prime, which %s is not", p.modulus)
		}
	}
}

// expression takes the field from a polynomial that comes with its ring.
func (p *problem) expression(v eval.Value) *expr.Expr {
	switch v := v.(type) {
	case *expr.Expr:
		return v
	case *polynomials.RingElement:
		if m := v.Ring.Modulus; m != nil {
			if p.modulus != nil && p.modulus.Cmp(m) != 0 || p.domain != solve.Complex {
				p.Fail("a polynomial has coefficients modulo %s, which is not the domain", m)
			}
			p.readDomain(p.Compound(eval.Sym("setname2", "Zm"), expr.FromBig(m)))
		}
		return v.Expr
	}
	p.Reject("an equation or an expression is needed, not %s", p.Describe(v))
	return nil
}

func (p *problem) isVariable(x expr.Atom) bool {
	return p.Info(x).Kind == expr.Variable || p.Info(x).Kind == expr.Slot
}

func (p *problem) readUnknowns(v eval.Value) {
	items := []eval.Value{v}
	if eval.ContainerName(v) != "" {
		items = eval.ArgumentsOf(v)
	}
	for _, item := range items {
		if f, inRing := item.(*polynomials.RingElement); inRing {
			item = f.Expr
		}
		f, ok := item.(*expr.Expr)
		var x expr.Atom
		if ok {
			x, ok = f.Atom()
		}
		if !ok || !p.isVariable(x) {
			p.Reject("an unknown must be a variable, not %s", p.Describe(item))
		} else if slices.Contains(p.unknowns, x) {
			p.Reject("the unknown %s is listed twice", p.Info(x).Name)
		}
		p.unknowns = append(p.unknowns, x)
	}
	if len(items) == 0 {
		p.findUnknowns()
	}
}

func (p *problem) findUnknowns() {
	var variables []*expr.Expr
	for x := range p.AtomsIn(eval.Values(slices.Concat(p.zero, p.nonZero))...) {
		if p.isVariable(x) {
			variables = append(variables, expr.FromAtom(x))
		}
	}
	p.unknowns = p.AtomsOf(variables...)
}

// coefficientAtoms returns the atoms that are not unknowns, and fails if an unknown is inside one.
func (p *problem) coefficientAtoms() []expr.Atom {
	others := slices.DeleteFunc(p.AtomsOf(slices.Concat(p.zero, p.nonZero)...), func(x expr.Atom) bool { return slices.Contains(p.unknowns, x) })
	for _, other := range others {
		inside := p.AtomsIn(expr.FromAtom(other))
		if i := slices.IndexFunc(p.unknowns, func(x expr.Atom) bool { return inside[x] }); i >= 0 {
			p.Fail("only polynomial equations and their quotients are solved, but %s occurs in %s", p.Info(p.unknowns[i]).Name, p.describe(other))
		}
	}
	return others
}

func (p *problem) describe(x expr.Atom) string {
	switch info := p.Info(x); info.Kind {
	case expr.Radical:
		return "a root"
	case expr.Power:
		return "a power whose exponent is not whole"
	case expr.Function:
		return "transc1." + info.Name
	case expr.Opaque:
		return p.Describe(info.Payload)
	default:
		return info.Name
	}
}

func (p *problem) list(solutions []solution) eval.Value {
	return p.List(seq.Map(solutions, p.relations)...)
}

// relations gives each free unknown a new variable for its value, since x = x would evaluate to true.
func (p *problem) relations(s solution) eval.Value {
	var free, parameters []expr.Atom
	for i, x := range p.unknowns {
		if s.values[i].Equal(expr.FromAtom(x)) {
			free = append(free, x)
		}
	}
	for _, name := range p.parameterNames(len(free)) {
		parameters = append(parameters, p.Named(expr.Variable, name))
	}
	written := func(f *expr.Expr) eval.Value {
		if len(free) > 0 {
			f = p.RenameAtoms(f, free, parameters)
		}
		return p.Unwrap(f)
	}
	var items []eval.Value
	for i, x := range p.unknowns {
		items = append(items, p.Compound(equations.Equal, expr.FromAtom(x), written(s.values[i])))
	}
	for _, f := range s.nonZero {
		items = append(items, p.Compound(equations.Unequal, written(f), expr.Integer(0)))
	}
	for _, f := range s.nonNegative {
		items = append(items, p.Compound(eval.Sym("relation1", "geq"), written(f), expr.Integer(0)))
	}
	return p.List(items...)
}

func (p *problem) parameterNames(count int) []string {
	if count == 0 {
		return nil
	}
	names := seq.Tabulate(count, func(i int) string { return fmt.Sprint("t", i+1) })
	if count == 1 {
		names[0] = "t"
	}
	names = p.FreshNames(names, eval.Values(slices.Concat(p.zero, p.nonZero, seq.Map(p.unknowns, expr.FromAtom)))...)
	p.Remark("the solutions have dimension %d, and %s may take any value", count, strings.Join(names, ", "))
	return names
}
