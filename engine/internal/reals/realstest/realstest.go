// Package realstest writes problems over the reals briefly, for tests.
package realstest

import (
	"regexp"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/reals"
)

// Triangle has the corners (0, 0), (c, 0) and (x, y), and the sides a, b and c.
const Triangle = "c > 0; y > 0; x^2 >= 0; a > 0; a^2-(x-c)^2-y^2 = 0; b > 0; b^2-x^2-y^2 = 0"

var name = regexp.MustCompile(`[A-Za-z]\w*`)

// Problem reads two conjunctions like "x > 0; x^2-2 = 0". The variables are in the order of their first mention.
func Problem(given, wanted string) *reals.Problem {
	p := &reals.Problem{Given: conjunction(given), Wanted: conjunction(wanted)}
	for _, v := range name.FindAllString(given+" "+wanted, -1) {
		if !slices.Contains(p.Variables, v) {
			p.Variables = append(p.Variables, v)
		}
	}
	return p
}

func conjunction(text string) *reals.Formula {
	f := reals.All()
	for part := range strings.SplitSeq(text, "; ") {
		polynomial, signs, _ := reals.CutRelation(part)
		f.Parts = append(f.Parts, reals.Has(polynomial, signs))
	}
	return f
}
