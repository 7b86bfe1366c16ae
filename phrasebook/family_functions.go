package phrasebook

// Family returns the table of these dictionaries.
func functionsFamily() family {
	return family{dictionaries: map[string][]entry{
		"fns1": fns1(),
		"fns2": fns2(),
	}}
}
