package openmath

import "github.com/omcas/omcas/openmath/internal/source"

// Limits bounds what a decoder accepts. It has three int fields; a zero one stands for its default.
//
//   - MaxDepth: the levels of nesting, with references expanded.
//   - MaxNodes: the objects in one input, with references expanded. Where there are references, each 64 bytes of a
//     name, string or number count as one more.
//   - MaxDigits: the digits of a decimal integer, whose conversion takes more than linear time.
type Limits = source.Limits

// The defaults of Limits.
const (
	DefaultMaxDepth  = source.DefaultMaxDepth
	DefaultMaxNodes  = source.DefaultMaxNodes
	DefaultMaxDigits = source.DefaultMaxDigits
)

// SyntaxError is input that is not a well-formed object. Its fields are Message, the byte Offset into the input as
// UTF-8 (negative if not known), and Line and Column, which count from 1 and are 0 for the binary encoding.
type SyntaxError = source.SyntaxError

// LimitError is an object past one of the Limits. Its field Limit is "depth", "size" or "digits", and Max is the bound.
type LimitError = source.LimitError

// CheckLimits returns a *LimitError if o, written out in full, would pass the depth or size limit. It stops as soon as
// it knows, so it is safe on objects that share parts exponentially often.
func CheckLimits(o Object, limits Limits) (err error) {
	defer source.Catch(&err)
	m := meter{limits: source.WithDefaults(limits)}
	m.measure(o, 1)
	return nil
}

// meter adds up the size of objects as trees.
type meter struct {
	limits Limits
	size   int
	// known holds the extent of objects with an ID, which are the ones likely to be met again.
	known map[Object]extent
}

type extent struct{ size, height int }

// measure returns the height of o, which stands at the given depth.
func (m *meter) measure(o Object, depth int) int {
	named := ID(o) != ""
	if named {
		if e, ok := m.known[o]; ok {
			m.add(e.size, depth+e.height-1)
			return e.height
		}
	}
	before, height := m.size, 1
	m.add(1+payload(o)/64, depth)
	for c := range Children(o) {
		height = max(height, 1+m.measure(c, depth+1))
	}
	if named {
		if m.known == nil {
			m.known = map[Object]extent{}
		}
		m.known[o] = extent{m.size - before, height}
	}
	return height
}

func (m *meter) add(size, depth int) {
	if depth > m.limits.MaxDepth {
		source.Abort(&LimitError{Limit: "depth", Max: m.limits.MaxDepth})
	}
	if size > m.limits.MaxNodes-m.size {
		source.Abort(&LimitError{Limit: "size", Max: m.limits.MaxNodes})
	}
	m.size += size
}

// payload is the number of bytes that o holds apart from its children.
func payload(o Object) int {
	switch o := o.(type) {
	case *Integer:
		return o.Value.BitLen() / 8
	case *String:
		return len(o.Value)
	case *Bytes:
		return len(o.Value)
	case *Symbol:
		return len(o.CDBase) + len(o.CD) + len(o.Name)
	case *Variable:
		return len(o.Name)
	case *Foreign:
		return len(o.Encoding) + len(o.Content)
	case *Reference:
		return len(o.Href)
	}
	return 0
}
