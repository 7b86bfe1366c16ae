package typed

import (
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
)

type tokenKind int

const (
	end     tokenKind = iota
	mark              // punctuation, an operator or a keyword
	name              // a bare name
	number            // with its value
	literal           // a string, a $variable or a cd.name, with its value
	faulty            // with its mistake
)

type token struct {
	kind  tokenKind
	text  string
	value openmath.Object
	fault *mistake
	start int
	// spaced tells that space comes before it, and indent how much if it is the first on its line, or else -1.
	spaced bool
	indent int
}

func (t token) is(text string) bool { return t.kind == mark && t.text == text }
func (t token) isFaulty() bool      { return t.kind == faulty }
func (t token) opens() bool         { return t.kind == mark && closers[t.text] != "" }
func (t token) closes() bool        { return t.isOneOf(") ] } ⁾ ⌋ ⌉") }

// isOneOf takes marks between spaces.
func (t token) isOneOf(marks string) bool { return t.kind == mark && among(t.text, marks) }

// among reports whether a word is one of those between the spaces of a list.
func among(word, list string) bool {
	for other := range strings.FieldsSeq(list) {
		if word == other {
			return true
		}
	}
	return false
}

func (t token) endsOperand() bool {
	return t.kind != end && (t.kind != mark || t.closes() || t.isOneOf("! ° ' |"))
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "⁽": "⁾", "⌊": "⌋", "⌈": "⌉"}

type scanner struct {
	text   string
	pos    int
	limits openmath.Limits
	// ahead has the tokens that are scanned and not yet handed out, and last is the latest scanned.
	ahead []token
	last  token
	// depth counts the brackets that the last statement left open.
	depth int
}

func newScanner(text string, limits openmath.Limits) *scanner {
	return &scanner{text: text, limits: limits}
}

func (s *scanner) rest() string { return s.text[s.pos:] }

// statement returns the tokens of the next statement and an end, or nil. It ends at a semicolon or, by Popcorn's rule,
// at a line that does not go on with it.
func (s *scanner) statement() (tokens []token) {
	for s.depth = 0; ; {
		if len(s.ahead) == 0 {
			s.scan()
		}
		t := s.ahead[0]
		switch outside := s.depth <= 0; {
		case t.kind == end && tokens == nil:
			return nil
		case t.kind == end, outside && tokens != nil && (t.is(";") || startsAnew(tokens, t)):
			return append(tokens, token{start: min(t.start, len(strings.TrimRightFunc(s.text, unicode.IsSpace)))})
		case outside && t.is(";"):
		default:
			if tokens = append(tokens, t); t.opens() {
				s.depth++
			} else if t.closes() {
				s.depth--
			}
		}
		s.ahead = s.ahead[1:]
	}
}

func startsAnew(before []token, t token) bool {
	switch {
	case t.indent < 0 || !before[len(before)-1].endsOperand():
		return false
	case t.isOneOf("- ! ( [ {"):
		return t.indent <= max(before[0].indent, 0)
	}
	return t.kind != mark || operators[t.text].level == 0
}

// scan adds at least one token to those ahead.
func (s *scanner) scan() {
	from := s.pos
	indent := s.skipSpace()
	start := s.pos
	tokens := s.tokens(indent >= 0 || !s.last.endsOperand())
	for i := range tokens {
		tokens[i].start, tokens[i].indent = start, -1
	}
	tokens[0].spaced, tokens[0].indent = start > from, indent
	s.ahead, s.last = append(s.ahead, tokens...), tokens[len(tokens)-1]
}

func (s *scanner) skipSpace() (indent int) {
	indent = -1
	for {
		first := s.pos == 0
		space := s.while(func(c rune) bool { return unicode.IsSpace(c) || c == '\uFEFF' || c == '\u200B' })
		if i := strings.LastIndexByte(space, '\n'); i >= 0 || first {
			indent = len(space) - i - 1
		}
		if s.take(commentPattern) == "" {
			return indent
		}
	}
}

