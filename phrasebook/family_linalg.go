package phrasebook

// Family returns the table of these dictionaries.
func linalgFamily() family {
	return family{dictionaries: map[string][]entry{
		"linalg1":  linalg1(),
		"linalg2":  linalg2(),
		"linalg3":  linalg3(),
		"linalg4":  linalg4(),
		"linalg5":  linalg5(),
		"polyalg1": polyalg1Matrices(),
	}}
}
