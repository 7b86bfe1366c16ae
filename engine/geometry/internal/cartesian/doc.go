// Package cartesian translates an assertion to polynomials in Cartesian coordinates, for a configuration that is not a
// construction and for the methods of package prover.
//
// It runs the compiler on objects whose isotropic coordinates are unknowns, takes the numerator of each constraint, and
// splits that into its real and its imaginary part. So a term has one meaning, whichever way it is decided.
package cartesian
