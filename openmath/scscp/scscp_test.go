package scscp

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
)

// transcript lists the blocks in a stream, and the other instructions as they would be written.
func transcript(stream io.Reader) (items []string) {
	r := NewReader(stream)
	var block bytes.Buffer
	for {
		switch in, err := r.Next(&block); {
		case err != nil:
			return items
		case in.Key == KeyEnd:
			items = append(items, strings.TrimRight(block.String(), space))
		case in.Key != KeyStart && in.Key != KeyCancel:
			items = append(items, strings.TrimSpace(string(in.Append(nil))))
		}
	}
}

var streams = []struct {
	name, stream string
	want         []string
	needsRest    bool // is read rightly only when the rest of the object has arrived
}{
	{name: "plain", stream: "<?scscp start ?>\n<OMI>1</OMI>\n<?scscp end ?>\n", want: []string{"<OMI>1</OMI>"}},
	{name: "tight", stream: "<?scscp start?><OMI>1</OMI><?scscp end?><?scscp\r\n start\t?>b<?scscp end?>", want: []string{"<OMI>1</OMI>", "b"}},
	{name: "cancelled", stream: "<?scscp start ?><OMA><OM<?scscp cancel ?>x<?scscp end ?><?scscp start ?><b/><?scscp end ?>", want: []string{"<b/>"}},
	{name: "restarted", stream: "<?scscp start ?><a><?scscp start ?><b/><?scscp end ?>", want: []string{"<b/>"}},
	{name: "outside", stream: "noise <?scscp <?scscpx ?><?xml ?><?scscp novel a='1' ?>", want: []string{`<?scscp novel a="1" ?>`}},
	{
		name: "inside", stream: `<?scscp start ?><?xml version="1.0"?><a><?scscp terminate call_id = "&lt;7" ?></a><?scscp end ?>`,
		want: []string{`<?scscp terminate call_id="&lt;7" ?>`, `<?xml version="1.0"?><a></a>`},
	},
	{name: "too long", stream: `<?scscp info="` + strings.Repeat("x", 5000) + `" ?><?scscp quit ?>`, want: []string{"<?scscp quit ?>"}},
	{name: "binary", stream: "<?scscp start ?>\n\x18\x01\x0a\x19<?scscp end ?>noise", want: []string{"\x18\x01\x0a\x19"}},
	{name: "damaged binary", stream: "<?scscp start ?>\x18\x06\xf0ab<?scscp end ?>\n<?scscp quit ?>", want: []string{"\x18\x06\xf0ab", "<?scscp quit ?>"}},
	{
		name: "instruction in a binary string", stream: "<?scscp start ?>\x18\x06\x0e<?scscp end ?>\x19<?scscp end ?>",
		want: []string{"\x18\x06\x0e<?scscp end ?>\x19"}, needsRest: true,
	},
}

func TestReader(t *testing.T) {
	for _, c := range streams {
		if got := transcript(strings.NewReader(c.stream)); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
		if got := transcript(iotest.OneByteReader(strings.NewReader(c.stream))); !c.needsRest && !slices.Equal(got, c.want) {
			t.Errorf("%s, byte by byte: got %q, want %q", c.name, got, c.want)
		}
	}
}

// FuzzReader checks that no input upsets the reader or keeps it from finding a later block.
func FuzzReader(f *testing.F) {
	for _, c := range streams {
		f.Add([]byte(c.stream))
	}
	f.Add([]byte(`call_id"/><OMSTR>a</OMSTR>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		FindCallID(data)
		if in, ok := ParseInstruction(data); ok && len(in.Append(nil)) <= maxInstruction {
			if again, _ := ParseInstruction(in.Append(nil)); !reflect.DeepEqual(in, again) {
				t.Errorf("%q was written and read as %q", in, again)
			}
		}
		stream := AppendBlock(append(slices.Clone(data), "<?scscp cancel ?>"...), []byte("<last/>"))
		if got := transcript(bytes.NewReader(stream)); len(got) == 0 || got[len(got)-1] != "<last/>" {
			t.Errorf("got %q", got)
		}
	})
}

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
