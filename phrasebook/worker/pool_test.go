package worker

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/omcas/omcas/testdata/natsnode"
)

// The test binary plays every part: the tests, a pool's child, a node of NATS and a worker.
func TestMain(m *testing.M) {
	natsnode.ServeIfAsked()
	switch {
	case len(os.Args) > 1 && os.Args[1] == "child":
		ServeChild(testHandlers)
	case len(os.Args) > 2 && os.Args[1] == "worker":
		exitWith(work(context.Background(), WorkConfig{URL: os.Args[2], Pool: testPool(2)}, testTiming))
	}
	goleak.VerifyTestMain(m)
}

var testHandlers = Local{
	"echo": func(_ context.Context, request []byte) ([]byte, error) { return request, nil },
	"pid": func(context.Context, []byte) ([]byte, error) {
		return strconv.AppendInt(nil, int64(os.Getpid()), 10), nil
	},
	"fail": func(_ context.Context, request []byte) ([]byte, error) { return nil, errors.New(string(request)) },
	"nap": func(_ context.Context, request []byte) ([]byte, error) {
		time.Sleep(300 * time.Millisecond)
		return request, nil
	},
	// hang ignores its context. It writes its own and its parent's id to the file that the request names.
	"hang": func(_ context.Context, path []byte) ([]byte, error) {
		if len(path) > 0 {
			f, err := os.OpenFile(string(path), os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600)
			if err != nil {
				return nil, err
			}
			fmt.Fprintln(f, os.Getpid(), os.Getppid())
			f.Close()
		}
		time.Sleep(time.Hour)
		return nil, nil
	},
	"best effort": func(ctx context.Context, _ []byte) ([]byte, error) {
		<-ctx.Done()
		return []byte("so far"), nil
	},
	"provisional": func(ctx context.Context, _ []byte) ([]byte, error) {
		Provisional(ctx, []byte("probable"))
		return hoard(ctx, nil)
	},
	"hoard":   hoard,
	"recurse": func(context.Context, []byte) ([]byte, error) { return []byte{recurse(0)}, nil },
	"panic":   func(context.Context, []byte) ([]byte, error) { panic("in the handler") },
	"crash": func(context.Context, []byte) ([]byte, error) {
		go panic("in a goroutine")
		select {}
	},
	"litter": func(context.Context, []byte) ([]byte, error) {
		for range 200 {
			runtime.KeepAlive(bytes.Repeat([]byte{1}, 1<<20))
		}
		return []byte("done"), nil
	},
}

func hoard(context.Context, []byte) ([]byte, error) {
	var kept [][]byte
	for len(kept) < 1000 {
		kept = append(kept, bytes.Repeat([]byte{1}, 1<<20))
		time.Sleep(100 * time.Microsecond)
	}
	return kept[0][:1], nil
}

func recurse(n byte) byte { return recurse(n+1) + 1 } //nolint:staticcheck // meant to overflow

func testPool(slots int) PoolConfig {
	self, err := os.Executable()
	if err != nil {
		panic(err)
	}
	return PoolConfig{Command: []string{self, "child"}, Slots: slots, Memory: 64 << 20, Spare: 1}
}

func newTestPool(t testing.TB, config PoolConfig) *Pool {
	t.Helper()
	p, err := NewPool(config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		p.Close()
		if s := p.Stats(); s.Children != 0 {
			t.Errorf("after Close: %+v", s)
		}
	})
	return p
}

func eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

func mustEcho(t testing.TB, r Runner, client string, request []byte) {
	t.Helper()
	reply, err := r.Run(t.Context(), Job{Kind: "echo", Client: client, Request: request})
	if err != nil || !bytes.Equal(reply, request) {
		t.Errorf("echo of %d bytes: %d bytes, %v", len(request), len(reply), err)
	}
}

// inBackground runs a job until the test ends or the returned function cancels it.
func inBackground(t *testing.T, r Runner, job Job) (cancel func() error) {
	ctx, stop := context.WithCancel(context.Background())
	result := make(chan error, 1)
	go func() {
		_, err := r.Run(ctx, job)
		result <- err
	}()
	cancel = sync.OnceValue(func() error { stop(); return <-result })
	t.Cleanup(func() { _ = cancel() })
	return cancel
}

