package phrasebook

// Family returns the table of these dictionaries.
func directivesFamily() family {
	return family{dictionaries: map[string][]entry{
		"directives1": directives1(),
		"reader1":     reader1(),
	}}
}
