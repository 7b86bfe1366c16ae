package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/omcas/omcas/engine/groebner/msfile"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/testdata/systems"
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

// load returns the system with the variables x0, x1, ..., which every peer takes.
func load(ctx context.Context, name string) (systems.System, error) {
	if !strings.HasSuffix(name, ".ms") {
		return systems.Named(name)
	}
	text, err := os.ReadFile(name)
	if err != nil {
		return systems.System{}, err
	}
	ring, polys, err := msfile.Parse(ctx, string(text))
	if err != nil {
		return systems.System{}, err
	}
	s, same := systems.System{Characteristic: ring.Characteristic()}, make([]int, ring.NumVars())
	for v := range same {
		s.Variables, same[v] = append(s.Variables, fmt.Sprint("x", v)), v
	}
	for _, p := range polys {
		s.Polys = append(s.Polys, p.Primitive().Rename(poly.MustRing(s.Characteristic, s.Variables...), same).String())
	}
	return s, nil
}

func (b *bench) measure(ctx context.Context, name string) ([]result, error) {
	s, err := load(ctx, name)
	if err != nil {
		return nil, err
	}
	ring, err := poly.NewRing(s.Characteristic, s.Variables...)
	if err != nil {
		return nil, err
	}
	results := make([]result, len(b.programs))
	for i, p := range b.programs {
		script, output := filepath.Join(b.folder, "script"), filepath.Join(b.folder, "output")
		if err := os.WriteFile(script, []byte(p.script(s, b.threads)), 0o600); err != nil {
			return nil, err
		}
		// One run is exact enough for a program that is far behind.
		for run := 0; run == 0 || run < b.runs && results[i].problem == "" && results[i].elapsed < b.timeout/6; run++ {
			r, err := b.runOnce(ctx, p.executable, p.args(script, s, b.threads), output)
			if err != nil {
				return nil, err
			}
			if run == 0 || r.problem != "" || r.elapsed < results[i].elapsed {
				results[i] = r
			}
		}
		if results[i].problem == "" {
			if results[i].basis, err = readBasis(ring, p, output); err != nil {
				return nil, fmt.Errorf("the output of %s: %w", p.name, err)
			}
		}
	}
	return results, nil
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
		return result{problem: fmt.Sprint("over ", b.timeout)}, ctx.Err()
	case err != nil:
		return result{problem: fmt.Sprint("failed: ", err)}, ctx.Err()
	default:
		return result{elapsed: elapsed, peakBytes: peakBytes(cmd.ProcessState)}, nil
	}
}

func readBasis(ring *poly.Ring, p program, output string) ([]uint64, error) {
	text, err := os.ReadFile(output)
	if err != nil {
		return nil, err
	}
	var hashes []uint64
	for _, item := range p.polys(string(text)) {
		parsed, err := ring.Parse(item)
		if err != nil {
			return nil, err
		}
		hashes = append(hashes, parsed.Primitive().Hash())
	}
	slices.Sort(hashes)
	return hashes, nil
}
