// Package conditions chooses and words the conditions of non-degeneracy under which a verdict holds.
//
// The compiler notes one for each step that can fail. Of those, this package keeps the ones that the thesis depends on,
// puts the more natural first, and leaves out what repeats an earlier one or follows from it: three points that are not
// collinear are distinct.
package conditions
