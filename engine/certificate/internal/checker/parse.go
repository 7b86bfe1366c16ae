package checker

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/internal/algebra"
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
	case "given", "axes", "show", "define", "assume", "condition", "cases", "near", "branch":
		return nil, true
	}
	return nil, false
}

func (c *Certificate) parse(text []byte) {
	scope := map[string]int{}
	seen := map[string]bool{}
	for row := range strings.Lines(strings.TrimPrefix(string(text), "\ufeff")) {
		c.Place++
		row = strings.TrimSpace(row)
		keyword, rest := cutWord(row)
		switch {
		case row == "":
		case !seen[header]:
			version, found := strings.CutPrefix(row, header)
			c.Require(found, "not a certificate: it does not begin with %q", strings.TrimSpace(header))
			c.Require(version == "1" || version == "2", "the format's version is %.20q, and this checker reads versions 1 to 3", version)
			seen[header], c.Version = true, int(version[0]-'0')
		case keyword == "note":
		case keyword == "figure":
			c.readFigure(rest)
		case keyword == "at":
			c.readCoordinate(rest, scope)
		case strings.HasSuffix(keyword, "."):
			c.Require(keyword == strconv.Itoa(len(c.Lines)+1)+".", "the line's number should be %d", len(c.Lines)+1)
			c.readLine(rest, scope)
		default:
			c.Require(!seen[keyword] && len(c.Lines)+len(c.Figures) == 0, "%.20q is out of place", keyword)
			seen[keyword] = true
			c.readHeading(keyword, rest, scope)
		}
	}
	c.Require(seen[header], "not a certificate: the file is empty")
	for _, f := range c.Figures {
		c.Place = f.Place
		c.prepare(f)
	}
}

func cutWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if i := strings.IndexAny(text, " \t;"); i >= 0 {
		return text[:i], strings.TrimSpace(text[i:])
	}
	return text, ""
}

func (c *Certificate) readHeading(keyword, rest string, scope map[string]int) {
	switch keyword {
	case "theorem":
		c.Name = rest
	case "claim":
		c.Claim = Claim(rest)
	case "over":
		c.Require(rest == "reals", "only \"reals\" can follow \"over\"")
		c.Real = true
	case "parameters", "variables":
		c.Require(keyword == "variables" || len(c.Names) == 0, "the parameters come before the variables")
		if keyword == "parameters" && c.Version > 1 {
			rest, c.Chosen = strings.CutSuffix(rest, "; chosen")
		}
		for name := range strings.FieldsSeq(rest) {
			_, taken := scope[name]
			c.Require(!taken && algebra.ValidName(name), "%.40q is not a new name", name)
			scope[name] = len(c.Names)
			c.Names = append(c.Names, name)
		}
		if keyword == "parameters" {
			c.Parameters = len(c.Names)
		}
	default:
		c.Require(false, "unexpected %.20q", keyword)
	}
}

func (c *Certificate) cite(citation string) *Line {
	return c.Lines[c.ReadCitation(strings.TrimPrefix(citation, "#"), len(c.Lines))-1]
}

// readClauses reads "keyword argument; keyword argument; ...".
func (c *Certificate) readClauses(parts []string, allowed ...string) map[string]string {
	arguments := map[string]string{}
	for _, part := range parts {
		keyword, argument := cutWord(part)
		_, repeated := arguments[keyword]
		c.Require(slices.Contains(allowed, keyword) && !repeated, "unexpected %.20q", keyword)
		arguments[keyword] = argument
	}
	return arguments
}

// readLine reads "POLYNOMIAL RELATION 0; RULE ARGUMENT; CLAUSE ARGUMENT ...".
func (c *Certificate) readLine(text string, scope map[string]int) {
	parts := strings.Split(text, ";")
	c.Require(len(parts) > 1, "the line has no rule")
	rule, argument := cutWord(parts[1])
	allowed, known := clauses(rule)
	c.Require(known, "%.20q is not a rule", rule)
	arguments := c.readClauses(parts[1:], append(allowed, rule)...)
	l := &Line{Number: len(c.Lines) + 1, Place: c.Place, Rule: rule, Root: 1}
	c.readFact(l, parts[0], scope)
	read := func(keyword, otherwise string) *algebra.Expression {
		if text, found := arguments[keyword]; found {
			return c.Read(text, scope, c.polys)
		}
		return c.Read(otherwise, nil, nil)
	}
	switch rule {
	case "from":
		l.From, l.Factors = read("from", ""), read("cancel", "1")
		if root, found := arguments["root"]; found {
			l.Root = c.ReadExponent(root)
		}
	case "divides", "invertible":
		l.From, l.Cofactor, l.Factors = read("from", "0"), read("cofactor", "1"), read("divides", "1")
	case "near", "branch":
		n, err := strconv.Atoi(argument)
		c.Require(err == nil && n >= 1 && n <= len(c.Figures), "%.20q is not an earlier figure", argument)
		if l.Figure = c.Figures[n-1]; rule == "branch" {
			l.Figure.Equations = append(l.Figure.Equations, l.Poly)
		}
	case "solves":
		l.Cited = []*Line{c.cite(argument)}
	case "cases":
	default:
		c.Require(argument == "", "unexpected %.20q", argument)
	}
	if rule == "cases" || rule == "invertible" {
		for citation := range strings.FieldsSeq(argument) {
			l.Cited = append(l.Cited, c.cite(citation))
		}
		for value := range strings.FieldsSeq(arguments["at"]) {
			l.Values = append(l.Values, c.ReadInteger(value))
		}
	}
	for citation := range strings.FieldsSeq(arguments["with"]) {
		l.With = append(l.With, c.cite(citation))
	}
	c.Lines, c.polys = append(c.Lines, l), append(c.polys, l.Poly)
}

