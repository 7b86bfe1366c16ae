package shell

import (
	"bytes"
	"fmt"
	"net"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/scscp"
)

// serveLikeGAP offers one procedure, Same, and hangs up after answering anything else with an error.
func serveLikeGAP(conn net.Conn) {
	defer conn.Close()
	fmt.Fprint(conn, `<?scscp service_name="mock" service_version="1" service_id="1" scscp_versions="1.3" ?>`+"\n"+`<?scscp version="1.3" ?>`+"\n")
	var block bytes.Buffer
	for stream := scscp.NewReader(conn); ; {
		if in, err := stream.Next(&block); err != nil {
			return
		} else if in.Key != scscp.KeyEnd {
			continue
		}
		o, _ := encoding.XML.Decode(block.Bytes(), openmath.Limits{})
		call, _ := scscp.ParseCall(o)
		reply := scscp.Reply{ID: call.ID}
		if args, ok := openmath.Match(call.Body, "scscp_transient_1", "Same"); ok {
			reply.Value = args[0]
		} else if _, ok := openmath.Match(call.Body, "scscp2", "get_allowed_heads"); ok {
			reply.Value = openmath.Call("scscp2", "symbol_set", openmath.Sym("scscp_transient_1", "Same"))
		} else {
			reply.Error = openmath.Err("scscp1", "error_system_specific", openmath.Str("not allowed"))
		}
		data, _ := encoding.XML.Encode(reply.Object())
		if _, err := conn.Write(scscp.AppendBlock(nil, data)); err != nil || reply.Error != nil {
			return
		}
	}
}

func TestAServerThatHangsUpAfterAnError(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			go serveLikeGAP(conn)
		}
	}()
	backend, err := Connect(t.Context(), listener.Addr().String(), scscp.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer backend.Close()
	var out strings.Builder
	sh := &Shell{Backend: backend, Out: &out, Err: &out}
	err = sh.Run(t.Context(), Script(strings.NewReader("Same(1)\n1 + 1\nSame(3)\n")))
	if want := "1\nerror in input line 2: not allowed\n3\n"; err != nil || out.String() != want {
		t.Errorf("got %q, %v, want %q", out.String(), err, want)
	}
}
