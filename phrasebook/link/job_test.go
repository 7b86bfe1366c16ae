package link

import "testing"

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
