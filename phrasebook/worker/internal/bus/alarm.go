package bus

import (
	"log/slog"
	"sync"
	"time"
)

// An Alarm holds a trouble that lasts, and logs it without repeating itself at each new try.
type Alarm struct {
	Log *slog.Logger
	// Raised and Cleared are the log's messages. Without the second, the end of a trouble is not logged.
	Raised, Cleared string

	mu       sync.Mutex
	err      error
	since    time.Time
	logged   map[string]bool
	loggedAt time.Time
}

// Set records the trouble, or with nil its end.
func (a *Alarm) Set(err error) {
	const repeatAfter, mostAtOnce = 5 * time.Minute, 16
	a.mu.Lock()
	defer a.mu.Unlock()
	if err == nil {
		if a.err != nil && a.Cleared != "" {
			a.Log.Info(a.Cleared)
		}
		a.err = nil
		return
	}
	if a.err == nil {
		a.since = time.Now()
	}
	if a.err == nil || time.Since(a.loggedAt) > repeatAfter {
		a.logged, a.loggedAt = map[string]bool{}, time.Now()
	}
	if a.err = err; !a.logged[err.Error()] && len(a.logged) < mostAtOnce {
		a.logged[err.Error()] = true
		a.Log.Warn(a.Raised, "error", err)
	}
}

// Err returns the trouble, or nil.
func (a *Alarm) Err() error {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.err
}

// Lasted is how long there has been one trouble or another.
func (a *Alarm) Lasted() time.Duration {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.err == nil {
		return 0
	}
	return time.Since(a.since)
}
