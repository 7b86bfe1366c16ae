// Package factored is the field of rational functions over Q, with every element kept as a product of powers of
// coprime polynomials: a coprime base, in the sense of Bach, Driscoll and Shallit (Factor Refinement).
//
// Products and quotients only add exponents. A sum expands what its operands do not share, and the result is divided
// by every polynomial met so far. In geometry most of a sum is such old factors, so what remains stays small.
// Which divisions will succeed is read off the polynomials' images on one line modulo a prime; a wrong image could
// hide a factor, but cannot make a value wrong.
package factored
