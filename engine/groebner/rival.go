package groebner

import (
	"context"
	"iter"
	"runtime"
	"sync"

	"github.com/omcas/omcas/engine/groebner/internal/sugar"
	"github.com/omcas/omcas/engine/internal/parallel"
)

// A rival is Buchberger's algorithm in a race, where it advances from one report to the next when it is told to.
//
// What it has met so far says who is likely to win. If its reductions are dense it rests, and leaves all threads to F4.
// If they are sparse and their arithmetic is cheap, F4 waits for it before each matrix, and so does not fill the memory.
type rival struct {
	outlook
	next func() (sugar.Progress, bool)
	stop func()

	mutex    sync.Mutex
	changed  sync.Cond
	progress sugar.Progress
	ended    bool
	// goal is the work that the rival is to have done before the other route goes on.
	goal int64
	// The state of the other route: it is doing what it is good at; it has lost that advantage; it has ended.
	atEase, troubled, over bool
}

const (
	// A reduction is dense if, on average, so many terms fall into each of its columns.
	denseTerms = 8
	// If F4 has to take a detour, a dense rival goes on up to this much work.
	secondChance = 200_000_000
	// With so many words of memory the rival rests in any case.
	mostWords = 1 << 26
	// If a column costs the rival cheapColumn, it gets mostPerColumn for each of F4's. That falls with the square.
	cheapColumn, mostPerColumn = 120, 3000
	// A column costs so many times as much in exact arithmetic.
	exactFactor = 6
	// On one thread it gets at least so much for a column, and for a report without any.
	leastPerColumn, perReport = 1000, 200_000
)

func newRival(e engine, o outlook, route func(engine)) *rival {
	r := &rival{outlook: o, atEase: o.graded}
	r.changed.L = &r.mutex
	r.next, r.stop = iter.Pull(func(yield func(sugar.Progress) bool) {
		e.pause = func(p sugar.Progress) error {
			if !yield(p) {
				return context.Canceled
			}
			return e.ctx.Err()
		}
		route(e)
	})
	return r
}

func (r *rival) update(change func()) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	change()
	r.changed.Broadcast()
}

func (r *rival) waitWhile(condition func() bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for condition() {
		r.changed.Wait()
	}
}

// advance runs the rival until it has done so much work in all, or has ended.
func (r *rival) advance(goal int64) {
	for !r.ended && r.progress.Work < goal {
		progress, more := r.next()
		r.update(func() { r.progress, r.ended = progress, !more })
	}
}

func (r *rival) rests() bool {
	dense := r.progress.Terms > denseTerms*r.progress.Columns
	switch {
	case r.progress.Words > mostWords:
		return true
	case r.troubled:
		return r.atEase && dense && r.progress.Work > secondChance
	}
	return r.atEase && (dense || r.square)
}

// encourage says that F4 has to take a detour, on which its advantage is gone. There may be no rival.
func (r *rival) encourage() {
	if r != nil {
		r.update(func() { r.troubled = true })
	}
}

// threadsLeft returns how many threads the other route may use now. There may be no rival.
func (r *rival) threadsLeft(threads int) int {
	if r == nil {
		return threads
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.ended || r.rests() {
		return threads
	}
	return max(1, threads-1)
}

// contest runs the other route against the rival: on a thread each, or by turns if there is only one.
func (r *rival) contest(e engine, other func(engine)) {
	byTurns, report := min(e.Threads, runtime.GOMAXPROCS(0)) == 1, e.Progress
	e.rival, e.Progress = r, func(p Progress) {
		report(p)
		r.update(func() { r.raiseGoal(p, byTurns) })
		if byTurns {
			r.advance(r.goal)
		}
		r.waitWhile(func() bool { return !r.ended && !r.rests() && r.progress.Work < r.goal })
	}
	if byTurns {
		other(e)
		return
	}
	parallel.Run(2, func(worker int) {
		if worker == 1 {
			r.runBeside()
			return
		}
		defer r.update(func() { r.over = true })
		other(e)
	})
}

// raiseGoal gives the rival its share for a report of the other route.
func (r *rival) raiseGoal(p Progress, byTurns bool) {
	if r.atEase = r.atEase || p.Stage == Converting; r.rests() {
		return
	}
	cost := max(cheapColumn, r.progress.RowWork/(1+r.progress.Columns))
	share := int64(p.Columns) * (mostPerColumn * cheapColumn / cost * cheapColumn / cost)
	if byTurns {
		share = max(share, int64(p.Columns)*leastPerColumn, perReport)
	}
	if p.Stage == Verifying {
		share *= exactFactor
	}
	r.goal += share
}

// runBeside advances the rival until it or the other route ends.
func (r *rival) runBeside() {
	// After a panic, too, nobody must wait for it.
	defer r.update(func() { r.ended = r.ended || !r.over })
	for over := false; !r.ended && !over; {
		r.advance(r.progress.Work + 1)
		r.waitWhile(func() bool { over = r.over; return !over && !r.ended && r.rests() })
	}
}
