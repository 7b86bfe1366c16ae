package main

import (
	"context"
	"errors"
	"io"
	"os"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"
)

// readInput returns the bytes of the file at path, or of standard input if path is empty or "-", and a name for
// messages. Ctrl-C ends the wait for a terminal or a pipe.
func readInput(cmd *cobra.Command, path string) (data []byte, name string, err error) {
	name, read := escaped(path), func() ([]byte, error) { return os.ReadFile(path) }
	if path == "" || path == "-" {
		name, read = "standard input", func() ([]byte, error) { return io.ReadAll(cmd.InOrStdin()) }
	}
	data, err = untilInterrupted(cmd.Context(), read)
	if failure, ok := errors.AsType[*os.PathError](err); ok {
		failure.Path = escaped(failure.Path)
	}
	return data, name, err
}

// escaped returns a text with an escape like \n for whatever a terminal would not show as it is.
func escaped(text string) string {
	var shown strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1) {
			shown.WriteRune(r)
		} else {
			shown.WriteString(strings.Trim(strconv.Quote(text[:size]), `"`))
		}
		text = text[size:]
	}
	return shown.String()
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
