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
