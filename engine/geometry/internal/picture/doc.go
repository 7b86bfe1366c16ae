// Package picture turns a real figure into Cartesian coordinates and strokes, and those into SVG.
//
// Lines are drawn between the outermost points on them. Conics and loci are traced by marching squares, the plane
// form of Lorensen and Cline's marching cubes: the curve crosses each side of a cell whose ends differ in sign. Each label
// takes the place around its point that is furthest from everything else.
package picture
