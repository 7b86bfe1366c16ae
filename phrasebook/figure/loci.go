package figure

import (
	"fmt"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/cindy"
	"github.com/omcas/omcas/phrasebook/figure/geogebra"
)

// Loci returns a statement for each locus that a GeoGebra file or a saved drawing asks for, and none for other files.
// It is a configuration with one pair in drawing1.loci, an assertion with one in drawing1.explorations, or an
// *openmath.Error. Each has its prover1.name.
func Loci(file string, data []byte) (statements []openmath.Object, err error) {
	switch {
	case geogebra.Recognise(data):
		statements, err = geogebra.Loci(data)
	case !cindy.Recognise(data) && isOpenMath(data):
		var drawings []openmath.Object
		drawings, err = readOpenMath(file, data, "")
		for _, drawing := range drawings {
			statements = append(statements, savedLoci(drawing)...)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return named(file, statements), nil
}

func savedLoci(drawing openmath.Object) (statements []openmath.Object) {
	configuration := openmath.Strip(drawing)
	if args, ok := openmath.Match(configuration, "plangeo1", "assertion"); ok && len(args) == 2 {
		configuration = args[0]
	}
	for _, key := range []string{"loci", "explorations"} {
		for _, pair := range pairsIn(drawing, key) {
			statement := configuration
			if key == "explorations" {
				statement = openmath.Call("plangeo1", "assertion", configuration, pair[0])
			}
			only := openmath.Call("list1", "list", openmath.Call("list1", "list", pair...))
			statements = append(statements, openmath.Attr(statement, openmath.Pair("drawing1", key, only)))
		}
	}
	return statements
}

// pairsIn returns the lists of two in an attribute from drawing1.
func pairsIn(o openmath.Object, key string) (pairs [][]openmath.Object) {
	for a, ok := o.(*openmath.Attribution); ok; a, ok = a.Body.(*openmath.Attribution) {
		items, _ := openmath.Match(a.Get("drawing1", key), "list1", "list")
		for _, item := range items {
			if pair, _ := openmath.Match(item, "list1", "list"); len(pair) == 2 {
				pairs = append(pairs, pair)
			}
		}
	}
	return pairs
}

// Question returns the names that follow a statement of Loci in a call: those of the object that is traced and the one
// that moves for discovery1.locus or, if explore is set, that of the point for directives1.explore.
func Question(statement openmath.Object) (names []string, explore bool) {
	var objects []openmath.Object
	if pairs := pairsIn(statement, "loci"); pairs != nil {
		objects = pairs[0]
	} else if pairs := pairsIn(statement, "explorations"); pairs != nil {
		objects, explore = pairs[0][1:], true
	}
	for _, o := range objects {
		if v, ok := openmath.Strip(o).(*openmath.Variable); ok {
			names = append(names, v.Name)
		}
	}
	return names, explore
}
