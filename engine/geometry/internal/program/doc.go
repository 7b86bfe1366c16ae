// Package program holds straight-line programs: field operations and roots, each on the results of earlier ones.
// A construction is compiled to one, which is then run in floating point, modulo a prime, and exactly.
//
// An instruction is stored once (value numbering), so what is written alike is computed once, and x - x is zero before
// anything runs. Roots of unity are built from square and cube roots (unity.go). A run in floating point adds a made-up
// rounding error to each operation and carries it along, to tell zero from small (float.go); this is a cheap form of
// Vignes's stochastic arithmetic.
package program
