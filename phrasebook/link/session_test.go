package link

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/scscp"
	"github.com/omcas/omcas/phrasebook"
)

var readable = []encoding.Format{encoding.XML, encoding.JSON, encoding.Binary, encoding.MathML, encoding.Text}

func TestReplyHasTheMessagesEncoding(t *testing.T) {
	onBoth(t, Config{}, func(t *testing.T, s *testServer, dial func() *rawClient) {
		c := dial()
		for _, format := range readable {
			for want, o := range map[string]openmath.Object{
				"1024":                       parse("2^10"),
				"é<: 1024":                   scscp.Call{ID: "é<", Body: parse("2^10")}.Object(),
				"moreerrors.algorithm...":    parse("1/0"),
				"6":                          parse("2*3"),
				"b: moreerrors.algorithm...": scscp.Call{ID: "b", Body: parse("1/0")}.Object(),
			} {
				message := string(must(format.Encode(o)))
				c.send(message)
				_, header, posted := s.request("POST", "/eval", message)
				for _, reply := range [][]byte{must(c.receive()), []byte(posted)} {
					check(t, encoding.Detect(reply).String()+" "+summary(reply), format.String()+" "+want)
				}
				check(t, header.Get("Content-Type"), format.MediaType())
			}
		}
	})
}

func TestEachFailureIsNamedAndTheNextMessageAnswered(t *testing.T) {
	limits := Limits{Message: 100_000, Result: 1000, Nodes: 5000, Evaluation: phrasebook.Limits{MaxDepth: 100}}
	s := start(t, Config{Limits: limits})
	c := s.webSocket()
	doubling := `<OMA><OMS cd="list1" name="list"/><OMI id="n0">1</OMI>`
	for i := range 60 {
		doubling += fmt.Sprintf(`<OMA id="n%d"><OMS cd="arith1" name="plus"/><OMR href="#n%d"/><OMR href="#n%[2]d"/></OMA>`, i+1, i)
	}
	for _, test := range [][2]string{
		{"<OMOBJ>\n<OMA><OMI>1</OMA>", "moreerrors.encodingError: line 2, column ..."},
		{"", "moreerrors.encodingError..."},
		{"<OMI>\x01\xff</OMI>", "moreerrors.encodingError..."},
		{"<OMI>1</OMI><OMI>2</OMI>", "moreerrors.encodingError..."},
		{"nowhere1.f(1)", "error.unsupported_CD: nowhere1.f..."},
		{"arith1.nothing(1)", "error.unexpected_symbol: arith1.nothing..."},
		{"arith1.minus(1)", "moreerrors.encodingError: arith1.minus...2 arguments..."},
		{"1/0", "moreerrors.algorithm...division by zero..."},
		{strings.Repeat(" ", 300_000) + "1", "moreerrors.limitation: the message is past the size limit of 100000 bytes"},
		{strings.Repeat("[", 200) + strings.Repeat("]", 200), "moreerrors.limitation...100..."},
		{doubling + "</OMA>", "moreerrors.limitation...5000..."},
		{`<OMA id="a"><OMR href="#a"/></OMA>`, "moreerrors.encodingError..."},
		{"10^2000", "moreerrors.limitation: the result has 2001 bytes, past the size limit of 1000"},
		{"9^(9^(9^9))", "moreerrors.limitation..."},
		{`<OMR href="file:///nowhere"/>`, "moreerrors.algorithm: no stored object..."},
		{"scscp1.procedure_call(1)", ": moreerrors.encodingError...call_id..."},
	} {
		c.send(test[0])
		c.expect(test[1])
		c.send("1+1")
		c.expect("2")
	}
}

func TestAnUndecodableCallIsAnsweredUnderItsID(t *testing.T) {
	deep := parse(strings.Repeat("[", 200) + strings.Repeat("]", 200))
	limits := Limits{Message: 100_000, Evaluation: phrasebook.Limits{MaxDepth: 100}}
	onBoth(t, Config{Limits: limits}, func(t *testing.T, _ *testServer, dial func() *rawClient) {
		c := dial()
		for _, format := range readable {
			for _, body := range []openmath.Object{deep, openmath.Str(strings.Repeat("x", 200_000))} {
				c.send(string(must(format.Encode(scscp.Call{ID: "a&" + format.String(), Body: body}.Object()))))
				c.expect("a&" + format.String() + ": moreerrors.limitation...")
			}
		}
	})
}

