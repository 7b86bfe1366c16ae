package tower

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// A Run is a program being evaluated over a tower, on one choice of its roots. The caller sets the inputs and the
// roots; every other node is computed when it is first asked for.
type Run[T any] struct {
	Tower[T]
	Program *program.Program
	// Undefined is set once a node has divided by zero. Values mean nothing after that.
	Undefined bool
	pages     []*page[T]
	// owner marks the pages that no fork shares.
	owner *byte
}

const pageSize = 16

// A page has the values of some consecutive nodes. It is copied before a run that shares it writes to it.
type page[T any] struct {
	owner  *byte
	known  [pageSize]bool
	values [pageSize]Element[T]
}

// NewRun begins a run over a field.
func NewRun[T any](p *program.Program, field Field[T]) *Run[T] {
	return &Run[T]{Tower: New(field), Program: p}
}

// Fork returns a copy that goes on by itself.
func (r *Run[T]) Fork() *Run[T] {
	fork := *r
	fork.pages, fork.owner, r.owner = slices.Clone(r.pages), new(byte), new(byte)
	return &fork
}

// Known reports whether node n has its value already.
func (r *Run[T]) Known(n program.Node) bool {
	i := int(n) / pageSize
	return i < len(r.pages) && r.pages[i] != nil && r.pages[i].known[n%pageSize]
}

// Set gives node n a value.
func (r *Run[T]) Set(n program.Node, value Element[T]) {
	i := int(n) / pageSize
	if i >= len(r.pages) {
		r.pages = append(r.pages, make([]*page[T], i+1-len(r.pages))...)
	}
	if r.pages[i] == nil {
		r.pages[i] = new(page[T])
	} else if r.pages[i].owner != r.owner {
		r.pages[i] = new(*r.pages[i])
	}
	p := r.pages[i]
	p.owner, p.known[n%pageSize], p.values[n%pageSize] = r.owner, true, value
}

// Value returns the value of node n. The inputs and roots that it depends on must be set.
func (r *Run[T]) Value(n program.Node) Element[T] {
	if r.Known(n) {
		return r.pages[n/pageSize].values[n%pageSize]
	}
	var value Element[T]
	switch in := &r.Program.Code[n]; in.Op {
	case program.Const:
		value.Base = r.Field.Rat(in.Value)
	case program.Add:
		value = r.Add(r.Value(in.A), r.Value(in.B))
	case program.Sub:
		value = r.Sub(r.Value(in.A), r.Value(in.B))
	case program.Mul:
		value = r.Mul(r.Value(in.A), r.Value(in.B))
	case program.Assume:
		value = r.Value(in.A)
	case program.Inv:
		var ok bool
		value, ok = r.Inv(r.Value(in.A))
		r.Undefined = r.Undefined || !ok
	default:
		panic("tower: an input or a root has no value")
	}
	r.Set(n, value)
	return value
}

// Vanish reports whether all the nodes are zero.
func (r *Run[T]) Vanish(nodes ...program.Node) bool {
	for _, n := range nodes {
		if !r.IsZero(r.Value(n)) {
			return false
		}
	}
	return true
}

// Embed moves the run along an embedding of the base field in itself. Only inputs and roots keep their values.
func (r *Run[T]) Embed(embedding func(T) T) {
	r.Extensions = slices.Clone(r.Extensions)
	for i := range r.Extensions {
		r.Extensions[i].Radicand = Map(r.Extensions[i].Radicand, embedding)
	}
	old := *r
	r.pages = nil
	for n := range r.Program.Len() {
		if op := r.Program.Code[n].Op; (op == program.Free || op == program.Root) && old.Known(n) {
			r.Set(n, Map(old.Value(n), embedding))
		}
	}
}
