package reals

// A Theorem says that a thesis holds in every figure, or asks for the values of a quantity.
type Theorem struct {
	Variables []string
	// Given holds in just the figures, and so includes the conditions.
	Given *Formula
	// Thesis is nil if the values of the variable Value are asked for.
	Thesis *Formula
	Value  string
	// Quantity says for a reader what Value stands for, if that is not the quantity as it was posed: its cosine, say.
	Quantity string
}

// Figures returns the problem to find a figure in which a formula holds, or any figure if that is nil.
func (t *Theorem) Figures(wanted *Formula) *Problem {
	return &Problem{Variables: t.Variables, Given: t.Given, Wanted: wanted}
}

// A Part is the title of a part of a certificate.
type Part string

// The parts. The first three are refutations, the next three figures.
const (
	AllHold  Part = "all figures: holds"
	AllFail  Part = "all figures: fails"
	NoFigure Part = "all figures: none"
	Exists   Part = "one figure: exists"
	Holds    Part = "one figure: holds"
	Fails    Part = "one figure: fails"
	Path     Part = "one path"
)

// Problem returns what a part about the thesis refutes or solves.
func (t *Theorem) Problem(part Part) *Problem {
	switch part {
	case AllHold, Fails:
		return t.Figures(t.Thesis.Not())
	case AllFail, Holds:
		return t.Figures(t.Thesis)
	}
	return t.Figures(nil)
}
