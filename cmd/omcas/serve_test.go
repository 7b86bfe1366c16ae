package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/spf13/pflag"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/scscp"
)

// A daemon is a process of omcas serve or omcas worker.
type daemon struct {
	cmd    *exec.Cmd
	exited chan struct{}
	// The addresses that it logged.
	WebSocket, SCSCP string

	mu  sync.Mutex
	log []string
}

func (d *daemon) record(line string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.log = append(d.log, line)
}

func (d *daemon) logged() string {
	d.mu.Lock()
	defer d.mu.Unlock()
	return strings.Join(d.log, "\n")
}

func (d *daemon) awaitLog(t testing.TB, text string) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !strings.Contains(d.logged(), text); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("the log has no %q:\n%s", text, d.logged())
		}
	}
}

// startDaemon returns once the process says that it is ready.
func startDaemon(t testing.TB, args ...string) *daemon {
	t.Helper()
	return startDaemonWith(t, nil, args...)
}

func startDaemonWith(t testing.TB, variables []string, args ...string) *daemon {
	t.Helper()
	d := &daemon{cmd: exec.Command("omcas", args...), exited: make(chan struct{})}
	d.cmd.Env = append(os.Environ(), "OMCAS_TOKEN=", "XDG_DATA_HOME="+t.TempDir(), "GORACE=atexit_sleep_ms=0")
	d.cmd.Env = append(d.cmd.Env, variables...)
	stderr, err := d.cmd.StderrPipe()
	if err == nil {
		err = d.cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewScanner(stderr)
	t.Cleanup(d.kill)
	defer func() {
		go func() {
			for lines.Scan() {
				d.record(lines.Text())
			}
			_ = d.cmd.Wait()
			close(d.exited)
		}()
	}()
	for lines.Scan() {
		d.record(lines.Text())
		if err := json.Unmarshal(lines.Bytes(), d); err != nil {
			t.Fatal(lines.Text())
		}
		if strings.Contains(lines.Text(), `"msg":"listening"`) || strings.Contains(lines.Text(), `"msg":"working"`) {
			return d
		}
	}
	t.Fatal("the process ended without a word")
	return nil
}

func startServe(t testing.TB, flags ...string) *daemon {
	t.Helper()
	return startDaemon(t, append([]string{"serve", "--listen=127.0.0.1:0", "--scscp=127.0.0.1:0"}, flags...)...)
}

func (d *daemon) hasMetric(t *testing.T, line string) bool {
	t.Helper()
	response, err := http.Get("http" + strings.TrimSuffix(strings.TrimPrefix(d.WebSocket, "ws"), "/ws") + "/metrics")
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	text, _ := io.ReadAll(response.Body)
	return strings.Contains(string(text), "\n"+line+"\n")
}

func (d *daemon) kill() {
	_ = d.cmd.Process.Kill()
	<-d.exited
}

func dialService(t testing.TB, address string) *scscp.Client {
	t.Helper()
	c, err := scscp.Dial(t.Context(), address, scscp.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { c.Close() })
	return c
}

func popcornObject(t testing.TB, text string) openmath.Object {
	t.Helper()
	o, err := encoding.Text.Decode([]byte(text), openmath.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return o
}

// expectReply checks that the reply, as text, contains want, and returns its value.
func expectReply(t testing.TB, c *scscp.Client, call scscp.Call, want string) openmath.Object {
	t.Helper()
	reply, err := c.Do(t.Context(), call)
	text, _ := encoding.Text.Encode(reply.Object())
	if err != nil || !strings.Contains(string(text), want) {
		t.Errorf("got %.300s, %v; want %s", text, err, want)
	}
	return reply.Value
}

// cyclicRoots is a membership question that takes longer than anyone will wait, and ever more memory.
func cyclicRoots(t testing.TB) openmath.Object {
	const n = 12
	generators := make([]string, n)
	for first := range n {
		product := "1"
		for i := range n {
			product += fmt.Sprint("*x", (first+i)%n)
			generators[i] += "+" + product
		}
	}
	return popcornObject(t, "polygb2.extended_in([], [0"+strings.Join(generators, ", 0")+" - 1], [x0])")
}

func testIsolation(t *testing.T, d *daemon) {
	c, bystander := dialService(t, d.WebSocket), dialService(t, d.SCSCP)
	small := scscp.Call{Body: popcornObject(t, "polygb2.extended_in([x,y], [x+y, x+2*y], [y], 1)")}
	for want, call := range map[string]scscp.Call{
		"error_runtime": {Body: cyclicRoots(t), Runtime: 150 * time.Millisecond},
		"error_memory":  {Body: cyclicRoots(t), MaxMemory: 1 << 20},
		"limitation":    {Body: popcornObject(t, "(a+b+c+d+f+g+h+j+k)^400")},
	} {
		expectReply(t, c, call, want)
		expectReply(t, c, small, "[[-1, 1]]")
		expectReply(t, bystander, small, "[[-1, 1]]")
	}
}

func TestServeIsolatesCalls(t *testing.T) {
	t.Parallel()
	testIsolation(t, startServe(t))
}

func TestPersistentCookieSurvivesAKill(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	first := startServe(t, "--data-dir", dir)
	cookie := expectReply(t, dialService(t, first.SCSCP), scscp.Call{Body: popcornObject(t, "2^100"), Return: scscp.ReturnCookie}, "scscp://")
	first.kill()
	second := dialService(t, startServe(t, "--data-dir", dir).WebSocket)
	expectReply(t, second, scscp.Call{Body: openmath.Call("scscp2", "retrieve", cookie)}, "1267650600228229401496703205376")
}

func TestServeDrainsOnSIGTERM(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no SIGTERM")
	}
	t.Parallel()
	d := startServe(t, "--drain=50ms")
	c := dialService(t, d.WebSocket)
	endless, answered := cyclicRoots(t), make(chan error)
	go func() {
		_, err := c.Call(context.Background(), endless)
		answered <- err
	}()
	for !d.hasMetric(t, "omcas_calls_running 1") {
		time.Sleep(5 * time.Millisecond)
	}
	expectReply(t, c, scscp.Call{Body: popcornObject(t, "2^7")}, "128")
	if err := d.cmd.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	if err := <-answered; err == nil || !strings.Contains(err.Error(), "shutting down") {
		t.Errorf("the call got %v", err)
	}
	if <-d.exited; !d.cmd.ProcessState.Success() {
		t.Errorf("serve ended with %v", d.cmd.ProcessState)
	}
}

// The rule is checked without listening anywhere.
func TestListeningBeyondLoopbackNeedsAToken(t *testing.T) {
	t.Setenv("OMCAS_TOKEN", "")
	for _, ip := range []net.IP{nil, net.IPv4zero, net.IPv6zero, net.IPv4(192, 0, 2, 1)} {
		address := &net.TCPAddr{IP: ip}
		var f serveFlags
		if _, err := f.accessAt(address); err == nil {
			t.Errorf("%v was allowed without a token", ip)
		}
		_, waived := (&serveFlags{noToken: true}).accessAt(address)
		f.access.Token = "s3cret"
		if access, err := f.accessAt(address); errors.Join(err, waived) != nil || access.Token != "s3cret" || len(access.Hosts) != 1 {
			t.Errorf("%v: %+v, %v, %v", ip, access, err, waived)
		}
	}
	t.Setenv("OMCAS_TOKEN", "from-env")
	if access, err := new(serveFlags).accessAt(&net.TCPAddr{IP: net.IPv6loopback}); err != nil || access.Token != "from-env" || access.Hosts != nil {
		t.Errorf("loopback: %+v, %v", access, err)
	}
}

func TestByteSize(t *testing.T) {
	for text, want := range map[string]string{
		"1000": "1000", "65536": "64KiB", "64k": "64KiB", "1.5 GB": "1536MiB", "2GiB": "2GiB", "7B": "7",
		"0": "", "-1M": "", "": "", "MiB": "", "1i": "", "1e30": "", "NaN": "", "1MM": "",
	} {
		var size byteSize
		if err := size.Set(text); (err != nil) != (want == "") || err == nil && size.String() != want {
			t.Errorf("%q: %v, %v", text, &size, err)
		}
	}
}

func TestLimitsTableHasEachFlagAndItsDefault(t *testing.T) {
	page, err := os.ReadFile("../../docs/operations.md")
	if err != nil {
		t.Fatal(err)
	}
	table := strings.ReplaceAll(string(page), ",", "")
	newServeCommand().Flags().VisitAll(func(f *pflag.Flag) {
		isLimit := strings.HasPrefix(f.Name, "max-") || strings.HasSuffix(f.Name, "timeout")
		value := strings.NewReplacer("h0m0s", "h", "m0s", "m").Replace(f.DefValue)
		if f.Name == "max-running" {
			value = "the cores"
		}
		if row := "| `--" + f.Name + "` | " + value + " "; isLimit && !strings.Contains(table, row) {
			t.Errorf("docs/operations.md has no row %s", row)
		}
	})
}
