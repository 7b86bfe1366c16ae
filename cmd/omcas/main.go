// Command omcas is a computer-algebra backend and geometry prover that speaks OpenMath.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

const (
	statusDone     = 0
	statusNegative = 1 // an error object, a statement that is not true, a failed certificate
	statusUsage    = 2 // wrong usage or unreadable input
)

// errNegative ends a command with status 1 and no message, for an answer that has been printed already.
// Any other error is printed and gives status 2, unless negative wraps it.
var errNegative = errors.New("negative answer")

// negative makes err end the command with its message and status 1.
func negative(err error) error { return negativeError{err} }

type negativeError struct{ error }

func (e negativeError) Unwrap() error { return e.error }

func main() { os.Exit(run()) }

func run() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// The first signal cancels the command's context; a second one ends the process at once.
	context.AfterFunc(ctx, stop)

	err := newRootCommand().ExecuteContext(ctx)
	switch {
	case err == nil:
		return statusDone
	case errors.Is(err, errNegative):
		return statusNegative
	case errors.Is(err, context.Canceled) || errors.Is(err, context.Cause(ctx)):
		err = negative(errors.New("interrupted"))
	}
	fmt.Fprintln(os.Stderr, "omcas:", withoutSecrets(withFlagHints(err.Error()), os.Args[1:]))
	if errors.As(err, new(negativeError)) {
		return statusNegative
	}
	return statusUsage
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "omcas",
		Short:         "A computer-algebra backend and geometry prover that speaks OpenMath",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("omcas {{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w (see '%s --help')", err, cmd.CommandPath())
	})
	for _, newCommand := range commands {
		root.AddCommand(newCommand())
	}
	return root
}

// commands holds a constructor for each command. A command's file adds its own: var _ = register(newCommand).
var commands []func() *cobra.Command

func register(newCommand func() *cobra.Command) struct{} {
	commands = append(commands, newCommand)
	return struct{}{}
}
