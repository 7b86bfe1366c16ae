package main

import (
	"os"
	"os/exec"
	"runtime/debug"
	"syscall"
)

func prepare(cmd *exec.Cmd) {
	// A child's peak memory starts at its parent's, so ours is given back and its record reset.
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
	// A time-out must end the workers that Singular forks, too.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}

func peakBytes(state *os.ProcessState) int64 {
	return int64(state.SysUsage().(*syscall.Rusage).Maxrss) * 1024 //nolint:unconvert // 32 bits wide on some processors
}
