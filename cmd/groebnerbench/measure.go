package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

type bench struct {
	programs      []program
	folder        string
	runs, threads int
	timeout       time.Duration
}

type result struct {
	problem   string
	elapsed   time.Duration
	peakBytes int64
	basis     []uint64 // the sorted hashes of the polynomials, each up to a factor
	points    [][]float64
}

func (r result) String() string {
	if r.problem != "" {
		return r.problem
	}
	if r.peakBytes == 0 {
		return fmt.Sprintf("%.3f s", r.elapsed.Seconds())
	}
	return fmt.Sprintf("%.3f s, %d MB", r.elapsed.Seconds(), r.peakBytes/1e6)
}

// measure runs the peers first, and omcas only if the job is not exact or Singular has finished it.
func (b *bench) measure(ctx context.Context, name string) ([]result, error) {
	j, err := load(ctx, name)
	if err != nil {
		return nil, err
	}
	results, compared := make([]result, len(b.programs)), !j.exact
	for i, p := range slices.Backward(b.programs) {
		if i == 0 && !compared || i > 0 && j.exact && p.name != "Singular" || i > 0 && j.solve && p.name != "msolve" {
			results[i].problem = notRun
			continue
		}
		if results[i], err = b.measureProgram(ctx, p, j); err != nil {
			return nil, err
		}
		compared = compared || results[i].problem == ""
	}
	return results, nil
}

const notRun = "not run"

func (b *bench) measureProgram(ctx context.Context, p program, j job) (best result, _ error) {
	script, output := filepath.Join(b.folder, "script"), filepath.Join(b.folder, "output")
	if err := os.WriteFile(script, []byte(p.script(j, b.threads)), 0o600); err != nil {
		return best, err
	}
	// One run is exact enough for a program that is far behind.
	for run := 0; run == 0 || run < b.runs && best.elapsed < b.timeout/6; run++ {
		r, err := b.runOnce(ctx, p.executable, p.args(script, j, b.threads), output)
		if err != nil || r.problem != "" {
			return r, err
		}
		if run == 0 || r.elapsed < best.elapsed {
			best = r
		}
	}
	text, err := os.ReadFile(output)
	if err != nil {
		return best, err
	}
	if j.solve {
		best.points = j.realSolutions(p, string(text))
	} else if best.basis, err = j.hashes(p.polys(string(text))); err != nil {
		return best, fmt.Errorf("the output of %s: %w", p.name, err)
	}
	return best, nil
}

func (b *bench) runOnce(ctx context.Context, executable string, args []string, output string) (result, error) {
	file, err := os.Create(output)
	if err != nil {
		return result{}, err
	}
	defer file.Close()
	limited, cancel := context.WithTimeout(ctx, b.timeout)
	defer cancel()
	cmd := exec.CommandContext(limited, executable, args...)
	cmd.Stdout, cmd.Dir = file, b.folder // Giac leaves a file where it runs
	prepare(cmd)
	start := time.Now()
	err = cmd.Run()
	switch elapsed := time.Since(start); {
	case limited.Err() != nil:
		return result{problem: fmt.Sprint("over ", b.timeout), elapsed: b.timeout}, ctx.Err()
	case err != nil:
		return result{problem: fmt.Sprint("failed: ", err), elapsed: b.timeout}, ctx.Err()
	default:
		return result{elapsed: elapsed, peakBytes: peakBytes(cmd.ProcessState)}, nil
	}
}
