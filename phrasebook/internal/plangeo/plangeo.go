// Package plangeo has the dictionaries of plane geometry, and translates between them and engine/geometry.
//
// A geometric symbol means something only inside a configuration, so these symbols are not evaluated one by one.
// A configurationReader (configuration.go) reads the whole configuration, as written, into the engine's terms.
// [Prove], drawing, discovery and loci all begin with it, and write the engine's answer back as objects.
package plangeo

import "github.com/omcas/omcas/phrasebook/internal/eval"

// Family returns the table of these dictionaries.
func Family() eval.Family {
	return eval.Family{Dictionaries: map[string][]eval.Entry{
		"directives1": {exploreEntry()},
		"discovery1":  discovery1(),
		"euclid1":     euclid1(),
		"plangeo1":    plangeo1(),
		"plangeo2":    plangeo2(),
		"plangeo3":    plangeo3(),
		"plangeo4":    plangeo4(),
		"plangeo5":    plangeo5(),
		"plangeo6":    plangeo6(),
	}}
}
