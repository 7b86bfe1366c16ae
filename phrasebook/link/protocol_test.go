package link

import (
	"bytes"
	"io"
	"net"
	"strings"
	"sync"
	"testing"

	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/scscp"
)

// A splitListener's connections never return the bytes on both sides of one place in the same read.
type splitListener struct {
	net.Listener
	places chan int
}

type splitConn struct {
	net.Conn
	in io.Reader
	mu *sync.Mutex // a connection may be read by several goroutines
}

func (l splitListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return splitConn{conn, io.MultiReader(io.LimitReader(conn, int64(<-l.places)), conn), new(sync.Mutex)}, nil
}

func (c splitConn) Read(p []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.in.Read(p)
}

func TestCallsSplitAnywhere(t *testing.T) {
	s := start(t, Config{})
	listener := splitListener{must(net.Listen("tcp", "127.0.0.1:0")), make(chan int, 1)}
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		_ = s.ServeSCSCP(listener) // fails when the listener is closed
	}()
	defer func() { listener.Close(); <-stopped }()

	binary := string(must(encoding.Binary.Encode(scscp.Call{ID: "b", Body: parse("2 + 3")}.Object())))
	stream := `<?scscp version="1.3" ?>` +
		"<?scscp start ?>\n1 + 1\n<?scscp end ?>noise\n" +
		"<?scscp start ?>" + binary[:40] + "<?scscp cancel ?>noise" +
		"<?scscp start ?>" + binary + "<?scscp end ?>noise" +
		`<?scscp start ?>"<?scscp quit ?>"<?scscp end ?>`
	for place := range len(stream) {
		listener.places <- place
		conn := s.dialTCP(listener.Addr().String())
		must(io.WriteString(conn, stream))
		in := scscp.NewReader(conn)
		for _, want := range []string{"2", "b: 5", `"\u003c?scscp quit ?>"`} {
			var block bytes.Buffer
			for must(in.Next(&block)).Key != scscp.KeyEnd {
			}
			if got := summary(block.Bytes()); got != want {
				t.Fatalf("split at %d: got %s, want %s", place, got, want)
			}
		}
		conn.Close()
	}
}

func TestCallIDBefore13(t *testing.T) {
	onBoth(t, Config{}, func(t *testing.T, s *testServer, dial func() *rawClient) {
		c := dial()
		old := func(body string) string { return strings.Replace(callXML("a", body), "call_id", "call_ID", 1) }
		expect := func(want string) {
			t.Helper()
			reply := must(c.receive())
			if check(t, summary(reply), want); !bytes.Contains(reply, []byte("call_ID")) {
				t.Errorf("the spelling differs in %s", reply)
			}
		}
		c.send(old("1 + 1"))
		expect("a: 2")
		c.send(old("factor(x)")[:len(old("factor(x)"))-1])
		expect("a: ...ends inside...")
		c.send(old("endless"))
		s.awaitHeld(1)
		c.instruct(`<?scscp terminate call_ID="a" ?>`)
		expect("a: ...terminated...")
	})
}

func TestTransportNamesTheCharset(t *testing.T) {
	s := start(t, Config{})
	const latin1 = `<?xml version="1.0" encoding="ISO-8859-1"?>`
	c := s.webSocket()
	c.send(latin1 + "<OMSTR>é</OMSTR>")
	c.expect(`"é"`)
	for _, c := range []struct{ contentType, body, want string }{
		{"application/xml", latin1 + "<OMSTR>\xe9</OMSTR>", `"é"`},
		{"application/xml; charset=UTF-8", latin1 + "<OMSTR>é</OMSTR>", `"é"`},
		{`text/xml;charset="iso-8859-15"`, latin1 + "<OMSTR>\xa4</OMSTR>", `"€"`},
		{"text/plain; charset=koi8-r", "\"\xd1\"", `"я"`},
		{"text/plain; charset=koi8-r", "\uFEFF\"я\"", `"я"`},
		{"application/json; charset=gbk", "{\"kind\":\"OMSTR\",\"string\":\"\xce\xe2\"}", `"吴"`},
		{"text/plain; charset=koi8-r; flag", "\"\xd1\"", `"я"`},
		{"text/plain; charset=utf-16le", "1\x00+\x001\x00", "2"},
		{"text/plain; charset=koi8-r", "\x18\x06\x01\xe9\x19", `"é"`},
		{"text/plain; charset=utf-8", "\"\xe9\"", `moreerrors.encodingError: ...column 2: the byte 0xE9 is not valid in "utf-8"`},
		{"text/plain; charset=utf-7", "1", `moreerrors.encodingError: ..."utf-7" is not supported...`},
	} {
		_, _, reply := s.request("POST", "/eval", c.body, "Content-Type", c.contentType)
		check(t, summary([]byte(reply)), c.want)
	}
}
