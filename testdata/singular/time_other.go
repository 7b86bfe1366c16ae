//go:build !unix

package singular

import "time"

// processorTime has to make do with the clock.
func processorTime() time.Duration { return time.Duration(time.Now().UnixNano()) }
