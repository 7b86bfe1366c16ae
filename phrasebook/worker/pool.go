package worker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// Defaults for the zero fields of a [PoolConfig].
const (
	DefaultMemory = 2 << 30
	DefaultQueue  = 4096
)

const idleLife = 10 * time.Second

// DefaultSlots is the number of calls of each duration class that run at once unless told otherwise.
func DefaultSlots() int { return max(4, runtime.GOMAXPROCS(0)) }

// A PoolConfig describes a [Pool].
type PoolConfig struct {
	// Command starts a process that calls [ServeChild].
	Command []string
	// Slots is how many calls of each of the four duration classes run at once. A client gets half.
	Slots int
	// Queue is how many calls of each class may wait before Run returns ErrBusy.
	Queue int
	// Memory is the limit of each child, in bytes.
	Memory int64
	// Spare is how many idle children are kept ready to replace those that are killed.
	Spare int
	// Env is the environment of the children. Nil stands for that of this process.
	Env []string
}

// A Pool runs each job in a child process, which is killed if the job is cancelled or passes a limit.
type Pool struct {
	config   PoolConfig
	lanes    [laneCount]*lane
	closed   chan struct{}
	starting chan struct{}  // is held while a background child starts
	alive    sync.WaitGroup // counts children
	attempts atomic.Uint64  // counts those begun

	mu       sync.Mutex
	idle     [lowest][]*process // a stack for each rank, so that the warmest child is used first
	children int
	warming  bool // a spare is being started
	trimming bool
	started  uint64
	failure  error // of the last start
}

var errClosed = fmt.Errorf("%w: shutting down", ErrUnavailable)

// NewPool starts the spare children. Others are started as jobs need them.
func NewPool(config PoolConfig) (*Pool, error) {
	if len(config.Command) == 0 || config.Slots < 0 || config.Queue < 0 || config.Memory < 0 {
		return nil, errors.New("a pool needs a command, and no negative limit")
	}
	config.Slots = cmp.Or(config.Slots, DefaultSlots())
	config.Queue = cmp.Or(config.Queue, DefaultQueue)
	config.Memory = min(cmp.Or(config.Memory, DefaultMemory), 1<<60)
	p := &Pool{config: config, closed: make(chan struct{}), starting: make(chan struct{}, 1)}
	p.lanes = newLanes(config.Slots, (config.Slots+1)/2, config.Queue)
	for range config.Spare {
		child, err := p.start(foreground)
		if err != nil {
			p.Close()
			return nil, err
		}
		p.release(child)
	}
	return p, nil
}

// Run implements [Runner].
func (p *Pool) Run(ctx context.Context, job Job) ([]byte, error) {
	return runInLanes(job.firstLane(), func(lane int) ([]byte, error) {
		held, err := p.lanes[lane].enter(ctx, job.Client)
		if err != nil {
			return nil, err
		}
		return p.attempt(ctx, job, held)
	})
}

// outgrown is the error of a job that was stopped for not being quick, and the lane in which it starts again.
type outgrown int

func (outgrown) Error() string { return "stopped to make way for quicker calls" }

// runInLanes starts a job again in a later lane for as long as it outgrows the one it is in.
func runInLanes(lane int, run func(lane int) ([]byte, error)) ([]byte, error) {
	for {
		reply, err := run(lane)
		next, ok := errors.AsType[outgrown](err)
		if !ok {
			return reply, err
		}
		lane = int(next)
	}
}

// Stats reports the pool's state.
func (p *Pool) Stats() Stats {
	s := laneStats(p.lanes)
	p.mu.Lock()
	defer p.mu.Unlock()
	s.Children, s.Started = p.children, p.started
	return s
}

// Ready returns nil unless no child is idle and the last could not be started. Then it returns the cause, which wraps
// [ErrUnavailable], and tries again in the background.
func (p *Pool) Ready() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.failure == nil || len(p.idle[foreground]) > 0 {
		return nil
	}
	p.warm(1)
	return p.failure
}

