package drawing

import (
	"cmp"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/openmath"
)

// Two lines may be parallel in a drawing because they were constructed so, and then they meet at infinity in every
// figure; or by chance, and then they meet in a finite point in nearly all. One drawing cannot tell which. A reader that
// can move the free objects reads such a special drawing again, with those shaken: what still holds there is taken to
// hold by construction. For any other reader, an object that hangs on the question is undefined.

// NewShakable returns an empty drawing for a reader that will read it again if it is special.
func NewShakable() *Drawing {
	d := New()
	d.special = new(bool)
	return d
}

// Shaken returns an empty drawing for the same objects in other places. Its statements have the coordinates of d.
func (d *Drawing) Shaken() *Drawing {
	shaken := NewShakable()
	shaken.unshaken = d
	return shaken
}

// IsSpecial reports whether an object was undefined, or was read in a way that is right only for this position.
func (d *Drawing) IsSpecial() bool { return d.special != nil && *d.special }

// Failures counts the objects that cannot be expressed.
func (d *Drawing) Failures() int { return len(d.failures) }

// Extent returns a disc that holds the free points.
func (d *Drawing) Extent() (centre complex128, radius float64) {
	if d.frame.radius == 0 {
		return d.frame.centre, float64(d.scaleOf())
	}
	return d.frame.centre, d.frame.radius
}

// relyOnDrawing notes that a coincidence in the drawing is taken to hold by construction.
func (d *Drawing) relyOnDrawing() {
	if d.special == nil {
		RefuseUndefined()
	}
	*d.special = true
}

// coordinatesOf returns where a statement has an object, or nil. One that is in the shaken drawing only has that place
// if it needs one to make a choice, and is not far out.
func (d *Drawing) coordinatesOf(v *Value, label string) []openmath.Object {
	switch {
	case v.Unplaced:
		return nil
	case d.unshaken == nil:
		return v.coordinates()
	}
	if drawn := cmp.Or(d.unshaken.byLabel[label], d.unshaken.byName[variableName(label)]); label != "aux" && drawn != nil && drawn.Kind == v.Kind {
		return drawn.coordinates()
	}
	chosen := v.term == nil || v.Note != "" || slices.ContainsFunc(v.touches, func(on *Value) bool { return on.Kind == Circle || on.Kind == Conic })
	if centre, radius := d.Extent(); chosen && (v.Kind == Line || cmplx.Abs(v.Z-centre) < 20*radius) {
		return v.coordinates()
	}
	return nil
}
