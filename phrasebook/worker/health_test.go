package worker

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

func names(err error, cause string) bool {
	return errors.Is(err, ErrUnavailable) && !errors.Is(err, ErrRuntime) && strings.Contains(err.Error(), cause)
}

// expectCause waits until Ready, a caller at its time limit and the log all name a cause.
func (n *testNATS) expectCause(c *Cluster, cause string) {
	n.Helper()
	n.insist("the cause "+cause, func(ctx context.Context) error {
		if err := c.Ready(); !names(err, cause) {
			return fmt.Errorf("Ready says %w", err)
		}
		ctx, cancel := context.WithTimeout(ctx, 100*time.Millisecond)
		defer cancel()
		if _, err := c.Run(ctx, Job{Kind: "echo"}); !names(err, cause) {
			return fmt.Errorf("a caller is told %w", err)
		} else if !strings.Contains(n.log.String(), cause) {
			return errors.New("it is not logged")
		}
		return nil
	})
}

func (n *testNATS) expectService(c *Cluster) {
	n.Helper()
	n.insist("readiness", func(context.Context) error { return c.Ready() })
	mustEcho(n, c, "", []byte("served"))
}

// together runs subtests that mostly wait all at once, whatever the number of cores.
func together[Case any](t *testing.T, cases map[string]Case, test func(*testing.T, Case)) {
	var all sync.WaitGroup
	for name, c := range cases {
		all.Go(func() { t.Run(name, func(t *testing.T) { test(t, c) }) })
	}
	all.Wait()
}

func TestEachTroubleIsNamedAndOutlived(t *testing.T) {
	t.Parallel()
	n := newNATS(t, 1, "", "omcas:s3/cr%t")
	restart := func(config string) {
		n.stop()
		n.nodes[0].Config = config
		n.start()
	}
	const right = `authorization { user: omcas, password: "s3/cr%t" }` + "\n"
	c := n.patientFront()
	o := n.objects(c, 1<<20)
	n.expectCause(c, "no connection to NATS")
	restart(right)
	n.expectCause(c, "JetStream is not enabled")
	restart(right + plainNATS)
	n.expectCause(c, "start one with omcas worker")

	n.stop()
	n.workHere(n.url)
	restart(plainNATS + "authorization { user: omcas, password: changed }")
	n.expectCause(c, "uthorization")
	time.Sleep(1500 * time.Millisecond) // for more refusals than the two after which the library gives up
	restart(right + plainNATS)
	n.expectService(c)
	if err := o.Put(t.Context(), "A", []byte("stored")); err != nil {
		t.Error(err)
	}
	if strings.Contains(n.log.String(), "s3") {
		t.Error("the password is in the log")
	}
}

func TestAProgramThatCannotBeStartedIsNamedAndOutlived(t *testing.T) {
	t.Parallel()
	const cause = "cannot start a child process"
	config := testPool(2)
	program, missing := config.Command[0], filepath.Join(t.TempDir(), "omcas")
	config.Command[0], config.Spare = missing, 0
	p := newTestPool(t, config)
	if _, err := p.Run(t.Context(), Job{Kind: "echo"}); !names(err, cause) || !names(p.Ready(), cause) {
		t.Errorf("a caller is told %v, and Ready says %v", err, p.Ready())
	}
	n := startNATS(t)
	n.workWith(n.url, config)
	c := n.patientFront()
	n.insist("the cause", func(ctx context.Context) error {
		if _, err := c.Run(ctx, Job{Kind: "echo"}); !names(err, cause) {
			return fmt.Errorf("a caller is told %w", err)
		}
		return nil
	})
	n.expectCause(c, cause)

	if err := os.Symlink(program, missing); err != nil {
		t.Skip(err)
	}
	eventually(t, "the pool is ready", func() bool { return p.Ready() == nil })
	n.expectService(c)
}

func TestACallWithoutADeadlineIsGivenUp(t *testing.T) {
	t.Parallel()
	n := startNATS(t)
	c := n.frontWith(ClusterConfig{URL: n.url, KeepTrying: true}, timing{testTiming.beat, testTiming.lease, 100 * time.Millisecond})
	if _, err := c.Run(t.Context(), Job{Kind: "echo"}); !errors.Is(err, ErrUnavailable) {
		t.Errorf("got %v", err)
	}
}

