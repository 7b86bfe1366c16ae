// Package proof decides an assertion, and writes the certificate.
//
// The modular test and real figures give a conjecture (prove.go). To prove it, the part of the program that the thesis
// depends on (problem.go) is run exactly, over rational functions that are kept in factors, with square and cube roots
// adjoined. A root that turns out to be rational splits the figures into branches (branch.go), and the thesis must be
// zero on each. This is proof by computing with the construction, as in Chou's Mechanical Geometry Theorem Proving.
//
// The cost depends on the parametrisation: a triangle is cheap in the directions of its sides for one theorem, and in
// affine coordinates for another (parametrisation.go). The search tries the two usual ones, and then improves one
// choice at a time by an estimate of the degrees (search.go, probe.go), with budgets of work that grow.
//
// The certificate states the run one operation at a time (certify.go, section.go), with a figure modulo a prime to show
// that the hypotheses can be met (witness.go). No result is certified before package certificate has accepted it.
package proof
