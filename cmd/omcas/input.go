package main

import (
	"context"
	"io"
	"os"

	"github.com/spf13/cobra"
)

// readInput returns the bytes of the file at path, or of standard input if path is empty or "-", and a name for
// messages. Ctrl-C ends the wait for a terminal or a pipe.
func readInput(cmd *cobra.Command, path string) (data []byte, name string, err error) {
	name, read := path, func() ([]byte, error) { return os.ReadFile(path) }
	if path == "" || path == "-" {
		name, read = "standard input", func() ([]byte, error) { return io.ReadAll(cmd.InOrStdin()) }
	}
	data, err = untilInterrupted(cmd.Context(), read)
	return data, name, err
}

// untilInterrupted waits for work that takes no context, and abandons it when ctx is done.
func untilInterrupted(ctx context.Context, work func() ([]byte, error)) ([]byte, error) {
	type result struct {
		data []byte
		err  error
	}
	done := make(chan result, 1)
	go func() {
		data, err := work()
		done <- result{data, err}
	}()
	select {
	case r := <-done:
		return r.data, r.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
