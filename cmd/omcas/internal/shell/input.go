package shell

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"

	"github.com/omcas/omcas/openmath/charset"
)

// Script reads lines from a file or a pipe, with no prompt.
func Script(r io.Reader) Input {
	lines := bufio.NewReader(r)
	started := false
	return func(string) (string, error) {
		// UTF-16 cannot be split into lines before it is converted. Its mark starts with one of these bytes.
		if first, _ := lines.Peek(1); !started && len(first) > 0 && first[0] >= 0xFE {
			all, err := io.ReadAll(lines)
			if err != nil {
				return "", err
			}
			lines = bufio.NewReader(strings.NewReader(string(charset.Text(all))))
		}
		started = true
		line, err := lines.ReadBytes('\n')
		if len(line) > 0 && errors.Is(err, io.EOF) {
			err = nil
		}
		return strings.TrimSuffix(string(charset.Text(line)), "\n"), err
	}
}

// Interact is Run at the terminal, with line editing. A signal on interrupts cancels the current computation. The history
// is kept in the named file, if there is one.
func (sh *Shell) Interact(ctx context.Context, interrupts <-chan os.Signal, historyFile string) error {
	sh.interrupts = interrupts
	fmt.Fprintf(sh.Out, "%s. Type :help for help.\n", sh.Backend.Describe())
	past, history, err := openHistory(historyFile)
	if err != nil {
		fmt.Fprintln(sh.Err, "the history will not be kept:", err)
	}
	if history != nil {
		defer history.Close()
	}

	editor := liner.NewLiner()
	defer editor.Close()
	editor.SetCtrlCAborts(true)
	editor.SetMultiLineMode(true)
	editor.SetTabCompletionStyle(liner.TabPrints)
	editor.SetWordCompleter(sh.complete)
	for _, line := range past {
		editor.AppendHistory(line)
	}
	return sh.Run(ctx, func(prompt string) (string, error) {
		line, err := editor.Prompt(prompt)
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
			err = errInterrupted
		case errors.Is(err, io.EOF):
			fmt.Fprintln(sh.Out)
		case strings.TrimSpace(line) != "":
			if editor.AppendHistory(line); history != nil {
				fmt.Fprintln(history, line)
			}
		}
		return line, err
	})
}

// openHistory returns the last lines of a history file, and the file, to which each new line is added at once so that
// several shells can share it.
func openHistory(path string) (lines []string, file *os.File, err error) {
	if path == "" {
		return nil, nil, nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, nil, err
	}
	data, _ := os.ReadFile(path) // a fault that matters shows when the file is opened below
	lines = strings.FieldsFunc(string(charset.Text(data)), func(c rune) bool { return c == '\n' })
	if len(lines) > 2*liner.HistoryLimit {
		lines = lines[len(lines)-liner.HistoryLimit:]
		if err := os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o600); err != nil {
			return lines, nil, err
		}
	}
	file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	return lines, file, err
}
