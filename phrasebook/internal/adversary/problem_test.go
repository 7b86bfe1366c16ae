package adversary

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/phrasebook/internal/adversary/drawer"
)

type term = drawer.Term

// A clause is one step of a construction. It has words in the notation of JGEX only.
type clause struct {
	words   string
	objects []*drawer.Object
}

type problem struct {
	jgex      bool
	clauses   []clause
	goal      *term
	goalWords string
	// drawing, if not nil, gives the figure whose coordinates are posed with the problem.
	drawing *drawer.Recipe
	// locusOf has the curve that each statement puts its point on.
	locusOf map[string]*term
}

// objects returns copies, of which the drawer has learnt nothing yet.
func (p *problem) objects() (all []*drawer.Object) {
	for _, c := range p.clauses {
		for _, o := range c.objects {
			all = append(all, new(*o))
		}
	}
	return all
}

// sortOf tells the sort of a declared object from its name: A or a is a point, l1 a line, k1 a circle and q1 a conic.
func sortOf(name string) byte {
	if len(name) == 1 {
		return 'p'
	}
	return name[0]
}

func (p *problem) names(sort byte) (names []string) {
	for _, c := range p.clauses {
		for _, o := range c.objects {
			if sortOf(o.Name) == sort {
				names = append(names, o.Name)
			}
		}
	}
	return names
}

// mentions reports whether a name or an operation occurs in the goal, or in a clause from some index on.
func (p *problem) mentions(from int, op string) bool {
	has := func(t *term) bool { return t.Has(op) }
	return has(p.goal) || slices.ContainsFunc(p.clauses[from:], func(c clause) bool {
		return slices.ContainsFunc(c.objects, func(o *drawer.Object) bool { return slices.ContainsFunc(o.Given, has) })
	})
}

// drawn returns the figure whose coordinates are posed, or nil.
func (p *problem) drawn() *drawer.Figure {
	if p.drawing != nil {
		if f, ok := drawer.Draw(p.objects(), *p.drawing); ok && !f.Degenerate {
			return f
		}
	}
	return nil
}

// String returns what a user would write.
func (p *problem) String() string {
	var parts []string
	if p.jgex {
		for _, c := range p.clauses {
			parts = append(parts, c.words)
		}
		return strings.Join(parts, "; ") + " ? " + p.goalWords
	}
	f := p.drawn()
	for _, o := range p.objects() {
		args := []string{o.Name}
		for _, t := range o.Given {
			args = append(args, popcorn(t))
		}
		if f != nil && sortOf(o.Name) == 'p' {
			x, y, _ := f.Place(o.Name)
			args = append(args, fmt.Sprintf("plangeo4.set_affine_coordinates(%s, linalg2.vector(%.12f, %.12f))", o.Name, x, y))
		}
		declares := map[byte]string{'p': "plangeo1.point", 'l': "plangeo1.line", 'k': "plangeo3.circle", 'q': "plangeo6.conic"}[sortOf(o.Name)]
		parts = append(parts, declares+"("+strings.Join(args, ", ")+")")
	}
	return "plangeo1.assertion(plangeo1.configuration(" + strings.Join(parts, ", ") + "), " + popcorn(p.goal) + ")"
}

var dictionaries = map[string][]string{
	"plangeo1": {"incident", "are_on_line"},
	"plangeo2": {"segment", "halfline", "corner"},
	"plangeo3": strings.Fields("altitude angle arc are_on_circle center center_of center_of_gravity distance is_midpoint midpoint " +
		"parallel perpbisector perpendicular perpline polarline radius radius_of tangent"),
	"plangeo6":  {"are_on_conic"},
	"relation1": {"eq"},
	"logic1":    {"and", "or", "not"},
	"arith1":    {"plus", "minus", "times", "divide", "power", "abs"},
}

func popcorn(t *term) string {
	switch n, d, isNumber := t.Fraction(); {
	case isNumber && d != 1:
		return fmt.Sprintf("nums1.rational(%d, %d)", n, d)
	case isNumber:
		return strconv.FormatInt(n, 10)
	case t.Op == "pi":
		return "nums1.pi"
	case len(t.Args) == 0:
		return t.Op
	}
	dictionary := "euclid1"
	for name, symbols := range dictionaries {
		if slices.Contains(symbols, t.Op) {
			dictionary = name
		}
	}
	var args []string
	for _, arg := range t.Args {
		args = append(args, popcorn(arg))
	}
	return dictionary + "." + t.Op + "(" + strings.Join(args, ", ") + ")"
}
