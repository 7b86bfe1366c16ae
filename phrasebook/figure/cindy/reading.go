package cindy

import (
	"cmp"
	"fmt"
	"math/rand/v2"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

// A reading is one pass over a geometry list.
type reading struct {
	*drawing.Drawing
	list   []any
	random *rand.Rand
	// shake is the fraction of the drawing's size by which free elements are moved from where unshaken has them.
	shake    float64
	unshaken *reading
	// unplaced holds the elements that depend on a position which only a script knows.
	unplaced map[string]bool
	// stale holds those whose pos is not where their definition puts them.
	stale map[string]bool
	// unsteady holds the sets whose order hangs on rounding.
	unsteady map[string]bool
	// sets holds the positions in each set, and selected the index that each selection took from its set.
	sets     map[string][]*value
	selected map[string]int
}

// readDrawing reads a list as it is drawn and, if that position is special, again in a position nearby. A shake can
// pull apart curves that only just meet, so it tries a few.
func readDrawing(list []any, moved map[string]bool) *drawing.Drawing {
	drawn := &reading{Drawing: drawing.NewShakable(), list: list}
	if drawn.read(moved, 0); !drawn.IsSpecial() {
		return drawn.Drawing
	}
	var best *reading
	for try := range min(6, 1+drawing.MaxObjects/(2*len(list))) {
		r := &reading{Drawing: drawn.Shaken(), list: list, shake: 0.01 / float64(1+try), unshaken: drawn}
		if r.read(moved, try); best == nil || r.Failures() < best.Failures() {
			best = r
		}
		if best.Failures() == 0 {
			break
		}
	}
	return best.Drawing
}

func (r *reading) read(moved map[string]bool, seed int) {
	r.random = rand.New(rand.NewPCG(uint64(seed), 1))
	r.unplaced, r.stale, r.unsteady = map[string]bool{}, map[string]bool{}, map[string]bool{}
	r.sets, r.selected = map[string][]*value{}, map[string]int{}
	for i, item := range r.list {
		fields, _ := item.(map[string]any)
		name, named := fields["name"].(string)
		kind, typed := fields["type"].(string)
		switch {
		case !named || !typed:
			r.Fail(cmp.Or(name, fmt.Sprint("element ", i+1)), &drawing.Unsupported{Reason: "its name or type is missing, or computed by a script"})
		case !isDecoration(kind):
			e := &element{reading: r, name: name, fields: fields, kind: cmp.Or(aliases[kind], kind)}
			if v := r.Define(name, fields["visible"] == false, e.build); v != nil && moved[name] {
				v.Note = "is read as the geometry list defines it, though a script moves it."
			}
		}
	}
}

// jitter returns a small complex number, which is zero in the drawing as it is.
func (r *reading) jitter() complex128 {
	return complex(r.shake, 0) * complex(2*r.random.Float64()-1, 2*r.random.Float64()-1)
}

// offset returns a vector that is small beside the drawing.
func (r *reading) offset() complex128 {
	if r.unshaken == nil {
		return 0
	}
	_, radius := r.unshaken.Extent()
	return complex(radius, 0) * r.jitter()
}

// anywhere returns a place for what has none.
func (r *reading) anywhere() complex128 {
	return complex(10*r.random.Float64()-5, 10*r.random.Float64()-5)
}