func (s *scanner) while(accept func(rune) bool) string {
	start := s.pos
	if length := strings.IndexFunc(s.rest(), func(c rune) bool { return !accept(c) }); length >= 0 {
		s.pos += length
	} else {
		s.pos = len(s.text)
	}
	return s.text[start:s.pos]
}

// take moves past a match of the pattern, and returns it or "".
func (s *scanner) take(pattern *regexp.Regexp) string {
	match := pattern.FindString(s.rest())
	s.pos += len(match)
	return match
}

var (
	commentPattern = regexp.MustCompile(`^(/\*(?s:.*?)\*/|# .*)`)
	numberPattern  = regexp.MustCompile(`^(\d+\.\d+|\.\d+|\d+)([eE][-+]?\d+)?`)
	stringPattern  = regexp.MustCompile(`^("(\\.|[^"\\])*"|'[-+]')`)
	percentPattern = regexp.MustCompile(`^%(pi|e|i)\b`)
	// popcornPattern has hexadecimals, quoted names, byte arrays, foreign objects, references and types.
	popcornPattern = regexp.MustCompile("^(0[xf][0-9a-fA-F]|\\$?'[^']*'|%[A-Za-z0-9+/=]*%|`[^`]*`|#|::|/\\*)")
	markPattern    = regexp.MustCompile(`^(==>|<=>|\.\.\.?|->|:=|//|\*\*|<=|>=|!=|<>|==|&&|\|\| |[-+*/^|=<>~;,:.!%'$()\[\]{}])`)
)

// tokens reads the next lexeme. Some characters mean one thing where an operand may start, and another after one.
func (s *scanner) tokens(operandIsDue bool) []token {
	rest := s.rest()
	c, _ := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return []token{{}}
	case isLetter(c):
		return s.word()
	case c >= utf8.RuneSelf:
		return s.typeset(c)
	case c == '$' && (startsWith(rest[1:], isLetter) || strings.HasPrefix(rest, "$π")):
		s.pos++
		text := s.while(func(c rune) bool { return isNameChar(c) || c == 'π' })
		return []token{{kind: literal, text: "$" + text, value: openmath.Var(text)}}
	case operandIsDue && s.take(percentPattern) != "":
		return []token{{kind: name, text: rest[1 : len(rest)-len(s.rest())]}}
	case (operandIsDue || c == '"') && s.take(stringPattern) != "":
		text := rest[:len(rest)-len(s.rest())]
		return s.decoded(literal, text, `"`+text[1:len(text)-1]+`"`)
	case (operandIsDue || c != '\'' && c != '%') && s.take(popcornPattern) != "":
		return faultyToken(onlyPopcorn, "this is not read here")
	case s.take(numberPattern) != "":
		return s.number(rest[:len(rest)-len(s.rest())])
	case s.take(markPattern) != "":
		return s.mark(strings.TrimSpace(rest[:len(rest)-len(s.rest())]), operandIsDue)
	}
	return s.unexpected(c)
}

