package main

import (
	"errors"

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
			if runner.nats == "" {
				return errors.New("worker needs --nats URL")
			}
			log, err := daemon.logger()
			if err != nil {
				return err
			}
			pool, err := runner.poolConfig()
			if err != nil {
				return err
			}
			return worker.Work(cmd.Context(), worker.WorkConfig{URL: runner.nats, Pool: pool, Drain: daemon.drain, Logger: log})
		},
	}
	cmd.Flags().StringVar(&runner.nats, "nats", "", "the NATS server's `URL`, or several between commas")
	runner.addMemoryFlag(cmd)
	runner.addPoolFlags(cmd)
	daemon.addFlags(cmd)
	return cmd
}
