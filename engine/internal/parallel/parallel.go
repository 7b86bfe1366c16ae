// Package parallel spreads work over a few goroutines.
package parallel

import (
	"slices"
	"sync"
	"sync/atomic"
)

// Run calls work(0) to work(workers-1) at the same time and waits for them. A panic reaches the caller's goroutine,
// where a service can recover from it.
func Run(workers int, work func(worker int)) {
	if workers <= 1 {
		work(0)
		return
	}
	var group sync.WaitGroup
	var failure atomic.Pointer[any]
	guarded := func(worker int) {
		defer func() {
			if cause := recover(); cause != nil {
				failure.Store(&cause)
			}
		}()
		work(worker)
	}
	for worker := 1; worker < workers; worker++ {
		group.Go(func() { guarded(worker) })
	}
	guarded(0)
	group.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
}

// Each hands the items 0 to n-1, in order, to at most the given number of workers. It stops at the first error.
func Each(workers, n int, work func(worker, item int) error) error {
	var next atomic.Int64
	var failure atomic.Pointer[error]
	Run(min(workers, n), func(worker int) {
		for item := int(next.Add(1)) - 1; item < n && failure.Load() == nil; item = int(next.Add(1)) - 1 {
			if err := work(worker, item); err != nil {
				first := err
				failure.CompareAndSwap(nil, &first)
			}
		}
	})
	if err := failure.Load(); err != nil {
		return *err
	}
	return nil
}

// Tree visits the root, and all that the visits return, depth first, with at most the given number of workers.
func Tree[Node any](workers int, root Node, visit func(Node) []Node) {
	var mutex sync.Mutex
	changed, waiting, busy := sync.NewCond(&mutex), []Node{root}, 0
	Run(workers, func(int) {
		mutex.Lock()
		defer mutex.Unlock()
		for len(waiting) > 0 || busy > 0 {
			if len(waiting) == 0 {
				changed.Wait()
				continue
			}
			node := waiting[len(waiting)-1]
			waiting = slices.Delete(waiting, len(waiting)-1, len(waiting))
			var children []Node
			busy++
			func() {
				mutex.Unlock()
				// Even after a panic, the others must not wait for this worker.
				defer func() { mutex.Lock(); busy--; changed.Broadcast() }()
				children = visit(node)
			}()
			waiting = append(waiting, children...)
		}
	})
}
