package worker

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"net"
	"os"
	"os/exec"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/omcas/omcas/testdata/natsnode"
	"github.com/omcas/omcas/testdata/testenv"
)

var testTiming = timing{beat: 100 * time.Millisecond, lease: 3 * time.Second, patience: time.Minute}

const plainNATS = "jetstream: enabled\nmax_payload: 64KB\n"

// A testNATS is a real NATS server or cluster on loopback.
type testNATS struct {
	*testing.T
	nodes []*natsnode.Node
	url   string
	log   testLog // of the front ends, and of the workers in this process
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// newNATS does not start the nodes. user goes into the URL.
func newNATS(t *testing.T, count int, config, user string) *testNATS {
	n := &testNATS{T: t, nodes: must(natsnode.New(t.TempDir(), count, config))(t)}
	n.url = natsnode.URLs(user, n.nodes...)
	t.Cleanup(func() {
		if n.stop(); t.Failed() {
			t.Log(n.log.String())
		}
	})
	return n
}

func startNATS(t *testing.T) *testNATS { return newNATS(t, 1, plainNATS, "").start() }

// manualNATS has the configuration and the user that the manual gives, but for pairs of changes.
func manualNATS(t *testing.T, count int, changes ...string) *testNATS {
	return newNATS(t, count, must(testenv.ManualBlock("nats.md", "conf", changes...))(t), "omcas:PASSWORD")
}

func (n *testNATS) start() *testNATS {
	for _, node := range n.nodes {
		if err := node.Start(); err != nil {
			n.Fatal(err)
		}
	}
	return n
}

func (n *testNATS) stop() {
	for _, node := range n.nodes {
		node.Kill()
	}
}

func (n *testNATS) front(t timing) *Cluster { return n.frontAt(n.url, t) }

func (n *testNATS) frontAt(url string, t timing) *Cluster {
	return n.frontWith(ClusterConfig{URL: url}, t)
}

func (n *testNATS) frontWith(config ClusterConfig, t timing) *Cluster {
	config.Logger = slog.New(slog.NewTextHandler(&n.log, nil))
	c := must(dialCluster(n.Context(), config, t))(n)
	n.Cleanup(c.Close)
	return c
}

// patientFront starts as that of omcas serve does, whatever state NATS is in.
func (n *testNATS) patientFront() *Cluster {
	return n.frontWith(ClusterConfig{URL: n.url, KeepTrying: true}, testTiming)
}

func (n *testNATS) objects(c *Cluster, quota int64) *Objects {
	return must(c.Objects(n.Context(), quota))(n)
}

// worker starts a worker process and returns a function that kills it.
func (n *testNATS) worker() (kill func()) {
	cmd := exec.Command(testPool(0).Command[0], "worker", n.url)
	cmd.Stderr = os.Stderr
	if err := cmd.Start(); err != nil {
		n.Fatal(err)
	}
	kill = sync.OnceFunc(func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	})
	n.Cleanup(kill)
	return kill
}

// workHere runs a worker in this process until the test ends.
func (n *testNATS) workHere(url string) { n.workWith(url, testPool(2)) }

func (n *testNATS) workWith(url string, pool PoolConfig) {
	config := WorkConfig{URL: url, Pool: pool, Logger: slog.New(slog.NewTextHandler(&n.log, nil))}
	stopped := make(chan error)
	go func() { stopped <- work(n.Context(), config, testTiming) }()
	n.Cleanup(func() {
		if err := <-stopped; err != nil {
			n.Error(err)
		}
	})
}

func (n *testNATS) jetStream() jetstream.JetStream {
	conn := must(nats.Connect(n.url, nats.Timeout(time.Minute)))(n)
	n.Cleanup(conn.Close)
	return must(jetstream.New(conn))(n)
}

// insist repeats a request to JetStream, which a cluster drops while it elects a leader.
func (n *testNATS) insist(what string, request func(context.Context) error) {
	n.Helper()
	for deadline := time.Now().Add(90 * time.Second); ; time.Sleep(100 * time.Millisecond) {
		ctx, cancel := context.WithTimeout(n.Context(), 2*time.Second)
		err := request(ctx)
		if cancel(); err == nil {
			return
		} else if time.Now().After(deadline) {
			n.Fatalf("%s: %v", what, err)
		}
	}
}

func (n *testNATS) stream(name string) (info *jetstream.StreamInfo) {
	js := n.jetStream()
	defer js.Conn().Close()
	n.insist(name, func(ctx context.Context) error {
		stream, err := js.Stream(ctx, name)
		if err == nil {
			info = stream.CachedInfo()
		}
		return err
	})
	return info
}

