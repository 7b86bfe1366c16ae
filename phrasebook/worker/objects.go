package worker

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strconv"

	"github.com/nats-io/nats.go/jetstream"
)

const (
	subjectObject = "omcas.v1.object." // + key . offset
	objectStream  = "OMCAS_V1_OBJECTS"
)

// Objects is a store of byte strings that every front end on one NATS server sees. It is a plain
// stream, with a message for each piece, because a purge frees room even when the stream is full;
// JetStream's object store has to write a marker to delete.
type Objects struct {
	*bus
	config jetstream.StreamConfig
}

// Objects opens the shared store and sets its quota in bytes. Keys must be letters and digits.
func (c *Cluster) Objects(ctx context.Context, quota int64) (*Objects, error) {
	o := &Objects{c.bus, jetstream.StreamConfig{
		Name:     objectStream,
		Subjects: []string{subjectObject + ">"},
		Discard:  jetstream.DiscardNew,
		MaxBytes: quota,
	}}
	stream, err := o.ensureStream(ctx, o.config)
	if err == nil {
		if config := stream.CachedInfo().Config; config.MaxBytes != quota {
			if used := stream.CachedInfo().State.Bytes; used > uint64(quota) {
				// JetStream would drop the oldest objects to fit.
				return nil, fmt.Errorf("the store on NATS already holds %d bytes, more than the quota of %d", used, quota)
			}
			config.MaxBytes = quota
			_, err = o.js.UpdateStream(ctx, config)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("cannot open the store on NATS: %w", err)
	}
	return o, nil
}

func pieceSubject(key string, offset int) string {
	return subjectObject + key + "." + strconv.Itoa(offset)
}

// Put stores data, which must not be empty, under a new key.
func (o *Objects) Put(ctx context.Context, key string, data []byte) error {
	stream, err := o.ensureStream(ctx, o.config)
	if err != nil {
		return err
	}
	for offset := 0; offset < len(data); {
		piece := o.marshalPiece(data, offset)
		if _, err := o.js.Publish(ctx, pieceSubject(key, offset), piece); err != nil {
			_ = stream.Purge(context.WithoutCancel(ctx), jetstream.WithPurgeSubject(subjectObject+key+".*"))
			const storeFailed = 10077 // how the server reports a stream at its limit
			if refusal, ok := errors.AsType[*jetstream.APIError](err); ok && refusal.ErrorCode == storeFailed {
				return fmt.Errorf("the store is full (its quota is %d bytes): %s", o.config.MaxBytes, refusal.Description)
			}
			return err
		}
		offset += len(piece) - pieceHeader
	}
	return nil
}

// Get returns what is stored under key, or [fs.ErrNotExist].
func (o *Objects) Get(ctx context.Context, key string) ([]byte, error) {
	stream, err := o.ensureStream(ctx, o.config)
	if err != nil {
		return nil, err
	}
	var data []byte
	for complete := false; !complete; {
		piece, err := getPiece(ctx, stream, key, len(data))
		if err != nil {
			return nil, err
		}
		before := len(data)
		var ok bool
		if data, complete, ok = appendPiece(data, piece); !ok || len(data) == before {
			return nil, errWire
		}
	}
	return data, nil
}

// Delete removes what is stored under key, or returns [fs.ErrNotExist].
func (o *Objects) Delete(ctx context.Context, key string) error {
	stream, err := o.ensureStream(ctx, o.config)
	if err != nil {
		return err
	}
	if _, err := getPiece(ctx, stream, key, 0); err != nil {
		return err
	}
	return stream.Purge(ctx, jetstream.WithPurgeSubject(subjectObject+key+".*"))
}

func getPiece(ctx context.Context, stream jetstream.Stream, key string, offset int) ([]byte, error) {
	msg, err := stream.GetLastMsgForSubject(ctx, pieceSubject(key, offset))
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return nil, fs.ErrNotExist
	} else if err != nil {
		return nil, err
	}
	return msg.Data, nil
}