// testOutcomes checks what every isolating runner promises.
func testOutcomes(t *testing.T, r Runner) {
	for _, c := range []struct {
		job   Job
		reply string
		err   error
		text  string
	}{
		{job: Job{Kind: "nap", Request: []byte("slept")}, reply: "slept"},
		{job: Job{Kind: "fail", Request: []byte("no good")}, text: "no good"},
		{job: Job{Kind: "unheard of"}, text: "does not run"},
		{job: Job{Kind: "hang", Runtime: 20 * time.Millisecond}, err: ErrRuntime},
		{job: Job{Kind: "hoard"}, err: ErrMemory, text: "67108864 bytes"},
		{job: Job{Kind: "hoard", Memory: 1 << 20}, err: ErrMemory, text: "1048576 bytes"},
		{job: Job{Kind: "litter"}, reply: "done"},
		{job: Job{Kind: "provisional", Batch: true}, reply: "probable"},
		{job: Job{Kind: "recurse"}, err: ErrMemory},
		{job: Job{Kind: "panic"}, err: ErrCrashed, text: "in the handler"},
		{job: Job{Kind: "crash"}, err: ErrCrashed, text: "in a goroutine"},
	} {
		reply, err := r.Run(t.Context(), c.job)
		if string(reply) != c.reply || (err == nil) != (c.reply != "") ||
			c.err != nil && !errors.Is(err, c.err) || err != nil && !strings.Contains(err.Error(), c.text) {
			t.Errorf("%s: got %q, %v", c.job.Kind, reply, err)
		}
		mustEcho(t, r, "next", []byte("still there"))
	}
	// A child starved of the processor can miss the grace period, but not every time.
	eventually(t, "a reply at the deadline is delivered", func() bool {
		reply, _ := r.Run(t.Context(), Job{Kind: "best effort", Runtime: 20 * time.Millisecond})
		return string(reply) == "so far"
	})
	mustEcho(t, r, "", nil)
	large := make([]byte, 3<<20)
	for i := range large {
		large[i] = byte(i % 251)
	}
	mustEcho(t, r, "", large)
}

func TestPoolOutcomes(t *testing.T) {
	t.Parallel()
	testOutcomes(t, newTestPool(t, testPool(2)))
}

func TestLocal(t *testing.T) {
	mustEcho(t, testHandlers, "", []byte("here"))
	if _, err := testHandlers.Run(t.Context(), Job{Kind: "panic"}); !errors.Is(err, ErrCrashed) {
		t.Errorf("a panic gave %v", err)
	}
}

// hangs returns, for each time a "hang" job has started, its child's and that child's parent's id.
func hangs(path string) (ids [][2]int) {
	data, _ := os.ReadFile(path)
	for line := range strings.Lines(string(data)) {
		var id [2]int
		if _, err := fmt.Sscanf(line, "%d %d\n", &id[0], &id[1]); err == nil {
			ids = append(ids, id)
		}
	}
	return ids
}

// awaitExit waits until a process has ended. It can tell only on Linux.
func awaitExit(t *testing.T, pid int) {
	t.Helper()
	eventually(t, fmt.Sprint("process ", pid, " has ended"), func() bool {
		stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
		return err != nil || bytes.Contains(stat, []byte(") Z "))
	})
}

func kill(t *testing.T, pid int) {
	t.Helper()
	p, err := os.FindProcess(pid)
	if err == nil {
		err = p.Kill()
	}
	if err != nil {
		t.Error(err)
	}
}

func testCancellation(t *testing.T, r Runner) {
	path := t.TempDir() + "/hangs"
	cancel := inBackground(t, r, Job{Kind: "hang", Request: []byte(path), Batch: true})
	eventually(t, "the job runs", func() bool { return len(hangs(path)) > 0 })
	if err := cancel(); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled job gave %v", err)
	}
	awaitExit(t, hangs(path)[0][0])
}

func TestPoolCancellationKillsTheChild(t *testing.T) {
	t.Parallel()
	testCancellation(t, newTestPool(t, testPool(2)))
}

// A child that is starved of the processor may be killed all the same, but not every time.
func TestAJobThatStopsWhenAskedKeepsItsChild(t *testing.T) {
	t.Parallel()
	config := testPool(1)
	config.Spare = 0
	p := newTestPool(t, config)
	eventually(t, "a child outlives a cancelled job", func() bool {
		before, _ := p.Run(t.Context(), Job{Kind: "pid", Batch: true})
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(20*time.Millisecond, cancel)
		if reply, err := p.Run(ctx, Job{Kind: "best effort", Batch: true}); !errors.Is(err, context.Canceled) {
			t.Fatalf("a cancelled job gave %q, %v", reply, err)
		}
		after, err := p.Run(t.Context(), Job{Kind: "pid", Batch: true})
		return err == nil && bytes.Equal(before, after)
	})
}

