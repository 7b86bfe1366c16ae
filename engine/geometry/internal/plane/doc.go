// Package plane finds the equation of a plane curve from its parametrisation, and the real curves that an equation
// over Q is made of. Polynomials are in a ring whose two variables are x and y.
//
// The equation is found by interpolation: it is the first linear relation between the monomials at random points of the
// curve modulo primes, lifted to Q by rational reconstruction (von zur Gathen and Gerhard, Modern Computer Algebra,
// chapter 5). A real factor is fitted to nearby points of the curve in long floats (curve.go), and is made exact where
// one square root is enough (surd.go).
package plane