func TestAccountsWithLimits(t *testing.T) {
	t.Parallel()
	account := func(limits string) string {
		return "jetstream: enabled\naccounts { A { users: [{user: u, password: p}], jetstream { " + limits + " } } }"
	}
	const user = "\nauthorization { user: u, password: p }"
	together(t, map[string]struct{ config, cause string }{
		"max_bytes_required": {config: account("max_bytes_required: true")},
		"max_file":           {config: account("max_file: 3MB, max_mem: 0, max_bytes_required: true, max_ack_pending: 100")},
		"max_stream_bytes":   {config: account("disk_max_stream_bytes: 1MB")},
		"max_file_store":     {config: "jetstream { max_file_store: 4MB }" + user},
		"no room":            {"jetstream { max_file_store: 1KB }" + user, "insufficient storage"},
		"max_consumers":      {account("max_consumers: 2"), "maximum consumers"},
		"no JetStream":       {"jetstream: enabled\naccounts { A { users: [{user: u, password: p}] } }", "not enabled for account"},
	}, func(t *testing.T, limits struct{ config, cause string }) {
		n := newNATS(t, 1, limits.config, "u:p").start()
		n.workHere(n.url)
		c := n.patientFront()
		o := n.objects(c, 1<<30)
		if limits.cause != "" {
			n.insist("the cause", func(context.Context) error {
				if err := c.Ready(); !names(err, limits.cause) {
					return fmt.Errorf("Ready says %w", err)
				}
				return nil
			})
			return
		}
		n.expectService(c)
		data := bytes.Repeat([]byte("x"), 200_000)
		if err := o.Put(t.Context(), "A", data); err != nil {
			t.Fatal(err)
		}
		if n.stream(objectStream).Config.MaxBytes == 1<<30 {
			return
		}
		if err := o.Put(t.Context(), "B", make([]byte, 4<<20)); err == nil || !strings.Contains(err.Error(), "is full") {
			t.Errorf("more than there is room for: %v", err)
		}
		if got, err := o.Get(t.Context(), "A"); !bytes.Equal(got, data) || !strings.Contains(n.log.String(), "has no room for 1073741824") {
			t.Errorf("got %d bytes, %v, or the smaller size is not logged", len(got), err)
		}
		mustEcho(t, c, "", []byte("a full store stops no call"))
	})
}

// Each of the manual's permissions is needed, and without it the log names the subject that was refused.
func TestAMissingPermissionIsNamed(t *testing.T) {
	if testing.Short() {
		t.Skip("waits for requests to time out")
	}
	t.Parallel()
	type missing struct{ text, instead, refused, from string }
	together(t, map[string]missing{
		"subscribe":       {`["omcas.v1.>", `, "[", "omcas.v1.", "Ready"},
		"subscribe inbox": {`, "_INBOX.>"]`, "]", "_INBOX.", "Ready"},
		"publish":         {`"omcas.v1.>", "_INBOX.>", "$`, `"_INBOX.>", "$`, "omcas.v1.", "Ready"},
		"publish inbox":   {`"_INBOX.>", "$`, `"$`, "_INBOX.", "log"},
		"acknowledge":     {`"$JS.ACK.>",`, "", "$JS.ACK.", "log"},
		"queue":           {`"$JS.API.STREAM.*.OMCAS_V1_QUEUE",`, "", "$JS.API.STREAM.INFO.OMCAS_V1_QUEUE", "Ready"},
		"objects":         {`"$JS.API.STREAM.*.OMCAS_V1_OBJECTS",`, "", "$JS.API.STREAM.INFO.OMCAS_V1_OBJECTS", "Get"},
		"get":             {`"$JS.API.STREAM.MSG.GET.OMCAS_V1_OBJECTS",`, "", "$JS.API.STREAM.MSG.GET", "Get"},
		"consumers":       {`"$JS.API.CONSUMER.*.OMCAS_V1_QUEUE.>",`, "", "$JS.API.CONSUMER.INFO", "Ready"},
		"pull":            {`, "$JS.API.CONSUMER.MSG.NEXT.OMCAS_V1_QUEUE.*"`, "", "$JS.API.CONSUMER.MSG.NEXT", "Ready"},
	}, func(t *testing.T, m missing) {
		n := manualNATS(t, 1, m.text, m.instead).start()
		n.workHere(n.url)
		c := n.patientFront()
		o := n.objects(c, 1<<20)
		n.insist("the cause", func(context.Context) (err error) {
			if err = c.Ready(); m.from == "Get" {
				_, err = o.Get(t.Context(), "A")
			}
			if m.from != "log" && !names(err, m.refused) || !strings.Contains(n.log.String(), m.refused) {
				return fmt.Errorf("%s says %w", m.from, err)
			}
			return nil
		})
	})
}
