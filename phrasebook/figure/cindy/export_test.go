package cindy

import "github.com/omcas/omcas/phrasebook/figure/internal/drawing"

var (
	GeometryLists = geometryLists
	Cosine        = cosine
)

// AsDrawn returns the reading from which a statement has its coordinates.
func AsDrawn(list []any) *drawing.Drawing {
	r := &reading{Drawing: drawing.NewShakable(), list: list}
	r.read(nil, 0)
	return r.Drawing
}
