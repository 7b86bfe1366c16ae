package natsnode

import (
	"context"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// Leader returns the name of the node that leads a stream. It is an error unless the stream and each of its
// consumers has as many replicas as given, all up to date, so that any one node may be killed.
func Leader(ctx context.Context, urls, name string, replicas int) (string, error) {
	conn, err := nats.Connect(urls)
	if err != nil {
		return "", err
	}
	defer conn.Close()
	js, err := jetstream.New(conn)
	if err != nil {
		return "", err
	}
	ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	stream, err := js.Stream(ctx, name)
	if err != nil {
		return "", err
	}
	groups := []*jetstream.ClusterInfo{stream.CachedInfo().Cluster}
	consumers := stream.ListConsumers(ctx)
	for consumer := range consumers.Info() {
		groups = append(groups, consumer.Cluster)
	}
	for _, group := range groups {
		if have := current(group); have != replicas {
			return "", fmt.Errorf("%s has %d of %d replicas up to date", name, have, replicas)
		}
	}
	return groups[0].Leader, consumers.Err()
}

func current(group *jetstream.ClusterInfo) (count int) {
	if group == nil || group.Leader == "" {
		return 0
	}
	for _, peer := range group.Replicas {
		if peer.Current && !peer.Offline {
			count++
		}
	}
	return count + 1
}
