package drawing

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/omcas/omcas/openmath"
)

// Statement returns the assertion of a goal, whose variables are labels, or with no goal the configuration.
func (d *Drawing) Statement(goal openmath.Object) (openmath.Object, error) {
	return d.Assertion(func() *Value {
		if goal == nil {
			return &Value{}
		}
		return &Value{term: d.resolve(goal)}
	})
}

// Assertion returns that of the claim that build returns.
func (d *Drawing) Assertion(build func() *Value) (statement openmath.Object, err error) {
	return stated("the goal", func() openmath.Object { return d.assertion(build()) })
}

func stated(subject string, build func() openmath.Object) (statement openmath.Object, err error) {
	trouble := Try(func() { statement = build() })
	if trouble != nil && trouble.Label != "" {
		return nil, fmt.Errorf("%s depends on %s, which is not supported: %s", subject, trouble.Label, trouble.Reason)
	} else if trouble != nil {
		return nil, trouble
	}
	return statement, nil
}

func (d *Drawing) resolve(goal openmath.Object) openmath.Object {
	switch o := goal.(type) {
	case *openmath.Variable:
		if v := d.byName[o.Name]; v != nil && !d.Has(o.Name) {
			return o
		}
		return d.Term(d.Get(o.Name))
	case *openmath.Application:
		if finite := d.resolveAtInfinity(o); finite != nil {
			return finite
		}
		args := make([]openmath.Object, len(o.Args))
		for i, arg := range o.Args {
			args[i] = d.resolve(arg)
		}
		return openmath.App(o.Head, args...)
	}
	return goal
}

func (v *Value) onParts() (statements []openmath.Object) {
	for _, on := range v.parts {
		statements = append(statements, on(openmath.Var(v.name))...)
	}
	return statements
}

// definition returns what fixes v, without the point that it avoids.
func (v *Value) definition() openmath.Object { return cmp.Or(v.alone, v.declaration) }

// uses returns the names of the objects without which a claim is undefined. An intersection does not use the earlier
// ones that it repeats or avoids: it is still there when they have left their segments.
func (d *Drawing) uses(claim *Value, entries ...entry) map[string]bool {
	used := map[string]bool{}
	for _, e := range entries {
		mention(used, e.item)
	}
	mention(used, claim.term)
	mention(used, claim.provisos...)
	for _, v := range slices.Backward(d.declared) {
		if !used[v.name] {
			continue
		}
		if mention(used, v.onParts()...); v.repeatedOn != nil {
			mention(used, v.repeatedOn...)
		} else {
			mention(used, v.definition())
		}
	}
	return used
}

// needs returns the names that must be declared if some are.
func (d *Drawing) needs(used map[string]bool) map[string]bool {
	needed := maps.Clone(used)
	for _, v := range slices.Backward(d.declared) {
		if !needed[v.name] {
			continue
		}
		if mention(needed, v.definition()); v.alone == nil {
			for _, other := range v.avoids {
				needed[other.name] = true
			}
		}
	}
	return needed
}

// declarationAmong returns the declaration of v for a statement that needs some names, or has them all.
func (v *Value) declarationAmong(needed map[string]bool) openmath.Object {
	if v.alone == nil || len(needed) == 0 || needed[v.avoids[0].name] {
		return v.declaration
	}
	args := slices.Clone(v.declaration.(*openmath.Application).Args)
	args[1] = v.alone
	return call("point", args...)
}

// assertion keeps only what the claim and the entries depend on, so that nothing else adds conditions or branches to
// it. One that mentions no object gets the whole drawing. A locus takes intersections on whole curves.
func (d *Drawing) assertion(claim *Value, entries ...entry) openmath.Object {
	used, isLocus := d.uses(claim, entries...), entries != nil
	if len(used) == 0 {
		entries = slices.Clone(d.entries)
	}
	needed, provisos := d.needs(used), slices.Concat(claim.provisos, claim.asDrawn)
	var declarations, notes []openmath.Object
	for _, v := range d.declared {
		if len(needed) == 0 || needed[v.name] {
			declarations = append(declarations, v.declarationAmong(needed))
			for _, other := range v.siblings {
				if len(needed) == 0 || needed[other.name] {
					provisos = append(provisos, d.apply("neq", v, other))
				}
			}
			if v.hidden {
				entries = append(entries, entry{"hidden", openmath.Var(v.name)})
			}
		}
		if used[v.name] && !isLocus {
			provisos = append(provisos, v.onParts()...)
		}
		if needed[v.name] && v.Note != "" {
			notes = append(notes, openmath.Str(v.name+" "+v.Note))
		}
	}
	if len(declarations) == 0 {
		Refuse("the drawing has no point, line or conic that is supported%s", d.firstFailure())
	}
	if proper := d.properTriangles(used); claim.isInequality && proper != nil {
		provisos, notes = append(provisos, proper...), append(notes, openmath.Str("A triangle that is drawn as a polygon is taken not to be flat."))
	}
	statement := call("configuration", append(declarations, provisos...)...)
	if claim.term != nil {
		statement = call("assertion", statement, claim.term)
	}
	var attributes []openmath.Attribute
	if notes = append(notes, d.notesOn(claim)...); notes != nil {
		attributes = append(attributes, openmath.Pair("prover1", "notes", call("list", notes...)))
	}
	if attributes = append(attributes, listed(entries)...); attributes == nil {
		return statement
	}
	return openmath.Attr(statement, attributes...)
}

func (d *Drawing) notesOn(claim *Value) (notes []openmath.Object) {
	if claim.Note != "" {
		notes = append(notes, openmath.Str(claim.Note))
	}
	if claim.asDrawn != nil {
		notes = append(notes, openmath.Str("The point is taken to be beyond the ends of the arc, as it is drawn."))
	}
	for _, failure := range d.failures {
		notes = append(notes, openmath.Str(failure))
	}
	return notes
}

func (d *Drawing) firstFailure() string {
	if len(d.failures) == 0 {
		return ""
	}
	return " (" + d.failures[0] + ")"
}

func mention(names map[string]bool, objects ...openmath.Object) {
	for _, o := range objects {
		switch o := o.(type) {
		case *openmath.Variable:
			names[o.Name] = true
		case *openmath.Application:
			mention(names, o.Args...)
		}
	}
}
