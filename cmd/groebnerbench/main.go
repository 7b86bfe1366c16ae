// Command groebnerbench times `omcas groebner` beside whichever of msolve, Giac and Singular are on the PATH, as
// whole processes that print the reduced grevlex basis, and checks that the bases are the same.
//
//	go run ./cmd/groebnerbench [flags] [SYSTEM...]
//
// A system is a .ms file or a name like katsura-9 (over Q) or katsura-9:1073741827. After commas may follow
// std, lex, certify, member, parameters=K and mersenne=K, any of which makes Singular's exact std the only peer.
// With solve after the comma, `omcas solve --real` is timed beside msolve, and the solutions are compared.
// The names standard, sparse, coefficients and solving stand for lists of such systems.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "groebnerbench:", err)
		os.Exit(1)
	}
}

func run() error {
	var b bench
	omcas := flag.String("omcas", "", "the omcas binary (default: build the checkout)")
	only := flag.String("peers", "msolve,giac,Singular", "the peers to run, where they are on the PATH")
	flag.IntVar(&b.runs, "runs", 3, "runs of each program, of which the quickest counts")
	flag.IntVar(&b.threads, "threads", runtime.NumCPU(), "threads for each program")
	flag.DurationVar(&b.timeout, "timeout", 30*time.Second, "time limit of one run")
	flag.Parse()
	names := suite("standard")
	if flag.NArg() > 0 {
		names = nil
	}
	for _, name := range flag.Args() {
		names = append(names, suite(name)...)
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	var err error
	if b.folder, err = os.MkdirTemp("", "groebnerbench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.folder)
	if *omcas == "" {
		*omcas = filepath.Join(b.folder, "omcas.exe")
		if output, err := exec.CommandContext(ctx, "go", "build", "-o", *omcas, "github.com/omcas/omcas/cmd/omcas").CombinedOutput(); err != nil {
			return fmt.Errorf("building omcas: %w\n%s", err, output)
		}
	}
	if *omcas, err = exec.LookPath(*omcas); err != nil {
		return err
	}
	if *omcas, err = filepath.Abs(*omcas); err != nil {
		return err
	}
	b.programs = []program{ours(*omcas)}
	for _, peer := range peers {
		if _, err := exec.LookPath(peer.executable); err == nil && slices.Contains(strings.Split(*only, ","), peer.executable) {
			b.programs = append(b.programs, peer)
		}
	}
	return b.printTable(ctx, names)
}

func (b *bench) printTable(ctx context.Context, names []string) error {
	fmt.Print("| system |")
	for _, p := range b.programs {
		fmt.Printf(" %s |", p.name)
	}
	fmt.Printf(" time to fastest peer's | answers |\n|%s\n", strings.Repeat("---|", len(b.programs)+3))
	var logs []float64
	var failure error
	for _, name := range names {
		results, err := b.measure(ctx, name)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		fmt.Printf("| %s |", filepath.Base(name))
		fastest, bases := math.Inf(1), "not compared"
		for i, r := range results {
			fmt.Printf(" %s |", r)
			if i == 0 || r.problem != "" {
				continue
			}
			// Where omcas has not finished, the time limit gives a lower bound on the ratio.
			if fastest = min(fastest, r.elapsed.Seconds()); results[0].problem != "" {
				continue
			}
			if !slices.Equal(r.basis, results[0].basis) || !samePoints(r.points, results[0].points) {
				bases, failure = "DIFFERENT", errors.Join(failure, fmt.Errorf("%s: %s has another answer", name, b.programs[i].name))
			} else if bases != "DIFFERENT" {
				bases = "equal"
			}
		}
		if math.IsInf(fastest, 1) {
			fmt.Printf(" | %s |\n", bases)
			continue
		}
		ratio := results[0].elapsed.Seconds() / fastest
		logs = append(logs, math.Log(ratio))
		fmt.Printf(" %.3f | %s |\n", ratio, bases)
	}
	if len(logs) > 0 {
		var sum float64
		for _, x := range logs {
			sum += x
		}
		fmt.Printf("\nGeometric mean of %d ratios: %.3f. Worst: %.3f\n", len(logs), math.Exp(sum/float64(len(logs))), math.Exp(slices.Max(logs)))
	}
	return failure
}
