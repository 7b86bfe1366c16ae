package jgex

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/figure/internal/spelling"
)

// A phrase is a word with its arguments, typed like "foot a b c", "foot a, bc" or "Foot(A, Line(B, C))". The word of a
// bracket that follows none is empty.
type phrase struct {
	word      token
	arguments []phrase
	// bracketed tells "f()" from a name, and commas is set if there is one between the arguments.
	bracketed, commas bool
}

const (
	maxNesting   = 20
	maxArguments = 200
)

// phrases cuts tokens at the commas between phrases, and not at those in "perp A, B, C, D".
func (p *problem) phrases(tokens []token) (parts [][]token) {
	takesMore := false
	for _, item := range items(tokens) {
		if last := len(parts) - 1; takesMore && p.isArgument(item) {
			parts[last] = append(append(parts[last], token{",", item[0].place}), item...)
		} else {
			parts, takesMore = append(parts, slices.Clip(item)), !isFormula(item)
		}
	}
	return parts
}

func (p *problem) isArgument(item []token) bool {
	first := item[0]
	if first.is("not") || predicateNamed(first) != nil || constructionNamed(first) != nil || isCommand(first) || isFormula(item) || infix(item) > 0 {
		return false
	}
	return len(item) == 1 || isNumber(first) || p.named.Knows(first.text)
}

func readPhrase(tokens []token) phrase {
	whole := phrase{word: tokens[0]}
	if tokens[0].opens() {
		whole.word.text = ""
	} else {
		tokens = tokens[1:]
	}
	if rest := whole.readArguments(tokens, 0); len(rest) > 0 {
		rest[0].fail("this bracket closes none")
	}
	if len(whole.arguments) == 1 && whole.arguments[0].word.text == "" {
		whole.arguments, whole.commas = whole.arguments[0].arguments, whole.arguments[0].commas
	}
	return whole
}

// readArguments reads up to a closing bracket, and returns the tokens from there on.
func (ph *phrase) readArguments(tokens []token, depth int) []token {
	for len(tokens) > 0 && !tokens[0].closes() {
		argument := phrase{word: tokens[0]}
		switch t := tokens[0]; {
		case len(ph.arguments) == maxArguments || depth > maxNesting:
			t.fail("there are more than %d arguments, or %d brackets in one another", maxArguments, maxNesting)
		case t.text == ",":
			ph.commas, tokens = true, tokens[1:]
			continue
		case t.opens():
			argument.word.text = ""
			tokens = argument.readBracket(tokens, depth)
		case signAt(t.text) != "":
			t.fail("unexpected %q among the arguments of %s", t.text, ph.word.text)
		case len(tokens) > 1 && tokens[1].opens() && (len(t.text) > 3 || isCommand(t)):
			tokens = argument.readBracket(tokens[1:], depth)
		default:
			tokens = tokens[1:]
		}
		ph.arguments = append(ph.arguments, argument)
	}
	return tokens
}

func (ph *phrase) readBracket(tokens []token, depth int) []token {
	rest := ph.readArguments(tokens[1:], depth+1)
	if len(rest) == 0 {
		tokens[0].fail("this bracket is not closed")
	}
	ph.bracketed = true
	return rest[1:]
}

// An operand is an argument that has been looked up. It is a number, or else points, a curve or both: Line(A, B) is the
// points A and B for a foot, and a curve for an intersection.
type operand struct {
	token
	points []token
	curve  *use
}

// A use is a construction with an argument for each point and number.
type use struct {
	word      token
	arguments []token
}

func (p *problem) operands(ph phrase) (all []operand) {
	for _, argument := range ph.arguments {
		all = append(all, p.operand(argument))
	}
	return all
}

func (p *problem) operand(ph phrase) operand {
	o := operand{token: ph.word}
	switch named, found := p.curves[o.text]; {
	case ph.bracketed:
		return p.nested(ph)
	case found:
		o.points, o.curve = named.points, named.curve
	case p.behind[o.text] != nil:
		o.points, o.curve = []token{o.token}, p.behind[o.text]
	case slices.Contains(p.named.Points, o.text):
		o.points = []token{o.token}
	case !isNumber(o.token) && o.text != "*":
		o.points = p.pointsIn(o.token)
	}
	if len(o.points) == 2 && o.curve == nil {
		o.curve = &use{token{"on_line", o.place}, o.points}
	}
	return o
}

// pointsIn returns the points of a word that is not the name of one: MN for M and N, or for m and n.
func (p *problem) pointsIn(word token) []token {
	names, mistake := p.named.Split(word.text)
	switch {
	case mistake != nil:
		word.fail("%s", mistake.Reason)
	case names == nil && p.defined == nil:
		return []token{word} // the reader of the figure knows more
	case names == nil:
		word.fail("the point %s is not defined", word.text)
	}
	return tokensAt(word.place, names)
}

// shape has a letter for each operand: P for a point, L for two, T for more, C for another curve and N for a number.
func shape(operands []operand) string {
	var letters []byte
	for _, o := range operands {
		if o.points == nil && o.curve != nil {
			letters = append(letters, 'C')
		} else {
			letters = append(letters, "NPLT"[min(len(o.points), 3)])
		}
	}
	return string(letters)
}

// spelled returns the points and numbers of some operands, one by one.
func spelled(word token, operands []operand) (arguments []token) {
	var runs []int
	for _, o := range operands {
		if o.points != nil {
			arguments, runs = append(arguments, o.points...), append(runs, len(o.points))
		} else if arguments = append(arguments, o.token); o.curve != nil {
			o.fail("%s takes points, or lines through two points, and not this curve", word.text)
		}
	}
	if !spelling.AreGrouped(runs) {
		word.fail("it is not clear which points belong together: put single points first, as in %q, or write all apart", "foot A BC")
	}
	return arguments
}

// infixWords has the predicate for each sign that stands between two lines or segments.
var infixWords = map[string]string{
	"⊥": "perp", "⟂": "perp", "_|_": "perp", "perp": "perp", "perpendicular": "perp",
	"||": "para", "∥": "para", "‖": "para", "//": "para", "para": "para", "parallel": "para", "∦": "npara", "≅": "congruent",
}

// infix returns the position of such a sign in a statement like "AB ⊥ CD", or -1.
func infix(tokens []token) int {
	at := slices.IndexFunc(tokens, func(t token) bool { return infixWords[strings.ToLower(t.text)] != "" })
	if at < 1 || hasRelation(tokens) || tokens[at-1].opens() || isName(tokens[at].text) && predicateNamed(tokens[0]) != nil && !tokens[0].is("line") {
		return -1
	}
	return at
}

// readInfix reads "AB ⊥ CD" as "perp (AB) (CD)".
func readInfix(tokens []token, at int) phrase {
	sign := tokens[at]
	whole := phrase{word: token{infixWords[strings.ToLower(sign.text)], sign.place}}
	for _, side := range [][]token{tokens[:at], tokens[at+1:]} {
		group := readPhrase(append([]token{sign}, side...))
		if len(group.arguments) == 0 {
			sign.fail("%s needs two points on each side", sign.text)
		}
		group.word, group.bracketed = token{"", side[0].place}, true
		whole.arguments = append(whole.arguments, group)
	}
	return whole
}
