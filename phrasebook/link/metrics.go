package link

import (
	"bytes"
	"fmt"
	"net/http"
	"runtime"
	runtimemetrics "runtime/metrics"
	"slices"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/omcas/omcas/phrasebook/worker"
)

type transport int

const (
	transportWebSocket transport = iota
	transportHTTP
	transportSCSCP
)

var transportNames = [...]string{"websocket", "http", "scscp"}

// An outcome is how a call ended. The values pass between processes, so new ones go last.
type outcome byte

const (
	outcomeValue outcome = iota
	outcomeError
	outcomeBusy
	outcomeTime
	outcomeMemory
	outcomeCancelled
	outcomeCrashed
	outcomeUnavailable
	outcomeCount
)

var outcomeNames = [outcomeCount]string{"value", "error", "busy", "time_limit", "memory_limit", "cancelled", "crashed", "unavailable"}

// A refusal is why a connection or request was turned away.
type refusal int

const (
	refusedOrigin refusal = iota
	refusedHost
	refusedToken
	refusedConnections
	refusedIdle
	refusedSlow
)

var refusalNames = [...]string{"origin", "host", "token", "connections", "idle", "slow"}

var bucketSeconds = [...]float64{0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 2.5, 10, 60}

// metrics are written in Prometheus's text format by hand: the client library's initialisers would
// double the start-up work of every omcas command and of every child.
type metrics struct {
	calls   [len(transportNames)][outcomeCount]atomic.Uint64
	refused [len(refusalNames)]atomic.Uint64
	buckets [len(bucketSeconds) + 1]atomic.Uint64
	micros  atomic.Int64
}

func (m *metrics) observe(t transport, o outcome, elapsed time.Duration) {
	m.calls[t][o].Add(1)
	bucket, _ := slices.BinarySearch(bucketSeconds[:], elapsed.Seconds())
	m.buckets[bucket].Add(1)
	m.micros.Add(elapsed.Microseconds())
}

type exposition struct{ bytes.Buffer }

func (e *exposition) family(name, kind, help string) {
	fmt.Fprintf(e, "# HELP %s %s\n# TYPE %s %s\n", name, help, name, kind)
}

func (e *exposition) single(name, kind, help string, value any) {
	e.family(name, kind, help)
	fmt.Fprintln(e, name, value)
}

func (m *metrics) write(e *exposition) {
	e.family("omcas_calls_total", "counter", "Messages answered.")
	for t, transport := range transportNames {
		for o, outcome := range outcomeNames {
			fmt.Fprintf(e, "omcas_calls_total{transport=%q,outcome=%q} %d\n", transport, outcome, m.calls[t][o].Load())
		}
	}
	e.family("omcas_call_duration_seconds", "histogram", "Time from a message's arrival until its reply is ready.")
	var count uint64
	for i := range m.buckets {
		bound := "+Inf"
		if i < len(bucketSeconds) {
			bound = strconv.FormatFloat(bucketSeconds[i], 'f', -1, 64)
		}
		count += m.buckets[i].Load()
		fmt.Fprintf(e, "omcas_call_duration_seconds_bucket{le=%q} %d\n", bound, count)
	}
	fmt.Fprintln(e, "omcas_call_duration_seconds_sum", float64(m.micros.Load())/1e6)
	fmt.Fprintln(e, "omcas_call_duration_seconds_count", count)
	e.family("omcas_refused_total", "counter", "Connections and requests turned away or closed.")
	for i, reason := range refusalNames {
		fmt.Fprintf(e, "omcas_refused_total{reason=%q} %d\n", reason, m.refused[i].Load())
	}
}

func (s *Server) serveMetrics(w http.ResponseWriter, _ *http.Request) {
	var e exposition
	s.metrics.write(&e)
	e.single("omcas_connections", "gauge", "Open connections.", s.connections.count())
	e.single("omcas_buffered_bytes", "gauge", "Bytes held for clients beyond each one's allowance.", s.buffered.Load())
	if runner, ok := s.config.Runner.(interface{ Stats() worker.Stats }); ok {
		stats := runner.Stats()
		e.single("omcas_calls_running", "gauge", "Calls that are being computed.", stats.Running)
		e.single("omcas_calls_waiting", "gauge", "Calls in the queues.", stats.Waiting)
		e.single("omcas_children", "gauge", "Child processes alive.", stats.Children)
		e.single("omcas_children_started_total", "counter", "Child processes started.", stats.Started)
	}
	memory := []runtimemetrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/total:bytes"}}
	runtimemetrics.Read(memory)
	e.single("go_goroutines", "gauge", "Goroutines in the front end.", runtime.NumGoroutine())
	e.single("go_gc_heap_live_bytes", "gauge", "The front end's heap in use at the last collection.", memory[0].Value.Uint64())
	e.single("go_memstats_sys_bytes", "gauge", "Memory that the front end has obtained from the system.", memory[1].Value.Uint64())
	w.Header().Set("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
	_, _ = w.Write(e.Bytes())
}
