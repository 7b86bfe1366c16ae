package bus

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"strconv"
	"strings"

	"github.com/nats-io/nats.go/jetstream"
)

const (
	defaultReplicas = 3
	maxReplicas     = 5
	// chosenReplicas is in the metadata of a stream whose replicas an operator chose. The default leaves those alone.
	chosenReplicas = "omcas.replicas"
	// leastBytes is the size below which a stream is not worth having.
	leastBytes = 32 << 10
)

// Stream returns the stream of that name, with the settings that it has. A missing one is created as near to
// config as NATS allows: with fewer replicas, unless they were chosen, and with less room.
func (c *Conn) Stream(ctx context.Context, config jetstream.StreamConfig) (jetstream.Stream, error) {
	stream, err := c.lookUp(ctx, config.Name)
	if !errors.Is(err, jetstream.ErrStreamNotFound) {
		return stream, err
	}
	ctx, cancel := context.WithTimeout(ctx, 5*RequestTimeout)
	defer cancel()
	wanted := config.MaxBytes
	for config = c.replicated(config); ; {
		stream, err = c.JetStream().CreateStream(ctx, config)
		switch {
		case errors.Is(err, jetstream.ErrStreamNameAlreadyInUse): // another process was quicker
			return c.lookUp(ctx, config.Name)
		case lacksRoom(err) && config.MaxBytes/2 >= leastBytes:
			config.MaxBytes /= 2
		case lacksNodes(err) && config.Replicas > 1 && c.replicas == 0:
			config.Replicas, config.MaxBytes = config.Replicas-1, wanted
		case lacksRoom(err): // the room may have gone to this very stream
			if stream, missing := c.lookUp(ctx, config.Name); missing == nil {
				return stream, nil
			}
			return nil, err
		default:
			if err == nil && config.MaxBytes < wanted {
				c.warnOfRoom(config, wanted)
			}
			return stream, err
		}
	}
}

func (c *Conn) lookUp(ctx context.Context, name string) (jetstream.Stream, error) {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	return c.JetStream().Stream(ctx, name)
}

func lacksRoom(err error) bool {
	switch Code(err) {
	case codeAccountResources, codeResources, codeStorage, codeMaxStreamBytes:
		return true
	}
	return Code(err) == codeNoPeers && strings.Contains(err.Error(), "insufficient storage")
}

func lacksNodes(err error) bool {
	return Code(err) == codeNotClustered || Code(err) == codeNoPeers || Code(err) == codeNoTier
}

func (c *Conn) warnOfRoom(config jetstream.StreamConfig, wanted int64) {
	c.shortfall.Set(fmt.Errorf("%s is limited to %d bytes, because the server or the account has no room for %d", config.Name, config.MaxBytes, wanted))
}

// replicated returns config with the replicas that it should have.
func (c *Conn) replicated(config jetstream.StreamConfig) jetstream.StreamConfig {
	if c.replicas > 0 {
		config.Replicas = c.replicas
		return WithMetadata(config, chosenReplicas, strconv.Itoa(c.replicas))
	}
	if config.Metadata[chosenReplicas] == "" {
		config.Replicas = max(config.Replicas, defaultReplicas)
	}
	return config
}

// WithMetadata returns config with one more entry in its metadata.
func WithMetadata(config jetstream.StreamConfig, key, value string) jetstream.StreamConfig {
	metadata := map[string]string{}
	maps.Copy(metadata, config.Metadata)
	metadata[key] = value
	config.Metadata = metadata
	return config
}

// Update changes the present settings of a stream.
func (c *Conn) Update(ctx context.Context, name string, change func(jetstream.StreamConfig) jetstream.StreamConfig) error {
	stream, err := c.lookUp(ctx, name)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	_, err = c.JetStream().UpdateStream(ctx, change(stream.CachedInfo().Config))
	return err
}

// Replicate gives a stream on a cluster the replicas that it should have. It may have fewer because a node was
// down when it was made, or because an earlier version made it. A failure is logged: the stream still works.
func (c *Conn) Replicate(ctx context.Context, stream jetstream.Stream) {
	info := stream.CachedInfo()
	have, want := info.Config, c.replicated(info.Config)
	clustered := info.Cluster != nil && info.Cluster.Name != ""
	if have.Replicas == want.Replicas || !clustered && c.replicas == 0 {
		return
	}
	if err := c.Update(ctx, have.Name, c.replicated); err == nil {
		c.Log.Info("changed the replicas of a stream", "stream", have.Name, "from", have.Replicas, "to", want.Replicas)
	} else if ctx.Err() == nil && (c.replicas > 0 || Code(err) != codeNotClustered) {
		c.shortfall.Set(fmt.Errorf("%s has %d of %d replicas: %w", have.Name, have.Replicas, want.Replicas, c.Explain(err)))
	}
}

// An OverfullError is a quota below what a stream holds. JetStream would drop the oldest messages to fit.
type OverfullError struct{ used, quota int64 }

func (e OverfullError) Error() string {
	return fmt.Sprintf("the store on NATS already holds %d bytes, more than the quota of %d", e.used, e.quota)
}

// Resize sets the room of a stream to quota, or as near to that as NATS allows.
func (c *Conn) Resize(ctx context.Context, stream jetstream.Stream, quota int64) error {
	info := stream.CachedInfo()
	have, used := info.Config, int64(info.State.Bytes)
	if used > quota && have.MaxBytes != quota {
		return OverfullError{used, quota}
	}
	for size := quota; size != have.MaxBytes; size /= 2 {
		err := c.Update(ctx, have.Name, func(config jetstream.StreamConfig) jetstream.StreamConfig {
			config.MaxBytes = size
			return config
		})
		if err == nil {
			have.MaxBytes = size
		} else if !lacksRoom(err) {
			return err
		}
		if size/2 < max(have.MaxBytes, used, leastBytes) {
			break
		}
	}
	if have.MaxBytes < quota {
		c.warnOfRoom(have, quota)
	}
	return nil
}
