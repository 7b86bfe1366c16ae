package jgex

// Construction is a row of the table, for tests that go through all of them.
type Construction struct{ Name, Parameters, Summary, Meaning string }

func Constructions() (all []Construction) {
	for _, c := range constructions {
		all = append(all, Construction{c.name, c.parameters, c.summary, c.meaning})
	}
	return all
}

var IsNew = isNew

// Predicate is a row of that table.
type Predicate struct{ Words, Parameters, Summary string }

func Predicates() (all []Predicate) {
	for _, g := range predicates {
		all = append(all, Predicate{g.words, g.parameters, g.summary})
	}
	return all
}
