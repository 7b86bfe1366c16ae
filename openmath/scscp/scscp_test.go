package scscp

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
)

func TestMessagesRoundTrip(t *testing.T) {
	call := Call{ID: "a", Body: openmath.Int(1), Return: ReturnCookie, Runtime: time.Second, MinMemory: 1, MaxMemory: 2, DebugLevel: 3}
	if got, err := ParseCall(call.Object()); err != nil || *got != call {
		t.Errorf("got %+v, %v", got, err)
	}
	for _, reply := range []Reply{{ID: "a"}, {ID: "b", Value: openmath.Int(1), Runtime: time.Second}, {Error: openmath.Err("a", "b")}} {
		if got, err := ParseReply(reply.Object()); err != nil || got != reply {
			t.Errorf("got %+v, %v", got, err)
		}
	}
}

func TestCallIDBefore13(t *testing.T) {
	call := Call{ID: "a", Body: openmath.Int(1), Before13: true}
	if got, err := ParseCall(call.Object()); err != nil || *got != call {
		t.Errorf("got %+v, %v", got, err)
	}
	for _, format := range formats {
		data, _ := format.Encode(call.Object())
		if got, _ := FindCall(data); !bytes.Contains(data, []byte("call_ID")) || got != (Call{ID: "a", Before13: true}) {
			t.Errorf("found %+v in %q", got, data)
		}
	}
	reply, _ := encoding.XML.Encode(Reply{ID: "omcas:1", Value: openmath.Int(2), Before13: true}.Object())
	c, err := Dial(t.Context(), scriptedServer(t, `<?scscp scscp_versions="1.2" ?>`, `<?scscp version="1.2" ?>`, string(AppendBlock(nil, reply))), Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer c.Close()
	if got, err := c.Do(t.Context(), Call{Body: openmath.Int(1)}); err != nil || got.ID != "omcas:1" || !got.Before13 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestBadCalls(t *testing.T) {
	good := Call{ID: "a", Body: openmath.Int(1)}.Object()
	for want, o := range map[string]openmath.Object{
		"call_id":        openmath.Strip(good),
		"1 argument":     openmath.Attr(openmath.Call("scscp1", "procedure_call"), openmath.Pair("scscp1", "call_id", openmath.Str("a"))),
		"option_runtime": openmath.Attr(good, openmath.Pair("scscp1", "option_runtime", openmath.Int(-1))),
		"more than one":  openmath.Attr(good, openmath.Pair("scscp1", "option_return_nothing", openmath.Str(""))),
	} {
		if _, err := ParseCall(o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// scriptedServer sends each of its lines when it has received an instruction that asks for an answer.
func scriptedServer(t *testing.T, lines ...string) (address string) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { listener.Close() })
	go func() {
		conn, err := listener.Accept()
		if err != nil {
			return
		}
		defer conn.Close()
		r := NewReader(conn)
		for _, line := range lines {
			_, _ = io.WriteString(conn, line)
			for in := (Instruction{Key: KeyStart}); in.Key == KeyStart; {
				in, _ = r.Next(new(bytes.Buffer))
			}
		}
	}()
	return listener.Addr().String()
}

func TestClientWithAwkwardServers(t *testing.T) {
	const greeting = `<?scscp service_name="old" service_version="1" service_id="x" scscp_versions="1.0" ?>`
	const version = `<?scscp info="hello" ?><?scscp version="1.0" ?>`
	block := func(o openmath.Object) string {
		data, _ := encoding.XML.Encode(o)
		return string(AppendBlock(nil, data))
	}
	for want, lines := range map[string][]string{
		"not supported":     {greeting, `<?scscp quit reason="not supported" ?>`},
		"closed":            {greeting, version},
		"cannot read":       {greeting, version, string(AppendBlock(nil, []byte("<OMA>")))},
		"unknown call_id":   {greeting, version, block(Reply{ID: "another"}.Object())},
		"a.b: without id":   {greeting, version, block(openmath.Err("a", "b", openmath.Str("without id")))},
		"larger than 1000 ": {greeting, version, block(openmath.Str(strings.Repeat("x", 2000)))},
	} {
		c, err := Dial(t.Context(), scriptedServer(t, lines...), Options{MaxReply: 1000})
		if err == nil {
			_, err = c.Call(t.Context(), openmath.Int(1))
			c.Close()
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if _, err := Dial(ctx, scriptedServer(t, ""), Options{}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a silent server: %v", err)
	}
}
