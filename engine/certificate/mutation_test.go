package certificate_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/certificate/internal/checker"
	"github.com/omcas/omcas/engine/certificate/internal/expand"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

var (
	token      = regexp.MustCompile(`#?[0-9]+|[\pL_@][\pL_0-9]*|[!<>]?=|[-+*<>]`)
	lineNumber = regexp.MustCompile(`^([0-9]+)\. `)
	citation   = regexp.MustCompile(`#[0-9]+`)
)

// A mutator changes, drops, reorders and appends the lines of a certificate.
type mutator struct {
	*rand.Rand
	// families are sets of words that can stand for each other, and additions are lines to insert.
	families  [][]string
	additions []string
}

func (m mutator) pick(items []string) string { return items[m.IntN(len(items))] }

func (m mutator) mutate(text string) string {
	rows := strings.Split(strings.TrimSpace(text), "\n")
	for range 1 + m.IntN(3) {
		i, j := m.IntN(len(rows)), m.IntN(len(rows))
		switch m.IntN(8) {
		case 0:
			rows = slices.Delete(rows, i, i+1)
		case 1:
			rows[i], rows[j] = rows[j], rows[i]
		case 2:
			rows = slices.Insert(rows, m.pickPlace(j, len(rows)), rows[i])
		case 3:
			row := strings.NewReplacer("#?", "#"+strconv.Itoa(1+m.IntN(8))).Replace(m.pick(m.additions))
			rows = slices.Insert(rows, m.pickPlace(j, len(rows)), row)
		default:
			rows[i] = m.change(rows[i], token.FindAllString(text, -1))
		}
	}
	return renumber(rows)
}

func (m mutator) pickPlace(within, end int) int { return []int{within, end}[m.IntN(2)] }

// change replaces one token by another of its sort.
func (m mutator) change(row string, others []string) string {
	places := token.FindAllStringIndex(row, -1)
	if len(places) == 0 {
		return row
	}
	at := places[m.IntN(len(places))]
	old, next := row[at[0]:at[1]], m.pick(others)
	if n, err := strconv.Atoi(strings.TrimPrefix(old, "#")); err == nil {
		next = strings.TrimRight(old, "0123456789") + strconv.Itoa(max(0, n+m.IntN(5)-2))
	} else if i := slices.IndexFunc(m.families, func(f []string) bool { return slices.Contains(f, old) }); i >= 0 {
		next = m.pick(m.families[i])
	}
	return row[:at[0]] + next + row[at[1]:]
}

// renumber keeps a mutant from being refused for its numbering alone. Citations follow their lines.
func renumber(rows []string) string {
	numbers, count := map[string]string{}, 0
	for i, row := range rows {
		if match := lineNumber.FindStringSubmatch(row); match != nil {
			count++
			numbers["#"+match[1]] = "#" + strconv.Itoa(count)
			rows[i] = strconv.Itoa(count) + ". " + row[len(match[0]):]
		}
	}
	return citation.ReplaceAllStringFunc(strings.Join(rows, "\n")+"\n", func(old string) string {
		if number, found := numbers[old]; found {
			return number
		}
		return old
	})
}

// verdict asks the random test, which uses no certificate, about the statement of a file. The rules say which lines
// are hypotheses.
func verdict(t *testing.T, c *checker.Certificate, parameters int, rules ...string) prover.Verdict {
	t.Helper()
	s := &prover.Statement{Ring: poly.MustRing(0, c.Names...), Parameters: []int{}}
	for v := range parameters {
		s.Parameters = append(s.Parameters, v)
	}
	value := expand.Into(s.Ring, nil)
	for _, l := range c.Lines {
		if k := (prover.Constraint{Poly: value(l.Poly), Relation: certificate.Relation(l.Relation)}); l.Rule == "show" {
			s.Show = append(s.Show, k)
		} else if slices.Contains(rules, l.Rule) {
			s.Given = append(s.Given, k)
		}
	}
	r, err := prover.Decide(t.Context(), s, prover.Options{Method: prover.Random})
	if err != nil {
		t.Fatal(err)
	}
	return r.Verdict
}

func TestMutantsOfPolynomialCertificates(t *testing.T) {
	m := mutator{rand.New(rand.NewPCG(1, 2)), [][]string{
		{"true", "false", "not_true", "true_on_figure", "true_on_parts", "contradictory"},
		{"given", "show", "assume", "condition", "axes", "define"},
		{"branch", "near"}, {"=", "!="}, {"+", "-", "*"}, {"parameters", "variables"},
	}, []string{
		"0. #? = 0; given", "0. #? != 0; given", "0. #? = 0; show", "0. #? != 0; show", "0. #? != 0; condition", "0. 1 = 0; show",
		"0. 1 = 0; given", "0. #? = 0; assume", "0. #? = 0; branch 1", "0. #? != 0; near 1", "0. #? = 0; axes", "0. #? = 0; from #?",
	}}
	allowed := map[certificate.Claim][]prover.Verdict{
		certificate.True: {prover.True}, certificate.False: {prover.False}, certificate.Contradictory: {prover.Contradictory},
		certificate.TrueOnParts: {prover.TrueOnParts}, certificate.NotTrue: {prover.False, prover.TrueOnParts},
		certificate.TrueOnFigure: {prover.True, prover.TrueOnParts},
	}
	paths, _ := filepath.Glob("testdata/*.cert")
	judged := map[string]bool{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for range 2500 {
			mutant := m.mutate(string(text))
			c, err := checker.Check(t.Context(), []byte(mutant))
			if err != nil || c.Real {
				continue
			}
			report, _ := certificate.Check(t.Context(), []byte(mutant))
			key := string(report.Claim) + strings.Join(report.Statement, "\n")
			if judged[key] {
				continue
			}
			judged[key] = true
			if got := verdict(t, c, c.Parameters, "given", "axes"); !slices.Contains(allowed[report.Claim], got) {
				t.Errorf("the statement is %s, but this is accepted:\n%s", got, mutant)
			}
			// With its conditions, a true statement has no exception at all.
			if report.Claim == certificate.True {
				if got := verdict(t, c, 0, "given", "axes", "condition", "invertible"); got != prover.True {
					t.Errorf("under its conditions the statement is %s, but this is accepted:\n%s", got, mutant)
				}
			}
		}
	}
	if t.Logf("%d different statements were accepted", len(judged)); len(judged) < 5*len(paths) {
		t.Error("too few mutants get as far as a claim")
	}
}
