package msfile

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"x,y\n0\nx^2-1/2*y,\nx*y*x\n":                   "[x y] 0 [x^2-1/2*y x^2*y]",
		"\n# a title\n x , y ,\n\n7\nx+\n 8*y, # b\n0,": "[x y] 7 [x+y 0]",
		"x\n0":                            "[x] 0 []",
		"":                                `1:1: expected the names of the variables between commas, found ""`,
		"x y\n0\nx":                       `1:1: expected the names of the variables between commas, found "x y"`,
		"x,2\n0\nx":                       `1:3: expected the names of the variables between commas, found "2"`,
		"x,y,x\n0\nx":                     "1:5: the variable x is listed twice",
		"x,y\nx+y":                        "2:1: expected the characteristic, 0 or a prime, on a line of its own",
		"x\n99999999999999999999\nx":      "2:1: the characteristic 99999999999999999999 is not a prime",
		"x\n" + strings.Repeat("7", 5001): "2:1: the characteristic has more than 5000 digits",
	} {
		ring, polys, err := Parse(t.Context(), text)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(ring.Names(), ring.Characteristic(), polys)
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestMistakesInPolynomialsArePlacedInTheFile(t *testing.T) {
	for text, want := range map[string][2]int{
		"x,y\n0\nx,  y+z":     {3, 7},
		"x,y\n0\nx+1\ny+1":    {4, 1}, // a missing comma must not join two polynomials
		"x,y\n0\nx,,y":        {3, 3},
		"x,é\n0\né,\n\né+é^^": {5, 5},
		"x\n15\nx":            {2, 1},
	} {
		_, _, err := Parse(t.Context(), text)
		if mistake, ok := errors.AsType[*Error](err); !ok || [2]int{mistake.Line, mistake.Column} != want {
			t.Errorf("%q: got %v, want a mistake at %v", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("x,y\n0\nx^2-1/2*y,\n(x+1)*y # c\n")
	f.Add("a\n7\n1/7*a,")
	f.Add("020^20201100")
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		ring, polys, err := Parse(ctx, text)
		if _, placed := errors.AsType[*Error](err); err != nil && !placed && ctx.Err() == nil {
			t.Fatalf("%v has no place", err)
		}
		for _, p := range polys {
			if p.Len() > 100 || p.CoeffBits()+p.Denominator().BitLen() > 10_000 {
				continue
			}
			if again, err := ring.Parse(p.String()); err != nil || !again.Equal(p) {
				t.Fatalf("%v reads back as %v, %v", p, again, err)
			}
		}
	})
}
