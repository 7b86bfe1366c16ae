package main

import (
	"context"
	"os"
	"testing"
	"time"

	"github.com/omcas/omcas/testdata/natsnode"
	"github.com/omcas/omcas/testdata/testenv"
)

func TestMain(m *testing.M) {
	natsnode.ServeIfAsked()
	os.Exit(m.Run())
}

func TestOneAnswerEachThroughNginxWhileNodesAndWorkersAreKilled(t *testing.T) {
	if testing.Short() {
		t.Skip("compiles, and waits for elections")
	}
	testenv.Peer(t, "nginx")
	o := options{connections: 10, rate: 40, workers: 2, nodes: 3, nginx: true}
	r, err := startRig(t.Context(), o)
	defer r.stop()
	if err != nil {
		t.Fatal(err)
	}
	l, err := connect(t.Context(), r, o)
	defer l.close()
	if err != nil {
		t.Fatal(err)
	}
	sending, stop := context.WithCancel(t.Context())
	defer stop()
	l.start(sending)
	for began := time.Now(); r.nodesKilled == 0 && err == nil; {
		if time.Since(began) > time.Minute {
			t.Fatal("the queue never had its replicas")
		}
		round, cancel := context.WithTimeout(sending, 2500*time.Millisecond)
		err = r.disturb(round, time.Second)
		cancel()
	}
	stop()
	l.finish(t.Context())
	l.close()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range l.clients {
		if c.sent == 0 || len(c.latencies) != c.sent || c.faults > 0 {
			t.Errorf("%d calls got %d values, %d wrong or second answers, and the errors %v", c.sent, len(c.latencies), c.faults, c.errors)
		}
	}
}

func TestTallyFindsSecondAndWrongAnswers(t *testing.T) {
	right, wrong := replyTemplate(smallAnswer), replyTemplate("[[1, 1]]")
	c := &client{answer: right, pending: map[int]time.Time{1: {}, 2: {}, 3: {}}}
	c.tally(right.fill(nil, 1))
	c.tally(right.fill(nil, 1))
	c.tally(wrong.fill(nil, 2))
	if len(c.latencies) != 1 || c.faults != 2 || len(c.unanswered()) != 1 {
		t.Errorf("%d right, %d faults, unanswered %v", len(c.latencies), c.faults, c.unanswered())
	}
}
