package main

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/groebner/msfile"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/testdata/systems"
)

// A job is a system in the variables x0, x1, ..., which every peer takes, and what is asked of it.
type job struct {
	ring  *poly.Ring
	polys []string
	// exact compares with Singular's std alone.
	exact        bool
	lex, certify bool
	// member asks extended_in about a polynomial that is not in the ideal.
	member bool
	// solve asks for the real solutions, with msolve as the only peer.
	solve bool
	// parameters counts the last variables that are coefficients.
	parameters int
}

func (j job) unknowns() []string { return j.ring.Names()[:j.ring.NumVars()-j.parameters] }

func (j job) parameterNames() []string { return j.ring.Names()[j.ring.NumVars()-j.parameters:] }

func (j job) characteristic() string {
	if j.ring.Characteristic() == 0 {
		return "0"
	}
	return j.ring.Modulus().String()
}

// stranger is the polynomial that a member job asks about.
func (j job) stranger() string { return fmt.Sprintf("x0*x%d+x1", j.ring.NumVars()-1) }

// load reads a name like eco-9 or a.ms, and what follows it between commas.
func load(ctx context.Context, name string) (j job, err error) {
	words := strings.Split(name, ",")
	text, err := systemText(words[0])
	if err != nil {
		return j, err
	}
	ring, polys, err := msfile.Parse(ctx, text)
	if err != nil {
		return j, err
	}
	prime, _ := new(big.Int).SetString(job{ring: ring}.characteristic(), 10)
	for _, word := range words[1:] {
		key, value, _ := strings.Cut(word, "=")
		number, _ := strconv.Atoi(value)
		flag := map[string]*bool{"std": &j.exact, "lex": &j.lex, "certify": &j.certify, "member": &j.member}[word]
		switch j.exact = true; {
		case word == "solve" && len(words) == 2:
			j.exact, j.solve = false, true
		case flag != nil:
			*flag = true
		case key == "parameters" && number > 0 && number < ring.NumVars():
			j.parameters = number
		case key == "mersenne" && number > 1:
			prime.Sub(prime.Lsh(big.NewInt(1), uint(number)), big.NewInt(1))
		default:
			return j, fmt.Errorf("expected std, lex, certify, member, parameters=K or mersenne=K, found %q", word)
		}
	}
	names, same := make([]string, ring.NumVars()), make([]int, ring.NumVars())
	for v := range same {
		names[v], same[v] = fmt.Sprint("x", v), v
	}
	for _, p := range polys {
		j.polys = append(j.polys, p.Primitive().Rename(ring.Derive(ring.Characteristic(), names...), same).String())
	}
	j.ring, err = poly.NewRingModulo(prime, names...)
	return j, err
}

func systemText(name string) (string, error) {
	if strings.HasSuffix(name, ".ms") {
		text, err := os.ReadFile(name)
		return string(text), err
	}
	s, err := systems.Named(name)
	return s.String(), err
}

var variable = regexp.MustCompile(`x\d+`)

// hashes returns the sorted hashes of polynomials, each up to a factor and with numbers for the parameters.
func (j job) hashes(polys []string) (hashes []uint64, _ error) {
	parameters := j.parameterNames()
	for _, text := range polys {
		if j.parameters > 0 {
			text = variable.ReplaceAllStringFunc(text, func(name string) string {
				if at := slices.Index(parameters, name); at >= 0 {
					return strconv.Itoa(1009 + 104729*at*at)
				}
				return name
			})
		}
		parsed, err := j.ring.Parse(text)
		if err != nil {
			return nil, err
		}
		hashes = append(hashes, parsed.Primitive().Hash())
	}
	slices.Sort(hashes)
	return hashes, nil
}

// suite returns the jobs that a name stands for.
func suite(name string) (jobs []string) {
	switch name {
	case "standard":
		return strings.Fields(`katsura-10:1073741827 cyclic-8:1073741827 eco-12:1073741827 noon-8:1073741827
			katsura-9 cyclic-7 eco-10`)
	case "coefficients":
		return strings.Fields(`katsura-6,mersenne=61 katsura-6,mersenne=127 cyclic-6,mersenne=127 eco-8,mersenne=521
			noon-5,mersenne=127 katsura-3,lex,mersenne=127 figure-3,mersenne=127 kutta-4,parameters=2 kutta-4,lex,parameters=2
			figure-11,parameters=3 figure-17,parameters=3 figure-21,lex,parameters=3 ansatz-3,parameters=1
			commuting-3,parameters=9 surface-3,parameters=2 surface-13:32003,parameters=2`)
	case "solving":
		for system := range strings.FieldsSeq(`katsura-8 katsura-9 katsura-10 eco-10 eco-11 eco-12 noon-5 noon-6 reimer-5 reimer-6
			doubled-7 doubled-8 kss-9`) {
			jobs = append(jobs, system+",solve")
		}
		return jobs
	case "sparse":
		files, _ := filepath.Glob(filepath.Join(os.Getenv("OMCAS_CORPUS"), "systems", "*.ms"))
		for _, system := range append(files, strings.Fields(`binomial-13 figure-11 figure-17 idempotent-4 kutta-4 minors-5
			sparse-17 sparse-19 surface-12`)...) {
			jobs = append(jobs, system+",std", system+",certify", system+",lex")
		}
		jobs = append(jobs, "ansatz-4,std", "ansatz-4,certify", "heavy-2,std", "heavy-2,certify") // Singular cannot do lex
		for _, system := range append(files, "figure-17", "sparse-17") {
			jobs = append(jobs, system+",member")
		}
		return jobs
	}
	return []string{name}
}
