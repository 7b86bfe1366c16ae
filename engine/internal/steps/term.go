package steps

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A Statement is a theorem as it was posed, with the conditions under which it is claimed.
type Statement struct {
	Objects []Object
	// Given lists the constraints that belong to no one object.
	Given  []*Term
	Thesis *Term
	// Excluded lists what the conditions deny: are_on_line(a, b, c) stands for "a, b, c are not collinear".
	Excluded []*Term
	// Order, if not nil, is another order in which to construct the objects. See Arranged.
	Order []*Term
	// With an order, Also has further constraints that follow at sight, and Spare numbers those that construct nothing.
	Also  []*Term
	Spare []int
}

// Posed returns the lines that state the theorem, without its conditions.
func (s *Statement) Posed() (lines []string) {
	for _, o := range s.Objects {
		line := o.Kind + " " + Name(o.Name).text
		for _, t := range o.Given {
			line += "; " + t.text
		}
		lines = append(lines, line)
	}
	for _, t := range s.Given {
		lines = append(lines, "given "+t.text)
	}
	return append(lines, "show "+s.Thesis.text)
}

// Denies returns the keys of the statements that the hypotheses and the conditions rule out in so many words.
func (s *Statement) Denies() map[string]bool {
	hypotheses, denied := slices.Clone(s.Given), slices.Clone(s.Excluded)
	for _, o := range s.Objects {
		hypotheses = append(hypotheses, o.Given...)
	}
	for _, t := range conjuncts(hypotheses...) {
		if t.Denied() != nil {
			denied = append(denied, t.Denied())
		}
	}
	keys := map[string]bool{}
	for _, t := range denied {
		for _, key := range t.Excludes() {
			keys[key] = true
		}
	}
	return keys
}

// An Object is a named point, line, circle or conic, with its constraints.
type Object struct {
	Name, Kind string
	Given      []*Term
}

// A Term is a name, a number, or an operation on terms. Equal terms have equal texts.
type Term struct {
	Op     string
	Args   []*Term
	Name   string
	Number *big.Rat
	text   string
}

const (
	maxText  = 1 << 20
	maxDepth = 1000
)

var termStart = regexp.MustCompile(`^(?:-?[0-9]+(?:/[0-9]+)?|"(?:[^"\\]|\\.)*"|[\pL_][\pL\pN_']*)`)

// Name returns the term for a declared object.
func Name(name string) *Term {
	t := &Term{Name: name, text: name}
	if !isPlain(name) {
		t.text = strconv.Quote(name)
	}
	return t
}

func isPlain(word string) bool {
	for i, c := range word {
		if !unicode.IsLetter(c) && c != '_' && (i == 0 || c != '\'' && !unicode.IsNumber(c)) {
			return false
		}
	}
	return word != ""
}

// Number returns a constant term.
func Number(q *big.Rat) *Term { return &Term{Number: q, text: q.RatString()} }

func fraction(a, b int64) *Term { return Number(big.NewRat(a, b)) }

// Apply returns an operation on terms. It refuses one whose text is longer than a megabyte.
func Apply(op string, args ...*Term) *Term {
	texts := make([]string, 0, 8)
	for _, arg := range args {
		texts = append(texts, arg.text)
	}
	t := &Term{Op: op, Args: args, text: op + "(" + strings.Join(texts, ", ") + ")"}
	Require(len(t.text) <= maxText, "a term is longer than %d characters", maxText)
	return t
}

func (t *Term) String() string { return t.text }

// ReadTerm reads the term with which a text begins, and returns what follows it.
func ReadTerm(text string) (t *Term, rest string) { return readTerm(text, 0) }

