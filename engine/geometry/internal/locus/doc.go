// Package locus finds the curve that a point traces while an object moves, the envelope of a line or a circle, and the
// places of a point at which a thesis holds.
//
// Every other object is held at exact coordinates near its drawing, so the program becomes a function of one or two
// parameters (motion.go). It is followed through real figures (tracer.go, paths.go) and exactly (family.go), where the
// roots of the still figure are constants with their drawn values (constants.go, radical.go).
//
// A trace starts from a real figure, and finds the family that this is in (branch.go). Points of that modulo primes
// (residues.go) give the equation (lift.go). It goes on with a figure that is on none of the curves so far (trace.go). An
// envelope is the trace of a point of contact (envelope.go).
//
// Explore is the discovery of theorems in the sense of Recio and Vélez (Automatic Discovery of Theorems in Elementary
// Geometry), with a norm in the place of elimination (candidates.go, variables.go). Real figures on each factor tell
// whether it belongs to the locus, or comes from a degenerate or a complex figure (explore.go, points.go).
//
// Each curve is then posed as a theorem about the figure with its still objects at exact places (claim.go, hold.go), and
// gets a geometric certificate like any other (certificate.go, match.go).
package locus
