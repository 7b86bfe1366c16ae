package adversary

import (
	"regexp"
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/internal/adversary/drawer"
)

// What is no construction goes to the general prover. Its conditions are polynomials that must not be zero, perhaps
// after some words, and its notes name the axes.
var (
	inequation = regexp.MustCompile(`^(?:.* \()?(\S+) != 0\)?$`)
	monomial   = regexp.MustCompile(`[+-]?[^+-]+`)
	coordinate = regexp.MustCompile(`^(\w+)_([xy])(?:\^(\d+))?$`)
	origin     = regexp.MustCompile(`(\w+) is the origin\.(?: (\w+) is on the x-axis\.)?`)
)

// polynomialReadings is nil unless a condition is about the coordinates of points and centres alone.
func (p *problem) polynomialReadings(condition, notes string) []*term {
	text, axes := inequation.FindStringSubmatch(condition), origin.FindStringSubmatch(notes)
	if text == nil {
		return p.readings(condition)
	} else if axes == nil {
		return nil
	}
	frame := []*term{drawer.Apply(axes[1])}
	if axes[2] != "" {
		frame = append(frame, drawer.Apply(axes[2]))
	}
	sum := drawer.Apply("0")
	for _, m := range monomial.FindAllString(text[1], -1) {
		product := drawer.Apply("1")
		for factor := range strings.SplitSeq(strings.TrimLeft(m, "+-"), "*") {
			value := p.factor(factor, frame)
			if value == nil {
				return nil
			}
			product = drawer.Apply("times", product, value)
		}
		sum = drawer.Apply(map[bool]string{true: "minus", false: "plus"}[m[0] == '-'], sum, product)
	}
	return []*term{drawer.Apply("not", drawer.Apply("eq", sum, drawer.Apply("0")))}
}

func (p *problem) factor(text string, frame []*term) *term {
	if _, _, isNumber := drawer.Apply(text).Fraction(); isNumber {
		return drawer.Apply(text)
	}
	parts := coordinate.FindStringSubmatch(text)
	if parts == nil || !slices.Contains(append(p.names('p'), p.names('k')...), parts[1]) {
		return nil
	}
	value := drawer.Apply(parts[1])
	if sortOf(parts[1]) == 'k' {
		value = drawer.Apply("center_of", value)
	}
	value = drawer.Apply(parts[2]+"_coordinate", append([]*term{value}, frame...)...)
	if parts[3] != "" {
		value = drawer.Apply("power", value, drawer.Apply(parts[3]))
	}
	return value
}
