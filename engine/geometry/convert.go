package geometry

import (
	"errors"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// each converts the items of a list. A nil list stays nil, and an empty one empty.
func each[T, U any](items []T, convert func(T) U) []U {
	if items == nil {
		return nil
	}
	images := make([]U, len(items))
	for i, item := range items {
		images[i] = convert(item)
	}
	return images
}

// inward and outward copy terms to and from the model. They remember the copies, because terms may share their parts.
type (
	inward  map[*Term]*model.Term
	outward map[*model.Term]*Term
)

func (in inward) term(t *Term) *model.Term {
	if t != nil && in[t] == nil {
		image := &model.Term{Op: t.Op, Name: t.Name, Number: t.Number}
		in[t] = image
		image.Args = each(t.Args, in.term)
	}
	return in[t]
}

func (out outward) term(t *model.Term) *Term {
	if t != nil && out[t] == nil {
		out[t] = &Term{t.Op, each(t.Args, out.term), t.Name, t.Number}
	}
	return out[t]
}

func (in inward) objects(objects []Object) []model.Object {
	return each(objects, func(o Object) model.Object {
		return model.Object{
			Name: o.Name, Kind: model.Kind(o.Kind), Given: each(o.Given, in.term), At: o.At, Coordinates: each(o.Coordinates, in.term), Hidden: o.Hidden,
		}
	})
}

func (a *Assertion) internal() *model.Assertion {
	in := inward{}
	return &model.Assertion{Name: a.Name, Objects: in.objects(a.Objects), Given: each(a.Given, in.term), Thesis: in.term(a.Thesis)}
}

// publicError lets a caller find a fault of the model as an *Error.
func publicError(err error) error {
	switch fault, found := errors.AsType[*model.Error](err); {
	case !found:
		return err
	case errors.Is(fault, err):
		return (*Error)(fault)
	default:
		return wrapped{err.Error(), (*Error)(fault)}
	}
}

// wrapped is a fault with a message that says more than the fault's own.
type wrapped struct {
	message string
	fault   *Error
}

func (w wrapped) Error() string { return w.message }
func (w wrapped) Unwrap() error { return w.fault }
