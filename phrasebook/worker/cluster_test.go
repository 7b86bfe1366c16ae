package worker

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/omcas/omcas/testdata/testenv"
)

var testTiming = timing{beat: 100 * time.Millisecond, lease: 1500 * time.Millisecond, patience: time.Minute}

// A testNATS is a real NATS server on loopback, with a small payload limit.
type testNATS struct {
	t    *testing.T
	port int
	dir  string
	*server.Server
}

func startNATS(t *testing.T) *testNATS {
	port, err := testenv.FreePort()
	if err != nil {
		t.Fatal(err)
	}
	n := &testNATS{t: t, port: port, dir: t.TempDir()}
	n.start()
	t.Cleanup(n.stop)
	return n
}

func (n *testNATS) start() {
	var err error
	n.Server, err = server.NewServer(&server.Options{
		Host: "127.0.0.1", Port: n.port, JetStream: true, StoreDir: n.dir, MaxPayload: 64 << 10, NoSigs: true, NoLog: true,
	})
	if err != nil {
		n.t.Fatal(err)
	}
	n.Start()
	if !n.ReadyForConnections(time.Minute) {
		n.t.Fatal("NATS did not start")
	}
}

func (n *testNATS) stop() {
	n.Shutdown()
	n.WaitForShutdown()
}

func (n *testNATS) front(t timing) *Cluster {
	c, err := dialCluster(n.t.Context(), ClusterConfig{URL: n.ClientURL()}, t)
	if err != nil {
		n.t.Fatal(err)
	}
	n.t.Cleanup(c.Close)
	return c
}

// worker starts a worker process and returns a function that kills it.
func (n *testNATS) worker() (kill func()) {
	cmd := exec.Command(testPool(0).Command[0], "worker", n.ClientURL())
	cmd.Stderr = os.Stderr
	if err := cmd.Start(); err != nil {
		n.t.Fatal(err)
	}
	kill = sync.OnceFunc(func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	})
	n.t.Cleanup(kill)
	return kill
}

func TestCluster(t *testing.T) {
	t.Parallel()
	n := startNATS(t)
	n.worker()
	c := n.front(testTiming)
	t.Run("outcomes", func(t *testing.T) { testOutcomes(t, c) })
	t.Run("cancellation", func(t *testing.T) { testCancellation(t, c) })
	t.Run("fairness", func(t *testing.T) { testFairness(t, c) })
	if s := c.Stats(); s != (Stats{}) {
		t.Errorf("left over: %+v", s)
	}
}

func TestCallThatKillsEveryWorkerIsGivenUp(t *testing.T) {
	if testing.Short() {
		t.Skip("waits for three leases to run out")
	}
	t.Parallel()
	n := startNATS(t)
	for range maxLosses + 1 {
		n.worker()
	}
	c := n.front(testTiming)
	path := t.TempDir() + "/hangs"
	result := make(chan error)
	go func() {
		_, err := c.Run(t.Context(), Job{Kind: "hang", Request: []byte(path), Batch: true})
		result <- err
	}()
	for i := range maxLosses {
		eventually(t, "another worker runs the call", func() bool { return len(hangs(path)) > i })
		child, parent := hangs(path)[i][0], hangs(path)[i][1]
		kill(t, parent)
		awaitExit(t, child) // children end with their parent
	}
	if err := <-result; !errors.Is(err, ErrCrashed) || !strings.Contains(err.Error(), "given up") {
		t.Errorf("got %v", err)
	}
	mustEcho(t, c, "", []byte("the last worker was spared"))
}

func TestEveryCallIsAnsweredThroughKillsAndRestarts(t *testing.T) {
	t.Parallel()
	n := startNATS(t)
	killFirst := n.worker()
	n.worker()
	c := n.front(testTiming)
	var answered atomic.Int64
	var stop atomic.Bool
	var clients sync.WaitGroup
	for client := range 6 {
		clients.Go(func() {
			for i := 0; !stop.Load(); i++ {
				job := Job{Kind: "echo", Client: fmt.Sprint(client), Request: fmt.Append(nil, client, i)}
				if client < 2 {
					job.Kind = "nap"
				}
				if reply, err := c.Run(t.Context(), job); !bytes.Equal(reply, job.Request) {
					t.Errorf("call %s: got %q, %v", job.Request, reply, err)
				}
				answered.Add(1)
				time.Sleep(5 * time.Millisecond)
			}
		})
	}
	progress := func() {
		goal := answered.Load() + 50
		eventually(t, "more calls are answered", func() bool { return answered.Load() >= goal })
	}
	progress()
	killFirst()
	progress()
	n.stop()
	n.start()
	progress()
	n.stop()
	n.dir = t.TempDir() // this time it comes back with nothing
	n.start()
	progress()
	stop.Store(true)
	clients.Wait()
	n.stop()
}

func TestDrainingWorkerHandsItsCallBack(t *testing.T) {
	t.Parallel()
	n := startNATS(t)
	ctx, drain := context.WithCancel(t.Context())
	stopped := make(chan error)
	go func() { stopped <- work(ctx, WorkConfig{URL: n.ClientURL(), Pool: testPool(1)}, testTiming) }()
	patient := testTiming
	patient.lease = time.Hour // only being told can make it try again
	path := t.TempDir() + "/hangs"
	inBackground(t, n.front(patient), Job{Kind: "hang", Request: []byte(path), Batch: true})
	eventually(t, "the call runs", func() bool { return len(hangs(path)) == 1 })
	drain()
	if err := <-stopped; err != nil {
		t.Fatal(err)
	}
	n.worker()
	eventually(t, "the call runs again", func() bool { return len(hangs(path)) == 2 })
}

func TestNoWorker(t *testing.T) {
	t.Parallel()
	impatient := testTiming
	impatient.patience = 100 * time.Millisecond
	if _, err := startNATS(t).front(impatient).Run(t.Context(), Job{Kind: "echo"}); !errors.Is(err, ErrUnavailable) {
		t.Errorf("got %v", err)
	}
}

func TestObjectsAreSharedAndBounded(t *testing.T) {
	t.Parallel()
	n, ctx := startNATS(t), t.Context()
	open := func() *Objects {
		o, err := n.front(testTiming).Objects(ctx, 500_000)
		if err != nil {
			t.Fatal(err)
		}
		return o
	}
	data := bytes.Repeat([]byte("0123456789"), 30_000)
	if err := open().Put(ctx, "A", data); err != nil {
		t.Fatal(err)
	}
	n.stop()
	n.start()
	other := open()
	if err := other.Put(ctx, "B", data); err == nil || !strings.Contains(err.Error(), "full") {
		t.Errorf("past the quota: %v", err)
	}
	if got, err := other.Get(ctx, "A"); !bytes.Equal(got, data) {
		t.Errorf("got %d bytes, %v", len(got), err)
	}
	if _, err := n.front(testTiming).Objects(ctx, 1000); err == nil {
		t.Error("a quota below what is stored was accepted")
	}
	if err := errors.Join(other.Delete(ctx, "A"), other.Put(ctx, "C", data)); err != nil {
		t.Errorf("after making room: %v", err)
	}
	for _, key := range []string{"A", "B"} {
		if _, err := other.Get(ctx, key); !errors.Is(err, fs.ErrNotExist) || !errors.Is(other.Delete(ctx, key), fs.ErrNotExist) {
			t.Errorf("%s: %v", key, err)
		}
	}
}
