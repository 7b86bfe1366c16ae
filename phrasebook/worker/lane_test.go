package worker

import (
	"fmt"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

func TestLaneTakesClientsInTurn(t *testing.T) {
	l := newLanes(1, 1, 10)[0]
	first, _ := l.tryEnter("a")
	var order []string
	var calls sync.WaitGroup
	for i, client := range []string{"a", "a", "a", "b", "b", "c"} {
		calls.Go(func() {
			if held, err := l.enter(t.Context(), client); err == nil {
				order = append(order, client)
				held.leave()
			}
		})
		eventually(t, "the call waits", func() bool {
			l.mu.Lock()
			defer l.mu.Unlock()
			return l.waiting == i+1
		})
	}
	first.leave()
	calls.Wait()
	if got := strings.Join(order, ""); got != "abcaba" || len(l.main.clients) != 0 || l.main.turns.Len() != 0 {
		t.Errorf("served %s; %d clients remembered", got, len(l.main.clients))
	}
}

// In made-up time, thirty slow calls arrive together while a quick one comes every millisecond.
func TestABurstOfSlowCallsHoldsUpNoQuickOneForLong(t *testing.T) {
	each := func(prefix string) func(int) string { return func(i int) string { return fmt.Sprint(prefix, i) } }
	one := func(name string) func(int) string { return func(int) string { return name } }
	for name, clients := range map[string][2]func(int) string{
		"a client for each call":   {each("slow"), each("quick")},
		"one client's quick calls": {each("slow"), one("quick")},
		"one client's slow calls":  {one("slow"), each("quick")},
		"one client for all":       {one("all"), one("all")},
	} {
		synctest.Test(t, func(t *testing.T) {
			l := newLanes(4, 2, 1000)[0]
			var calls sync.WaitGroup
			for i := range 30 {
				calls.Go(func() { holdSlot(t, l, clients[0](i), quick) })
			}
			for i := range 400 {
				time.Sleep(time.Millisecond)
				calls.Go(func() {
					if waited := holdSlot(t, l, clients[1](i), quick/50); waited > 3*quick {
						t.Errorf("%s: the call at %d ms waited %v", name, i, waited)
					}
				})
			}
			if calls.Wait(); l.load() != (Stats{}) || len(l.main.clients)+len(l.aside.clients) != 0 {
				t.Errorf("%s: left over: %+v", name, l.load())
			}
		})
	}
}

func TestACallThatIsSetAsideDoesNotStarve(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := newLanes(1, 1, 10_000)[0]
		var calls sync.WaitGroup
		for i := range 1000 { // more than the lane can take, for three seconds
			calls.Go(func() {
				if waited := holdSlot(t, l, fmt.Sprint(i), quick); i < 10 && waited > 2*overdueAfter {
					t.Errorf("call %d waited %v", i, waited)
				}
			})
			time.Sleep(3 * time.Millisecond)
		}
		calls.Wait()
	})
}

// holdSlot plays a call of some length, and returns how long it waited.
func holdSlot(t *testing.T, l *lane, client string, length time.Duration) time.Duration {
	began := time.Now()
	held, err := l.enter(t.Context(), client)
	if err != nil {
		t.Error(err)
		return 0
	}
	defer held.leave()
	waited := time.Since(began)
	if time.Sleep(length); length >= quick {
		held.provedSlow()
	}
	return waited
}