func TestTimeLimits(t *testing.T) {
	c := start(t, Config{Limits: Limits{Runtime: 30 * time.Millisecond}}).webSocket()
	c.send("endless")
	c.expect("moreerrors.limitation: the time limit was reached (30ms)")
	c.send(xml(scscp.Call{ID: "a", Body: parse("endless"), Runtime: time.Hour}.Object()))
	c.expect("a: scscp1.error_runtime: the time limit was reached (30ms)")
	c.send(xml(scscp.Call{ID: "b", Body: parse("endless"), Runtime: 5 * time.Millisecond}.Object()))
	c.expect("b: scscp1.error_runtime: the time limit was reached (5ms)")
}

func TestOnAWebSocketCallsOvertakeAndBareObjectsDoNot(t *testing.T) {
	s := start(t, Config{})
	c := s.webSocket()
	c.send(callXML("slow", "endless"))
	c.send("endless - endless")
	c.send("1+1")
	c.send(callXML("quick", "2+2"))
	c.expect("quick: 4")
	c.instruct(`<?scscp terminate call_id="unknown" ?>`)
	c.instruct(`<?scscp terminate call_id="slow" ?>`)
	c.expect("slow: moreerrors.asynchronousError...terminated...")
	close(s.runner.release)
	c.expect("0")
	c.expect("2")
}

func TestOnSCSCPRepliesKeepTheirOrder(t *testing.T) {
	c := start(t, Config{}).scscp()
	c.send(callXML("A", "endless"))
	c.send(callXML("B", "endless"))
	c.instruct("ignored <?scscp start ?><OMOBJ><OM<?scscp cancel ?><?scscp info=\"x\" ?><?scscp novelty ?>")
	c.send(callXML("C", "1+1"))
	c.send("<OMA>")
	c.instruct(`<?scscp terminate call_id="B" ?><?scscp terminate call_id="A" ?>`)
	c.expect("A: ...terminated...")
	c.expect("B: ...terminated...")
	c.expect("C: 2")
	c.expect(": moreerrors.encodingError...")
	c.instruct("<?scscp quit ?>")
	c.expect("closed: EOF")
}

func TestHandshake(t *testing.T) {
	s := start(t, Config{Version: "v9"})
	const greeting = `<?scscp service_name="omcas" service_version="v9" service_id="127.0.0.1:..." scscp_versions="1.0 1.1 1.2 1.3" ?>` + "\n"
	// The client closes its own direction at once, and must still get its answer.
	call := string(scscp.AppendBlock(nil, []byte("6*7")))
	for opening, want := range map[string]string{
		`<?scscp version="1.0" ?>` + call:                        "<?scscp version=\"1.0\" ?>\n...42...",
		"\r\n<?scscp info=\"\" ?><?scscp version='1.2'?>" + call: "<?scscp version=\"1.2\" ?>\n...42...",
		`<?scscp version="1.5beta" ?>`:                           "<?scscp quit reason=\"not supported version\" ?>\n",
		call:                                                     "<?scscp quit reason=\"expected a version\" ?>\n",
		"POST / HTTP/1.1\r\n\r\n<?scscp version=\"1.3\" ?>":      "<?scscp quit reason=\"this port speaks SCSCP...",
	} {
		conn := s.dialTCP(s.tcp)
		must(io.WriteString(conn, opening))
		_ = conn.CloseWrite()
		said, _ := io.ReadAll(conn)
		check(t, string(said), greeting+want)
	}
}

func TestAClosedConnectionCancelsItsWork(t *testing.T) {
	onBoth(t, Config{Limits: Limits{Calls: 3}}, func(t *testing.T, s *testServer, dial func() *rawClient) {
		for _, messages := range []int{1, 10} { // ten stop the server from reading
			c := dial()
			for range messages {
				c.send("endless")
			}
			s.awaitHeld(1)
			c.close()
			s.awaitHeld(0)
		}
	})
	s := start(t, Config{})
	conn := s.dialTCP(s.web)
	must(io.WriteString(conn, "POST /eval HTTP/1.1\r\nHost: localhost\r\nContent-Length: 7\r\n\r\nendless"))
	s.awaitHeld(1)
	conn.Close()
	s.awaitHeld(0)
}

func TestCallsInFlight(t *testing.T) {
	s := start(t, Config{Limits: Limits{Calls: 2}})
	c := s.webSocket()
	for i := range 200 {
		c.send(fmt.Sprint(i, "+0"))
	}
	for i := range 200 {
		c.expect(fmt.Sprint(i)) // bare objects are held back, not refused
	}
	c = s.webSocket()
	for _, id := range []string{"a", "b", "c"} {
		c.send(callXML(id, "endless"))
	}
	c.expect("c: moreerrors.limitation: busy...")
	c.instruct(`<?scscp terminate call_id="a" ?>`)
	c.expect("a: ...terminated...")
}

