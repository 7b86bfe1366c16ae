package main

import (
	"io"
	"os"

	"github.com/spf13/cobra"
)

// readInput returns the bytes of the file at path, or of standard input if path is empty or "-", and a name for
// messages. Ctrl-C ends the wait for a terminal or a pipe.
func readInput(cmd *cobra.Command, path string) (data []byte, name string, err error) {
	if path != "" && path != "-" {
		data, err = os.ReadFile(path)
		return data, path, err
	}
	type result struct {
		data []byte
		err  error
	}
	done := make(chan result, 1)
	go func() {
		data, err := io.ReadAll(cmd.InOrStdin())
		done <- result{data, err}
	}()
	select {
	case r := <-done:
		return r.data, "standard input", r.err
	case <-cmd.Context().Done():
		return nil, "", cmd.Context().Err()
	}
}
