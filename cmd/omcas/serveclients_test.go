package main

import (
	"bytes"
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/scscp"
	"github.com/omcas/omcas/testdata/testenv"
)

// The scripts print FAILED for each wrong answer, then "checked", and then provoke an error.
func TestRealSCSCPClients(t *testing.T) {
	if testing.Short() {
		t.Skip("GAP and Macaulay2 take seconds to start")
	}
	t.Parallel()
	for _, client := range []struct {
		program, script, prologue string
		flags                     []string
	}{
		{"gap", "client.g", "port := %s;;\n", []string{"-q", "-b", "--quitonbreak"}},
		{"M2", "client.m2", "port = %s\n", []string{"--script"}},
	} {
		t.Run(client.program, func(t *testing.T) {
			t.Parallel()
			program := testenv.Peer(t, client.program)
			_, port, _ := net.SplitHostPort(startServe(t).SCSCP)
			script, err := os.ReadFile(filepath.Join("testdata", "clients", client.script))
			path := filepath.Join(t.TempDir(), client.script)
			if err == nil {
				err = os.WriteFile(path, append(fmt.Appendf(nil, client.prologue, port), script...), 0o600)
			}
			if err != nil {
				t.Fatal(err)
			}
			ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
			defer cancel()
			output, _ := exec.CommandContext(ctx, program, append(client.flags, path)...).CombinedOutput()
			_, afterwards, _ := bytes.Cut(output, []byte("checked\n"))
			if bytes.Contains(output, []byte("FAILED")) || !bytes.Contains(afterwards, []byte("division by zero")) {
				t.Errorf("%s printed:\n%s", client.program, output)
			}
		})
	}
}

// startGAPServer starts GAP's own SCSCP server, with two procedures, and returns its address.
func startGAPServer(t testing.TB) string {
	gap := testenv.Peer(t, "gap")
	port, err := testenv.FreePort()
	if err != nil {
		t.Fatal(err)
	}
	address := fmt.Sprint("127.0.0.1:", port)
	cmd := exec.Command(gap, "-q", "-b", "--quitonbreak")
	cmd.Stdin = strings.NewReader(fmt.Sprintf(`LoadPackage("scscp");; SetInfoLevel(InfoSCSCP, 0);;
		InstallSCSCPprocedure("gcd", GcdInt);; InstallSCSCPprocedure("times", {a, b} -> a * b);;
		 RunSCSCPserver("127.0.0.1", %d);`, port))
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	})
	for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		if c, err := scscp.Dial(t.Context(), address, scscp.Options{}); err == nil {
			c.Close()
			return address
		}
	}
	t.Fatal("GAP's server did not start")
	return ""
}

func callGCD(t testing.TB, c *scscp.Client) {
	got, err := c.Call(t.Context(), openmath.Call("scscp_transient_1", "gcd", openmath.Int(12), openmath.Int(18)))
	if err != nil || !openmath.Equal(got, openmath.Int(6)) {
		t.Fatal(got, err)
	}
}

func TestClientCallsGAPsServer(t *testing.T) {
	t.Parallel()
	address := startGAPServer(t)
	for _, format := range []encoding.Format{encoding.XML, encoding.Binary} {
		c, err := scscp.Dial(t.Context(), address, scscp.Options{Format: format})
		if err != nil {
			t.Fatal(err)
		}
		callGCD(t, c)
		if got, err := c.Call(t.Context(), popcornObject(t, "scscp_transient_1.times(algnums.NthRootOfUnity(7, 3), root(-1, 7))")); err != nil || !openmath.Equal(got, openmath.Int(-1)) {
			t.Error("a product of roots of unity is", got, err)
		}
		if _, err := c.Call(t.Context(), openmath.Call("scscp_transient_1", "gcd", openmath.Int(1))); err == nil {
			t.Error("a wrong call succeeded")
		}
		c.Close() // GAP serves one connection at a time
	}
}

