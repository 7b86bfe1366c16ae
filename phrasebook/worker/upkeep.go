package worker

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/omcas/omcas/phrasebook/worker/internal/bus"
)

// marksWrites is in the metadata of a store in which every unfinished write has its mark. An earlier version
// left none, so a store without this has each of its objects looked at, once.
const marksWrites = "omcas.marks-writes"

// abandonedAfter is the age of its latest message from which an unfinished object is removed.
func (o *Objects) abandonedAfter() time.Duration { return 2 * o.patience }

// keepUp sees to the store's size and replicas, and clears what killed front ends left in it, until ctx is done.
func (o *Objects) keepUp(ctx context.Context) {
	for examined := false; ctx.Err() == nil; {
		if o.conn.Outage() != nil { // which is logged
			bus.Sleep(ctx, o.beat)
			continue
		}
		unsized := o.resize(ctx)
		o.forget()
		stream, err := o.open(ctx)
		if err == nil {
			o.conn.Replicate(ctx, stream)
			_, err = o.sweep(ctx, unfinished)
		}
		if err == nil && !examined && stream.CachedInfo().Config.Metadata[marksWrites] == "" {
			if examined, err = o.sweep(ctx, "0"); examined {
				err = o.conn.Update(ctx, objectStream, func(config jetstream.StreamConfig) jetstream.StreamConfig {
					return bus.WithMetadata(config, marksWrites, "yes")
				})
			}
		}
		if ctx.Err() == nil {
			o.trouble.Set(o.conn.Explain(cmp.Or(err, unsized)))
		}
		if err != nil {
			bus.Sleep(ctx, o.lease)
		} else {
			bus.Sleep(ctx, o.patience/3)
		}
	}
}

// resize sets the quota, but only once, so that front ends that disagree on it do not fight.
func (o *Objects) resize(ctx context.Context) error {
	if o.resized {
		return nil
	}
	o.forget()
	stream, err := o.open(ctx)
	if err == nil {
		err = o.conn.Resize(ctx, stream, o.config.MaxBytes)
		o.forget()
	}
	o.resized = err == nil
	return err
}

// sweep removes the abandoned objects among those that have a given part. An object that still has its mark
// was never acknowledged, so nobody has its cookie. It reports whether none is left in doubt.
func (o *Objects) sweep(ctx context.Context, part string) (settled bool, err error) {
	listing, cancel := context.WithTimeout(ctx, 5*bus.RequestTimeout)
	defer cancel()
	stream, err := o.open(listing)
	if err != nil {
		return false, err
	}
	info, err := stream.Info(listing, jetstream.WithSubjectFilter(objectSubject("*", part)))
	if err != nil {
		return false, err
	}
	now := cmp.Or(info.TimeStamp, time.Now()) // the server's clock, like that of the messages
	settled = true
	for subject := range info.State.Subjects {
		key, _, _ := strings.Cut(strings.TrimPrefix(subject, subjectObject), ".")
		latest, err := o.last(ctx, objectSubject(key, "*"))
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return false, err
		case part != unfinished && isLastPiece(latest.Data):
		case now.Sub(latest.Time) < o.abandonedAfter():
			settled = false
		default:
			if err := o.removeAbandoned(ctx, key, part); err != nil {
				return false, err
			}
		}
	}
	return settled, nil
}

func (o *Objects) removeAbandoned(ctx context.Context, key, part string) error {
	if part != unfinished {
		if _, err := o.Get(ctx, key); !errors.Is(err, fs.ErrNotExist) {
			return err // whole, or not to be judged now
		}
	}
	o.conn.Log.Info("removing an object whose writer was lost")
	return o.purge(ctx, objectSubject(key, "*"))
}
