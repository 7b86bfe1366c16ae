// Command loadtest starts omcas serve on loopback, loads it over WebSockets, and checks that every call
// gets exactly one answer, and the right one. With -workers the calls go through NATS, which is embedded.
//
//	go run ./cmd/loadtest -rate 2000 -endless 8
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/omcas/omcas/testdata/natsnode"
)

type options struct {
	omcas                         string
	connections, endless, workers int
	nodes                         int
	nginx                         bool
	rate                          float64
	duration, chaos               time.Duration
}

func main() {
	natsnode.ServeIfAsked()
	var o options
	flag.StringVar(&o.omcas, "omcas", "", "the omcas `binary` (default: build the checkout)")
	flag.IntVar(&o.connections, "connections", 1000, "WebSocket connections that make small extended_in calls")
	flag.Float64Var(&o.rate, "rate", 0, "small calls a second, over all connections; 0 sends each when the last is answered")
	flag.DurationVar(&o.duration, "duration", 10*time.Second, "how long to send")
	flag.IntVar(&o.endless, "endless", 0, "further connections that make calls which run until their time limit")
	flag.IntVar(&o.workers, "workers", 0, "compute on this many omcas worker processes, through NATS")
	flag.IntVar(&o.nodes, "nodes", 1, "with -workers: the nodes of NATS")
	flag.DurationVar(&o.chaos, "chaos", 0, "with -workers: at this interval, kill a worker or the leading node of NATS, in turn")
	flag.BoolVar(&o.nginx, "nginx", false, "connect through nginx and TLS, as docs/operations.md configures them")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if err := run(ctx, o); err != nil {
		fmt.Fprintln(os.Stderr, "loadtest:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, o options) error {
	if o.connections < 1 || o.rate < 0 || o.duration <= 0 || o.nodes < 1 || (o.chaos > 0 || o.nodes > 1) && o.workers < 1 || flag.NArg() > 0 {
		return errors.New("wrong usage; see -help")
	}
	if o.workers == 0 {
		runtime.GOMAXPROCS(1) // the clients share the host with the server, and cost less on one thread
	}
	rig, err := startRig(ctx, o)
	defer rig.stop()
	if err != nil {
		return err
	}
	before, err := rig.sample()
	if err != nil {
		return err
	}
	load, err := connect(ctx, rig, o)
	defer load.close()
	if err != nil {
		return err
	}

	fmt.Println(sampleHeading)
	fmt.Println(before.row("before"))
	sending, stop := context.WithTimeout(ctx, o.duration)
	defer stop()
	disturbed := make(chan error, 1)
	go func() { disturbed <- rig.disturb(sending, o.chaos) }()
	stalls := make(chan string, 1)
	go func() { stalls <- watchStalls(sending) }()
	began := time.Now()
	load.start(sending)
	err = rig.printSamples(sending, o.duration/5, load)
	<-sending.Done()
	elapsed := time.Since(began)
	err = errors.Join(err, <-disturbed)
	load.finish(ctx)
	load.close()

	after, settleErr := rig.settle(before)
	fmt.Println(after.row("after"))
	fmt.Println(<-stalls)
	if after["rig seconds"] > 0 && o.endless == 0 {
		each := func(name string) float64 { return (after[name] - before[name]) * 1e6 / float64(load.sent()) }
		fmt.Printf("processor time for a call: %.0f µs in all but the clients, %.0f µs of it in the front end\n", each("rig seconds"), each("front seconds"))
	}
	if o.chaos > 0 {
		fmt.Printf("workers killed %d, nodes of NATS killed %d\n", rig.workersKilled, rig.nodesKilled)
		if rig.nodesKilled == 0 {
			err = errors.Join(err, errors.New("no node was killed: the run was too short, or the replicas never caught up"))
		}
	}
	return errors.Join(err, settleErr, load.report(elapsed))
}
