package worker

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"time"
)

// startTimeout bounds the wait for a new child's first frame.
const startTimeout = 30 * time.Second

// A rank is a child's priority. An unprivileged process cannot get its priority back, so it only falls.
type rank int

const (
	foreground rank = iota // for calls that may be quick
	background             // for those that had to make way for quick ones
	lowest                 // for the rest of one long call
)

// niceness is each rank's distance from the parent's priority.
var niceness = [...]int{foreground: 0, background: 8, lowest: 15}

// A process is the parent's end of one child.
type process struct {
	cmd       *exec.Cmd
	stdin     io.WriteCloser
	stderr    headBuffer
	frames    chan frame // closed once the child has exited and been reaped
	idleSince time.Time
	jobs      uint64 // how many it has had
	rank      rank
	spent     bool // not to be given another job
}

// startProcess starts a child and waits until it is ready.
func startProcess(config PoolConfig, r rank) (*process, error) {
	command := config.Command
	p := &process{cmd: exec.Command(command[0], command[1:]...), frames: make(chan frame, 1)}
	p.cmd.Env, p.cmd.Stderr = config.Env, &p.stderr
	p.cmd.SysProcAttr = childAttributes()
	var err error
	if p.stdin, err = p.cmd.StdinPipe(); err != nil {
		return nil, err
	}
	stdout, err := p.cmd.StdoutPipe()
	if err != nil {
		p.stdin.Close()
		return nil, err
	}
	if err := p.cmd.Start(); err != nil {
		return nil, err
	}
	go p.read(stdout)
	p.demote(r)

	timeout := time.AfterFunc(startTimeout, p.kill)
	defer timeout.Stop()
	f, ok := <-p.frames
	if !ok {
		return nil, p.causeOfDeath()
	}
	if f.tag != tagReady || !bytes.Equal(f.body, []byte{wireVersion}) {
		p.stop()
		return nil, fmt.Errorf("%s is another version of this program", command[0])
	}
	return p, nil
}

func (p *process) demote(r rank) {
	if r > p.rank {
		lowerPriority(p.cmd.Process.Pid, niceness[r]-niceness[p.rank])
		shortenSlices(p.cmd.Process.Pid)
		p.rank, p.spent = r, p.spent || r == lowest
	}
}

func (p *process) read(stdout io.Reader) {
	defer close(p.frames)
	in := bufio.NewReaderSize(stdout, 64<<10)
	for {
		f, err := readFrame(in)
		if err != nil {
			p.kill()
			_ = p.cmd.Wait() // causeOfDeath reads the status
			return
		}
		p.frames <- f
	}
}

// send never blocks, even on a child that has stopped reading. A failed write shows as the child's death.
func (p *process) send(job Job) {
	p.jobs++
	write := func() {
		if writeFrame(p.stdin, tagJob, job.marshal()) != nil {
			p.kill()
		}
	}
	const smallestPipe = 4000
	if len(job.Request) < smallestPipe {
		write()
	} else {
		go write()
	}
}

// askToStop never blocks either. The request names its job, so it does no harm if it comes late.
func (p *process) askToStop() {
	number := jobNumber(p.jobs)
	go func() { _ = writeFrame(p.stdin, tagStop, number) }()
}

func (p *process) kill() { _ = p.cmd.Process.Kill() }

// stop kills the child and waits until it is gone.
func (p *process) stop() {
	p.kill()
	for range p.frames {
	}
}

// alive reports whether an idle child still exists.
func (p *process) alive() bool {
	for {
		select {
		case _, ok := <-p.frames:
			if !ok {
				return false
			}
			p.spent = true // only a late tagHeavy arrives between jobs
		default:
			return true
		}
	}
}

// causeOfDeath may be called once frames is closed.
func (p *process) causeOfDeath() error {
	said := p.stderr.String()
	if p.cmd.ProcessState.ExitCode() == exitMemory || strings.Contains(said, "out of memory") ||
		strings.Contains(said, "cannot allocate memory") || strings.Contains(said, "stack overflow") {
		return ErrMemory
	}
	if line, _, _ := strings.Cut(strings.TrimSpace(said), "\n"); line != "" {
		return fmt.Errorf("%w (%v): %s", ErrCrashed, p.cmd.ProcessState, line)
	}
	return fmt.Errorf("%w (%v)", ErrCrashed, p.cmd.ProcessState)
}

// A headBuffer keeps the beginning of what is written to it, where a Go process says why it died.
type headBuffer struct{ strings.Builder }

func (b *headBuffer) Write(data []byte) (int, error) {
	const size = 1024
	b.Builder.Write(data[:min(len(data), size-b.Len())])
	return len(data), nil
}