// Close fails the jobs in progress and returns when every child has exited.
func (p *Pool) Close() {
	p.mu.Lock()
	if !p.isClosed() {
		close(p.closed)
	}
	idle := slices.Concat(p.idle[:]...)
	clear(p.idle[:])
	p.mu.Unlock()
	for _, child := range idle {
		go p.discard(child)
	}
	p.alive.Wait()
}

func (p *Pool) isClosed() bool {
	select {
	case <-p.closed:
		return true
	default:
		return false
	}
}

// acquire returns an idle child of a rank, or a new one.
func (p *Pool) acquire(ctx context.Context, r rank) (*process, error) {
	if child := p.takeIdle(r); child != nil {
		return child, nil
	} else if r == foreground {
		return p.start(r)
	}
	// Starting a process costs as much as a hundred quick calls, much of it before its priority can be lowered.
	select {
	case p.starting <- struct{}{}:
		defer func() { <-p.starting }()
	case <-ctx.Done():
		return nil, contextError(ctx)
	}
	for began := time.Now(); p.lanes[0].hasQueue() && time.Since(began) < demoteAfter && ctx.Err() == nil; {
		time.Sleep(quick / 2)
	}
	if child := p.takeIdle(r); child != nil {
		return child, nil
	}
	return p.start(r)
}

func (p *Pool) takeIdle(r rank) *process {
	p.mu.Lock()
	defer p.mu.Unlock()
	defer p.warm(p.config.Spare)
	for len(p.idle[r]) > 0 {
		last := len(p.idle[r]) - 1
		child := p.idle[r][last]
		p.idle[r] = p.idle[r][:last]
		if child.alive() && !child.spent {
			return child
		}
		go p.discard(child)
	}
	return nil
}

// warm starts children in the background until so many are idle: one at a time, so that calls keep
// most of the processor. The caller holds p.mu.
func (p *Pool) warm(idle int) {
	if p.warming || len(p.idle[foreground]) >= idle {
		return
	}
	p.warming = true
	go func() {
		child, err := p.start(foreground)
		if err == nil {
			p.release(child)
		}
		p.mu.Lock()
		defer p.mu.Unlock()
		if p.warming = false; err == nil {
			p.warm(p.config.Spare)
		}
	}()
}

// release takes back a child whose job is over.
func (p *Pool) release(child *process) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if child.spent || p.isClosed() {
		child.kill()
		go p.discard(child)
		return
	}
	child.idleSince = time.Now()
	if idle := &p.idle[child.rank]; child.jobs > 0 {
		*idle = append(*idle, child)
	} else {
		*idle = slices.Insert(*idle, 0, child)
	}
	p.armTrimmer()
}

// armTrimmer arranges for the children beyond the spares to go once they have been idle for a while.
// The caller holds p.mu.
func (p *Pool) armTrimmer() {
	if p.trimming || len(p.idle[foreground]) <= p.config.Spare && len(p.idle[background]) == 0 {
		return
	}
	p.trimming = true
	time.AfterFunc(idleLife/2, func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		for r, spare := range [lowest]int{foreground: p.config.Spare} {
			for len(p.idle[r]) > spare && time.Since(p.idle[r][0].idleSince) > idleLife {
				go p.discard(p.idle[r][0])
				p.idle[r] = slices.Delete(p.idle[r], 0, 1)
			}
		}
		p.trimming = false
		p.armTrimmer()
	})
}

func (p *Pool) start(r rank) (*process, error) {
	p.mu.Lock()
	if p.isClosed() {
		p.mu.Unlock()
		return nil, errClosed
	}
	p.alive.Add(1)
	p.children++
	p.started++
	p.mu.Unlock()
	child, err := startProcess(p.config, r)
	if err != nil {
		p.forget()
		// The cause is flattened: a child that dies while starting says nothing about the job.
		err = fmt.Errorf("%w: cannot start a child process: %s", ErrUnavailable, err.Error())
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.failure = err
	return child, err
}

func (p *Pool) discard(child *process) {
	child.stop()
	p.forget()
}

func (p *Pool) forget() {
	p.mu.Lock()
	p.children--
	p.mu.Unlock()
	p.alive.Done()
}
