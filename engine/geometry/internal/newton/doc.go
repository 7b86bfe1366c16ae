// Package newton finds real figures of a configuration without constructing it.
//
// The constraints are equations in the coordinates of all objects at once (equations.go), which the damped form of Newton's
// method solves from any start (solve.go). Their solutions fall into components. A drawing selects one. With no drawing,
// the one that is meant is taken to be that with the fewest coincidences (general.go).
//
// Nothing here is exact, and no verdict rests on it: a figure only guides the search for a proof.
package newton
