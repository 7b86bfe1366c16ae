// Package share lets an encoder write an object with an ID once, and refer to it afterwards.
package share

import (
	"iter"
	"strconv"

	"github.com/omcas/omcas/openmath/internal/source"
)

// Table remembers the objects written so far.
type Table struct {
	// Outside yields the references that lead out of the object. A reader would take one that matched an ID for a
	// reference to it, so no ID that is made up may.
	Outside iter.Seq[string]

	ids     map[any]string
	taken   map[string]bool
	renamed int
}

// Visit returns the ID to write for an object whose own is id, and whether the object has been written before.
// An ID that is not a valid name, or that another object has taken, is replaced.
func (t *Table) Visit(object any, id string) (unique string, again bool) {
	if id == "" {
		return "", false
	}
	if id, ok := t.ids[object]; ok {
		return id, true
	}
	if t.ids == nil {
		t.ids, t.taken = map[any]string{}, map[string]bool{}
	}
	for t.taken[id] || !source.IsName(id) {
		if t.renamed == 0 {
			for href := range t.Outside {
				t.taken[href] = true
			}
		}
		t.renamed++
		id = "id" + strconv.Itoa(t.renamed)
	}
	t.ids[object], t.taken[id] = id, true
	return id, false
}

// VisitInFull is Visit for a place where no reference may stand: an object written before gets no ID.
func (t *Table) VisitInFull(object any, id string) string {
	id, again := t.Visit(object, id)
	if again {
		return ""
	}
	return id
}
