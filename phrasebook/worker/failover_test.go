package worker

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/omcas/omcas/testdata/natsnode"
)

// leader waits until a stream and its consumers have their replicas.
func (n *testNATS) leader(stream string, replicas int) *natsnode.Node {
	n.Helper()
	var name string
	n.insist("replication", func(ctx context.Context) (err error) {
		name, err = natsnode.Leader(ctx, n.url, stream, replicas)
		return err
	})
	return n.nodes[slices.IndexFunc(n.nodes, func(node *natsnode.Node) bool { return node.Name == name })]
}

// The streams are those of the first release, with one replica. Once they are raised, the leader of each is
// killed in turn, while calls are made and objects stored.
func TestKillingALeaderLosesNothing(t *testing.T) {
	if testing.Short() {
		t.Skip("waits for elections")
	}
	t.Parallel()
	n := newNATS(t, 3, plainNATS, "").start()
	checkOld := n.restoreFirstVersion()
	n.workHere(n.url)
	c := n.patientFront()
	o := n.objects(c, 64<<20)
	n.leader(queueStream, 3)
	progress, stop := keepCalling(t, c)
	defer stop()

	object := func(i int) []byte { return bytes.Repeat(fmt.Append(nil, i, " "), 1+i%2*50_000) }
	writing, stopWriting := context.WithCancel(t.Context())
	defer stopWriting()
	stored := make(chan int)
	go func() {
		i := 0
		for ; writing.Err() == nil; i++ {
			if err := o.Put(context.Background(), fmt.Sprint("K", i), object(i)); err != nil {
				t.Errorf("object %d: %v", i, err)
			}
			time.Sleep(200 * time.Millisecond)
		}
		stored <- i
	}()

	var victim *natsnode.Node
	for _, stream := range []string{queueStream, objectStream} {
		if victim != nil {
			if err := victim.Start(); err != nil {
				t.Error(err)
			}
		}
		progress()
		n.leader(queueStream, 3)
		n.leader(objectStream, 3)
		victim = n.leader(stream, 3)
		victim.Kill()
		progress()
		checkOld(o)
	}
	stopWriting()
	count, other := <-stored, n.objects(n.front(testTiming), 64<<20) // it starts while a node is down
	for i := range count {
		if got, err := other.Get(t.Context(), fmt.Sprint("K", i)); !bytes.Equal(got, object(i)) {
			t.Errorf("object %d: %d bytes, %v", i, len(got), err)
		}
	}
}

func TestReplicasOnTheManualsCluster(t *testing.T) {
	if testing.Short() {
		t.Skip("waits for elections")
	}
	t.Parallel()
	n := manualNATS(t, 3).start()
	n.workHere(n.url)
	c := n.patientFront()
	o := n.objects(c, 1<<20)
	mustEcho(t, c, "", []byte("permitted"))
	data := bytes.Repeat([]byte("x"), 300_000)
	if err := o.Put(t.Context(), "A", data); err != nil {
		t.Fatal(err)
	}
	replicas := func(want int) func() bool {
		return func() bool {
			return n.stream(queueStream).Config.Replicas == want && n.stream(objectStream).Config.Replicas == want
		}
	}
	eventually(t, "there are three replicas", replicas(3))
	n.insist("replication", func(context.Context) error {
		for _, peer := range n.stream(objectStream).Cluster.Replicas {
			if !peer.Current {
				return fmt.Errorf("%s lags", peer.Name)
			}
		}
		return nil
	})

	n.objects(n.frontWith(ClusterConfig{URL: n.url, NATS: NATSOptions{Replicas: 1}}, testTiming), 1<<20)
	eventually(t, "there is one replica", replicas(1))
	stream := must(c.conn.Stream(t.Context(), o.config))(t)
	if c.conn.Replicate(t.Context(), stream); !replicas(1)() {
		t.Error("the default overrode the operator's choice")
	}
	mustEcho(t, c, "", []byte("still served"))
	if got, err := o.Get(t.Context(), "A"); !bytes.Equal(got, data) || o.Delete(t.Context(), "A") != nil {
		t.Errorf("got %d bytes, %v", len(got), err)
	}
}
