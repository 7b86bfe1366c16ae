// Package construction compiles an assertion to a straight-line program.
//
// The coordinates are isotropic, as in the geometry of complex numbers (Morley and Morley, Inversive Geometry): a point
// is z = x + iy together with w, which is its conjugate in a real figure, and a line's direction is the ratio
// k = Δz/Δw. Parallel lines have the same k, perpendicular ones opposite k, and a sum of angles is a product, so lines
// and circles have short formulas. The first two free points are put at 0 and 1, unless lengths have a unit.
//
// Objects are taken in the order of their dependence. Each constraint on a point is read as a curve that it lies on;
// two curves fix the point, and with fewer it has a [Freedom], which is an input of the program. Two intersections are
// the two signs of a square root, unless one of them exists already, and then the other is rational in it. The compiler
// learns such coincidences from the modular test, and marks what rests on each (see program.Assume).
//
// Beside the program it notes each [Requirement] that a figure must meet, and each [Condition] of non-degeneracy.
// Faults unwind with poly.Abort, so a caller of the methods needs poly.Guard.
package construction
