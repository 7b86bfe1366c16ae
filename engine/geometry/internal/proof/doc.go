// Package proof decides an assertion.
//
// The modular test says whether the thesis holds on all branches of the construction, on none, or on some (conjecture.go).
// If on some, it matters which branches have real figures. Two figures, one of each sort, settle that the thesis is true
// on parts. Figures of one sort alone settle nothing: signs must rule out the other branches, or else a hunt must find a
// figure there, or else the answer is undecided.
//
// Package certify then writes the certificate of the conjecture (certificate.go). No result is certified before package
// certificate has accepted it.
//
// What is not a construction may be one in another order, which is found by counting (reorder.go) or in a figure of the
// component that is meant (component.go, planned.go). If no order is free of ties, single figures are certified with their
// branches (near.go). The rest goes to the prover of polynomial statements (fallback.go), which also has a say in a
// statement that comes in both forms (words.go).
//
// An assertion with an inequality or another formula, and one that all this leaves open, is translated by package
// coordinates and goes to the prover of inequalities (formula.go). So does a question for values (values.go).
package proof
