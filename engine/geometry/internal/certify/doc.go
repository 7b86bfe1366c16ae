// Package certify writes the certificate of a geometric theorem.
//
// The checker derives a program from the statement by its own table of steps, and computes with it. What it needs from a
// certificate is guidance, and this package finds that by running the same program first (outline.go).
//
// The program is run exactly, over rational functions that are kept in factors, with square and cube roots adjoined. A root
// that turns out to be rational splits the figures into branches (branch.go). On each, the thesis must be zero, or the signs
// must be at odds (signs.go). This is proof by computing with the construction, as in Chou's Mechanical Geometry Theorem
// Proving. The conditions are those of the steps, less the ones that earlier ones imply (conditions.go).
//
// The cost depends on the parametrisation: a triangle is cheap in the directions of its sides for one theorem, and in
// affine coordinates for another (parametrisation.go). The search tries the two usual ones, and then improves one choice at
// a time by an estimate of the degrees (search.go, probe.go), with budgets of work that grow. It also tries the theorem
// without the hypotheses that it does not need (general.go).
//
// That there are figures, and that the thesis fails in one, is shown by the coordinates of a real figure (figure.go).
// Constraints that no step meets are ties of that figure (ties.go), and what they imply is found by division (multiples.go).
package certify
