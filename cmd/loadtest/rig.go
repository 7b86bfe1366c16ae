package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/omcas/omcas/testdata/testenv"
)

// A rig is the processes under test.
type rig struct {
	omcas   string
	dir     string
	address string // of the front end
	front   *exec.Cmd
	workers []*exec.Cmd
	nats    *server.Server
	port    int // of NATS

	kills, restarts int
}

// startRig returns a rig that must be stopped even if there is an error.
func startRig(o options) (r *rig, err error) {
	r = &rig{omcas: o.omcas}
	if r.port, err = testenv.FreePort(); err != nil {
		return r, err
	}
	if r.dir, err = os.MkdirTemp("", "omcas-load"); err != nil {
		return r, err
	}
	if r.omcas == "" {
		r.omcas = filepath.Join(r.dir, "omcas.exe")
		if output, err := exec.Command("go", "build", "-o", r.omcas, "github.com/omcas/omcas/cmd/omcas").CombinedOutput(); err != nil {
			return r, fmt.Errorf("building omcas: %w\n%s", err, output)
		}
	}
	args := []string{"serve", "--listen=127.0.0.1:0", "--scscp=off", "--log-format=json", "--data-dir=" + r.dir}
	if o.workers > 0 {
		if err := r.startNATS(); err != nil {
			return r, err
		}
		args = append(args, "--nats="+r.nats.ClientURL())
	}
	for range o.workers {
		if err := r.startWorker(); err != nil {
			return r, err
		}
	}
	return r, r.startFront(args)
}

func (r *rig) startFront(args []string) error {
	front := exec.Command(r.omcas, args...)
	front.Env = append(os.Environ(), "OMCAS_TOKEN=")
	stderr, err := front.StderrPipe()
	if err != nil {
		return err
	}
	if err := front.Start(); err != nil {
		return err
	}
	r.front = front
	lines, last := bufio.NewScanner(stderr), ""
	for lines.Scan() {
		var entry struct{ Msg, HTTP string }
		if last = lines.Text(); json.Unmarshal(lines.Bytes(), &entry) == nil && entry.Msg == "listening" {
			r.address = strings.TrimPrefix(entry.HTTP, "http://")
			go io.Copy(io.Discard, stderr) //nolint:errcheck // ends with the process
			return nil
		}
	}
	return fmt.Errorf("the server did not start: %s", last)
}

func (r *rig) startNATS() (err error) {
	r.nats, err = server.NewServer(&server.Options{Host: "127.0.0.1", Port: r.port, JetStream: true, StoreDir: r.dir, NoSigs: true, NoLog: true})
	if err != nil {
		return err
	}
	r.nats.Start()
	if !r.nats.ReadyForConnections(10 * time.Second) {
		return errors.New("NATS did not start")
	}
	return nil
}

func (r *rig) stopNATS() {
	if r.nats != nil {
		r.nats.Shutdown()
		r.nats.WaitForShutdown()
	}
}

func (r *rig) startWorker() error {
	worker := exec.Command(r.omcas, "worker", "--nats="+r.nats.ClientURL())
	err := worker.Start()
	if err == nil {
		r.workers = append(r.workers, worker)
	}
	return err
}

func kill(cmd *exec.Cmd) {
	_ = cmd.Process.Kill()
	_ = cmd.Wait()
}

// disturb replaces the oldest worker and restarts NATS, in turn, until ctx is done.
func (r *rig) disturb(ctx context.Context, interval time.Duration) (err error) {
	for interval > 0 && err == nil && pause(ctx, interval) {
		if r.kills == r.restarts {
			r.kills++
			kill(r.workers[0])
			r.workers = r.workers[1:]
			err = r.startWorker()
		} else {
			r.restarts++
			r.stopNATS()
			time.Sleep(500 * time.Millisecond)
			err = r.startNATS()
		}
	}
	return err
}

func (r *rig) stop() {
	for _, cmd := range append(r.workers, r.front) {
		if cmd != nil {
			kill(cmd)
		}
	}
	r.stopNATS()
	os.RemoveAll(r.dir)
}

// pause waits for d and reports whether ctx is still going.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}
