package cd_test

import (
	"fmt"
	"log"

	"github.com/omcas/omcas/cd"
	"github.com/omcas/omcas/openmath"
)

func Example() {
	table := cd.Standard()
	power, _ := table.Lookup("arith1", "power")
	fmt.Println(power.Role, "of", power.Signature)

	// The standard has one error for an unknown dictionary, and another for an unknown symbol.
	fmt.Println(table.Refuse(openmath.Sym("arith9", "power")).Symbol.Name)
	fmt.Println(table.Refuse(openmath.Sym("arith1", "tower")).Symbol.Name)
	// Output:
	// application of 2 arguments
	// unsupported_CD
	// unexpected_symbol
}

func ExampleRead() {
	dictionary, err := cd.Read([]byte(`<CD xmlns="http://www.openmath.org/OpenMathCD">
		<CDName>origami1</CDName>
		<CDDefinition>
			<Name>fold</Name>
			<Role>application</Role>
			<Description>The crease that puts one point on another.</Description>
		</CDDefinition>
	</CD>`))
	if err != nil {
		log.Fatal(err)
	}
	fold, _ := cd.Standard().With(dictionary).Lookup("origami1", "fold")
	fmt.Println(fold.Description)
	// Output: The crease that puts one point on another.
}
