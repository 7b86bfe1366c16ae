// Command realbench decides the statements of a theorem file over the reals with omcas, z3 and QEPCAD, a process for each,
// and compares the answers and the CPU times. It needs sh, which sets the limit on CPU time.
//
//	go run ./cmd/realbench [flags] FILE.thm
//
// The peers get the polynomials of omcas's certificate. Where there is none, they count as having answered at once.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "realbench:", err)
		os.Exit(1)
	}
}

// An outcome is an answer, "true" or "not true", or else "undecided". That costs the whole limit.
type outcome struct {
	answer string
	time   time.Duration
}

func (o outcome) String() string { return fmt.Sprintf("%-9s %8v", o.answer, o.time) }

const undecided = "undecided"

func run() error {
	omcas := flag.String("omcas", "omcas", "the omcas binary")
	limit := flag.Int("seconds", 10, "the limit on the CPU time of one run")
	if flag.Parse(); flag.NArg() != 1 {
		return errors.New("give one theorem file")
	}
	source, err := os.ReadFile(flag.Arg(0))
	if err != nil {
		return err
	}
	for _, program := range []string{*omcas, "z3", "qepcad"} {
		if _, err := exec.LookPath(program); err != nil {
			return err
		}
	}
	folder, err := os.MkdirTemp("", "realbench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	var rows [][3]outcome
	for i, match := range regexp.MustCompile(`(?m)^theorem (\S+)`).FindAllStringSubmatch(string(source), -1) {
		row, err := compare(*omcas, flag.Arg(0), match[1], filepath.Join(folder, fmt.Sprint(i)), *limit)
		if err != nil {
			return fmt.Errorf("%s: %w", match[1], err)
		}
		rows = append(rows, row)
		fmt.Printf("%-45s %v\n", match[1], row)
	}
	summarise(rows)
	return nil
}

// compare returns the outcomes of omcas, z3 and QEPCAD for one statement.
func compare(omcas, file, name, folder string, limit int) (row [3]outcome, err error) {
	row[0] = measure(limit, "", `"verdict":"true","evidence":"certified"`, `"verdict":"(false|true_on_parts)","evidence":"certified"`,
		omcas, "prove", "--json", "--real", "--only", name, "--timeout", fmt.Sprint(limit, "s"), "--certificates", folder, file)
	paths, _ := filepath.Glob(filepath.Join(folder, "*.cert"))
	if len(paths) == 0 {
		return [3]outcome{row[0], {answer: "not asked"}, {answer: "not asked"}}, nil
	}
	text, err := os.ReadFile(paths[0])
	if err != nil {
		return row, err
	}
	s, err := readStatement(string(text))
	if err != nil {
		return row, err
	}
	row[1] = measure(limit, s.smt(), `(?m)^unsat`, `(?m)^sat`, "z3", "-in")
	row[2] = measure(limit, s.qepcad(), `formula:\s+FALSE`, `formula:\s+TRUE`, "qepcad", "+N50000000", "-noecho")
	for _, peer := range row[1:] {
		if peer.answer != undecided && row[0].answer != undecided && peer.answer != row[0].answer {
			return row, fmt.Errorf("the answers differ: %v", row)
		}
	}
	return row, nil
}

// measure runs a program, whose output matches one pattern if the statement is true and the other if it is not.
func measure(limit int, input, isTrue, isNot string, command ...string) outcome {
	cmd := exec.Command("sh", append([]string{"-c", fmt.Sprintf(`ulimit -c 0; ulimit -t %d; exec "$@"`, limit), "sh"}, command...)...)
	cmd.Stdin = strings.NewReader(input)
	output, _ := cmd.Output() // The output tells whether it has answered.
	for answer, pattern := range map[string]string{"true": isTrue, "not true": isNot} {
		if regexp.MustCompile(pattern).Match(output) {
			return outcome{answer, (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Round(100 * time.Microsecond)}
		}
	}
	return outcome{undecided, time.Duration(limit) * time.Second}
}

func summarise(rows [][3]outcome) {
	var own time.Duration
	for i, program := range []string{"omcas", "z3", "qepcad"} {
		var times []time.Duration
		var total time.Duration
		decided := 0
		for _, row := range rows {
			if times, total = append(times, row[i].time), total+row[i].time; row[i].answer != undecided {
				decided++
			}
		}
		if slices.Sort(times); i == 0 {
			own = total
		}
		if len(times) > 0 {
			fmt.Printf("%-6s decided %d of %d; median %v, total %v; omcas's total is %.3f of that\n", program, decided, len(rows), times[len(times)/2], total, own.Seconds()/total.Seconds())
		}
	}
}
