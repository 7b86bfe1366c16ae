package main

import (
	"context"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/omcas/omcas/cmd/omcas/internal/shell"
	"github.com/omcas/omcas/openmath/scscp"
	"github.com/omcas/omcas/phrasebook"
)

var _ = register(newShellCommand)

type shellOptions struct {
	connect, token, to, history string
	dirs                        cdDirs
}

func newShellCommand() *cobra.Command {
	var options shellOptions
	cmd := &cobra.Command{
		Use:   "shell",
		Short: "Evaluate expressions interactively, here or on a server",
		Long: "Shell reads expressions and prints their values. Tab completes, Ctrl-C cancels a computation,\n" +
			"Ctrl-D leaves, and :help lists the rest.",
		Example: "  omcas shell\n  omcas shell --connect ws://127.0.0.1:8080\n  omcas shell --connect scscp://127.0.0.1:26133",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return options.run(cmd) },
	}
	cmd.Flags().StringVar(&options.connect, "connect", "", "evaluate on the server at `URL`: ws://, wss:// or scscp://")
	cmd.Flags().StringVar(&options.token, "token", "", "the `TOKEN` that a WebSocket server asks for (default $OMCAS_TOKEN)")
	cmd.Flags().StringVar(&options.to, "to", shell.Readable, "the output's `FORM`: readable, text, xml, json, mathml, latex or binary")
	cmd.Flags().StringVar(&options.history, "history", defaultHistory(), "keep the history in `FILE`; empty keeps none")
	options.dirs.addFlag(cmd)
	return cmd
}

func defaultHistory() string {
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(folder, "omcas", "history")
}

func (options *shellOptions) run(cmd *cobra.Command) (err error) {
	sh := &shell.Shell{Out: cmd.OutOrStdout(), Err: cmd.ErrOrStderr()}
	if err := sh.SetForm(options.to); err != nil {
		return err
	}
	if sh.Dictionaries, err = options.dirs.load(); err != nil {
		return err
	}
	sh.Backend = shell.Local(phrasebook.Evaluator{Dictionaries: sh.Dictionaries})
	if options.connect != "" {
		if options.token == "" {
			options.token = os.Getenv("OMCAS_TOKEN")
		}
		if sh.Backend, err = shell.Connect(cmd.Context(), options.connect, scscp.Options{Token: options.token}); err != nil {
			return err
		}
	}
	defer sh.Backend.Close()

	if term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(os.Stdout.Fd())) {
		return interact(cmd.Context(), sh, options.history)
	}
	if err := sh.Run(cmd.Context(), shell.Script(cmd.InOrStdin())); err != nil {
		return err
	}
	if sh.Failed() {
		return errNegative
	}
	return nil
}

// interact takes Ctrl-C away from the command's context and gives it to the shell.
func interact(ctx context.Context, sh *shell.Shell, history string) error {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	ctx, stop := signal.NotifyContext(context.WithoutCancel(ctx), syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	return sh.Interact(ctx, interrupts, history)
}
