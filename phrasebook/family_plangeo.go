package phrasebook

// Family returns the table of these dictionaries.
func plangeoFamily() family {
	return family{dictionaries: map[string][]entry{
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
