// Package adversary holds a test that tries to catch the geometry prover in a wrong verdict.
//
// It makes up constructions, in the notation of JGEX and in OpenMath (tables_test.go, generate_test.go), with goals that
// mostly hold on some figure. It asks for the verdict as the command does, and reads the conditions from their printed
// words (words_test.go). Then package drawer looks for a figure that meets them and contradicts the verdict
// (attack_test.go). Figures are first drawn in floats, and a fault counts only once it has been drawn exactly. It is
// reported with as few steps as still show it (shrink_test.go). What is suspect but refutes no verdict, such as a
// counterexample that the drawer cannot find again, is counted as a doubt, and -doubts reports those too.
//
// Formulas have an adversary of their own (formulas_test.go). It makes up quantities, climbs to their extremes in floating
// point (measures_test.go), asks for their ranges, and poses bounds just on either side of the extremes.
//
// A longer run, with other problems:
//
//	go test ./phrasebook/internal/adversary -run Verdicts -v -timeout 0 -verdicts 10000 -seed 2
//	go test ./phrasebook/internal/adversary -run Formulas -v -timeout 0 -measurements 1000 -limit 1s
package adversary
