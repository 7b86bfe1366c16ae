package main

import (
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// realSolutions reads the output of omcas or of msolve.
func (j job) realSolutions(p program, output string) [][]float64 {
	read := ourPoints
	if p.name == "msolve" {
		read = msolvePoints
	}
	return slices.Collect(slices.Chunk(read(output), j.ring.NumVars()))
}

var (
	// The last word of a value is a fraction or its decimal.
	ourValue = regexp.MustCompile(`(\S+?)(?:, x\d+ |$)`)
	// An interval of msolve's begins like [-5 / 2^3, or [0,
	msolveValue = regexp.MustCompile(`\[(-?\d+)(?: / 2\^(\d+))?, -?\d`)
)

func ourPoints(output string) (coordinates []float64) {
	for line := range strings.SplitSeq(output, "\n") {
		for _, match := range ourValue.FindAllStringSubmatch(line, -1) {
			if q, ok := new(big.Rat).SetString(match[1]); ok && strings.HasPrefix(line, "x0 ") {
				x, _ := q.Float64()
				coordinates = append(coordinates, x)
			}
		}
	}
	return coordinates
}

func msolvePoints(output string) (coordinates []float64) {
	for _, match := range msolveValue.FindAllStringSubmatch(output, -1) {
		value, _ := new(big.Float).SetString(match[1])
		exponent, _ := strconv.Atoi(match[2])
		x, _ := value.SetMantExp(value, -exponent).Float64()
		coordinates = append(coordinates, x)
	}
	return coordinates
}

// samePoints compares two lists of points, in any order.
func samePoints(a, b [][]float64) bool {
	near := func(x, y float64) bool { return math.Abs(x-y) <= 1e-12*(1+math.Abs(x)) }
	b = slices.Clone(b)
	for _, point := range a {
		i := slices.IndexFunc(b, func(other []float64) bool { return slices.EqualFunc(point, other, near) })
		if i < 0 {
			return false
		}
		b = slices.Delete(b, i, i+1)
	}
	return len(b) == 0
}
