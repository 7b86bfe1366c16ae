// Package tower runs a program over any field, to which it adjoins the roots that the field lacks.
//
// A tower is a chain of simple radical extensions K(r), with r² or r³ in K, and an element is a polynomial in the top
// root with coefficients from below. No radicand is a power in its field, so that form is unique and zero is plain to
// see. An inverse is the product of the other conjugates over the norm. A square root of x + y·r is found from a root
// of its norm, one level down (Borodin, Fagin, Hopcroft and Tompa, Decreasing the Nesting Depth of Expressions Involving
// Square Roots).
package tower
