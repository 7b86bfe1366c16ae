package eval

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// Key identifies a value: values with equal keys are equal. A float has the key of the fraction that it is.
func (e *Evaluation) Key(v Value) string { return string(e.AppendKey(nil, v)) }

// AppendKey appends the Key of v.
func (e *Evaluation) AppendKey(key []byte, v Value) []byte {
	switch v := v.(type) {
	case *expr.Expr:
		if exact, finite := e.Exact(v); finite {
			v = exact
		}
		return v.AppendKey(append(key, 'e'))
	case *Compound:
		if v.id == 0 {
			v.id = e.identify(v.Head, v.Args)
			if v.declared != nil {
				v.id = e.identify(v.id, []Value{e.typeNumber(v.declared)})
			}
		}
		return binary.BigEndian.AppendUint32(append(key, 'c'), uint32(v.id))
	case *Closure:
		opened := e.Opened(v)
		return binary.BigEndian.AppendUint32(append(key, 'b'), uint32(e.identify(v.Binder, append(opened.variables(), opened.Body))))
	case Element:
		return v.Identify(e, key)
	case *openmath.String:
		return fmt.Appendf(key, "s%q", v.Value)
	case *openmath.Bytes:
		return fmt.Appendf(key, "y%q", v.Value)
	case openmath.Object:
		return fmt.Appendf(key, "o%p;", v)
	}
	return fmt.Appendf(key, "v%v;", v)
}

// typeNumber returns the same number for declarations of the same type.
func (e *Evaluation) typeNumber(d *Declaration) int {
	at := slices.IndexFunc(e.types, func(t openmath.Object) bool { e.Spend(1); return openmath.Equal(t, d.Attribute.Value) })
	if at < 0 {
		at, e.types = len(e.types), append(e.types, d.Attribute.Value)
	}
	return at
}

// identify numbers the distinct compounds, which keeps the key of a nested one short.
func (e *Evaluation) identify(head Value, args []Value) int {
	e.Enter()
	key := e.AppendKey(nil, head)
	for _, arg := range args {
		key = e.AppendKey(key, arg)
	}
	e.Leave()
	if e.ids == nil {
		e.ids = map[string]int{}
	}
	id, found := e.ids[string(key)]
	if !found {
		id = len(e.ids) + 1
		e.ids[string(key)] = id
	}
	return id
}
