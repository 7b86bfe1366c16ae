package main

import (
	"bufio"
	"context"
	"fmt"
	"net/http"
	"os"
	"strconv"
	"strings"
	"time"
)

// A sample holds the front end's metrics by name, and what Linux says of its processes.
type sample map[string]float64

const sampleHeading = "time     resident MiB  live heap MiB  goroutines  connections  children  their MiB  started  p99 ms"

func (s sample) row(label string) string {
	return fmt.Sprintf("%-8s %12.0f %14.1f %11.0f %12.0f %9.0f %10.0f %8.0f %7.1f", label,
		s["resident"]/(1<<20), s["go_gc_heap_live_bytes"]/(1<<20), s["go_goroutines"], s["omcas_connections"],
		s["children"], s["children resident"]/(1<<20), s["omcas_children_started_total"], s["p99"])
}

func (r *rig) sample() (sample, error) {
	client := http.Client{Timeout: 10 * time.Second}
	response, err := client.Get("http://" + r.address + "/metrics")
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	s := sample{}
	for lines := bufio.NewScanner(response.Body); lines.Scan(); {
		name, value, _ := strings.Cut(lines.Text(), " ")
		s[name], _ = strconv.ParseFloat(value, 64)
	}
	s.addProcesses(r.front.Process.Pid)
	return s, nil
}

// addProcesses asks the system, not the server, which processes exist and what they have used.
func (s sample) addProcesses(front int) {
	all := listProcesses()
	s["resident"], s["front seconds"] = all[front].resident, all[front].seconds
	s["rig seconds"] = all.secondsBelow(os.Getpid())
	for _, p := range all {
		if p.parent == front {
			s["children"]++
			s["children resident"] += p.resident
		}
	}
}

func (r *rig) printSamples(ctx context.Context, interval time.Duration, l *load) error {
	for elapsed := interval; ctx.Err() == nil; elapsed += interval {
		pause(ctx, interval)
		s, err := r.sample()
		if err != nil {
			return err
		}
		s["p99"] = percentile(l.recentLatencies(), 99)
		fmt.Println(s.row(elapsed.String()))
	}
	return nil
}

// settle waits until the front end has no more goroutines than before, beyond the two of each idle child.
func (r *rig) settle(before sample) (sample, error) {
	own := func(s sample) float64 { return s["go_goroutines"] - 2*s["omcas_children"] }
	for deadline := time.Now().Add(10 * time.Second); ; time.Sleep(100 * time.Millisecond) {
		s, err := r.sample()
		const jitter = 2 // the request for the metrics, and timers
		if err != nil || own(s) <= own(before)+jitter && s["children"] <= s["omcas_children"] &&
			s["omcas_calls_running"]+s["omcas_calls_waiting"]+s["omcas_buffered_bytes"] == 0 {
			return s, err
		}
		if time.Now().After(deadline) {
			return s, fmt.Errorf("a leak: %.0f goroutines more than before, %.0f children not in the pool, %.0f calls running, %.0f waiting, %.0f bytes buffered",
				own(s)-own(before), s["children"]-s["omcas_children"], s["omcas_calls_running"], s["omcas_calls_waiting"], s["omcas_buffered_bytes"])
		}
	}
}