func TestALateRequestToStopSparesTheNextJob(t *testing.T) {
	t.Parallel()
	child, err := startProcess(testPool(1), foreground)
	if err != nil {
		t.Fatal(err)
	}
	defer child.stop()
	child.send(Job{Kind: "echo", Memory: 1 << 30})
	<-child.frames
	child.send(Job{Kind: "best effort", Memory: 1 << 30, Runtime: 100 * time.Millisecond})
	if err := writeFrame(child.stdin, tagStop, jobNumber(1)); err != nil {
		t.Fatal(err)
	}
	if f := <-child.frames; f.tag != tagOutcome || !bytes.HasSuffix(f.body, []byte("so far")) {
		t.Errorf("the second job gave %c %q", f.tag, f.body)
	}
}

func TestIdleChildIsReplaced(t *testing.T) {
	t.Parallel()
	config := testPool(1)
	config.Spare = 0
	p := newTestPool(t, config)
	reply, err := p.Run(t.Context(), Job{Kind: "pid", Batch: true})
	if err != nil {
		t.Fatal(err)
	}
	pid, _ := strconv.Atoi(string(reply))
	kill(t, pid)
	eventually(t, "the pool has seen the child die", func() bool { return !p.idle[foreground][0].alive() })
	mustEcho(t, p, "", []byte("unharmed"))
}

func testFairness(t *testing.T, r Runner) {
	for range 8 {
		inBackground(t, r, Job{Kind: "hang", Client: "greedy"})
	}
	mustEcho(t, r, "greedy", []byte("a quick call overtakes its own client's"))
	if reply, err := r.Run(t.Context(), Job{Kind: "nap", Client: "modest", Request: []byte("x")}); string(reply) != "x" {
		t.Errorf("a slow call beside endless ones: %q, %v", reply, err)
	}
	for i := range 4 {
		inBackground(t, r, Job{Kind: "hang", Client: strconv.Itoa(i)})
	}
	mustEcho(t, r, "modest", []byte("a quick call overtakes everybody's"))
}

func TestPoolIsFair(t *testing.T) {
	t.Parallel()
	testFairness(t, newTestPool(t, testPool(2)))
}

func TestFullQueueSaysBusy(t *testing.T) {
	t.Parallel()
	config := testPool(1)
	config.Queue = 2
	p := newTestPool(t, config)
	for range 3 {
		inBackground(t, p, Job{Kind: "hang", Batch: true})
	}
	eventually(t, "the queue is full", func() bool { return p.Stats().Waiting == 2 })
	if _, err := p.Run(t.Context(), Job{Kind: "echo", Batch: true}); !errors.Is(err, ErrBusy) {
		t.Errorf("got %v", err)
	}
}

func TestPoolReportsABadCommand(t *testing.T) {
	_, err := NewPool(PoolConfig{Command: []string{t.TempDir() + "/missing"}, Spare: 1})
	if !errors.Is(err, ErrUnavailable) {
		t.Errorf("got %v", err)
	}
}

// BenchmarkHop is the cost of running a call in a child: a kilobyte there and back.
func BenchmarkHop(b *testing.B) {
	p := newTestPool(b, testPool(2))
	job := Job{Kind: "echo", Request: make([]byte, 1024), Runtime: time.Minute}
	for b.Loop() {
		if _, err := p.Run(b.Context(), job); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkCancel is the time from cancelling a call that ignores its context until its child is gone.
func BenchmarkCancel(b *testing.B) {
	config := testPool(2)
	config.Spare = 0
	p := newTestPool(b, config)
	var total time.Duration
	for b.Loop() {
		ctx, cancel := context.WithCancel(b.Context())
		cancelled := make(chan time.Time, 1)
		time.AfterFunc(150*time.Millisecond, func() { cancelled <- time.Now(); cancel() })
		if _, err := p.Run(ctx, Job{Kind: "hang"}); !errors.Is(err, context.Canceled) {
			b.Fatal(err)
		}
		eventually(b, "the child is gone", func() bool { return p.Stats().Children == 0 })
		total += time.Since(<-cancelled)
	}
	b.ReportMetric(float64(total.Nanoseconds())/float64(b.N), "ns/op")
}