// restoreFirstVersion makes the streams as the first release left them after storing two objects. The function
// that it returns checks that those open.
func (n *testNATS) restoreFirstVersion() (check func(*Objects)) {
	var streams []struct {
		Config    jetstream.StreamConfig
		Consumers []jetstream.ConsumerConfig
		Messages  []nats.Msg
	}
	if err := json.Unmarshal(must(os.ReadFile("testdata/streams1.json"))(n), &streams); err != nil {
		n.Fatal(err)
	}
	js, objects := n.jetStream(), map[string][]byte{}
	defer js.Conn().Close()
	for _, s := range streams {
		n.insist("a stream", func(ctx context.Context) error { _, err := js.CreateStream(ctx, s.Config); return err })
		for _, c := range s.Consumers {
			n.insist("a consumer", func(ctx context.Context) error { _, err := js.CreateConsumer(ctx, s.Config.Name, c); return err })
		}
		for i := range s.Messages {
			msg := &s.Messages[i]
			n.insist("a piece", func(ctx context.Context) error { _, err := js.PublishMsg(ctx, msg); return err })
			key := strings.Split(msg.Subject, ".")[3]
			objects[key] = append(objects[key], msg.Data[16:]...)
		}
	}
	return func(o *Objects) {
		for key, want := range objects {
			if got, err := o.Get(n.Context(), key); !bytes.Equal(got, want) || !bytes.HasPrefix(got, []byte("omcas object 1\n")) {
				n.Errorf("the first release's object %s: %d of %d bytes, %v", key, len(got), len(want), err)
			}
		}
	}
}

// keepCalling has six clients make calls, each of which must get its reply. progress waits for fifty more.
func keepCalling(t *testing.T, c *Cluster) (progress, stop func()) {
	var answered atomic.Int64
	var stopped atomic.Bool
	var clients sync.WaitGroup
	for client := range 6 {
		clients.Go(func() {
			for i := 0; !stopped.Load(); i++ {
				job := Job{Kind: "echo", Client: fmt.Sprint(client), Request: fmt.Append(nil, client, i)}
				if client < 2 {
					job.Kind = "nap"
				}
				if reply, err := c.Run(t.Context(), job); !bytes.Equal(reply, job.Request) {
					t.Errorf("call %s: got %q, %v", job.Request, reply, err)
				}
				answered.Add(1)
				time.Sleep(20 * time.Millisecond)
			}
		})
	}
	progress = func() {
		goal := answered.Load() + 50
		eventually(t, "more calls are answered", func() bool { return answered.Load() >= goal })
	}
	return progress, func() { stopped.Store(true); clients.Wait() }
}

type testLog struct {
	mu   sync.Mutex
	text strings.Builder
}

func (l *testLog) Write(line []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.Write(line)
}

func (l *testLog) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.String()
}

// A slowLink leads to the first node, at so many bytes a second each way.
type slowLink struct {
	url      string
	listener net.Listener
	budget   atomic.Int64 // the bytes that it may still carry
}

func (n *testNATS) slowLink(rate int) *slowLink {
	l := &slowLink{listener: must(net.Listen("tcp", "127.0.0.1:0"))(n)}
	l.url = "nats://" + l.listener.Addr().String()
	l.cutAfter(1 << 60)
	var copiers sync.WaitGroup
	copiers.Go(func() {
		for near, err := l.listener.Accept(); err == nil; near, err = l.listener.Accept() {
			far, err := net.Dial("tcp", fmt.Sprint("127.0.0.1:", n.nodes[0].Port))
			if err != nil {
				near.Close()
				continue
			}
			copiers.Go(func() { l.carry(near, far, rate) })
			copiers.Go(func() { l.carry(far, near, rate) })
		}
	})
	n.Cleanup(func() { l.listener.Close(); copiers.Wait() })
	return l
}

func (l *slowLink) cutAfter(bytes int64) { l.budget.Store(bytes) }

func (l *slowLink) carry(to, from net.Conn, rate int) {
	defer to.Close()
	defer from.Close()
	for buffer := make([]byte, 16<<10); ; {
		size, err := from.Read(buffer)
		time.Sleep(time.Duration(size) * time.Second / time.Duration(rate))
		if l.budget.Add(-int64(size)) < 0 {
			l.listener.Close()
			return
		}
		if _, failed := to.Write(buffer[:size]); err != nil || failed != nil {
			return
		}
	}
}