// BenchmarkTrivialCallBesideGAP sends the same bytes to each server, in alternating rounds, and compares
// the medians. The client neither encodes nor decodes, so that the time is the server's.
func BenchmarkTrivialCallBesideGAP(b *testing.B) {
	servers := [2]string{startServe(b).SCSCP, startGAPServer(b)}
	// The second does not fit a machine word, so omcas gives it to a child.
	for _, c := range [][2]string{{"small", "gcd(12, 18)"}, {"in_a_child", "gcd(120000000000000000006, 18)"}} {
		call, err := encoding.XML.Encode(scscp.Call{ID: "1", Body: popcornObject(b, "scscp_transient_1."+c[1])}.Object())
		if err != nil {
			b.Fatal(err)
		}
		b.Run(c[0], func(b *testing.B) {
			var times [2][]time.Duration
			for b.Loop() {
				for i, address := range servers {
					times[i] = append(times[i], timeCalls(b, address, scscp.AppendBlock(nil, call), 100)...)
				}
			}
			ours, theirs := medianMillis(times[0]), medianMillis(times[1])
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours, "omcas-ms")
			b.ReportMetric(theirs, "gap-ms")
			b.ReportMetric(theirs/ours, "times-quicker")
		})
	}
}

// timeCalls opens a session and times n calls in it.
func timeCalls(b *testing.B, address string, call []byte, n int) (times []time.Duration) {
	conn, err := net.Dial("tcp", address)
	if err != nil {
		b.Fatal(err)
	}
	defer conn.Close()
	in, block := scscp.NewReader(conn), new(bytes.Buffer)
	exchange := func(message []byte, lastKey string) {
		_, err := conn.Write(message)
		for got := (scscp.Instruction{Key: scscp.KeyStart}); err == nil && got.Key != lastKey; {
			got, err = in.Next(block)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
	exchange(nil, "")
	exchange(scscp.Instruction{Attrs: []string{"version", "1.3"}}.Append(nil), "")
	for range n {
		began := time.Now()
		exchange(call, scscp.KeyEnd)
		times = append(times, time.Since(began))
		if !bytes.Contains(block.Bytes(), []byte("procedure_completed")) {
			b.Fatal(block)
		}
	}
	return times
}

func medianMillis(times []time.Duration) float64 {
	slices.Sort(times)
	return times[len(times)/2].Seconds() * 1000
}

// benchmarkWebSocket times one message at a time through a real server and its children.
func benchmarkWebSocket(b *testing.B, url string, message []byte) {
	conn, _, err := websocket.Dial(b.Context(), url, nil) //nolint:bodyclose // Dial sees to that
	if err != nil {
		b.Fatal(err)
	}
	defer conn.CloseNow() //nolint:errcheck // nothing is left to lose
	conn.SetReadLimit(-1)
	b.SetBytes(int64(len(message)))
	var times []time.Duration
	for b.Loop() {
		began := time.Now()
		if err := conn.Write(b.Context(), websocket.MessageText, message); err != nil {
			b.Fatal(err)
		}
		if _, reply, err := conn.Read(b.Context()); err != nil || !bytes.Contains(reply, []byte(`name="list"`)) {
			b.Fatalf("%.300s %v", reply, err)
		}
		times = append(times, time.Since(began))
	}
	b.ReportMetric(medianMillis(times), "median-ms")
}

func BenchmarkApolloniusOverWebSocket(b *testing.B) {
	message, err := os.ReadFile("../../testdata/requests/apollonius.xml")
	if err != nil {
		b.Fatal(err)
	}
	benchmarkWebSocket(b, startServe(b).WebSocket, message)
}

// BenchmarkMessageSize shows the cost of decoding, evaluating and encoding as a message grows. Scale 1
// is a polynomial of 50 terms, summed two at a time as other systems send it.
func BenchmarkMessageSize(b *testing.B) {
	url := startServe(b).WebSocket
	for _, scale := range []int{1, 10, 100} {
		var sum openmath.Object = openmath.Int(1)
		for i := range 50 * scale {
			sum = openmath.Call("arith1", "plus", sum, popcornObject(b, fmt.Sprintf("%d*x^%d*y^%d", i+2, i%71, i/71)))
		}
		message, err := encoding.XML.Encode(openmath.Call("list1", "list", sum))
		if err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprint(scale), func(b *testing.B) { benchmarkWebSocket(b, url, message) })
	}
}
