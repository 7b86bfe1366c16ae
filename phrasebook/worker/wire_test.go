package worker

import (
	"bytes"
	"reflect"
	"testing"
	"time"
)

// FuzzWire gives any bytes to the readers of what arrives over NATS.
func FuzzWire(f *testing.F) {
	f.Add(Job{Kind: "echo", Request: []byte("x"), Runtime: time.Second, Memory: 1, Batch: true}.marshal())
	f.Add(marshalOutcome(nil, ErrMemory))
	f.Fuzz(func(t *testing.T, data []byte) {
		if job, err := unmarshalJob(data); err == nil {
			if again, _ := unmarshalJob(job.marshal()); !reflect.DeepEqual(job, again) {
				t.Errorf("%+v came back as %+v", job, again)
			}
		}
		if reply, err := unmarshalOutcome(data); err == nil && !bytes.Equal(marshalOutcome(reply, nil), data) {
			t.Errorf("the outcome %q was misread", data)
		}
		if got, _, ok := appendPiece(nil, data); ok && len(got) == 0 {
			t.Error("a first piece made no progress")
		}
	})
}
