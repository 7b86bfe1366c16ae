package fact

import (
	"strings"
	"unicode"
)

// Letters reads the patterns in the tables of rules and constructions. It holds the letters that have occurred, and a
// letter stands for the point that is its index.
type Letters string

// Facts reads patterns like "midp mab, r2const ab am 4".
func (l *Letters) Facts(text string) (facts []Fact) {
	for one := range strings.SplitSeq(text, ", ") {
		word, letters, _ := strings.Cut(one, " ")
		kind := Kind(0)
		for kind.String() != word {
			kind++
		}
		f := New(kind, l.Points(letters)...)
		if last := one[len(one)-1]; unicode.IsDigit(rune(last)) {
			f.Value = Fraction{int32(last - '0'), 1}
		}
		facts = append(facts, f)
	}
	return facts
}

// Points returns the point for each letter in a text.
func (l *Letters) Points(text string) (points []Point) {
	for _, letter := range text {
		if !unicode.IsLetter(letter) {
			continue
		}
		if !strings.ContainsRune(string(*l), letter) {
			*l += Letters(letter)
		}
		points = append(points, Point(strings.IndexRune(string(*l), letter)))
	}
	return points
}
