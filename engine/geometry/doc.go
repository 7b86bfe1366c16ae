// Package geometry decides statements of plane geometry that are given as constructions, or as facts in no order.
//
// An [Assertion] declares points, lines, circles and conics, each constrained by statements about earlier ones, and has
// a thesis. [Prove] decides it and writes a certificate, [Draw] gives a figure of it, [Discover] lists what holds in
// that figure, and [Trace], [Envelope] and [Explore] find loci. [Deduce] proves it in steps for a reader, and
// [Polynomials] translates it to Cartesian coordinates.
//
// The work is done by a package for each stage, under internal. Each may import only those before it:
//
//	model         assertions and terms
//	words         terms in English
//	modtest       the modular test: what is zero at a random figure modulo a prime
//	construction  compiles an assertion to a straight-line program
//	realfigure    real figures in floating point
//	picture       their coordinates, and SVG
//	measure       formulas in floating point
//	exact         algebraic numbers, guessed and written
//	conditions    conditions of non-degeneracy, in words
//	newton        real figures of what is no construction, by Newton's method
//	ordering      other orders of construction
//	certify       writes certificates
//	cartesian     an assertion as polynomials
//	proof         the verdict
//	deduction     proofs in steps
//	discovery     the facts of a figure
//	locus         loci
//
// This package holds the public types, and converts them to and from those of the stages, which are free to change.
package geometry
