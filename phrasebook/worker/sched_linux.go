package worker

import (
	"os"
	"strconv"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// cpuClock reads the processor time that a process has used.
func cpuClock(pid int) (time.Duration, bool) {
	var now unix.Timespec
	err := unix.ClockGettime(int32(^pid<<3|2), &now) // the id that clock_getcpuclockid(3) gives
	return time.Duration(now.Nano()), err == nil
}

// shortenSlices lets other processes preempt pid promptly. Since Linux 6.6 a thread that has the
// processor keeps it for its whole slice, however low its priority, and a small call would wait
// that long at each step. Kernels before 6.12 ignore the request.
func shortenSlices(pid int) {
	threads, _ := os.ReadDir("/proc/" + strconv.Itoa(pid) + "/task")
	for _, thread := range threads {
		id, err := strconv.Atoi(thread.Name())
		if err != nil {
			continue
		}
		if attr, err := unix.SchedGetAttr(id, 0); err == nil && attr.Policy == unix.SCHED_NORMAL {
			attr.Runtime = uint64(100 * time.Microsecond)
			_ = unix.SchedSetAttr(id, attr, 0)
		}
	}
}

// expectInput waits a moment for standard input, unseen by the Go runtime. That takes a read that blocks for a
// reason to hand the processor to another thread and to poll every 20 µs, which costs a fifth of a small job.
func expectInput() {
	input, timeout := unix.PollFd{Events: unix.POLLIN}, unix.NsecToTimespec(int64(8*time.Millisecond))
	_, _, _ = unix.RawSyscall6(unix.SYS_PPOLL, uintptr(unsafe.Pointer(&input)), 1, uintptr(unsafe.Pointer(&timeout)), 0, 0, 0)
}
