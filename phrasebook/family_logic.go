package phrasebook

// Family returns the table of these dictionaries.
func logicFamily() family {
	return family{dictionaries: map[string][]entry{
		"logic1":    yielding(truth, logic1()),
		"piece1":    piece1(),
		"quant1":    quant1(),
		"relation1": yielding(truth, relation1()),
	}}
}
