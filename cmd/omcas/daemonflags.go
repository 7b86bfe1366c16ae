package main

import (
	"fmt"
	"log/slog"
	"os"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// daemonFlags are those of the commands that run until they are stopped.
type daemonFlags struct {
	logFormat, logLevel string
	drain               time.Duration
}

func (f *daemonFlags) addFlags(cmd *cobra.Command) {
	cmd.Flags().DurationVar(&f.drain, "drain", 5*time.Second, "how long calls may finish after SIGTERM or Ctrl-C")
	cmd.Flags().StringVar(&f.logFormat, "log-format", "auto", "json, text, or auto: text on a terminal and otherwise json")
	cmd.Flags().StringVar(&f.logLevel, "log-level", "info", "debug (every call), info, warn or error")
}

func (f *daemonFlags) logger() (*slog.Logger, error) {
	var level slog.Level
	if level.UnmarshalText([]byte(f.logLevel)) != nil {
		return nil, fmt.Errorf("--log-level must be debug, info, warn or error, not %q", f.logLevel)
	}
	options := &slog.HandlerOptions{Level: level}
	terminal := term.IsTerminal(int(os.Stderr.Fd()))
	switch {
	case f.logFormat == "text", f.logFormat == "auto" && terminal:
		return slog.New(slog.NewTextHandler(os.Stderr, options)), nil
	case f.logFormat == "json", f.logFormat == "auto":
		return slog.New(slog.NewJSONHandler(os.Stderr, options)), nil
	}
	return nil, fmt.Errorf("--log-format must be json, text or auto, not %q", f.logFormat)
}
