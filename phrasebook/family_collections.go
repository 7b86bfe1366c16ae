package phrasebook

// Family returns the table of these dictionaries.
func collectionsFamily() family {
	return family{dictionaries: map[string][]entry{
		"fieldname1": fieldname1(),
		"interval1":  yielding(set, interval1()),
		"list1":      list1(),
		"list2":      list2(),
		"minmax1":    minmax1(),
		"multiset1":  multiset1(),
		"ringname1":  ringname1(),
		"s_data1":    sData1(),
		"set1":       set1(),
		"setname1":   setname1(),
		"setname2":   setname2(),
	}}
}
