// Package plane finds the equation of a plane curve from points of it, and the real curves that an equation is made of.
// The first two variables of a polynomial are x and y.
//
// The equation is the first linear relation between the monomials at random points of the curve modulo primes, lifted
// by rational reconstruction (implicit.go). A real factor is fitted to nearby points of the curve in long floats
// (curve.go), and is made exact where one square root is enough (surd.go).
package plane
