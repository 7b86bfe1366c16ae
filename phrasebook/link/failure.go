package link

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/worker"
)

// A failure is an error that reaches the client as the moreerrors symbol of that name.
type failure struct{ name, message string }

func (f failure) Error() string { return f.message }

func failf(name, format string, args ...any) error {
	return failure{name, fmt.Sprintf(format, args...)}
}

var (
	errTerminated error = failure{"asynchronousError", "the call was cancelled: the client terminated it"}
	errClosed     error = failure{"asynchronousError", "the call was cancelled: its connection was closed"}
	errShutdown   error = failure{"asynchronousError", "the server is shutting down"}
	errIdle       error = failure{"limitation", "the connection was idle for too long"}
	errSlow       error = failure{"limitation", "the client was too slow to send a message or accept a reply"}
	errBuffers    error = busy("the server holds too many large messages; try again later")
)

type busy string

func (b busy) Error() string { return "busy: " + string(b) }
func (busy) Unwrap() error   { return worker.ErrBusy }

func errMessageSize(limit int64) error {
	return failf("limitation", "the message is past the size limit of %d bytes", limit)
}

// errorObject is the answer for err. SCSCP has its own symbols for time and memory, which calls get.
func errorObject(err error, isCall bool) *openmath.Error {
	cd, name := "moreerrors", "unexpected"
	var f failure
	switch {
	case errors.As(err, &f):
		name = f.name
	case isCall && errors.Is(err, worker.ErrRuntime):
		cd, name = "scscp1", "error_runtime"
	case isCall && errors.Is(err, worker.ErrMemory):
		cd, name = "scscp1", "error_memory"
	case errors.Is(err, worker.ErrRuntime), errors.Is(err, worker.ErrMemory), errors.Is(err, worker.ErrBusy),
		errors.As(err, new(*openmath.LimitError)):
		name = "limitation"
	case errors.Is(err, worker.ErrUnavailable):
		name = "asynchronousError"
	case errors.As(err, new(*openmath.SyntaxError)):
		name = "encodingError"
	}
	return openmath.Err(cd, name, openmath.Str(printable(err.Error())))
}

// printable makes text that may quote a client's bytes fit every encoding.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' || r == 0xfffe || r == 0xffff {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
