package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"
)

// A statusLine shows a long run's progress on a terminal, in one line that it rewrites. Elsewhere it is silent.
type statusLine struct {
	mutex    sync.Mutex
	terminal io.Writer
	timer    *time.Timer
	describe func() string
	width    int // of the text on show
}

func newStatusLine(w io.Writer) *statusLine {
	const quietTime, interval = time.Second, 250 * time.Millisecond
	s, start := new(statusLine), time.Now()
	if file, ok := w.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		return s
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.terminal = w
	s.timer = time.AfterFunc(quietTime, func() {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		if s.describe != nil {
			s.write(fmt.Sprintf("%.0f s: %s", time.Since(start).Seconds(), s.describe()))
		}
		if s.terminal != nil {
			s.timer.Reset(interval)
		}
	})
	return s
}

func (s *statusLine) write(text string) {
	fmt.Fprintf(s.terminal, "\r%-*s", s.width, text)
	s.width = len(text)
}

// show sets what the line says from its next refresh on.
func (s *statusLine) show(describe func() string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.describe = describe
}

// close erases the line.
func (s *statusLine) close() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.width > 0 {
		s.write("")
		fmt.Fprint(s.terminal, "\r")
	}
	s.terminal, s.describe = nil, nil
}
