// Package conditions words the conditions of non-degeneracy under which a verdict holds.
//
// Each step of a construction has a statement that must not hold for the step to be defined, and a certificate denies
// those that the others do not imply. This package puts the more natural first, and says each so that a user can test it
// on a figure.
package conditions
