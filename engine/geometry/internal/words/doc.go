// Package words says terms in English, the way a textbook does: "the midpoint of AB", "A, B, C are not collinear".
package words
