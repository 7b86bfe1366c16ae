package proof

import (
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/internal/reals"
)

// In these the value is z. A body has the intervals, figures and paths between bars.
const (
	circle = "x^2 + y^2 - 1 = 0, x > 0, y > 0, z - x - y = 0"
	top    = "root of x^2 - 2 between 1 and 2"
	peak   = "at x root 2 of 2*x^2 - 1 / at y = x / at z = 2*x"
	down   = "to 1 / at c root 2 of 2*c^2 - 1 / along t / at x = c*t / at y root -1 of y^2 + x^2 - 1 / at z = x + y"
	mean   = "x*y - 1 = 0, z - x - y = 0"
	rise   = "along t / at x = t / at y = 1; over t / at z = x + y"
)

var claims = []example{
	{circle, "(1, " + top + "] | " + down, ""},
	{circle, "[" + top + ", " + top + "] | " + peak, ""},
	{circle, "(1, " + top + "] | " + peak, "do not reach"},
	{circle, "[1, " + top + "] | " + down, "do not reach"},
	{circle, "(1, 3/2) | " + down, "do not reach"},
	{circle, "(1, root of x^2 - 2 between -2 and 2] | " + down, "not just one"},
	{circle, "(1, 1) | " + down, "is empty"},
	{circle, "(6/5, 7/5) | (1, 6/5) | " + down, "does not come after"},
	{circle, "(0, 7/5) | " + strings.Replace(down, "to 1", "to 0", 1), "tends to"},
	{circle, "(1, 7/5) | " + strings.Replace(down, "c*t", "c*t*(2*t - 1)^2", 1), "does not meet x > 0"},
	{circle, "(1, 7/5) | " + strings.Replace(down, "y^2 + x^2 - 1", "y^2 + 1", 1), "no root"},
	{circle, "(1, 7/5) | " + strings.Replace(down, "root -1", "root 2", 1), "root 1 or -1"},
	{mean, "[2, infinity) | to infinity / " + rise, ""},
	{mean, "(-infinity, 2] | to -infinity / " + rise, "tends to"},
	{mean, "(-infinity, 2] | to -infinity / along t / at x = t; over 2*t - 1 / at y = 1; over x / at z = x + y", "vanishes on the path"},
	// |2t - 1| is 2t - 1 on half of the path only, and the norm of their difference is zero on all of it.
	{"y - x = 0", "(-1, 0) | to -1 / along t / at x = 1 - 2*t / at y root -1 of y^2 - x^2 / at z = t - 1", "does not meet"},
	{"y - x >= 0", "(-1, 0) | to -1 / along t / at x = 1 - 2*t / at y root -1 of y^2 - x^2 / at z = t - 1", ""},
	{"z^2 - x = 0", "(0, 1] | to 0 / along t / at x = t / at y = 0 / at z root -1 of z^2 - t", ""},
	{"x = 0", "(0, 2) | to 0 / along t / at x = 0 / at y = 0 / at z = t | to 1 / along t / at x = 0 / at y = 0 / at z = t + 1", ""},
	{"x = 0", "(0, 2) | to 1 / along t / at x = 0 / at y = 0 / at z = 1 - t | to 1 / along t / at x = 0 / at y = 0 / at z = t + 1", "do not reach"},
}

func TestValues(t *testing.T) {
	for _, e := range claims {
		var values []reals.Interval
		var figures, paths [][]string
		for part := range strings.SplitSeq(e.body, " | ") {
			switch v, err := ReadInterval(t.Context(), part); {
			case err == nil && v.String() == part:
				values = append(values, v)
			case strings.HasPrefix(part, "to "):
				paths = append(paths, body(part))
			default:
				figures = append(figures, body(part))
			}
		}
		p := problem(e.problem)
		e.judge(t, Reached(t.Context(), &reals.Theorem{Variables: p.Variables, Given: p.Given, Value: "z"}, values, figures, paths))
	}
}
