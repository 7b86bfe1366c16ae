package link

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/omcas/omcas/openmath"
)

func newKey() string { return persistentPrefix + rand.Text()[:keyLength-1] }

func TestStoresOnOneFolderShareItsQuota(t *testing.T) {
	const room = 10
	dir := t.TempDir()
	var stored atomic.Int64
	var writers sync.WaitGroup
	var last atomic.Value
	for range 3 {
		s := must(OpenDirStore(dir, room*blockSize))
		for range room {
			writers.Go(func() {
				key := newKey()
				if err := s.Put(t.Context(), key, []byte("x")); err != nil {
					check(t, err.Error(), "the store is full...")
					return
				}
				stored.Add(1)
				last.Store(key)
			})
		}
	}
	writers.Wait()
	if stored.Load() != room {
		t.Errorf("%d objects were stored", stored.Load())
	}
	a, b := must(OpenDirStore(dir, room*blockSize)), must(OpenDirStore(dir, room*blockSize))
	check(t, fmt.Sprint(a.Put(t.Context(), newKey(), []byte("x"))), "the store is full...")
	if err := errors.Join(b.Delete(t.Context(), last.Load().(string)), a.Put(t.Context(), newKey(), []byte("x"))); err != nil {
		t.Errorf("after another server made room: %v", err)
	}
}

func TestWhatAKilledWriterLeftIsCleared(t *testing.T) {
	dir := t.TempDir()
	s := must(OpenDirStore(dir, 3*blockSize))
	partial := filepath.Join(dir, partialPrefix+"1")
	die := func() {
		defer func() { _ = recover() }()
		_ = s.change(t.Context(), func(int64) (int64, error) {
			panic(os.WriteFile(partial, make([]byte, blockSize), 0o600))
		})
	}
	for what, next := range map[string]func(){
		"a server that is running": func() { check(t, fmt.Sprint(s.Put(t.Context(), newKey(), []byte("x"))), "<nil>") },
		"a server that starts":     func() { must(OpenDirStore(dir, 3*blockSize)) },
	} {
		die()
		must(os.Stat(partial))
		next()
		if _, err := os.Stat(partial); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s left the partial file: %v", what, err)
		}
	}
}

func TestWaitingForTheFolderCanBeCancelled(t *testing.T) {
	dir := t.TempDir()
	holder, waiter := must(OpenDirStore(dir, 1<<20)), must(OpenDirStore(dir, 1<<20))
	ledger := must(holder.lock(t.Context()))
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	check(t, fmt.Sprint(waiter.Put(ctx, newKey(), []byte("x"))), "another write...")
	holder.unlock(ledger)
	check(t, fmt.Sprint(waiter.Put(t.Context(), newKey(), []byte("x"))), "<nil>")
}

func TestAStoredObjectKeepsItsAttributions(t *testing.T) {
	s := start(t, withStore(t.TempDir(), 1<<20))
	c := s.client(s.tcp)
	for given, want := range map[string]string{
		`1{a.b -> "one"}`:                               "",
		`(1{a.b -> 2 + 2}){a.c -> 3, a.b -> 5}`:         "",
		`[x{a.b -> 1}, sin(y{a.b -> 2})]`:               "",
		`fns1.lambda[x{a.b -> 1} -> x]`:                 "",
		`permut1.permutation(2{a.b -> 1}, 1){a.b -> 1}`: "",
		`(6*7){a.b -> 1}`:                               `42{a.b -> 1}`,
		`[(1 + 1){a.b -> 1}, [2*2, 5{a.b -> 2}]]`:       `[2{a.b -> 1}, [4, 5{a.b -> 2}]]`,
		`1 + x{a.b -> 1} + 1`:                           `x{a.b -> 1} + 2`,
		`x{a.b -> 1} + x{a.b -> 2}`:                     `2*x`,
		`1{a.b -> 1} + 1`:                               `2`,
	} {
		if want == "" {
			want = given
		}
		for _, procedure := range []string{"store_session", "store_persistent"} {
			cookie := must(c.Call(t.Context(), scscp2(procedure, parse(given))))
			if got := must(c.Call(t.Context(), scscp2("retrieve", cookie))); !openmath.Equal(got, parse(want)) {
				t.Errorf("%s(%s) came back as %s", procedure, given, show(got))
			}
		}
	}
	markup := openmath.Attr(openmath.Int(2), openmath.Pair("altenc", "LaTeX_encoding", &openmath.Foreign{Encoding: "text/x-latex", Content: `\two`}))
	cookie := must(c.Call(t.Context(), scscp2("store_persistent", markup)))
	check(t, xml(must(c.Call(t.Context(), scscp2("retrieve", cookie)))), xml(markup))
	check(t, ask(c, openmath.Call("arith1", "plus", cookie, cookie)), "4")
}