// readFact reads a line's polynomial and relation. A bare citation is the very polynomial of the cited line, and that
// is the only way in which the checker takes two lines to speak of the same polynomial.
func (c *Certificate) readFact(l *Line, text string, scope map[string]int) {
	if l.Rule != "define" {
		i := strings.IndexAny(text, "=!<>")
		c.Require(i >= 0, "the line states no relation")
		relation, zero := cutWord(text[i:])
		text, l.Relation = text[:i], Relation(relation)
		c.Require(l.Relation.Not() != "" && zero == "0", "the relation must be one of = != < <= > >=, followed by 0")
	}
	l.Text = strings.TrimSpace(text)
	l.Poly = c.Read(l.Text, scope, c.polys)
	if number, found := strings.CutPrefix(l.Text, "#"); found && strings.Trim(number, "0123456789") == "" {
		same := c.cite(number)
		l.Text, l.Poly = same.Text, same.Poly
	}
}

// readFigure reads "NUMBER; modulo PRIME; root POLYNOMIAL; exact; between LOW HIGH".
func (c *Certificate) readFigure(text string) {
	parts := strings.Split(text, ";")
	f := &Figure{Number: len(c.Figures) + 1, Place: c.Place}
	c.Require(strings.TrimSpace(parts[0]) == strconv.Itoa(f.Number), "the figure's number should be %d", f.Number)
	arguments := c.readClauses(parts[1:], "modulo", "root", "exact", "between")
	var err error
	f.Prime, err = strconv.ParseUint(arguments["modulo"], 10, 63)
	c.Require(err == nil, "the figure needs a prime below 2^63")
	root, found := arguments["root"]
	if !found {
		root = "@"
	}
	f.Root = c.Read(root, map[string]int{"@": 0}, nil)
	_, f.Exact = arguments["exact"]
	c.Require(arguments["exact"] == "", "unexpected %.20q", arguments["exact"])
	for end := range strings.FieldsSeq(arguments["between"]) {
		numerator, denominator := c.readFraction(end)
		f.Between = append(f.Between, new(big.Rat).SetFrac(c.ReadInteger(numerator), denominator))
	}
	c.Require(len(f.Between) == 0 || len(f.Between) == 2, "an interval has two ends")
	f.Numerators, f.Denominators = make([]*algebra.Expression, len(c.Names)), make([]*big.Int, len(c.Names))
	c.Figures = append(c.Figures, f)
}

// readCoordinate reads "NAME = POLYNOMIAL" or "NAME = TERM/INTEGER" for the latest figure.
func (c *Certificate) readCoordinate(text string, scope map[string]int) {
	c.Require(len(c.Figures) > 0, "a coordinate comes before any figure")
	f := c.Figures[len(c.Figures)-1]
	name, value, _ := strings.Cut(text, "=")
	v, found := scope[strings.TrimSpace(name)]
	c.Require(found && f.Numerators[v] == nil, "%.40q is not declared, or has a value already", strings.TrimSpace(name))
	numerator, denominator := c.readFraction(value)
	f.Numerators[v], f.Denominators[v] = c.Read(numerator, map[string]int{"@": 0}, nil), denominator
	c.Require(numerator == value || len(f.Numerators[v].Terms) <= 1, "a sum over a denominator needs brackets")
}

func (c *Certificate) readFraction(text string) (numerator string, denominator *big.Int) {
	numerator, digits, found := strings.Cut(text, "/")
	if !found {
		return text, big.NewInt(1)
	}
	denominator = c.ReadInteger(digits)
	c.Require(denominator.Sign() > 0, "a denominator must be positive")
	return numerator, denominator
}
