package phrasebook

// Family returns the table of these dictionaries.
func calculusFamily() family {
	return family{dictionaries: map[string][]entry{
		"calculus1": calculus1(),
		"veccalc1":  veccalc1(),
	}}
}
