package worker

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"
)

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
	progress, stop := keepCalling(t, c)
	defer stop()
	progress()
	killFirst()
	progress()
	n.stop()
	n.start()
	progress()
	n.stop()
	n.nodes[0].Dir = t.TempDir() // this time it comes back with nothing
	n.start()
	progress()
}

func TestDrainingWorkerHandsItsCallBack(t *testing.T) {
	t.Parallel()
	n := startNATS(t)
	ctx, drain := context.WithCancel(t.Context())
	stopped := make(chan error)
	go func() { stopped <- work(ctx, WorkConfig{URL: n.url, Pool: testPool(1)}, testTiming) }()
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
