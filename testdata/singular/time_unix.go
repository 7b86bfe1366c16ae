//go:build unix

package singular

import (
	"syscall"
	"time"
)

// processorTime returns what all threads of this process have used, the garbage collector's too.
func processorTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
