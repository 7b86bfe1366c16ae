package link

import (
	"strings"
	"testing"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/scscp"
)

// BenchmarkSmallJob is what a child does for a small call: decode, evaluate, encode.
func BenchmarkSmallJob(b *testing.B) {
	message := callXML("1", "polygb2.extended_in([x, y], [x + y, x + 2*y], [y], 1)")
	request := appendField(appendField(nil, must(New(Config{})).jobLimits), []byte(message))
	handle := Handler(nil)
	b.ReportAllocs()
	for b.Loop() {
		if response, err := handle(b.Context(), request); err != nil || outcome(response[0]) != outcomeValue {
			b.Fatal(string(response), err)
		}
	}
}

type recordingWire chan reply

func (w recordingWire) send(r reply) error { w <- r; return nil }
func (recordingWire) probe() error         { return nil }
func (recordingWire) farewell(error)       {}

// FuzzSession checks that any message gets a reply that can be read.
func FuzzSession(f *testing.F) {
	for _, body := range []string{"1+x", "scscp2.store_session([1])", `scscp2.get_transient_cd("scscp_transient_1")`, "scscp2.get_signature(arith1.plus)"} {
		for _, format := range readable {
			f.Add(must(format.Encode(scscp.Call{ID: "a", Body: parse(body), Runtime: time.Second}.Object())))
		}
	}
	f.Add([]byte(`<OMA><OMS cd="scscp2" name="retrieve"/><OMR href="#polyring0123456789abcdef"/></OMA>`))
	server := must(New(Config{Limits: Limits{Message: 2000, Runtime: 100 * time.Millisecond}}))
	f.Fuzz(func(t *testing.T, message []byte) {
		wire := make(recordingWire, 1)
		s := server.openSession(t.Context(), transportWebSocket, "127.0.0.1:1", "127.0.0.1:2", wire)
		defer s.close()
		buffer := &messageBuffer{session: s}
		must(buffer.Write(message))
		s.receive(buffer)
		r := <-wire
		if _, err := r.format.Decode(r.data, openmath.Limits{}); err != nil || r.outcome == outcomeCrashed {
			t.Errorf("the reply %q: %v", r.data, err)
		}
	})
}

func TestOnlyBoundedArithmeticIsTrivial(t *testing.T) {
	for text, want := range map[string]bool{
		"7": true, "[1 + 2*3, 1/0 < 2]": true, "scscp_transient_1.gcd(12, 18)": true,
		"2^3": false, "x + 1": false, "integer1.factorial(5)": false, "1 + 100000000000000000000": false,
		"1" + strings.Repeat(" * 2", maxTrivialNodes): false,
	} {
		if isTrivial(parse(text), new(maxTrivialNodes)) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}
