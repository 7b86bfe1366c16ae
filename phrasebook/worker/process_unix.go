//go:build unix

package worker

import (
	"os"
	"runtime"
	"syscall"
)

// childAttributes gives the child its own process group, which keeps the terminal's Ctrl-C from it.
func childAttributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// lowerPriority names the group because on Linux a process id would reach one thread only.
func lowerPriority(pid, steps int) {
	nice, err := syscall.Getpriority(syscall.PRIO_PROCESS, pid)
	if runtime.GOOS == "linux" {
		nice = 20 - nice // as its system call has it
	}
	if err == nil {
		_ = syscall.Setpriority(syscall.PRIO_PGRP, pid, min(nice+steps, 19))
	}
}

// volunteerForOOM makes Linux kill this process, not its parent, if the host runs out of memory.
func volunteerForOOM() {
	if runtime.GOOS == "linux" {
		_ = os.WriteFile("/proc/self/oom_score_adj", []byte("1000"), 0)
	}
}
