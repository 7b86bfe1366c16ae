package main

import (
	"context"
	"slices"
	"time"

	"github.com/omcas/omcas/testdata/natsnode"
)

// disturb kills a worker and a node of NATS, in turn, until ctx is done. Each is started again: a worker or a lone
// node at once, and a node of a cluster at the next turn.
func (r *rig) disturb(ctx context.Context, interval time.Duration) (err error) {
	var down *natsnode.Node
	for interval > 0 && err == nil && pause(ctx, interval) {
		var victim *natsnode.Node
		if down != nil {
			err, down = down.Start(), nil
		} else if r.workersKilled > r.nodesKilled {
			victim = r.victim(ctx)
		}
		switch {
		case err != nil:
		case victim == nil:
			r.workersKilled++
			kill(r.workers[0])
			r.workers = r.workers[1:]
			err = r.startWorker()
		case len(r.nodes) == 1:
			r.nodesKilled++
			victim.Kill()
			time.Sleep(500 * time.Millisecond)
			err = victim.Start()
		default:
			r.nodesKilled++
			victim.Kill()
			down = victim
		}
	}
	return err
}

// victim returns the node that leads the queue, or nil while the cluster has not recovered from the last kill.
func (r *rig) victim(ctx context.Context) *natsnode.Node {
	if len(r.nodes) == 1 {
		return r.nodes[0]
	}
	var leader string
	err := insist(ctx, 2*time.Second, func() (err error) { // under load, a replica is often a moment behind
		leader, err = natsnode.Leader(ctx, natsnode.URLs("", r.nodes...), "OMCAS_V1_QUEUE", min(len(r.nodes), 3))
		return err
	})
	if err != nil {
		return nil
	}
	return r.nodes[slices.IndexFunc(r.nodes, func(node *natsnode.Node) bool { return node.Name == leader })]
}
