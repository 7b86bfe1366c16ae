package openmath_test

import (
	"fmt"
	"log"

	"github.com/omcas/omcas/openmath"
)

func Example() {
	sum := openmath.Call("arith1", "plus", openmath.Var("x"), openmath.Int(1))
	xml, err := openmath.AppendXML(nil, sum)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(xml))
	// Output: <OMOBJ xmlns="http://www.openmath.org/OpenMath" version="2.0"><OMA><OMS cd="arith1" name="plus"/><OMV name="x"/><OMI>1</OMI></OMA></OMOBJ>
}

func ExampleMatch() {
	objects, err := openmath.DecodeXML([]byte(`<OMOBJ>
		<OMA><OMS cd="arith1" name="gcd"/><OMI>12</OMI><OMV name="n"/></OMA>
	</OMOBJ>`), openmath.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	args, _ := openmath.Match(objects[0], "arith1", "gcd")
	for _, arg := range args {
		switch arg := arg.(type) {
		case *openmath.Integer:
			fmt.Println("the integer", arg.Value)
		case *openmath.Variable:
			fmt.Println("the variable", arg.Name)
		}
	}
	// Output:
	// the integer 12
	// the variable n
}
