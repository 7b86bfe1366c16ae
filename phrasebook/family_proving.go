package phrasebook

// Family returns the table of these dictionaries.
func provingFamily() family {
	return family{dictionaries: map[string][]entry{
		"prover1": prover1(),
	}}
}
