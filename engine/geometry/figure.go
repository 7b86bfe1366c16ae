package geometry

import (
	"context"

	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/geometry/internal/proof"
)

// A Figure is a real instance of a configuration.
type Figure struct {
	// Objects has each declared object with its coordinates in At, and no constraints. Those of a conic are the
	// coefficients of x², xy, y², x, y and 1.
	Objects []Object

	picture picture.Figure
}

// Draw returns a real figure of a configuration: the one nearest to its drawing, as far as it has one, and otherwise a
// clear one. The thesis may be nil. It is an error if no real figure follows the drawing, or the configuration is not a
// construction.
func Draw(ctx context.Context, a *Assertion) (*Figure, error) {
	f, err := proof.Draw(ctx, a.internal())
	return publicFigure(f), publicError(err)
}

// SVG returns a picture of the figure with its points labelled, and the lines and circles of the thesis in colour.
func (f *Figure) SVG(caption string) []byte {
	p := f.picture
	p.Objects = inward{}.objects(f.Objects)
	return p.SVG(caption)
}

func publicFigure(f *picture.Figure) *Figure {
	if f == nil {
		return nil
	}
	public := &Figure{picture: *f}
	for _, o := range f.Objects {
		public.Objects = append(public.Objects, Object{Name: o.Name, Kind: Kind(o.Kind), At: o.At})
	}
	return public
}
