package typed

import (
	"regexp"
	"slices"
	"strings"

	"github.com/omcas/omcas/cd"
	"github.com/omcas/omcas/openmath"
)

// On paper sinx and 2xy have no spaces. A name is taken apart only if it means nothing as it stands. A run of letters
// like xy is a good name in Popcorn, so it is a product only in a statement that leaves out some other "*", or that
// names one of its letters as the variable, as solve(ax + b = 0, x) does.

const greekLetters = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi chi psi omega"

const gluedFunctions = `(arcsin|arccos|arctan|sinh|cosh|tanh|sin|cos|tan|ln|log|sqrt|exp)`

var (
	functionAndArgument = regexp.MustCompile(`^` + gluedFunctions + `(\d*)([xyθ]?)$`)
	factorAndFunction   = regexp.MustCompile(`^([xyt])` + gluedFunctions + `([xy]?)$`)
	runOfLetters        = regexp.MustCompile(`^([a-ce-z][a-z]|[a-cx-z]{3})$`)
)

// respell returns the tokens with such names taken apart, and with a few phrases in the form that the parser knows.
func (r *Reader) respell(tokens []token, notes *notebook) (respelled []token) {
	omitsTimes, alone := omitsTimes(tokens), namesStandingAlone(tokens)
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		if phrase, length := rephrase(tokens[i:], respelled); length > 0 {
			respelled, i = append(respelled, phrase...), i+length-1
			continue
		}
		var parts []string
		if s, ok := t.value.(*openmath.Symbol); ok && (r.Values[s.CD] != nil && isCallable(s.Name) && cd.Standard().Dictionary(s.CD) == nil || s.CD == "pi") {
			parts = []string{s.CD, ".", s.Name} // a method, as in expr.subs(x, 2)
		} else if t.kind == name && len(t.text) > 1 && !alone[t.text] && !r.knows(t.text) {
			hidesUnknown := isForm(tokens[0].text) && strings.ContainsFunc(t.text, func(c rune) bool { return alone[string(c)] })
			parts = takeApart(t.text, tokens[i+1].is("("), omitsTimes || hidesUnknown, notes)
		}
		if parts == nil {
			respelled = append(respelled, t)
		}
		for _, part := range parts {
			piece := newScanner(part, r.Limits).tokens(true)[0]
			piece.start, piece.spaced, t.spaced = t.start, t.spaced, false
			respelled = append(respelled, piece)
		}
	}
	return respelled
}

func takeApart(word string, isCalled, isProduct bool, notes *notebook) []string {
	for _, pattern := range []*regexp.Regexp{functionAndArgument, factorAndFunction} {
		if match := pattern.FindStringSubmatch(word); match != nil && (!isCalled || pattern == factorAndFunction) {
			parts := slices.DeleteFunc(match[1:], func(part string) bool { return part == "" })
			notes.note("%s is read as %s", word, strings.Join(parts, " "))
			return parts
		}
	}
	if !runOfLetters.MatchString(word) || among(word, "in is of to by at as on") || isCalled && strings.Trim(word, "abcxyz") != "" {
		return nil
	}
	letters := strings.Split(word, "")
	if isProduct {
		notes.note("%s is read as %s; $%[1]s is one variable", word, strings.Join(letters, "*"))
		return letters
	}
	if strings.ContainsAny(word, "abxyz") {
		notes.note("%s is one variable; the product is %s", word, strings.Join(letters, "*"))
	}
	return nil
}

// rephrase returns what stands for a phrase at the start of the tokens, and the phrase's length or 0.
func rephrase(tokens, before []token) (_ []token, length int) {
	t := tokens[0]
	switch {
	case len(tokens) > 4 && t.is("(") && tokens[1].is("mod") && tokens[3].is(")"):
		return tokens[1:3], 4
	case len(before) > 0 && before[len(before)-1].kind == number && t.kind == name && among(t.text, "deg degree degrees") && !tokens[1].is("("):
		t.kind, t.text = mark, "°"
		return []token{t}, 1
	case t.isOneOf("+ -") && tokens[1].is(")") && len(before) > 0 && strings.HasPrefix(strings.ToLower(before[0].text), "lim"):
		// The side of limit(1/x, x, 0+) becomes an argument.
		comma, side := t, newScanner(`"`+t.text+`"`, openmath.Limits{}).tokens(true)[0]
		comma.text, side.start = ",", t.start
		return []token{comma, side}, 1
	}
	return nil, 0
}

func omitsTimes(tokens []token) bool {
	for i, t := range tokens[:len(tokens)-1] {
		next := tokens[i+1]
		if (t.kind == number || t.kind == name || t.isOneOf(") ⁾")) && next.kind == name || t.kind == number && next.is("(") {
			return true
		}
	}
	return false
}

// namesStandingAlone returns the names that are declared somewhere: by being an item of a list, a later argument, a
// parameter, or the left side of a definition or of an equation.
func namesStandingAlone(tokens []token) map[string]bool {
	alone := map[string]bool{}
	for i, t := range tokens[:len(tokens)-1] {
		next := tokens[i+1]
		isItem := i > 0 && tokens[i-1].isOneOf(", [ {") && next.isOneOf(", ] } ) =")
		isParameter := i == 2 && tokens[1].is("(") && slices.ContainsFunc(tokens, func(t token) bool { return t.is(":=") })
		if t.kind == name && (isItem || isParameter || next.isOneOf("-> :=")) {
			alone[t.text] = true
		}
	}
	return alone
}

// capitalsAreConstants reports whether I and E are the constants of other systems: nothing declares them, and they
// are not among other capitals as in V = I*R.
func (r *Reader) capitalsAreConstants(tokens []token) bool {
	alone := namesStandingAlone(tokens)
	if alone["I"] || alone["E"] || among(tokens[0].text, "I E") && tokens[1].is("=") {
		return false
	}
	for i, t := range tokens {
		if t.kind == name && len(t.text) == 1 && t.text[0] <= 'Z' && !among(t.text, "I E") && r.Values[t.text] == nil && !tokens[i+1].opens() {
			return false
		}
	}
	return true
}
