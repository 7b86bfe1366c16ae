// Package realfigure draws real figures of a construction in floating point. They show which signs the roots have in
// the real plane, which the modular test cannot.
//
// A figure is drawn step by step. Each object aims at a target, which is its place in the user's drawing or a random
// one, and the sampler goes back to an earlier step when one fails. Every value carries an estimate of its rounding
// error, and a figure in which that blurs the thesis is thrown away. The seed is fixed, so the figures are always the
// same. They are evidence, and no proof: a narrow region may be missed.
package realfigure
