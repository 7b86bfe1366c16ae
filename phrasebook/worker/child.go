package worker

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
)

const (
	// exitMemory is the exit status of a child that passed its memory limit.
	exitMemory = 86
	// runtimeFootprint is granted on top of a job's limit: the Go runtime and an idle heap need it.
	runtimeFootprint = 16 << 20
	// A child that has grown past heavyFootprint is replaced, which gives the memory back at once.
	heavyFootprint = 96 << 20
	memoryPoll     = 4 * time.Millisecond
	// The watch goes on for idlePolls after a job, so that a run of small jobs need not wake it each time.
	idlePolls = 5
)

// ServeChild is the main function of a [Pool]'s child process: it runs the jobs that arrive on standard
// input. It does not return; the process exits when its parent closes the pipe or dies.
func ServeChild(handlers Local) {
	c := &childProcess{in: bufio.NewReaderSize(os.Stdin, 64<<10), out: os.Stdout, started: make(chan struct{}, 1)}
	os.Stdout = os.Stderr // a stray print must not corrupt the frames
	// A service manager signals every process of the service; draining is the parent's business.
	signal.Ignore(os.Interrupt, syscall.SIGTERM)
	volunteerForOOM()
	debug.SetGCPercent(200)

	go c.watch()
	c.send(tagReady, []byte{wireVersion})
	ctx := context.WithValue(context.Background(), provisionalKey{}, func(reply []byte) { c.send(tagProvisional, reply) })
	// One goroutine reads, computes and writes: handing a small job to another costs as much as the job.
	request, yielded := c.nextJob(nil), time.Now()
	for number := uint64(1); ; number++ {
		// The runtime takes a goroutine that has not yielded for 10 ms for a hog, and then polls it every 20 µs.
		if time.Since(yielded) > 5*time.Millisecond {
			runtime.Gosched()
			yielded = time.Now()
		}
		job, err := unmarshalJob(request)
		if err != nil {
			exitWith(err)
		}
		request = c.run(ctx, handlers, job, number)
	}
}

// A runningJob is what the watch needs to let the parent stop a job.
type runningJob struct {
	number uint64
	cancel context.CancelFunc
	// Whoever sets reading first reads the next job: the main goroutine, or a listener that hands it over.
	reading atomic.Bool
	next    chan []byte
}

// run answers a job and returns the next.
func (c *childProcess) run(ctx context.Context, handlers Local, job Job, number uint64) []byte {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	running := &runningJob{number: number, cancel: cancel, next: make(chan []byte, 1)}
	c.begin(running, job.Memory)
	reply, err := handlers.Run(ctx, job)
	c.running.Store(nil)
	if ctx.Err() != nil {
		c.send(tagStopped, nil) // what a cancelled handler returns is not the answer
	} else {
		c.send(tagOutcome, marshalOutcome(reply, err))
	}
	if running.reading.Swap(true) {
		return <-running.next
	}
	if c.in.Buffered() == 0 {
		expectInput()
	}
	return c.nextJob(nil)
}

// nextJob reads up to the next job. On the way it cancels the running one, if any, when the parent asks.
func (c *childProcess) nextJob(running *runningJob) []byte {
	for {
		switch f, err := readFrame(c.in); {
		case err != nil:
			os.Exit(0)
		case f.tag == tagJob:
			return f.body
		case running != nil && bytes.Equal(f.body, jobNumber(running.number)):
			running.cancel()
		}
	}
}

func exitWith(err error) {
	fmt.Fprintln(os.Stderr, err)
	os.Exit(1)
}

type childProcess struct {
	in      *bufio.Reader
	mu      sync.Mutex // guards out
	out     *os.File
	limit   atomic.Int64
	running atomic.Pointer[runningJob]
	started chan struct{}
}

func (c *childProcess) send(tag byte, body []byte) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if err := writeFrame(c.out, tag, body); err != nil {
		exitWith(err)
	}
}

func (c *childProcess) begin(job *runningJob, memory int64) {
	limit := memory + runtimeFootprint
	if previous := c.limit.Swap(limit); previous != limit {
		// The collector works harder near the limit, so garbage alone does not cost a job its life.
		debug.SetMemoryLimit(limit / 8 * 7)
		debug.SetMaxStack(int(min(limit, 1<<30)))
		if limit < previous {
			debug.FreeOSMemory()
		}
	}
	c.running.Store(job)
	select {
	case c.started <- struct{}{}:
	default:
	}
}

// watch ends the process when a job passes its memory limit, and listens to the parent during a job that
// lasts, which also shows when the parent has ended. It sleeps between jobs.
func (c *childProcess) watch() {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	heavy := false
	for range c.started {
		for idle := 0; idle < idlePolls; idle++ {
			time.Sleep(memoryPoll)
			job := c.running.Load()
			if job == nil {
				continue
			}
			idle = 0
			if !job.reading.Swap(true) {
				go func() { job.next <- c.nextJob(job) }()
			}
			metrics.Read(samples)
			used := int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
			if used > c.limit.Load() {
				os.Exit(exitMemory)
			}
			if used > heavyFootprint && !heavy {
				heavy = true
				c.send(tagHeavy, nil)
			}
		}
	}
}
