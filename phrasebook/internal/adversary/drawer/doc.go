// Package drawer draws figures in Cartesian coordinates, exactly, and says which statements hold in them. It takes the
// meaning of each term from the manual, and shares no code with the prover or the checker.
//
// An [Object] has hints that say how to find it, and the statements that were posed of it. Only a figure that meets
// those statements is returned, so a poor hint loses figures and cannot make a wrong one. Where a step is degenerate, as
// the line through two equal points is, it takes any of the results that its defining relations admit. But a
// declared circle has a positive radius, and a constraint includes that its lines exist.
package drawer
