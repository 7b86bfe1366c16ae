package directives

import (
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/phrasebook/figure"
	"github.com/omcas/omcas/phrasebook/internal/eval"
)

func reader1() []eval.Entry {
	return []eval.Entry{
		{
			Name: "statements", Takes: eval.Exactly(eval.Text, eval.Anything).Optionally(eval.Text), Apply: readStatements,
			Doc: "Given a file's name, its content and perhaps a goal: the list of its statements, as omcas prove reads them.",
		},
		{
			Name: "objects", Takes: eval.Exactly(eval.Anything), Apply: readObjects,
			Doc: "The list of the objects that a string or bytes hold in any encoding, not evaluated.",
		},
	}
}

func readStatements(c *eval.Call) eval.Value {
	goal := ""
	if len(c.Args) > 2 {
		goal = c.Args[2].(*openmath.String).Value
	}
	statements, err := figure.Read(c.Args[0].(*openmath.String).Value, content(c, 1), goal)
	return listRead(c, statements, err)
}

func readObjects(c *eval.Call) eval.Value {
	objects, _, err := encoding.DecodeAll(content(c, 0), openmath.Limits{})
	return listRead(c, objects, err)
}

func content(c *eval.Call, i int) (data []byte) {
	switch o := c.Args[i].(type) {
	case *openmath.String:
		data = []byte(o.Value)
	case *openmath.Bytes:
		data = o.Value
	default:
		c.Reject("argument %d must be a string or bytes", i+1)
	}
	c.Spend(len(data))
	return data
}

func listRead(c *eval.Call, objects []openmath.Object, err error) eval.Value {
	if err != nil {
		panic(openmath.Err("moreerrors", "encodingError", openmath.Str(err.Error())))
	}
	return openmath.Call("list1", "list", objects...)
}
