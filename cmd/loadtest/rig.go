package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/coder/websocket"

	"github.com/omcas/omcas/testdata/natsnode"
	"github.com/omcas/omcas/testdata/nginx"
)

// A rig is the processes under test.
type rig struct {
	omcas   string
	dir     string
	address string // of the front end
	front   *exec.Cmd
	workers []*exec.Cmd
	nodes   []*natsnode.Node
	proxy   *nginx.Proxy

	workersKilled, nodesKilled int
}

// startRig returns a rig that must be stopped even if there is an error.
func startRig(ctx context.Context, o options) (r *rig, err error) {
	r = &rig{omcas: o.omcas}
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
		if r.nodes, err = natsnode.New(r.dir, o.nodes, "jetstream: enabled"); err != nil {
			return r, err
		}
		args = append(args, "--nats="+natsnode.URLs("", r.nodes...))
	}
	if err := r.startNATS(ctx); err != nil {
		return r, err
	}
	for range o.workers {
		if err := r.startWorker(); err != nil {
			return r, err
		}
	}
	if o.nginx {
		args = append(args, "--allow-host="+nginx.Name, "--trusted-proxy=127.0.0.1")
	}
	if err = r.startFront(args); err == nil && o.nginx {
		r.proxy, err = nginx.Start(r.dir, r.address)
	}
	if err != nil {
		return r, err
	}
	return r, insist(ctx, time.Minute, r.ready)
}

// startNATS waits for a cluster's first election, as an earlier version that is measured beside this one does not.
func (r *rig) startNATS(ctx context.Context) error {
	for _, node := range r.nodes {
		if err := node.Start(); err != nil {
			return err
		}
	}
	if len(r.nodes) < 2 {
		return nil
	}
	return insist(ctx, time.Minute, func() error { return natsnode.Ready(ctx, natsnode.URLs("", r.nodes...)) })
}

func (r *rig) ready() error {
	response, err := http.Get("http://" + r.address + "/readyz")
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if cause, _ := io.ReadAll(response.Body); response.StatusCode == http.StatusServiceUnavailable {
		return fmt.Errorf("the server is %s", cause)
	}
	return nil
}

// dial opens a WebSocket, through the proxy if there is one.
func (r *rig) dial(ctx context.Context) (*websocket.Conn, error) {
	url, options := "ws://"+r.address+"/ws", &websocket.DialOptions{}
	if r.proxy != nil {
		url, options.HTTPClient = "wss://"+nginx.Name+"/ws", r.proxy.Client(1)
	}
	conn, _, err := websocket.Dial(ctx, url, options) //nolint:bodyclose // Dial sees to that
	return conn, err
}

func (r *rig) startFront(args []string) error {
	front := exec.Command(r.omcas, args...)
	front.Env = append(os.Environ(), "OMCAS_TOKEN=", "OMCAS_NATS=")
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

func (r *rig) startWorker() error {
	worker := exec.Command(r.omcas, "worker", "--nats="+natsnode.URLs("", r.nodes...))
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

func (r *rig) stop() {
	for _, cmd := range append(r.workers, r.front) {
		if cmd != nil {
			kill(cmd)
		}
	}
	for _, node := range r.nodes {
		node.Kill()
	}
	if r.proxy != nil {
		r.proxy.Stop()
	}
	os.RemoveAll(r.dir)
}

// insist repeats try until it succeeds, or returns its last error.
func insist(ctx context.Context, patience time.Duration, try func() error) error {
	for began := time.Now(); ; {
		if err := try(); err == nil || time.Since(began) > patience || !pause(ctx, 100*time.Millisecond) {
			return err
		}
	}
}

// pause waits for d and reports whether ctx is still going.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}
