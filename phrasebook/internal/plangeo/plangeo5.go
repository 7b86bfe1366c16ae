package plangeo

import (
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/geometry"
	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/proving"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func plangeo5() []eval.Entry {
	return []eval.Entry{
		{Name: "coordinatize", Takes: objects(1), Form: coordinatize,
			Doc: "A configuration or an assertion in which every object has coordinates, as a function of the new ones."},
		{Name: "is_coordinatized", Takes: objects(1), Doc: "Whether every object has coordinates.",
			Form: func(c *eval.Call, args []openmath.Object) eval.Value {
				r := readConfiguration(c, args[0])
				return !slices.ContainsFunc(r.assertion.Objects, func(o geometry.Object) bool { return r.coordinates[o.Name] == nil })
			}},
		{Name: "ideal", Takes: objects(1), Form: idealOfConfiguration,
			Doc: "The polynomials that say what a configuration does, as a function of the variables that its negations need."},
		{Name: "polynomial_assertion", Takes: objects(1), Form: polynomialAssertion,
			Doc: "Whether the thesis vanishes wherever that ideal does, degenerate and complex figures included."},
	}
}

// coordinatesOf returns the letters that go before an object's name to make those of its coordinates.
func coordinatesOf(kind geometry.Kind) []string {
	return map[geometry.Kind][]string{
		geometry.Point: {"x", "y"}, geometry.Line: {"x", "y", "z"}, geometry.Circle: {"x", "y", "r"},
		geometry.Conic: {"a", "b", "c", "d", "e", "f"},
	}[kind]
}

// fresh returns a variable that the object read does not have.
func (r *configurationReader) fresh(name string) string {
	for base, n := name, 2; r.variables[name]; n++ {
		name = base + "_" + strconv.Itoa(n)
	}
	r.variables[name] = true
	return name
}

func coordinatize(c *eval.Call, args []openmath.Object) eval.Value {
	r := readConfiguration(c, args[0])
	added, variables := map[string]openmath.Object{}, r.bound
	for _, o := range r.assertion.Objects {
		if r.coordinates[o.Name] != nil {
			continue
		}
		k := seq.Map(coordinatesOf(o.Kind), func(letter string) openmath.Object { return openmath.Var(r.fresh(letter + o.Name)) })
		setter := map[bool]string{true: "set_affine_coordinates", false: "set_coordinates"}[o.Kind == geometry.Point]
		added[o.Name] = openmath.Call("plangeo4", setter, openmath.Var(o.Name), openmath.Call("linalg2", "vector", k...))
		variables = append(variables, k...)
	}
	body := replaced(c, r.source, func(o openmath.Object) openmath.Object {
		call, ok := o.(*openmath.Application)
		if !ok || kindDeclaredBy(call.Head) == "" {
			return o
		}
		name := r.variableName(call.Args[0])
		if added[name] == nil {
			return o
		}
		defer delete(added, name)
		return openmath.App(call.Head, slices.Insert(slices.Clone(call.Args), 1, added[name])...)
	})
	return lambdaOf(variables, body)
}

// lambdaOf returns a function of some variables. A binding needs at least one, so of none it is the body.
func lambdaOf(variables []openmath.Object, body openmath.Object) openmath.Object {
	if len(variables) == 0 {
		return body
	}
	return openmath.Bind(openmath.Sym("fns1", "lambda"), variables, body)
}

// ideal returns the polynomials of a configuration and of its thesis in one ring, and the variables that they add.
// That p, q, ... are not all zero is h1·p + h2·q + ... = 1.
func (r *configurationReader) ideal() (generators, thesis []*poly.Poly, added []string) {
	for i := range r.assertion.Objects {
		o := &r.assertion.Objects[i]
		if o.Coordinates = r.coordinates[o.Name]; o.Coordinates == nil {
			r.Reject("%s has no coordinates; apply plangeo5.coordinatize first", o.Name)
		}
	}
	s, err := geometry.Polynomials(r.Ctx, &r.assertion)
	r.checkGeometry(err)
	for _, name := range s.Auxiliary {
		r.variables[name] = true
	}
	var multipliers []string
	for range slices.Concat(s.NotAllZero...) {
		multipliers = append(multipliers, r.fresh("h"+strconv.Itoa(len(multipliers)+1)))
	}
	r.NeedVariables(s.Ring.NumVars() + len(multipliers))
	ring := s.Ring.Derive(0, append(s.Ring.Names(), multipliers...)...)
	in := func(p *poly.Poly) *poly.Poly { return p.In(ring) }
	generators, next := seq.Map(s.Zero, in), s.Ring.NumVars()
	for _, polys := range s.NotAllZero {
		sum := ring.Int(-1)
		for _, p := range polys {
			sum, next = sum.Add(in(p).Mul(ring.Var(next))), next+1
		}
		generators = append(generators, sum)
	}
	return generators, seq.Map(s.Thesis, in), append(s.Auxiliary, multipliers...)
}

func idealOfConfiguration(c *eval.Call, args []openmath.Object) eval.Value {
	r := readConfiguration(c, args[0])
	r.assertion.Thesis = nil
	generators, _, added := r.ideal()
	variables := seq.Map(added, func(name string) openmath.Object { return openmath.Var(name) })
	return c.Eval(lambdaOf(variables, proving.ListOf(generators, proving.PolyObject)), nil)
}

func polynomialAssertion(c *eval.Call, args []openmath.Object) eval.Value {
	r := readConfiguration(c, args[0])
	if r.assertion.Thesis == nil {
		c.Reject("its argument must be a plangeo1.assertion")
	}
	generators, thesis, _ := r.ideal()
	return !slices.ContainsFunc(thesis, func(t *poly.Poly) bool { return !expr.Must(groebner.InRadical(c.Ctx, generators, t)) })
}
