//go:build !linux

package worker

import "time"

func cpuClock(int) (time.Duration, bool) { return 0, false }

func shortenSlices(int) {}

func expectInput() {}
