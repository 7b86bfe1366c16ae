package main

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/omcas/omcas/testdata/systems"
)

// A program computes a basis from a script, and prints it.
type program struct {
	name, executable string
	script           func(s systems.System, threads int) string
	args             func(script string, s systems.System, threads int) []string
	// polys picks the polynomials out of the output.
	polys func(output string) []string
}

func msolveFormat(s systems.System, _ int) string { return s.String() }

func ours(executable string) program {
	return program{"omcas", executable, msolveFormat, func(script string, _ systems.System, threads int) []string {
		return []string{"groebner", "--threads", strconv.Itoa(threads), script}
	}, strings.Fields}
}

var peers = []program{
	{"msolve", "msolve", msolveFormat, func(script string, s systems.System, threads int) []string {
		args := []string{"-g", "2", "-t", strconv.Itoa(threads), "-f", script}
		if s.Characteristic == 0 || s.Characteristic > 1<<15 {
			args = append(args, "-l", "44") // its randomised linear algebra
		}
		return args
	}, lastList},
	{"Giac", "giac", giacScript, func(script string, _ systems.System, _ int) []string { return []string{script} }, giacPolys},
	{"Singular", "Singular", singularScript, func(script string, _ systems.System, threads int) []string {
		return []string{"-q", "--no-rc", "--cpus=" + strconv.Itoa(threads), script}
	}, strings.Fields},
}

func lastList(output string) []string {
	output = output[strings.LastIndexByte(output, '[')+1:]
	list, _, _ := strings.Cut(output, "]")
	return strings.Split(list, ",")
}

func giacScript(s systems.System, threads int) string {
	field := ""
	if s.Characteristic != 0 {
		field = fmt.Sprint(" % ", s.Characteristic)
	}
	return fmt.Sprintf("threads:=%d:;proba_epsilon:=1e-7:;\ngbasis([%s]%s,[%s],revlex);\n",
		threads, strings.Join(s.Polys, ","), field, strings.Join(s.Variables, ","))
}

func giacPolys(output string) []string {
	// A residue is printed like (5 % 7).
	return lastList(giacModulus.ReplaceAllString(output, ""))
}

var giacModulus = regexp.MustCompile(` ?% ?\d+`)

// singularScript uses std over a prime field. Over Q it uses modStd without its final exact test, like the others.
func singularScript(s systems.System, _ int) string {
	library, basis := "", "std(i)"
	if s.Characteristic == 0 {
		library, basis = `LIB "modstd.lib";`, "modStd(i, 0)"
	}
	return fmt.Sprintf("%s ring r = %d, (%s), dp; short = 0; option(redSB);\nideal i = %s;\nideal g = %s;\n"+
		"for (int k = 1; k <= ncols(g); k++) { string(g[k]); }\nquit;\n",
		library, s.Characteristic, strings.Join(s.Variables, ","), strings.Join(s.Polys, ","), basis)
}