func startsWith(text string, class func(rune) bool) bool {
	c, _ := utf8.DecodeRuneInString(text)
	return class(c)
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

func isLetter(c rune) bool {
	return c == '_' || unicode.IsLetter(c) && c != 'π' && !strings.ContainsRune(raisedCharacters, c)
}

func isNameChar(c rune) bool {
	return isLetter(c) || isDigit(c) || strings.ContainsRune(loweredCharacters, c)
}

// word reads a name, a keyword or a cd.name. The dot of a method, as in p.factor(), is left for the next token.
func (s *scanner) word() []token {
	text := s.while(isNameChar)
	if after, dotted := strings.CutPrefix(s.rest(), "."); dotted && startsWith(after, isLetter) {
		dot := s.pos
		s.pos++
		switch member := s.while(isNameChar); {
		case among(text, "math sympy sp np numpy Math"):
			text = member
		case strings.HasPrefix(text, "plangeo") || text == "euclid1":
			return faultyToken(onlyPopcorn, "geometry is written in Popcorn")
		case len(text) > 1 && text != "ans" && !strings.HasPrefix(text, "_"):
			return []token{{kind: literal, text: text + "." + member, value: openmath.Sym(text, member)}}
		default:
			s.pos = dot
		}
	}
	switch text {
	case "and", "or", "not", "mod":
		return marks(text)
	case "if", "while":
		return faultyToken(unreadable, "omcas runs no programs; a case distinction is piecewise(piece(x, x > 0), otherwise(0))")
	}
	return []token{{kind: name, text: translate(text, loweredCharacters, plainDigits)}}
}

func (s *scanner) number(text string) []token {
	// A point with no digits after it, as in "2.", makes a decimal too.
	if after, dotted := strings.CutPrefix(s.rest(), "."); dotted && !strings.ContainsAny(text, ".eE") &&
		(after == "" || strings.ContainsAny(after[:1], " +-*/^,)]\n")) {
		s.pos++
		text += ".0"
	}
	tokens := s.decoded(number, text, text)
	if x, ok := tokens[0].value.(*openmath.Float); ok {
		tokens[0].value = unrounded(text, x)
	}
	return tokens
}

// unrounded returns a decimal as a fraction if its float has lost some of its digits.
func unrounded(text string, x *openmath.Float) openmath.Object {
	typed, isDecimal := new(big.Rat).SetString(text)
	kept, isFinite := new(big.Rat).SetString(strconv.FormatFloat(x.Value, 'g', -1, 64))
	if !isDecimal || !isFinite || typed.Cmp(kept) == 0 {
		return x
	}
	return openmath.Call("nums1", "rational", openmath.BigInt(typed.Num()), openmath.BigInt(typed.Denom()))
}

func (s *scanner) decoded(kind tokenKind, text, asPopcorn string) []token {
	objects, err := popcorn.Decode([]byte(asPopcorn), s.limits)
	if err != nil {
		return faultyToken(onlyPopcorn, "%v", err)
	}
	return []token{{kind: kind, text: text, value: objects[0]}}
}

func (s *scanner) mark(text string, operandIsDue bool) []token {
	switch {
	case text == "%" && operandIsDue:
		return []token{{kind: name, text: "_"}}
	case text == "$" && startsWith(s.rest(), isDigit):
		return marks(",") // Maple's diff(f, x$2)
	case text == "/" && strings.HasPrefix(s.rest(), ".") && !startsWith(s.rest()[1:], isDigit):
		s.pos++
		return marks("/.")
	case text == "||" && (operandIsDue || !strings.HasSuffix(s.text[:s.pos], " || ")):
		return marks("|", "|")
	case text == "...":
		return faultyToken(unreadable, "an interval has two dots, as in 1 .. 10, and a long sum is written sum(k, k, 1, 10)")
	}
	if plain, ok := map[string]string{"**": "^", "==": "=", "<>": "!=", "&&": "and", "||": "or", "$": ";"}[text]; ok {
		return marks(plain)
	}
	return marks(text)
}

func (s *scanner) unexpected(c rune) []token {
	_, size := utf8.DecodeRuneInString(s.rest())
	s.pos += size
	hint := map[rune]string{
		'\\': "; LaTeX is not read: write 1/2, sqrt(x) and pi",
		'±':  "; write the two cases as a list, as in [1 + x, 1 - x]",
		'∑':  "; write sum(k^2, k, 1, n)",
		'∏':  "; write product(k, k, 1, n)",
		'∂':  "; write diff(f, x)",
		'@':  "; matrices are multiplied with *",
		'&':  "; write and",
		'?':  "; the shell describes a function with ?name",
	}[c]
	return faultyToken(unreadable, "unexpected character %q%s", c, hint)
}

func faultyToken(kind mistakeKind, format string, args ...any) []token {
	return []token{{kind: faulty, fault: &mistake{kind: kind, message: fmt.Sprintf(format, args...)}}}
}

func marks(texts ...string) (tokens []token) {
	for _, text := range texts {
		tokens = append(tokens, token{kind: mark, text: text})
	}
	return tokens
}
