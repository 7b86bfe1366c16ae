package main

import (
	"context"
	"fmt"
	"log/slog"
	"os"

	"github.com/spf13/cobra"

	"github.com/omcas/omcas/cd"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/link"
	"github.com/omcas/omcas/phrasebook/worker"
)

var _ = register(newChildCommand)

// jobHandlers lists every kind of job that a child, and so a worker, runs.
func jobHandlers(dictionaries *cd.Table) worker.Local {
	return worker.Local{
		link.JobKind:   link.Handler(dictionaries),
		proveJobKind:   stagedJob(phrasebook.Evaluator{}.Prove),
		examineJobKind: stagedJob(phrasebook.Evaluator{}.EvaluateInStages),
	}
}

// newChildCommand is what the pools of the other commands start.
func newChildCommand() *cobra.Command {
	var dirs cdDirs
	var warm bool
	cmd := &cobra.Command{
		Use:    "child",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			var dictionaries *cd.Table
			if len(dirs) > 0 {
				if dictionaries, err = dirs.load(); err != nil {
					return err
				}
			}
			if warm {
				warmUp(cmd.Context())
			}
			worker.ServeChild(jobHandlers(dictionaries))
			return nil
		},
	}
	dirs.addFlag(cmd)
	cmd.Flags().BoolVar(&warm, "warm-up", false, "evaluate something before reporting ready")
	return cmd
}

// warmUp builds the evaluator's tables and pages its code in. Otherwise a child's first call, however
// small, would be taken for a slow one, and the child replaced by another cold one.
func warmUp(ctx context.Context) {
	if o, err := encoding.Text.Decode([]byte("polygb2.extended_in([], [x^2 + y, x*y], [y^2], 1)"), openmath.Limits{}); err == nil {
		phrasebook.Evaluate(ctx, o)
	}
}

// runnerFlags says where a command's jobs run. Zero fields stand for the defaults.
type runnerFlags struct {
	nats                natsFlags
	keepTrying          bool  // to start although NATS cannot be used yet
	memory              int64 // to be given to each job too, so that it reaches a worker on NATS
	slots, queue, spare int
	dirs                cdDirs
}

// addFlags adds --max-memory and the flags of NATS.
func (f *runnerFlags) addFlags(cmd *cobra.Command) {
	f.addMemoryFlag(cmd)
	f.nats.addFlags(cmd, "leave the computing to the workers on the NATS server at `URL`")
}

func (f *runnerFlags) addMemoryFlag(cmd *cobra.Command) {
	f.memory = worker.DefaultMemory
	cmd.Flags().Var((*byteSize)(&f.memory), "max-memory", "the memory of one computation")
}

func (f *runnerFlags) addPoolFlags(cmd *cobra.Command) {
	f.slots, f.spare = worker.DefaultSlots(), 4
	cmd.Flags().Var((*positiveInt)(&f.slots), "max-running", "the calls of each of the four duration classes that run at once")
	f.dirs.addFlag(cmd)
}

func (f *runnerFlags) poolConfig() (worker.PoolConfig, error) {
	self, err := os.Executable()
	if err != nil {
		return worker.PoolConfig{}, fmt.Errorf("cannot find this program, to start its children: %w", err)
	}
	command := []string{self, "child"}
	if f.spare > 0 {
		command = append(command, "--warm-up")
	}
	for _, dir := range f.dirs {
		command = append(command, "--cd-dir="+dir)
	}
	if len(f.dirs) > 0 {
		_, err = f.dirs.load() // a fault is better reported now than by each child
	}
	return worker.PoolConfig{Command: command, Env: childEnvironment(), Slots: f.slots, Queue: f.queue, Memory: f.memory, Spare: f.spare}, err
}

type closingRunner interface {
	worker.Runner
	Close()
}

// open starts a pool of children or connects to NATS. log may be nil.
func (f *runnerFlags) open(ctx context.Context, log *slog.Logger) (closingRunner, error) {
	if url, err := f.nats.servers(); err != nil {
		return nil, err
	} else if url != "" {
		return worker.DialCluster(ctx, worker.ClusterConfig{URL: url, NATS: f.nats.options, KeepTrying: f.keepTrying, Queue: f.queue, Logger: log})
	}
	config, err := f.poolConfig()
	if err != nil {
		return nil, err
	}
	return worker.NewPool(config)
}
