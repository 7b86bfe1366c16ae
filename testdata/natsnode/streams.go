package natsnode

import (
	"context"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// ask makes requests to JetStream on a connection of their own, for two seconds at most.
func ask(ctx context.Context, urls string, requests func(context.Context, jetstream.JetStream) error) error {
	conn, err := nats.Connect(urls)
	if err != nil {
		return err
	}
	defer conn.Close()
	js, err := jetstream.New(conn)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	return requests(ctx, js)
}

// Ready returns nil if JetStream answers, which on a cluster it does after the first election.
func Ready(ctx context.Context, urls string) error {
	return ask(ctx, urls, func(ctx context.Context, js jetstream.JetStream) error {
		_, err := js.AccountInfo(ctx)
		return err
	})
}

// Leader returns the name of the node that leads a stream. It is an error unless the stream and each of its
// consumers has as many replicas as given, all up to date, so that any one node may be killed.
func Leader(ctx context.Context, urls, name string, replicas int) (leader string, err error) {
	err = ask(ctx, urls, func(ctx context.Context, js jetstream.JetStream) error {
		stream, err := js.Stream(ctx, name)
		if err != nil {
			return err
		}
		groups := []*jetstream.ClusterInfo{stream.CachedInfo().Cluster}
		consumers := stream.ListConsumers(ctx)
		for consumer := range consumers.Info() {
			groups = append(groups, consumer.Cluster)
		}
		for _, group := range groups {
			if have := current(group); have != replicas {
				return fmt.Errorf("%s has %d of %d replicas up to date", name, have, replicas)
			}
		}
		leader = groups[0].Leader
		return consumers.Err()
	})
	return leader, err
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
