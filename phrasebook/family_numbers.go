package phrasebook

// Family returns the table of these dictionaries.
func numbersFamily() family {
	return family{
		dictionaries: map[string][]entry{
			"alg1":      alg1(),
			"arith1":    arith1(),
			"bigfloat1": bigfloat1(),
			"combinat1": combinat1(),
			"complex1":  complex1(),
			"finfield1": finfield1(),
			"integer1":  integer1(),
			"integer2":  integer2(),
			"nums1":     nums1(),
			"rounding1": rounding1(),
			"transc1":   transc1(),
		},
		attributes: map[symbol]attributeRule{
			symbol{"sts", "type"}: (*evaluation).withType,
		},
	}
}
