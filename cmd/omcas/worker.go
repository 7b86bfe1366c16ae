package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/phrasebook/worker"
)

var _ = register(newWorkerCommand)

func newWorkerCommand() *cobra.Command {
	var runner runnerFlags
	var daemon daemonFlags
	cmd := &cobra.Command{
		Use:   "worker --nats URL",
		Short: "Compute for the serve and prove commands that use the same NATS server",
		Long: "Worker takes calls from a NATS JetStream queue and runs each in a child process.\n" +
			"Start any number, on any hosts, and stop them at any time.",
		Example: "  omcas worker --nats nats://127.0.0.1:4222",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			url, err := runner.nats.servers()
			if err != nil {
				return err
			} else if url == "" {
				return fmt.Errorf("worker %w", errNeedsNATS)
			}
			log, err := daemon.logger()
			if err != nil {
				return err
			}
			pool, err := runner.poolConfig()
			if err != nil {
				return err
			}
			return worker.Work(cmd.Context(), worker.WorkConfig{URL: url, NATS: runner.nats.options, Pool: pool, Drain: daemon.drain, Logger: log})
		},
	}
	cmd.Flags().SortFlags = false
	runner.nats.addFlags(cmd, "the NATS server's `URL`")
	runner.addMemoryFlag(cmd)
	runner.addPoolFlags(cmd)
	daemon.addFlags(cmd)
	return cmd
}
