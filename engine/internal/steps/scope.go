package steps

import (
	"strconv"
	"strings"
)

// Label is the name by which a certificate refers to an event and its node.
func Label(event int) string { return "#" + strconv.Itoa(event+1) }

// Inputs returns the inputs that an event brings: two for a point of the plane, and one for a point of a curve.
func (d *Derivation) Inputs(e Event) []*Node {
	switch {
	case e.Kind != Freedom:
		return nil
	case e.Shape == nil:
		return []*Node{e.Node, d.Conjugate(e.Node)}
	}
	return []*Node{e.Node}
}

// Parameter returns a new input that stands for a formula.
func (p *Program) Parameter(definition *Node) *Node {
	conjugate, n := p.Conjugate(definition), p.Input()
	n.conjugate = conjugate
	return n
}

// Scope gives the names of a certificate's formulas their meaning, up to some event: t1 is the first parameter, c1 the
// first constant, #1 the node of the first event, and #1.at and #1.k belong to the curve of a freedom.
func (d *Derivation) Scope(last int, parameters []*Node) func(name string) *Node {
	return func(name string) *Node {
		digits, field, _ := strings.Cut(name[1:], ".")
		i, err := strconv.Atoi(digits)
		switch i--; {
		case err != nil || i < 0:
		case name[0] == 't' && field == "" && i < len(parameters):
			return parameters[i]
		case name[0] == 'c' && field == "" && i < len(d.Constants):
			return d.Constants[i]
		case name[0] != '#' || i > last:
		case field == "":
			return d.Events[i].Node
		case d.Events[i].Kind == Freedom && d.Events[i].Shape != nil:
			return map[string]*Node{"at": d.Events[i].Shape.At, "k": d.Events[i].Shape.K}[field]
		}
		return nil
	}
}