func TestOneSessionCannotFillTheBuffers(t *testing.T) {
	s := start(t, Config{Limits: Limits{Buffered: 4 << 20}})
	large := func(text string) string { return callXML("a", text) + strings.Repeat(" ", 700<<10) }
	greedy, other := s.webSocket(), s.webSocket()
	greedy.send(large("endless"))
	greedy.send(large("endless"))
	greedy.expect("a: moreerrors.limitation: busy...")
	other.send(large("1+1"))
	other.expect("a: 2")
}

func TestConnectionLimit(t *testing.T) {
	for _, limits := range []Limits{{Connections: 1}, {HostConnections: 1}} {
		s := start(t, Config{Limits: limits})
		first := s.webSocket()
		s.scscp().expect("closed: busy: too many connections")
		status, _, text := s.request("POST", "/eval", "1")
		check(t, fmt.Sprint(status, " ", text), "503 busy: too many connections\n")
		status, _, _ = s.request("GET", "/healthz", "")
		check(t, fmt.Sprint(status), "200")
		first.close()
		eventually(t, "there is room again", func() bool {
			status, _, _ := s.request("POST", "/eval", "1")
			return status == http.StatusOK
		})
	}
}

func TestIdleAndSlowClientsAreDropped(t *testing.T) {
	onBoth(t, Config{Limits: Limits{Idle: 50 * time.Millisecond}}, func(_ *testing.T, _ *testServer, dial func() *rawClient) {
		dial().expect("closed: ...idle...")
	})
	s := start(t, Config{Limits: Limits{Transfer: 100 * time.Millisecond}})
	slowWriter := s.scscp()
	slowWriter.instruct("<?scscp start ?><OMOBJ><OMA><OMS")
	slowWriter.expect("closed: ...too slow...")

	slowReader := s.scscp()
	for range 40 {
		slowReader.send(`[` + strings.Repeat("10^9999,", 99) + `0]`)
	}
	eventually(t, "the client that does not read is dropped", func() bool { return s.metrics.refused[refusedSlow].Load() == 2 })
	eventually(t, "its connection is closed", func() bool { return s.connections.count() == 0 })
}

func TestALongCallIsNeitherIdleNorSlow(t *testing.T) {
	s := start(t, Config{Limits: Limits{Idle: time.Second, Transfer: time.Second}})
	c := s.webSocket()
	c.send("endless - endless")
	time.AfterFunc(1500*time.Millisecond, func() { close(s.runner.release) })
	_, _, text := s.request("POST", "/eval", "endless - endless")
	check(t, text, "0")
	c.expect("0")
}

func TestDrain(t *testing.T) {
	onBoth(t, Config{}, func(t *testing.T, s *testServer, dial func() *rawClient) {
		idle, working := dial(), dial()
		idle.send("1")
		idle.expect("1")
		working.send("endless - endless")
		s.awaitHeld(1)
		stopped := make(chan struct{})
		go func() { s.Shutdown(context.Background()); close(stopped) }()
		idle.expect("closed: ...shutting down...")
		close(s.runner.release)
		working.expect("0")
		working.expect("closed: ...shutting down...")
		<-stopped
	})
}

func TestCallsLeftAfterTheDrainAreAnswered(t *testing.T) {
	s := start(t, Config{})
	clients := []*rawClient{s.webSocket(), s.scscp()}
	for _, c := range clients {
		c.send(callXML("a", "endless"))
	}
	posted := make(chan string)
	go func() {
		status, _, text := s.request("POST", "/eval", "endless")
		posted <- fmt.Sprint(status, " ", summary([]byte(text)))
	}()
	s.awaitHeld(3)
	over, cancel := context.WithCancel(t.Context())
	cancel()
	go s.Shutdown(over)
	for _, c := range clients {
		c.expect("a: moreerrors.asynchronousError: the server is shutting down")
		c.expect("closed: ...")
	}
	check(t, <-posted, "503 moreerrors.asynchronousError: the server is shutting down")
}

func TestClientCancelsAndGoesOn(t *testing.T) {
	s := start(t, Config{Version: "v9"})
	for _, address := range []string{"ws://" + s.web, "scscp://" + s.tcp} {
		c := s.client(address)
		check(t, c.Service().Name+" "+c.Service().Version, "omcas v9")
		ctx, cancel := context.WithCancel(t.Context())
		go func() { s.awaitHeld(1); cancel() }()
		if _, err := c.Call(ctx, parse("endless")); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
		s.awaitHeld(0)
		check(t, ask(c, parse("6*7")), "42")
	}
}
