// Package model holds what a user poses: named points, lines, circles and conics, the statements that constrain them,
// and a thesis. Terms are written with the names of OpenMath symbols. Nothing here gives them a meaning, which is the
// work of package construction.
package model
