// Package inequality decides whether polynomial equations and inequalities have a real solution. It answers with an exact
// figure or with a refutation, in the format of docs/real-certificates.md, and is not trusted.
//
// A proof is a tree of cases, and each case goes through these steps:
//
//	triangle.go   sums triangle inequalities, for a goal that is linear in many lengths
//	equations.go  solves linear equations, and takes cases on products that are zero
//	roots.go      makes a root of what another equation defines, and trades coordinates for lengths
//	denest.go     finds square roots that are rational in the earlier ones
//	orthant.go    turns linear bounds into positive variables, as Ravi's substitution does
//	figure.go     hunts for a solution in floating point
//	squaring.go   removes square roots from inequalities
//	subdivide.go  cuts the orthant until the signs of the coefficients settle each part
//	cover.go      leaves the rest to a cylindrical cover
//
// Facts are kept factored (learn.go). Where a step needs a sign, random samples (sample.go) suggest whether to prove
// it as a lemma or to take cases (cases.go). Every fact remembers its reason, and only those that a contradiction needs
// are written out (proof.go).
package inequality
