package certificate

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

const header = "omcas certificate "

// clauses returns the clauses that may follow a rule, and whether there is such a rule.
func clauses(rule string) ([]string, bool) {
	switch rule {
	case "from":
		return []string{"cancel", "root"}, true
	case "divides":
		return []string{"cofactor", "from"}, true
	case "invertible":
		return []string{"at", "cofactor", "from"}, true
	case "solves", "rewrites":
		return []string{"with"}, true
	case "given", "show", "define", "assume", "condition", "cases", "near", "branch":
		return nil, true
	}
	return nil, false
}

func (c *checker) parse(text []byte) {
	c.facts = map[*expression][]*line{}
	scope := map[string]int{}
	seen := map[string]bool{}
	for row := range strings.Lines(strings.TrimPrefix(string(text), "\ufeff")) {
		c.place++
		row = strings.TrimSpace(row)
		keyword, rest := cutWord(row)
		switch {
		case row == "":
		case !seen[header]:
			version, found := strings.CutPrefix(row, header)
			c.require(found, "not a certificate: it does not begin with %q", header+"1")
			c.require(version == strconv.Itoa(Version), "the format's version is %.20q, and this checker reads version %d", version, Version)
			seen[header] = true
		case keyword == "note":
		case keyword == "figure":
			c.readFigure(rest)
		case keyword == "at":
			c.readCoordinate(rest, scope)
		case strings.HasSuffix(keyword, "."):
			c.require(keyword == strconv.Itoa(len(c.lines)+1)+".", "the line's number should be %d", len(c.lines)+1)
			c.readLine(rest, scope)
		default:
			c.require(!seen[keyword] && len(c.lines)+len(c.figures) == 0, "%.20q is out of place", keyword)
			seen[keyword] = true
			c.readHeading(keyword, rest, scope)
		}
	}
	c.require(seen[header], "not a certificate: the file is empty")
	for _, f := range c.figures {
		c.place = f.place
		c.prepare(f)
	}
}

func cutWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if i := strings.IndexAny(text, " \t"); i >= 0 {
		return text[:i], strings.TrimSpace(text[i:])
	}
	return text, ""
}

func (c *checker) readHeading(keyword, rest string, scope map[string]int) {
	switch keyword {
	case "theorem":
		c.Name = rest
	case "claim":
		c.Claim = Claim(rest)
	case "over":
		c.require(rest == "reals", "only \"reals\" can follow \"over\"")
		c.Real = true
	case "parameters", "variables":
		c.require(keyword == "variables" || len(c.names) == 0, "the parameters come before the variables")
		for name := range strings.FieldsSeq(rest) {
			_, taken := scope[name]
			c.require(!taken && validName(name), "%.40q is not a new name", name)
			scope[name] = len(c.names)
			c.names = append(c.names, name)
		}
		if keyword == "parameters" {
			c.parameters = len(c.names)
		}
	default:
		c.require(false, "unexpected %.20q", keyword)
	}
}

func validName(name string) bool {
	return name != "" && (name[0] < '0' || name[0] > '9') &&
		!strings.ContainsFunc(name, func(r rune) bool { return r == '@' || !isNameRune(r) })
}

// readClauses reads "keyword argument; keyword argument; ...".
func (c *checker) readClauses(parts []string, allowed ...string) map[string]string {
	arguments := map[string]string{}
	for _, part := range parts {
		keyword, argument := cutWord(part)
		_, repeated := arguments[keyword]
		c.require(slices.Contains(allowed, keyword) && !repeated, "unexpected %.20q", keyword)
		arguments[keyword] = argument
	}
	return arguments
}

