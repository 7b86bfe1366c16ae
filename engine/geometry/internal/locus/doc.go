// Package locus finds the curve that a point traces while an object moves, and the places of a point at which a thesis
// holds.
//
// Every other object is held at exact coordinates near its drawing, so the program becomes a function of one or two
// parameters (motion.go). It is followed both exactly and through real figures (tracer.go). Algebra gives candidates:
// the implicit equation of the traced point (trace.go), or the factors of the norm of the thesis (explore.go). Real
// figures on each candidate tell whether it belongs to the locus, or comes from a degenerate or a complex figure.
//
// Explore is the discovery of theorems in the sense of Recio and Vélez (Automatic Discovery of Theorems in Elementary
// Geometry), with a norm in the place of elimination.
package locus
