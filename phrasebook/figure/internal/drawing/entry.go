package drawing

import (
	"slices"

	"github.com/omcas/omcas/openmath"
)

// An entry is an item in one of the lists that a statement has as attributes from drawing1.
type entry struct {
	key  string
	item openmath.Object
}

// show lists a visible polygon, angle or distance between named objects, which a statement has no other place for.
func (d *Drawing) show(v *Value) {
	corner := v.angle.asCorner()
	areNamed := func(points []*Value) bool {
		return !slices.ContainsFunc(points, func(p *Value) bool { return p.name == "" })
	}
	switch _, isDistance := openmath.Match(v.term, "plangeo3", "distance"); {
	case v.Kind == Polygon && areNamed(v.Points):
		d.entries = append(d.entries, entry{"polygons", d.apply("list", v.Points...)})
	case corner != nil && corner.unsigned:
		d.entries = append(d.entries, entry{"measures", call("list", d.apply("unsigned_angle", corner.corner...))})
	case corner != nil:
		d.entries = append(d.entries, entry{"measures", call("list", corner.directed)})
	case isDistance:
		d.entries = append(d.entries, entry{"measures", call("list", v.term)})
	}
}

func listed(entries []entry) (attributes []openmath.Attribute) {
	for _, key := range []string{"hidden", "polygons", "measures", "loci", "explorations"} {
		var items []openmath.Object
		for _, e := range entries {
			if e.key == key {
				items = append(items, e.item)
			}
		}
		if items != nil {
			attributes = append(attributes, openmath.Pair("drawing1", key, call("list", items...)))
		}
	}
	return attributes
}
