package main

import (
	"context"
	"fmt"
	"time"
)

// watchStalls describes how often this process could not run at all, as when a virtual machine is
// throttled. The latencies include those pauses, which are not the server's.
func watchStalls(ctx context.Context) string {
	const threshold = 50 * time.Millisecond
	count, total := 0, time.Duration(0)
	for last := time.Now(); pause(ctx, 5*time.Millisecond); last = time.Now() {
		if gap := time.Since(last); gap > threshold {
			count, total = count+1, total+gap
		}
	}
	return fmt.Sprintf("pauses of over %v in the load test itself: %d, %v in all", threshold, count, total.Round(time.Millisecond))
}
