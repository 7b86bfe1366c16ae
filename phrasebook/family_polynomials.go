package phrasebook

// Family returns the table of these dictionaries.
func polynomialsFamily() family {
	return family{
		dictionaries: map[string][]entry{
			"arith1":    arith1Divisibility(),
			"finfield1": finfield1Polynomials(),
			"integer1":  integer1Divisibility(),
			"poly":      polyDictionary(),
			"polyalg1":  polyalg1(),
			"polyd":     polyd(),
			"polyd1":    polyd1(),
			"polyd2":    polyd2(),
			"polyd3":    polyd3(),
			"polygb1":   polygb1(),
			"polygb2":   polygb2(),
			"polyr":     polyr(),
			"polyu":     polyu(),
			"realroot1": realroot1(),
			"wu1":       wu1(),
		},
		attributes: map[symbol]attributeRule{
			symbol{"polyd", "ordering"}:  (*evaluation).withOrdering,
			symbol{"polyd2", "ordering"}: (*evaluation).withOrdering,
		},
	}
}
