package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
)

type relation struct {
	*poly.Poly
	operator string
}

// A statement has its variables under the names x1, x2, ..., in the order in which the equations with the fewest
// variables mention them. So constants come first and the quantity in question last, which suits QEPCAD.
type statement struct {
	ring        *poly.Ring
	given, show []relation
}

var (
	variablesLine = regexp.MustCompile(`(?m)^(?:parameters|variables) ([^;\n]*)`)
	// relationLine matches in versions 3 and 2.
	relationLine = regexp.MustCompile(`(?m)^(?:(given|axes|provided|show) |\d+\. )(.*) (\S+) 0(?:; (given|axes|condition|show))?$`)
)

func readStatement(text string) (*statement, error) {
	var names []string
	for _, match := range variablesLine.FindAllStringSubmatch(text, -1) {
		names = append(names, strings.Fields(match[1])...)
	}
	ring, err := poly.NewRing(0, names...)
	if err != nil {
		return nil, err
	}
	s := &statement{}
	for _, match := range relationLine.FindAllStringSubmatch(text, -1) {
		kind := match[1] + match[4]
		if kind == "" {
			continue
		}
		p, err := ring.Parse(match[2])
		if err != nil {
			return nil, err
		}
		if kind == "show" {
			s.show = append(s.show, relation{p, match[3]})
		} else {
			s.given = append(s.given, relation{p, match[3]})
		}
	}
	s.reorder(ring.NumVars())
	return s, nil
}

func (s *statement) reorder(count int) {
	rank := func(r relation) int {
		if r.operator != "=" {
			return count + 1
		}
		return len(r.Vars())
	}
	var order []int
	var names []string
	for _, r := range slices.Concat(slices.SortedStableFunc(slices.Values(s.given), func(a, b relation) int { return rank(a) - rank(b) }), s.show) {
		for _, v := range r.Vars() {
			if !slices.Contains(order, v) {
				order, names = append(order, v), append(names, fmt.Sprint("x", len(names)+1))
			}
		}
	}
	s.ring = poly.MustRing(0, names...)
	places := make([]int, count)
	for place, v := range order {
		places[v] = place
	}
	for _, relations := range [][]relation{s.given, s.show} {
		for i, r := range relations {
			relations[i].Poly = r.Rename(s.ring, places)
		}
	}
}

func texts(relations []relation, text func(relation) string) (list []string) {
	for _, r := range relations {
		list = append(list, text(r))
	}
	return list
}

// smt asks z3 for a counterexample.
func (s *statement) smt() string {
	atom := func(r relation) string {
		text := "(" + strings.Replace(r.operator, "!=", "distinct", 1) + " (+ 0"
		for i := range r.Len() {
			text += " (* " + r.Numerator(i).String()
			for v, name := range s.ring.Names() {
				text += strings.Repeat(" "+name, r.Exponent(i, v))
			}
			text += ")"
		}
		return text + ") 0)"
	}
	script := ""
	for _, name := range s.ring.Names() {
		script += "(declare-const " + name + " Real)"
	}
	return fmt.Sprintf("%s(assert (and %s (not (and %s))))(check-sat)\n", script,
		strings.Join(texts(s.given, atom), " "), strings.Join(texts(s.show, atom), " "))
}

// qepcad asks whether there is a counterexample, and has the equations used as constraints.
func (s *statement) qepcad() string {
	atom := func(r relation) string {
		return strings.ReplaceAll(r.String(), "*", " ") + " " + strings.Replace(r.operator, "!=", "/=", 1) + " 0"
	}
	denied := "[" + strings.Join(texts(s.show, func(r relation) string {
		return atom(relation{r.Poly, string(certificate.Relation(r.operator).Not())})
	}), ` \/ `) + "]"
	return fmt.Sprintf("[]\n(%s)\n0\n(E %s)[%s].\nprop-eqn-const\nfinish\n", strings.Join(s.ring.Names(), ","), strings.Join(s.ring.Names(), ")(E "),
		strings.Join(append(texts(s.given, atom), denied), ` /\ `))
}
