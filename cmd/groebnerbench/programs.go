package main

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A program does a job from a script, and prints the result.
type program struct {
	name, executable string
	script           func(j job, threads int) string
	args             func(script string, j job, threads int) []string
	// polys picks the polynomials out of the output.
	polys func(output string) []string
}

func commas(items []string) string { return strings.Join(items, ",") }

func msolveFormat(j job, _ int) string {
	return fmt.Sprintf("%s\n%s\n%s\n", commas(j.ring.Names()), j.characteristic(), strings.Join(j.polys, ",\n"))
}

func ours(executable string) program {
	truthAsNumber := strings.NewReplacer("true", "0", "false", "1")
	return program{"omcas", executable, ourScript, ourArgs, func(output string) []string {
		return strings.Fields(truthAsNumber.Replace(output))
	}}
}

func ourScript(j job, threads int) string {
	if !j.member {
		return msolveFormat(j, threads)
	}
	stranger, names := j.stranger(), commas(j.ring.Names())
	if j.ring.Characteristic() != 0 {
		stranger = fmt.Sprintf("poly.convert(%s, polyd1.poly_ring_d_named(setname2.GFp(%s), %s))", stranger, j.characteristic(), names)
	}
	return fmt.Sprintf("polygb2.extended_in([%s], [%s], [%s], 1)", names, commas(j.polys), stranger)
}

func ourArgs(script string, j job, threads int) []string {
	if j.member {
		return []string{"eval", script}
	}
	if j.solve {
		return []string{"solve", "--real", "--threads", strconv.Itoa(threads), script}
	}
	args := []string{"groebner", "--threads", strconv.Itoa(threads), "--certify=" + strconv.FormatBool(j.certify), script}
	if j.lex {
		args = append(args, "--order", "lex")
	}
	if j.parameters > 0 {
		args = append(args, "--parameters", commas(j.parameterNames()))
	}
	return args
}

var peers = []program{
	{"msolve", "msolve", msolveFormat, func(script string, j job, threads int) []string {
		args := []string{"-t", strconv.Itoa(threads), "-f", script}
		if j.solve {
			return args
		}
		args = append(args, "-g", "2")
		if p := j.ring.Characteristic(); p == 0 || p > 1<<15 {
			args = append(args, "-l", "44") // its randomised linear algebra
		}
		return args
	}, lastList},
	{"Giac", "giac", giacScript, func(script string, _ job, _ int) []string { return []string{script} }, giacPolys},
	{"Singular", "Singular", singularScript, func(script string, _ job, threads int) []string {
		return []string{"-q", "--no-rc", "--cpus=" + strconv.Itoa(threads), script}
	}, strings.Fields},
}

func lastList(output string) []string {
	output = output[strings.LastIndexByte(output, '[')+1:]
	list, _, _ := strings.Cut(output, "]")
	return strings.Split(list, ",")
}

func giacScript(j job, threads int) string {
	field := ""
	if j.ring.Characteristic() != 0 {
		field = fmt.Sprint(" % ", j.characteristic())
	}
	return fmt.Sprintf("threads:=%d:;proba_epsilon:=1e-7:;\ngbasis([%s]%s,[%s],revlex);\n",
		threads, commas(j.polys), field, commas(j.ring.Names()))
}

func giacPolys(output string) []string {
	// A residue is printed like (5 % 7).
	return lastList(giacModulus.ReplaceAllString(output, ""))
}

var giacModulus = regexp.MustCompile(` ?% ?\d+`)

// singularScript uses std, but over Q for a job that is not exact modStd without its final test, like the other peers.
func singularScript(j job, _ int) string {
	library, basis, order, field := "", "std(i)", "dp", commas(append([]string{j.characteristic()}, j.parameterNames()...))
	if j.ring.Characteristic() == 0 && !j.exact {
		library, basis = `LIB "modstd.lib";`, "modStd(i, 0)"
	}
	if j.ring.Characteristic() > math.MaxInt32 {
		field = "integer," + field
	}
	if j.lex {
		order = "lp"
	}
	result := "for (int k = 1; k <= ncols(g); k++) { string(g[k]); }"
	if j.member {
		result = fmt.Sprintf("reduce(%s, g) != 0;", j.stranger())
	}
	return fmt.Sprintf("%s ring r = (%s), (%s), %s; short = 0; option(redSB);\nideal i = %s;\nideal g = %s;\n%s\nquit;\n",
		library, field, commas(j.unknowns()), order, commas(j.polys), basis, result)
}
