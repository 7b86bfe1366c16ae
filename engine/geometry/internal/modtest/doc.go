// Package modtest is the modular test: it tells which nodes of a program are zero in general, by running the program at
// one random point modulo a random prime of 61 bits.
//
// A rational function of degree d that is not zero vanishes at such a point with a chance of at most d/2^60 (the lemma
// of Schwartz and Zippel). A root that the field has splits a figure in two or three, one for each value. A root that
// it lacks is adjoined, and then one figure stands for all its conjugates. So the figures cover every choice of the
// roots, whether a real figure makes that choice or not: the test knows nothing of order.
package modtest