func readTerm(text string, depth int) (t *Term, rest string) {
	word := termStart.FindString(text)
	Require(word != "" && depth < maxDepth, "a term is expected at %.20q", text)
	rest, applied := strings.CutPrefix(text[len(word):], "(")
	switch {
	case applied:
		Require(isPlain(word), "%.20q is not an operation", word)
	case word[0] == '"':
		name, err := strconv.Unquote(word)
		Require(err == nil, "%.20q is not a name", word)
		return Name(name), rest
	case word[0] <= '9':
		above, below, _ := strings.Cut(word+"/1", "/")
		denominator := decimal(strings.TrimSuffix(below, "/1"))
		Require(denominator.Sign() != 0, "%.20q divides by zero", word)
		return Number(new(big.Rat).SetFrac(decimal(above), denominator)), rest
	default:
		return Name(word), rest
	}
	var args []*Term
	for !strings.HasPrefix(rest, ")") {
		if len(args) > 0 {
			Require(strings.HasPrefix(rest, ", "), "a comma or a bracket is expected at %.20q", rest)
			rest = rest[2:]
		}
		t, rest = readTerm(rest, depth+1)
		args = append(args, t)
	}
	return Apply(word, args...), rest[1:]
}

func decimal(digits string) *big.Int {
	Require(len(digits) <= 1<<16, "a number is too long")
	n, _ := new(big.Int).SetString(digits, 10)
	return n
}

// Mentions returns the names in a term, with repeats.
func (t *Term) Mentions() []string { return t.appendNames(make([]string, 0, 8)) }

func (t *Term) appendNames(names []string) []string {
	if t.Op == "" && t.Number == nil {
		return append(names, t.Name)
	}
	for _, arg := range t.Args {
		names = arg.appendNames(names)
	}
	return names
}

// conjuncts takes conjunctions apart.
func conjuncts(terms ...*Term) (parts []*Term) {
	for _, t := range terms {
		if t.Op == "and" {
			parts = append(parts, conjuncts(t.Args...)...)
		} else {
			parts = append(parts, t)
		}
	}
	return parts
}

// Denied returns the statement that t is the negation of, or nil.
func (t *Term) Denied() *Term {
	switch {
	case t.Op == "not" && len(t.Args) == 1:
		return t.Args[0]
	case t.Op == "neq":
		return Apply("eq", t.Args...)
	}
	return nil
}

// Key is the same for two statements that differ only in an order of arguments that has no meaning.
func (t *Term) Key() string {
	if !slices.Contains([]string{"eq", "are_on_line", "parallel", "perpendicular", "tangent", "incident", "line_through"}, t.Op) {
		return t.text
	}
	var keys []string
	for _, arg := range t.Args {
		keys = append(keys, arg.Key())
	}
	slices.Sort(keys)
	return t.Op + "(" + strings.Join(keys, ", ") + ")"
}

// Excludes returns the keys of t and of the coincidences that denying t denies as well: the corners of a triangle are
// distinct, and so are two points that a line is drawn through.
func (t *Term) Excludes() []string {
	keys := []string{t.Key()}
	for i, arg := range t.Args {
		if t.isTriple() {
			keys = append(keys, Apply("eq", arg, t.Args[(i+1)%3]).Key())
		} else if arg.Op == "line_through" {
			keys = append(keys, Apply("eq", arg.Args...).Key())
		}
	}
	return keys
}

// isTriple reports whether t says that just three points are collinear. Some arguments stand for several.
func (t *Term) isTriple() bool {
	return t.Op == "are_on_line" && len(t.Args) == 3 && !slices.ContainsFunc(t.Args, func(arg *Term) bool { return arg.Op == "corner" || arg.Op == "endpoints" })
}

// Fewest leaves out of some statements that are to be denied those that another one denies as well.
func Fewest(terms []*Term) (kept []*Term) {
	covered := map[string]bool{}
	for _, t := range terms {
		for _, key := range t.Excludes()[1:] {
			covered[key] = true
		}
	}
	for _, t := range terms {
		if !covered[t.Key()] {
			kept, covered[t.Key()] = append(kept, t), true
		}
	}
	return kept
}

// An Error says why a statement or its proof is refused.
type Error struct{ Reason string }

func (e *Error) Error() string { return e.Reason }

// Require unwinds to Catch unless ok, so that nothing can go on after a failed test.
func Require(ok bool, format string, args ...any) {
	if !ok {
		panic(&Error{fmt.Sprintf(format, args...)})
	}
}

// Catch, when deferred, turns a failed Require into an *Error.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		panic(r)
	}
}
