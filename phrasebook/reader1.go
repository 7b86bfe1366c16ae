package phrasebook

import (
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/phrasebook/figure"
)

func reader1() []entry {
	return []entry{
		{
			name: "statements", takes: exactly(text, anything).optionally(text), apply: readStatements,
			doc: "Given a file's name, its content and perhaps a goal: the list of its statements, as omcas prove reads them.",
		},
		{
			name: "objects", takes: exactly(anything), apply: readObjects,
			doc: "The list of the objects that a string or bytes hold in any encoding, not evaluated.",
		},
	}
}

func readStatements(c *call) value {
	goal := ""
	if len(c.args) > 2 {
		goal = c.args[2].(*openmath.String).Value
	}
	statements, err := figure.Read(c.args[0].(*openmath.String).Value, c.content(1), goal)
	return c.listRead(statements, err)
}

func readObjects(c *call) value {
	objects, _, err := encoding.DecodeAll(c.content(0), openmath.Limits{})
	return c.listRead(objects, err)
}

func (c *call) content(i int) (data []byte) {
	switch o := c.args[i].(type) {
	case *openmath.String:
		data = []byte(o.Value)
	case *openmath.Bytes:
		data = o.Value
	default:
		c.reject("argument %d must be a string or bytes", i+1)
	}
	c.Spend(len(data))
	return data
}

func (c *call) listRead(objects []openmath.Object, err error) value {
	if err != nil {
		panic(openmath.Err("moreerrors", "encodingError", openmath.Str(err.Error())))
	}
	return openmath.Call("list1", "list", objects...)
}
