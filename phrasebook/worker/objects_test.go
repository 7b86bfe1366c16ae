package worker

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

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

// The front end is cut off in mid-write, so that it cannot tidy up, just as if it were killed.
func TestAnAbandonedWriteIsRemoved(t *testing.T) {
	t.Parallel()
	n := startNATS(t)
	data := bytes.Repeat([]byte("0123456789"), 100_000)
	o := n.objects(n.front(testTiming), 2_100_000)
	if err := o.Put(t.Context(), "KEPT", data); err != nil {
		t.Fatal(err)
	}
	before := n.stream(objectStream).State

	link := n.slowLink(1 << 20)
	doomed := n.objects(n.frontAt(link.url, testTiming), 2_100_000)
	ctx, giveUp := context.WithCancel(t.Context())
	failed := make(chan error)
	go func() { failed <- doomed.Put(ctx, "LOST", data) }()
	link.cutAfter(300_000)
	eventually(t, "the link is cut", func() bool { return doomed.conn.Outage() != nil })
	if giveUp(); <-failed == nil {
		t.Fatal("the write was not cut short")
	}
	if left := n.stream(objectStream).State; left.Bytes < before.Bytes+100_000 {
		t.Fatalf("it left only %d bytes", left.Bytes-before.Bytes)
	}
	if _, err := o.sweep(t.Context(), unfinished); err != nil || n.stream(objectStream).State.Msgs == before.Msgs {
		t.Errorf("a write that may still go on was removed; %v", err)
	}

	hasty := testTiming
	hasty.patience = 500 * time.Millisecond
	sweeper := n.front(hasty)
	n.objects(sweeper, 2_100_000)
	eventually(t, "the pieces are gone", func() bool { return n.stream(objectStream).State.Bytes == before.Bytes })
	sweeper.Close()
	if got, err := o.Get(t.Context(), "KEPT"); !bytes.Equal(got, data) {
		t.Errorf("the whole object: %d bytes, %v", len(got), err)
	}
	if err := o.Put(t.Context(), "NEXT", data); err != nil {
		t.Errorf("the room was not given back: %v", err)
	}
}

func TestWhatTheFirstVersionLeakedIsRemoved(t *testing.T) {
	t.Parallel()
	n := startNATS(t)
	check := n.restoreFirstVersion()
	before := n.stream(objectStream).State
	js := n.jetStream()
	piece := marshalPiece(n.front(testTiming).conn, make([]byte, 2000), 0, 1000)
	if _, err := js.Publish(t.Context(), objectSubject("LOST", "0"), piece, jetstream.WithExpectStream(objectStream)); err != nil {
		t.Fatal(err)
	}
	hasty := testTiming
	hasty.patience = 500 * time.Millisecond
	n.objects(n.front(hasty), 1<<20)
	eventually(t, "the store has been examined", func() bool { return n.stream(objectStream).Config.Metadata[marksWrites] != "" })
	if after := n.stream(objectStream).State; after.Bytes != before.Bytes {
		t.Errorf("%d bytes are left, of which %d are whole objects", after.Bytes, before.Bytes)
	}
	check(n.objects(n.front(testTiming), 1<<20))
}