// readLine reads "POLYNOMIAL RELATION 0; RULE ARGUMENT; CLAUSE ARGUMENT ...".
func (c *checker) readLine(text string, scope map[string]int) {
	parts := strings.Split(text, ";")
	c.require(len(parts) > 1, "the line has no rule")
	rule, argument := cutWord(parts[1])
	allowed, known := clauses(rule)
	c.require(known, "%.20q is not a rule", rule)
	arguments := c.readClauses(parts[1:], append(allowed, rule)...)
	l := &line{number: len(c.lines) + 1, place: c.place, rule: rule, root: 1}
	c.readFact(l, parts[0], scope)
	read := func(keyword, otherwise string) *expression {
		if text, found := arguments[keyword]; found {
			return c.readExpression(text, scope, c.lines)
		}
		return c.readExpression(otherwise, nil, nil)
	}
	switch rule {
	case "from":
		l.from, l.factors = read("from", ""), read("cancel", "1")
		if root, found := arguments["root"]; found {
			l.root = c.readExponent(root)
		}
	case "divides", "invertible":
		l.from, l.cofactor, l.factors = read("from", "0"), read("cofactor", "1"), read("divides", "1")
	case "near", "branch":
		n, err := strconv.Atoi(argument)
		c.require(err == nil && n >= 1 && n <= len(c.figures), "%.20q is not an earlier figure", argument)
		l.figure = c.figures[n-1]
	case "solves":
		l.cited = []*line{c.cite(strings.TrimPrefix(argument, "#"), c.lines)}
	case "cases":
	default:
		c.require(argument == "", "unexpected %.20q", argument)
	}
	if rule == "cases" || rule == "invertible" {
		for citation := range strings.FieldsSeq(argument) {
			l.cited = append(l.cited, c.cite(strings.TrimPrefix(citation, "#"), c.lines))
		}
		for value := range strings.FieldsSeq(arguments["at"]) {
			l.values = append(l.values, c.readInteger(value))
		}
	}
	for citation := range strings.FieldsSeq(arguments["with"]) {
		l.with = append(l.with, c.cite(strings.TrimPrefix(citation, "#"), c.lines))
	}
	c.lines = append(c.lines, l)
}

// readFact reads a line's polynomial and relation. A bare citation is the very polynomial of the cited line, and that
// is the only way in which the checker takes two lines to speak of the same polynomial.
func (c *checker) readFact(l *line, text string, scope map[string]int) {
	if l.rule != "define" {
		i := strings.IndexAny(text, "=!<>")
		c.require(i >= 0, "the line states no relation")
		relation, zero := cutWord(text[i:])
		text, l.relation = text[:i], Relation(relation)
		c.require(l.relation.Not() != "" && zero == "0", "the relation must be one of = != < <= > >=, followed by 0")
	}
	l.text = strings.TrimSpace(text)
	l.poly = c.readExpression(l.text, scope, c.lines)
	if number, found := strings.CutPrefix(l.text, "#"); found && strings.Trim(number, "0123456789") == "" {
		same := c.cite(number, c.lines)
		l.text, l.poly = same.text, same.poly
	}
}

// readFigure reads "NUMBER; modulo PRIME; root POLYNOMIAL; exact; between LOW HIGH".
func (c *checker) readFigure(text string) {
	parts := strings.Split(text, ";")
	f := &figure{number: len(c.figures) + 1, place: c.place}
	c.require(strings.TrimSpace(parts[0]) == strconv.Itoa(f.number), "the figure's number should be %d", f.number)
	arguments := c.readClauses(parts[1:], "modulo", "root", "exact", "between")
	var err error
	f.prime, err = strconv.ParseUint(arguments["modulo"], 10, 63)
	c.require(err == nil, "the figure needs a prime below 2^63")
	root, found := arguments["root"]
	if !found {
		root = "@"
	}
	f.root = c.readExpression(root, map[string]int{"@": 0}, nil)
	_, f.exact = arguments["exact"]
	c.require(arguments["exact"] == "", "unexpected %.20q", arguments["exact"])
	for end := range strings.FieldsSeq(arguments["between"]) {
		numerator, denominator := c.readFraction(end)
		f.between = append(f.between, new(big.Rat).SetFrac(c.readInteger(numerator), denominator))
	}
	c.require(len(f.between) == 0 || len(f.between) == 2, "an interval has two ends")
	f.numerators, f.denominators = make([]*expression, len(c.names)), make([]*big.Int, len(c.names))
	c.figures = append(c.figures, f)
}

// readCoordinate reads "NAME = POLYNOMIAL" or "NAME = TERM/INTEGER" for the latest figure.
func (c *checker) readCoordinate(text string, scope map[string]int) {
	c.require(len(c.figures) > 0, "a coordinate comes before any figure")
	f := c.figures[len(c.figures)-1]
	name, value, _ := strings.Cut(text, "=")
	v, found := scope[strings.TrimSpace(name)]
	c.require(found && f.numerators[v] == nil, "%.40q is not declared, or has a value already", strings.TrimSpace(name))
	numerator, denominator := c.readFraction(value)
	f.numerators[v], f.denominators[v] = c.readExpression(numerator, map[string]int{"@": 0}, nil), denominator
	c.require(numerator == value || len(f.numerators[v].terms) <= 1, "a sum over a denominator needs brackets")
}

func (c *checker) readFraction(text string) (numerator string, denominator *big.Int) {
	numerator, digits, found := strings.Cut(text, "/")
	if !found {
		return text, big.NewInt(1)
	}
	denominator = c.readInteger(digits)
	c.require(denominator.Sign() > 0, "a denominator must be positive")
	return numerator, denominator
}
