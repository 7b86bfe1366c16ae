package phrasebook

func polyu() []entry {
	return append(recursiveForm("u"),
		entry{name: "polynomial_ring_u", takes: exactly(anything, anything), doc: "The ring with those coefficients and one variable."})
}
