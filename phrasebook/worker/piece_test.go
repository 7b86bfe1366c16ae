package worker

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestAMegabyteCallAtFourMegabitsASecond(t *testing.T) {
	t.Parallel()
	n := newNATS(t, 1, "jetstream: enabled", "").start()
	n.workHere(n.slowLink(4e6 / 8).url)
	c := n.front(testTiming)
	mustEcho(t, c, "", []byte("the worker is there"))
	progress, stop := keepCalling(t, c)
	mustEcho(t, c, "large", bytes.Repeat([]byte("0123456789"), 105_000))
	progress()
	if stop(); strings.Contains(n.log.String(), "queued again") {
		t.Error("a worker was taken for lost")
	}
}

func TestRepeatedPiecesOfOtherSizes(t *testing.T) {
	conn := startNATS(t).front(testTiming).conn
	random := rand.New(rand.NewPCG(1, 2))
	want := make([]byte, 5000)
	for i := range want {
		want[i] = byte(random.Int())
	}
	var got []byte
	for complete := false; !complete; {
		var ok bool
		offset := max(len(got)-random.IntN(40), 0)
		if got, complete, ok = appendPiece(got, marshalPiece(conn, want, offset, 1+random.IntN(60))); !ok {
			t.Fatalf("a piece at %d was refused", offset)
		}
	}
	if _, _, ok := appendPiece(nil, marshalPiece(conn, want, 1, 10)); ok || !bytes.Equal(got, want) {
		t.Errorf("got %d bytes; a piece after a gap was taken: %v", len(got), ok)
	}
}
